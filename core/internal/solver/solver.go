// Package solver gives exact answers and proven bounds for a model of any
// criterion, by handing it to the package that knows that criterion.
package solver

import (
	"context"
	"errors"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/shortfall"
)

type solver struct {
	solve   func(context.Context, *graph.Model, exact.Budget, func(float64)) (exact.Solution, error)
	shrink  func(context.Context, *graph.Model, exact.Budget) (exact.Solution, []*graph.Model, error)
	tighten func(context.Context, *graph.Model, bounds.Goal, func(bounds.Bounds)) bounds.Bounds
}

var solvers = map[graph.Criterion]solver{
	graph.Connected: {exact.Solve, exact.Shrink, bounds.Tighten},
	graph.Reached:   {shortfall.Solve, shrinkShortfall, shortfall.Tighten},
	graph.DemandMet: {shortfall.Solve, shrinkShortfall, shortfall.Tighten},
}

// Takes reports whether there is a solver for the criterion.
func Takes(c graph.Criterion) bool {
	_, known := solvers[c]
	return known
}

// Solve returns the unreliability of m, or an error that wraps
// [exact.ErrTooWide]. Progress, which may be nil, is told the fraction done.
func Solve(ctx context.Context, m *graph.Model, b exact.Budget, progress func(fraction float64)) (exact.Solution, error) {
	s, known := solvers[m.Criterion]
	if !known {
		return exact.Solution{}, m.Require("exact")
	}
	return s.solve(ctx, m, b, progress)
}

// Shrink solves as much of m as fits the budget. m fails with the probability
// that is solved, and also when any of the parts that are left does. The only
// error is that of ctx.
func Shrink(ctx context.Context, m *graph.Model, b exact.Budget) (solved exact.Solution, left []*graph.Model, err error) {
	s, known := solvers[m.Criterion]
	if !known {
		return exact.Solution{}, []*graph.Model{m}, nil
	}
	return s.shrink(ctx, m, b)
}

// Tighten improves bounds on the unreliability of m until they meet the goal,
// nothing within its budgets would, or ctx is cancelled. It passes each
// improvement to report, which may be nil, and returns the best.
func Tighten(ctx context.Context, m *graph.Model, g bounds.Goal, report func(bounds.Bounds)) bounds.Bounds {
	s, known := solvers[m.Criterion]
	if !known {
		return bounds.Bounds{High: 1}
	}
	return s.tighten(ctx, m, g, report)
}

// shrinkShortfall solves all of m or none. A try that fails is wasted, and
// bounds come far sooner, so it gets only a part of the work.
func shrinkShortfall(ctx context.Context, m *graph.Model, b exact.Budget) (exact.Solution, []*graph.Model, error) {
	b.Work = (b.Work + 3) / 4
	solution, err := shortfall.Solve(ctx, m, b, nil)
	if errors.Is(err, exact.ErrTooWide) {
		return exact.Solution{Work: solution.Work}, []*graph.Model{m}, nil
	}
	return solution, nil, err
}
