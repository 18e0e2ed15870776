package pathsets

import (
	"errors"
	"math"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

// With two paths, all are broken exactly when the network of only those fails.
func TestTheTableIsExact(t *testing.T) {
	m := reference.Model("bridge_1e-30")
	m.Groups, m.Q = []graph.Group{{Links: []int32{0, 4}}, {Links: []int32{1, 2}}}, append(m.Q, 3e-60, 0.2)
	got := newTable(m, [][]int32{{0, 3}, {1, 4}}).allBroken()
	m.Q[2] = 1
	if want := reference.Enumerate(m); math.Abs(got/want-1) > 1e-12 {
		t.Errorf("got %g, want %g", got, want)
	}
}

func TestExactVariance(t *testing.T) {
	const name = "dodecahedron-ducts"
	m, u := reference.Model(name), reference.Truth(name).Low
	p := samplertest.Prepare(t, Methods[0], m, sampler.Options{})
	var tally stats.Tally
	Methods[0].New(m, p).Draw(stats.NewStream(1, 0), 100_000, &tally)
	samplertest.Agrees(t, &tally, u)
	if got, want := tally.RelativeSD(), math.Sqrt(math.Exp(p.LogCeiling)/u-1); math.Abs(got/want-1) > 0.03 || want > 1.5 {
		t.Errorf("relative deviation %g, want %g", got, want)
	}
}

func TestTheSearchAgreesWithTheDefinition(t *testing.T) {
	r := stats.NewStream(1, 0)
	for range 300 {
		m := reference.Random(r, reference.Shape{Nodes: 12, Links: 30, Shocks: true, Low: 0.1, High: 0.5})
		s := newSearch(m)
		for range 20 {
			failed := make([]bool, len(m.Q))
			for e := range failed {
				failed[e] = r.Below(12) == 0
			}
			if got := s.disconnected(graph.Marked(failed)); got != m.Evaluate(failed).Fails {
				t.Fatalf("got %v when %v fail in %+v", got, graph.Marked(failed), m)
			}
		}
	}
}

// The probability that the paths all break would be 0, and its logarithm no number.
func TestFailureBelowTheRangeIsRefused(t *testing.T) {
	m := reference.Model("bridge_1e-200")
	err := prepare(t.Context(), m, sampler.Options{Effort: 1e7}, stats.NewStream(1, 0), &sampler.Plan{})
	if !errors.Is(err, sampler.ErrBelowRange) {
		t.Errorf("got the error %v", err)
	}
}
