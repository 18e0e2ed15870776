package exact

import (
	"context"
	"math/bits"
	"slices"

	"github.com/netrel/netrel/core/internal/exact/order"
	"github.com/netrel/netrel/core/internal/graph"
)

// Sites returns, for each node of a connected network with no loops, the
// probability that it is down or cut off from all of the working sources. It
// takes one forward and one backward pass over one sweep.
func Sites(ctx context.Context, m *graph.Model, sources []int32, b Budget) ([]float64, error) {
	s := newSweeper(ctx, b)
	mostInAll := 8 * s.budget.States
	s.budget.States = max(1, s.budget.States/3)
	links, err := s.orderAll(m, maxSlots-1, mostInAll)
	if err != nil {
		return nil, err
	}
	joined, links := withSuperSource(m, sources, links)
	d, err := newPartitions(s, joined, links, mostInAll)
	if err != nil {
		return nil, err
	}
	u := make([]float64, joined.Nodes)
	err = d.backward(1, func(level int, separate []float64) {
		l := &d.levels[level]
		for _, site := range l.arrivals {
			for k, probability := range l.probability {
				if l.states[k].roots>>site.slot&1 != 0 {
					probability *= separate[k*d.slots+site.slot]
				}
				u[site.node] += probability
			}
			u[site.node] = min(u[site.node], 1)
		}
	})
	return u[:m.Nodes], err
}

// orderAll orders all the links of m, for a sweep that keeps its states.
func (s *sweeper) orderAll(m *graph.Model, slots, mostInAll int) ([]int32, error) {
	searched, expand := m, func(order []int32) []int32 { return order }
	if len(m.Groups) == 0 {
		c := contractChains(m)
		searched, expand, slots = c.Model, c.expand, slots-1
	}
	rooted := *searched
	rooted.Terminals = []int32{0}
	limits := order.Limits{Nodes: slots, States: s.budget.States, Work: min(s.budget.Work, 30*int64(mostInAll)+3000*int64(len(m.Q)))}
	// Each state is visited twice, and a chain takes several steps with one more node open.
	limits.Overhead = 3 * float64(m.Links()) / float64(searched.Links())
	o, err := order.Find(s.ctx, &rooted, failingNodes(searched), limits)
	if s.work += o.Work; err == nil && o.Links == nil {
		err = s.budget.exceeded()
	}
	return expand(o.Links), err
}

// withSuperSource adds to a model, and to an order of its links, a node with a
// perfect link to each source. Two links that always fail, one swept first and
// one last, keep that node in slot 0 throughout.
func withSuperSource(m *graph.Model, sources, links []int32) (_ *graph.Model, order []int32) {
	super := int32(m.Nodes)
	joined := &graph.Model{
		Nodes: m.Nodes + 3, From: slices.Clone(m.From), To: slices.Clone(m.To), Q: slices.Clone(m.LinkQ()), Groups: m.Groups,
	}
	add := func(to int32, q float64) {
		order = append(order, int32(joined.Links()))
		joined.From, joined.To, joined.Q = append(joined.From, super), append(joined.To, to), append(joined.Q, q)
	}
	waiting := make([]bool, m.Nodes)
	for _, v := range sources {
		waiting[v] = true
	}
	add(super+1, 1)
	for _, l := range links {
		for _, v := range [...]int32{m.From[l], m.To[l]} {
			if waiting[v] {
				waiting[v] = false
				add(v, 0)
			}
		}
		order = append(order, l)
	}
	add(super+2, 1)
	joined.Q = slices.Concat(joined.Q, m.NodeQ(), make([]float64, 3), m.GroupQ())
	return joined, order
}

// Pairs finds, for each two of the chosen nodes of a connected network with no
// loops, the probability that one is down or that they are cut off from each
// other. It calls found once for each, and progress, which may be nil, now and then.
//
// One backward pass gives the probability that a node, as it arrives, is never
// connected to each component of each state. A forward pass for each earlier node
// gives the probability of each state with that node in each component.
func Pairs(ctx context.Context, m *graph.Model, chosen []bool, b Budget, found func(a, b int32, u float64), progress func(fraction float64)) error {
	s := newSweeper(ctx, b)
	mostInAll := 2 * s.budget.States
	s.budget.States = max(1, s.budget.States/16)
	links, err := s.orderAll(m, maxSlots, mostInAll)
	if err != nil {
		return err
	}
	d, err := newPartitions(s, m, links, mostInAll)
	if err != nil {
		return err
	}
	var ends []pairEnd
	remaining, work := d.size, int64(0)
	for level := range d.levels {
		for _, a := range d.levels[level].arrivals {
			if chosen[a.node] {
				ends, work = append(ends, pairEnd{arrival: a, level: level}), work+int64(remaining*d.slots)
			}
		}
		remaining -= len(d.levels[level].states)
	}
	if s.work+work > s.budget.Work {
		return s.budget.exceeded()
	}
	last := len(ends) - 1
	if err := d.backward(d.slots, func(level int, separate []float64) {
		for ; last >= 0 && ends[last].level == level; last-- {
			ends[last].keep(d, separate)
		}
	}); err != nil {
		return err
	}
	f := pairsForward{partitions: d, found: found, current: make([]lanes, d.widest*d.slots), next: make([]lanes, d.widest*d.slots)}
	for first := 0; first < len(ends)-1; first += len(lanes{}) {
		if err := f.run(ends[first:]); err != nil {
			return err
		}
		if left := 1 - float64(first)/float64(len(ends)); progress != nil {
			progress(1 - left*left)
		}
	}
	return nil
}

// pairEnd is a chosen node.
type pairEnd struct {
	arrival
	level int
	// separate lists, for each state of that level and each of its components,
	// the probability that the node is never connected to it.
	separate []float64
}

func (e *pairEnd) keep(d *partitions, separate []float64) {
	for k, p := range d.levels[e.level].states {
		for roots := p.roots; roots != 0; roots &= roots - 1 {
			probability := 1.0
			if i := bits.TrailingZeros16(roots); i != e.slot && p.roots>>e.slot&1 != 0 {
				probability = separate[(k*d.slots+min(i, e.slot))*d.slots+max(i, e.slot)]
			}
			e.separate = append(e.separate, probability)
		}
	}
}

// lanes holds a probability for each of the nodes that share a forward pass.
type lanes [8]float64

func (x *lanes) addScaled(y *lanes, factor float64) {
	for i := range x {
		x[i] += y[i] * factor
	}
}

// pairsForward follows some nodes through the states.
type pairsForward struct {
	*partitions
	found func(a, b int32, u float64)
	// current holds, at state × slots + root, the probability of the state with
	// the node in that component.
	current, next []lanes
	// gone is the probability that the node is down, or that its component has
	// left the frontier.
	gone lanes
}

// run finds the pairs of each of the first few ends with all those after it.
func (f *pairsForward) run(ends []pairEnd) error {
	f.gone = lanes{}
	clear(f.current[:len(f.levels[ends[0].level].states)*f.slots])
	for i := range ends {
		for level := ends[max(0, i-1)].level; level < ends[i].level; level++ {
			if err := f.advance(level); err != nil {
				return err
			}
		}
		u, l := f.separateFrom(&ends[i]), &f.levels[ends[i].level]
		for lane := range min(i, len(u)) {
			f.found(ends[lane].node, ends[i].node, min(u[lane], 1))
		}
		if i >= len(u) {
			continue
		}
		for k, probability := range l.probability {
			if l.states[k].roots>>ends[i].slot&1 != 0 {
				f.current[k*f.slots+ends[i].slot][i] = probability
			} else {
				f.gone[i] += probability
			}
		}
	}
	return nil
}

func (f *pairsForward) separateFrom(e *pairEnd) lanes {
	u, at := f.gone, 0
	for k, p := range f.levels[e.level].states {
		for roots := p.roots; roots != 0; roots, at = roots&(roots-1), at+1 {
			u.addScaled(&f.current[k*f.slots+bits.TrailingZeros16(roots)], e.separate[at])
		}
	}
	return u
}

func (f *pairsForward) advance(level int) error {
	l := &f.levels[level]
	clear(f.next[:len(f.levels[level+1].states)*f.slots])
	target := func(state int32, root int) *lanes {
		if l.staying>>root&1 == 0 {
			return &f.gone
		}
		return &f.next[int(state)*f.slots+root]
	}
	for k := range l.states {
		p := &l.states[k]
		for roots := p.roots; roots != 0; roots &= roots - 1 {
			i := bits.TrailingZeros16(roots)
			own := &f.current[k*f.slots+i]
			target(p.failed, i).addScaled(own, l.q)
			target(p.working, p.merged(i)).addScaled(own, 1-l.q)
		}
	}
	f.current, f.next = f.next, f.current
	return f.poll(int64(8 * len(l.states) * f.slots))
}
