package permutation

import (
	"slices"

	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// construction repairs a wholly failed system until it works, and weighs the
// order by P[A₁ + … + A_c > 1]. It is the turnip when the system names irrelevant
// components, and plain permutation Monte Carlo when it does not.
type construction struct {
	system monotone.Repairer
	clocks
}

func newConstruction(system monotone.Repairer) *construction {
	return &construction{system, newClocks(system.Components().RepairRates())}
}

func (p *construction) Work() int64 { return p.work() + p.system.Work() }

func (p *construction) sample(r *stats.Stream, trace *sampler.Trace) (logWeight float64, rank int) {
	p.system.FailAll()
	p.urn.fill()
	var failed monotone.Set
	if trace != nil {
		failed = monotone.NewSet(len(p.rates))
		for c := range p.rates {
			failed.Add(int32(c))
		}
	}
	discarded := 0
	for works := false; !works; rank++ {
		var c int32
		var irrelevant []int32
		c, p.stages[rank] = p.urn.draw(r)
		works, irrelevant = p.system.Repair(c)
		for _, other := range irrelevant {
			p.urn.remove(other)
		}
		discarded += len(irrelevant)
		if trace != nil {
			if works {
				trace.Failed = p.system.Components().Configuration(failed)
			}
			trace.Steps = append(trace.Steps, p.repairStep(c, irrelevant, failed))
		}
	}
	p.moves += int64(rank + discarded)
	if p.above != nil && discarded == 0 {
		return p.above[rank], rank
	}
	return p.tails.LogAbove(p.stages[:rank]), rank
}

// repairStep tells of the repair of c, and takes it out of failed. The worse
// levels that a jump passes are repaired with it, not discarded.
func (p *construction) repairStep(c int32, irrelevant []int32, failed monotone.Set) sampler.Step {
	components := p.system.Components()
	repaired := []int32{c}
	if worse := components.Worse; worse != nil {
		for w := worse[c]; w >= 0 && failed.Has(w); w = worse[w] {
			repaired = append(repaired, w)
		}
	}
	for _, r := range repaired {
		failed.Remove(r)
	}
	s := step(sampler.Repair, components, c, slices.DeleteFunc(slices.Clone(irrelevant), func(d int32) bool { return !failed.Has(d) }))
	s.Elements = components.Elements(repaired)
	return s
}
