package weak

import (
	"cmp"
	"container/heap"
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/stats"
)

// cost is −ln q in fixed point, so that equally likely cuts tie exactly.
func cost(q float64) int64 {
	if q == 0 {
		return infiniteCost
	}
	return flow.Capacity(stats.Log(q))
}

// mostFlowsKept is the number of parts beyond which their flows are built anew
// when needed, to save memory.
const mostFlowsKept = 20

// infiniteCost is above the cost of any cut.
const infiniteCost = 1 << 60

// decision is the last of a list that fails some elements and keeps others working.
type decision struct {
	element int32
	failed  bool
	before  *decision
}

// branch stands for the cuts of one part that agree with some decisions.
type branch struct {
	// finder is nil for a fatal element.
	finder    *cutFinder
	decisions *decision
	// bound is at most the cost of any of the cuts.
	bound int64
	// Once solved, the bound is met by failing rest as well.
	solved bool
	rest   []int32
	serial int
}

// branches is a heap. At equal bounds a cut in hand comes first.
type branches struct {
	list   []*branch
	pushed int
}

func (h *branches) Len() int      { return len(h.list) }
func (h *branches) Swap(i, j int) { h.list[i], h.list[j] = h.list[j], h.list[i] }

func (h *branches) Less(i, j int) bool {
	a, b := h.list[i], h.list[j]
	if a.bound == b.bound && a.solved != b.solved {
		return a.solved
	}
	return cmp.Or(cmp.Compare(a.bound, b.bound), a.serial-b.serial) < 0
}

func (h *branches) Push(x any) {
	b := x.(*branch)
	b.serial, h.pushed, h.list = h.pushed, h.pushed+1, append(h.list, b)
}

func (h *branches) Pop() any {
	last := h.list[len(h.list)-1]
	h.list = h.list[:len(h.list)-1]
	return last
}

// Cuts returns the most probable minimal cuts of a network that may or may not
// fail, without the rest of a [Report].
func Cuts(ctx context.Context, m *graph.Model, count int, work int64) (_ []Cut, _ CutSearch, err error) {
	var r Report
	if m.Criterion == graph.Connected {
		err = r.findCuts(ctx, withoutCertainFailures(m), count, work)
	} else {
		err = r.findCutsBySampling(ctx, m, Options{Seed: 1, Cuts: count}, budgets{cuts: work})
	}
	return r.Cuts, r.CutSearch, err
}

// findCuts fills in the single points and the cuts of a network in which nothing
// surely fails.
//
// It ranks cuts as in Lawler, "A procedure for computing the K best solutions to
// discrete optimization problems": once the best cut of a branch is out, the
// others are divided by the first of its elements that works in them.
func (r *Report) findCuts(ctx context.Context, m *graph.Model, mostCuts int, work int64) (err error) {
	pieces, _ := reduce.Split(m)
	if r.SinglePoints, err = singlePoints(ctx, m, pieces); err != nil {
		return err
	}
	r.CutNodes = cutNodes(m)
	var open branches
	for _, e := range pieces.Fatal {
		if m.Q[e] > 0 {
			heap.Push(&open, &branch{bound: cost(m.Q[e]), solved: true, rest: []int32{e}})
		}
	}
	for _, part := range pieces.Parts {
		heap.Push(&open, &branch{finder: &cutFinder{part: part}})
		// No cut is known to be the best until every part has been looked at.
		work += 1500 * int64(part.Links())
	}
	for polled := work; open.Len() > 0 && len(r.Cuts) < mostCuts; {
		if polled-work > 500_000 {
			if polled = work; ctx.Err() != nil {
				return ctx.Err()
			}
		}
		if work < 0 {
			r.CutSearch = EndedEarly
			break
		}
		b := heap.Pop(&open).(*branch)
		switch {
		case b.finder == nil:
			r.Cuts = append(r.Cuts, newCut(m, b.rest))
			continue
		case b.solved:
			if elements := b.finder.minimal(b); elements != nil {
				r.Cuts = append(r.Cuts, newCut(m, elements))
			}
			open.divide(b)
		default:
			open.solve(b)
		}
		work -= b.finder.spent()
		if b.decisions == nil && len(pieces.Parts) > mostFlowsKept {
			b.finder.release()
		}
	}
	slices.SortStableFunc(r.Cuts, func(a, b Cut) int { return cmp.Compare(b.Probability, a.Probability) })
	return nil
}

func newCut(m *graph.Model, elements []int32) Cut {
	slices.Sort(elements)
	c := Cut{Elements: elements, Probability: 1}
	for _, e := range elements {
		c.Probability *= m.AtLeastAsBad(e)
	}
	return c
}

// solve finds the best cut of a branch, or divides it on a group that may give
// a better one than the links and nodes alone.
func (h *branches) solve(b *branch) {
	fixedCost, rest, restCost := b.finder.best(b.decisions)
	if group, bound := b.finder.cheapestGroup(restCost); bound < restCost {
		for _, failed := range [...]bool{true, false} {
			heap.Push(h, &branch{finder: b.finder, decisions: &decision{group, failed, b.decisions}, bound: max(b.bound, fixedCost+bound)})
		}
	} else if restCost < infiniteCost {
		b.bound, b.solved, b.rest = fixedCost+restCost, true, rest
		heap.Push(h, b)
	}
}

// divide replaces a solved branch by those of its other cuts.
func (h *branches) divide(b *branch) {
	shared := b.decisions
	for _, e := range b.rest {
		heap.Push(h, &branch{finder: b.finder, decisions: &decision{e, false, shared}, bound: b.bound})
		shared = &decision{e, true, shared}
	}
}
