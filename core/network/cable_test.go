package network

import (
	"math"
	"testing"
)

func TestLinkQIsOwnThenCableThenDefault(t *testing.T) {
	n := &Network{
		Q: new(0.25), Cable: &Cable{CutRate: 2, RepairHours: 12},
		Nodes: []Node{{ID: "pole", Lat: new(90.0), Lon: new(0.0)}, {ID: "equator", Lat: new(0.0), Lon: new(77.0)}, {ID: "nowhere"}},
		Links: []Link{
			{From: "pole", To: "equator", Q: new(0.5), Length: new(1.0)},
			{From: "pole", To: "equator", Length: new(365.0)},
			{From: "pole", To: "equator", Length: new(365.0), RepairHours: new(120.0)},
			{From: "pole", To: "equator"},
			{From: "pole", To: "nowhere"},
		},
		Terminals: []string{"pole", "equator"},
	}
	const quadrant = 10007.557
	if km, ok := n.LinkLength(3); !ok || math.Abs(km-quadrant) > 1e-3 || !math.IsNaN(n.LinkLengths()[4]) {
		t.Errorf("lengths are %v", n.LinkLengths())
	}
	for i, want := range []float64{0.5, 1.0 / 1001, 1.0 / 101, quadrant / (quadrant + 365_000), 0.25} {
		if q, ok := n.LinkQ(i); !ok || math.Abs(q/want-1) > 1e-7 || q != n.LinkQs()[i] {
			t.Errorf("link %d has q = %g, not %g", i+1, q, want)
		}
		if q, _ := n.WithQ(0.125).LinkQ(i); q != 0.125 {
			t.Errorf("WithQ leaves link %d at %g", i+1, q)
		}
	}
	n.Q = nil
	if err := n.Ready(); err == nil || err.Error() != `link "5" from "pole" to "nowhere": it has no failure probability, and no length for the cut rate to apply to` {
		t.Errorf("Ready gives %v", err)
	}
}

func TestLevelsServeAsAProbabilityOnlyUnderFlow(t *testing.T) {
	n := &Network{Links: []Link{{From: "a", To: "b", Capacity: &Amount{Levels: []Level{{0, new(0.1)}, {1, nil}}}}}}
	if _, ok := n.LinkQ(0); ok {
		t.Error("connected uses a capacity")
	}
	n.Criterion = Flow
	if q, ok := n.LinkQ(0); !ok || q != 0 {
		t.Errorf("got %g, %v", q, ok)
	}
}
