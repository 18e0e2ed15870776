package verdict

import (
	"math"
	"testing"

	"github.com/netrel/netrel/core/internal/stats"
)

// drawn returns an estimate near 1, or at least 1, with no ceiling.
func drawn(n int, weight func(r *stats.Stream) float64) Estimate {
	r, t := stats.NewStream(1, 0), &stats.Tally{}
	for range n {
		t.Add(scale * weight(r))
	}
	return NewEstimate(t, math.Inf(1), false)
}

const scale = 1e-20

func TestJudge(t *testing.T) {
	bounds := func(low, high float64) Known { return Known{Bounds: Range{low * scale, high * scale}} }
	nothing := Known{Bounds: Range{0, 1}}
	witness := func(u, halfWidth float64) Known {
		return Known{Range{0, 1}, "other", Estimate{Value: u * scale, Interval: Range{(u - halfWidth) * scale, (u + halfWidth) * scale}}}
	}
	pareto := func(index float64) func(*stats.Stream) float64 {
		return func(r *stats.Stream) float64 { return math.Exp(index * r.Exp()) }
	}
	capped := func(e Estimate, ceiling float64) Estimate {
		e.Ceiling = ceiling * scale
		return e
	}
	counted := func(hits int64) Estimate {
		t := &stats.Tally{}
		t.AddBinary(1e6, hits, 0)
		return NewEstimate(t, 1, true)
	}
	// Its interval is about ±2.8%.
	sound := drawn(5000, (*stats.Stream).Exp)
	equal := drawn(5000, func(*stats.Stream) float64 { return 1 })
	for _, c := range []struct {
		name  string
		e     Estimate
		known Known
		want  string
	}{
		{"tame weights are no evidence", sound, nothing, Unconfirmed},
		{"nor are equal ones", equal, nothing, Unconfirmed},
		{"nor are loose bounds", sound, bounds(0.9, 1.2), Unconfirmed},
		{"nor is a tight lower bound", sound, bounds(1, 100), Unconfirmed},
		{"a tight upper bound is", sound, bounds(0, 1.02), Bounds},
		{"a near ceiling", capped(sound, 20), nothing, Ceiling},
		{"a far ceiling", capped(sound, 2000), nothing, Unconfirmed},
		{"equal weights well under their ceiling", capped(equal, 10), nothing, Unconfirmed},
		{"a witness as precise", sound, witness(1, 0.02), Witness},
		{"a witness that is vague", sound, witness(1, 0.1), Unconfirmed},
		{"a witness that disagrees", sound, witness(1.3, 0.1), "contradicted"},
		{"below the bounds", sound, bounds(1.2, 3), OutsideBounds},
		{"above the bounds", sound, bounds(0, 0.8), OutsideBounds},
		{"many failures counted", counted(100), nothing, Ceiling},
		{"so few that the interval is twofold", counted(20), nothing, "few-samples"},
		{"no failure", drawn(5000, func(*stats.Stream) float64 { return 0 }), bounds(1, 1), NoFailures},
		{"too few", drawn(20, (*stats.Stream).Exp), bounds(1, 1), "few-samples"},
		{"a few carry the sum", drawn(5000, pareto(2)), nothing, "few-carry-sum"},
		{"heavy tail", drawn(200_000, pareto(0.68)), nothing, heavyTail},
	} {
		evidence, doubts := Judge(c.e, c.known)
		got := evidence.Kind
		if len(doubts) > 0 && got == None {
			got = doubts[0].Code
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

// The worst case for a ceiling: weights that are equal but for a rare one at the
// ceiling, which is expected from half a time to ten times a run.
func TestTheLimitOfACeilingCovers(t *testing.T) {
	const runs, n, ceiling = 400, 500, 200
	r := stats.NewStream(2, 0)
	for _, expected := range []float64{0.5, 2, 3.5, 5, 10} {
		covered := 0
		for range runs {
			tally := &stats.Tally{}
			for range n {
				weight := 1.0
				if r.Float64() < expected/n {
					weight = ceiling
				}
				tally.Add(scale * weight)
			}
			if NewEstimate(tally, ceiling*scale, false).Limit() >= scale*(1+expected/n*(ceiling-1)) {
				covered++
			}
		}
		if covered < 0.95*runs {
			t.Errorf("expected %g times: the limit covers in %d of %d runs", expected, covered, runs)
		}
	}
}

func TestConfineNeverLeavesASliver(t *testing.T) {
	for _, c := range []struct {
		u, wantU       float64
		interval, want Range
	}{
		{15, 15, Range{14, 17}, Range{14, 17}},
		{11, 11, Range{9, 13}, Range{10, 13}},
		{8.125, 10, Range{7, 10.125}, Range{10, 12}},
		{7.5, 10, Range{7, 9.5}, Range{10, 12}},
		{21, 20, Range{19, 24}, Range{18, 20}},
	} {
		if u, got := Confine(c.u, c.interval, Range{10, 20}); u != c.wantU || got != c.want {
			t.Errorf("%g in %v becomes %g in %v, want %g in %v", c.u, c.interval, u, got, c.wantU, c.want)
		}
	}
}
