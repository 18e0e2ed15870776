package shortfall

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// reduced returns a smaller problem that fails as often. Cancellation leaves it
// partly reduced, and newPlan then makes no plan for it.
func (p *problem) reduced(spent *meter) *problem {
	for _, rule := range [...]func(*problem) *problem{
		(*problem).rescaled, (*problem).contracted, (*problem).withoutIdleNodes, (*problem).withoutPendantSupplies, (*problem).rescaled,
	} {
		if spent.cancelled(len(p.arcs)) {
			break
		}
		p = rule(p)
	}
	return p
}

// rescaled makes unlimited whatever covers all the demand, and divides the
// other amounts by their greatest common divisor.
func (p *problem) rescaled() *problem {
	demand, divisor := p.demand(), int64(0)
	for _, a := range p.arcs {
		for _, l := range a.amount {
			for x := max(l.value, -l.value); l.value < demand && x != 0; {
				divisor, x = x, divisor%x
			}
		}
	}
	scaled := func(x int64) int64 {
		if x >= demand {
			return graph.Unlimited
		}
		return x / divisor
	}
	r := &problem{nodes: p.nodes, arcs: make([]arc, 0, len(p.arcs)), groupQ: p.groupQ}
	for _, a := range p.arcs {
		if slices.ContainsFunc(a.amount, func(l level) bool { return scaled(l.value) != l.value }) {
			a.amount = a.amount.mapped(0, scaled)
		}
		r.add(a)
	}
	return r
}

// deleted stands for a node that is left out.
const deleted = -2

// renumbered puts each node v where into[v] is, which may be the source or
// deleted. A node that others go into must go into itself.
func (p *problem) renumbered(into []int32) *problem {
	number, kept := make([]int32, len(p.nodes)), int32(0)
	for v, w := range into {
		if w == int32(v) {
			number[v] = kept
			kept++
		}
	}
	if int(kept) == len(p.nodes) {
		return p
	}
	r := &problem{nodes: make([]node, 0, kept), arcs: make([]arc, 0, len(p.arcs)), groupQ: p.groupQ}
	for v, w := range into {
		if w == int32(v) {
			r.nodes = append(r.nodes, p.nodes[v])
		}
	}
	find := func(v int32) int32 {
		if v == source {
			return source
		} else if into[v] < 0 {
			return into[v]
		}
		return number[into[v]]
	}
	for _, a := range p.arcs {
		if a.tail, a.head = find(a.tail), find(a.head); a.tail != deleted && a.head != deleted {
			r.add(a)
		}
	}
	return r
}

// restricted deletes the nodes that are not marked.
func (p *problem) restricted(keep []bool) *problem {
	into := slices.Repeat([]int32{deleted}, len(p.nodes))
	for v, is := range keep {
		if is {
			into[v] = int32(v)
		}
	}
	return p.renumbered(into)
}

// contracted merges the nodes that no cut can separate.
func (p *problem) contracted() *problem {
	outside := int32(len(p.nodes))
	sets := graph.NewUnionFind(len(p.nodes) + 1)
	for _, a := range p.arcs {
		switch {
		case !a.isPerfect() || p.nodes[a.head].canFail():
		case a.tail == source:
			sets.Union(outside, a.head)
		case a.twoWay && !p.nodes[a.tail].canFail():
			sets.Union(a.tail, a.head)
		}
	}
	into := make([]int32, len(p.nodes))
	for v := range into {
		if into[v] = sets.Find(int32(v)); into[v] == sets.Find(outside) {
			into[v] = source
		}
	}
	return p.renumbered(into)
}

// withoutIdleNodes keeps the demands, and the nodes between a supply and one.
func (p *problem) withoutIdleNodes() *problem {
	at := p.incidence()
	reach := func(backwards bool) []bool {
		reached := make([]bool, len(p.nodes))
		for stack := p.ends(backwards); len(stack) > 0; {
			v := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; reached[v] {
				continue
			}
			reached[v] = true
			for _, i := range at.At(v) {
				if w, ok := p.arcs[i].follow(v, backwards); ok {
					stack = append(stack, w)
				}
			}
		}
		return reached
	}
	keep := reach(false)
	for v, leads := range reach(true) {
		keep[v] = keep[v] && leads
	}
	for _, v := range p.ends(true) {
		keep[v] = true
	}
	return p.restricted(keep)
}

// withoutPendantSupplies moves a supply that hangs on one link, as a generator
// does on its bus, to the other end of that link.
func (p *problem) withoutPendantSupplies() *problem {
	const mostPairs = 4096
	r := &problem{nodes: p.nodes, arcs: slices.Clip(p.arcs), groupQ: p.groupQ}
	keep := slices.Repeat([]bool{true}, len(p.nodes))
	incidence := p.incidence()
	for v := range int32(len(p.nodes)) {
		at := incidence.At(v)
		if len(at) != 2 {
			continue
		}
		supply, link := p.arcs[at[0]], p.arcs[at[1]]
		if link.tail == source {
			supply, link = link, supply
		}
		w, leads := link.follow(v, false)
		if !leads || supply.tail != source || supply.isDemand() || len(supply.amount)*len(link.amount) > mostPairs {
			continue
		}
		var pairs distribution
		for _, s := range supply.amount {
			for _, c := range link.amount {
				pairs = append(pairs, level{min(s.value, c.value), s.probability * c.probability})
			}
		}
		groups := slices.Concat(p.nodes[v].groups, supply.groups, link.groups)
		keep[v] = false
		r.add(arc{tail: source, head: w, amount: pairs.mapped(p.nodes[v].q, same), groups: groups})
	}
	return r.restricted(keep)
}
