package flow

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// NewCut returns the most probable cut of m with nothing drawn yet. Loops, and
// links and nodes with a q of 1, are settled already, as are the links with a
// q of 0 that no node or group can take down.
//
// Terminals count as perfect and groups as working. To fail a group, fix its
// members as failed before anything is fixed as working.
func NewCut(m *graph.Model) *Cut {
	c := &Cut{links: int32(m.Links()), directed: m.Directed, twin: slices.Repeat([]int32{none}, m.Links()+m.Nodes)}
	canFail := canFail(m)
	c.build(m, canFail)
	c.rank(m)
	for e, q := range m.Q[:len(c.twin)] {
		if q == 1 || q == 0 && !canFail[e] && c.twin[e] == none {
			c.Fix(int32(e), q == 1)
		}
	}
	c.recompute()
	c.start.copyGraph(&c.residual)
	c.start.copyFlows(&c.flows)
	return c
}

// canFail marks the links and nodes that can fail alone or with a group,
// terminals aside.
func canFail(m *graph.Model) []bool {
	is := make([]bool, m.Links()+m.Nodes)
	for e := range is {
		is[e] = m.Q[e] > 0
	}
	for g, group := range m.Groups {
		if m.GroupQ()[g] == 0 {
			continue
		}
		for _, l := range group.Links {
			is[l] = true
		}
		for _, v := range group.Nodes {
			is[m.NodeElement(v)] = true
		}
	}
	for _, t := range m.Terminals {
		is[m.NodeElement(t)] = false
	}
	return is
}

// build builds the graph, in which edge e stands for element e. A node that can
// fail is split into an entry and an exit, with a one-way edge between them.
// A link at such a node becomes two one-way edges, each from an exit to an
// entry; the second is its twin. A one-way link is laid backwards, since the
// commodities flow towards the source.
func (c *Cut) build(m *graph.Model, canFail []bool) {
	vertices, edges := int32(m.Nodes), c.links
	exit := make([]int32, m.Nodes)
	for v := range int32(m.Nodes) {
		exit[v] = v
		if canFail[m.NodeElement(v)] {
			exit[v], edges = vertices, int32(len(c.twin))
			vertices++
		}
	}
	for l, a := range m.From {
		if b := m.To[l]; a != b && !m.OneWay(int32(l)) && (exit[a] != a || exit[b] != b) {
			c.twin[l] = edges
			edges++
		}
	}
	c.arcs = slices.Repeat([]arc{{head: none, edgeFlows: none}}, int(2*edges))
	c.vertices = slices.Repeat([]vertex{{first: none, rank: noRank}}, int(vertices))
	c.visits = make([]visit, vertices)
	c.queues = [2][]int32{make([]int32, vertices), make([]int32, vertices)}
	for l := range c.links {
		a, b, room := m.From[l], m.To[l], capacity(m.Q[l])
		if twin := c.twin[l]; twin != none {
			c.add(l, exit[a], b, room, 0)
			c.add(twin, a, exit[b], 0, room)
		} else if a != b && m.OneWay(l) {
			c.add(l, exit[b], a, room, 0)
		} else if a != b {
			c.add(l, a, b, room, room)
		}
	}
	for v := range int32(m.Nodes) {
		if e := m.NodeElement(v); exit[v] != v {
			c.add(e, v, exit[v], capacity(m.Q[e]), 0)
		}
	}
}

// Ranked returns the terminals in a random order, the same every time. The flow
// from the kth to those before it then stays within about 1/k of the network,
// whatever order the user listed them in.
func Ranked(terminals []int32) []int32 {
	ranked, r := slices.Clone(terminals), stats.NewStream(0, 0)
	for i := range ranked {
		j := r.Below(i + 1)
		ranked[i], ranked[j] = ranked[j], ranked[i]
	}
	return ranked
}

func (c *Cut) rank(m *graph.Model) {
	terminals := Ranked(m.Terminals)
	if m.Criterion == graph.Reached {
		source := slices.Index(terminals, m.Terminals[0])
		terminals[0], terminals[source] = terminals[source], terminals[0]
	}
	c.commodities = make([]commodity, len(terminals))
	for k, t := range terminals {
		c.commodities[k].source, c.vertices[t].rank = t, int32(k)
	}
	c.argmin, c.stale = int32(len(terminals)-1), true
}
