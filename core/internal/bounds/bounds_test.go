package bounds

import (
	"context"
	"math"
	"testing"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

var (
	cheap   = Goal{Precision: 1e-4, Work: 3e7}
	percent = Goal{Precision: 0.01, Work: 4e8}
)

func precision(b Bounds) float64 { return (b.High - b.Low) / (b.High + b.Low) }

// rounds returns n, or a quarter of it in a short run.
func rounds(n int) int {
	if testing.Short() {
		return n / 4
	}
	return n
}

// mustHold checks every report on the way, and that they only tighten.
func mustHold(t *testing.T, m *graph.Model, g Goal, u float64) Bounds {
	t.Helper()
	last := Bounds{High: 1}
	check := func(b Bounds) {
		if !(b.Low <= u && u <= b.High) || b.Low < last.Low*(1-1e-14) || b.High > last.High*(1+1e-14) {
			t.Fatalf("%+v follows %+v, and the truth is %g for %+v", b, last, u, m)
		}
		last = b
	}
	check(Tighten(t.Context(), m, g, check))
	return last
}

func solve(t *testing.T, m *graph.Model) float64 {
	t.Helper()
	s, err := exact.Solve(t.Context(), m, exact.Budget{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s.Unreliability
}

func TestBoundsHoldEnumeration(t *testing.T) {
	r := stats.NewStream(1, 0)
	for i := range rounds(400) {
		m := reference.Random(r, reference.Shape{Nodes: 5, Links: 8, Shocks: i%2 == 0, Low: 1e-4, High: 0.9})
		// A sum of probabilities can round to just past 1, or just short of it.
		u := min(1, reference.Enumerate(m))
		if m.Best().Fails {
			u = 1
		}
		mustHold(t, m, Goal{States: 1 + i%3}, u)
	}
}

// A small state budget makes a small network too wide, so that all the methods
// work on it together.
func TestBoundsHoldTheExactValue(t *testing.T) {
	r, open := stats.NewStream(2, 0), 0
	count := rounds(400)
	for i := range count {
		low := []float64{1e-60, 1e-6, 1e-3, 0.1}[i%4]
		m := reference.Uncertain(r, reference.Shape{Nodes: 16, Links: 48, Shocks: i%3 > 0, Low: low, High: min(0.9, 1000*low)})
		if u := solve(t, m); u > 1e-300 {
			if b := mustHold(t, m, Goal{Work: 3e6, States: 2 << (i % 5)}, min(1, u)); precision(b) > 2*rounding {
				open++
			}
		}
	}
	if open < count/8 {
		t.Errorf("only %d of %d networks were left unsolved, so little was tested", open, count)
	}
}

func TestCheapBoundsAreTightOnReferenceNetworks(t *testing.T) {
	for _, name := range reference.Names() {
		u, b := reference.Truth(name), Tighten(t.Context(), reference.Model(name), cheap, nil)
		if u.High < b.Low || u.Low > b.High {
			t.Errorf("%s: %+v misses %v", name, b, u)
		}
		if precision(b) > 1e-3 && name != "complete100-shocks_0.5" {
			t.Errorf("%s: %+v is loose", name, b)
		}
	}
}

func TestOnePercentOnWideNetworks(t *testing.T) {
	for i, f := range wide {
		if testing.Short() && i%4 != 1 {
			continue
		}
		if b := Tighten(t.Context(), f.model(), percent, nil); !(0 <= precision(b) && precision(b) <= percent.Precision) {
			t.Errorf("%s: %+v", f.name, b)
		}
	}
}

func TestCompleteGraph(t *testing.T) {
	const name = "complete100-shocks_0.5"
	if b := mustHold(t, reference.Model(name), percent, reference.Truth(name).Low); precision(b) > percent.Precision {
		t.Errorf("%+v is loose", b)
	}
}

// The likeliest cut is the river and its two bridges, far from both terminals.
func TestFindsACutThatNeedsAGroup(t *testing.T) {
	const q, flood = 1e-3, 1e-4
	b := Tighten(t.Context(), river(grid(false, 30, 30).with(q, 0, 155, 744), 30, flood), Goal{Precision: 0.5, Work: 1e8}, nil)
	if b.Low < flood*q*q*(1-finest) || b.Low > b.High || precision(b) > 0.5 {
		t.Errorf("%+v for a cut of probability %g", b, flood*q*q)
	}
}

func TestNumberingDoesNotMatter(t *testing.T) {
	for seed := range uint64(rounds(8)) {
		const name = "lattice40_0.1"
		u, b := reference.Truth(name), Tighten(t.Context(), shuffled(reference.Model(name), seed), Goal{Precision: 1e-3, Work: 1e8}, nil)
		if u.High < b.Low || u.Low > b.High || precision(b) > 1e-3 {
			t.Errorf("shuffle %d: %+v for %v", seed, b, u)
		}
	}
}

func TestExtremeProbabilities(t *testing.T) {
	lattice := grid(false, 30, 30)
	// The corners have two links each.
	if b := mustHold(t, lattice.with(1e-150, 0, 0, 899), percent, 2e-300); precision(b) > percent.Precision {
		t.Errorf("%+v is loose", b)
	}
	if b := Tighten(t.Context(), lattice.with(1e-200, 0, 0, 899), Goal{}, nil); b.Low != 0 || b.High == 0 || b.High > 1e-300 {
		t.Errorf("%+v, though the truth is above 0 and too small to write", b)
	}
	for _, q := range []float64{0, 1} {
		if b := Tighten(t.Context(), lattice.with(q, 0, 0, 899), Goal{}, nil); b.Low != q || b.High != q {
			t.Errorf("%+v with a q of %g", b, q)
		}
	}
}

// critical is a network on which no bound converges.
func critical() *graph.Model { return grid(false, 12, 12, 12).with(0.7, 0, 0, 1727) }

func TestWorkIsKept(t *testing.T) {
	for _, work := range []int64{1, 1e6, 2e7} {
		if b := Tighten(t.Context(), critical(), Goal{Work: work}, nil); b.Work > work+3e6 || b.Low > b.High {
			t.Errorf("%+v with %d allowed", b, work)
		}
	}
}

func TestGivesUpOnAPrecisionOutOfReach(t *testing.T) {
	if b := Tighten(t.Context(), critical(), percent, nil); b.Work > percent.Work/3 {
		t.Errorf("spent %d of %d", b.Work, percent.Work)
	}
}

func TestEndsWhenTheStatesAreSpent(t *testing.T) {
	m := reference.Model("dodecahedron_1e-3")
	if b := mustHold(t, m, Goal{States: 4}, solve(t, m)); precision(b) > finest {
		t.Errorf("%+v is loose", b)
	}
}

func TestCancellationKeepsTheBestSoFar(t *testing.T) {
	const name = "lattice40_0.1"
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var atCancel Bounds
	b := Tighten(ctx, reference.Model(name), Goal{}, func(b Bounds) {
		if precision(b) < 0.1 && ctx.Err() == nil {
			atCancel = b
			cancel()
		}
	})
	if u := reference.Truth(name); b.Low < atCancel.Low || b.High > atCancel.High || b.High < u.Low || b.Work > atCancel.Work+2e6 {
		t.Errorf("%+v after cancelling at %+v", b, atCancel)
	}
	if b := Tighten(ctx, reference.Model(name), Goal{}, nil); b.Low > reference.Truth(name).High || math.IsNaN(b.High) || b.High < atCancel.High {
		t.Errorf("%+v when cancelled from the start", b)
	}
}

func BenchmarkOnePercent(b *testing.B) {
	for _, f := range wide {
		b.Run(f.name, func(b *testing.B) {
			m, last := f.model(), Bounds{}
			for b.Loop() {
				last = Tighten(b.Context(), m, percent, nil)
			}
			b.ReportMetric(float64(last.Work), "work/op")
		})
	}
}
