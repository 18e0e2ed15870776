package exact

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-11*want }

func solve(t testing.TB, m *graph.Model) Solution {
	t.Helper()
	s, err := Solve(t.Context(), m, Budget{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// trials is how many random networks a test takes.
func trials(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

func permutation(r *stats.Stream, n int) (p []int32) {
	for i := range n {
		p = slices.Insert(p, r.Below(i+1), int32(i))
	}
	return p
}

// shuffled returns m with its links, nodes and terminals in another order.
func shuffled(r *stats.Stream, m *graph.Model) *graph.Model {
	link, node := permutation(r, m.Links()), permutation(r, m.Nodes)
	s := &graph.Model{Nodes: m.Nodes, From: slices.Clone(m.From), To: slices.Clone(m.To), Q: slices.Clone(m.Q)}
	for l, at := range link {
		s.From[at], s.To[at], s.Q[at] = node[m.To[l]], node[m.From[l]], m.Q[l]
	}
	for v, at := range node {
		s.NodeQ()[at] = m.NodeQ()[v]
	}
	pick := func(from, at []int32) (picked []int32) {
		for _, i := range at {
			picked = append(picked, from[i])
		}
		return picked
	}
	s.Terminals = pick(node, pick(m.Terminals, permutation(r, len(m.Terminals))))
	for _, g := range m.Groups {
		s.Groups = append(s.Groups, graph.Group{Links: pick(link, g.Links), Nodes: pick(node, g.Nodes)})
	}
	return s
}

func TestSolveAgreesWithEnumeration(t *testing.T) {
	r := stats.NewStream(1, 0)
	for i := range trials(1000) {
		m := reference.Random(r, reference.Shape{Nodes: 6, Links: 11, Shocks: i%3 > 0, Low: []float64{0.05, 1e-40}[i%2], High: 0.9})
		if got, want := solve(t, m).Unreliability, reference.Enumerate(m); !near(got, want) {
			t.Fatalf("got %g, want %g for %+v", got, want, m)
		}
	}
}

// Networks too large to enumerate must obey u = q u(failed) + (1−q) u(working),
// where the three are reduced, split and ordered in different ways.
func TestSolveObeysFactoringInAnyOrder(t *testing.T) {
	r := stats.NewStream(2, 0)
	for range trials(1000) {
		m := reference.Uncertain(r, reference.Shape{Nodes: 20, Links: 36, Shocks: true, Low: 1e-3, High: 0.5})
		e := r.Below(len(m.Q))
		given := func(q float64) float64 {
			other := *m
			other.Q = slices.Clone(m.Q)
			other.Q[e] = q
			return solve(t, shuffled(r, &other)).Unreliability
		}
		if got, want := given(0.25), 0.25*given(1)+0.75*given(0); !near(got, want) {
			t.Fatalf("got %g, want %g for element %d of %+v", got, want, e, m)
		}
	}
}

func wide(name string) bool {
	return strings.HasPrefix(name, "lattice20") || strings.HasPrefix(name, "lattice40") || strings.HasPrefix(name, "complete100")
}

func TestReferenceNetworksInAnyOrder(t *testing.T) {
	r := stats.NewStream(3, 0)
	for _, name := range reference.Names() {
		if wide(name) || testing.Short() && strings.HasPrefix(name, "lattice10") {
			continue
		}
		t.Run(name, func(t *testing.T) {
			m := reference.Model(name)
			plain, mixed := solve(t, m), solve(t, shuffled(r, m))
			if want := reference.Truth(name).Low; !near(plain.Unreliability, want) || !near(mixed.Unreliability, want) {
				t.Errorf("got %g, and %g shuffled, want %g", plain.Unreliability, mixed.Unreliability, want)
			}
			if max(plain.Work, mixed.Work) > 3*min(plain.Work, mixed.Work) {
				t.Errorf("work %d, but %d shuffled", plain.Work, mixed.Work)
			}
		})
	}
}

func TestHopelessNetworksAreRefusedUnswept(t *testing.T) {
	for _, name := range []string{"lattice20", "lattice40-shocks_1e-5", "complete100", "hypercube10", "lattice224"} {
		m := reference.Model(name)
		s, err := Solve(t.Context(), m, Budget{}, nil)
		if !errors.Is(err, ErrTooWide) || !strings.Contains(err.Error(), "1500000 states") {
			t.Errorf("%s: got the error %v", name, err)
		}
		if s.States > 0 || s.Work > 1e7+150*int64(len(m.Q)) {
			t.Errorf("%s: refused after %d states and %d work", name, s.States, s.Work)
		}
	}
}

func TestLongNetworksTakeLinearWork(t *testing.T) {
	for _, name := range []string{"line100000_1e-9", "ladder10000_1e-4", "rows5000_0.999"} {
		m := reference.Model(name)
		if s := solve(t, m); s.Work > 3000*int64(m.Links()) || s.Unreliability <= 0 || s.Unreliability >= 1 {
			t.Errorf("%s: got %+v", name, s)
		}
	}
}

func TestBudgetsAreHonoured(t *testing.T) {
	m := reference.Model("lattice8_0.1")
	full := solve(t, m)
	for work := int64(100); work < full.Work/2; work *= 3 {
		if s, err := Solve(t.Context(), m, Budget{Work: work}, nil); !errors.Is(err, ErrTooWide) || s.Work > work+50_000 {
			t.Errorf("a budget of %d: spent %d, with the error %v", work, s.Work, err)
		}
	}
	if s, err := Solve(t.Context(), m, Budget{States: full.States / 4}, nil); !errors.Is(err, ErrTooWide) || s.States > full.States/4+2*chunk {
		t.Errorf("a budget of %d states: held %d, with the error %v", full.States/4, s.States, err)
	}
	if _, err := Solve(t.Context(), m, Budget{States: full.States, Work: 2 * full.Work}, nil); err != nil {
		t.Error(err)
	}
}

func TestProgressRisesUntilCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var seen []float64
	_, err := Solve(ctx, reference.Model("lattice9"), Budget{}, func(fraction float64) {
		if seen = append(seen, fraction); fraction > 0.5 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || !slices.IsSorted(seen) || len(seen) < 3 || seen[len(seen)-2] > 0.5 {
		t.Errorf("got the error %v after %v", err, seen)
	}
}

func TestShrinkKeepsTheUnreliability(t *testing.T) {
	r := stats.NewStream(4, 0)
	left := 0
	for i := range trials(1000) {
		m := reference.Random(r, reference.Shape{Nodes: 20, Links: 32, Shocks: true, Low: 1e-3, High: 0.5})
		solved, rest, err := Shrink(t.Context(), m, Budget{States: 1 + i%20})
		if err != nil {
			t.Fatal(err)
		}
		u := solved.Unreliability
		for _, part := range rest {
			u += (1 - u) * solve(t, part).Unreliability
			left++
		}
		if want := solve(t, m).Unreliability; !near(u, want) {
			t.Fatalf("got %g, want %g for %+v", u, want, m)
		}
	}
	if left < trials(100) {
		t.Errorf("only %d networks had a rest", left)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, name := range []string{"dodecahedron", "dodecahedron-shocks", "rows200", "lattice8-all", "lattice10", "lattice12", "lattice20", "lattice40", "complete100", "lattice224", "ladder33000", "rows20000"} {
		b.Run(name, func(b *testing.B) {
			m := reference.Model(name + "_0.1")
			var s Solution
			for b.Loop() {
				s, _ = Solve(b.Context(), m, Budget{States: 4 * DefaultStates}, nil)
			}
			b.ReportMetric(float64(s.Work), "work")
			b.ReportMetric(float64(s.States), "states")
		})
	}
}
