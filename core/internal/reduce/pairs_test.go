package reduce_test

import (
	"math"
	"testing"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

func solve(t *testing.T, m *graph.Model) float64 {
	t.Helper()
	s, err := exact.Solve(t.Context(), m, exact.Budget{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s.Unreliability
}

// withClique adds so many nodes, linked to each other and to the ends of link l.
func withClique(m *graph.Model, r *stats.Stream, l, size int) *graph.Model {
	larger := *m
	larger.Nodes, larger.Q = m.Nodes+size, append([]float64{}, m.LinkQ()...)
	members, nodeQ := []int32{m.From[l], m.To[l]}, append([]float64{}, m.NodeQ()...)
	for v := int32(m.Nodes); int(v) < larger.Nodes; v++ {
		for _, w := range members {
			larger.From, larger.To, larger.Q = append(larger.From, v), append(larger.To, w), append(larger.Q, r.Float64())
		}
		members, nodeQ = append(members, v), append(nodeQ, float64(r.Below(2))*r.Float64())
	}
	larger.Q = append(append(larger.Q, nodeQ...), m.GroupQ()...)
	return &larger
}

func TestReplacePairsKeepsTheUnreliability(t *testing.T) {
	r, smaller, count := stats.NewStream(5, 0), 0, 100
	for i := range count {
		m := reference.Uncertain(r, reference.Shape{Nodes: 10, Links: 20, Shocks: i%2 == 0, Low: 0.01, High: 0.9})
		for range 4 { // which may lie within each other
			m = withClique(m, r, r.Below(m.Links()), 2+r.Below(2))
		}
		reduced, err := reduce.Reduce(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range reduced.Parts {
			some := func(piece *graph.Model) (float64, bool) { return solve(t, piece), r.Below(5) > 0 }
			replaced := reduce.ReplacePairs(part, some, func(int) bool { return r.Below(50) > 0 })
			if got, want := solve(t, replaced), solve(t, part); math.Abs(got/want-1) > 1e-10 {
				t.Fatalf("%g became %g for %+v", want, got, part)
			}
			if replaced.Links() < part.Links() {
				smaller++
			}
		}
	}
	if smaller < count/3 {
		t.Errorf("only %d of %d became smaller", smaller, count)
	}
}

func TestReplacePairsFindsEveryPiece(t *testing.T) {
	r, plain := stats.NewStream(6, 0), reference.Model("dodecahedron_0.1")
	m := plain
	for range 40 {
		m = withClique(m, r, r.Below(m.Links()), 2+r.Below(3))
	}
	all := func(piece *graph.Model) (float64, bool) { return solve(t, piece), true }
	if got := reduce.ReplacePairs(m, all, func(int) bool { return true }); got.Links() != plain.Links() || got.Nodes != plain.Nodes {
		t.Errorf("%d links and %d nodes are left, of %d and %d", got.Links(), got.Nodes, m.Links(), m.Nodes)
	}
}
