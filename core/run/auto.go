package run

import (
	"context"
	"fmt"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/solver"
	"github.com/netrel/netrel/core/internal/verdict"
)

// What auto spends on each stage, in nanoseconds of native work.
const (
	exactWork  = 2e8
	boundsWork = 4e8
	// Setting up a large network comes on top.
	workPerLink = 10_000
	// Sampling that is not a tenth of the way after slowWork gives way to the
	// bounds for longWork, and then goes on.
	slowWork = 1e9
	longWork = 3e9
)

// auto tries the kinds of answer from the strongest down: exact, then proven
// bounds, then an estimate.
func (r *runner) auto(ctx context.Context) (*Result, error) {
	extra := workPerLink * int64(r.model.Links())
	base, rest, err := solver.Shrink(ctx, r.model, exact.Budget{States: r.States, Work: exactWork + extra})
	if err != nil {
		return nil, err
	}
	if rest == nil {
		result := exactResult(base)
		result.Reason = "The network is narrow enough to solve exactly."
		return result, nil
	}
	p := part{base, rest}
	proven := r.tighten(ctx, p, r.precision(), boundsWork+extra)
	if r.tight() || ctx.Err() != nil {
		return r.autoBounded(ctx), nil
	}
	r.report("planning", 0, func() *Result { return boundsResult(*r.proven, StopRunning) })
	// What is solved already needs no precision, so the rest needs less.
	precision := min(0.5, r.precision()*p.lift(proven[1])/proven[1])
	trial, pilots, err := plan.Choose(ctx, rest, proven, precision, r.Seed)
	if err != nil {
		return nil, err
	}
	// Samples come first, so that a run that ends on time has an estimate.
	retried := r.Samples > 0
	result, err := r.sample(ctx, p, trial, func(samples int64, fraction float64) bool {
		// A fraction of 1 or more is an estimate that is precise but in doubt.
		if retried || float64(samples)*trial.WorkPerSample() < slowWork || fraction >= 0.1 && fraction < 1 {
			return false
		}
		retried = true
		r.tighten(ctx, p, r.precision(), longWork)
		return r.tight()
	})
	if err != nil {
		return nil, err
	}
	if r.tight() {
		return r.autoBounded(ctx), nil
	}
	return r.reconcile(ctx, result, trial, pilots), nil
}

func (r *runner) autoBounded(ctx context.Context) *Result {
	result := r.bounded(ctx)
	result.Reason = "The network is too wide to solve exactly in a moment, so the answer is a pair of proven bounds."
	return result
}

// reconcile gives the better of an estimate and the bounds.
func (r *runner) reconcile(ctx context.Context, result *Result, trial *plan.Trial, pilots int) *Result {
	proven := *r.proven
	refuted := !result.Trusted && (result.Interval[1] < proven[0] || result.Interval[0] > proven[1])
	u, interval := verdict.Confine(result.Unreliability, result.Interval, proven)
	if refuted || interval == proven {
		bounded := r.bounded(ctx)
		bounded.Reason = fmt.Sprintf("Sampling by %s, which the pilots chose, added nothing to the proven bounds.", result.Method)
		return bounded
	}
	if result.Unreliability, result.Interval = u, interval; result.Trusted {
		result.Warnings = nil // a near miss is one no longer
	}
	how := result.Method
	if trial.Method.Ordered {
		how += " (" + trial.Order + ")"
	}
	why := fmt.Sprintf("had the least variance × work of %d pilots", pilots)
	if pilots == 1 {
		why = "did so well in its pilot that no other was tried"
	}
	result.Reason = fmt.Sprintf("The network is too wide for an exact answer or tight bounds, and %s %s.", how, why)
	return result
}
