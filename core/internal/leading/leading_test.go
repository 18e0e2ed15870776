package leading

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/example"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/solver"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/weak"
)

func TestTermsOfTextbookNetworks(t *testing.T) {
	for _, c := range []struct {
		name                     string
		size                     int
		q                        float64
		formula, source, verdict string
	}{
		{"series", 3, 0.1, "3q", "3 cuts of 1 link", "They explain 100% of failures."},
		{"series", 20, 0.1, "20q", "20 cuts of 1 link", "The sum overstates"},
		{"parallel", 3, 0.1, "q³", "1 cut of 3 links", "It explains 100% of failures."},
		{"bridge", 0, 0.1, "2q²", "2 cuts of 2 links", "They explain 92% of failures."},
		{"dodecahedron", 0, 1e-20, "2q³", "2 cuts of 3 links", "They explain"},
		{"dodecahedron", 0, 0.5, "2q³", "2 cuts of 3 links", "only 33% of failures"},
		{"bottleneck", 0, 0.01, "2q", "2 cuts of 1 link", "They explain 100% of failures."},
	} {
		n, _ := example.New(c.name, c.size)
		n.Q = &c.q
		m, err := graph.Compile(n)
		if err != nil {
			t.Fatal(err)
		}
		solved, err := solver.Solve(t.Context(), m, exact.Budget{States: 1e6, Work: 1e9}, nil)
		if err != nil {
			t.Fatal(err)
		}
		term, err := Find(t.Context(), m, c.q, solved.Unreliability)
		if err != nil || term.Formula != c.formula || term.Source != c.source || !strings.Contains(term.Verdict, c.verdict) {
			t.Errorf("%s at %g: got %+v, %v", c.name, c.q, term, err)
		}
	}
}

// enumerateUnion sums the states in which a cut is down. A level is down with any worse one.
func enumerateUnion(m *graph.Model, cuts []weak.Cut) (sum float64) {
	var uncertain []int32
	for e, q := range m.Q {
		if q > 0 && q < 1 {
			uncertain = append(uncertain, int32(e))
		}
	}
	for state := range 1 << len(uncertain) {
		p, down := 1.0, make([]bool, len(m.Q))
		for i, e := range uncertain {
			if down[e] = state>>i&1 == 1; down[e] {
				p *= m.Q[e]
			} else {
				p *= 1 - m.Q[e]
			}
		}
		for e := range int32(len(m.Q)) {
			down[e] = down[e] || m.Q[e] == 1 || e > 0 && m.HasMilder(e-1) && down[e-1]
		}
		if slices.ContainsFunc(cuts, func(c weak.Cut) bool {
			return !slices.ContainsFunc(c.Elements, func(e int32) bool { return !down[e] })
		}) {
			sum += p
		}
	}
	return sum
}

func TestTheUnionOfCutsAgainstEnumeration(t *testing.T) {
	r, sampled := stats.NewStream(1, 0), 0
	for i := range 90 {
		shape := reference.Shape{Criterion: []graph.Criterion{graph.Connected, graph.Reached, graph.DemandMet}[i%3], Nodes: 6, Links: 9, Shocks: i%2 == 0, Low: 0.05, High: 0.5}
		m := reference.Uncertain(r, shape)
		if len(slices.DeleteFunc(slices.Clone(m.Q), func(q float64) bool { return q == 0 })) > 14 {
			continue
		}
		cuts, _, err := weak.Cuts(t.Context(), m, 14, 1e6)
		if err != nil {
			t.Fatal(err)
		}
		// A cut that is listed twice changes nothing, and makes the list long enough to be sampled.
		for _, list := range [][]weak.Cut{cuts[:min(len(cuts), 8)], slices.Concat(cuts, cuts)} {
			tolerance := 1e-12
			if len(list) > 10 {
				tolerance, sampled = 0.03, sampled+1
			}
			if got, want := union(m, list), enumerateUnion(m, list); math.Abs(got-want) > tolerance*want {
				t.Errorf("%+v: the union of %v is %g, want %g", m, list, got, want)
			}
		}
	}
	if sampled == 0 {
		t.Error("no union was sampled")
	}
}
