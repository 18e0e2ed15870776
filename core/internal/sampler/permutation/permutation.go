// Package permutation is permutation Monte Carlo and the turnip, after
// L'Ecuyer, "Some rare-event simulation methods for static network reliability
// estimation".
//
// Each component gets an exponential clock, for its repair or for its shock.
// A sample draws only the order in which the clocks ring, up to the critical
// one that changes the state of the system. Given that order the waits are
// exponential, each at the total rate of the clocks still running, and the
// weight is the probability that the system is down at time 1: a tail of their
// sum. The turnip also stops the clocks that can no longer matter.
package permutation

import (
	"fmt"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{
	method("pmc", "Permutation Monte Carlo",
		"Repairs a wholly failed network in a random order until it works, then computes the chance that this took too long. Good on small networks however rare failure is; on large ones it misses the orders that matter.",
		func(m *graph.Model) process { return newConstruction(monotone.NewRepairer(m)) }),
	piloted(method("turnip", "Turnip",
		"Permutation Monte Carlo that discards the repairs that can no longer help, which lowers the variance. Like it, best on networks of up to about a hundred links.",
		func(m *graph.Model) process { return newConstruction(monotone.NewDiscardingRepairer(m)) })),
	method("pmc-shock", "Permutation Monte Carlo with shocks",
		"Strikes a whole network with failures in a random order until it is down, then computes the chance that this came soon enough. For small networks whose probabilities are of one size.",
		func(m *graph.Model) process { return newDestruction(monotone.NewReverseScanner(m)) }),
	method("turnip-shock", "Turnip with shocks",
		"Permutation Monte Carlo with shocks that discards those that would only strike what is already down or cut off. For small networks whose probabilities are of one size.",
		func(m *graph.Model) process { return newPrunedDestruction(monotone.NewReverseScanner(m)) }),
}

func method(name, title, summary string, start func(m *graph.Model) process) sampler.Method {
	return sampler.Method{
		Name: name, Title: title, Summary: summary, Criteria: sampler.AnyCriterion, Shocks: true, Bounded: true,
		Family: sampler.Permutation, Weights: sampler.Capped,
		New: func(m *graph.Model, _ *sampler.Plan) sampler.Sampler { return permutations{start(m)} },
		Describe: func(_ *sampler.Plan, t *stats.Tally) sampler.Details {
			rank := t.Counts[rankCount] / float64(t.N)
			return sampler.Details{
				Critical: &rank,
				Figures:  []sampler.Figure{{Label: "Critical rank", Text: fmt.Sprintf("%.1f on average", rank)}},
			}
		},
	}
}

func piloted(method sampler.Method) sampler.Method {
	method.Pilot = &sampler.Pilot{Rank: 70}
	return method
}

// rankCount is the tally's count that sums the critical ranks.
const rankCount = 0

// process is one way to order the clocks and weigh the order.
type process interface {
	// sample returns the logarithm of a weight, and the rank of the critical
	// clock among those that rang. It fills in the steps and the configuration
	// of the trace, unless that is nil.
	sample(r *stats.Stream, trace *sampler.Trace) (logWeight float64, rank int)
	Work() int64
}

type permutations struct{ process }

func (p permutations) Draw(r *stats.Stream, n int, t *stats.Tally) {
	ranks := 0
	for range n {
		logWeight, rank := p.sample(r, nil)
		t.AddLog(logWeight)
		ranks += rank
	}
	t.Count(rankCount, float64(ranks))
}

func (p permutations) Trace(r *stats.Stream) sampler.Trace {
	var trace sampler.Trace
	logWeight, _ := p.sample(r, &trace)
	trace.Log10Weight = sampler.Log10(logWeight)
	last := &trace.Steps[len(trace.Steps)-1]
	last.Critical, last.Log10Weight = true, trace.Log10Weight
	return trace
}

// step tells of the clock of c ringing, and of the clocks that this stopped.
func step(kind string, components *monotone.Components, c int32, discarded []int32) sampler.Step {
	return sampler.Step{
		Kind: kind, Elements: []int32{components.Element[c]}, Failed: kind == sampler.Shock,
		Q: components.Q[c], Used: components.Q[c], Discarded: components.Elements(discarded),
	}
}
