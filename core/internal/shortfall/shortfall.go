// Package shortfall finds the probability that demand is not met, exactly or
// between proven bounds. Reaching terminals along one-way links is a special
// case: see [graph.Model.AsFlow].
//
// By Gale's theorem, demand cannot be met exactly when some set T of nodes has a
// negative margin: supply(T) + capacity(into T) − demand(T). A sweep takes the
// links in a narrow order. Its state lists, for ways of putting the frontier in
// or out of T, the least margin so far.
//
// Most of these entries will never end in a failure. A backward sweep first
// bounds the probability that each will, by a sum over cuts. An entry is dropped
// when that bound, times the probability of its state, is below a threshold, and
// the product goes to the upper bound. States that differed only in dropped
// entries become one. The threshold falls from pass to pass.
//
// A network that is too wide for the backward sweep is bounded through bands.
package shortfall

import (
	"context"
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

const (
	// lastBit is the precision at which a bracket is an exact answer.
	lastBit = 0x1p-54
	// Every bound is made of sums and products of positive terms, so its
	// relative rounding error stays far below rounding.
	rounding = 1e-10
	// reductionWork is what it costs to reduce a problem, for each arc.
	reductionWork = 2500
	// Bands are not tried when the whole takes less than quickSetUp to set up.
	quickSetUp = 3e7
)

// Solve returns the unreliability of m, to the last bit of a float64 but for
// rounding. Progress, which may be nil, is told the fraction done.
func Solve(ctx context.Context, m *graph.Model, b exact.Budget, progress func(fraction float64)) (exact.Solution, error) {
	spent := newMeter(ctx, b.Work, b.States)
	base, p := newProblem(m, spent)
	if p == nil {
		return exact.Solution{}, spent.err
	}
	spent.spend(reductionWork * int64(len(m.Q)) / 2)
	if base == 1 {
		return exact.Solution{Unreliability: 1, Work: spent.work}, nil
	}
	r := newRefiner(p, spent)
	r.refine(lastBit, true, func() bool {
		if progress != nil && r.high > r.low {
			progress(min(1, math.Log((r.high-r.low)/r.high)/math.Log(lastBit)))
		}
		return false
	})
	solution := exact.Solution{Work: spent.work, States: spent.states}
	switch {
	case r.settled:
		solution.Unreliability = min(1, reduce.Either(base, r.low))
		return solution, nil
	case spent.err != nil:
		return solution, spent.err
	case b.Work > 0:
		return solution, fmt.Errorf("%w within the budget of %d states and %d units of work", exact.ErrTooWide, spent.mostStates, b.Work)
	}
	return solution, fmt.Errorf("%w within the budget of %d states", exact.ErrTooWide, spent.mostStates)
}

// Tighten improves bounds on the unreliability of m until they meet the goal,
// nothing within its budgets would, or ctx is cancelled. It passes each
// improvement to report, which may be nil, and returns the best.
func Tighten(ctx context.Context, m *graph.Model, g bounds.Goal, report func(bounds.Bounds)) bounds.Bounds {
	t := tightening{meter: newMeter(ctx, g.Work, g.States), bracket: bracket{0, 1}, report: report}
	var p *problem
	if t.base, p = newProblem(m, t.meter); p == nil {
		return t.bounds()
	}
	t.spend(reductionWork * int64(len(m.Q)) / 2)
	t.precision = max(g.Precision, 10*rounding) - 2*rounding
	whole := newRefiner(p, t.meter)
	if t.narrow(whole.bracket); whole.setUp > quickSetUp {
		t.bands(p, whole.setUp/4)
	}
	t.refine(whole, t.precision, func() bracket { return whole.bracket })
	if t.low == 0 {
		t.nearDemands(p)
	}
	return t.bounds()
}

type tightening struct {
	*meter
	// The model fails with probability base, and otherwise within the bracket.
	base float64
	bracket
	precision float64
	report    func(bounds.Bounds)
}

func (t *tightening) lifted() bracket {
	return bracket{reduce.Either(t.base, t.low), reduce.Either(t.base, t.high)}
}

func (t *tightening) bounds() bounds.Bounds {
	b := t.lifted()
	return bounds.Bounds{Low: max(0, b.low*(1-rounding)-underflow), High: min(1, b.high*(1+rounding)+underflow), Work: t.work}
}

func (t *tightening) done() bool { return t.left() == 0 || t.lifted().within(t.precision) }

func (t *tightening) narrow(b bracket) {
	before := t.bracket
	if t.bracket = t.meet(b); t.bracket != before && t.report != nil {
		t.report(t.bounds())
	}
}

// refine runs a refiner to a precision or until the goal is met. Proves says
// what its bracket proves of the whole problem.
func (t *tightening) refine(r *refiner, precision float64, proves func() bracket) {
	if t.done() {
		return
	}
	r.refine(precision, false, func() bool {
		t.narrow(proves())
		return t.done()
	})
	t.narrow(proves())
}

// bands bounds p through ever wider bands, while one takes less work to set up
// than the most given.
func (t *tightening) bands(p *problem, most float64) {
	b := newBand(p, t.meter)
	for !t.done() && b.grow() {
		t.spend(2 * reductionWork * int64(len(p.arcs)))
		upper := newRefiner(b.pessimistic(), t.meter)
		if upper.setUp >= min(most, float64(t.left())) {
			return
		}
		// A band is solved roughly at first, and finely once the two sides agree.
		precision := max(t.precision/2, (t.high-t.low)/(t.high+t.low)/50)
		t.refine(upper, precision, func() bracket { return bracket{0, upper.high} })
		if lower := newRefiner(b.optimistic(), t.meter); lower.setUp < most {
			t.refine(lower, precision, func() bracket { return bracket{lower.low, 1} })
		}
	}
}

// nearDemands bounds p from below when all else is too wide. It keeps as many
// nodes with a demand as fit, and gives the rest a supply without limit.
func (t *tightening) nearDemands(p *problem) {
	for nodes := p.ends(true); len(nodes) > 0 && !t.done(); nodes = nodes[:len(nodes)/2] {
		t.spend(reductionWork * int64(len(p.arcs)))
		if lower := newRefiner(p.suppliedBeyond(nodes, t.meter), t.meter); lower.setUp < quickSetUp {
			t.refine(lower, max(t.precision, 0.01), func() bracket { return bracket{lower.low, 1} })
			return
		}
	}
}
