package replay

import (
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

func TestTheCutAloneKeepsAStateFailed(t *testing.T) {
	r := stats.NewStream(1, 0)
	for range 300 {
		m := reference.Uncertain(r, reference.Shape{Nodes: 7, Links: 12, Low: 0.2, High: 0.7})
		var failed []int32
		for e, q := range m.Q {
			if r.Float64() < q {
				failed = append(failed, int32(e))
			}
		}
		s := Describe(m, failed)
		if got := m.Evaluate(m.Mark(s.Cut)).Fails; got != s.Apart {
			t.Fatalf("%+v: with %v failed the state fails: %v, and with its cut %v: %v", m, failed, s.Apart, s.Cut, got)
		}
		for i := range s.Cut {
			if rest := slices.Delete(slices.Clone(s.Cut), i, i+1); len(m.Terminals) == 2 && m.Criterion == graph.Connected && m.Evaluate(m.Mark(rest)).Fails {
				t.Fatalf("%+v: the cut %v is not minimal", m, s.Cut)
			}
		}
	}
}
