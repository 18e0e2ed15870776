package pathsets

import "github.com/netrel/netrel/core/internal/graph"

// search tells whether a list of failed elements disconnects the terminals. It
// searches from all of them at once, so it ends early when one side is small.
type search struct {
	*graph.Model
	arcs graph.Adjacency
	// down and seen hold the number of the last search in which a link or node
	// was down, and in which a node was reached.
	down, seen []uint64
	number     uint64
	// origin is the terminal that reached each node, and waiting counts the
	// queued nodes of each set of terminals that have met.
	origin, waiting, queue []int32
	met                    graph.UnionFind
	work                   int64
}

func newSearch(m *graph.Model) *search {
	return &search{
		Model: m, arcs: m.Adjacency(), down: make([]uint64, m.Links()+m.Nodes), seen: make([]uint64, m.Nodes),
		origin: make([]int32, m.Nodes), waiting: make([]int32, len(m.Terminals)), queue: make([]int32, 0, m.Nodes),
		met: graph.NewUnionFind(len(m.Terminals)),
	}
}

// eachDown calls visit with the links and nodes that the elements take down.
func eachDown(m *graph.Model, failed []int32, visit func(member int32)) {
	for _, e := range failed {
		if e < m.GroupElement(0) {
			visit(e)
			continue
		}
		group := &m.Groups[e-m.GroupElement(0)]
		for _, l := range group.Links {
			visit(l)
		}
		for _, v := range group.Nodes {
			visit(m.NodeElement(v))
		}
	}
}

func (s *search) disconnected(failed []int32) bool {
	s.number++
	eachDown(s.Model, failed, func(member int32) { s.down[member], s.work = s.number, s.work+2 })
	s.met.Reset()
	s.queue = append(s.queue[:0], s.Terminals...)
	for i, t := range s.Terminals {
		if s.down[s.NodeElement(t)] == s.number {
			return true
		}
		s.seen[t], s.origin[t], s.waiting[i] = s.number, int32(i), 1
	}
	for i, pieces := 0, len(s.Terminals); ; i++ {
		v := s.queue[i]
		own, arcs := s.met.Find(s.origin[v]), s.arcs.At(v)
		s.work += 6 + 3*int64(len(arcs))
		for _, a := range arcs {
			switch w := a.Head; {
			case s.down[a.Link] == s.number:
			case s.seen[w] != s.number:
				if s.down[s.NodeElement(w)] != s.number {
					s.seen[w], s.origin[w], s.queue = s.number, own, append(s.queue, w)
					s.waiting[own]++
				}
			case s.origin[w] != own && s.met.Find(s.origin[w]) != own:
				if pieces--; pieces == 1 {
					return false
				}
				other := s.met.Find(s.origin[w])
				both := s.waiting[own] + s.waiting[other]
				s.met.Union(own, other)
				own = s.met.Find(own)
				s.waiting[own] = both
			}
		}
		if s.waiting[own]--; s.waiting[own] == 0 {
			return true
		}
	}
}
