package reducing

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// logProbs are the logarithms of the probabilities that a link fails and that it
// works. Both are kept so that neither is found by subtracting from 1.
type logProbs struct{ logQ, logP float64 }

// inSeries has q = q₁ + (1−q₁)q₂.
func inSeries(a, b logProbs) logProbs {
	return logProbs{min(stats.LogAdd(a.logQ, a.logP+b.logQ), 0), a.logP + b.logP}
}

// inParallel has q = q₁q₂.
func inParallel(a, b logProbs) logProbs {
	return logProbs{a.logQ + b.logQ, min(stats.LogAdd(a.logP, a.logQ+b.logP), 0)}
}

// eventKind is how a link left the network.
type eventKind uint8

const (
	failed eventKind = iota
	working
	// A series or parallel link was merged into another.
	series
	parallel
	// A dead end was the only link of a node that is not a terminal.
	deadEnd
	// A pendant link was the only link of a terminal. The network fails if it
	// does, and goes on as if it works.
	pendant
)

// event is one entry of the undo log.
type event struct {
	kind eventKind
	link int32
	// into is the link that took it in, and before its former probabilities.
	into   int32
	before logProbs
}

// network is a minor kept free of parallel links and of nodes that a reduction
// would remove, with its most probable cut. A merged link has the number of its
// earliest part.
type network struct {
	g        *graph.Minor
	logProbs []logProbs
	cut      *cut
	// rank is the place of each link in the order of drawing.
	rank []int32
	log  []event
	// pending lists the nodes whose degree has fallen.
	pending []int32
	work    int64
}

// newNetwork returns m reduced as far as it goes.
func newNetwork(m *graph.Model, order []int32) *network {
	n := &network{g: graph.NewMinor(m), logProbs: make([]logProbs, m.Links()), rank: make([]int32, m.Links())}
	g := n.g
	for place, l := range order {
		n.rank[l], n.logProbs[l] = int32(place), logProbs{stats.Log(m.Q[l]), math.Log1p(-m.Q[l])}
	}
	n.cut = newCut(g, m, n.logProbs)
	for _, l := range order {
		switch {
		case !g.Has(l):
		case m.Q[l] == 1:
			g.Remove(l)
		case m.Q[l] == 0:
			kept, gone := g.Contract(l)
			n.cut.contracted(l, kept, gone)
		}
	}
	first := make(map[[2]int32]int32, len(order))
	for _, l := range order {
		if !g.Has(l) {
			continue
		}
		a, b := g.Ends(l)
		ends := [2]int32{min(a, b), max(a, b)}
		if k, seen := first[ends]; seen {
			n.mergeParallel(k, l, a)
		} else {
			first[ends] = l
		}
	}
	for v := int32(m.Nodes - 1); v >= 0; v-- {
		n.pending = append(n.pending, v)
	}
	n.reduce()
	n.cut.logProbability()
	return n
}

// decide fixes link l. The network is reduced again after [network.reduce].
func (n *network) decide(l int32, fails bool) {
	if fails {
		n.remove(failed, l)
	} else {
		n.log = append(n.log, event{kind: working, link: l})
		n.contract(l)
	}
}

func (n *network) remove(why eventKind, l int32) {
	a, b := n.g.Ends(l)
	n.log, n.pending = append(n.log, event{kind: why, link: l}), append(n.pending, a, b)
	n.cut.lowerCapacity(l, 0)
	n.g.Remove(l)
	n.work += 40
}

// contract merges the ends of l, and the links that this makes parallel.
func (n *network) contract(l int32) {
	g := n.g
	small, large := g.Ends(l)
	if g.Degree(small) > g.Degree(large) {
		small, large = large, small
	}
	n.work += int64(30 + 20*g.Degree(small))
	for arc := g.First(small); g.IsArc(arc); arc = g.Next(arc) {
		if v := g.Head(arc); v != large {
			if k := g.Between(v, large); k >= 0 {
				n.mergeParallel(arc>>1, k, v)
				n.pending = append(n.pending, v)
			}
		}
	}
	kept, gone := g.Contract(l)
	n.cut.contracted(l, kept, gone)
	n.pending = append(n.pending, kept)
}

// mergeParallel merges two links that meet at v, and are parallel or about to be.
func (n *network) mergeParallel(k, l, v int32) {
	into, l := n.merge(parallel, k, l)
	n.cut.mergeParallel(into, l, v)
	n.g.Remove(l)
}

// merge gives the earlier of two links the probabilities of both.
func (n *network) merge(how eventKind, into, l int32) (earlier, later int32) {
	if n.rank[l] < n.rank[into] {
		into, l = l, into
	}
	before := n.logProbs[into]
	n.log = append(n.log, event{kind: how, link: l, into: into, before: before})
	if how == series {
		n.logProbs[into] = inSeries(before, n.logProbs[l])
	} else {
		n.logProbs[into] = inParallel(before, n.logProbs[l])
	}
	n.work += 80
	return into, l
}

// reduce applies the reductions until none is left, or the terminals are one.
func (n *network) reduce() {
	g := n.g
	for len(n.pending) > 0 && !g.Joined() {
		v := n.pending[len(n.pending)-1]
		n.pending = n.pending[:len(n.pending)-1]
		arc := g.First(v)
		switch degree, terminal := g.Degree(v), g.IsTerminal(v); {
		case degree == 1 && terminal:
			n.log = append(n.log, event{kind: pendant, link: arc >> 1})
			n.contract(arc >> 1)
		case degree == 1:
			n.remove(deadEnd, arc>>1)
		case degree == 2 && !terminal:
			into, l := n.merge(series, arc>>1, g.Next(arc)>>1)
			n.cut.lowerCapacity(into, capacityOf(n.logProbs[into]))
			n.contract(l)
		}
	}
	n.pending = n.pending[:0]
}

// mark is a state of the network to come back to.
type mark struct {
	events, minor int
	cut           cutMark
}

func (n *network) mark() mark { return mark{len(n.log), n.g.Mark(), n.cut.mark()} }

func (n *network) undo(to mark) {
	n.work += int64(20 * (len(n.log) - to.events))
	for len(n.log) > to.events {
		n.undoEvent()
	}
	n.g.Undo(to.minor)
	n.cut.undo(to.cut)
	n.pending = n.pending[:0]
}

// undoEvent drops the last event, and gives a merged link its former probabilities.
func (n *network) undoEvent() {
	e := n.log[len(n.log)-1]
	if n.log = n.log[:len(n.log)-1]; e.merged() {
		n.logProbs[e.into] = e.before
	}
}

func (e event) merged() bool { return e.kind == series || e.kind == parallel }
