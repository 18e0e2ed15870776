package flow

import (
	"math"

	"github.com/netrel/netrel/core/internal/stats"
)

// Capacities are −ln q in fixed point. Integers make ties exact, so the value
// of a cut depends on the state alone and not on the flow that found it.
const (
	Unit = 0x1p-30
	// infinite is above any sum of finite capacities, 745 × 2³⁰ each: a flow
	// this large proves that there is no cut.
	infinite = int64(1) << 60
	// perfect is the capacity of what cannot fail.
	perfect = 2 * infinite
	// working is that of a one-way link fixed as working, which unlike a two-way
	// link cannot be contracted.
	working = perfect + 1
)

const none = -1

// Capacity returns −logQ in multiples of [Unit]. It is above 0 for every q below
// 1, so that a flow of 0 proves failure. The caller must deal with a q of 0.
func Capacity(logQ float64) int64 { return max(1, int64(math.Round(-logQ/Unit))) }

func capacity(q float64) int64 {
	if q == 0 {
		return perfect
	}
	return Capacity(stats.Log(q))
}

func logProbability(value int64) float64 {
	if value >= infinite {
		return math.Inf(-1)
	}
	return float64(-value) * Unit
}

// arc is one direction of an edge: edge e has arcs 2e and 2e+1. The arcs that
// leave a vertex form a doubly linked list.
type arc struct {
	capacity         int64
	head, next, prev int32
	// edgeFlows starts the list of the flows on the edge, by ascending commodity.
	// Both arcs hold it.
	edgeFlows int32
}

// vertex is a set of nodes that working links have merged.
type vertex struct {
	first, degree int32
	// rank is the lowest among its terminals, or noRank.
	rank int32
}

const noRank = math.MaxInt32

// edgeFlow is the flow of one commodity along the even arc of one edge.
type edgeFlow struct {
	flow            int64
	commodity, next int32
}

// residual is a graph whose edges can be removed and contracted, with several
// independent flows on it. Each flow is stored only where it has run.
type residual struct {
	arcs      []arc
	vertices  []vertex
	edgeFlows []edgeFlow
}

func (g *residual) copyGraph(o *residual) {
	g.arcs = append(g.arcs[:0], o.arcs...)
	g.vertices = append(g.vertices[:0], o.vertices...)
	g.edgeFlows = append(g.edgeFlows[:0], o.edgeFlows...)
}

// open reports whether edge e is still in the graph.
func (g *residual) open(e int32) bool { return g.arcs[2*e].head != none }

func (g *residual) add(e, from, to int32, forward, backward int64) {
	g.arcs[2*e] = arc{capacity: forward, head: to, edgeFlows: none}
	g.arcs[2*e+1] = arc{capacity: backward, head: from, edgeFlows: none}
	g.attach(2*e, from)
	g.attach(2*e+1, to)
}

func (g *residual) attach(x, tail int32) {
	v, a := &g.vertices[tail], &g.arcs[x]
	a.prev, a.next = none, v.first
	if v.first != none {
		g.arcs[v.first].prev = x
	}
	v.first = x
	v.degree++
}

func (g *residual) detach(x, tail int32) {
	v, a := &g.vertices[tail], &g.arcs[x]
	if a.prev == none {
		v.first = a.next
	} else {
		g.arcs[a.prev].next = a.next
	}
	if a.next != none {
		g.arcs[a.next].prev = a.prev
	}
	v.degree--
}

func (g *residual) remove(e int32) {
	forward, backward := &g.arcs[2*e], &g.arcs[2*e+1]
	g.detach(2*e, backward.head)
	g.detach(2*e+1, forward.head)
	forward.head, backward.head = none, none
}

// merge moves the arcs of one vertex to another, and removes those between
// the two. It costs the degree of the first.
func (g *residual) merge(from, into int32) {
	for x := g.vertices[from].first; x != none; {
		a, back := &g.arcs[x], &g.arcs[x^1]
		next := a.next
		if a.head == into {
			g.detach(x^1, into)
			a.head, back.head = none, none
		} else {
			back.head = into
			g.attach(x, into)
		}
		x = next
	}
}

// flow returns what commodity k sends along arc x.
func (g *residual) flow(x, k int32) int64 {
	for i := g.arcs[x].edgeFlows; i != none; {
		s := &g.edgeFlows[i]
		if s.commodity == k {
			return s.flow * int64(1-x&1*2)
		} else if s.commodity > k {
			break
		}
		i = s.next
	}
	return 0
}

// flowIndex returns the place of commodity k's flow on the edge of arc x.
func (g *residual) flowIndex(x, k int32) int32 {
	before, i := int32(none), g.arcs[x].edgeFlows
	for i != none && g.edgeFlows[i].commodity < k {
		before, i = i, g.edgeFlows[i].next
	}
	if i != none && g.edgeFlows[i].commodity == k {
		return i
	}
	added := int32(len(g.edgeFlows))
	g.edgeFlows = append(g.edgeFlows, edgeFlow{commodity: k, next: i})
	if before == none {
		g.arcs[x].edgeFlows, g.arcs[x^1].edgeFlows = added, added
	} else {
		g.edgeFlows[before].next = added
	}
	return added
}
