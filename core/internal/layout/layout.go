// Package layout gives coordinates to nodes. The same network always gets the
// same drawing, in time about linear in its size.
package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/network"
)

// Unit is the length of a typical link on the page.
const Unit = 90

// goldenAngle spreads any number of nodes evenly around a point.
const goldenAngle = 2.399963229728653

type point struct{ x, y float64 }

// Arrange gives every node new coordinates.
func Arrange(n *network.Network) {
	for i := range n.Nodes {
		n.Nodes[i].X, n.Nodes[i].Y = nil, nil
	}
	complete(n)
}

// Complete gives coordinates to the nodes that lack them, and moves no other.
// They go near their neighbours; parts with no placed node go below the rest.
// If no node has any, longitudes and latitudes come first.
func Complete(n *network.Network) {
	if !slices.ContainsFunc(n.Nodes, func(v network.Node) bool { return v.X != nil && v.Y != nil }) {
		Geographic(n)
	}
	complete(n)
}

func complete(n *network.Network) {
	at := make([]point, len(n.Nodes))
	var placed []int32
	for i, v := range n.Nodes {
		if v.X != nil && v.Y != nil {
			at[i] = point{*v.X / Unit, *v.Y / Unit}
			placed = append(placed, int32(i))
		}
	}
	if len(placed) == len(at) {
		return
	}
	links := adjacency(n)
	distance, reached := links.Distances(placed...)
	attach(links, at, distance, reached)

	var origin point
	if len(reached) > 0 {
		low, high := extent(at, reached)
		origin = point{low.x, high.y + 1}
	}
	parts := components(links, distance)
	local := make([]int32, len(at))
	for _, nodes := range parts {
		for i, p := range draw(induced(links, nodes, local), len(nodes), len(at)) {
			at[nodes[i]] = p
		}
	}
	pack(at, parts, origin)

	for i, p := range at {
		if distance[i] != 0 {
			n.Nodes[i].X, n.Nodes[i].Y = new(math.Round(p.x*Unit)+0), new(math.Round(p.y*Unit)+0)
		}
	}
}

// adjacency leaves out links with an unknown end, which a draft may have.
func adjacency(n *network.Network) graph.Adjacency {
	index := make(map[string]int32, len(n.Nodes))
	for i, v := range n.Nodes {
		index[v.ID] = int32(i)
	}
	m := graph.Model{Nodes: len(n.Nodes)}
	for _, l := range n.Links {
		a, knownA := index[l.From]
		b, knownB := index[l.To]
		if knownA && knownB {
			m.From, m.To = append(m.From, a), append(m.To, b)
		}
	}
	return m.Adjacency()
}

// components lists the connected parts among the nodes of negative distance.
func components(links graph.Adjacency, distance []int32) (parts [][]int32) {
	seen := make([]bool, len(distance))
	for first, d := range distance {
		if d >= 0 || seen[first] {
			continue
		}
		seen[first] = true
		nodes := []int32{int32(first)}
		for i := 0; i < len(nodes); i++ {
			for _, arc := range links.At(nodes[i]) {
				if !seen[arc.Head] {
					seen[arc.Head] = true
					nodes = append(nodes, arc.Head)
				}
			}
		}
		parts = append(parts, nodes)
	}
	return parts
}

// induced returns one part, numbered by position in nodes and without parallel
// links. It uses local as scratch space.
func induced(links graph.Adjacency, nodes, local []int32) graph.Adjacency {
	for i, v := range nodes {
		local[v] = int32(i)
	}
	m := graph.Model{Nodes: len(nodes)}
	joined := make([]int32, len(nodes))
	for _, v := range nodes {
		for _, arc := range links.At(v) {
			if a, b := local[v], local[arc.Head]; a < b && joined[b] != a+1 {
				joined[b] = a + 1
				m.From, m.To = append(m.From, a), append(m.To, b)
			}
		}
	}
	return m.Adjacency()
}

func extent(at []point, nodes []int32) (low, high point) {
	low, high = at[nodes[0]], at[nodes[0]]
	for _, v := range nodes {
		p := at[v]
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	return low, high
}

// pack moves the parts onto shelves from origin, largest first, to fill a
// rectangle about as wide as a screen is for its height.
func pack(at []point, parts [][]int32, origin point) {
	const gap, aspect = 1, 1.6
	slices.SortStableFunc(parts, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	var area, width float64
	for _, nodes := range parts {
		low, high := extent(at, nodes)
		area += (high.x - low.x + gap) * (high.y - low.y + gap)
		width = max(width, high.x-low.x)
	}
	width = max(width, math.Sqrt(aspect*area))
	var x, y, shelf float64
	for _, nodes := range parts {
		low, high := extent(at, nodes)
		if x > 0 && x+high.x-low.x > width {
			x, y, shelf = 0, y+shelf+gap, 0
		}
		for _, v := range nodes {
			at[v] = point{at[v].x - low.x + origin.x + x, at[v].y - low.y + origin.y + y}
		}
		x, shelf = x+high.x-low.x+gap, max(shelf, high.y-low.y)
	}
}
