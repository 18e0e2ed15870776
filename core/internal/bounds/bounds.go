// Package bounds brackets the unreliability of any network between proven
// bounds.
//
// The network is reduced and split into independent parts. A part that is too
// wide to solve is worked on by several methods in turn, since none suits every
// network:
//
//   - from below, a sweep of the weak spots with all else made perfect
//     (contraction), and the union of the probable cuts (cutList);
//   - from above, a sweep of a narrow band between the terminals (bands),
//     and the sum over all the cuts of a subnetwork (allCuts);
//   - from both sides, a tree of cases with disjoint paths at its leaves
//     (factoring).
//
// Upper bounds are found for two terminals at a time: see part.terms.
package bounds

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// Bounds hold the unreliability between them, rounding included.
type Bounds struct {
	Low, High float64
	// Work is what they cost, at about a nanosecond a unit.
	Work int64
}

// Goal says when to stop tightening.
type Goal struct {
	// Precision is the (High − Low)/(High + Low) that is good enough.
	Precision float64
	// Work is the most to spend, or 0 for no limit.
	Work int64
	// States is the most that a sweep may hold, or 0 for its default.
	States int
	// NoSum leaves out the sum over all cuts, for a caller that will find it anyway.
	NoSum bool
}

// Every bound is made of sums and products of positive terms, so its relative
// rounding error grows only with their number, and stays far below rounding.
// What underflows stays below underflow.
const (
	rounding  = 1e-10
	underflow = 1e-310
	// finest is the best precision worth asking for.
	finest = 10 * rounding
)

const (
	// firstRound is the work that each method gets at first. It then doubles.
	firstRound = 200_000
	// firstSweep is the work that the parts may share to be solved outright,
	// before anything else is tried.
	firstSweep = 10_000_000
	// narrowSweep is the work for each link that a part gets besides: enough
	// for the likes of a ladder, however long.
	narrowSweep = 1500
	// fatalSearch is the most work to spend on trying a part's groups one by one.
	fatalSearch = 100_000_000
	// leastEffort is spent before the precision can be judged out of reach.
	leastEffort = 40_000_000
)

// Tighten improves bounds on the unreliability of m until they meet the goal,
// nothing within its budgets would, or ctx is cancelled. It passes each
// improvement to report, which may be nil, and returns the best.
func Tighten(ctx context.Context, m *graph.Model, g Goal, report func(Bounds)) Bounds {
	if m.Best().Fails {
		return Bounds{Low: 1, High: 1}
	}
	if !m.Worst().Fails {
		return Bounds{}
	}
	reduced, err := reduce.Reduce(ctx, m)
	if err != nil {
		return Bounds{High: 1, Work: reduced.Work}
	}
	t := tightening{meter: newMeter(ctx, g), solved: reduced.Base, report: report}
	t.work = reduced.Work
	t.start(reduced.Parts)
	for allowance := int64(firstRound); t.round(allowance) && !t.outOfReach(); {
		allowance = min(2*allowance, unlimited)
	}
	return t.bounds()
}

type tightening struct {
	*meter
	// solved is the probability of a failure outside the open parts.
	solved float64
	open   []*part

	report func(Bounds)
	// history holds the bounds after each improvement.
	history []Bounds
}

// start solves the parts that are cheap, from the smallest up.
func (t *tightening) start(parts []*graph.Model) {
	slices.SortStableFunc(parts, func(a, b *graph.Model) int { return a.Links() - b.Links() })
	shared := int64(firstSweep)
	for _, m := range parts {
		w, before := newDirect(m, t.meter), t.work
		if u, ok := w.attempt(min(max(0, shared)+narrowSweep*int64(m.Links()), t.left()/2)); ok {
			t.solved = reduce.Either(t.solved, u)
		} else {
			t.solved = reduce.Either(t.solved, t.removeFatalGroups(m))
			t.open = append(t.open, newPart(w))
		}
		shared -= t.work - before
	}
	t.publish()
}

// removeFatalGroups makes perfect the groups that part the terminals by
// themselves, and returns the probability that one fails. Left in, a group that
// strands many terminals would be counted in the term of each.
func (t *tightening) removeFatalGroups(m *graph.Model) (some float64) {
	failed, deadline := make([]bool, len(m.Q)), t.work+min(t.left()/4, fatalSearch)
	for g := range int32(len(m.Groups)) {
		if len(m.Terminals) == 2 || t.work >= deadline || t.cancelled {
			break
		}
		e := m.GroupElement(g)
		if failed[e] = true; m.Evaluate(failed).Fails {
			some, m.Q[e] = reduce.Either(some, m.Q[e]), 0
		}
		failed[e] = false
		t.spend(12 * len(m.Q))
	}
	return some
}

// round gives the allowance to each method of the part with the widest gap, and
// less to the other parts. It reports whether another round could help.
func (t *tightening) round(allowance int64) (more bool) {
	widest := 0.0
	for _, p := range t.open {
		if p.improvable() {
			widest = max(widest, p.gap())
		}
	}
	for _, p := range t.open {
		if !p.improvable() {
			continue
		}
		granted := int64(float64(allowance) * (p.gap() / widest))
		for _, a := range p.methods {
			if t.done() {
				return false
			}
			if a.turn(p, granted) {
				t.publish()
			}
		}
		p.methods = slices.DeleteFunc(p.methods, func(a *scheduled) bool { return a.done })
		more = true
	}
	return more
}

func (t *tightening) bounds() Bounds {
	low, high := t.solved, t.solved
	for _, p := range t.open {
		low, high = reduce.Either(low, p.low), reduce.Either(high, p.high)
	}
	return Bounds{Low: max(0, low*(1-rounding)-underflow), High: min(1, high*(1+rounding)+underflow), Work: t.work}
}

func (t *tightening) publish() {
	b := t.bounds()
	t.spend(10 * len(t.open))
	t.history = append(t.history, b)
	if t.report != nil {
		t.report(b)
	}
}

func (t *tightening) done() bool {
	b := t.history[len(t.history)-1]
	return t.left() == 0 || b.High-b.Low <= t.goal.Precision*(b.High+b.Low)+2*underflow
}

// outOfReach reports whether the bounds would miss the precision within the work
// allowed, even if they closed half as fast again as they have of late. Gaps
// fall about as a power of the work, but those of many orders of magnitude, as
// in dense networks, can fall exponentially.
func (t *tightening) outOfReach() bool {
	if t.goal.Work == 0 || t.goal.Precision == finest || t.work < max(leastEffort, t.goal.Work/8) {
		return false
	}
	const window, optimism, vast = 8, 1.5, 100
	then := t.history[0]
	for _, b := range t.history {
		if b.Work <= t.work/window {
			then = b
		}
	}
	excess := func(b Bounds) float64 { return math.Log(b.High-b.Low) - math.Log(2*b.Low+underflow) }
	now, ahead := excess(t.bounds()), float64(t.goal.Work)/float64(t.work)
	windows := math.Log(ahead) / math.Log(window)
	if now > math.Log(vast) {
		windows = ahead - 1
	}
	return now-optimism*windows*(excess(then)-now) > math.Log(t.goal.Precision/(1-t.goal.Precision))
}
