// Package reducing has the samplers that simplify the network after every step:
// the two of L'Ecuyer, Saggadi and Tuffin, "Graph reductions to speed up
// importance sampling-based static reliability estimation", and the recursive
// variance reduction of Cancela and El Khadiri.
//
// Links in series or in parallel become one, a dead end goes, and the only link
// of a terminal is counted exactly. A sample is therefore a sum of terms, one
// for each failure that it counted without drawing it.
package reducing

import (
	"fmt"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:     "mincut-pr",
	Title:    "Most probable cut, then reduce",
	Summary:  "Steers each link by the most probable cut, then merges links in series and in parallel. Fewer links are drawn and the variance is usually lower, above all on sparse networks.",
	Family:   sampler.Steered,
	Ordered:  true,
	Bounded:  true,
	New:      stepping((*reducer).reduceAfter),
	Describe: describe,
}, {
	Name:     "mincut-lar",
	Title:    "Most probable cut, reducing ahead",
	Summary:  "Reduces the network for both outcomes of each link before it finds their most probable cuts. Usually the lowest variance of the cut methods when failures are rare, and exact on a bridge.",
	Family:   sampler.Steered,
	Ordered:  true,
	Bounded:  true,
	New:      stepping((*reducer).reduceAhead),
	Describe: describe,
}, {
	Name:     "rvr",
	Title:    "Recursive variance reduction",
	Summary:  "Counts the failure of the most probable cut exactly, draws its first working link, reduces and repeats. Good on small networks; with rare failures it can miss cuts that overlap those it counts.",
	Family:   sampler.Steered,
	Ordered:  true,
	New:      stepping((*reducer).conditionOnCut),
	Describe: describe,
}}

func stepping(step func(*reducer)) func(*graph.Model, *sampler.Plan) sampler.Sampler {
	return func(m *graph.Model, p *sampler.Plan) sampler.Sampler { return newReducer(m, p.Order, step) }
}

func describe(_ *sampler.Plan, t *stats.Tally) sampler.Details {
	reductions, draws := t.Counts[countReductions]/float64(t.N), t.Counts[countDraws]/float64(t.N)
	return sampler.Details{
		Reductions: &reductions, LinksSampled: &draws,
		Figures: []sampler.Figure{
			{Label: "Reductions", Text: fmt.Sprintf("%.1f a sample", reductions)}, {Label: "Links drawn", Text: fmt.Sprintf("%.1f a sample", draws)},
		},
	}
}
