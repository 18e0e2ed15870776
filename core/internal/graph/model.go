// Package graph holds a network as flat arrays, and the graph algorithms that
// the estimators share.
package graph

import (
	"cmp"
	"context"
	"slices"

	"github.com/netrel/netrel/core/network"
)

// Model is a network compiled for computing. It is plain data, read-only once
// built, and keeps the numbering of the network it came from, loops and links
// with a q of 0 or 1 included.
//
// Whatever can fail by itself is an element, an independent shock. Elements
// are numbered links first, then nodes, then groups, then the levels of a
// [Flow]. A link is down when its own element has failed, or that of an end, or
// that of a group that holds it or an end.
type Model struct {
	Criterion Criterion `json:"criterion,omitempty"`

	Nodes int `json:"nodes"`
	// From and To are the ends of each link.
	From []int32 `json:"from"`
	To   []int32 `json:"to"`
	// Directed marks the links that lead only from From to To. It is nil when
	// there are none, as under [Connected].
	Directed []bool `json:"directed,omitempty"`
	// Q is the failure probability of each element.
	Q []float64 `json:"q"`
	// Terminals are distinct nodes. There are none under [DemandMet].
	Terminals []int32 `json:"terminals"`
	Groups    []Group `json:"groups"`
	// Flow is nil unless the criterion is [DemandMet].
	Flow *Flow `json:"flow,omitempty"`
}

// Group lists the members of a shared risk, each once.
type Group struct {
	Links []int32 `json:"links"`
	Nodes []int32 `json:"nodes"`
}

// pollEvery is how many amounts are compiled between two looks at the context.
const pollEvery = 10_000

// Compile checks that n is ready for an estimate and returns its model.
func Compile(n *network.Network) (*Model, error) { return CompileContext(context.Background(), n) }

// CompileContext is [Compile], but gives up on a large network when ctx ends. A
// small one takes no time worth saving.
func CompileContext(ctx context.Context, n *network.Network) (*Model, error) {
	poll := ctx.Err
	if len(n.Links)+len(n.Nodes) < 2*pollEvery {
		poll = func() error { return nil }
	}
	if err := cmp.Or(n.Ready(), poll()); err != nil {
		return nil, err
	}
	m := &Model{Nodes: len(n.Nodes), Q: n.LinkQs(), From: make([]int32, 0, len(n.Links)), To: make([]int32, 0, len(n.Links))}
	nodes := make(map[string]int32, len(n.Nodes))
	for i, v := range n.Nodes {
		nodes[v.ID] = int32(i)
	}
	links := map[string]int32{}
	for i, l := range n.Links {
		m.From = append(m.From, nodes[l.From])
		m.To = append(m.To, nodes[l.To])
		if len(n.Groups) > 0 {
			links[n.LinkID(i)] = int32(i)
		}
	}
	for _, v := range n.Nodes {
		m.Q = append(m.Q, *cmp.Or(v.Q, new(0.0)))
	}
	for _, g := range n.Groups {
		m.Groups = append(m.Groups, Group{Links: members(g.Links, links), Nodes: members(g.Nodes, nodes)})
		m.Q = append(m.Q, *g.Q)
	}
	if n.HasDirectedLinks() {
		m.Criterion = Reached
		for _, l := range n.Links {
			m.Directed = append(m.Directed, l.Directed)
		}
	}
	if n.Criterion == network.Flow {
		m.Criterion = DemandMet
		if err := m.compileFlow(n, poll); err != nil {
			return nil, err
		}
		return m, nil
	}
	for _, id := range n.Terminals {
		m.Terminals = append(m.Terminals, nodes[id])
	}
	return m, nil
}

func members(ids []string, index map[string]int32) []int32 {
	found := make([]int32, len(ids))
	for i, id := range ids {
		found[i] = index[id]
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// Links returns the number of links.
func (m *Model) Links() int { return len(m.From) }

// Across returns the end of link l that is not v.
func (m *Model) Across(l, v int32) int32 { return m.From[l] ^ m.To[l] ^ v }

// OneWay reports whether link l leads only from From to To.
func (m *Model) OneWay(l int32) bool { return m.Directed != nil && m.Directed[l] }

// Leads reports whether link l may be followed to its end v.
func (m *Model) Leads(l, v int32) bool { return v == m.To[l] || !m.OneWay(l) }

// NodeElement returns the element that stands for node v's own failure.
func (m *Model) NodeElement(v int32) int32 { return int32(len(m.From)) + v }

// GroupElement returns the element that stands for group g.
func (m *Model) GroupElement(g int32) int32 { return int32(len(m.From)+m.Nodes) + g }

// LinkQ returns the part of Q that belongs to the links.
func (m *Model) LinkQ() []float64 { return m.Q[:len(m.From)] }

// NodeQ returns the part of Q that belongs to the nodes.
func (m *Model) NodeQ() []float64 { return m.Q[len(m.From) : len(m.From)+m.Nodes] }

// GroupQ returns the part of Q that belongs to the groups.
func (m *Model) GroupQ() []float64 {
	end := len(m.Q)
	if m.Flow != nil {
		end -= len(m.Flow.Levels)
	}
	return m.Q[len(m.From)+m.Nodes : end]
}

// LinksOnly reports whether nothing but links can fail.
func (m *Model) LinksOnly() bool {
	return !slices.ContainsFunc(m.Q[len(m.From):], func(q float64) bool { return q > 0 })
}

// IsTerminal returns, for each node, whether it is a terminal.
func (m *Model) IsTerminal() []bool {
	is := make([]bool, m.Nodes)
	for _, t := range m.Terminals {
		is[t] = true
	}
	return is
}
