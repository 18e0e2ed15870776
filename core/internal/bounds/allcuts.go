package bounds

import (
	"math"

	"github.com/netrel/netrel/core/internal/cutsum"
)

// allCuts bounds each term from above by the sum over all the cuts of a
// subnetwork. It reaches about twice the width that a band does, but counts some
// failures more than once, so it is tight only where those are rare.
type allCuts struct {
	*part
	growth *cutsum.Growth
	// relativeGap is that of the part at the last turn before it began.
	relativeGap float64
}

const (
	// entriesPerState is how many entries of a table take the memory of a sweep's state.
	entriesPerState = 16
	// The other methods settle most parts before its budget has grown to
	// leastSum, and so much more for each term.
	leastSum, leastSumPerTerm = 15_000_000, 100_000
)

func (a *allCuts) tighten(allowance int64) progress {
	if a.goal.NoSum {
		return finished
	}
	if a.growth == nil {
		if a.onCourse() || allowance < leastSum+leastSumPerTerm*int64(len(a.terms)) {
			return idle
		}
		a.start()
	}
	before := a.excess()
	result := idle
	for deadline := a.work + allowance; !a.precise(); {
		next, open := a.growth.Next()
		if !open {
			return finished
		}
		// Its bound may be about as low as it will go, or stay behind another.
		term := a.terms[next.Term]
		if bound := a.growth.Bound(next.Term); min(next.Gain, term.gap()) <= a.negligible() || bound-4*next.Gain > term.high {
			a.growth.Drop()
			continue
		} else if result = stalled; next.Gain > bound/4 {
			result = improved
		}
		if next.Work > deadline-a.work {
			if a.work == deadline-allowance {
				return idle
			}
			break
		}
		a.step(next.Term)
	}
	if a.excess() < 0.8*before {
		return improved
	}
	return result
}

// onCourse reports whether six more rounds like the last would meet the goal.
func (a *allCuts) onCourse() bool {
	now := a.gap() / (a.low + underflow)
	rate := now / a.relativeGap
	a.relativeGap = now
	return now*rate*rate*rate*rate*rate*rate <= 2*a.goal.Precision
}

func (a *allCuts) start() {
	a.growth = cutsum.NewGrowth(a.ctx, cutsum.NewNetwork(a.Model), entriesPerState*min(a.goal.States, math.MaxInt32/entriesPerState))
	a.spend(int(a.growth.Work()))
}

func (a *allCuts) step(term int) {
	start := a.growth.Work()
	a.growth.Step()
	a.spend(int(a.growth.Work() - start))
	a.cancelled = a.cancelled || a.growth.Err() != nil
	bound := a.growth.Bound(term)
	if a.terms[term].narrow(0, bound); len(a.terms) <= fewTerms {
		a.combineTerms()
	}
}

// excess returns by how much its own upper bounds exceed the lower ones.
func (a *allCuts) excess() (sum float64) {
	for i, term := range a.terms {
		bound := a.growth.Bound(i)
		sum += bound - term.low
	}
	a.spend(4 * len(a.terms))
	return sum
}
