package auto

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/batch"
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

// candidate is a sampler that has had a pilot on a block.
type candidate struct {
	*plan.Trial
	sampling *batch.Sampling
	// drawn is the estimate of its batches. all has the pilot too, and so guides
	// the choices but never enters the answer.
	drawn, all verdict.Estimate
	// sound is set when the batches are enough to set an interval by, and tame
	// when their weights have no heavy tail either.
	sound, tame bool
}

func newCandidate(t *plan.Trial, o Options) *candidate {
	c := &candidate{Trial: t, sampling: t.Sampling(o.Samples, o.Workers)}
	c.update()
	return c
}

func (c *candidate) update() {
	all := &stats.Tally{}
	all.Merge(c.Pilot)
	all.Merge(&c.sampling.Tally)
	c.drawn, c.all = c.Estimate(&c.sampling.Tally), c.Estimate(all)
	c.sound = c.drawn.TooFew() == nil
	c.tame = c.sound && !c.drawn.HeavyTail()
}

// work returns that of its batches.
func (c *candidate) work() float64 { return float64(c.sampling.Tally.N) * c.WorkPerSample() }

// confirms reports whether two methods fail in opposite ways, so that their
// agreement is evidence: splitting finds the failures that are many, and a steered
// method the most probable cut. No other family will do for either. Each can see
// just what a steered method does, or just what splitting does.
func confirms(a, b *candidate) bool {
	x, y := a.Method.Family, b.Method.Family
	return x == sampler.Splitting && y == sampler.Steered || x == sampler.Steered && y == sampler.Splitting
}

// floor returns the least that the unreliability can well be.
func (b *block) floor() float64 {
	floor := b.proven[0]
	for _, c := range b.candidates {
		if c.all.Binary || verdict.Effective(c.all.Tally) >= 10 {
			floor = max(floor, c.all.Reach(verdict.Refuting)[0])
		}
	}
	return min(floor, b.proven[1])
}

// unrefuted returns the candidates that nothing shows to have missed failures. One
// whose ceiling allows for the miss only needs more samples.
func (b *block) unrefuted() []*candidate {
	floor := b.floor()
	return slices.DeleteFunc(slices.Clone(b.candidates), func(c *candidate) bool {
		return c.all.Reach(verdict.Refuting)[1] < floor && (c.Method.Weights == sampler.Unbounded || c.all.Ceiling > 1e4*floor)
	})
}

// read sets the reading to the narrowest that any candidate's evidence supports.
// Its lower limit is that of the candidate's own interval, and its upper limit the
// least of the proven bound, what its ceiling allows, and a witness's.
func (b *block) read() {
	b.reading, b.lead = bounded(b.proven), nil
	ratio := func(r verdict.Range) float64 { return math.Log(r[1]) - math.Log(max(r[0], 1e-310)) }
	floor, candidates := b.floor(), b.unrefuted()
	agrees := func(c *candidate) bool { return c.drawn.Reach(verdict.Refuting)[1] >= floor }
	for _, c := range candidates {
		e := c.drawn
		if b.solved || e.Tally.N == 0 || e.Reach(verdict.Refuting)[0] > b.proven[1] {
			continue
		}
		// open is how far above the estimate the evidence leaves open for other
		// reasons than chance.
		evidence, open := verdict.Evidence{Kind: verdict.Bounds, Limit: b.proven[1]}, b.proven[1]
		if limit := e.Limit(); limit < evidence.Limit && limit >= floor {
			evidence, open = verdict.Evidence{Kind: verdict.Ceiling, Limit: limit}, e.Value
		}
		for _, w := range candidates {
			limit := max(e.Interval[1], w.drawn.Interval[1])
			if confirms(c, w) && c.tame && w.tame && agrees(c) && agrees(w) && limit < evidence.Limit {
				evidence, open = verdict.Evidence{Kind: verdict.Witness, Method: w.Method.Name, Limit: limit}, w.drawn.Value
			}
		}
		r := bounded(verdict.Range{b.proven[0], evidence.Limit})
		if r.bounds = b.proven; e.Tally.Hits > 0 && agrees(c) {
			low := e.Interval[0]
			if !c.sound && !e.Binary {
				low = min(low, b.proven[0])
			}
			r.value, r.interval = verdict.Confine(e.Value, verdict.Range{low, max(evidence.Limit, e.Value)}, b.proven)
			r.systematic = verdict.Range{r.value, min(max(open, r.value), r.interval[1])}
			if r.interval[0] == b.proven[0] {
				r.systematic[0] = b.proven[0]
			}
		}
		if ratio(r.interval) < ratio(b.reading.interval) {
			b.reading, b.lead, b.evidence = r, c, evidence
		}
	}
}
