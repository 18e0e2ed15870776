package study

import (
	"errors"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/network"
)

// connectivity returns n as a question of connection between any two of its
// nodes, and the model of that.
func (s *session) connectivity(n *network.Network) (*network.Network, *graph.Model, error) {
	if err := n.Validate(); err != nil {
		return nil, nil, err
	}
	if len(n.Nodes) < 2 {
		return nil, nil, errors.New("the network needs at least two nodes")
	}
	c := *n
	c.Criterion, c.Terminals = "", []string{n.Nodes[0].ID, n.Nodes[1].ID}
	if n.Criterion == network.Flow {
		s.warn("connection-only", "These figures are of being connected. Supplies and demands are left out, and a link counts while its capacity is above 0.")
		c.Links = slices.Clone(n.Links)
		for i, q := range n.LinkQs() {
			if capacity := c.Links[i].Capacity; capacity != nil && q >= 0 {
				c.Links[i].Q = new(reduce.Either(q, probabilityOfZero(capacity)))
			}
		}
	}
	m, err := graph.Compile(&c)
	return &c, m, err
}

func probabilityOfZero(a *network.Amount) (sum float64) {
	for i, probability := range a.Probabilities() {
		if a.Levels[i].Value == 0 {
			sum += probability
		}
	}
	return min(sum, 1)
}

// component is a connected component as a model of its own, with no loops.
type component struct {
	*graph.Model
	// nodes gives each node's number in the whole network.
	nodes []int32
}

// components returns those that have a link, and the component of each node, or -1.
func components(m *graph.Model) (all []component, of []int) {
	adjacency := m.Adjacency()
	of = slices.Repeat([]int{-1}, m.Nodes)
	// local numbers each link and node within its component.
	local := make([]int32, m.Links()+m.Nodes)
	for v := range int32(m.Nodes) {
		if of[v] >= 0 || len(adjacency.At(v)) == 0 {
			continue
		}
		c := component{&graph.Model{}, []int32{v}}
		of[v] = len(all)
		for i := 0; i < len(c.nodes); i++ {
			for _, arc := range adjacency.At(c.nodes[i]) {
				if of[arc.Head] < 0 {
					of[arc.Head], local[m.NodeElement(arc.Head)], c.nodes = len(all), int32(len(c.nodes)), append(c.nodes, arc.Head)
				}
			}
		}
		c.Nodes, all = len(c.nodes), append(all, c)
	}
	for l, a := range m.From {
		if b := m.To[l]; a != b {
			c := all[of[a]]
			local[l] = int32(c.Links())
			c.From, c.To, c.Q = append(c.From, local[m.NodeElement(a)]), append(c.To, local[m.NodeElement(b)]), append(c.Q, m.Q[l])
		}
	}
	for _, c := range all {
		for _, v := range c.nodes {
			c.Q = append(c.Q, m.NodeQ()[v])
		}
	}
	latest := slices.Repeat([]int{-1}, len(all))
	for g, group := range m.Groups {
		within := func(v int32) *graph.Group {
			c := all[of[v]]
			if latest[of[v]] != g {
				latest[of[v]], c.Groups, c.Q = g, append(c.Groups, graph.Group{}), append(c.Q, m.GroupQ()[g])
			}
			return &c.Groups[len(c.Groups)-1]
		}
		for _, l := range group.Links {
			if m.From[l] != m.To[l] {
				own := within(m.From[l])
				own.Links = append(own.Links, local[l])
			}
		}
		for _, v := range group.Nodes {
			if of[v] >= 0 {
				own := within(v)
				own.Nodes = append(own.Nodes, local[m.NodeElement(v)])
			}
		}
	}
	return all, of
}

// isolation returns, for each node, the probability that all its links fail by
// themselves, or it does. That bounds every row about the node from below.
func isolation(m *graph.Model) []float64 {
	adjacency, probabilities := m.Adjacency(), make([]float64, m.Nodes)
	for v, q := range m.NodeQ() {
		allLinks := 1.0
		for _, arc := range adjacency.At(int32(v)) {
			allLinks *= m.Q[arc.Link]
		}
		probabilities[v] = reduce.Either(q, allLinks) * (1 - rounding)
	}
	return probabilities
}
