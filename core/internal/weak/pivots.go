package weak

import (
	"github.com/netrel/netrel/core/internal/graph"
)

// affectedLinks lists, for each element, the links that go down with it.
type affectedLinks struct{ start, links []int32 }

func newAffectedLinks(m *graph.Model) affectedLinks {
	c := affectedLinks{start: make([]int32, 1, len(m.Q)+1), links: make([]int32, 0, 3*m.Links())}
	end := func() { c.start = append(c.start, int32(len(c.links))) }
	for l := range int32(m.Links()) {
		c.links = append(c.links, l)
		end()
	}
	adjacency := m.Adjacency()
	for v := range int32(m.Nodes) {
		for _, arc := range adjacency.At(v) {
			c.links = append(c.links, arc.Link)
		}
		end()
	}
	for _, g := range m.Groups {
		for _, e := range m.Members(g) {
			c.links = append(c.links, c.of(e)...)
		}
		end()
	}
	return c
}

func (c affectedLinks) of(e int32) []int32 { return c.links[c.start[e]:c.start[e+1]] }

// pivotTester tests configurations, and finds what their failures hang on.
type pivotTester interface {
	fails(failed []int32) bool
	// among returns the pivots of the configuration last found to fail. The list is
	// valid until the next call.
	among(failed []int32) []int32
	Work() int64
}

func newPivotTester(m *graph.Model) pivotTester {
	if m.Criterion == graph.Connected {
		return newPivotFinder(m)
	}
	return newCriterionTester(m)
}

// pivotFinder finds the pivotal elements: the failed ones whose repair alone
// would connect the terminals.
// The terminals themselves must not fail.
type pivotFinder struct {
	m        *graph.Model
	affected affectedLinks
	// downBy counts, for each link, the failed elements that take it down.
	downBy []int32
	// components are those of what works, and repaired joins them during a repair.
	components, repaired graph.UnionFind
	// terminalRoots has one node of each component that holds a terminal.
	terminalRoots, touched, found []int32
	isTerminalRoot                []bool
	work                          int64
}

func newPivotFinder(m *graph.Model) *pivotFinder {
	return &pivotFinder{
		m: m, affected: newAffectedLinks(m), downBy: make([]int32, m.Links()),
		components: graph.NewUnionFind(m.Nodes), repaired: graph.NewUnionFind(m.Nodes), isTerminalRoot: make([]bool, m.Nodes),
	}
}

func (p *pivotFinder) Work() int64 { return p.work }

func (p *pivotFinder) fails(failed []int32) bool {
	clear(p.downBy)
	for _, e := range failed {
		p.addFailures(e, 1)
	}
	p.components.Reset()
	for l, count := range p.downBy {
		if count == 0 {
			p.components.Union(p.m.From[l], p.m.To[l])
		}
	}
	p.terminalRoots = p.terminalRoots[:0]
	for _, t := range p.m.Terminals {
		if root := p.components.Find(t); !p.isTerminalRoot[root] {
			p.isTerminalRoot[root], p.terminalRoots = true, append(p.terminalRoots, root)
		}
	}
	for _, root := range p.terminalRoots {
		p.isTerminalRoot[root] = false
	}
	p.work += int64(50 + 6*len(p.downBy) + 3*len(p.m.Terminals))
	return len(p.terminalRoots) > 1
}

func (p *pivotFinder) addFailures(e, change int32) {
	for _, l := range p.affected.of(e) {
		p.downBy[l] += change
	}
	p.work += int64(4 + 4*len(p.affected.of(e)))
}

func (p *pivotFinder) among(failed []int32) []int32 {
	p.found = p.found[:0]
	for _, e := range failed {
		if len(p.affected.of(e)) >= len(p.terminalRoots)-1 && p.reconnects(e) {
			p.found = append(p.found, e)
		}
	}
	return p.found
}

func (p *pivotFinder) reconnects(e int32) bool {
	p.addFailures(e, -1)
	p.touched = p.touched[:0]
	for _, l := range p.affected.of(e) {
		if a, b := p.components.Find(p.m.From[l]), p.components.Find(p.m.To[l]); p.downBy[l] == 0 && p.repaired.Union(a, b) {
			p.touched = append(p.touched, a, b)
		}
	}
	p.addFailures(e, 1)
	joined := true
	for _, root := range p.terminalRoots[1:] {
		joined = joined && p.repaired.Find(root) == p.repaired.Find(p.terminalRoots[0])
	}
	for _, root := range p.touched {
		p.repaired[root] = -1
	}
	return joined
}
