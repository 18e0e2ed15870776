// Package transport decides whether supplies can meet demands, again and again
// while capacities, supplies and demands change.
//
// By Gale's theorem they can unless some set of nodes is a violated cut: its
// demand exceeds its supply and the capacity into it. A [Flow] finds either a
// flow or such a set, starting from the flow that it found last.
//
// It is apart from package flow, whose capacities are fixed and whose links are
// contracted: to lower a capacity that engine must start again, which on a 25×25
// lattice takes some thousands of times as long (BenchmarkLowerOneCapacity).
package transport

import (
	"cmp"
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// Outside is the From of an amount that is a supply or a demand.
const Outside = -1

// Amount is the capacity of a link, or what a node gains from outside: a supply,
// or minus a demand. Every shock therefore lowers an amount.
type Amount struct {
	From, To int32
	// TwoWay is set for a link that also leads from To to From.
	TwoWay bool
	// Best is its value when no component has failed.
	Best int64
}

// Shock says that an amount is at most Value while a component is failed.
type Shock struct {
	Component, Amount int32
	Value             int64
}

// Problem is a model with all that is certain settled. Amounts above the total
// demand are cut down to it, links that can always carry it are contracted, and
// a node that only feeds one link is folded into the node at the other end.
type Problem struct {
	Nodes   int
	Amounts []Amount
	// Element and Q describe the components, which are the elements that may or
	// may not fail and that lower some amount, in order.
	Element []int32
	Q       []float64
	// OnAmount lists the shocks on each amount, lowest value first, and
	// OfComponent those of each component.
	OnAmount, OfComponent graph.Lists[Shock]
	// Demand is the greatest total demand.
	Demand int64
}

// draft is an amount under construction, whose shocks still name elements.
type draft struct {
	Amount
	shocks []Shock
	gone   bool
}

// NewProblem compiles m, which has any of the three built-in criteria.
func NewProblem(m *graph.Model) *Problem { return NewProblemContext(context.Background(), m) }

// NewProblemContext is [NewProblem], but looks at ctx between its passes over a
// large model, and returns nil if that has ended.
func NewProblemContext(ctx context.Context, m *graph.Model) *Problem {
	const large = 10_000
	ended := func() bool { return len(m.Q) > large && ctx.Err() != nil }
	p := &Problem{}
	drafts := draftAmounts(m.AsFlow(), ended)
	if ended() {
		return nil
	}
	for a := m.DemandAmount(0); int(a) < len(drafts); a++ {
		p.Demand -= drafts[a].worst()
	}
	perfect := graph.NewUnionFind(m.Nodes)
	for a := range drafts {
		d := &drafts[a]
		if d.limit(p.Demand); d.TwoWay && d.worst() == p.Demand {
			perfect.Union(d.From, d.To)
		}
	}
	for a := range drafts {
		d := &drafts[a]
		if d.To = perfect.Find(d.To); d.From != Outside {
			d.From = perfect.Find(d.From)
		}
		d.gone = d.From == d.To || d.Best == 0 && len(d.shocks) == 0
	}
	if foldPendants(drafts, m.Nodes); ended() {
		return nil
	}
	if p.number(slices.DeleteFunc(drafts, func(d draft) bool { return d.gone }), m, ended); ended() {
		return nil
	}
	return p
}

func draftAmounts(m *graph.Model, ended func() bool) []draft {
	drafts, holders := make([]draft, len(m.Flow.Best)), m.Holders()
	// One block has room for the shocks of each amount's levels, and for one more.
	room := slices.Repeat([]int{1}, len(drafts))
	for _, level := range m.Flow.Levels {
		room[level.Amount]++
	}
	block := make([]Shock, len(drafts)+len(m.Flow.Levels))
	for a, n := range room {
		drafts[a].shocks, block = block[:0:n], block[n:]
	}
	if ended() {
		return nil
	}
	strike := func(a, e int32, value int64) {
		if d := &drafts[a]; m.Q[e] == 1 {
			d.Best = min(d.Best, value)
		} else if m.Q[e] > 0 {
			d.shocks = append(d.shocks, Shock{Component: e, Value: value})
		}
	}
	takeDown := func(a int32, members ...int32) {
		for _, e := range members {
			for _, g := range holders.Of(e) {
				strike(a, m.GroupElement(g), 0)
			}
			strike(a, e, 0)
		}
	}
	for l := range int32(m.Links()) {
		a := m.CapacityAmount(l)
		drafts[a].Amount = Amount{From: m.From[l], To: m.To[l], TwoWay: !m.OneWay(l), Best: m.Flow.Best[a]}
		takeDown(a, m.NodeElement(m.From[l]), m.NodeElement(m.To[l]), l)
	}
	for v := range int32(m.Nodes) {
		supply, demand := m.SupplyAmount(v), m.DemandAmount(v)
		drafts[supply].Amount = Amount{From: Outside, To: v, Best: m.Flow.Best[supply]}
		drafts[demand].Amount = Amount{From: Outside, To: v, Best: -m.Flow.Best[demand]}
		takeDown(supply, m.NodeElement(v))
	}
	if ended() {
		return nil
	}
	for i, level := range m.Flow.Levels {
		if level.Amount >= m.DemandAmount(0) {
			level.Value = -level.Value
		}
		strike(level.Amount, m.LevelElement(int32(i)), level.Value)
	}
	return drafts
}

// limit cuts the amount down to most, and leaves its shocks in order, each
// once, without those that lower nothing.
func (d *draft) limit(most int64) {
	d.Best = min(d.Best, most)
	d.shocks = slices.DeleteFunc(d.shocks, func(s Shock) bool { return s.Value >= d.Best })
	// Groups and nodes come first, since one of them may stand for many links.
	slices.SortFunc(d.shocks, func(a, b Shock) int {
		return cmp.Or(cmp.Compare(a.Value, b.Value), cmp.Compare(b.Component, a.Component))
	})
	d.shocks = slices.Compact(d.shocks)
}

func (d *draft) worst() int64 {
	worst := d.Best
	for _, s := range d.shocks {
		worst = min(worst, s.Value)
	}
	return worst
}

// foldPendants removes dead ends, and turns a supply behind one link, as a
// generator is drawn, into the lesser of the two at the link's other end. One
// cut then stands for every choice of which generators are out.
func foldPendants(drafts []draft, nodes int) {
	incidence := graph.NewLists(nodes, func(add func(v, a int32)) {
		for a, d := range drafts {
			for _, v := range [2]int32{d.From, d.To} {
				if v != Outside && !d.gone {
					add(v, int32(a))
				}
			}
		}
	})
	at := make([][]int32, nodes)
	degree, pending := make([]int, nodes), make([]int32, nodes)
	for v := range at {
		at[v] = incidence.At(int32(v))
		degree[v], pending[v] = len(at[v]), int32(v)
	}
	for ; len(pending) > 0; pending = pending[1:] {
		v := pending[0]
		if degree[v] == 0 || degree[v] > 2 {
			continue
		}
		at[v] = slices.DeleteFunc(at[v], func(a int32) bool { return drafts[a].gone })
		link, supply := &drafts[at[v][0]], &drafts[at[v][degree[v]-1]]
		if link.From == Outside {
			link, supply = supply, link
		}
		if link.From == Outside || degree[v] == 2 && (supply.From != Outside || supply.worst() < 0) {
			continue
		}
		other := link.From ^ link.To ^ v
		if degree[v] == 2 && (link.TwoWay || link.From == v) {
			link.From, link.To, link.TwoWay, link.shocks = Outside, other, false, append(link.shocks, supply.shocks...)
			link.limit(supply.Best)
		} else {
			link.gone = true
			degree[other]--
		}
		supply.gone, degree[v] = true, 0
		pending = append(pending, other)
	}
}

// number gives the nodes and components that remain their numbers.
func (p *Problem) number(drafts []draft, m *graph.Model, ended func() bool) {
	nodes, components := slices.Repeat([]int32{-1}, m.Nodes), make([]int32, len(m.Q))
	node := func(v int32) int32 {
		if v == Outside {
			return v
		}
		if nodes[v] < 0 {
			nodes[v] = int32(p.Nodes)
			p.Nodes++
		}
		return nodes[v]
	}
	p.Amounts = make([]Amount, 0, len(drafts))
	count := 0
	for _, d := range drafts {
		d.From, d.To = node(d.From), node(d.To)
		p.Amounts = append(p.Amounts, d.Amount)
		for _, s := range d.shocks {
			count += 1 - int(components[s.Component])
			components[s.Component] = 1
		}
	}
	p.Element, p.Q = make([]int32, 0, count), make([]float64, 0, count)
	for e, used := range components {
		if components[e] = int32(len(p.Q)); used == 1 {
			p.Element, p.Q = append(p.Element, int32(e)), append(p.Q, m.Q[e])
		}
	}
	listBy := func(n int, key func(s Shock) int32) graph.Lists[Shock] {
		if ended() {
			return graph.Lists[Shock]{}
		}
		return graph.NewLists(n, func(add func(int32, Shock)) {
			for a, d := range drafts {
				for _, s := range d.shocks {
					s.Component, s.Amount = components[s.Component], int32(a)
					add(key(s), s)
				}
			}
		})
	}
	p.OnAmount = listBy(len(drafts), func(s Shock) int32 { return s.Amount })
	p.OfComponent = listBy(len(p.Q), func(s Shock) int32 { return s.Component })
}

// Value returns amount a when the components in failed, a set of bits, have
// failed, and the component that brings it there, -1 when it is at its best.
func (p *Problem) Value(a int32, failed []uint64) (value int64, cause int32) {
	for _, s := range p.OnAmount.At(a) {
		if c := s.Component; failed[c>>6]>>(c&63)&1 == 1 {
			return s.Value, c
		}
	}
	return p.Amounts[a].Best, -1
}
