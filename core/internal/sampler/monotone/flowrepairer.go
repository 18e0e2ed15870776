package monotone

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/transport"
	"github.com/netrel/netrel/core/internal/stats"
)

// chainLevels turns the shocks of each amount's levels into the jumps of Botev,
// L'Ecuyer and Tuffin, "Reliability estimation for networks with minimal flow
// demand and random link capacities". An amount is at the best level to which it
// has jumped, so one clock does what would take the repair of many shocks.
//
// With F(k) the probability of level k or worse, the jump out of level k has
// the rate ln F(k+1) − ln F(k), and the rates from k upwards sum to −ln F(k).
func (c *Components) chainLevels(m *graph.Model) {
	rates := c.RepairRates()
	c.jumpRates, c.Worse = rates, slices.Repeat([]int32{-1}, len(rates))
	amount := func(i int) int32 { return m.Flow.Levels[c.Element[i]-m.LevelElement(0)].Amount }
	first, _ := slices.BinarySearch(c.Element, m.LevelElement(0))
	// within is F(k), and better is 1 − F(k).
	var within, better float64
	for i := first; i < len(rates); i++ {
		if i == first || amount(i) != amount(i-1) {
			within, better = c.Q[i], 1-c.Q[i]
			continue
		}
		p := better * c.Q[i]
		if c.Worse[i], rates[i-1] = int32(i-1), math.Log1p(p/within); p > within {
			rates[i-1] = stats.Log(within+p) - stats.Log(within)
		}
		within, better = within+p, better*(1-c.Q[i])
		if rates[i] = -stats.Log(within); better < 0.5 {
			rates[i] = -math.Log1p(-max(better, 1e-300))
		}
	}
}

// flowRepairer raises amounts, and takes up the search for more flow where it
// stopped. An amount is settled once it enters no violated cut, and a component
// is irrelevant once all its amounts are settled.
type flowRepairer struct {
	flowSystem
	discards bool
	start    *transport.Flow
	failed   Set
	// useful counts the amounts of each failed component that are not settled.
	useful, allUseful []int32
	settled           []bool
	// supplied marks nodes that lie in no violated cut. They were last sought
	// everywhere when the deficit was soughtAt.
	supplied          []bool
	soughtAt          int64
	queue, irrelevant []int32
}

func newFlowRepairer(m *graph.Model, discards bool) *flowRepairer {
	r := &flowRepairer{flowSystem: newFlowSystem(m, transport.NewProblem(m)), discards: discards}
	p := r.flow.Problem
	r.failed, r.settled, r.supplied = NewSet(len(p.Q)), make([]bool, len(p.Amounts)), make([]bool, p.Nodes)
	r.failed.Fill()
	for c := range int32(len(p.Q)) {
		r.update(c, r.failed)
		r.allUseful = append(r.allUseful, p.OfComponent.Size(c))
	}
	r.flow.Feasible()
	r.start, r.useful = transport.NewFlow(p), slices.Clone(r.allUseful)
	r.start.Copy(r.flow)
	return r
}

func (r *flowRepairer) FailAll() {
	r.flow.Copy(r.start)
	r.failed.Fill()
	copy(r.useful, r.allUseful)
	clear(r.settled)
	clear(r.supplied)
	r.soughtAt = math.MaxInt64
}

func (r *flowRepairer) Repair(c int32) (works bool, irrelevant []int32) {
	r.useful[c], r.irrelevant = 0, r.irrelevant[:0]
	r.failed.Remove(c)
	if worse := r.components.Worse; worse != nil {
		for w := worse[c]; w >= 0 && r.failed.Has(w); w = worse[w] {
			r.failed.Remove(w)
			r.useful[w], r.irrelevant = 0, append(r.irrelevant, w)
		}
	}
	r.update(c, r.failed)
	if r.flow.Feasible() {
		return true, nil
	}
	if r.discards {
		r.discard(c)
	}
	return false, r.irrelevant
}

// discard settles the amounts that c has raised, if they need rise no more, and
// those that lead only to supplied nodes. A node is supplied when the whole
// deficit could be sent to it along one path.
func (r *flowRepairer) discard(c int32) {
	f, deficit := r.flow, r.flow.Deficit()
	r.queue = r.queue[:0]
	for _, shock := range f.OfComponent.At(c) {
		a, amount := shock.Amount, &f.Amounts[shock.Amount]
		if !r.settled[a] && f.At(a) < amount.Best && f.At(a) > shock.Value && f.Slack(a) {
			r.settle(a)
		}
		switch {
		case amount.From == transport.Outside:
			r.offer(amount.To, f.Balance(amount.To))
		case r.supplied[amount.From]:
			r.offer(amount.To, f.Residual(a, amount.To))
		case r.supplied[amount.To]:
			r.offer(amount.From, f.Residual(a, amount.From))
		}
	}
	if deficit <= r.soughtAt/2 {
		r.soughtAt, r.queue = deficit, r.queue[:0]
		r.work += int64(2 * f.Nodes)
		for v := range int32(f.Nodes) {
			if r.supplied[v] {
				r.queue = append(r.queue, v)
			}
			r.offer(v, f.Balance(v))
		}
	}
	for len(r.queue) > 0 {
		v := r.queue[len(r.queue)-1]
		r.queue = r.queue[:len(r.queue)-1]
		for _, a := range f.FromOutside(v) {
			r.settle(a)
		}
		f.Outward(v, func(a, head int32, residual int64) {
			r.offer(head, residual)
			if link := &f.Amounts[a]; r.supplied[head] || !link.TwoWay && link.To == v {
				r.settle(a)
			}
		})
	}
}

// offer marks v as supplied if what can be sent to it covers the deficit.
func (r *flowRepairer) offer(v int32, available int64) {
	if !r.supplied[v] && available >= r.flow.Deficit() {
		r.supplied[v], r.queue = true, append(r.queue, v)
	}
}

func (r *flowRepairer) settle(a int32) {
	if r.settled[a] {
		return
	}
	r.settled[a] = true
	for _, shock := range r.flow.OnAmount.At(a) {
		if r.useful[shock.Component]--; r.useful[shock.Component] == 0 {
			r.irrelevant = append(r.irrelevant, shock.Component)
		}
	}
}

// flowScanner is a view in which a component is relevant while its failure would
// lower some amount.
type flowScanner struct {
	*flowRepairer
	relevant []bool
	added    []int32
}

func newFlowScanner(m *graph.Model) *flowScanner {
	r := newFlowRepairer(m, false)
	return &flowScanner{flowRepairer: r, relevant: make([]bool, len(r.components.Q))}
}

func (s *flowScanner) Relevant() []int32 {
	clear(s.relevant)
	s.added = s.added[:0]
	for a := range int32(len(s.flow.Amounts)) {
		s.mark(a)
	}
	return s.added
}

func (s *flowScanner) Undo(c int32) []int32 {
	s.failed.Remove(c)
	s.added = s.added[:0]
	for _, shock := range s.flow.OfComponent.At(c) {
		s.mark(shock.Amount)
	}
	return s.added
}

func (s *flowScanner) mark(a int32) {
	value, _ := s.flow.Value(a, s.failed)
	s.work += 15
	for _, shock := range s.flow.OnAmount.At(a) {
		if shock.Value >= value {
			return
		}
		if c := shock.Component; !s.relevant[c] {
			s.relevant[c], s.added = true, append(s.added, c)
		}
	}
}
