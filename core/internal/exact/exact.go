// Package exact computes the unreliability of a network with no sampling.
//
// The network is reduced and split, and the links of each part are swept in a
// narrow order. The frontier is the nodes with links both swept and unswept, and
// the sweep keeps one probability for each way that they can be connected.
// A failing node or a group is one more variable while it is open.
// Time is linear in the links and exponential in the width of the frontier.
package exact

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// ErrTooWide is wrapped by the error for a network that does not fit a budget.
var ErrTooWide = errors.New("the network is too wide to solve exactly")

// DefaultStates is a budget for a browser tab: about 100 MB.
const DefaultStates = 1_500_000

// mostStates keeps positions in a layer within 32 bits.
const mostStates = 1 << 29

// Budget limits a computation.
type Budget struct {
	// States is the most to hold after any step; 0 means DefaultStates.
	States int
	// Work is in units of about a native nanosecond; 0 means no limit.
	Work int64
}

func (b Budget) exceeded() error {
	if b.Work == math.MaxInt64 {
		return fmt.Errorf("%w within the budget of %d states", ErrTooWide, b.States)
	}
	return fmt.Errorf("%w within the budget of %d states and %d units of work", ErrTooWide, b.States, b.Work)
}

// Solution is an exact answer and what it took.
type Solution struct {
	Unreliability float64
	// Work is set with an error too.
	Work int64
	// States is the most that were held after any step.
	States int
}

// Solve returns the unreliability of m. Progress, which may be nil, is told the
// fraction done from time to time.
func Solve(ctx context.Context, m *graph.Model, b Budget, progress func(fraction float64)) (Solution, error) {
	s := newSweeper(ctx, b)
	u, err := s.solveAll(m, progress)
	return Solution{Unreliability: u, Work: s.work, States: s.states}, err
}

func (s *sweeper) solveAll(m *graph.Model, progress func(fraction float64)) (float64, error) {
	if reduce.Cost(m) > s.budget.Work {
		return 0, s.budget.exceeded()
	}
	r, err := s.reduce(m)
	if err != nil {
		return 0, err
	}
	links, done := 0, 0
	for _, part := range r.Parts {
		links += part.Links()
	}
	u := r.Base
	// The largest part is the likeliest not to fit, so it goes first.
	for _, part := range slices.Backward(r.Parts) {
		if progress != nil {
			s.report = func(fraction float64) { progress((float64(done) + fraction*float64(part.Links())) / float64(links)) }
		}
		own, err := s.solve(part)
		if err != nil {
			return 0, err
		}
		u, done = reduce.Either(u, own), done+part.Links()
	}
	return u, nil
}

// Shrink reduces m and solves the parts that fit the budget. m fails with the
// probability that is solved, and also when any of the parts that are left does.
// The reductions are made whatever the budget, and the only error is that of ctx.
func Shrink(ctx context.Context, m *graph.Model, b Budget) (solved Solution, left []*graph.Model, err error) {
	s := newSweeper(ctx, b)
	r, err := s.reduce(m)
	if err != nil {
		return Solution{}, nil, err
	}
	base := r.Base
	for _, part := range r.Parts {
		switch own, err := s.solve(part); {
		case errors.Is(err, ErrTooWide):
			left = append(left, part)
		case err != nil:
			return Solution{}, nil, err
		default:
			base = reduce.Either(base, own)
		}
	}
	if base == 1 {
		left = nil
	}
	return Solution{Unreliability: base, Work: s.work, States: s.states}, left, nil
}

// reduce reduces m, and sorts the parts from the smallest up.
func (s *sweeper) reduce(m *graph.Model) (reduce.Reduced, error) {
	r, err := reduce.Reduce(s.ctx, m)
	s.work += r.Work
	slices.SortStableFunc(r.Parts, func(a, b *graph.Model) int { return a.Links() - b.Links() })
	return r, err
}
