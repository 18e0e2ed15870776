package weak

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-11*want+1e-305 }

// trials is how many random networks a test takes.
func trials(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

var defaults = Options{Seed: 1, Cuts: 20, Effort: 1}

func known(u float64) Reference { return Reference{u, [2]float64{u, u}, true} }

func mustFind(t testing.TB, m *graph.Model) *Report {
	t.Helper()
	r, err := Find(t.Context(), m, defaults)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// configurations visits every configuration that can happen, with its probability.
func configurations(m *graph.Model, visit func(failed []bool, probability float64)) {
	failed := make([]bool, len(m.Q))
	var from func(e int, probability float64)
	from = func(e int, probability float64) {
		if e == len(m.Q) {
			visit(failed, probability)
			return
		}
		if failed[e] = true; m.Q[e] > 0 {
			from(e+1, probability*m.Q[e])
		}
		if failed[e] = false; m.Q[e] < 1 {
			from(e+1, probability*(1-m.Q[e]))
		}
	}
	from(0, 1)
}

func with(m *graph.Model, e int, q float64) *graph.Model {
	other := *m
	other.Q = slices.Clone(m.Q)
	other.Q[e] = q
	return &other
}

func TestBirnbaumIsTheProbabilityOfBeingPivotal(t *testing.T) {
	r := stats.NewStream(1, 0)
	for i := range trials(300) {
		m := reference.Random(r, reference.Shape{Nodes: 5, Links: 8, Shocks: i%3 > 0, Low: []float64{0.05, 1e-70}[i%2], High: 0.9})
		report := mustFind(t, m)
		if want := reference.Enumerate(m); report.Kind != Exact || !near(report.Unreliability, want) {
			t.Fatalf("got %+v, want %g for %+v", report, want, m)
		}
		for e, got := range report.Birnbaum {
			want := 0.0
			configurations(with(m, e, 0), func(failed []bool, probability float64) {
				if !m.Evaluate(failed).Fails {
					if failed[e] = true; m.Evaluate(failed).Fails {
						want += probability
					}
					failed[e] = false
				}
			})
			if !near(got, want) {
				t.Fatalf("element %d: got %g, want %g for %+v", e, got, want, m)
			}
		}
	}
}

// At a tiny q a link's importance is q^(k−1) times the number of its cuts of the
// least size k, however much likelier the cuts elsewhere are.
func TestBirnbaumKeepsItsDigitsBesideLikelierCuts(t *testing.T) {
	for name, sizes := range map[string][]int{"dodecahedron": {3, 4, 5}, "lattice5": {2, 3, 4, 5}} {
		tiny, small := mustFind(t, reference.Model(name+"_1e-70")), reference.Model(name+"_1e-5")
		var seen []int
		for l := range small.Links() {
			b := given(t, small, l, 1) - given(t, small, l, 0)
			if got := tiny.Birnbaum[l]; got <= 0 {
				t.Fatalf("%s, link %d: got %g", name, l, got)
			}
			power := math.Round(-math.Log10(tiny.Birnbaum[l]) / 70)
			count := tiny.Birnbaum[l] * math.Pow(1e70, power)
			if math.Abs(count-math.Round(count)) > 1e-9 || math.Abs(b*math.Pow(1e5, power)/count-1) > 0.01 {
				t.Errorf("%s, link %d: got %g at 1e-70, and %g at 1e-5", name, l, tiny.Birnbaum[l], b)
			}
			seen = append(seen, int(power)+1)
		}
		if slices.Sort(seen); !slices.Equal(slices.Compact(seen), sizes) {
			t.Errorf("%s: got cuts of the sizes %v", name, seen)
		}
	}
}

func given(t *testing.T, m *graph.Model, e int, q float64) float64 {
	s, err := exact.Solve(t.Context(), with(m, e, q), exact.Budget{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s.Unreliability
}

func TestCutsAreTheLikeliestMinimalOnes(t *testing.T) {
	r := stats.NewStream(2, 0)
	for i := range trials(300) {
		m := reference.Uncertain(r, reference.Shape{Nodes: 7, Links: 11, Shocks: i%4 > 0, Low: []float64{0.1, 1e-6}[i%2], High: 0.1})
		var cuts []Cut
		var singles []int32
		configurations(m, func(failed []bool, _ float64) {
			if !m.Evaluate(failed).Fails {
				return
			}
			elements := slices.DeleteFunc(graph.Marked(failed), func(e int32) bool { return m.Q[e] == 1 })
			if slices.ContainsFunc(elements, func(e int32) bool {
				failed[e] = false
				defer func() { failed[e] = true }()
				return m.Evaluate(failed).Fails
			}) {
				return
			}
			if cuts = append(cuts, newCut(m, elements)); len(elements) == 1 {
				singles = append(singles, elements[0])
			}
		})
		report := mustFind(t, m)
		if slices.Sort(singles); !slices.Equal(report.SinglePoints, singles) {
			t.Fatalf("got the single points %v, want %v for %+v", report.SinglePoints, singles, m)
		}
		if report.CutSearch != Complete || len(report.Cuts) != min(len(cuts), defaults.Cuts) {
			t.Fatalf("got %d of %d cuts for %+v", len(report.Cuts), len(cuts), m)
		}
		for _, got := range report.Cuts {
			at := slices.IndexFunc(cuts, func(c Cut) bool { return slices.Equal(c.Elements, got.Elements) })
			if at < 0 || slices.ContainsFunc(cuts, func(c Cut) bool { return c.Probability > got.Probability*(1+1e-7) }) {
				t.Fatalf("got %v, want the likeliest of %v for %+v", got, cuts, m)
			}
			cuts = slices.Delete(cuts, at, at+1)
		}
	}
}

func TestCutNodesSeparateTwoOtherTerminals(t *testing.T) {
	r := stats.NewStream(3, 0)
	found := 0
	for range trials(500) {
		m := reference.Uncertain(r, reference.Shape{Nodes: 8, Links: 11, Shocks: true, Low: 0.01, High: 0.1})
		var want []int32
		for v := range int32(m.Nodes) {
			others := with(m, int(m.NodeElement(v)), 1)
			others.Terminals = slices.DeleteFunc(slices.Clone(m.Terminals), func(t int32) bool { return t == v })
			if others.Best().Fails {
				want = append(want, v)
			}
		}
		if found += len(want); !slices.Equal(mustFind(t, m).CutNodes, want) {
			t.Fatalf("got %v, want %v for %+v", mustFind(t, m).CutNodes, want, m)
		}
	}
	if found < trials(50) {
		t.Errorf("only %d cut nodes in all", found)
	}
}

func TestSampledIntervalsCoverTheExactImportance(t *testing.T) {
	names := []string{"dodecahedron_0.1", "dodecahedron_1e-90", "dodecahedron-ducts", "dodecahedron-shocks_1e-3", "dodecahedron-four_0.4", "dodecahedra-series_1e-3"}
	for _, name := range names {
		m := reference.Model(name)
		want := mustFind(t, m)
		covered, total := 0, 0
		for seed := range uint64(trials(5)) {
			got, err := find(t.Context(), m, Options{Seed: seed}, budgets{samples: 4e7})
			if got.Confirm(known(want.Unreliability)); err != nil || got.Kind != Sampled || got.Doubt != "" {
				t.Fatalf("%s: got %+v, %v", name, got, err)
			}
			top := 0
			for e, q := range m.Q {
				if q*want.Birnbaum[e] > m.Q[top]*want.Birnbaum[top] {
					top = e
				}
				if q > 0 {
					if total++; got.Interval[e][0] <= want.Birnbaum[e] && want.Birnbaum[e] <= got.Interval[e][1] {
						covered++
					}
				}
			}
			if in := got.Interval[top]; in[1]-in[0] > 0.5*want.Birnbaum[top] {
				t.Errorf("%s: the interval %v says little about %g", name, in, want.Birnbaum[top])
			}
		}
		if t.Log(name, covered, total); float64(covered) < 0.9*float64(total) {
			t.Errorf("%s: %d of %d intervals cover", name, covered, total)
		}
	}
}

func TestTooFewSamplesAreDoubted(t *testing.T) {
	got, err := find(t.Context(), reference.Model("rows30"), defaults, budgets{samples: 1e5})
	if got.Confirm(known(reference.Truth("rows30").Low)); err != nil || got.Doubt == "" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range []string{"lattice8", "lattice20"} {
		if _, err := Find(ctx, reference.Model(name), defaults); !errors.Is(err, context.Canceled) {
			t.Errorf("Find on %s: got %v", name, err)
		}
		if _, _, err := Scenarios(ctx, reference.Model(name), stats.NewStream(1, 0), 5); !errors.Is(err, context.Canceled) {
			t.Errorf("Scenarios on %s: got %v", name, err)
		}
	}
}

func BenchmarkFind(b *testing.B) {
	for _, name := range []string{"dodecahedron_1e-3", "lattice8_1e-3", "lattice10_1e-3", "lattice40-shocks_1e-5", "complete100-shocks_0.5"} {
		b.Run(name, func(b *testing.B) {
			m := reference.Model(name)
			for b.Loop() {
				mustFind(b, m)
			}
		})
	}
}

func TestExtremeNetworksHaveWeakPoints(t *testing.T) {
	for _, x := range reference.Extremes() {
		got, err := find(t.Context(), x.Model, defaults, budgets{sweeps: 1e7, samples: 1e7, cuts: 1e6})
		if err != nil || got.Kind == Exact && !near(got.Unreliability, x.Unreliability) || got.Range[0] > 1.2*x.Unreliability {
			t.Errorf("%s: got %g, %v, want %g", x.Name, got.Unreliability, err, x.Unreliability)
		}
	}
}

// The costs of a cut's elements are summed in fixed point.
func TestCutsOfVeryManyVeryReliableLinks(t *testing.T) {
	const links = 5000
	m := &graph.Model{Nodes: 2, From: make([]int32, links), To: slices.Repeat([]int32{1}, links), Terminals: []int32{0, 1}}
	m.Q = append(slices.Repeat([]float64{1e-300}, links), 0, 0)
	if got := mustFind(t, m); len(got.Cuts) != 1 || len(got.Cuts[0].Elements) != links {
		t.Errorf("got %d cuts", len(got.Cuts))
	}
}
