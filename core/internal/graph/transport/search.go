package transport

import "slices"

const none = -1

// search is a breadth-first search against the residual arcs, from a node that
// has a deficit towards any surplus. If it finds none, its nodes are a violated
// cut.
type search struct {
	// root is none when the tree is out of date.
	root  int32
	queue []int32
	// queue[:checked] have no surplus, and the arcs into queue[:scanned] have
	// been tried.
	checked, scanned int
	nodes            []searchNode
}

// searchNode has the arc that leads from a node to its parent in the tree.
type searchNode struct {
	arc, parent int32
	visited     bool
}

func newSearch(nodes int) search {
	return search{root: none, queue: make([]int32, 0, nodes), nodes: make([]searchNode, nodes)}
}

func (s *search) clear() {
	for _, v := range s.queue {
		s.nodes[v].visited = false
	}
	s.root, s.queue, s.checked, s.scanned = none, s.queue[:0], 0, 0
}

func (s *search) begin(root int32) {
	s.clear()
	s.root = root
	s.visit(root, none, none)
}

func (s *search) has(v int32) bool { return s.nodes[v].visited }

func (s *search) visit(v, arc, parent int32) {
	s.nodes[v], s.queue = searchNode{arc, parent, true}, append(s.queue, v)
}

// augment goes on with a search until the root's deficit is gone or a path is
// full, which ends the search. It reports false when no surplus is within reach
// of the first limit nodes.
func (f *Flow) augment(s *search, limit int) bool {
	for ; ; s.scanned++ {
		for ; s.checked < len(s.queue); s.checked++ {
			if v := s.queue[s.checked]; f.balance[v] > 0 && f.deliver(s, v) {
				s.root = none
				return true
			}
		}
		if s.scanned == min(len(s.queue), limit) {
			return false
		}
		v := s.queue[s.scanned]
		arcs := f.arcs.At(v)
		f.work += int64(8 + 4*len(arcs))
		for _, arc := range arcs {
			if f.residual[arc.id] > 0 && !s.has(arc.tail) {
				s.visit(arc.tail, arc.id, v)
			}
		}
	}
}

// deliver sends the surplus of a node to the root, and reports whether
// anything but that surplus set the limit.
func (f *Flow) deliver(s *search, from int32) (limited bool) {
	room := -f.balance[s.root]
	for v := from; v != s.root; v = s.nodes[v].parent {
		room = min(room, f.residual[s.nodes[v].arc])
		f.work += 8
	}
	x := min(room, f.balance[from])
	for v := from; v != s.root; v = s.nodes[v].parent {
		f.send(s.nodes[v].arc, x)
	}
	f.credit(from, -x)
	f.credit(s.root, x)
	f.work += 20
	return x == room
}

// wave moves all the deficits at once towards the nearest surplus, as far as the
// arcs of one breadth-first forest allow.
func (f *Flow) wave() {
	s := &f.main
	s.clear()
	for v, balance := range f.balance {
		if balance > 0 {
			s.visit(int32(v), none, none)
		}
	}
	for ; s.scanned < len(s.queue); s.scanned++ {
		v := s.queue[s.scanned]
		for _, arc := range f.arcs.At(v) {
			if f.residual[arc.id^1] > 0 && !s.has(arc.tail) {
				s.visit(arc.tail, arc.id^1, v)
			}
		}
	}
	for _, v := range slices.Backward(s.queue) {
		if n := s.nodes[v]; n.arc != none && f.balance[v] < 0 {
			x := min(-f.balance[v], f.residual[n.arc])
			f.send(n.arc, x)
			f.credit(v, x)
			f.credit(n.parent, -x)
		}
	}
	f.work += int64(5 * len(f.state))
}

// Slack reports whether it can prove, by a short search, that amount a enters
// no violated cut, so that raising it cannot help.
//
// A set of nodes is short by at most the sum Δ of all deficits, less its
// surplus and the residual capacity into it. So no violated cut holds the head
// of an arc without its tail when Δ more can flow to the head, from the tail
// or from any surplus. That is so whenever the total demand can flow between the
// ends, which is the test of Botev, L'Ecuyer and Tuffin.
func (f *Flow) Slack(a int32) bool {
	amount := &f.Amounts[a]
	return f.canReceive(amount.To, amount.From) && (!amount.TwoWay || f.canReceive(amount.From, amount.To))
}

func (f *Flow) canReceive(head, tail int32) bool {
	const nodesSearched = 32
	s, need := &f.trial, f.deficit
	f.Mark()
	defer f.restore()
	// These balances are put back, so the list of deficits need not know.
	f.add(&f.balance[head], -need-min(f.balance[head], 0))
	if tail != Outside {
		f.add(&f.balance[tail], need-f.balance[tail])
	}
	for f.balance[head] < 0 {
		if s.begin(head); !f.augment(s, nodesSearched) {
			return false
		}
	}
	return true
}

// Outward calls visit with each link at v, its other end, and how much more it
// can carry there.
func (f *Flow) Outward(v int32, visit func(a, head int32, residual int64)) {
	arcs := f.arcs.At(v)
	f.work += int64(6 * len(arcs))
	for _, arc := range arcs {
		visit(arc.id>>1, arc.tail, f.residual[arc.id^1])
	}
}

// FromOutside returns the supplies and demands of v.
func (f *Flow) FromOutside(v int32) []int32 { return f.outside.At(v) }

// Residual returns how much more link a can carry to its end v.
func (f *Flow) Residual(a, v int32) int64 {
	if v == f.Amounts[a].To {
		return f.residual[2*a]
	}
	return f.residual[2*a+1]
}
