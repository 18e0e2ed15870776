package bridge

import (
	"context"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

func init() {
	call.Register("methods", func(context.Context, struct{}) ([]run.Method, error) { return run.Methods(), nil })
	call.RegisterWithProgress("estimate", estimate)
	call.Register("importance", importance)
	call.RegisterWithProgress("compare", compare)
	call.RegisterWithProgress("curve", curve)
}

// question is what every call about the unreliability of a network starts from.
type question struct {
	Network network.Network `json:"network"`
	Options run.Options     `json:"options"`
}

// SetDefaults gives the seed that the command line starts from.
func (q *question) SetDefaults() { q.Options.Seed = 1 }

func estimate(ctx context.Context, q question, update func(run.Progress)) (*run.Result, error) {
	q.Options.OnProgress = update
	return run.Estimate(ctx, &q.Network, q.Options)
}

func importance(ctx context.Context, q question) (*run.WeakPoints, error) {
	return run.FindWeakPoints(ctx, &q.Network, q.Options.Seed)
}

func compare(ctx context.Context, r struct {
	question
	Methods []string `json:"methods"`
}, update func(*run.Study)) (*run.Study, error) {
	return run.Compare(ctx, &r.Network, r.Methods, r.Options, update)
}

func curve(ctx context.Context, r struct {
	question
	Methods []string  `json:"methods"`
	Q       []float64 `json:"q"`
}, update func(*run.Study)) (*run.Study, error) {
	return run.Sweep(ctx, &r.Network, r.Methods, r.Q, r.Options, update)
}
