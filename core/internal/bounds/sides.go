package bounds

import (
	"slices"

	"github.com/netrel/netrel/core/internal/reduce"
)

// A side is a set of nodes known to be up and connected, or free of both.
type side uint8

const (
	free side = iota
	source
	sink
)

// sides is a two-terminal network under conditioning that can be undone: nodes
// join the source or the sink, and probabilities change.
//
// A neighbour of a side is a node outside it that has links to it. It is
// connected when it works and so does one of those links, and cut off otherwise.
type sides struct {
	*part
	q        []float64
	side     []side
	boundary [3]boundary
	changes  []change

	// around and links are room for cutAround.
	around cut
	links  []int32
}

// boundary lists the neighbours of a side.
type boundary struct {
	// neighbours may hold nodes that have since joined the side.
	neighbours []int32
	// first and next chain the links of each neighbour, down to none.
	first, next []int32
	// volume is the sum of the degrees of the side's nodes.
	volume int
}

const none = -1

type change struct {
	element int32
	was     float64
}

func newSides(p *part) sides {
	s := sides{part: p, q: slices.Clone(p.Q), side: make([]side, p.Nodes)}
	for _, of := range []side{source, sink} {
		s.boundary[of] = boundary{first: slices.Repeat([]int32{none}, p.Nodes), next: make([]int32, p.Links())}
	}
	return s
}

func (s *sides) set(element int32, q float64) {
	s.changes = append(s.changes, change{element, s.q[element]})
	s.q[element] = q
}

// restore undoes all but the first kept changes of probability.
func (s *sides) restore(kept int) {
	for _, c := range slices.Backward(s.changes[kept:]) {
		s.q[c.element] = c.was
	}
	s.changes = s.changes[:kept]
}

func (s *sides) join(v int32, to side) {
	b, arcs := &s.boundary[to], s.arcs.At(v)
	s.side[v] = to
	for _, a := range arcs {
		if s.side[a.Head] == to {
			continue
		}
		if b.first[a.Head] == none {
			b.neighbours = append(b.neighbours, a.Head)
		}
		b.first[a.Head], b.next[a.Link] = a.Link, b.first[a.Head]
	}
	b.volume += len(arcs)
	s.spend(20 + 5*len(arcs))
}

// leave undoes the last join to v's side.
func (s *sides) leave(v int32) {
	b, arcs := &s.boundary[s.side[v]], s.arcs.At(v)
	for _, a := range slices.Backward(arcs) {
		if b.first[a.Head] != a.Link {
			continue
		}
		if b.first[a.Head] = b.next[a.Link]; b.first[a.Head] == none {
			b.neighbours = b.neighbours[:len(b.neighbours)-1]
		}
	}
	b.volume -= len(arcs)
	s.side[v] = free
}

// neighbour returns the probabilities, groups aside, that all the links between
// a side and node v fail, and that v does. A node of the side counts as cut off.
func (s *sides) neighbour(of side, v int32) (links, node float64) {
	if s.side[v] == of {
		return 1, 0
	}
	if s.side[v] == free {
		node = s.q[s.NodeElement(v)]
	}
	links = 1
	for b, l := &s.boundary[of], s.boundary[of].first[v]; l != none; l = b.next[l] {
		links *= s.q[l]
	}
	return links, node
}

// cutOff conditions on a neighbour being cut off. Its links are then as good as
// down, and the node is down with the probability that Bayes' rule gives.
func (s *sides) cutOff(of side, v int32, node, closed float64) {
	for b, l := &s.boundary[of], s.boundary[of].first[v]; l != none; l = b.next[l] {
		s.set(l, 1)
	}
	if node > 0 {
		s.set(s.NodeElement(v), min(1, node/closed))
	}
}

// sinkIsSmall is false for the sink of a late term, which is dear to scan and
// all but never isolated.
func (s *sides) sinkIsSmall() bool { return s.boundary[sink].volume <= 4*s.boundary[source].volume+32 }

// isolation returns the probability, groups aside, that every neighbour is cut off.
func (s *sides) isolation(of side) float64 {
	all := 1.0
	for _, v := range s.boundary[of].neighbours {
		all *= reduce.Either(s.neighbour(of, v))
	}
	s.spend(6 * s.boundary[of].volume)
	return all
}

// decide conditions on a group's element having failed or not.
func (s *sides) decide(element int32, failed bool) {
	s.set(element, 0)
	if !failed {
		return
	}
	group := s.Groups[element-s.GroupElement(0)]
	for _, l := range group.Links {
		s.set(l, 1)
	}
	for _, v := range group.Nodes {
		s.set(s.NodeElement(v), 1)
	}
	s.spend(5 * (len(group.Links) + len(group.Nodes)))
}

// undecided returns a group of a link or node that may still fail, or none.
func (s *sides) undecided(member int32) int32 {
	for _, g := range s.groupsOf(member) {
		if s.q[g] > 0 {
			return g
		}
	}
	return none
}

// groupAtNeighbours returns an undecided group that bears on a neighbour, or none.
func (s *sides) groupAtNeighbours(of side) int32 {
	if len(s.Groups) == 0 {
		return none
	}
	b := &s.boundary[of]
	for _, v := range b.neighbours {
		if reduce.Either(s.neighbour(of, v)) == 1 {
			continue
		}
		g := s.undecided(s.NodeElement(v))
		for l := b.first[v]; l != none && g == none; l = b.next[l] {
			if s.q[l] < 1 {
				g = s.undecided(l)
			}
		}
		if g != none {
			return g
		}
	}
	return none
}

// cutAround returns the cut that isolates a side, given that some groups have
// failed. It is good until the next call.
func (s *sides) cutAround(of side, groups []int32) *cut {
	b := &s.boundary[of]
	down := func(member int32) bool {
		return slices.ContainsFunc(s.groupsOf(member), func(g int32) bool { return slices.Contains(groups, g) })
	}
	s.around.reset()
	s.around.elements = append(s.around.elements, groups...)
	for _, v := range b.neighbours {
		if s.side[v] == of || down(s.NodeElement(v)) {
			continue
		}
		s.links = s.links[:0]
		for l := b.first[v]; l != none; l = b.next[l] {
			if !down(l) {
				s.links = append(s.links, l)
			}
		}
		s.around.block(s.links, s.NodeElement(v), s.Q)
	}
	s.spend(50 + 15*b.volume)
	return &s.around
}
