// Package order finds an order of the links that keeps the frontier of a sweep
// narrow, from the shape of the network alone.
//
// The nodes are ordered by beam search, and a link is swept as soon as both its
// ends are in.
package order

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// Limits say which orders are of use, and what a search may spend.
type Limits struct {
	// Nodes is the most that the frontier can hold.
	Nodes int
	// States is the most that the sweep may keep.
	States int
	// Work is for the search and the sweep together.
	Work int64
	// Overhead is how many times the work of a plain sweep the caller will spend on
	// top of it, which makes a longer search worth while.
	Overhead float64
	// Search is the most for the search to spend on better orders, if not 0.
	Search int64
}

// Order is the outcome of a search.
type Order struct {
	// Links is nil if no order was found that might keep within the limits.
	Links []int32
	// Work is what the search took.
	Work int64
}

// tolerance is by how much a sweep may turn out smaller than its width suggests. An
// order is given up only when it would pass a limit even so.
const tolerance = 4

// Find orders the links of a connected network that has no loops. It widens
// the beam for as long as the search costs less than the sweep it may shorten.
// CanFail marks the nodes that the sweep will let fail.
func Find(ctx context.Context, m *graph.Model, canFail []bool, limits Limits) (Order, error) {
	s := newSearch(ctx, m, canFail, limits)
	// A beam that fails by more than this many nodes is not worth widening.
	slack := []int{9, 5, 3, 2, 1, 0}
	best := ordering{cost: math.Inf(1)}
	worth := func() float64 { return best.cost * (1 + limits.Overhead) / 2 }
	for round := 0; round < len(slack) && s.err == nil; round++ {
		before := s.work
		found := false
		for _, start := range s.starts(best.nodes, round) {
			r := s.run(start, 1<<(2*round), slack[round])
			found = found || r.nodes != nil
			if r.cost < best.cost {
				best = r
			}
			if float64(s.work) > worth() {
				break
			}
		}
		next := 4 * (s.work - before)
		if !found && best.excess > 0 || best.nodes == nil || best.excess > slack[round] ||
			float64(s.work+next) > min(worth(), float64(limits.Work)/2, cmp.Or(float64(limits.Search), longestSearch)) {
			break
		}
	}
	if best.nodes == nil || best.excess > 0 || best.cost/tolerance > float64(limits.Work-s.work) {
		return Order{Work: s.work}, s.err
	}
	return Order{Links: linksInOrder(m, s.adjacency, best.nodes), Work: s.work}, s.err
}

// longestSearch caps the work of a search, however costly the sweep.
const longestSearch = 4e8

// starts returns the first nodes to try: either end of the best order so far,
// or of the network, and others spread over it.
func (s *search) starts(best []int32, round int) (starts [][]int32) {
	if best == nil {
		best = s.byDistance
	}
	firsts := []int32{best[len(best)-1], best[0]}
	for i := range 2 {
		// Multiples of the golden ratio are evenly spread.
		_, place := math.Modf(float64(2*round+i+1) * math.Phi)
		if v := s.byDistance[int(place*float64(len(s.byDistance)))]; !slices.Contains(firsts, v) {
			firsts = append(firsts, v)
		}
	}
	if len(s.hubs) > 0 {
		// A hub looks like a bad move at any one time, yet is best held open
		// throughout.
		starts = append(starts, append(slices.Clone(s.hubs), s.periphery))
	}
	for _, v := range firsts {
		starts = append(starts, []int32{v})
	}
	return starts
}

// linksInOrder sweeps at each node its links to the nodes before it, and first
// those that let such a node leave the frontier.
func linksInOrder(m *graph.Model, adjacency graph.Adjacency, nodes []int32) []int32 {
	place, last := make([]int32, m.Nodes), make([]int32, m.Nodes)
	for i, v := range nodes {
		place[v] = int32(i)
		for _, arc := range adjacency.At(v) {
			last[arc.Head] = int32(i)
		}
	}
	links := make([]int32, 0, m.Links())
	var back []graph.Arc
	for _, v := range nodes {
		back = back[:0]
		for _, arc := range adjacency.At(v) {
			if place[arc.Head] < place[v] {
				back = append(back, arc)
			}
		}
		slices.SortStableFunc(back, func(a, b graph.Arc) int {
			if d := last[a.Head] - last[b.Head]; d != 0 {
				return int(d)
			}
			return int(place[a.Head] - place[b.Head])
		})
		for _, arc := range back {
			links = append(links, arc.Link)
		}
	}
	return links
}
