package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/weak"
	"github.com/netrel/netrel/core/network"
)

// OutOfService names what is down for the moment, as for maintenance.
type OutOfService struct {
	// Links are ids. Groups are names, or else positions from "1".
	Links  []string `json:"links,omitempty"`
	Nodes  []string `json:"nodes,omitempty"`
	Groups []string `json:"groups,omitempty"`
}

// Apply returns a copy of n in which those links, nodes and groups fail for
// certain. Any question can then be asked of it.
func (out OutOfService) Apply(n *network.Network) (*network.Network, error) {
	var elements []int
	for _, id := range out.Links {
		l := 0
		for l < len(n.Links) && n.LinkID(l) != id {
			l++
		}
		if l == len(n.Links) {
			return nil, fmt.Errorf("link %q: no link has that id", id)
		}
		elements = append(elements, l)
	}
	nodes, err := newNodeIndex(n).all(out.Nodes)
	if err != nil {
		return nil, err
	}
	for _, v := range nodes {
		elements = append(elements, len(n.Links)+int(v))
	}
	for _, name := range out.Groups {
		before := len(elements)
		for g := range n.Groups {
			if groupID(n, g) == name {
				elements = append(elements, len(n.Links)+len(n.Nodes)+g)
			}
		}
		if len(elements) == before {
			return nil, fmt.Errorf("group %q: no group has that name", name)
		}
	}
	return withFailed(n, elements...), nil
}

func groupID(n *network.Network, g int) string { return cmp.Or(n.Groups[g].Name, strconv.Itoa(g+1)) }

// withFailed takes positions among the links, then nodes, then groups.
func withFailed(n *network.Network, elements ...int) *network.Network {
	c := *n
	c.Links, c.Nodes, c.Groups = slices.Clone(n.Links), slices.Clone(n.Nodes), slices.Clone(n.Groups)
	for _, e := range elements {
		switch v := e - len(n.Links); {
		case v < 0:
			c.Links[e].Q = new(1.0)
		case v < len(n.Nodes):
			c.Nodes[v].Q = new(1.0)
		default:
			c.Groups[v-len(n.Nodes)].Q = new(1.0)
		}
	}
	return &c
}

// WhatIf compares a network in full service with itself while some of it is out.
type WhatIf struct {
	// Answer is the unreliability meanwhile.
	Answer
	InService Answer `json:"in_service"`
	Summary
}

// FindWhatIf answers for n with and without what is out of service.
func FindWhatIf(ctx context.Context, n *network.Network, out OutOfService, o Options) (*WhatIf, error) {
	s, err := newSession(ctx, o)
	if err != nil {
		return nil, err
	}
	if err := n.Ready(); err != nil {
		return nil, err
	}
	reduced, err := out.Apply(n)
	if err != nil {
		return nil, err
	}
	r := s.newRows(2, 1, func(i int) *network.Network { return []*network.Network{reduced, n}[i] })
	if err := r.answer(); err != nil {
		return nil, err
	}
	return &WhatIf{r.answers[0], r.answers[1], s.summary(r.answers)}, nil
}

// Maintenance ranks the links, nodes and groups by the unreliability while each
// is down.
type Maintenance struct {
	// Answer is that of the network as it is.
	Answer
	// Elements has the worst first.
	Elements []WhileDown `json:"elements"`
	Summary
}

// WhileDown is the unreliability while one element is down.
type WhileDown struct {
	//ts:type "link" | "node" | "group"
	Part string `json:"part"`
	// ID is as in [OutOfService].
	ID string `json:"id"`
	// Element is its position among the links, then nodes, then groups.
	Element int `json:"element"`
	Answer
}

// FindMaintenance answers for every link, node and group of n.
//
// While an element is down the unreliability is u + (1 − q) × its Birnbaum
// importance, so one sweep serves all where it fits.
func FindMaintenance(ctx context.Context, n *network.Network, o Options) (*Maintenance, error) {
	s, err := newSession(ctx, o)
	if err != nil {
		return nil, err
	}
	m, err := graph.Compile(n)
	if err != nil {
		return nil, err
	}
	// Row 0 is the network as it is.
	r := s.newRows(1+len(n.Links)+len(n.Nodes)+len(n.Groups), 1, func(i int) *network.Network {
		if i == 0 {
			return n
		}
		return withFailed(n, i-1)
	})
	s.report("solving", 0)
	if u, birnbaum := weak.ExactBirnbaum(s.ctx, m); birnbaum != nil && u >= smallest {
		r.answers[0] = exactly(u)
		for e, b := range birnbaum {
			if down := u + (1-m.Q[e])*b; down > 1-1e-14 {
				r.answers[1+e] = exactly(1)
			} else if !math.IsNaN(b) {
				r.answers[1+e] = exactly(down)
			}
		}
	} else if err := r.answerFromBase(m); err != nil {
		return nil, err
	}
	if err := r.answer(); err != nil {
		return nil, err
	}
	result := &Maintenance{Answer: r.answers[0]}
	for e, a := range r.answers[1:] {
		row := WhileDown{Element: e, Answer: a}
		switch v := e - len(n.Links); {
		case v < 0:
			row.Part, row.ID = "link", n.LinkID(e)
		case v < len(n.Nodes):
			row.Part, row.ID = "node", n.Nodes[v].ID
		default:
			row.Part, row.ID = "group", groupID(n, v-len(n.Nodes))
		}
		result.Elements = append(result.Elements, row)
	}
	slices.SortStableFunc(result.Elements, func(a, b WhileDown) int { return worstFirst(a.Answer, b.Answer) })
	result.Summary = s.summary(r.answers)
	return result, nil
}

// answerFromBase bounds row 0, and from it the others: q × u(down) ≤ u ≤ u(down).
func (r *rows) answerFromBase(m *graph.Model) error {
	if a, ok := r.exact(m, mostRowWork); ok {
		r.answers[0] = a
	} else if err := r.bound([]int{0}); err != nil {
		return err
	}
	proven := r.answers[0].Interval
	for e, q := range m.Q[:len(r.answers)-1] {
		if q > 0 {
			r.answers[1+e] = between(proven[0], proven[1]/q)
		} else {
			r.answers[1+e] = between(proven[0], 1)
		}
	}
	return nil
}
