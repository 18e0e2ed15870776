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

// newPlayer returns nil when no sampler has anything to draw: none is named, or
// the answer is 0 or 1.
func newPlayer(ctx context.Context, q *question, m *graph.Model) (*replay.Player, error) {
	o := q.Options
	method, ok := registry.Find(o.Method)
	if !ok || m.Best().Fails || !m.Worst().Fails {
		return nil, nil
	}
	if err := registry.Takes(method, m); err != nil {
		return nil, err
	}
	cache := latestPlan.Load()
	if key := []any{m, o}; cache == nil || !reflect.DeepEqual(key, cache.key) {
		trial, err := plan.Named(ctx, m, method, plan.Request{Setting: o.Setting, LinkID: q.Network.LinkID, Seed: o.Seed, Effort: sampler.DefaultEffort})
		if err != nil {
			return nil, err
		}
		cache = &cachedPlan{key, trial}
		latestPlan.Store(cache)
	}
	return replay.NewPlayer(cache.trial), nil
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
