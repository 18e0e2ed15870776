package weak

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/splitting"
	"github.com/netrel/netrel/core/internal/stats"
)

// source draws whole configurations. Each that fails comes with a mean weight
// equal to its probability.
type source interface {
	// Configuration appends the failed elements of one sample.
	Configuration(r *stats.Stream, failed []int32) (_ []int32, logWeight float64)
	Work() int64
}

// crudeSource fails every element at its own probability.
type crudeSource struct {
	q    []float64
	work int64
}

func (c *crudeSource) Work() int64 { return c.work }

func (c *crudeSource) Configuration(r *stats.Stream, failed []int32) ([]int32, float64) {
	for e, q := range c.q {
		if q > 0 && r.Float64() < q {
			failed = append(failed, int32(e))
		}
	}
	c.work += int64(5 * len(c.q))
	return failed, 0
}

// traceSource takes the configurations of a sampler that has no faster way to
// give them than its traces.
type traceSource struct {
	sampler.Sampler
	traceWork, work int64
}

func (t *traceSource) Work() int64 { return t.Sampler.Work() + t.work }

func (t *traceSource) Configuration(r *stats.Stream, failed []int32) ([]int32, float64) {
	trace := t.Trace(r)
	if t.work += t.traceWork; trace.Log10Weight == nil {
		return failed, math.Inf(-1)
	}
	return append(failed, trace.Failed...), *trace.Log10Weight * math.Ln10
}

// splittingSource hands out the failures of one population after another, each
// with the population's estimate as its weight. They are not independent.
type splittingSource struct {
	*splitting.Population
	ctx  context.Context
	left [][]int32
	u    float64
}

func (s *splittingSource) Configuration(r *stats.Stream, failed []int32) ([]int32, float64) {
	if len(s.left) == 0 {
		var err error
		if s.left, s.u, err = s.Draw(s.ctx, r); err != nil || len(s.left) == 0 {
			return failed, math.Inf(-1)
		}
	}
	failed, s.left = append(failed, s.left[0]...), s.left[1:]
	return failed, stats.Log(s.u)
}

// sourceMethods lists the methods that can give the configurations of m, in the
// order in which auto tries them.
func sourceMethods(m *graph.Model) []sampler.Method {
	methods := slices.DeleteFunc(slices.Clone(registry.Methods), func(method sampler.Method) bool {
		return !method.Configurations || method.Pilot == nil || method.Refuses(m) != ""
	})
	slices.SortStableFunc(methods, func(a, b sampler.Method) int { return cmp.Compare(a.Pilot.Rank, b.Pilot.Rank) })
	return methods
}

// newSource prepares a method, with the links outwards from the terminals. It
// returns nil if the method finds that it does not suit m.
func newSource(ctx context.Context, method sampler.Method, m *graph.Model, r *stats.Stream, work int64) (source, error) {
	p, placed := &sampler.Plan{}, make([]bool, m.Links())
	place := func(l int32) {
		if !placed[l] {
			placed[l], p.Order = true, append(p.Order, l)
		}
	}
	adjacency := m.Adjacency()
	_, nodes := adjacency.Distances(m.Terminals...)
	for _, v := range nodes {
		for _, arc := range adjacency.At(v) {
			place(arc.Link)
		}
	}
	for l := range int32(m.Links()) {
		place(l)
	}
	if method.Prepare != nil {
		if err := method.Prepare(ctx, m, sampler.Options{Effort: work}, r, p); err != nil {
			return nil, ctx.Err()
		}
	}
	drawn := method.New(m, p)
	if s, ok := drawn.(source); ok {
		return s, nil
	}
	return &traceSource{Sampler: drawn, traceWork: 1000 + 10*int64(len(m.Q))}, nil
}
