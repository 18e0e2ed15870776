package monotone

import (
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

var criteria = []graph.Criterion{graph.Connected, graph.Reached, graph.DemandMet}

// The repairer and the scanner are checked through the traces of the
// permutation methods.
func TestCutHoldsThroughFailuresAndRepairs(t *testing.T) {
	for i := range uint64(300) {
		r := stats.NewStream(8, i)
		m := reference.Uncertain(r, reference.Shape{Criterion: criteria[i%3], Nodes: 20, Links: 60, Shocks: i%2 == 1, Low: 0.1, High: 0.9})
		checkCut(t, i, m, NewCutTracker(m), r)
	}
}

// Only large networks look for small pieces first, so these are made to.
func TestCutHoldsAroundSmallPieces(t *testing.T) {
	for i := range uint64(300) {
		r := stats.NewStream(9, i)
		m := reference.Uncertain(r, reference.Shape{Criterion: criteria[i%2], Nodes: 20, Links: 60, Shocks: i%4 < 2, Low: 0.1, High: 0.9})
		p := newSideTracker(m)
		p.smallPiece = 1 + r.Below(4)
		checkCut(t, i, m, p, r)
	}
}

func checkCut(t *testing.T, i uint64, m *graph.Model, p CutTracker, r *stats.Stream) {
	s, n := NewState(p), len(p.Components().Q)
	down := func(failed Set) bool { return m.Evaluate(m.Mark(p.Components().Configuration(failed))).Fails }
	if p.FindCut(s) {
		t.Fatalf("model %d is down with nothing failed", i)
	}
	for c := range int32(n) {
		s.Failed.Add(c)
	}
	if !p.FindCut(s) {
		t.Fatalf("model %d works with everything failed", i)
	}
	for range 200 {
		c := int32(r.Below(n))
		if r.Below(4) == 0 {
			s.Failed.Add(c)
			continue
		}
		s.Failed.Remove(c)
		want := down(s.Failed)
		if got := !s.Cut.Has(c) || p.UpdateCut(s, c); got != want {
			t.Fatalf("model %d: down = %v after the repair of %d", i, got, c)
		}
		if !want {
			s.Failed.Add(c)
		}
		for w, cut := range s.Cut {
			if cut&^s.Failed[w] != 0 {
				t.Fatalf("model %d: the cut holds a working component", i)
			}
		}
		if !down(s.Cut) {
			t.Fatalf("model %d: the cut does not bring the system down", i)
		}
	}
}

func TestTesterAgreesWithTheDefinition(t *testing.T) {
	for i := range uint64(300) {
		r := stats.NewStream(9, i)
		m := reference.Uncertain(r, reference.Shape{Criterion: criteria[i%3], Nodes: 20, Links: 40, Shocks: i%2 == 1, Low: 0.05, High: 0.6})
		tester := NewTester(m)
		for range 30 {
			failed := make([]bool, len(m.Q))
			for e, q := range m.Q {
				failed[e] = r.Float64() < q
			}
			var components []int32
			for c, e := range tester.Components().Element {
				if failed[e] {
					components = append(components, int32(c))
				}
			}
			if got := tester.Fails(components); got != m.Evaluate(failed).Fails {
				t.Fatalf("model %d: Fails = %v for %v", i, got, graph.Marked(failed))
			}
		}
	}
}

// What is discarded must not matter, whichever of the rest are repaired.
func TestDiscardedComponentsCannotMatter(t *testing.T) {
	discarded := map[graph.Criterion]int{}
	for i := range uint64(450) {
		r := stats.NewStream(10, i)
		m := reference.Uncertain(r, reference.Shape{Criterion: criteria[i%3], Nodes: 10, Links: 30, Shocks: i%2 == 1, Low: 0.05, High: 0.6})
		repairer := NewDiscardingRepairer(m)
		components := repairer.Components()
		down := func(failed Set) bool { return m.Evaluate(m.Mark(components.Configuration(failed))).Fails }
		repair := func(failed Set, c int32) {
			for failed.Remove(c); components.Worse != nil && components.Worse[c] >= 0; failed.Remove(c) {
				c = components.Worse[c]
			}
		}
		var running []int32
		for c := range components.Q {
			running = append(running, int32(c))
		}
		// The discarded stay failed in one set, and are repaired in the other.
		left, repaired := NewSet(len(running)), NewSet(len(running))
		left.Fill()
		repaired.Fill()
		repairer.FailAll()
		for works := false; !works; {
			c := running[r.Below(len(running))]
			var irrelevant []int32
			works, irrelevant = repairer.Repair(c)
			repair(left, c)
			for _, d := range append(irrelevant, c) {
				repair(repaired, d)
				at := slices.Index(running, d)
				running = slices.Delete(running, at, at+1)
			}
			discarded[m.Criterion] += len(irrelevant)
			if works == down(left) || works == down(repaired) {
				t.Fatalf("model %d: works = %v after the repair of %d", i, works, c)
			}
		}
	}
	for _, criterion := range criteria {
		if discarded[criterion] == 0 {
			t.Errorf("nothing was discarded under criterion %q", criterion)
		}
	}
}
