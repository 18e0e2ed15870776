package bounds

import (
	"slices"

	"github.com/netrel/netrel/core/internal/reduce"
)

// factoring bounds each term by a tree of cases. A case splits on which
// neighbour of the source, or of the sink, is the first to be connected to it,
// or on a group. At a leaf, the isolation of a side is the lower bound and
// disjoint paths give the upper one. Both sides gain neighbours as they grow, so
// the leaves soon count for nothing wherever paths are reliable or many: for
// small q, and in dense networks and expanders, which no sweep can enter.
type factoring struct {
	packing
	// cases begins with the root of each term.
	cases      tree
	heuristics [][]float64
	// failed lists the groups that have failed in the current case.
	failed []int32
	// Leaves whose weighted priority exceeds threshold are split until the
	// meter reaches deadline.
	threshold float64
	deadline  int64
}

const (
	// mostCases keeps the tree within 32 MB.
	mostCases = 1 << 20
	// depthDiscount discounts each level, or a gap that no split closes would send
	// the search down the likeliest branch for ever.
	depthDiscount = 0.8
)

func newFactoring(p *part) *factoring {
	f := &factoring{packing: newPacking(p)}
	for _, term := range p.terms {
		f.cases.add(branch{high: term.high, priority: term.high})
	}
	return f
}

// tighten splits the leaves of highest priority, pass after pass.
func (f *factoring) tighten(allowance int64) progress {
	f.deadline = f.work + allowance
	before, _ := f.excess()
	for !f.exhausted() && !f.precise() {
		f.threshold = 0
		for i, p := range f.terms {
			f.threshold = max(f.threshold, min(f.cases.at(i).priority, p.gap())/8)
		}
		if f.threshold == 0 {
			return finished
		}
		f.pass()
		f.combineTerms()
	}
	if f.cases.size >= mostCases {
		return finished
	}
	now, gaps := f.excess()
	return upperProgress(before, now, gaps)
}

// excess returns by how much its own upper bounds exceed the lower ones, and
// by how much the best do.
func (f *factoring) excess() (own, best float64) {
	for i, p := range f.terms {
		own, best = own+f.cases.at(i).high-p.low, best+p.gap()
	}
	return own, best
}

func (f *factoring) exhausted() bool {
	return f.work >= f.deadline || f.cancelled || f.cases.size >= mostCases
}

func (f *factoring) pass() {
	for i := range f.terms {
		f.join(f.order[i], sink)
		if p := &f.terms[i]; f.worthSplitting(i, 1) && p.gap() > f.threshold {
			f.heuristic = f.heuristicFor(i)
			f.join(f.order[i+1], source)
			f.refine(i, 1)
			f.leave(f.order[i+1])
			p.narrow(f.cases.at(i).low, f.cases.at(i).high)
		}
	}
	for _, t := range slices.Backward(f.order[:len(f.terms)]) {
		f.leave(t)
	}
}

// heuristicFor returns the risk of the best path from each node to a term's sink.
func (f *factoring) heuristicFor(term int) []float64 {
	if len(f.terms) > fewTerms {
		return nil
	}
	for len(f.heuristics) <= term {
		risk := func(l, v int32) float64 { return f.Q[l] + f.Q[f.NodeElement(v)] }
		_, distance, _ := f.shortest(f.order[:len(f.heuristics)+1], risk, nil)
		f.heuristics = append(f.heuristics, distance)
	}
	return f.heuristics[term]
}

func (f *factoring) worthSplitting(i int, weight float64) bool {
	return weight*f.cases.at(i).priority > f.threshold && !f.exhausted()
}

// refine improves case i, on which the network is now conditioned.
func (f *factoring) refine(i int, weight float64) {
	if f.cases.at(i).split == 0 {
		if *f.cases.at(i) = f.evaluate(); !f.worthSplitting(i, weight) {
			return
		}
	}
	kept := len(f.changes)
	var sum branch
	if split := f.cases.at(i).split; split > 0 {
		sum = f.splitOnGroup(i, split, weight*depthDiscount)
	} else {
		sum = f.splitOnNeighbours(i, side(-split), weight*depthDiscount)
	}
	f.restore(kept)
	b := f.cases.at(i)
	b.low, b.high = max(b.low, sum.low), min(b.high, sum.high)
	b.priority = min(depthDiscount*sum.priority, b.high-b.low)
}

// children returns the index of the first child of case i, making them if need be.
func (f *factoring) children(i, count int) int {
	if f.cases.at(i).children == 0 {
		f.cases.at(i).children = int32(f.cases.size)
		for range count {
			f.cases.add(unknown)
		}
	}
	return int(f.cases.at(i).children)
}

func (f *factoring) splitOnGroup(i int, group int32, weight float64) (sum branch) {
	child, q := f.children(i, 2), f.q[group]
	if f.decide(group, false); f.worthSplitting(child, weight*(1-q)) {
		f.refine(child, weight*(1-q))
	}
	if f.worthSplitting(child+1, weight*q) {
		f.decide(group, true)
		f.failed = append(f.failed, group)
		f.refine(child+1, weight*q)
		f.failed = f.failed[:len(f.failed)-1]
	}
	sum.add(1-q, *f.cases.at(child))
	sum.add(q, *f.cases.at(child + 1))
	return sum
}

func (f *factoring) splitOnNeighbours(i int, of side, weight float64) (sum branch) {
	b := &f.boundary[of]
	count := len(b.neighbours)
	first, allClosed := f.children(i, count), 1.0
	for k := 0; k < count && allClosed > 0; k++ {
		v := b.neighbours[k]
		links, node := f.neighbour(of, v)
		if links == 1 || node == 1 {
			continue
		}
		// A connection to the other side is a success, and adds nothing.
		if open := allClosed * (1 - links) * (1 - node); f.side[v] == free {
			if f.worthSplitting(first+k, weight*open) {
				f.join(v, of)
				f.refine(first+k, weight*open)
				f.leave(v)
			}
			sum.add(open, *f.cases.at(first + k))
		}
		closed := reduce.Either(links, node)
		f.cutOff(of, v, node, closed)
		allClosed *= closed
	}
	f.spend(50 + 25*b.volume)
	sum.add(allClosed, branch{low: 1, high: 1})
	return sum
}

// evaluate bounds the current case, and chooses how to split it.
func (f *factoring) evaluate() branch {
	weaker, low := source, f.isolation(source)
	if f.sinkIsSmall() {
		if other := f.isolation(sink); other > low {
			weaker, low = sink, other
		}
	}
	if len(f.terms) > 1 {
		f.cuts.add(f.cutAround(weaker, f.failed))
	}
	f.pack()
	high, split := f.allBroken()
	if len(f.paths) == 0 {
		low = 1
	}
	if split == none {
		split = f.groupAtNeighbours(weaker)
	}
	if split == none {
		split = -int32(weaker)
	}
	return branch{low: low, high: high, priority: max(0, high-low), split: split}
}
