package shortfall

import (
	"math"
	"math/bits"
)

// bracket holds the probability that a problem fails, but for rounding errors.
type bracket struct{ low, high float64 }

// underflow is more than all that is lost below the range of a float64.
const underflow = 1e-310

// slack returns the gap that would meet a precision.
func (b bracket) slack(precision float64) float64 { return precision*(b.high+b.low) + 2*underflow }

func (b bracket) within(precision float64) bool { return b.high-b.low <= b.slack(precision) }

func (b bracket) meet(c bracket) bracket { return bracket{max(b.low, c.low), min(b.high, c.high)} }

const (
	// bytesPerState turns a budget of states into one of memory for the cut sums.
	bytesPerState = 40
	// The cut sums begin with about 2^coarsest margins, or more if that takes no
	// more than firstSums of work.
	coarsest  = 4
	firstSums = 2e6
	// firstPass is the least work that a pass is allowed.
	firstPass = 10_000_000
	// Below manyMargins units of demand, states are too few to be worth merging.
	manyMargins = 256
	// A failure's probability is taken to halve so often over the whole demand.
	halvings = 32
)

// refiner narrows a bracket by passes with ever lower thresholds.
type refiner struct {
	sweeper
	bracket
	demand int64
	// shift is that of the first cut sums, and setUp their work: infinite if the
	// problem is too wide for them.
	shift uint
	setUp float64
	// settled says that the passes ended within their budgets.
	settled bool
}

func newRefiner(p *problem, spent *meter) *refiner {
	r := &refiner{sweeper: sweeper{meter: spent}, demand: p.demand()}
	if r.demand == 0 {
		return r
	}
	r.high, r.setUp = 1, math.Inf(1)
	if r.steps = newPlan(p, spent); r.steps == nil {
		return r
	}
	r.shift = uint(max(0, bits.Len64(uint64(r.demand))-coarsest-1))
	if r.sumsWork(r.shift) > endless && r.demand >= 1<<coarsest {
		r.shift++
	}
	r.setUp = r.sumsWork(r.shift)
	return r
}

// sumsWork returns the work of cut sums, which is infinite if they do not fit.
func (r *refiner) sumsWork(shift uint) float64 {
	r.spend(30 * int64(len(r.steps)))
	if work, bytes := cutSumCost(r.steps, shift); bytes <= bytesPerState*float64(r.mostStates) {
		return work
	}
	return math.Inf(1)
}

// sharpen works out the finest cut sums that the work allows, if they are finer
// than those at hand.
func (r *refiner) sharpen(work float64) {
	for r.shift > 0 && r.sumsWork(r.shift-1) <= min(work, float64(r.left())/2) {
		r.shift--
	}
	if r.sums == nil || r.shift < r.sums.shift {
		r.sums = nil // so that its memory is free for the next
		if r.sums = newCutSums(r.steps, r.shift, r.meter); r.sums != nil {
			r.high = min(r.high, r.sums.total)
		}
	}
}

// refine makes passes until the bracket meets the precision, a budget ends, or
// enough says so. If exactly is set, no unequal states merge.
func (r *refiner) refine(precision float64, exactly bool, enough func() bool) {
	if r.settled = r.within(precision); r.settled || r.setUp >= float64(r.left()) {
		return
	}
	r.windows, r.least = windows(r.steps, 0), leastToCome(r.steps)
	if r.cancelled(len(r.steps)) {
		return
	}
	r.sharpen(firstSums)
	p := pruning{threshold: r.high}
	if !exactly && r.demand >= manyMargins {
		p.scale = float64(r.demand) / halvings
	}
	// Each pass should take about four times the work of the one before.
	factor, last, lastGap := 1e-3, int64(0), r.high
	for r.left() > last {
		before := r.work
		p.threshold, p.work = p.threshold*factor, min(max(firstPass, int64(r.setUp), 8*last), r.left())
		if p.scale > 0 {
			p.work /= 2 // for each of two sweeps
		}
		gap, found, ok := r.pass(p)
		if !ok {
			return
		}
		if enough() || gap <= r.slack(precision) || !exactly && r.within(precision) || p.threshold == 0 && !found.rationed {
			r.settled = true
			return
		}
		work := r.work - before
		// Finer cut sums can close a gap at once, and bounds are worth some work even if wide.
		if judged := exactly || r.shift == 0 && r.work > r.mostWork/8; found.full || judged && r.outOfReach(precision, lastGap, gap, last, work) {
			return
		}
		growth := float64(work) / float64(max(last, work/4))
		factor = min(max(math.Pow(factor, math.Log(4)/math.Log(max(growth, 2))), 1e-30), 0.5)
		// The gap falls more slowly than the threshold, but seldom as its root.
		needed := r.slack(precision) / gap
		factor, last, lastGap = max(factor, needed*needed/2), work, gap
		if found.rationed {
			factor = 0.5
		}
		r.sharpen(3 * float64(work))
	}
}

// outOfReach reports whether the precision would need more than the work that is
// left, even if the gap fell twice as fast with the work as over the last pass.
func (r *refiner) outOfReach(precision, lastGap, gap float64, lastWork, work int64) bool {
	const leastWork, optimism = 5e6, 2
	if r.mostWork == endless || lastWork == 0 || work < max(leastWork, 2*lastWork) {
		return false
	}
	rate := math.Log(lastGap/gap) / math.Log(float64(work)/float64(lastWork))
	return math.Log(gap/r.slack(precision)) > optimism*rate*math.Log(float64(r.left())/float64(work))
}

// pass narrows the bracket with one threshold, and returns the gap that it left.
func (r *refiner) pass(p pruning) (gap float64, worst pass, ok bool) {
	worst, ok = r.sweep(p)
	if !ok {
		return 0, worst, false
	}
	r.high = min(r.high, worst.failed+worst.dropped)
	best := worst
	if worst.inexact {
		p.optimistic = true
		if best, ok = r.sweep(p); !ok {
			return 0, worst, false
		}
	}
	r.low = max(r.low, best.failed)
	return worst.failed - best.failed + worst.dropped, worst, true
}
