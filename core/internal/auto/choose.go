package auto

import (
	"math"

	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/verdict"
)

// route is a way to a supported interval: the work that it still needs, and the
// candidate to draw from next.
type route struct {
	work float64
	next *candidate
}

// guess returns the likeliest unreliability or, if no failure has been seen and none
// proven, the most that the evidence allows.
func (b *block) guess() float64 {
	guess := b.floor()
	for _, c := range b.candidates {
		if c.all.Tally.Hits > 0 {
			guess = max(guess, min(c.all.Value, 3*c.all.Value*verdict.Effective(c.all.Tally)/10))
		}
	}
	if guess == 0 {
		return b.reading.interval[1]
	}
	return min(guess, b.proven[1])
}

// spread returns the relative half-width of one sample: that of n is this over √n.
// Samples that are too few show less than there is.
func (c *candidate) spread() float64 {
	e := c.all
	if e.Tally.Hits == 0 {
		return 4 * math.Sqrt(float64(e.Tally.N))
	}
	spread := (e.Interval[1] - e.Interval[0]) / 2 / e.Value * math.Sqrt(float64(e.Tally.N))
	if !e.Binary && c.Method.Family != sampler.Splitting && (e.TooFew() != nil || e.HeavyTail()) {
		spread *= 3
	}
	return spread
}

// rest returns the work that is left to reach so many samples.
func (c *candidate) rest(samples float64) float64 {
	drawn := float64(c.sampling.Tally.N)
	return max(samples-drawn, drawn/4, 100-drawn) * c.WorkPerSample()
}

// alone returns the work for its own interval to reach a relative half-width.
func (c *candidate) alone(goal float64) float64 { return c.rest(math.Pow(c.spread()/goal, 2)) }

// underCeiling returns the work for the ceiling to support a relative half-width:
// the n at which spread²/n + (unseen/n)² is goal².
func (c *candidate) underCeiling(goal, u float64) float64 {
	ratio := c.all.Ceiling / u
	// Weights of only 0 and the ceiling have the most variance possible.
	variance, unseen := 4*max(ratio-1, 0.01), verdict.Unseen*ratio
	if c.all.TooFew() == nil && c.all.Reach(verdict.Refuting)[1] >= u/2 {
		variance = min(variance, math.Pow(c.spread(), 2))
	}
	return c.rest((variance + math.Hypot(variance, 2*goal*unseen)) / (2 * goal * goal))
}

// cheapest returns the route of least work to a relative half-width, of infinite
// work if there is none.
func (b *block) cheapest(goal float64) route {
	best := route{work: math.Inf(1)}
	consider := func(work float64, next *candidate) {
		if work < best.work {
			best = route{work, next}
		}
	}
	floor, guess, candidates := b.floor(), b.guess(), b.unrefuted()
	for _, c := range candidates {
		if c.Method.Weights != sampler.Unbounded {
			consider(c.underCeiling(goal, guess), c)
		}
		if c.all.Reach(verdict.Refuting)[1] < floor {
			continue
		}
		// Under a proven upper bound, only the lower limit is wanted of the samples.
		if gap := 2*b.proven[1]/(c.all.Value+min(c.all.Interval[1], 2*c.all.Value)) - 1; gap < 1.6*goal {
			consider(c.alone(2*goal-max(gap, 0)), c)
		}
		for _, w := range candidates {
			if c.Method.Family == sampler.Splitting && confirms(c, w) && w.all.Reach(verdict.Refuting)[1] >= floor {
				consider(c.alone(0.8*goal)+w.alone(0.8*goal), neediest(c, w))
			}
		}
	}
	return best
}

// neediest returns the one of two whose interval more work narrows the faster.
func neediest(a, b *candidate) *candidate {
	gain := func(c *candidate) float64 {
		return c.spread() / math.Sqrt(float64(c.sampling.Tally.N+1)) / (c.work() + 1)
	}
	if a.tame == b.tame && gain(a) > gain(b) || !a.tame && b.tame {
		return a
	}
	return b
}

// nextToDraw returns the candidate on the route to the goal or, if that is out of
// sight, to the narrowest interval that is not. With no such route the samples go
// half to the best unconfirmed estimate and half to those that may yet confirm it.
func (b *block) nextToDraw(goal float64) *candidate {
	sight := 10 * float64(b.sampled+firstRetry/2)
	for g := goal; g == goal || g < min(0.3, 0.8*halfWidth(b.reading.interval)); g *= 1.5 {
		if r := b.cheapest(g); r.work <= sight {
			return r.next
		}
	}
	var best, least *candidate
	others, floor := 0.0, b.floor()
	for _, c := range b.unrefuted() {
		if c.all.Reach(verdict.Refuting)[1] < floor {
			continue
		}
		if others += c.work(); best == nil || c.alone(goal) < best.alone(goal) {
			best = c
		}
		if least == nil || c.work() < least.work() {
			least = c
		}
	}
	if best != nil && b.Samples == 0 && 2*best.work() > others+10*roughWork {
		return least
	}
	return best
}
