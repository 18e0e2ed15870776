package blend

import (
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// pollEvery is the work between two looks at the context.
const pollEvery = 500_000

// pilot draws the samples that choose α. None of them enters the estimate.
type pilot struct {
	*steered
	ctx context.Context
	r   *stats.Stream
	// whole bounds the network with no link decided, and logU is the pilot's
	// estimate of it.
	whole bounds
	logU  float64
	// steps are the steered draws of the last sample.
	steps []step
	// No sample goes on once Work has reached limit.
	limit, nextPoll int64
	cancelled       bool
	drawn           int
	learning        []sampler.Iterate
}

func newPilot(ctx context.Context, s *steered, r *stats.Stream) *pilot {
	p := &pilot{steered: s, ctx: ctx, r: r, whole: bounds{s.cut.LogProbability(), logFailure(s.route.reset())}}
	p.logU = p.whole.cut
	s.observe = func(st *step) bool {
		if st.steered() {
			p.steps = append(p.steps, *st)
		}
		return p.withinBudget()
	}
	return p
}

func (p *pilot) withinBudget() bool {
	work := p.Work()
	if work >= p.nextPoll {
		p.nextPoll, p.cancelled = work+pollEvery, p.ctx.Err() != nil
	}
	return work < p.limit && !p.cancelled
}

// allow lets the next samples take one part in so many of the effort left.
func (p *pilot) allow(effort, parts int64) { p.limit = p.Work() + (effort-p.Work())/parts }

// next draws a sample, unless the work allowed runs out or the context ends.
func (p *pilot) next() (logWeight float64, ok bool) {
	if !p.withinBudget() {
		return 0, false
	}
	p.steps = p.steps[:0]
	logWeight = p.sample(p.r)
	p.drawn++
	return logWeight, p.Work() < p.limit && !p.cancelled
}

// record adds a point to the learning trace.
func (p *pilot) record(logits []float64) {
	_, rest := typical(logits)
	p.learning = append(p.learning, sampler.Iterate{Iteration: p.drawn, OneMinusAlpha: rest})
}

// rounds are the sizes of the pilots that estimate u. The paper draws all
// 10,000 with the cut alone, which on a long ladder is often out by a factor
// of ten; here only the first round does, and each hands the next a better α.
var rounds = [...]int{500, 500, 1000, 2000, 6000}

// matchWhole estimates u, and returns [match] for the whole network.
func (p *pilot) matchWhole(effort int64) (logit, side float64) {
	logit, side = match(p.whole, p.logU, p.isGeometric)
	for i, n := range rounds {
		p.setLogits([]float64{logit})
		p.allow(effort, int64(len(rounds)-i))
		var tally stats.Tally
		for range n {
			logWeight, ok := p.next()
			if !ok {
				break
			}
			tally.AddLog(logWeight)
		}
		if tally.N > 0 {
			p.logU = tally.LogEstimate()
			logit, side = match(p.whole, p.logU, p.isGeometric)
			p.record([]float64{logit})
		}
	}
	return logit, side
}

// heuristic returns the logits for which û agrees with a pilot estimate.
func (p *pilot) heuristic(effort int64, eachStep bool) []float64 {
	if eachStep {
		logit, _ := p.matchWhole(effort / 2)
		return p.matchSteps(effort, logit)
	}
	logit, side := p.matchWhole(effort)
	if side != 0 {
		logit = side * boundary
	}
	return []float64{logit}
}

// matchSteps carries the heuristic to each step. The weight that a sample gains
// after a step estimates the unreliability there; it and both bounds, each over
// the û in use, are summed across samples and matched.
func (p *pilot) matchSteps(effort int64, logit float64) []float64 {
	// Every step starts as if it had seen the whole network this many times.
	const samples, prior = 10_000, 100
	type sums struct {
		bounds
		logU float64
	}
	p.setLogits([]float64{logit})
	x := &p.mixes[0]
	scale := math.Log(prior) - x.estimate(p.whole, false)
	seen := make([]sums, len(p.order))
	for i := range seen {
		seen[i] = sums{bounds{p.whole.cut + scale, p.whole.path + scale}, p.logU + scale}
	}
	p.allow(effort, 1)
	for range samples {
		logWeight, ok := p.next()
		if !ok {
			break
		}
		for _, st := range p.steps {
			b, at := st.ifWorking, &seen[st.place]
			if st.failed {
				b = st.ifFailed
			}
			scale := -x.estimate(b, false)
			at.cut, at.path = stats.LogAdd(at.cut, b.cut+scale), stats.LogAdd(at.path, b.path+scale)
			at.logU = stats.LogAdd(at.logU, logWeight-st.logWeight+scale)
		}
		p.work += 120 * int64(len(p.steps))
	}
	logits := make([]float64, len(seen))
	for i, at := range seen {
		logits[i], _ = match(at.bounds, at.logU, false)
	}
	p.record(logits)
	return logits
}
