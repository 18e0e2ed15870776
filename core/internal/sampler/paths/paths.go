// Package paths conditions on the failure of disjoint paths, after Cancela,
// L'Ecuyer, Rubino and Tuffin, "Combination of conditional Monte Carlo and
// approximate zero-variance importance sampling for network reliability
// estimation".
//
// The terminals can only be disconnected if each of some link-disjoint paths between
// them has a failed link, which has probability p = Π (1 − Π (1−q)). Both
// methods draw the first failed link of each path, then the links left. For
// more than two terminals a path is a tree.
package paths

import (
	"context"
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

var options = []sampler.Option{{
	Name:    "paths",
	Label:   "Your own paths",
	Line:    "path",
	Summary: "The link-disjoint paths to condition on, or trees for more than two terminals.",
	Default: "auto",
	Choices: []string{"auto"},
	Free:    true,
}}

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:     "paths",
	Title:    "Conditioning on disjoint paths",
	Summary:  "Breaks each of several disjoint paths between the terminals, then fails the other links at their true probabilities. Very fast, and good when the paths are short and the links alike.",
	Family:   sampler.Conditional,
	Weights:  sampler.Binary,
	Options:  options,
	Prepare:  prepare,
	New:      func(m *graph.Model, p *sampler.Plan) sampler.Sampler { return newConditional(m, p) },
	Describe: describe,
	Paths:    sampler.OwnPlan[[][]int32],
}, {
	Name:     "paths-mincut",
	Title:    "Disjoint paths and the most probable cut",
	Summary:  "Breaks each of several disjoint paths where the most probable cut suggests, then steers the other links as mincut does. Often better than mincut on long, sparse networks.",
	Family:   sampler.Steered,
	Ordered:  true,
	Bounded:  true,
	Options:  options,
	Prepare:  prepare,
	New:      func(m *graph.Model, p *sampler.Plan) sampler.Sampler { return newCombined(m, p) },
	Describe: describe,
	Paths:    sampler.OwnPlan[[][]int32],
}}

// prepare makes the paths the method's own part of the plan.
func prepare(ctx context.Context, m *graph.Model, o sampler.Options, _ *stats.Stream, p *sampler.Plan) error {
	paths, err := parse(m, o.Settings["paths"], o.LinkID)
	if err == nil && paths == nil {
		paths, err = choose(ctx, m, p.Order, o.Effort/4)
	}
	if err == nil {
		p.Own.Value, p.LogCeiling = paths, logAllFail(m, paths)
	}
	return err
}

func describe(p *sampler.Plan, _ *stats.Tally) sampler.Details {
	paths, all := sampler.OwnPlan[[][]int32](p), math.Exp(p.LogCeiling)
	return sampler.Details{
		Conditioning: &all,
		Figures:      []sampler.Figure{{Label: "Paths", Text: fmt.Sprintf("%d, which all fail with probability %.4g", len(paths), all)}},
	}
}

// logAllFail returns the logarithm of the probability that every path fails.
func logAllFail(m *graph.Model, paths [][]int32) (logP float64) {
	for _, path := range paths {
		logWorks := 0.0
		for _, l := range path {
			logWorks += math.Log1p(-m.Q[l])
		}
		logP += stats.Log(-math.Expm1(logWorks))
	}
	return logP
}
