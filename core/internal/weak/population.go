package weak

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

// source draws whole configurations, with weights that make up for how often it
// draws each.
type source interface {
	// Configuration appends the failed elements of one sample.
	Configuration(r *stats.Stream, failed []int32) (_ []int32, logWeight float64)
	Work() int64
}

// crudeSource is the source that fails every element at its own probability.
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

// minCutSource returns the mincut sampler, with the links outwards from the terminals.
func minCutSource(ctx context.Context, m *graph.Model, r *stats.Stream, work int64) (source, error) {
	p, placed := &sampler.Plan{}, make([]bool, m.Links())
	adjacency := m.Adjacency()
	_, nodes := adjacency.Distances(m.Terminals...)
	for _, v := range nodes {
		for _, arc := range adjacency.At(v) {
			if !placed[arc.Link] {
				placed[arc.Link], p.Order = true, append(p.Order, arc.Link)
			}
		}
	}
	method, _ := registry.Find("mincut")
	if method.Prepare != nil {
		if err := method.Prepare(ctx, m, sampler.Options{Effort: work}, r, p); err != nil {
			return nil, err
		}
	}
	return method.New(m, p).(source), nil
}

// population is weighted samples of one part. Of each failure it keeps
// the weight and some elements.
type population struct {
	tally stats.Tally
	// crude is set when every weight is 0 or 1.
	crude      bool
	logWeights []float64
	elements   [][]int32
}

// populationSampler draws populations of one part.
type populationSampler struct {
	pivots *pivotFinder
	r      *stats.Stream
	// onlyPivots keeps those, in place of all the failed elements.
	onlyPivots bool
}

// sample draws from a part that can fail, by crude Monte Carlo where that sees
// enough failures and by minimum cuts where not. Pilots of the two decide, and
// are then dropped.
func (c populationSampler) sample(ctx context.Context, work int64) (*population, error) {
	m := c.pivots.m
	var best source = &crudeSource{q: m.Q}
	pilot, err := c.draw(ctx, best, work/20)
	if err != nil {
		return nil, err
	}
	if hits := pilot.tally.Hits; 4*hits <= pilot.tally.N && !m.Best().Apart {
		other, err := minCutSource(ctx, m, c.r, work/10)
		if err != nil {
			return nil, err
		}
		if hits < 2 {
			return c.draw(ctx, other, work)
		}
		floor, _ := stats.Proportion(hits, pilot.tally.N)
		if pilot, err = c.draw(ctx, other, work/20); err != nil {
			return nil, err
		}
		// A pilot underestimates the variance of unequal weights, and among many
		// similar cuts mincut misses most of the failures.
		if pilot.tally.Estimate() > floor && verdict.Effective(&pilot.tally) > 4*float64(hits) {
			best = other
		}
	}
	return c.draw(ctx, best, work)
}

// draw takes at least one sample, and goes on until the work is done.
func (c populationSampler) draw(ctx context.Context, s source, work int64) (*population, error) {
	p := &population{}
	_, p.crude = s.(*crudeSource)
	var failed []int32
	start := s.Work() + c.pivots.work
	for done, polled := int64(0), int64(0); done <= work; done = s.Work() + c.pivots.work - start + 150*p.tally.N {
		if done-polled > 500_000 {
			if polled = done; ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		var logWeight float64
		if failed, logWeight = s.Configuration(c.r, failed[:0]); math.IsInf(logWeight, -1) || !c.pivots.disconnects(failed) {
			p.tally.Add(0)
			continue
		}
		kept := failed
		if c.onlyPivots {
			kept = c.pivots.among(failed)
		}
		p.tally.AddLog(logWeight)
		p.logWeights, p.elements = append(p.logWeights, logWeight), append(p.elements, slices.Clone(kept))
	}
	return p, nil
}

// weight returns that of a kept sample, as a share of the largest.
func (p *population) weight(i int) float64 { return math.Exp(p.logWeights[i] - p.tally.Scale) }
