package weak

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// population is weighted samples of one part. Of each failure it keeps the weight
// and some elements.
type population struct {
	tally stats.Tally
	// crude is set when every weight is 0 or 1.
	crude      bool
	logWeights []float64
	elements   [][]int32
}

// weight returns that of a kept sample, as a share of the largest.
func (p *population) weight(i int) float64 { return math.Exp(p.logWeights[i] - p.tally.Scale) }

// effective returns the effective number of failures, (Σw)² / Σw².
func (p *population) effective() float64 {
	var sum, squares float64
	for i := range p.logWeights {
		w := p.weight(i)
		sum, squares = sum+w, squares+w*w
	}
	return sum * sum / max(squares, 1)
}

// unreliability is the population's own estimate. Only its lower limit can be
// relied on, as the samples may have missed whole kinds of failure.
func (p *population) unreliability() estimate {
	u := estimate{value: p.tally.Estimate()}
	if p.crude {
		u.low, u.high = stats.Proportion(p.tally.Hits, p.tally.N)
	} else if p.tally.Hits > 0 {
		u.low, u.high = p.tally.Interval()
	}
	return estimate{min(u.value, 1), u.low, min(u.high, 1)}
}

// populationSampler draws populations of one part.
type populationSampler struct {
	m      *graph.Model
	pivots pivotTester
	r      *stats.Stream
	// onlyPivots keeps those, in place of all the failed elements.
	onlyPivots bool
	// enough, unless 0, is the number of failures at which a draw ends early.
	enough int64
}

// sample draws from a part that can fail, by the source that does best in a
// pilot. The pilots are then dropped.
func (c populationSampler) sample(ctx context.Context, work int64) (*population, error) {
	const pilotShare = 16
	sources := []source{&crudeSource{q: c.m.Q}}
	pilot, err := c.draw(ctx, sources[0], work/pilotShare)
	if err != nil {
		return nil, err
	}
	pilots := []*population{pilot}
	if 4*pilot.tally.Hits > pilot.tally.N || c.m.Best().Fails {
		return c.draw(ctx, sources[0], work)
	}
	for _, method := range sourceMethods(c.m) {
		s, err := newSource(ctx, method, c.m, c.r, work/2)
		if err != nil {
			return nil, err
		} else if s == nil {
			continue
		}
		if pilot, err = c.draw(ctx, s, work/pilotShare); err != nil {
			return nil, err
		}
		sources, pilots = append(sources, s), append(pilots, pilot)
	}
	// A pilot whose interval lies below the lower limit of another has missed at
	// least the difference, however even its weights look.
	floor := 0.0
	for _, p := range pilots {
		floor = max(floor, p.unreliability().low)
	}
	expectedError := func(p *population) float64 {
		if p.tally.Hits == 0 {
			return math.Inf(1)
		}
		// It counts double, as the difference is only what is sure to be missed.
		return 2/math.Sqrt(pilotShare*p.effective()) + 2*max(0, 1-p.unreliability().high/max(floor, math.SmallestNonzeroFloat64))
	}
	best := len(pilots) - 1
	for i, p := range pilots {
		if expectedError(p) < expectedError(pilots[best]) {
			best = i
		}
	}
	return c.draw(ctx, sources[best], work)
}

// pending reports whether a source holds samples that are already paid for.
func pending(s source) bool {
	dependent, ok := s.(*splittingSource)
	return ok && len(dependent.left) > 0
}

// draw takes at least one sample, and goes on until the work is done.
func (c populationSampler) draw(ctx context.Context, s source, work int64) (*population, error) {
	p := &population{}
	_, p.crude = s.(*crudeSource)
	var failed []int32
	start := s.Work() + c.pivots.Work()
	for done, polled := int64(0), int64(0); done <= work || pending(s); done = s.Work() + c.pivots.Work() - start + 150*p.tally.N {
		if done-polled > 500_000 {
			if polled = done; ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		var logWeight float64
		if failed, logWeight = s.Configuration(c.r, failed[:0]); math.IsInf(logWeight, -1) || !c.pivots.fails(failed) {
			p.tally.Add(0)
			continue
		}
		kept := failed
		if c.onlyPivots {
			kept = c.pivots.among(failed)
		}
		p.tally.AddLog(logWeight)
		p.logWeights, p.elements = append(p.logWeights, logWeight), append(p.elements, slices.Clone(kept))
		if p.tally.Hits == c.enough && p.effective() > float64(c.enough)/4 {
			break
		}
	}
	return p, nil
}
