package run

import (
	"context"
	"fmt"
	"time"

	"github.com/netrel/netrel/core/internal/auto"
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
	"github.com/netrel/netrel/core/internal/words"
)

// Evidence is why an answer can be trusted.
type Evidence struct {
	// Kind is one of the constants below.
	//
	//ts:type "exact" | "bounds" | "ceiling" | "witness" | "none"
	Kind string `json:"kind"`
	// Method is the witness, if there is one.
	Method string `json:"method,omitempty"`
	// Limit is the most that the evidence lets the unreliability be.
	Limit float64 `json:"limit"`
	// Message says it in a sentence, and is empty when there is no evidence.
	Message string `json:"message"`
}

// The values of [Evidence.Kind].
const (
	EvidenceExact   = "exact"   // the answer is computed, not sampled
	EvidenceBounds  = "bounds"  // a proven upper bound
	EvidenceCeiling = "ceiling" // a proven largest weight, and enough samples beside it
	EvidenceWitness = "witness" // the agreement of a method that fails in another way
	EvidenceNone    = "none"    // too little: the answer is not trusted
)

// evidence words that of an estimate.
func evidence(e verdict.Evidence) Evidence {
	var message string
	switch limit := words.Up(min(e.Limit, 1), 3); e.Kind {
	case verdict.Bounds:
		message = fmt.Sprintf("It is proven to be at most %s, so the samples missed nothing that matters.", limit)
	case verdict.Ceiling:
		message = "The weights have a proven ceiling, and enough failures were seen for those unseen not to matter."
	case verdict.Witness:
		message = fmt.Sprintf("An independent run of %s agrees, and allows at most %s.", e.Method, limit)
	}
	return Evidence{Kind: e.Kind, Method: e.Method, Limit: min(e.Limit, 1), Message: message}
}

const (
	// The bounds that a named method starts with take a moment at most.
	cheapPrecision   = 1e-4
	cheapWork        = 3e7
	cheapWorkPerLink = 1000
	// checkWork is what the search for evidence may spend, on top of as much as
	// the samples took.
	checkWork = 1e9
)

// checkCheaply proves the bounds that confirm or refute most estimates.
func (r *runner) checkCheaply(ctx context.Context) {
	if !r.NoBounds && r.proven == nil {
		r.report(phaseBounding, 0, nil)
		r.tighten(ctx, cheapPrecision, cheapWork+cheapWorkPerLink*int64(r.model.Links()), nil)
	}
}

// lacksEvidence reports whether a search for evidence could change the verdict.
func (r *runner) lacksEvidence(e verdict.Estimate) bool {
	_, doubts := verdict.Judge(e, r.known())
	return !r.NoBounds && len(doubts) > 0 && doubts[0].Curable()
}

// check runs auto, on streams of its own, until that confirms or refutes a named
// method's estimate.
func (r *runner) check(ctx context.Context, trial *plan.Trial, t *stats.Tally, took time.Duration) error {
	e := trial.Estimate(t)
	if ctx.Err() != nil || !r.lacksEvidence(e) {
		return nil
	}
	progress := func(fraction float64) {
		r.report(phaseChecking, fraction, func() *Result { return r.estimated(trial, t, took, StopRunning) })
	}
	progress(0)
	s, err := r.solver(ctx, 0)
	if err != nil {
		return err
	}
	defer s.Release()
	if r.learn(s.Answer()); !r.lacksEvidence(e) {
		return nil
	}
	work := max(s.Work, checkWork) + int64(float64(t.N)*trial.WorkPerSample())
	return s.Run(ctx, auto.Goal{Precision: (e.Interval[1] - e.Value) / e.Value / 2, Work: work, Enough: func(_ string, a auto.Answer) bool {
		r.learn(a)
		progress(float64(s.Work) / float64(work))
		return s.Work > work || !r.lacksEvidence(e)
	}})
}

// learn keeps what auto has found out.
func (r *runner) learn(a auto.Answer) {
	r.narrow(a.Bounds)
	r.checked = a
}

func (r *runner) known() verdict.Known {
	known := verdict.Known{Bounds: verdict.Range{0, 1}}
	if r.proven != nil {
		known.Bounds = *r.proven
	}
	if a := r.checked; a.Trial != nil {
		known.Witness, known.Other = a.Trial.Method.Name, verdict.Estimate{Value: a.Value, Interval: a.Interval}
		if known.Witness == r.Method && a.Evidence.Kind == verdict.Witness {
			known.Witness = a.Evidence.Method
		}
	}
	return known
}

// judge gives a named method's estimate its verdict.
func (r *runner) judge(result *Result, e verdict.Estimate) {
	known := r.known()
	grounds, doubts := verdict.Judge(e, known)
	result.Trusted, result.Evidence = len(doubts) == 0, evidence(grounds)
	for _, d := range doubts {
		if r.NoBounds && d.Curable() {
			d.Message += " The checks that could confirm it are turned off."
		}
		result.Warnings = append(result.Warnings, Warning{Code: d.Code, Message: d.Message, Try: autoName})
	}
	if reach := e.Reach(1); result.Trusted && (reach[1] < known.Bounds[0] || reach[0] > known.Bounds[1]) {
		result.Warnings = []Warning{{
			Code: "near-miss", Message: "The interval just misses the proven bounds, as a sound 95% interval can; the bounds are the ones to go by.",
		}}
	}
	if e.Value > 1+1e-9 {
		result.Warnings = append(result.Warnings, Warning{
			Code: "above-one", Message: "The mean of the weights is above 1, as an unbiased estimate can be when failure is all but certain.",
		})
	}
}
