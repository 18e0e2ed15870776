package reduce

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// ReplacePairs returns a part with the same unreliability, in which the pieces
// that hold no terminal and meet the rest at only two nodes are single links.
// Solve is given each such piece with those two nodes as its terminals, and may
// decline it. Spend is told of work, and ends the search by returning false.
//
// A node with three paths that share no other node, to nodes known to lie in no
// such piece, lies in none either (Menger). The nodes are tried from the
// terminals outwards, so those paths are short.
func ReplacePairs(part *graph.Model, solve func(piece *graph.Model) (u float64, ok bool), spend func(work int) bool) *graph.Model {
	s := newPairSearch(part)
	_, order := part.Adjacency().Distances(part.Terminals...)
	for _, v := range order[len(part.Terminals):] {
		if s.removed[v] {
			continue
		}
		paths := 0
		for paths < 3 && s.augment(v) {
			paths++
		}
		s.settled[v] = paths != 2 || !s.replace(solve)
		for _, w := range s.onPaths {
			s.before[w] = none
		}
		s.onPaths = s.onPaths[:0]
		if !spend(s.work) {
			break
		}
		s.work = 0
	}
	n := load(s.Model)
	n.mergeParallels()
	return n.model()
}

// pairSearch finds node-disjoint paths by augmentation, in the graph that has
// an entrance 2v and an exit 2v+1 for each node v.
type pairSearch struct {
	*graph.Model
	holders graph.Holders
	arcs    [][]graph.Arc
	// The paths end at settled nodes. Those removed lay in a piece.
	settled, removed []bool
	// before is the previous node on the path through each, or none, and onPaths
	// lists the nodes that have had one.
	before, onPaths []int32
	// reached lists what the last search did, each marked with its number.
	reached, parent, mark []int32
	search                int32
	work                  int
}

func newPairSearch(part *graph.Model) *pairSearch {
	m, adjacency := *part, part.Adjacency()
	m.From, m.To, m.Q = slices.Clone(m.From), slices.Clone(m.To), slices.Clone(m.Q)
	s := &pairSearch{
		Model: &m, holders: m.Holders(), arcs: make([][]graph.Arc, m.Nodes), settled: m.IsTerminal(), removed: make([]bool, m.Nodes),
		before: slices.Repeat([]int32{none}, m.Nodes), parent: make([]int32, 2*m.Nodes), mark: make([]int32, 2*m.Nodes), work: int(Cost(part)),
	}
	for v := range s.arcs {
		s.arcs[v] = slices.Clip(adjacency.At(int32(v)))
	}
	return s
}

func (s *pairSearch) visit(at, from int32) {
	if s.mark[at] != s.search {
		s.mark[at], s.parent[at], s.reached = s.search, from, append(s.reached, at)
	}
}

// augment adds a path from v to a settled node, if there is room for one more.
func (s *pairSearch) augment(v int32) bool {
	s.search++
	s.reached, s.mark[2*v] = s.reached[:0], s.search
	s.visit(2*v+1, none)
	for i := 0; i < len(s.reached); i++ { //nolint:intrange // the list grows as it is read
		at := s.reached[i]
		switch w := at / 2; {
		case at%2 == 1:
			for _, a := range s.arcs[w] {
				if !s.removed[a.Head] {
					s.visit(2*a.Head, at)
				}
			}
			if s.work += 15 + 5*len(s.arcs[w]); s.before[w] != none {
				s.visit(2*w, at)
			}
		case s.before[w] != none:
			s.visit(2*s.before[w]+1, at)
		case !s.settled[w]:
			s.visit(at+1, at)
		default:
			s.reroute(at)
			return true
		}
	}
	return false
}

// reroute follows an augmenting path back from the entrance where it ends.
func (s *pairSearch) reroute(end int32) {
	for at := end; at != none; at = s.parent[s.parent[at]] {
		w, from := at/2, s.parent[at]/2
		if s.before[w], s.onPaths = from, append(s.onPaths, w); from == w {
			s.before[w] = none
		}
	}
}

// replace makes one link of the piece that the last search could not leave,
// unless that is most of the part, a group holds any of it, or it is not solved.
func (s *pairSearch) replace(solve func(piece *graph.Model) (float64, bool)) bool {
	var ends, inside []int32
	for _, at := range s.reached {
		if at%2 == 1 {
			inside = append(inside, at/2)
		} else if s.mark[at+1] != s.search {
			ends = append(ends, at/2)
		}
	}
	if 2*len(inside) > s.Nodes {
		return false
	}
	piece, links := s.piece(ends, inside)
	if piece == nil {
		return false
	}
	u, ok := solve(piece)
	if !ok || u == 0 || u == 1 { // which only rounding gives
		return false
	}
	for _, v := range inside {
		s.removed[v] = true
	}
	for _, l := range links {
		s.Q[l] = 1
	}
	l, a, b := links[0], ends[0], ends[1]
	s.From[l], s.To[l], s.Q[l] = a, b, u
	s.arcs[a], s.arcs[b] = append(s.arcs[a], graph.Arc{Link: l, Head: b}), append(s.arcs[b], graph.Arc{Link: l, Head: a})
	return true
}

// piece copies the links of the nodes inside, with two perfect ends as the
// terminals. It returns nil if a group holds any of that.
func (s *pairSearch) piece(ends, inside []int32) (piece *graph.Model, links []int32) {
	number := map[int32]int32{}
	for i, v := range slices.Concat(ends, inside) {
		number[v] = int32(i)
	}
	piece, nodeQ := &graph.Model{Nodes: len(number), Terminals: []int32{0, 1}}, []float64{0, 0}
	for _, v := range inside {
		if s.work += 200; len(s.holders.Of(s.NodeElement(v))) > 0 {
			return nil, nil
		}
		nodeQ = append(nodeQ, s.Q[s.NodeElement(v)])
		for _, a := range s.arcs[v] {
			if s.removed[a.Head] || number[a.Head] > number[v] {
				continue
			}
			if len(s.holders.Of(a.Link)) > 0 {
				return nil, nil
			}
			links, piece.Q = append(links, a.Link), append(piece.Q, s.Q[a.Link])
			piece.From, piece.To = append(piece.From, number[v]), append(piece.To, number[a.Head])
		}
	}
	piece.Q = append(piece.Q, nodeQ...)
	return piece, links
}
