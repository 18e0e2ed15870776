package bounds

import (
	"errors"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
)

// overrun is by how much a sweep may exceed its allowance, since one that is
// cut short is wasted.
const overrun = 4

// sweeps solves networks that grow, and learns what the next is likely to need.
type sweeps struct {
	*meter
	// need is the least allowance worth another try.
	need int64
	// tooWide is set once no allowance would do.
	tooWide bool
}

// sweep returns the unreliability of m, if that takes no more than the work.
func (s *sweeps) sweep(m *graph.Model, work int64) (u float64, ok bool) {
	if work = min(work, s.left()); work <= 0 {
		return 0, false
	}
	solution, err := exact.Solve(s.ctx, m, exact.Budget{States: s.goal.States, Work: work}, nil)
	s.spend(int(solution.Work))
	switch {
	case err == nil:
		s.need = 2 * solution.Work
	case errors.Is(err, exact.ErrTooWide):
		// No state costs this much, so it was the states that did not suffice.
		const dearest = 1000
		s.need = 2 * work
		s.tooWide = solution.States >= s.goal.States || work/dearest/int64(len(m.Q)) > int64(s.goal.States)
	default:
		s.cancelled = true
	}
	return solution.Unreliability, err == nil
}

// possible reports whether another sweep may yet fit the goal's budgets.
func (s *sweeps) possible() bool { return !s.tooWide && s.need < s.left() }

// direct tries to solve a part outright.
type direct struct {
	sweeps
	model *graph.Model
	// part is set once the first attempt has failed.
	part *part
}

func newDirect(m *graph.Model, spent *meter) *direct {
	return &direct{sweeps: sweeps{meter: spent, need: 300 * int64(m.Links())}, model: m}
}

func (w *direct) attempt(work int64) (u float64, ok bool) {
	if work < w.need {
		return 0, false
	}
	return w.sweep(w.model, work)
}

func (w *direct) tighten(allowance int64) progress {
	if !w.possible() {
		return finished
	}
	if u, ok := w.attempt(allowance); ok {
		w.part.narrow(u, u)
	}
	return idle
}
