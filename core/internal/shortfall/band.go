package shortfall

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// band is a growing set of nodes around routes from the supplies to the demands.
// Deleting the other nodes can only make failure likelier, and making them
// perfect only less likely.
type band struct {
	*problem
	spent  *meter
	member []bool
	// routes counts the trees of routes that have used each arc.
	routes []int
}

func newBand(p *problem, spent *meter) *band {
	b := &band{problem: p, spent: spent, member: make([]bool, len(p.nodes)), routes: make([]int, len(p.arcs))}
	b.route()
	return b
}

// grow adds the neighbours of the band, and then more routes. It reports whether
// any node is left out, unless the context has ended.
func (b *band) grow() bool {
	was := slices.Clone(b.member)
	for _, a := range b.arcs {
		if a.tail != source && (was[a.tail] || was[a.head]) {
			b.member[a.tail], b.member[a.head] = true, true
		}
	}
	b.route()
	return b.spent.err == nil && !slices.Equal(was, b.member) && slices.Contains(b.member, false)
}

// route joins each demand to its nearest supply, and then each supply to its
// nearest demand. Routes avoid the arcs of earlier ones, and keep to the band
// where they can: so they leave it at its bottlenecks.
func (b *band) route() {
	used := make([]bool, len(b.arcs))
	for _, backwards := range []bool{false, true} {
		if b.spent.cancelled(len(b.arcs)) {
			return
		}
		via := b.shortestPaths(backwards, used)
		done := make([]bool, len(b.nodes))
		for _, v := range b.ends(!backwards) {
			for b.member[v] = true; !done[v] && via[v] >= 0; b.member[v] = true {
				done[v], used[via[v]] = true, true
				v, _ = b.arcs[via[v]].follow(v, !backwards)
			}
		}
	}
	for i, is := range used {
		if is {
			b.routes[i]++
		}
	}
}

// shortestPaths is Dijkstra's search from the supplies, or backwards from the
// demands. It returns the arc that leads to each node, or -1. Arcs marked as
// taken cost half.
func (b *band) shortestPaths(backwards bool, taken []bool) (via []int32) {
	s := graph.NewDijkstra(graph.Adjacency(graph.NewLists(len(b.nodes), func(add func(int32, graph.Arc)) {
		for i, a := range b.arcs {
			for _, v := range [2]int32{a.head, a.tail} {
				if w, ok := a.follow(v, backwards); ok {
					add(v, graph.Arc{Link: int32(i), Head: w})
				}
			}
		}
	})))
	for range s.Search(b.ends(backwards), func(v int32, arc graph.Arc) float64 {
		length := 1 + float64(b.routes[arc.Link]*len(b.nodes))
		if !b.member[arc.Head] {
			length += 2
		}
		if taken[arc.Link] {
			length /= 2
		}
		return s.Distance[v] + length
	}) {
	}
	return s.Via
}

// pessimistic returns the band alone.
func (b *band) pessimistic() *problem { return b.restricted(b.member).reduced(b.spent) }

// optimistic returns the problem with all outside the band made perfect.
func (b *band) optimistic() *problem {
	r := &problem{nodes: slices.Clone(b.nodes), arcs: make([]arc, 0, len(b.arcs)), groupQ: b.groupQ}
	for v, is := range b.member {
		if !is {
			r.nodes[v] = node{}
		}
	}
	for _, a := range b.arcs {
		if b.member[a.head] || a.tail != source && b.member[a.tail] {
			r.add(a)
		} else {
			r.add(arc{tail: a.tail, head: a.head, twoWay: true, amount: unlimited})
		}
	}
	return r.reduced(b.spent)
}

// suppliedBeyond merges all but some nodes with the source.
func (p *problem) suppliedBeyond(nodes []int32, spent *meter) *problem {
	into := slices.Repeat([]int32{source}, len(p.nodes))
	for _, v := range nodes {
		into[v] = v
	}
	return p.renumbered(into).reduced(spent)
}
