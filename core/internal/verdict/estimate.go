package verdict

import (
	"fmt"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/words"
)

const (
	// minEffective is the effective sample size, (Σw)²/Σw², below which the
	// sample variance is too noisy to set an interval by.
	minEffective = 50
	// minHits plays that part for a count of failures, whose interval is exact.
	minHits = 10
	// maxShare is the most of the sum that the five largest weights may carry.
	maxShare = 0.2
	// maxTailIndex bounds the Pareto index of the largest weights. From 0.5 up
	// such a tail has no variance.
	maxTailIndex = 0.55
	// Unseen is how often in n samples an outcome may be expected, and yet not
	// come in one run of forty: −ln 0.025.
	Unseen = 3.69
)

// Estimate is the mean of a tally, with its 95% interval.
type Estimate struct {
	Tally    *stats.Tally
	Value    float64
	Interval Range
	// Ceiling is the largest weight possible, +Inf if none is known. Binary is
	// set when every weight is that or 0.
	Ceiling float64
	Binary  bool
}

// NewEstimate reads a tally. With no failure among weights that are not binary,
// the interval is all of 0 to 1.
func NewEstimate(t *stats.Tally, ceiling float64, binary bool) Estimate {
	e := Estimate{Tally: t, Value: t.Estimate(), Interval: Range{0, 1}, Ceiling: ceiling, Binary: binary}
	switch {
	case t.N == 0:
	case binary:
		low, high := stats.Proportion(t.Hits, t.N)
		e.Interval = Range{ceiling * low, max(ceiling*high, e.Value)}
	case t.Hits > 0:
		e.Interval[0], e.Interval[1] = t.Interval()
	}
	return e
}

// Limit returns the upper limit that the ceiling supports: that of the interval,
// widened for outcomes of the largest weight that may not have come yet.
func (e Estimate) Limit() float64 {
	unseen := Unseen * e.Ceiling / float64(e.Tally.N)
	switch {
	case e.Binary || e.Tally.N == 0:
		return e.Interval[1]
	case e.Tally.Hits == 0:
		return min(unseen, e.Ceiling)
	}
	return min(e.Value+math.Hypot(e.Interval[1]-e.Value, unseen), e.Ceiling)
}

// Reach returns the interval stretched by a factor about the estimate, with
// room for rounding.
func (e Estimate) Reach(factor float64) Range {
	const rounding = 1e-9
	u := e.Value
	return Range{u*(1-rounding) - factor*(u-e.Interval[0]), u*(1+rounding) + factor*(e.Interval[1]-u)}
}

// TooFew returns why the samples are too few to set an interval by, or nil.
func (e Estimate) TooFew() *Doubt {
	t := e.Tally
	switch {
	case t.Hits == 0:
		return &Doubt{NoFailures, fmt.Sprintf("None of the %s samples showed a failure, so there is only an upper limit.", words.Count(t.N))}
	case e.Binary && t.Hits < minHits:
		return e.fewFailures()
	case e.Binary:
		return nil
	}
	if share := topShare(t, 5); t.N >= 10*minEffective && share > maxShare {
		return &Doubt{"few-carry-sum", fmt.Sprintf("Five of the %s samples carry %.0f%% of the sum, so the error is not known.", words.Count(t.N), 100*share)}
	}
	if effective := Effective(t); effective < minEffective {
		return &Doubt{"few-samples", fmt.Sprintf("The samples are worth only about %.0f of equal weight, too few to rely on.", effective)}
	}
	return nil
}

func (e Estimate) fewFailures() *Doubt {
	return &Doubt{"few-samples", fmt.Sprintf("Only %d of the %s samples showed a failure, too few to rely on.", e.Tally.Hits, words.Count(e.Tally.N))}
}

// HeavyTail reports whether weights larger than any drawn are likely to matter.
func (e Estimate) HeavyTail() bool {
	return !e.Binary && e.Tally.Hits > 0 && tailIndex(e.Tally) > maxTailIndex
}

// Effective returns the effective sample size, (Σw)²/Σw².
func Effective(t *stats.Tally) float64 {
	n := float64(t.N)
	return n / (1 + t.M2/(n*t.Mean*t.Mean))
}

func descending(t *stats.Tally) []float64 {
	tail := slices.Sorted(slices.Values(t.Tail))
	slices.Reverse(tail)
	return tail
}

func topShare(t *stats.Tally, count int) (share float64) {
	for _, logWeight := range descending(t)[:min(count, len(t.Tail))] {
		share += math.Exp(logWeight-t.Scale) / (t.Mean * float64(t.N))
	}
	return share
}

// tailIndex returns Hill's estimate of the Pareto index of the largest weights.
// Weights often take few values, and one gap between them can pass for a tail;
// so the tail must look heavy both over all that were kept and at its very end.
func tailIndex(t *stats.Tally) float64 {
	tail := descending(t)
	hill := func(count int) (index float64) {
		count = min(count, len(tail)-1, int(t.Hits/10))
		for _, logWeight := range tail[:count] {
			index += (logWeight - tail[count]) / float64(count)
		}
		return index
	}
	return min(hill(len(tail)), hill(20))
}
