package exact

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// chains is a network in which each path through nodes of degree 2 is one link.
// The search for an order does far better on that, as a chain offers it many
// moves that make no difference.
type chains struct {
	*graph.Model
	// links lists those of each chain, from its From to its To.
	links [][]int32
}

// contractChains takes a connected network with no loops and no groups.
func contractChains(m *graph.Model) chains {
	c, adjacency := chains{Model: &graph.Model{}}, m.Adjacency()
	number, used := slices.Repeat([]int32{-1}, m.Nodes), make([]bool, m.Links())
	var kept []int32
	keep := func(v int32) { number[v], kept = int32(len(kept)), append(kept, v) }
	for v := range int32(m.Nodes) {
		if len(adjacency.At(v)) != 2 {
			keep(v)
		}
	}
	if kept == nil {
		keep(0)
	}
	for i := 0; i < len(kept); i++ { //nolint:intrange // kept grows on the way
		for _, arc := range adjacency.At(kept[i]) {
			if used[arc.Link] {
				continue
			}
			links, v := []int32{arc.Link}, arc.Head
			for number[v] < 0 {
				onward := adjacency.At(v)[0]
				if onward.Link == links[len(links)-1] {
					onward = adjacency.At(v)[1]
				}
				if onward.Head == kept[i] { // a loop needs a node of its own
					keep(v)
					break
				}
				links, v = append(links, onward.Link), onward.Head
			}
			for _, l := range links {
				used[l] = true
			}
			c.From, c.To, c.links = append(c.From, int32(i)), append(c.To, number[v]), append(c.links, links)
		}
	}
	c.Nodes, c.Q = len(kept), make([]float64, len(c.links))
	for _, v := range kept {
		c.Q = append(c.Q, m.NodeQ()[v])
	}
	return c
}

// expand turns an order of the chains into one of their links. A chain starts from
// an end that is on the frontier, and if it can from one that then leaves it.
func (c chains) expand(order []int32) (links []int32) {
	adjacency, swept := c.Adjacency(), make([]int, c.Nodes)
	preference := func(v int32) int {
		if swept[v] > 0 && swept[v] == len(adjacency.At(v))-1 {
			return 2
		}
		return min(swept[v], 1)
	}
	for _, chain := range order {
		a, b, start := c.From[chain], c.To[chain], len(links)
		if links = append(links, c.links[chain]...); preference(b) > preference(a) {
			slices.Reverse(links[start:])
		}
		swept[a]++
		swept[b]++
	}
	return links
}
