package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/weak"
	"github.com/netrel/netrel/core/network"
)

const (
	// neighbours is how many of the nearest nodes each node may be linked to.
	neighbours = 4
	// scenarios is how many failures are drawn in each round.
	scenarios = 300
)

// proposalRounds says how many links each round proposes. They sum to what the
// search for a plan can take whole.
var proposalRounds = []int{10, 4, 3, 3}

// propose picks, from the links between near neighbours and those beside existing
// links, the ones that cross the cut in most failures. One weak point may cause
// nearly all of those, so each round adds its best link, and the next draws anew.
func (s *session) propose(n *network.Network, m *graph.Model, d *linkDefaults, budget *float64) ([]NewLink, error) {
	p := proposer{linkDefaults: d, listed: make([]bool, m.Nodes), known: map[[2]int32]bool{}, budget: budget}
	stream, links := stats.NewStream(s.Seed, 1), []NewLink{}
	for round, count := range proposalRounds {
		s.report("planning", float64(round)/float64(len(proposalRounds)))
		failures, _, err := weak.Scenarios(s.ctx, m, stream, scenarios)
		if s.ctx.Err() != nil {
			break
		} else if err != nil {
			return nil, err
		}
		if err := p.score(s, m, failures); err != nil {
			return nil, err
		}
		best := p.take(count)
		if len(best) == 0 {
			break
		}
		links, n = append(links, best...), withLinks(n, best[0].Link)
		if m, err = graph.Compile(n); err != nil {
			return nil, err
		}
	}
	return links, nil
}

// proposal is a link that might be proposed.
type proposal struct {
	NewLink
	a, b int32
	// score is the share of the failures that it would be expected to end.
	score float64
}

type proposer struct {
	*linkDefaults
	budget *float64
	pool   []proposal
	// listed marks the nodes whose links are in the pool, and known their pairs.
	listed []bool
	known  map[[2]int32]bool
}

// score finds what each link of the pool does for some failures. The pool first
// grows to cover the nodes near them.
func (p *proposer) score(s *session, m *graph.Model, failures [][]int32) error {
	// The nodes beside a cut are worth a look, and in a small network all are.
	const small, mostNewNodes = 300, 1000
	added := 0
	list := func(v int32) error {
		if p.listed[v] || added == mostNewNodes {
			return nil
		}
		p.listed[v], added = true, added+1
		return p.listAround(v)
	}
	for v := int32(0); m.Nodes <= small && int(v) < m.Nodes; v++ {
		if err := list(v); err != nil {
			return err
		}
	}
	var cuts []cut
	for work := 0; len(cuts) < len(failures) && work < 2e7 && s.ctx.Err() == nil; work += len(m.Q) {
		c := newCut(m, m.Evaluate(m.Mark(failures[len(cuts)])))
		for l, down := range c.LinkDown {
			if a, b := m.From[l], m.To[l]; down && (c.borders(a) || c.borders(b)) {
				if err := cmp.Or(list(a), list(b)); err != nil {
					return err
				}
			}
		}
		cuts = append(cuts, c)
	}
	for _, t := range m.Terminals {
		if err := list(t); err != nil {
			return err
		}
	}
	for i := range p.pool {
		l, crossed := &p.pool[i], 0.0
		for _, c := range cuts {
			crossed += c.crossing(l.a, l.b, l.Link.Directed)
		}
		l.score = crossed * (1 - l.Q)
	}
	return nil
}

// listAround adds to the pool a link beside each of v's, and links to its nearest nodes.
func (p *proposer) listAround(v int32) error {
	add := func(a, b int32, like network.Link) error {
		key := [2]int32{min(a, b), max(a, b)}
		if like.Directed {
			key = [2]int32{a, ^b}
		}
		if p.known[key] {
			return nil
		}
		p.known[key] = true
		like.From, like.To = p.n.Nodes[a].ID, p.n.Nodes[b].ID
		l, err := p.complete(Candidate{Link: like})
		if err == nil && (p.budget == nil || l.Cost <= *p.budget) {
			p.pool = append(p.pool, proposal{NewLink: l, a: a, b: b})
		}
		return err
	}
	for _, arc := range p.adjacency.At(v) {
		like := p.n.Links[arc.Link]
		if p.m.Q[arc.Link] == 1 {
			like.Q = nil
		}
		if err := add(p.m.From[arc.Link], p.m.To[arc.Link], like); err != nil {
			return err
		}
	}
	for _, w := range p.nearest(v) {
		if err := add(min(v, w), max(v, w), network.Link{}); err != nil {
			return err
		}
	}
	return nil
}

// nearest returns the few nodes nearest to v that it has no link to: on the earth,
// else along routes of known length, else in the drawing, else in links.
func (p *proposer) nearest(v int32) (nodes []int32) {
	linked := map[int32]bool{v: true}
	for _, arc := range p.adjacency.At(v) {
		linked[arc.Head] = true
	}
	from := p.n.Nodes[v]
	if from.Lat == nil && (p.measured || from.X == nil || from.Y == nil) {
		for w := range p.byRoute(v) {
			if !linked[w] {
				if nodes = append(nodes, w); len(nodes) == neighbours {
					break
				}
			}
		}
		return nodes
	}
	var distances []float64
	for w, to := range p.n.Nodes {
		distance, ok := network.Distance(from, to)
		if from.Lat == nil && to.X != nil && to.Y != nil {
			distance, ok = math.Hypot(*from.X-*to.X, *from.Y-*to.Y), true
		}
		if at, _ := slices.BinarySearch(distances, distance); ok && at < neighbours && !linked[int32(w)] {
			distances, nodes = slices.Insert(distances, at, distance), slices.Insert(nodes, at, int32(w))
			distances, nodes = distances[:min(len(distances), neighbours)], nodes[:min(len(nodes), neighbours)]
		}
	}
	return nodes
}

// take removes from the pool its best links: in turn the best outright, and the
// best for its cost.
func (p *proposer) take(count int) (links []NewLink) {
	for len(links) < count && len(p.pool) > 0 {
		worth := func(l proposal) [2]float64 {
			if len(links)%2 == 0 {
				return [2]float64{l.score, perCost(l.score, l.Cost)}
			}
			return [2]float64{perCost(l.score, l.Cost), l.score}
		}
		best := 0
		for i, l := range p.pool {
			if a, b := worth(l), worth(p.pool[best]); slices.Compare(a[:], b[:]) > 0 {
				best = i
			}
		}
		if p.pool[best].score == 0 {
			break
		}
		links, p.pool = append(links, p.pool[best].NewLink), slices.Delete(p.pool, best, best+1)
	}
	return links
}

// cut is a failure, seen as the sides that it leaves.
type cut struct {
	graph.State
	// holdsTerminal marks the roots of the components that do.
	holdsTerminal map[int32]bool
}

func newCut(m *graph.Model, s graph.State) cut {
	c := cut{s, map[int32]bool{}}
	for _, t := range m.Terminals {
		c.holdsTerminal[s.Pieces.Find(t)] = true
	}
	return c
}

func (c cut) borders(v int32) bool {
	return c.Deficit != nil || c.holdsTerminal[c.Pieces.Find(v)]
}

// crossing is 1 if a link from a to b would join two of the sides. If it would only
// lead out of one, it may still help together with another link, and counts a little.
func (c cut) crossing(a, b int32, directed bool) float64 {
	x, y := c.Pieces.Find(a), c.Pieces.Find(b)
	switch {
	case c.NodeDown[a] || c.NodeDown[b]:
		return 0
	case c.Deficit != nil:
		if c.Deficit[a] != c.Deficit[b] && (c.Deficit[b] || !directed) {
			return 1
		}
	case x != y && c.holdsTerminal[x] && c.holdsTerminal[y]:
		return 1
	case x != y && (c.holdsTerminal[x] || c.holdsTerminal[y]):
		return 0.01
	}
	return 0
}
