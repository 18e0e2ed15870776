// Package run finds the unreliability of a network: the probability that its
// terminals are cut off from each other. An answer is exact, or bracketed by
// proven bounds, or an estimate with an interval and a verdict.
package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/netrel/netrel/core/internal/auto"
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
	// shared is the solver of auto, or the one that checks a named method, and
	// checked is its latest answer. The runs of a study have one between them.
	shared  *auto.Solver
	checked auto.Answer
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
	m, err := graph.CompileContext(ctx, n)
	return &runner{Options: o, network: n, model: m, start: start}, err
}

func (r *runner) run(ctx context.Context) (*Result, error) {
	result, err := r.dispatch(ctx)
	if stop := stopOf(err); stop != "" && r.proven != nil {
		result, err = r.bounded(*r.proven, stop), nil
		result.Reason = "The run ended before any sample was drawn, so these are the bounds proven by then."
	}
	if errors.Is(err, sampler.ErrBelowRange) && r.proven != nil {
		result, err = r.bounded(*r.proven, StopBudget), nil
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
	if !isSampler {
		method = solvers[slices.IndexFunc(solvers, func(m sampler.Method) bool { return m.Name == r.Method })]
	}
	if err := registry.Takes(method, r.model); err != nil {
		return nil, err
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
	return r.bounds(ctx), nil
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
		r.report(phaseSolving, fraction, nil)
	})
	if errors.Is(err, exact.ErrTooWide) {
		return nil, fmt.Errorf("%w; try auto or bounds", err)
	}
	return exactResult(solution.Unreliability), err
}

// bounds is the method that only proves bounds.
func (r *runner) bounds(ctx context.Context) *Result {
	r.tighten(ctx, r.precision(), 0, func() {
		r.report(phaseBounding, r.precision()*(r.proven[1]+r.proven[0])/max(r.proven[1]-r.proven[0], smallest), func() *Result {
			return r.bounded(*r.proven, StopRunning)
		})
	})
	stop := cmp.Or(stopOf(ctx.Err()), StopBudget)
	if r.tight(*r.proven) {
		stop = StopPrecision
	}
	return r.bounded(*r.proven, stop)
}

// tighten proves bounds, and calls improved, if that is not nil, as they narrow.
// A work of 0 is no limit.
func (r *runner) tighten(ctx context.Context, precision float64, work int64, improved func()) {
	b := solver.Tighten(ctx, r.model, bounds.Goal{Precision: precision, Work: work, States: r.States}, func(b bounds.Bounds) {
		if r.narrow(verdict.Range{b.Low, b.High}); improved != nil {
			improved()
		}
	})
	r.narrow(verdict.Range{b.Low, b.High})
}

func (r *runner) narrow(proven verdict.Range) {
	if r.proven != nil {
		proven = verdict.Range{max(proven[0], r.proven[0]), min(proven[1], r.proven[1])}
	}
	r.proven = &proven
}

// tight reports whether bounds answer the question.
func (r *runner) tight(b verdict.Range) bool {
	return b[1]-b[0] <= r.precision()*(b[1]+b[0]) || b[1] < smallest
}

// bounded returns proven bounds as the answer.
func (r *runner) bounded(proven verdict.Range, stop string) *Result {
	result := &Result{
		Method: boundsName, Kind: KindBounds, Unreliability: auto.Middle(proven), Interval: proven, Bounds: &proven, Stop: stop,
		Trusted: true, Evidence: Evidence{Kind: EvidenceBounds, Limit: proven[1], Message: "Both limits are proven, with no sampling."},
	}
	wide := Warning{Code: "wide-bounds", Message: "The bounds are proven, but wider than the precision asked for."}
	if r.Method != autoName {
		wide.Try = autoName
	}
	if verdict.Twofold(proven) {
		result.Trusted, result.Evidence = false, Evidence{Kind: EvidenceNone, Limit: proven[1]}
		wide.Message = "The bounds are proven, but more than a factor of two apart, so no one number stands for them."
	}
	if !result.Trusted || stop != StopRunning && !r.tight(proven) {
		result.Warnings = []Warning{wide}
	}
	return result
}
