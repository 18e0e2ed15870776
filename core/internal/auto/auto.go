// Package auto finds the unreliability by whatever is cheapest, and claims only
// what it has evidence for.
//
// The network is reduced and split into independent blocks, in series and in
// parallel. A block that is too wide to solve at once gets proven bounds, then
// pilots of the samplers, then samples; and larger budgets for the bounds and the
// exact sweep while sampling would take longer than those. The block that adds
// most to the width of the answer is always the one worked on.
//
// Every decision rests on work that is counted, at about a native nanosecond a
// unit, so a seed repeats an answer on any number of workers.
package auto

import (
	"context"
	"slices"
	"time"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

// Options are those of a run that a solver reads.
type Options struct {
	// Samples, unless 0, is the most to draw by one method in one block.
	Samples         int64
	Seed            uint64
	Workers, States int
}

// Solver holds what is known of one network. It can be run again for more
// precision, and must be released.
type Solver struct {
	Options
	root   *tree
	blocks []*block
	// Work is what it has spent, and Sampling the time of its batches.
	Work     int64
	Sampling time.Duration

	// busy lists the candidates whose jobs the workers hold, the latest last.
	busy []*candidate
	// goal is that of the run under way, and done is set once it has had enough.
	goal Goal
	done bool
}

// New reduces m, and solves the blocks that are narrow. The only error is that
// of ctx.
func New(ctx context.Context, m *graph.Model, o Options) (*Solver, error) {
	s := &Solver{Options: o}
	var err error
	s.root, err = s.split(ctx, m, exactWork)
	return s, err
}

// Goal says what to work towards, and when to stop.
type Goal struct {
	// Precision is the relative half-width to plan for.
	Precision float64
	// Work is about how much the solver may spend in all, which sizes its attempts
	// at bounds and exact answers. With 0 it makes only the first of each.
	Work int64
	// Enough is called after every small step, and ends the run by returning true.
	Enough func(phase string, a Answer) bool
}

// The phases of a run.
const (
	Solving  = "solving"
	Bounding = "bounding"
	Planning = "planning"
	Sampling = "sampling"
)

// finest is the best precision that is planned for.
const finest = 1e-12

// Run improves the answer until the goal has had enough or nothing would. The
// answer so far stands after an error too.
func (s *Solver) Run(ctx context.Context, g Goal) error {
	// No search for a precision of 0, or of NaN, would end.
	if !(g.Precision >= finest) {
		g.Precision = finest
	}
	s.goal, s.done = g, false
	for !s.done {
		if err := ctx.Err(); err != nil {
			return err
		}
		b := s.widest()
		if b == nil {
			return nil
		}
		// The block is to shrink by as much as the whole must.
		shrink := min(0.9, g.Precision/halfWidth(s.root.read().interval))
		if err := b.step(ctx, shrink*halfWidth(b.reading.interval)); err != nil {
			return err
		}
	}
	return nil
}

// widest returns the block that adds most to the width of the answer, among
// those that can be improved. It is nil if they all add next to nothing.
func (s *Solver) widest() (widest *block) {
	most, stuck := 0.0, 0.0
	s.root.each(1, func(b *block, sensitivity float64) {
		switch width := sensitivity * (b.reading.interval[1] - b.reading.interval[0]); {
		case b.finished:
			stuck = max(stuck, width)
		case width > most:
			widest, most = b, width
		}
	})
	if most < stuck/100 {
		return nil
	}
	return widest
}

// report tells the goal of a step, and reports whether the run is over.
func (s *Solver) report(phase string) bool {
	s.done = s.done || s.goal.Enough(phase, s.Answer())
	return s.done
}

// mostBusy bounds the memory that the workers hold for jobs.
const mostBusy = 4

// use notes that the workers are about to draw for c.
func (s *Solver) use(c *candidate) {
	s.busy = append(slices.DeleteFunc(s.busy, func(other *candidate) bool { return other == c }), c)
	if len(s.busy) > mostBusy {
		s.busy[0].sampling.Release()
		s.busy = s.busy[1:]
	}
}

// Release frees the workers. The solver can still be run.
func (s *Solver) Release() {
	for _, c := range s.busy {
		c.sampling.Release()
	}
	s.busy = nil
}

// Answer is what the evidence supports.
type Answer struct {
	Value float64
	// Interval is 95%, or the bounds where nothing sampled adds to them.
	Interval, Bounds verdict.Range
	// Exact is set when every block is solved, and Spent when some block has drawn
	// all the samples that it may.
	Exact, Spent bool
	// Evidence is the weakest kind that any block rests on.
	Evidence verdict.Evidence
	// Blocks counts those that were too wide to solve at once.
	Blocks int
	// Samples sums those that the answer rests on. Trial and Tally are the ones of
	// the block that matters most, or nil, and Share is its part of the Value.
	Samples int64
	Trial   *plan.Trial
	Tally   *stats.Tally
	Share   float64
}

// Answer returns the answer so far.
func (s *Solver) Answer() Answer {
	r := s.root.read()
	a := Answer{
		Value: r.value, Interval: r.interval, Bounds: r.bounds, Exact: true, Blocks: len(s.blocks),
		Evidence: verdict.Evidence{Kind: verdict.Bounds},
	}
	weakness := []string{verdict.Bounds, verdict.Ceiling, verdict.Witness}
	s.root.each(1, func(b *block, sensitivity float64) {
		a.Exact = a.Exact && b.solved
		a.Spent = a.Spent || slices.ContainsFunc(b.candidates, func(c *candidate) bool { return c.sampling.Spent() })
		if b.lead == nil {
			return
		}
		a.Samples += b.lead.drawn.Tally.N
		if share := min(1, sensitivity*b.reading.value/r.value); a.Trial == nil || share > a.Share {
			a.Trial, a.Tally, a.Share = b.lead.Trial, b.lead.drawn.Tally, share
		}
		if slices.Index(weakness, b.evidence.Kind) > slices.Index(weakness, a.Evidence.Kind) {
			a.Evidence = b.evidence
		}
	})
	if a.Evidence.Limit = a.Interval[1]; !a.Exact {
		const rounding = 1e-12 // covers the error of what was solved, and of the sums
		a.Bounds = verdict.Range{a.Bounds[0] * (1 - rounding), min(1, a.Bounds[1]*(1+rounding))}
	}
	if a.Trial == nil {
		a.Interval = a.Bounds
	}
	return a
}

// Precise reports whether the interval is within a relative half-width.
func (a Answer) Precise(precision float64) bool {
	halfWidth := (a.Interval[1] - a.Interval[0]) / 2
	if a.Trial == nil {
		return halfWidth <= precision*(a.Interval[0]+halfWidth)
	}
	return halfWidth <= precision*a.Value
}

// halfWidth returns that of a range, relative to its middle.
func halfWidth(r verdict.Range) float64 {
	if r[1] == 0 {
		return 0
	}
	return (r[1] - r[0]) / (r[1] + r[0])
}
