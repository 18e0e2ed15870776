package run

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/auto"
	"github.com/netrel/netrel/core/internal/verdict"
	"github.com/netrel/netrel/core/internal/words"
)

// solver returns the run's solver, which is made on first use.
func (r *runner) solver(ctx context.Context, samples int64) (*auto.Solver, error) {
	if r.shared == nil {
		s, err := auto.New(ctx, r.model, auto.Options{Samples: samples, Seed: r.Seed, Workers: r.Workers, States: r.States})
		if err != nil {
			return nil, err
		}
		r.shared = s
	}
	return r.shared, nil
}

// auto works until the interval that the evidence supports is narrow enough.
func (r *runner) auto(ctx context.Context) (*Result, error) {
	s, err := r.solver(ctx, r.Samples)
	if err != nil {
		return nil, err
	}
	defer s.Release()
	enough := func(a auto.Answer) bool {
		return a.Interval[1] < smallest || a.Precise(r.precision()) && (r.Precision > 0 || a.Trial == nil)
	}
	if !enough(s.Answer()) {
		err = s.Run(ctx, auto.Goal{Precision: r.precision(), Work: int64(min(r.Seconds, 1e6) * 1e9), Enough: func(phase string, a auto.Answer) bool {
			r.report(phase, r.fraction(a.Value, a.Interval, a.Samples), func() *Result { return r.supported(s, a, StopRunning) })
			return enough(a)
		}})
	}
	a, stop := s.Answer(), stopOf(err)
	switch {
	case err != nil && stop == "":
		return nil, err
	case enough(a):
		stop = StopPrecision
	case a.Spent:
		stop = cmp.Or(stop, StopSamples)
	}
	return r.supported(s, a, cmp.Or(stop, StopBudget)), nil
}

// supported turns an answer of auto into a result.
func (r *runner) supported(s *auto.Solver, a auto.Answer, stop string) (result *Result) {
	subject := "The network is"
	if a.Blocks > 1 {
		subject = fmt.Sprintf("The network has %d independent blocks that are", a.Blocks)
	}
	switch {
	case a.Exact:
		result = exactResult(a.Value)
		result.Reason = "The network is narrow enough to solve exactly."
		return result
	case a.Trial == nil:
		result = r.bounded(a.Bounds, stop)
		result.Reason = subject + " too wide to solve exactly in a moment, so the answer is a pair of proven bounds."
		return result
	}
	result = &Result{
		Method: a.Trial.Method.Name, Kind: KindEstimate, Unreliability: a.Value, Interval: a.Interval, Bounds: &a.Bounds,
		Samples: &a.Samples, SamplingSeconds: s.Sampling.Seconds(), Stop: stop, Details: r.details(a.Trial, a.Tally),
		Trusted: true, Evidence: evidence(a.Evidence),
	}
	if sd := a.Tally.RelativeSD() * a.Share; !math.IsNaN(sd) {
		result.RelativeSD = &sd
	}
	how := result.Method
	if a.Trial.Method.Ordered {
		how += " (" + a.Trial.Order + ")"
	}
	result.Reason = fmt.Sprintf("%s too wide for an exact answer or tight bounds. Of the samplers tried, %s gave the narrowest interval that has evidence.", subject, how)
	if verdict.Twofold(a.Interval) {
		result.Trusted, result.Evidence = false, evidence(verdict.Evidence{Kind: verdict.None, Limit: a.Interval[1]})
		message := "The evidence so far leaves a factor of more than two open."
		if e := a.Trial.Estimate(a.Tally); e.TooFew() == nil {
			message += fmt.Sprintf(" Samples suggest about %s, but may have missed failures.", words.Scientific(a.Value, 2))
		}
		result.Warnings = []Warning{{Code: verdict.Unconfirmed, Message: message + " More time may narrow it."}}
	}
	return result
}
