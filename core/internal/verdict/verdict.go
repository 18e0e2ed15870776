// Package verdict decides whether an estimate deserves belief.
//
// The weights are never negative, so the lower limit of an interval can be
// relied on. The upper limit cannot: an estimator that misses the failures that
// matter reports a value that is too small, with an error that is too small, and
// nothing in its weights need show it. So an estimate is trusted only on
// evidence that the unreliability is no higher.
package verdict

import (
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/words"
)

const (
	// Refuting is how many half-widths may lie between an estimate and what is
	// known. One sound interval in twenty misses the truth, and so tight bounds;
	// one in three hundred misses by this much.
	Refuting = 1.5
	// confirming is how many half-widths above an estimate the evidence may leave
	// open. It is wider, as a witness has an error of its own.
	confirming = 2
)

// Range is a low and a high value.
type Range = [2]float64

// Twofold reports whether a range is too wide for any one number to stand for it.
func Twofold(r Range) bool { return r[1] > 2*r[0] }

// The kinds of evidence.
const (
	// None supports nothing worth the name.
	None = "none"
	// Bounds is a proven upper bound.
	Bounds = "bounds"
	// Ceiling is a known largest weight, and enough samples beside it.
	Ceiling = "ceiling"
	// Witness is a method that fails in another way.
	Witness = "witness"
)

// Evidence is an upper limit on the unreliability, and its grounds.
type Evidence struct {
	Kind string
	// Method is the witness.
	Method string
	Limit  float64
}

// Known is what is known apart from the estimate to be judged.
type Known struct {
	// Bounds are proven; [0, 1] when there are none.
	Bounds Range
	// Witness, if not empty, is the method of an independent estimate that has
	// evidence of its own, and Other is that estimate.
	Witness string
	Other   Estimate
}

// The codes of the doubts that callers tell apart.
const (
	NoFailures    = "no-failures"
	OutsideBounds = "outside-bounds"
	Unconfirmed   = "unconfirmed"
	heavyTail     = "heavy-tail"
)

// Doubt is a reason not to believe an estimate.
type Doubt struct{ Code, Message string }

// Curable reports whether more evidence could lift the doubt.
func (d Doubt) Curable() bool { return d.Code == Unconfirmed || d.Code == heavyTail }

// Judge returns the best evidence for an estimate, and the reasons for doubt, the
// gravest first. The estimate is trusted if there are none.
func Judge(e Estimate, known Known) (Evidence, []Doubt) {
	// The strongest kind that suffices, or else the one that comes nearest.
	enough, best := e.Reach(confirming)[1], Evidence{Kind: Bounds, Limit: known.Bounds[1]}
	if limit := e.Limit(); best.Limit > enough && limit < best.Limit {
		best = Evidence{Kind: Ceiling, Limit: limit}
	}
	if limit := known.Other.Interval[1]; best.Limit > enough && known.Witness != "" && limit < best.Limit {
		best = Evidence{Witness, known.Witness, limit}
	}
	var doubts []Doubt
	if refuted := refute(e, known); refuted != nil && e.Tally.Hits > 0 {
		doubts = append(doubts, *refuted)
	}
	if few := e.TooFew(); few != nil {
		doubts = append(doubts, *few)
	}
	switch {
	case len(doubts) > 0:
	case Twofold(e.Interval):
		doubts = append(doubts, *e.fewFailures())
	case best.Limit <= enough:
		return best, nil
	case e.HeavyTail():
		doubts = append(doubts, Doubt{heavyTail, fmt.Sprintf("The weights have a heavy tail (Pareto index %.2f), so larger ones are probably still unseen.", tailIndex(e.Tally))})
	default:
		doubts = append(doubts, Doubt{Unconfirmed, "This method can miss failures and still look precise, and nothing confirms its interval. " + allows(e.Value, best.Limit)})
	}
	return Evidence{Kind: None, Limit: best.Limit}, doubts
}

func allows(u, limit float64) string {
	if limit >= 1 {
		return "No upper limit is known."
	}
	return "The unreliability could be as high as " + words.Up(limit, digitsApart(u, limit)) + "."
}

// refute returns what shows an estimate to be wrong, or nil.
func refute(e Estimate, known Known) *Doubt {
	reach, low, high := e.Reach(Refuting), known.Bounds[0], known.Bounds[1]
	other := known.Other.Reach(Refuting)
	switch {
	case reach[1] < low:
		return &Doubt{OutsideBounds, fmt.Sprintf("The estimate is too low: the unreliability is proven to be at least %s. The samples missed failures that matter.",
			words.Down(low, digitsApart(e.Value, low)))}
	case reach[0] > high:
		return &Doubt{OutsideBounds, fmt.Sprintf("The estimate is too high: the unreliability is proven to be at most %s.", words.Up(high, digitsApart(e.Value, high)))}
	case known.Witness != "" && (reach[1] < other[0] || reach[0] > other[1]):
		return &Doubt{"contradicted", fmt.Sprintf("A check by %s disagrees: it puts the unreliability at %s.", known.Witness, words.Range(known.Other.Interval))}
	}
	return nil
}

// Confine moves an estimate into proven bounds, and its interval with it, and
// only then cuts the interval down to them. The result holds all that the
// interval and the bounds have in common. That overlap alone would not do: it
// can be a sliver, which claims a precision that no sample has shown.
func Confine(u float64, interval, bounds Range) (float64, Range) {
	moved := min(max(u, bounds[0]), bounds[1])
	return moved, Range{max(bounds[0], moved-(u-interval[0])), min(bounds[1], moved+(interval[1]-u))}
}

// digitsApart returns enough digits to tell a from b.
func digitsApart(a, b float64) int {
	return int(min(10, max(3, 2-math.Log10(math.Abs(a-b)/max(a, b)))))
}
