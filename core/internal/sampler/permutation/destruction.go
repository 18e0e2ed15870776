package permutation

import (
	"slices"

	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// destruction strikes a whole system with shocks until it is down, and weighs
// the order by P[A₁ + … + A_c ≤ 1]. It draws the whole order and scans it in
// reverse, because to join pieces costs far less than to learn that one split.
type destruction struct {
	system monotone.Repairer
	clocks
	order []int32
}

func newDestruction(system monotone.Repairer) *destruction {
	rates := system.Components().ShockRates()
	return &destruction{system, newClocks(rates), make([]int32, len(rates))}
}

func (p *destruction) Work() int64 { return p.work() + p.system.Work() }

// shocks draws an order and returns it up to the critical shock. It leaves the
// system as it was just before that shock.
func (p *destruction) shocks(r *stats.Stream) []int32 {
	p.urn.fill()
	for i := range p.order {
		p.order[i], p.stages[i] = p.urn.draw(r)
	}
	p.moves += int64(len(p.order))
	p.system.FailAll()
	for rank := len(p.order); ; rank-- {
		if works, _ := p.system.Repair(p.order[rank-1]); works {
			return p.order[:rank]
		}
	}
}

func (p *destruction) sample(r *stats.Stream, trace *sampler.Trace) (logWeight float64, rank int) {
	shocks := p.shocks(r)
	rank = len(shocks)
	if trace != nil {
		for _, c := range slices.Backward(shocks) {
			p.tell(trace, c, nil)
		}
		p.conclude(trace)
	}
	if p.below != nil {
		return p.below[rank], rank
	}
	return p.tails.LogBelow(p.stages[:rank]), rank
}

// tell adds a shock to a trace. Shocks are told from the last to the first.
func (p *destruction) tell(trace *sampler.Trace, c int32, discarded []int32) {
	trace.Steps = append(trace.Steps, step(sampler.Shock, p.system.Components(), c, discarded))
	trace.Failed = append(trace.Failed, p.system.Components().Element[c])
}

func (p *destruction) conclude(trace *sampler.Trace) {
	slices.Reverse(trace.Steps)
	trace.Failed = append(trace.Failed, p.system.Components().AlwaysFailed...)
	slices.Sort(trace.Failed)
}

// prunedDestruction is the turnip with shocks: only the clocks of relevant
// components run. A discarded shock changes nothing that matters, so it can
// stay in the order and be passed over. The reverse scan then goes on to the
// start, and the total rates come out as sums of positive terms.
type prunedDestruction struct {
	*destruction
	scanner monotone.ReverseScanner
}

func newPrunedDestruction(system monotone.ReverseScanner) prunedDestruction {
	return prunedDestruction{newDestruction(system), system}
}

func (p prunedDestruction) sample(r *stats.Stream, trace *sampler.Trace) (logWeight float64, rank int) {
	shocks := p.shocks(r)
	critical := len(shocks) - 1
	total := p.sum(p.scanner.Relevant())
	stages := p.stages[:1]
	stages[0] = total
	if trace != nil {
		p.tell(trace, shocks[critical], nil)
	}
	for _, c := range slices.Backward(shocks[:critical]) {
		relevant := p.scanner.Undo(c)
		if len(relevant) == 0 {
			continue
		}
		total += p.sum(relevant)
		stages = append(stages, total)
		if trace != nil {
			i := slices.Index(relevant, c)
			p.tell(trace, c, slices.Concat(relevant[:i], relevant[i+1:]))
		}
	}
	if trace != nil {
		p.conclude(trace)
	}
	slices.Reverse(stages)
	return p.tails.LogBelow(stages), len(stages)
}

func (p prunedDestruction) sum(components []int32) (total float64) {
	for _, c := range components {
		total += p.rates[c]
	}
	return total
}
