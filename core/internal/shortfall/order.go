package shortfall

import (
	"math"

	"github.com/netrel/netrel/core/internal/exact/order"
	"github.com/netrel/netrel/core/internal/graph"
)

// narrowOrder returns an order of the nodes that keeps the frontier narrow, or nil.
func narrowOrder(p *problem, spent *meter) []int32 {
	if spent.cancelled(len(p.arcs)) {
		return nil
	} else if len(p.nodes) == 1 {
		return []int32{0}
	}
	m := &graph.Model{Nodes: len(p.nodes), Terminals: []int32{0}, Groups: make([]graph.Group, len(p.groupQ))}
	pieces := graph.NewUnionFind(m.Nodes)
	join := func(a, b int32) {
		m.From, m.To = append(m.From, a), append(m.To, b)
		pieces.Union(a, b)
	}
	hold := func(groups []int32, nodes ...int32) {
		for _, g := range groups {
			m.Groups[g].Nodes = append(m.Groups[g].Nodes, nodes...)
		}
	}
	for _, a := range p.arcs {
		if hold(a.groups, a.head); a.tail != source {
			join(a.tail, a.head)
			hold(a.groups, a.tail)
		}
	}
	canFail, last := make([]bool, m.Nodes), int32(0)
	for v := range int32(m.Nodes) {
		canFail[v] = p.nodes[v].canFail()
		hold(p.nodes[v].groups, v)
		// The search needs a connected network.
		if pieces.Find(v) != pieces.Find(0) {
			join(last, v)
			last = v
		}
	}
	m.Q = make([]float64, m.Links()+m.Nodes+len(m.Groups))
	o, err := order.Find(spent.ctx, m, canFail, order.Limits{
		Nodes: mostWidth, States: math.MaxInt32, Work: math.MaxInt64, Search: 2e6 + 10_000*int64(m.Links()),
	})
	if spent.spend(o.Work); err != nil {
		spent.err = err
	}
	var nodes []int32
	seen := make([]bool, m.Nodes)
	for _, l := range o.Links {
		for _, v := range [...]int32{m.From[l], m.To[l]} {
			if !seen[v] {
				seen[v], nodes = true, append(nodes, v)
			}
		}
	}
	return nodes
}

// topologicalOrder returns an order in which every arc leads forwards, or nil.
func topologicalOrder(p *problem) (nodes []int32) {
	waiting := make([]int, len(p.nodes))
	for _, a := range p.arcs {
		if a.twoWay {
			return nil
		} else if a.tail != source {
			waiting[a.head]++
		}
	}
	for v, arcs := range waiting {
		if arcs == 0 {
			nodes = append(nodes, int32(v))
		}
	}
	at := p.incidence()
	for i := 0; i < len(nodes); i++ {
		for _, k := range at.At(nodes[i]) {
			if w, leads := p.arcs[k].follow(nodes[i], false); leads {
				if waiting[w]--; waiting[w] == 0 {
					nodes = append(nodes, w)
				}
			}
		}
	}
	if len(nodes) < len(p.nodes) {
		return nil
	}
	return nodes
}
