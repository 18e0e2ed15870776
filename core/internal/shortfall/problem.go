package shortfall

import (
	"cmp"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// source is the node from which every supply comes. It is in no set T.
const source = -1

// problem is a network in which capacities, supplies and demands are all arcs.
// A supply is an arc from the source, and a demand is one with a negative
// amount, so the margin of a set of nodes is the sum of the arcs that enter it.
// No node that has a demand can fail.
type problem struct {
	nodes  []node
	arcs   []arc
	groupQ []float64
}

type node struct {
	q      float64
	groups []int32
}

func (n node) canFail() bool { return n.q > 0 || len(n.groups) > 0 }

type arc struct {
	tail, head int32
	twoWay     bool
	amount     distribution
	groups     []int32
}

func (a arc) isDemand() bool { return a.amount.least() < 0 }

// isPerfect reports whether the arc carries any amount at all times.
func (a arc) isPerfect() bool { return a.amount.least() == graph.Unlimited && len(a.groups) == 0 }

// distribution lists the values of an amount in rising order.
type distribution []level

type level struct {
	value       int64
	probability float64
}

var unlimited = distribution{{graph.Unlimited, 1}}

func (d distribution) least() int64 { return d[0].value }
func (d distribution) most() int64  { return d[len(d)-1].value }

// mostFinite returns the greatest value short of unlimited, and at least 0.
func (d distribution) mostFinite() int64 {
	for _, l := range slices.Backward(d) {
		if l.value < graph.Unlimited {
			return max(0, l.value)
		}
	}
	return 0
}

// mapped returns the distribution of f of the amount, which is 0 instead with
// probability q.
func (d distribution) mapped(q float64, f func(int64) int64) distribution {
	levels := append(make(distribution, 0, len(d)+1), level{0, q})
	for _, l := range d {
		levels = append(levels, level{f(l.value), (1 - q) * l.probability})
	}
	slices.SortStableFunc(levels, func(a, b level) int { return cmp.Compare(a.value, b.value) })
	merged := levels[:0]
	for _, l := range levels {
		if last := len(merged) - 1; last >= 0 && merged[last].value == l.value {
			merged[last].probability += l.probability
		} else if l.probability > 0 {
			merged = append(merged, l)
		}
	}
	return merged
}

func same(x int64) int64 { return x }

// newProblem restates a model. The model fails with probability base because a
// node with a demand fails, and otherwise when the problem does. The problem is
// nil after cancellation.
func newProblem(m *graph.Model, spent *meter) (base float64, p *problem) {
	m = m.AsFlow()
	amount := func(a int32, q float64, sign int64) distribution {
		values, probabilities := m.Distribution(a)
		d := make(distribution, len(values))
		for i := range d {
			d[i] = level{values[i], probabilities[i]}
		}
		return d.mapped(q, func(x int64) int64 { return sign * x })
	}
	p = &problem{groupQ: slices.Clone(m.GroupQ()), nodes: make([]node, m.Nodes), arcs: make([]arc, 0, m.Links()+m.Nodes)}
	holders := m.Holders()
	demands := make([]distribution, m.Nodes)
	for v := range int32(m.Nodes) {
		if spent.cancelled(1) {
			return 0, nil
		}
		p.nodes[v].q = m.NodeQ()[v]
		if demands[v] = amount(m.DemandAmount(v), 0, -1); demands[v].most() < 0 {
			base, p.nodes[v].q = reduce.Either(base, p.nodes[v].q), 0
			for _, g := range holders.Of(m.NodeElement(v)) {
				base, p.groupQ[g] = reduce.Either(base, p.groupQ[g]), 0
			}
		}
	}
	groupsOf := func(element int32) []int32 {
		return slices.DeleteFunc(slices.Clone(holders.Of(element)), func(g int32) bool { return p.groupQ[g] == 0 })
	}
	for l := range int32(m.Links()) {
		if spent.cancelled(1) {
			return 0, nil
		}
		p.add(arc{m.From[l], m.To[l], !m.OneWay(l), amount(m.CapacityAmount(l), m.Q[l], 1), groupsOf(l)})
	}
	for v := range int32(m.Nodes) {
		if spent.cancelled(1) {
			return 0, nil
		}
		p.nodes[v].groups = groupsOf(m.NodeElement(v))
		p.add(arc{tail: source, head: v, amount: amount(m.SupplyAmount(v), 0, 1)})
		at := v
		if p.nodes[v].canFail() && demands[v].least() < 0 {
			// A demand that may be 0 outlives its node, so it gets one of its own.
			at, p.nodes = int32(len(p.nodes)), append(p.nodes, node{})
			p.add(arc{tail: v, head: at, amount: unlimited})
		}
		p.add(arc{tail: source, head: at, amount: demands[v]})
	}
	return base, p.reduced(spent)
}

// add keeps an arc, unless it can change no margin.
func (p *problem) add(a arc) {
	if a.head == source && a.twoWay {
		a.tail, a.head = a.head, a.tail
	}
	a.twoWay = a.twoWay && a.tail != source
	if a.head != a.tail && a.head != source && (a.isDemand() || a.amount.most() > 0) {
		p.arcs = append(p.arcs, a)
	}
}

// demand returns the sum of the greatest demands.
func (p *problem) demand() (total int64) {
	for _, a := range p.arcs {
		total -= min(0, a.amount.least())
	}
	return total
}

// incidence lists the arcs at each node, those from the source included.
func (p *problem) incidence() graph.Lists[int32] {
	return graph.NewLists(len(p.nodes), func(add func(v, i int32)) {
		for i, a := range p.arcs {
			if add(a.head, int32(i)); a.tail != source {
				add(a.tail, int32(i))
			}
		}
	})
}

// follow returns the node to which the arc leads from v, with the flow or
// against it.
func (a arc) follow(v int32, backwards bool) (w int32, ok bool) {
	return a.tail ^ a.head ^ v, a.tail != source && (a.twoWay || (v == a.head) == backwards)
}

// ends returns the nodes that have a demand, or those that have a supply.
func (p *problem) ends(demands bool) (nodes []int32) {
	for _, a := range p.arcs {
		if a.tail == source && a.isDemand() == demands {
			nodes = append(nodes, a.head)
		}
	}
	return nodes
}
