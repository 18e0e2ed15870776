package auto

import (
	"math"
	"reflect"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/reference/loose"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

// solve runs to a precision or for so much work, and shows every answer to see.
func solve(t *testing.T, m *graph.Model, o Options, precision float64, work int64, see func(Answer)) Answer {
	t.Helper()
	s, err := New(t.Context(), m, o)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Release()
	if err := s.Run(t.Context(), Goal{Precision: precision, Work: work, Enough: func(_ string, a Answer) bool {
		see(a)
		return a.Precise(precision) || s.Work > work
	}}); err != nil {
		t.Fatal(err)
	}
	return s.Answer()
}

func compile(t *testing.T, family loose.Family, seed uint64) (*graph.Model, reference.Value) {
	t.Helper()
	n, truth := family.Draw(seed)
	m, err := graph.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	return m, truth
}

// seeds is how many networks of each family a test takes.
func seeds() uint64 {
	if testing.Short() {
		return 1
	}
	return 3
}

// A run can be stopped at any moment, so every answer on the way must hold.
func TestNoAnswerOnTheWayIsWrong(t *testing.T) {
	for _, family := range loose.Families {
		t.Run(family.Name, func(t *testing.T) {
			t.Parallel()
			for seed := range seeds() {
				m, truth := compile(t, family, seed)
				check := func(a Answer) {
					reach := verdict.Estimate{Value: a.Value, Interval: a.Interval}.Reach(2.5)
					if reach[0] > truth.High || reach[1] < truth.Low || a.Bounds[0] > truth.High*(1+1e-9) || a.Bounds[1] < truth.Low*(1-1e-9) {
						t.Fatalf("seed %d: the truth is %g, and the answer %+v", seed, truth.High, a)
					}
				}
				check(solve(t, m, Options{Seed: seed, Workers: 1, States: family.States}, 0.03, 3e8, check))
			}
		})
	}
}

func selfDuals(t *testing.T) (*graph.Model, reference.Value) {
	for _, family := range loose.Families {
		if family.Name == "self-dual lattices" {
			return compile(t, family, 1)
		}
	}
	panic("no such family")
}

func TestBlocksAreSampledApartOnAnyNumberOfWorkers(t *testing.T) {
	m, truth := selfDuals(t)
	var first Answer
	for _, workers := range []int{1, 3} {
		a := solve(t, m, Options{Workers: workers}, 0.02, 1e11, func(Answer) {})
		if a.Blocks != int(math.Round(-math.Log2(truth.High))) || !a.Precise(0.02) || a.Evidence.Kind != verdict.Ceiling {
			t.Fatalf("the truth is %g, and the answer %+v", truth.High, a)
		}
		if a.Trial = nil; workers == 1 {
			first = a
		} else if !reflect.DeepEqual(a, first) {
			t.Errorf("%d workers give %+v, and one gives %+v", workers, a, first)
		}
	}
}

// Counts of failures in blocks, some in parallel and those in series with more.
func TestCombinedIntervalsCover(t *testing.T) {
	r := stats.NewStream(1, 0)
	counted := func(u float64, n int64) *tree {
		hits := int64(0)
		for range n {
			if r.Float64() < u {
				hits++
			}
		}
		tally := &stats.Tally{}
		tally.AddBinary(n, hits, 0)
		e := verdict.NewEstimate(tally, 1, true)
		return &tree{block: &block{reading: reading{e.Value, verdict.Range{0, 1}, e.Interval, verdict.Range{e.Value, e.Value}}}}
	}
	const runs = 1000
	truth, covered := 1-(1-0.01)*(1-0.5*0.4*0.3)*(1-0.05)*(1-0.04), 0
	for range runs {
		branches := &tree{parallel: true, children: []*tree{counted(0.5, 100), counted(0.4, 200), counted(0.3, 100)}}
		whole := &tree{base: 0.01, children: []*tree{branches, counted(0.05, 600), counted(0.04, 600)}}
		if interval := whole.read().interval; interval[0] <= truth && truth <= interval[1] {
			covered++
		}
	}
	// Adding the errors, in place of their squares, would cover in 99.9%.
	if covered < 0.93*runs || covered > 0.99*runs {
		t.Errorf("%d of %d intervals cover", covered, runs)
	}
}

func TestBoundsOfBlocksAddInFull(t *testing.T) {
	between := func(low, high float64) *tree { return &tree{block: &block{reading: bounded(verdict.Range{low, high})}} }
	both := &tree{parallel: true, children: []*tree{between(0.25, 0.5), between(0, 0.5)}}
	if got := (&tree{children: []*tree{both, between(0.5, 0.75)}}).read(); got.interval != (verdict.Range{0.5, 0.8125}) || got.bounds != got.interval {
		t.Errorf("%+v", got)
	}
}

// With no bounds and no failure seen, more crude samples must not look like enough.
func TestSamplesThatSeeNothingGiveWayToOtherMethods(t *testing.T) {
	m := reference.Model("complete6-oneway_1e-9")
	a := solve(t, m, Options{Seed: 1, Workers: 1, States: 1}, 0.05, 3e8, func(Answer) {})
	if truth := reference.Enumerate(m); !a.Precise(0.05) || math.Abs(a.Value/truth-1) > 0.1 {
		t.Errorf("the truth is %g, and the answer %+v", truth, a)
	}
}

// Before its first batch, crude looks too quick for any other method to be worth a pilot.
func TestAMethodThatWasPassedOverGetsItsPilotLater(t *testing.T) {
	m, _ := twoMeshes(t)
	if a := solve(t, m, Options{Seed: 1, Workers: 1, States: 1}, 0.3, 4e8, func(Answer) {}); a.Interval[0] == 0 {
		t.Errorf("no failure was seen: %+v", a)
	}
}

// The check of an estimate that underflows to 0 asks for a precision of 0 or 0/0.
func TestARunEndsWhateverItsPrecision(t *testing.T) {
	for _, name := range []string{"dodecahedron_1e-120", "dodecahedron_0.1"} {
		for _, precision := range []float64{0, math.NaN()} {
			solve(t, reference.Model(name), Options{Seed: 1, Workers: 1, States: 1}, precision, 2e8, func(a Answer) {
				if !(a.Interval[0] <= a.Value && a.Value <= a.Interval[1]) {
					t.Fatalf("%s to %g: %+v", name, precision, a)
				}
			})
		}
	}
}
