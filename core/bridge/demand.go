package bridge

import (
	"context"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/run"
)

func init() { call.RegisterWithProgress("vary_demand", varyDemand) }

func varyDemand(ctx context.Context, r struct {
	question
	Demands []float64 `json:"demands,omitempty"`
}, update func(*run.DemandCurve)) (*run.DemandCurve, error) {
	return run.VaryDemand(ctx, &r.Network, r.Demands, r.Options, update)
}
