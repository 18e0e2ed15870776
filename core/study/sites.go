package study

import (
	"context"
	"errors"
	"slices"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/network"
)

// Sites is how well each node is served by some sources.
type Sites struct {
	// From are the ids of the sources.
	From []string `json:"from"`
	// Sites are all the other nodes, the worst first.
	Sites []Site `json:"sites"`
	Summary
}

// Site is the probability that a node is down, or cut off from all the sources
// that work. With one-way links, a source must reach the node.
type Site struct {
	ID string `json:"id"`
	Answer
}

// FindSites answers for every node that is not a source. With no sources named,
// they are the first terminal, or under [network.Flow] the nodes with a supply.
func FindSites(ctx context.Context, n *network.Network, from []string, o Options) (*Sites, error) {
	s, err := newSession(ctx, o)
	if err != nil {
		return nil, err
	}
	plain, m, err := s.connectivity(n)
	if err != nil {
		return nil, err
	}
	if len(from) == 0 {
		from = defaultSources(n)
	}
	sources, err := newNodeIndex(n).all(from)
	if err != nil {
		return nil, err
	}
	result, isSource := &Sites{}, make([]bool, m.Nodes)
	for _, v := range sources {
		result.From, isSource[v] = append(result.From, n.Nodes[v].ID), true
	}
	var sites []int32
	for v := range int32(m.Nodes) {
		if !isSource[v] {
			sites = append(sites, v)
		}
	}
	if len(sources) == 0 {
		return nil, ErrNoSources
	} else if len(sites) == 0 {
		return nil, errNoSites
	}
	answers, err := s.siteAnswers(plain, m, sources, sites)
	if err != nil {
		return nil, err
	}
	for i, v := range sites {
		result.Sites = append(result.Sites, Site{n.Nodes[v].ID, answers[i]})
	}
	slices.SortStableFunc(result.Sites, func(a, b Site) int { return worstFirst(a.Answer, b.Answer) })
	result.Summary = s.summary(answers)
	return result, nil
}

// ErrNoSources is the error when no source is named, and the network suggests none.
var ErrNoSources = errors.New("name at least one node that serves the others")

var errNoSites = errors.New("every node is a source, so none is left to serve")

func defaultSources(n *network.Network) (ids []string) {
	if n.Criterion != network.Flow {
		return n.Terminals[:min(1, len(n.Terminals))]
	}
	for _, v := range n.Nodes {
		if v.Supply != nil && v.Supply.Max() > 0 {
			ids = append(ids, v.ID)
		}
	}
	return ids
}

func (s *session) siteAnswers(n *network.Network, m *graph.Model, sources, sites []int32) ([]Answer, error) {
	joined := withSuperSource(n, sources)
	r := s.newRows(len(sites), 1, func(i int) *network.Network { return withTerminals(joined, int32(len(n.Nodes)), sites[i]) })
	known := make([]Answer, m.Nodes)
	for v, low := range isolation(m) {
		known[v] = between(low, 1)
	}
	if m.Criterion == graph.Connected {
		s.sweepSites(m, sources, known)
	}
	for i, v := range sites {
		r.answers[i] = known[v]
	}
	reached := make([]uint64, m.Nodes)
	return r.answers, r.answerSharing(m, func(c *sharedSamples) {
		c.reach(reached, ^uint64(0), sources...)
		for i, v := range sites {
			c.failures[i] += unreached(reached[v])
		}
	}, nil)
}

// sweepSites answers for the nodes of each component that one sweep can take.
func (s *session) sweepSites(m *graph.Model, sources []int32, answers []Answer) {
	all, of := components(m)
	isSource := make([]bool, m.Nodes)
	for _, v := range sources {
		isSource[v] = true
	}
	// A site cannot fail if what never fails joins it to a source.
	worst, alwaysServed := m.Worst(), map[int32]bool{}
	for _, v := range sources {
		if !worst.NodeDown[v] {
			alwaysServed[worst.Pieces.Find(v)] = true
		}
	}
	for v, c := range of {
		if c < 0 {
			answers[v] = exactly(1)
		}
	}
	for _, c := range all {
		var own []int32
		for i, v := range c.nodes {
			if isSource[v] {
				own = append(own, int32(i))
			}
		}
		u := slices.Repeat([]float64{1}, c.Nodes)
		if own != nil {
			s.report("solving", 0)
			var err error
			if u, err = exact.Sites(s.ctx, c.Model, own, exact.Budget{States: s.States, Work: s.workFor(0.5)}); err != nil {
				continue // too wide, or out of time
			}
		}
		for i, v := range c.nodes {
			answers[v] = solved(u[i], func() bool { return !alwaysServed[worst.Pieces.Find(v)] })
		}
	}
}

// withSuperSource returns n with one more node, which has a perfect link to each source.
func withSuperSource(n *network.Network, sources []int32) *network.Network {
	id := "sources"
	for slices.ContainsFunc(n.Nodes, func(v network.Node) bool { return v.ID == id }) {
		id += "'"
	}
	links := make([]network.Link, len(sources))
	for i, v := range sources {
		links[i] = network.Link{From: id, To: n.Nodes[v].ID, Q: new(0.0)}
	}
	c := withLinks(n, links...)
	c.Nodes = append(slices.Clip(n.Nodes), network.Node{ID: id})
	return c
}

func withTerminals(n *network.Network, a, b int32) *network.Network {
	c := *n
	c.Terminals = []string{n.Nodes[a].ID, n.Nodes[b].ID}
	return &c
}

// withLinks returns n with more links, whose ids it makes distinct.
func withLinks(n *network.Network, links ...network.Link) *network.Network {
	c := *n
	c.Links = slices.Concat(n.Links, links)
	taken := map[string]bool{}
	for i, l := range c.Links {
		if i >= len(n.Links) {
			for taken[c.LinkID(i)] {
				c.Links[i].ID = c.LinkID(i) + "'"
			}
		}
		if l.ID != "" || i >= len(n.Links) {
			taken[c.LinkID(i)] = true
		}
	}
	return &c
}
