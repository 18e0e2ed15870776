package weak

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/reduce"
)

// cutFinder finds the best cut of a part under any decisions.
//
// The flow fixes a link as working by contracting it, after which neither an end
// nor a group could take it down. So such a link is given stubs that cannot fail
// by themselves, and its ends and groups act on those.
type cutFinder struct {
	part reduce.Part
	*flowState
	// work is what was done outside the flow and is yet to be accounted for.
	work int64
}

// flowState is the memory of a cutFinder, which is built when needed.
type flowState struct {
	cut    *flow.Cut
	pivots *pivotFinder
	costs  []int64
	// stub is a stub of each link that has one, and links counts the stubs too.
	stub  []int32
	links int32
	// decided marks the elements of the decisions at hand.
	decided   []bool
	accounted int64
}

func (r *cutFinder) build() {
	if r.flowState != nil {
		return
	}
	m := r.part.Model
	r.flowState = &flowState{pivots: newPivotFinder(m), stub: make([]int32, m.Links()), decided: make([]bool, len(m.Q))}
	for _, q := range m.Q {
		r.costs = append(r.costs, cost(q))
	}
	var grouped graph.Group
	isGrouped := make([]bool, m.Links())
	for e := m.GroupElement(0); int(e) < len(m.Q); e++ {
		for _, l := range r.pivots.affected.of(e) {
			isGrouped[l] = true
		}
	}
	stubbed := &graph.Model{Nodes: m.Nodes, From: slices.Clone(m.From), To: slices.Clone(m.To), Terminals: m.Terminals}
	for l := range m.Links() {
		for side, ends := range [...]*[]int32{&stubbed.From, &stubbed.To} {
			end, joint := (*ends)[l], int32(stubbed.Nodes)
			if m.NodeQ()[end] == 0 && (side == 1 || !isGrouped[l]) {
				continue
			}
			(*ends)[l], r.stub[l] = joint, int32(stubbed.Links())
			stubbed.From, stubbed.To, stubbed.Nodes = append(stubbed.From, end), append(stubbed.To, joint), stubbed.Nodes+1
		}
		if isGrouped[l] {
			grouped.Links = append(grouped.Links, r.stub[l])
		}
	}
	r.links = int32(stubbed.Links())
	// One group, which is never drawn, keeps the flow from contracting the stubs.
	stubbed.Groups, stubbed.Q = []graph.Group{grouped}, make([]float64, stubbed.Links()+stubbed.Nodes+1)
	copy(stubbed.LinkQ(), m.LinkQ())
	copy(stubbed.NodeQ(), m.NodeQ())
	stubbed.GroupQ()[0] = 0.5
	r.cut = flow.NewCut(stubbed)
	r.work += 2000 + 100*int64(len(stubbed.Q))
}

func (r *cutFinder) release() { r.flowState = nil }

// spent returns the work done since it was last asked.
func (r *cutFinder) spent() (work int64) {
	total := r.cut.Work() + r.pivots.work
	work, r.work, r.accounted = r.work+total-r.accounted, 0, total
	return work
}

// fix decides an element of the part.
func (r *cutFinder) fix(e int32, failed bool) {
	switch links := int32(r.part.Links()); {
	case e < links:
		r.cut.Fix(e, failed)
	case e < r.part.GroupElement(0):
		r.cut.Fix(e-links+r.links, failed)
	case failed:
		for _, l := range r.pivots.affected.of(e) {
			r.cut.Fix(r.stub[l], true)
		}
	}
}

// best returns the cost of what the decisions fail, and the cheapest links and
// nodes that complete a cut, with their cost. That is infiniteCost if there are none.
func (r *cutFinder) best(decisions *decision) (fixedCost int64, rest []int32, restCost int64) {
	r.build()
	r.cut.Reset()
	clear(r.decided)
	r.work += 500
	for d := decisions; d != nil; d = d.before {
		if r.decided[d.element] = true; d.failed {
			fixedCost += r.costs[d.element]
		}
		r.fix(d.element, d.failed)
	}
	if r.cut.Joined() {
		return fixedCost, nil, infiniteCost
	}
	rest = r.cut.AppendElements(nil)
	for i, e := range rest {
		if e >= r.links {
			rest[i] += int32(r.part.Links()) - r.links
		}
		restCost += r.costs[rest[i]]
	}
	r.work += 200 * int64(len(rest))
	return fixedCost, rest, restCost
}

// cheapestGroup returns the undecided group that stops the flow most cheaply,
// and a bound on the cost of stopping all of it: that at the group's rate.
func (r *cutFinder) cheapestGroup(total int64) (group int32, bound int64) {
	bound = infiniteCost
	for e := r.part.GroupElement(0); int(e) < len(r.costs); e++ {
		if r.work += 2; r.decided[e] || r.costs[e] >= min(bound, total) {
			continue
		}
		var stopped int64
		for _, l := range r.pivots.affected.of(e) {
			if r.work += 10; !r.cut.Carries(r.stub[l]) {
				continue
			}
			if stopped = min(total, stopped+r.costs[l]); r.decided[l] {
				stopped = total
			}
		}
		if stopped <= r.costs[e] {
			continue
		}
		if atItsRate := int64(float64(r.costs[e]) * (float64(total) / float64(stopped))); atItsRate < bound {
			group, bound = e, atItsRate
		}
	}
	return group, bound
}

// minimal returns the cut of a solved branch, numbered as in the whole network,
// or nil if it would be a cut without one of its elements.
func (r *cutFinder) minimal(b *branch) []int32 {
	r.build()
	elements := slices.Clone(b.rest)
	for d := b.decisions; d != nil; d = d.before {
		if d.failed {
			elements = append(elements, d.element)
		}
	}
	if !r.pivots.fails(elements) || len(r.pivots.among(elements)) < len(elements) {
		return nil
	}
	for i, e := range elements {
		elements[i] = r.part.Origin[e]
	}
	return elements
}
