package run

import (
	"time"

	"github.com/netrel/netrel/core/internal/auto"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/verdict"
	"github.com/netrel/netrel/core/internal/words"
)

// Result is an answer, how it was found, and whether to believe it.
type Result struct {
	// Method is the one that gave the answer, so never auto.
	Method string `json:"method"`
	// Kind is "exact", "bounds" or "estimate".
	//ts:type "exact" | "bounds" | "estimate"
	Kind          string  `json:"kind"`
	Unreliability float64 `json:"unreliability"`
	// Failure is what that is the probability of, such as "demand is not met". It
	// is empty for terminals that two-way links must connect.
	Failure string `json:"failure,omitempty"`
	// Interval is 95% for an estimate, the bounds for bounds, and the value
	// twice when exact.
	Interval [2]float64 `json:"interval"`
	// Bounds are proven, and nil where none were computed.
	Bounds *[2]float64 `json:"bounds"`
	// Samples is nil when nothing was sampled.
	Samples *int64 `json:"samples"`
	// RelativeSD is one sample's standard deviation over the mean.
	RelativeSD *float64 `json:"relative_sd"`
	// Seconds is the wall time of the whole run, and SamplingSeconds that of
	// its batches alone.
	Seconds         float64 `json:"seconds"`
	SamplingSeconds float64 `json:"sampling_seconds"`
	Seed            uint64  `json:"seed"`
	// Stop is why it ended: "exact", "samples", "precision", "time", "budget"
	// or "interrupted"; and "running" in a [Progress].
	//ts:type "exact" | "samples" | "precision" | "time" | "budget" | "interrupted" | "running"
	Stop string `json:"stop"`
	// Trusted is set when Evidence supports the value and its interval, and that
	// spans at most a factor of two. Otherwise Warnings say why not.
	Trusted  bool      `json:"trusted"`
	Evidence Evidence  `json:"evidence"`
	Warnings []Warning `json:"warnings"`
	// Reason says what auto chose and why, or why the answer is 0 or 1.
	Reason  string   `json:"reason,omitempty"`
	Details *Details `json:"details,omitempty"`
	Words   Words    `json:"words"`
}

// Warning is something to know before relying on an answer.
type Warning struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	// Try names a method that should do better.
	Try string `json:"try,omitempty"`
}

// Words is an answer for people, with no more digits than are justified. Its
// fields are strings, empty where they do not apply.
//
//	Value    // in scientific notation: "2.15 × 10⁻²"
//	Decimal  // the same without an exponent
//	Odds     // "about 1 in 46"
//	Nines    // the reliability in nines
//	Margin   // "exact", or the relative half-width of the interval
//	Interval // rounded outwards
//	Bounds   // the proven bounds, rounded outwards
//	Downtime // the time disconnected in a year, if u is an unavailability
//
// Availability is then 1 − u in percent, and Minutes the downtime in minutes a year.
type Words = words.Answer

// Progress is a report from a run under way.
type Progress struct {
	// Phase is "solving", "bounding", "planning", "sampling" or "checking".
	//ts:type "solving" | "bounding" | "planning" | "sampling" | "checking"
	Phase string `json:"phase"`
	// Fraction goes from 0 to 1 within a phase.
	Fraction float64 `json:"fraction"`
	// Result is the answer so far, or nil.
	Result *Result `json:"result"`
}

// The values of [Result.Kind].
const (
	KindExact    = "exact"    // no error but rounding
	KindBounds   = "bounds"   // between proven bounds
	KindEstimate = "estimate" // sampled, with a 95% interval
)

// The values of [Result.Stop].
const (
	StopExact       = "exact"       // it was solved
	StopSamples     = "samples"     // all the samples were drawn
	StopPrecision   = "precision"   // the precision was reached
	StopTime        = "time"        // the time was up
	StopBudget      = "budget"      // nothing within the budget of states would do better
	StopInterrupted = "interrupted" // the context was cancelled
	StopRunning     = "running"     // it has not ended: only in a [Progress]
)

const (
	phaseSolving  = auto.Solving
	phaseBounding = auto.Bounding
	phasePlanning = auto.Planning
	phaseSampling = auto.Sampling
	phaseChecking = "checking"
)

// smallest is the least unreliability that the arithmetic is good for.
const smallest = 1e-300

var belowRange = Warning{Code: "below-range", Message: "The unreliability is above 0 but below 10⁻³⁰⁰, the least that netrel computes."}

// isBelowRange allows for the rounding of a value that is the smallest itself.
func isBelowRange(u float64) bool { return u < smallest*(1-1e-6) }

func exactResult(u float64) *Result {
	return &Result{
		Method: exactName, Kind: KindExact, Unreliability: u, Interval: verdict.Range{u, u}, Bounds: &verdict.Range{u, u},
		Stop: StopExact, Trusted: true, Evidence: Evidence{Kind: EvidenceExact, Limit: u, Message: "It is computed exactly, with no sampling."},
	}
}

// finish adds what every result has in common.
func (r *runner) finish(result *Result) *Result {
	if c := r.model.Criterion; c != graph.Connected {
		result.Failure = c.Failure()
	}
	result.Seed = r.Seed
	result.Seconds = time.Since(r.start).Seconds()
	if result.Warnings == nil {
		result.Warnings = []Warning{}
	}
	switch {
	case !r.perfect && isBelowRange(result.Interval[1]):
		result.Unreliability, result.Interval = smallest, verdict.Range{0, smallest}
		if result.Kind != KindEstimate {
			result.Kind = KindBounds
			result.Bounds = &verdict.Range{0, smallest}
		}
		// An estimate in doubt may be that small only for what it missed.
		if result.Trusted || result.Bounds != nil && result.Bounds[1] <= smallest {
			result.Warnings = []Warning{belowRange}
		}
		result.Trusted, result.Evidence = false, Evidence{Kind: EvidenceNone, Limit: max(smallest, result.Evidence.Limit)}
		result.Words = words.Below(smallest)
	case result.Kind == KindExact:
		result.Words = words.Exact(result.Unreliability)
	case result.Unreliability < smallest/10: // 0, or too small to have odds
		result.Words = words.Below(result.Interval[1])
	case verdict.Twofold(result.Interval) && (result.Kind == KindBounds || r.Method == autoName):
		result.Words = words.Between(result.Interval)
	case r.Method == autoName:
		result.Words = words.Lopsided(result.Unreliability, result.Interval)
	default:
		result.Words = words.Within(result.Unreliability, result.Interval)
	}
	if result.Bounds != nil && result.Kind != KindExact {
		result.Words.Bounds = words.Range(*result.Bounds)
	}
	return result
}
