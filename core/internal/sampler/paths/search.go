package paths

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// pollEvery is the work between two looks at the context.
const pollEvery = 1 << 19

// costFunc gives the cost of leaving a node by a link, +Inf where that is barred.
type costFunc func(link, from int32) float64

// searcher finds cheap paths and trees, and counts its work.
type searcher struct {
	ctx       context.Context
	m         *graph.Model
	adjacency graph.Adjacency
	// cost is −ln(1−q), so the cheapest path is the most reliable.
	cost []float64

	*graph.Dijkstra
	// origin is the source nearest to each node in the last search.
	origin []int32
	// crossings are the links between two origins' regions.
	crossings graph.Heap

	work, polled, budget int64
	err                  error
}

func newSearcher(ctx context.Context, m *graph.Model, budget int64) *searcher {
	s := &searcher{ctx: ctx, m: m, adjacency: m.Adjacency(), budget: budget, origin: make([]int32, m.Nodes)}
	s.Dijkstra = graph.NewDijkstra(s.adjacency)
	for _, q := range m.LinkQ() {
		s.cost = append(s.cost, -math.Log1p(-q))
	}
	return s
}

func (s *searcher) spend(work int) {
	if s.work += int64(work); s.work-s.polled > pollEvery && s.err == nil {
		s.polled, s.err = s.work, s.ctx.Err()
	}
}

func (s *searcher) exhausted() bool { return s.err != nil || s.work > s.budget }

// search finds shortest paths as far as the goal, which may be -1 for none.
func (s *searcher) search(sources []int32, goal int32, cost costFunc) {
	s.spend(s.m.Nodes)
	for v := range s.Search(sources, func(v int32, arc graph.Arc) float64 { return s.Distance[v] + cost(arc.Link, v) }) {
		if v == goal || s.err != nil {
			return
		}
		if s.origin[v] = v; s.Via[v] >= 0 {
			s.origin[v] = s.origin[s.m.Across(s.Via[v], v)]
		}
		s.spend(100 + 8*len(s.adjacency.At(v)))
	}
}

// join returns a cheap set of links that joins the terminals, or nil.
func (s *searcher) join(cost costFunc) []int32 {
	if len(s.m.Terminals) == 2 {
		return s.path(cost)
	}
	return s.tree(cost)
}

// path returns the cheapest path from the first terminal to the second, or nil.
func (s *searcher) path(cost costFunc) (links []int32) {
	v := s.m.Terminals[1]
	s.search(s.m.Terminals[:1], v, cost)
	for ; s.Via[v] >= 0; v = s.m.Across(s.Via[v], v) {
		links = append(links, s.Via[v])
	}
	slices.Reverse(links)
	return links
}

// tree returns a Steiner tree within twice the cheapest, or nil: a minimum
// spanning tree over the regions nearest each terminal.
func (s *searcher) tree(cost costFunc) (links []int32) {
	m := s.m
	s.search(m.Terminals, -1, cost)
	s.crossings = s.crossings[:0]
	for l, a := range m.From {
		b := m.To[l]
		if d := s.Distance[a] + cost(int32(l), a) + s.Distance[b]; s.origin[a] != s.origin[b] && !math.IsInf(d, 1) {
			s.crossings.Push(d, int32(l))
		}
		s.spend(30)
	}
	regions, apart := graph.NewUnionFind(m.Nodes), len(m.Terminals)
	for apart > 1 {
		if len(s.crossings) == 0 || s.err != nil {
			return nil
		}
		s.spend(150)
		_, l := s.crossings.Pop()
		if !regions.Union(s.origin[m.From[l]], s.origin[m.To[l]]) {
			continue
		}
		apart--
		links = append(links, l)
		for _, v := range [2]int32{m.From[l], m.To[l]} {
			for s.Via[v] >= 0 {
				back := s.Via[v]
				links, s.Via[v] = append(links, back), -1
				v = s.m.Across(back, v)
			}
		}
	}
	return links
}
