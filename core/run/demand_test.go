package run

import (
	"math"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/network"
)

// feeder has two links of capacity 10 in parallel, and three equal demands behind them.
func feeder() *network.Network {
	n := &network.Network{Criterion: network.Flow, Q: new(0.0), Nodes: []network.Node{{ID: "s", Supply: &network.Amount{Unlimited: true}}, {ID: "bus"}}}
	for range 2 {
		n.Links = append(n.Links, network.Link{From: "s", To: "bus", Q: new(0.1), Capacity: network.Fixed(10)})
	}
	for _, id := range []string{"a", "b", "c"} {
		n.Nodes = append(n.Nodes, network.Node{ID: id, Demand: network.Fixed(3)})
		n.Links = append(n.Links, network.Link{From: "bus", To: id})
	}
	return n
}

func TestVaryDemandStepsAtTheCapacities(t *testing.T) {
	n, updates := feeder(), 0
	curve, err := VaryDemand(t.Context(), n, nil, Options{}, func(*DemandCurve) { updates++ })
	if err != nil {
		t.Fatal(err)
	}
	var demands []float64
	for _, p := range curve.Points {
		want := 1.0
		if p.Demand <= 10 {
			want = 0.01
		} else if p.Demand <= 20 {
			want = 0.19
		}
		if demands = append(demands, p.Demand); p.Result == nil || math.Abs(p.Result.Unreliability/want-1) > 1e-9 {
			t.Errorf("%+v gives %+v, want %g", p, p.Result, want)
		}
	}
	if len(demands) != 12 || demands[4] != 9 || demands[11] != 22 || updates != 12 || curve.Demand != 9 || n.Nodes[2].Demand.Max() != 3 {
		t.Errorf("%d updates, at the demands %v, from %g", updates, demands, curve.Demand)
	}
}

func TestVaryDemandRefuses(t *testing.T) {
	connected := feeder()
	connected.Criterion, connected.Terminals = "", []string{"s", "a"}
	if _, err := VaryDemand(t.Context(), connected, nil, Options{}, nil); err == nil || !strings.Contains(err.Error(), "no demand") {
		t.Errorf("a network without demands gave %v", err)
	}
	if _, err := VaryDemand(t.Context(), feeder(), []float64{-1}, Options{}, nil); err == nil {
		t.Error("a demand of -1 was taken")
	}
}

func TestCertainAnswersSayWhy(t *testing.T) {
	short, safe, backwards := feeder(), feeder(), feeder()
	short.Nodes[2].Demand = network.Fixed(14.5)
	safe.Links[0].Q = new(0.0)
	backwards.Criterion, backwards.Terminals, backwards.Links[2].Directed = "", []string{"a", "s"}, true
	for n, want := range map[*network.Network]string{
		short:     "Demand is not met even when nothing fails: a and 2 other nodes need 20.5, and can get at most 20.",
		safe:      "Demand is met even with every failure",
		backwards: "No path leads from the source a to s",
	} {
		if result, err := Estimate(t.Context(), n, Options{}); err != nil || !strings.HasPrefix(result.Reason, want) {
			t.Errorf("got %+v and %v, want %q", result, err, want)
		}
	}
}
