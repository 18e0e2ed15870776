package exact

import (
	"math/bits"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// plan is the steps of a sweep.
type plan struct {
	steps []step
	slots int
}

// planner gives out slots to nodes and bits to groups, in the order of a sweep.
type planner struct {
	plan
	m       *graph.Model
	holders graph.Holders
	// position is the slot or the bit of each element on the frontier, else -1.
	position []int8
	// members counts, for each group, those that are still to be decided.
	members []int32
	// nodes has a bit for each slot in use, groups the bits in use, and
	// everGroups all that have been.
	nodes              uint16
	groups, everGroups uint64
}

// newPlan lays out a sweep of the links in the given order. It returns false if
// the frontier does not fit in a state. CanFail marks the nodes that can fail,
// and no terminal may be among them.
func newPlan(m *graph.Model, canFail []bool, links []int32) (plan, bool) {
	p := planner{m: m, holders: m.Holders(), position: slices.Repeat([]int8{-1}, len(m.Q))}
	p.steps = make([]step, 0, len(links))
	for _, g := range m.Groups {
		p.members = append(p.members, int32(len(g.Links)+len(g.Nodes)))
	}
	until := make([]int32, m.Nodes)
	for i, l := range links {
		until[m.From[l]], until[m.To[l]] = int32(i), int32(i)
	}
	isTerminal, waiting := m.IsTerminal(), len(m.Terminals)
	for i, l := range links {
		a, b := m.From[l], m.To[l]
		t := step{element: l, link: true, aUntil: until[a], bUntil: until[b]}
		for _, v := range [...]int32{a, b} {
			e := m.NodeElement(v)
			if p.position[e] < 0 {
				slot := bits.TrailingZeros16(^p.nodes)
				p.position[e], p.nodes, p.slots = int8(slot), p.nodes|1<<slot, max(p.slots, slot+1)
				if isTerminal[v] {
					t.enter |= marked << (4 * slot)
					waiting--
				} else if canFail[v] {
					p.add(step{element: e, down: state(failedNode^slot) << (4 * slot)})
				}
			}
			if until[v] == int32(i) {
				t.leave |= 15 << (4 * p.position[e])
			}
		}
		t.a, t.b, t.complete = uint8(p.position[m.NodeElement(a)]), uint8(p.position[m.NodeElement(b)]), waiting == 0
		p.add(t)
		if p.slots > maxSlots || 4*p.slots > bits.TrailingZeros64(p.everGroups) {
			return plan{}, false
		}
		for _, slot := range [...]uint8{t.a, t.b} {
			if t.leave.at(slot) != 0 {
				p.nodes &^= 1 << slot
			}
		}
	}
	return p.plan, true
}

// add appends the step of a link or a node, after those of its groups.
func (p *planner) add(t step) {
	for _, g := range p.holders.Of(t.element) {
		e := p.m.GroupElement(g)
		if p.position[e] < 0 {
			// With no bit left this takes bit 0, and the plan is refused.
			p.position[e] = int8(bits.Len64(^p.groups|1) - 1)
			p.groups |= 1 << p.position[e]
			p.everGroups |= p.groups
			p.steps = append(p.steps, step{element: e, down: 1 << p.position[e], width: p.width()})
		}
		t.groups |= 1 << p.position[e]
		if p.members[g]--; p.members[g] == 0 {
			t.close |= 1 << p.position[e]
		}
	}
	t.width = p.width()
	p.steps = append(p.steps, t)
	p.groups &^= uint64(t.close)
}

func (p *planner) width() uint8 {
	return uint8(2*bits.OnesCount16(p.nodes) + bits.OnesCount64(p.groups))
}

// frontier returns the frontier before the first step.
func (p *plan) frontier() frontier { return frontier{slots: lowBits & (1<<(4*p.slots) - 1)} }
