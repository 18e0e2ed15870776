package shortfall

import (
	"slices"
)

// An assignment gives a digit to each node and group on the frontier, and is
// the number that these digits spell. What leaves the frontier first is least
// significant, so leaving is a division and keeps a list of assignments sorted.
//
// The digits of a node. Those of a group are 0, and 1 when it has failed.
const (
	outside = iota
	inside
	down
)

// digit is a place in an assignment. That of the source has stride 0.
type digit struct{ stride, radix uint32 }

func (d digit) of(assignment uint32) uint32 {
	if d.stride == 0 {
		return outside
	}
	return assignment / d.stride % d.radix
}

// insert returns the assignment that has x in this place, and the digits of
// another in the rest.
func (d digit) insert(assignment, x uint32) uint32 {
	return (assignment/d.stride*d.radix+x)*d.stride + assignment%d.stride
}

type stepKind uint8

const (
	arcStep stepKind = iota
	nodeStep
	groupStep
)

// step decides one arc, or brings one node or group onto the frontier.
type step struct {
	kind stepKind
	// head is the digit that a node or group gets, and q its probability of failure.
	tail, head digit
	q          float64
	twoWay     bool
	amount     distribution
	// groups are those that take the arc or the node down.
	groups []digit
	// before counts the assignments, and leave divides each at the end.
	before, leave uint32
	// preferences hold after the step.
	preferences []preference
}

func (t *step) groupFailed(assignment uint32) bool {
	for _, g := range t.groups {
		if g.of(assignment) != 0 {
			return true
		}
	}
	return false
}

// enters reports whether the arc of the step leads into T, and is not down.
func (t *step) enters(assignment uint32) bool {
	tail, head := t.tail.of(assignment), t.head.of(assignment)
	return tail+head == outside+inside && (head == inside || t.twoWay) && !t.groupFailed(assignment)
}

// The limits of a plan, whatever the budget.
const (
	mostWidth       = 20
	mostAssignments = 1 << 20
)

// event is a step before its digits are known. Variables are the nodes, then
// the groups.
type event struct {
	*step
	tail, head int32
	groups     []int32
}

// events takes each node in turn, with its arcs to the nodes before it, and
// each group just before its first member. The events point into the steps, and
// both are nil after cancellation.
func events(p *problem, nodes []int32, spent *meter) (list []event, steps []step) {
	most := len(p.nodes) + len(p.arcs) + len(p.groupQ)
	list, steps = make([]event, 0, most), make([]step, 0, most)
	push := func(t step, e event) {
		steps = append(steps, t)
		e.step = &steps[len(steps)-1]
		list = append(list, e)
	}
	entered := make([]bool, len(p.nodes)+len(p.groupQ))
	add := func(t step, e event, groups []int32) {
		for _, g := range groups {
			x := int32(len(p.nodes)) + g
			if e.groups = append(e.groups, x); !entered[x] {
				entered[x] = true
				push(step{kind: groupStep, q: p.groupQ[g]}, event{tail: source, head: x})
			}
		}
		push(t, e)
	}
	at := p.incidence()
	left := make([]int, len(p.nodes))
	for v := range left {
		left[v] = int(at.Size(int32(v)))
	}
	for _, v := range nodes {
		if spent.cancelled(len(at.At(v))) {
			return nil, nil
		}
		entered[v] = true
		add(step{kind: nodeStep, q: p.nodes[v].q}, event{tail: source, head: v}, p.nodes[v].groups)
		// Arcs that let a node leave go first, and those from the source last.
		urgency := func(i int32) int {
			if a := p.arcs[i]; a.tail != source {
				return left[a.tail^a.head^v]
			}
			return len(p.arcs) + 1
		}
		slices.SortStableFunc(at.At(v), func(i, j int32) int { return urgency(i) - urgency(j) })
		for _, i := range at.At(v) {
			if a := p.arcs[i]; a.tail == source || entered[a.tail] && entered[a.head] {
				add(step{twoWay: a.twoWay, amount: a.amount}, event{tail: a.tail, head: a.head}, a.groups)
				if left[a.head]--; a.tail != source {
					left[a.tail]--
				}
			}
		}
	}
	return list, steps
}

// lastUses returns for each variable the last event that needs it, the last that
// could add to the margin if it is inside T, and likewise if it is outside. A
// demand takes from the one, which is to add to the other.
func lastUses(list []event, variables int) (until, lastIn, lastOut []int) {
	until, lastIn, lastOut = make([]int, variables), make([]int, variables), make([]int, variables)
	for i, e := range list {
		for _, g := range e.groups {
			until[g] = i
		}
		if until[e.head] = i; e.kind != arcStep {
			continue
		}
		if e.amount.least() < 0 {
			lastOut[e.head] = i
		} else {
			lastIn[e.head] = i
		}
		if e.tail != source {
			until[e.tail], lastOut[e.tail] = i, i
		}
		if e.twoWay {
			lastIn[e.tail], lastOut[e.head] = i, i
		}
	}
	return until, lastIn, lastOut
}

// newPlan returns the steps of a sweep, or nil if the frontier is too wide or
// the context has ended.
func newPlan(p *problem, spent *meter) []step {
	narrow, along := planInOrder(p, narrowOrder(p, spent), spent), planInOrder(p, topologicalOrder(p), spent)
	// Along the links, every node on the frontier soon has a preference. That is
	// worth two more nodes of width.
	if along != nil && (narrow == nil || assignments(along) <= 4*assignments(narrow)) {
		return along
	}
	return narrow
}

func assignments(steps []step) (total int64) {
	for i := range steps {
		total += int64(steps[i].before)
	}
	return total
}

// tooWide reports whether the nodes alone overfill the frontier, which is told
// without the memory of a plan.
func tooWide(p *problem, nodes []int32) bool {
	place, last := make([]int, len(p.nodes)), make([]int, len(p.nodes))
	for i, v := range nodes {
		place[v], last[v] = i, i
	}
	for _, a := range p.arcs {
		if a.tail != source {
			last[a.tail], last[a.head] = max(last[a.tail], place[a.head]), max(last[a.head], place[a.tail])
		}
	}
	leaving, width := make([]int, len(nodes)), 0
	for i, v := range nodes {
		if width++; 1<<width > mostAssignments {
			return true
		}
		leaving[last[v]]++
		width -= leaving[i]
	}
	return false
}

func planInOrder(p *problem, nodes []int32, spent *meter) []step {
	if nodes == nil || spent.err != nil {
		return nil
	}
	const eventWork = 400
	if tooWide(p, nodes) {
		spent.spend(eventWork * int64(len(p.nodes)+len(p.arcs)))
		return nil
	}
	list, steps := events(p, nodes, spent)
	spent.spend(eventWork * int64(len(list)))
	until, lastIn, lastOut := lastUses(list, len(p.nodes)+len(p.groupQ))
	var frontier []int32
	radix := func(x int32) uint32 {
		if int(x) < len(p.nodes) && p.nodes[x].canFail() {
			return 3
		}
		return 2
	}
	digitOf := func(x int32) digit {
		stride := uint32(1)
		for _, y := range frontier {
			if y == x {
				return digit{stride, radix(x)}
			}
			stride *= radix(y)
		}
		return digit{}
	}
	size := uint32(1)
	for i, e := range list {
		if spent.cancelled(1) {
			return nil
		}
		t := e.step
		t.before, t.leave = size, 1
		for _, g := range e.groups {
			t.groups = append(t.groups, digitOf(g))
		}
		if t.kind != arcStep {
			place, _ := slices.BinarySearchFunc(frontier, until[e.head], func(x int32, last int) int { return until[x] - last })
			frontier = slices.Insert(frontier, place, e.head)
			if size *= radix(e.head); size > mostAssignments {
				return nil
			}
		}
		t.tail, t.head = digitOf(e.tail), digitOf(e.head)
		for ; len(frontier) > 0 && until[frontier[0]] == i; frontier = frontier[1:] {
			t.leave *= radix(frontier[0])
		}
		size /= t.leave
		for _, x := range frontier {
			switch {
			case int(x) >= len(p.nodes):
			case lastIn[x] <= i:
				t.preferences = append(t.preferences, preference{digitOf(x), inside})
			case lastOut[x] <= i:
				t.preferences = append(t.preferences, preference{digitOf(x), outside})
			}
		}
	}
	return steps
}
