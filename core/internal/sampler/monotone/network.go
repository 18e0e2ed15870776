package monotone

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// network is a model as a monotone system, in which every shock is just the set
// of links that it takes down: a failed node is one with no working link.
//
// What is certain is settled first. Links that never work are deleted, two-way
// links that never fail are contracted, and an element left with no link to
// take down, such as a loop, is not a component.
type network struct {
	components Components
	// shape has the nodes, links and terminals that remain.
	shape     graph.Model
	adjacency graph.Adjacency
	// links lists what each component takes down, and shocks the components
	// that take down each link, groups and nodes before the link itself.
	links, shocks graph.Lists[int32]
	// oneToOne is set when link l has the one shock l, and that no other link. The
	// lists can then go unread, which on a large network saves most cache misses.
	oneToOne bool
	work     int64
}

func (n *network) Components() *Components { return &n.components }

func (n *network) Work() int64 { return n.work }

func newNetwork(m *graph.Model) network {
	holders := m.Holders()
	// shocksOn lists the elements that take down link l, last first. It reports
	// whether one of them always fails.
	var elements []int32
	shocksOn := func(l int32) (lost bool) {
		elements = elements[:0]
		for _, member := range [3]int32{m.NodeElement(m.From[l]), m.NodeElement(m.To[l]), l} {
			elements = append(elements, member)
			for _, g := range holders.Of(member) {
				elements = append(elements, m.GroupElement(g))
			}
		}
		lost = slices.ContainsFunc(elements, func(e int32) bool { return m.Q[e] == 1 })
		elements = slices.DeleteFunc(elements, func(e int32) bool { return m.Q[e] == 0 })
		slices.Sort(elements)
		elements = slices.Compact(elements)
		slices.Reverse(elements)
		return lost
	}
	perfect, lost := graph.NewUnionFind(m.Nodes), make([]bool, m.Links())
	for l := range int32(m.Links()) {
		if lost[l] = shocksOn(l); len(elements) == 0 && !m.OneWay(l) {
			perfect.Union(m.From[l], m.To[l])
		}
	}
	var n network
	kept := n.contract(m, perfect, lost)
	n.shocks = graph.NewLists(len(kept), func(add func(l, e int32)) {
		for i, l := range kept {
			shocksOn(l)
			for _, e := range elements {
				add(int32(i), e)
			}
		}
	})
	n.numberComponents(m)
	n.adjacency = n.shape.Adjacency()
	return n
}

// numberComponents turns the elements in n.shocks into components.
func (n *network) numberComponents(m *graph.Model) {
	links, used := int32(n.shape.Links()), make([]bool, len(m.Q))
	for l := range links {
		for _, e := range n.shocks.At(l) {
			used[e] = true
		}
	}
	n.components = newComponents(m, graph.Marked(used))
	component := make([]int32, len(m.Q))
	for c, e := range n.components.Element {
		component[e] = int32(c)
	}
	for l := range links {
		for i, e := range n.shocks.At(l) {
			n.shocks.At(l)[i] = component[e]
		}
	}
	n.oneToOne = len(n.components.Q) == int(links)
	for l := range links {
		n.oneToOne = n.oneToOne && slices.Equal(n.shocks.At(l), []int32{l})
	}
	n.links = graph.NewLists(len(n.components.Q), func(add func(c, l int32)) {
		for l := range links {
			for _, c := range n.shocks.At(l) {
				add(c, l)
			}
		}
	})
}

// contract makes the shape, with a node for each set of perfect, and returns
// the links that it keeps.
func (n *network) contract(m *graph.Model, perfect graph.UnionFind, lost []bool) (kept []int32) {
	numbers := slices.Repeat([]int32{-1}, m.Nodes)
	node := func(v int32) int32 {
		root := perfect.Find(v)
		if numbers[root] < 0 {
			numbers[root] = int32(n.shape.Nodes)
			n.shape.Nodes++
		}
		return numbers[root]
	}
	// The terminals come first, so a node is one when its number is small.
	for _, t := range m.Terminals {
		if v := node(t); int(v) == len(n.shape.Terminals) {
			n.shape.Terminals = append(n.shape.Terminals, v)
		}
	}
	for l := range m.From {
		if a, b := node(m.From[l]), node(m.To[l]); a != b && !lost[l] {
			kept = append(kept, int32(l))
			if m.Directed != nil {
				n.shape.Directed = append(n.shape.Directed, m.Directed[l])
			}
			n.shape.From, n.shape.To = append(n.shape.From, a), append(n.shape.To, b)
		}
	}
	return kept
}

func (n *network) isTerminal(v int32) bool { return int(v) < len(n.shape.Terminals) }
