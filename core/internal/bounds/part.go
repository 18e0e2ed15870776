package bounds

import (
	"slices"

	"github.com/netrel/netrel/core/internal/cutsum"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// Above fewTerms, the next terminal is near enough to find without a heuristic, and
// no one term matters much.
const fewTerms = 32

// interval is a pair of bounds on a probability.
type interval struct{ low, high float64 }

func (b *interval) narrow(low, high float64) { b.low, b.high = max(b.low, low), min(b.high, high) }

func (b *interval) gap() float64 { return b.high - b.low }

// part is a connected network whose terminals never fail, with the bounds on
// its unreliability and what the methods that tighten them share.
type part struct {
	*graph.Model
	*meter
	interval
	arcs graph.Adjacency
	// groups gives each group by its element.
	groups graph.Holders

	// order lists the terminals, from the best linked outwards.
	order []int32
	// terms[i] bounds the probability that order[i+1], the source, is apart
	// from all the terminals before it, which make up the sink. The part fails
	// when a term does, and by Harris' inequality no more often than if they
	// were independent. What splits the terminals in two fails just one term,
	// so the bound is tight when failure is rare.
	terms []interval
	cuts  cutList
	// weak lists nodes that the most probable cuts pass, and isWeak marks them.
	weak   []int32
	isWeak []bool

	methods []*scheduled
}

func newPart(w *direct) *part {
	m := w.model
	p := &part{Model: m, meter: w.meter, interval: interval{high: 1}, arcs: m.Adjacency(), groups: m.Holders()}
	p.spend(20 * len(m.Q))
	w.part, p.cuts, p.isWeak = p, newCutList(p), make([]bool, m.Nodes)
	for _, groups := range p.groups {
		for i, g := range groups {
			groups[i] = p.GroupElement(g)
		}
	}
	p.initTerms()
	p.spend(30 * len(m.Q))
	for _, method := range []method{newFactoring(p), &bottlenecks{part: p}, &p.cuts, newContraction(p), newBands(p), &allCuts{part: p}, w} {
		p.methods = append(p.methods, &scheduled{method: method})
	}
	return p
}

// groupsOf returns the elements of the groups that hold a link or node.
func (p *part) groupsOf(member int32) []int32 { return p.groups.Of(member) }

func (p *part) markWeak(v int32) {
	if !p.isWeak[v] {
		p.weak, p.isWeak[v] = append(p.weak, v), true
	}
}

// initTerms orders the terminals, and bounds each term by the links of its source.
func (p *part) initTerms() {
	p.order = cutsum.OrderTerminals(p.Model, p.arcs)
	earlier, alone := make([]bool, p.Nodes), newSides(p)
	for _, t := range p.order {
		alone.join(t, source)
		term := interval{alone.isolation(source), 1}
		p.cuts.add(alone.cutAround(source, nil))
		alone.leave(t)
		for _, a := range p.arcs.At(t) {
			if earlier[a.Head] && len(p.groupsOf(a.Link)) == 0 {
				term.high *= p.Q[a.Link]
			}
		}
		if t != p.order[0] {
			p.terms = append(p.terms, term)
		}
		earlier[t] = true
	}
	p.combineTerms()
}

// combineTerms passes on to the part what is known of its terms.
func (p *part) combineTerms() {
	var all interval
	for _, term := range p.terms {
		all = interval{max(all.low, term.low), reduce.Either(all.high, term.high)}
	}
	p.narrow(all.low, all.high)
	if len(p.terms) == 1 {
		p.terms[0] = p.interval
	}
	p.spend(4 * len(p.terms))
}

// precise reports whether the part is known well enough for the goal, even if
// the others take up some of the precision.
func (p *part) precise() bool { return p.gap() <= 0.9*p.goal.Precision*(p.high+p.low) }

func (p *part) improvable() bool { return len(p.methods) > 0 && !p.precise() }

// negligible returns a probability too small to matter to the goal, even if
// many cuts have it.
func (p *part) negligible() float64 {
	return p.low * p.goal.Precision / float64(100+10*len(p.terms))
}

// independentQ returns the q of each link and node with its share of its groups:
// a guide to what is weak, in which a group is as likely as all its members.
func (p *part) independentQ() []float64 {
	q := slices.Clone(p.Q[:p.Links()+p.Nodes])
	for member := range q {
		for _, g := range p.groupsOf(int32(member)) {
			group := p.Groups[g-p.GroupElement(0)]
			q[member] = reduce.Either(q[member], share(p.Q[g], len(group.Links)+len(group.Nodes)))
		}
	}
	return q
}

// shortest runs Dijkstra's search from the sources, where step is the cost of
// taking link l to node v. It ends at the first node for which goal, if any,
// holds, and returns it, the distances and the link by which each node came.
func (p *part) shortest(sources []int32, step func(l, v int32) float64, goal func(v int32) bool) (end int32, distance []float64, via []int32) {
	s := graph.NewDijkstra(p.arcs)
	p.spend(3 * p.Nodes)
	for v := range s.Search(sources, func(v int32, a graph.Arc) float64 { return s.Distance[v] + step(a.Link, a.Head) }) {
		if goal != nil && goal(v) {
			return v, s.Distance, s.Via
		}
		p.spend(90 + 8*len(p.arcs.At(v)))
	}
	return none, s.Distance, s.Via
}
