// Package run finds the unreliability of a network: the probability that its
// terminals are cut off from each other. An answer is exact, or bracketed by
// proven bounds, or an estimate with an interval and a verdict.
package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/solver"
	"github.com/netrel/netrel/core/internal/verdict"
	"github.com/netrel/netrel/core/network"
)

// Estimate finds the unreliability of n.
//
// Cancelling ctx ends the run and returns the answer so far, or ctx's error if
// there is none yet. A network that is not ready gives [network.Problems].
func Estimate(ctx context.Context, n *network.Network, o Options) (*Result, error) {
	r, err := newRunner(ctx, n, o)
	if err != nil {
		return nil, err
	}
	return r.run(ctx)
}

// runner is one run, with its options completed.
type runner struct {
	Options
	network *network.Network
	model   *graph.Model
	// proven holds the best bounds so far, nil before there are any.
	proven *verdict.Range
	// perfect is set when the unreliability is 0, and not merely too small.
	perfect bool
	// equalTime starts a sampler's time limit with its first batch, so that
	// methods are compared on their samples and not on their pilots.
	equalTime bool

	start, reported time.Time
	phase           string
}

func newRunner(ctx context.Context, n *network.Network, o Options) (*runner, error) {
	start := time.Now()
	o, err := o.complete(ctx)
	if err != nil {
		return nil, err
	}
	m, err := graph.Compile(n)
	return &runner{Options: o, network: n, model: m, start: start}, err
}

func (r *runner) run(ctx context.Context) (*Result, error) {
	result, err := r.dispatch(ctx)
	if stop := stopOf(err); stop != "" && r.proven != nil {
		result, err = r.bounded(ctx), nil
		result.Stop = stop
		result.Reason = "The run ended before any sample was drawn, so these are the bounds proven by then."
	}
	if errors.Is(err, sampler.ErrBelowRange) && r.proven != nil {
		result, err = r.bounded(ctx), nil
		result.Reason = fmt.Sprintf("Failure is too rare for %s to reach, so these are proven bounds.", r.Method)
	}
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("%s had no answer within the time limit; allow more time", r.Method)
	}
	if err != nil {
		return nil, err
	}
	return r.finish(result), nil
}

func (r *runner) dispatch(ctx context.Context) (*Result, error) {
	method, isSampler := registry.Find(r.Method)
	if isSampler {
		if err := registry.Takes(method, r.model); err != nil {
			return nil, err
		}
	}
	if result := r.certain(); result != nil {
		return result, nil
	}
	if isSampler {
		return r.named(ctx, method)
	}
	ctx, cancel := r.limit(ctx)
	defer cancel()
	switch r.Method {
	case autoName:
		return r.auto(ctx)
	case exactName:
		return r.exact(ctx)
	}
	r.tighten(ctx, whole(r.model), r.precision(), 0)
	return r.bounded(ctx), nil
}

// stopOf returns the reason to stop that err stands for, if any.
func stopOf(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return StopTime
	case errors.Is(err, context.Canceled):
		return StopInterrupted
	}
	return ""
}

// precision is what bounds and pilots aim at, even when samples end the run.
func (r *runner) precision() float64 { return cmp.Or(r.Precision, defaultPrecision) }

// report tells of progress when the phase changes, and otherwise often enough
// to look live: at first every few milliseconds, later ten times a second.
func (r *runner) report(phase string, fraction float64, result func() *Result) {
	if r.OnProgress == nil {
		return
	}
	now := time.Now()
	if phase == r.phase && now.Sub(r.reported) < min(100*time.Millisecond, now.Sub(r.start)/10) {
		return
	}
	r.phase, r.reported = phase, now
	p := Progress{Phase: phase, Fraction: min(1, fraction)}
	if result != nil {
		p.Result = r.finish(result())
	}
	r.OnProgress(p)
}

func (r *runner) exact(ctx context.Context) (*Result, error) {
	solution, err := solver.Solve(ctx, r.model, exact.Budget{States: r.States}, func(fraction float64) {
		r.report("solving", fraction, nil)
	})
	if errors.Is(err, exact.ErrTooWide) {
		return nil, fmt.Errorf("%w; try auto or bounds", err)
	}
	return exactResult(solution.Unreliability), err
}

// part is what is left of a network once some of it is solved: the whole fails
// with probability base, and otherwise when the model does.
type part struct {
	base  float64
	model *graph.Model
}

func whole(m *graph.Model) part { return part{model: m} }

func (p part) lift(u float64) float64 { return p.base + (1-p.base)*u }

func (p part) liftRange(r verdict.Range) verdict.Range {
	return verdict.Range{p.lift(r[0]), p.lift(r[1])}
}

// tighten proves bounds on a part and returns them, and keeps in r.proven what
// they prove of the whole. A work of 0 is no limit.
func (r *runner) tighten(ctx context.Context, p part, precision float64, work int64) verdict.Range {
	keep := func(b bounds.Bounds) {
		const rounding = 1e-12 // covers the error of base
		proven := verdict.Range{b.Low, b.High}
		if p.base > 0 {
			proven = verdict.Range{p.lift(b.Low) * (1 - rounding), min(1, p.lift(b.High)*(1+rounding))}
		}
		if r.proven != nil {
			proven = verdict.Range{max(proven[0], r.proven[0]), min(proven[1], r.proven[1])}
		}
		r.proven = &proven
	}
	b := solver.Tighten(ctx, p.model, bounds.Goal{Precision: precision, Work: work, States: r.States}, func(b bounds.Bounds) {
		keep(b)
		if r.Method == autoName || r.Method == boundsName {
			r.report("bounding", r.precision()*(b.High+b.Low)/max(b.High-b.Low, smallest), func() *Result {
				return boundsResult(*r.proven, StopRunning)
			})
		}
	})
	keep(b)
	return verdict.Range{b.Low, b.High}
}

// tight reports whether the proven bounds answer the question.
func (r *runner) tight() bool {
	low, high := r.proven[0], r.proven[1]
	return high-low <= r.precision()*(high+low) || high < smallest
}

// bounded returns the proven bounds as the answer.
func (r *runner) bounded(ctx context.Context) *Result {
	if r.tight() {
		return boundsResult(*r.proven, StopPrecision)
	}
	result := boundsResult(*r.proven, cmp.Or(stopOf(ctx.Err()), StopBudget))
	result.Warnings = []Warning{{Code: "wide-bounds", Message: "The bounds are proven, but wider than the precision asked for."}}
	if r.Method == boundsName {
		result.Warnings[0].Try = autoName
	}
	return result
}
