package exact

import (
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/exact/order"
	"github.com/netrel/netrel/core/internal/graph"
)

// chunk is how many states are taken between two looks at the budget.
const chunk = 256

// sweeper runs sweeps one after another, on one budget and the same memory.
type sweeper struct {
	ctx    context.Context
	budget Budget
	// work is what has been spent, and states the most held after any step.
	work, polled int64
	states       int
	// report is told how far the sweep at hand has come. It may be nil.
	report func(fraction float64)

	current []entry
	// reached holds one chunk's successors on their way into next.
	reached []entry
	next    layer
}

func newSweeper(ctx context.Context, b Budget) *sweeper {
	if b.States <= 0 {
		b.States = DefaultStates
	}
	if b.Work <= 0 {
		b.Work = math.MaxInt64
	}
	b.States = min(b.States, mostStates)
	return &sweeper{ctx: ctx, budget: b}
}

// plan finds a narrow order for a part, and lays out its sweep.
func (s *sweeper) plan(m *graph.Model, canFail []bool) (plan, error) {
	o, err := order.Find(s.ctx, m, canFail, order.Limits{Nodes: maxSlots, States: s.budget.States, Work: s.budget.Work - s.work})
	s.work += o.Work
	if err != nil {
		return plan{}, err
	}
	if o.Links != nil {
		s.work += 50 * int64(len(m.Q))
		if p, fits := newPlan(m, canFail, o.Links); fits {
			return p, nil
		}
	}
	return plan{}, s.budget.exceeded()
}

// failingNodes marks the nodes that can fail, alone or with a group.
func failingNodes(m *graph.Model) []bool {
	canFail := make([]bool, m.Nodes)
	for v, q := range m.NodeQ() {
		canFail[v] = q > 0
	}
	for _, g := range m.Groups {
		for _, v := range g.Nodes {
			canFail[v] = true
		}
	}
	return canFail
}

// solve returns the unreliability of a part.
func (s *sweeper) solve(m *graph.Model) (float64, error) {
	canFail := failingNodes(m)
	if few, fits := newSubsets(m, canFail, s.budget.States); fits {
		return few.solve(s.charge)
	}
	p, err := s.plan(m, canFail)
	if err != nil {
		return 0, err
	}
	return s.sweep(p, m.Q)
}

// sweep carries the probability of each state through the steps, and sums what
// ends with the terminals disconnected. Every term is positive, so nothing cancels.
func (s *sweeper) sweep(p plan, q []float64) (unreliability float64, err error) {
	f := p.frontier()
	s.current = append(s.current[:0], entry{f.start(), 1})
	total, done := 0.0, 0.0
	for i := range p.steps {
		total += p.steps[i].cost()
	}
	for i := range p.steps {
		t := &p.steps[i]
		s.begin(&f, t)
		for from := 0; from < len(s.current); from += chunk {
			some := s.current[from:min(from+chunk, len(s.current))]
			unreliability += s.advance(&f, t, q[t.element], some)
			if err := s.spend(len(some), (done+t.cost()*float64(from)/float64(len(s.current)))/total); err != nil {
				return 0, err
			}
		}
		done += t.cost()
		s.current, s.next.entries = s.next.entries, s.current
	}
	return min(unreliability, 1), nil
}

// begin readies the frontier and the next layer for a step.
func (s *sweeper) begin(f *frontier, t *step) {
	if t.link {
		f.until[t.a], f.until[t.b] = t.aUntil, t.bUntil
	}
	s.next.reset(2*len(s.current), s.budget.States+2*chunk)
}

// cost is about in proportion to the time that a step takes.
func (t *step) cost() float64 { return float64(uint64(1) << min(t.width, 62)) }

// advance takes some states through a step, and returns the probability of those
// that it leaves disconnected.
func (s *sweeper) advance(f *frontier, t *step, q float64, entries []entry) (unreliability float64) {
	reached := s.reached[:0]
	for _, e := range entries {
		failed, working := f.next(t, e.state)
		down, up := e.probability*q, e.probability*(1-q)
		if failed == working {
			down, up = e.probability, 0
		}
		if failed == disconnected {
			unreliability += down
		} else if down > 0 {
			reached = append(reached, entry{failed, down})
		}
		if working == disconnected {
			unreliability += up
		} else if up > 0 && working != connected {
			reached = append(reached, entry{working, up})
		}
	}
	s.next.addAll(reached)
	s.reached = reached
	return unreliability
}

// charge accounts for work that holds no states.
func (s *sweeper) charge(work int64) error {
	if s.work += work; s.work > s.budget.Work {
		return s.budget.exceeded()
	}
	return s.ctx.Err()
}

// spend accounts for some states taken through a step.
func (s *sweeper) spend(states int, fraction float64) error {
	s.work += 40 + 30*int64(states)
	s.states = max(s.states, len(s.next.entries))
	if len(s.next.entries) > s.budget.States || s.work > s.budget.Work {
		return s.budget.exceeded()
	}
	if s.work-s.polled < 500_000 {
		return nil
	}
	s.polled = s.work
	if s.report != nil {
		s.report(fraction)
	}
	return s.ctx.Err()
}
