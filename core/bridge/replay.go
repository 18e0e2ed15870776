package bridge

import (
	"context"
	"errors"
	"reflect"
	"sync/atomic"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/replay"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/weak"
	"github.com/netrel/netrel/core/run"
)

func init() {
	call.Register("samples", samples)
	call.Register("trace", trace)
}

// latestPlan is kept so that stepping from sample to sample does not learn α or
// the levels again.
var latestPlan atomic.Pointer[cachedPlan]

type cachedPlan struct {
	key   any
	trial *plan.Trial
}

// importanceSampling stands for a method, for those who have not chosen one: the
// first that takes the network and draws whole failures, if possible step by step.
const importanceSampling = "importance"

func candidates(name string, m *graph.Model) (methods []sampler.Method) {
	if method, ok := registry.Find(name); ok {
		return []sampler.Method{method}
	}
	for _, family := range []sampler.Family{sampler.Steered, sampler.Listing, sampler.Splitting} {
		for _, method := range registry.Methods {
			if name == importanceSampling && method.Family == family && method.Configurations && method.Refuses(m) == "" {
				methods = append(methods, method)
			}
		}
	}
	return methods
}

// newPlayer returns nil when no sampler has anything to draw: none is named, or
// the answer is 0 or 1.
func newPlayer(ctx context.Context, q *question, m *graph.Model) (_ *replay.Player, err error) {
	o := q.Options
	key, methods := []any{m, o}, candidates(o.Method, m)
	if cache := latestPlan.Load(); cache != nil && reflect.DeepEqual(key, cache.key) {
		return replay.NewPlayer(cache.trial), nil
	}
	if m.Best().Fails || !m.Worst().Fails {
		return nil, nil
	}
	for _, method := range methods {
		if err := registry.Takes(method, m); err != nil {
			return nil, err
		}
		var trial *plan.Trial
		trial, err = plan.Named(ctx, m, method, plan.Request{Setting: o.Setting, LinkID: q.Network.LinkID, Seed: o.Seed, Effort: sampler.DefaultEffort})
		if err == nil {
			latestPlan.Store(&cachedPlan{key, trial})
			return replay.NewPlayer(trial), nil
		} else if ctx.Err() != nil {
			break
		}
	}
	return nil, err
}

// samples returns a sampler's own samples when the options name one, and
// otherwise failure scenarios.
func samples(ctx context.Context, q struct {
	question
	Count int `json:"count"`
}) (*replay.Gallery, error) {
	m, err := graph.Compile(&q.Network)
	if err != nil {
		return nil, err
	}
	player, err := newPlayer(ctx, &q.question, m)
	if err != nil {
		return nil, err
	}
	count := max(1, min(q.Count, 200))
	if player == nil {
		return replay.Scenarios(ctx, m, q.Options.Seed, count, func() weak.Reference {
			result, err := run.Estimate(ctx, &q.Network, run.Options{Seed: q.Options.Seed, Precision: 0.05, Seconds: 3})
			if err != nil {
				return weak.Reference{}
			}
			return weak.Reference{Unreliability: result.Unreliability, Interval: result.Interval, Trusted: result.Trusted}
		})
	}
	return player.Gallery(ctx, count)
}

func trace(ctx context.Context, q struct {
	question
	Index int `json:"index"`
}) (*replay.Trace, error) {
	m, err := graph.Compile(&q.Network)
	if err != nil {
		return nil, err
	}
	player, err := newPlayer(ctx, &q.question, m)
	if err != nil {
		return nil, err
	}
	if player == nil {
		return nil, errors.New("nothing was sampled, so there are no steps; choose a sampling method and a network that may or may not fail")
	}
	return new(player.Trace(max(0, q.Index))), nil
}
