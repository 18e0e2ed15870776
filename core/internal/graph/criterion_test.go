package graph_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/network"
)

// parallel is a supply and a demand with a link of each capacity between them.
func parallel(demand *network.Amount, capacities ...*network.Amount) *network.Network {
	n := &network.Network{Criterion: network.Flow, Q: new(0.0), Nodes: []network.Node{
		{ID: "s", Supply: &network.Amount{Unlimited: true}}, {ID: "t", Demand: demand},
	}}
	for _, c := range capacities {
		n.Links = append(n.Links, network.Link{From: "s", To: "t", Capacity: c})
	}
	return n
}

func TestDemandMetExactlyIsMet(t *testing.T) {
	tenth := 0.1
	for _, c := range []struct{ a, b, demand, want float64 }{
		{0.1, 0.2, 0.3, 0}, {0.1, 0.7, 0.8, 0}, {0.1, 0.2, tenth + 0.2, 0}, {0.1, 0.2, 0.30000000000001, 1},
		{1e-9, 1e15, 1e-9, 0}, {1e14, 1, 1e14 + 2, 1}, {1e5 / 3, 0.1 / 3, 33333.3, 0},
	} {
		m, err := graph.Compile(parallel(network.Fixed(c.demand), network.Fixed(c.a), network.Fixed(c.b)))
		if err != nil || reference.Enumerate(m) != c.want {
			t.Errorf("%+v: wrong, with error %v", c, err)
		}
	}
	_, err := graph.Compile(parallel(network.Fixed(1e12), network.Fixed(1e-6)))
	if err == nil || !strings.Contains(err.Error(), `link "1" from "s" to "t": capacity: 1e-06 is too small`) {
		t.Errorf("amounts 18 digits apart gave %v", err)
	}
}

func TestLevelsKeepTheirProbabilities(t *testing.T) {
	capacity := &network.Amount{Levels: []network.Level{
		{Value: 2, Probability: new(0.1)}, {Value: 3}, {Value: 0, Probability: new(1e-30)}, {Value: 2, Probability: new(0.15)}, {Value: 9, Probability: new(0.0)},
	}}
	demand := &network.Amount{Levels: []network.Level{{Value: 1}, {Value: 4, Probability: new(0.01)}, {Value: 2.5, Probability: new(0.2)}}}
	m, err := graph.Compile(parallel(demand, capacity))
	if err != nil {
		t.Fatal(err)
	}
	near := func(x, y float64) bool { return math.Abs(x/y-1) < 1e-14 }
	if values, p := m.Distribution(m.CapacityAmount(0)); !slices.Equal(values, []int64{0, 20, 30}) || !slices.EqualFunc(p, []float64{1e-30, 0.25, 0.75}, near) {
		t.Errorf("the capacity takes %v with %v", values, p)
	}
	if u := reference.Enumerate(m); !near(u, 0.01+0.2*0.25) {
		t.Errorf("u is %v", u)
	}
}

// By Gale's theorem the shortfall is the most by which the demand of a set of
// nodes exceeds its supply and the capacity into it.
func TestShortfallIsThatOfTheWorstCut(t *testing.T) {
	for i := range uint64(500) {
		r := stats.NewStream(1, i)
		m := reference.Random(r, reference.Shape{Criterion: graph.DemandMet, Nodes: 7, Links: 14, Shocks: true, Low: 0.05, High: 0.5})
		s := m.Evaluate(drawn(r, m))
		excess := func(in func(v int32) bool) (sum int64) {
			for v := range int32(m.Nodes) {
				if in(v) {
					sum += s.Amounts[m.DemandAmount(v)] - s.Amounts[m.SupplyAmount(v)]
				}
			}
			for l := range int32(m.Links()) {
				if a, b := in(m.From[l]), in(m.To[l]); b && !a || a && !b && !m.OneWay(l) {
					sum -= s.Amounts[m.CapacityAmount(l)]
				}
			}
			return sum
		}
		var worst, short int64
		for set := range 1 << m.Nodes {
			worst = max(worst, excess(func(v int32) bool { return set>>v&1 == 1 }))
		}
		for _, x := range s.Short {
			short += x
		}
		if short != worst || s.Fails != (worst > 0) || excess(func(v int32) bool { return s.Deficit[v] }) != worst {
			t.Fatalf("the worst cut lacks %d, but the state is %+v in %+v", worst, s, m)
		}
	}
}

func TestAsFlowFailsWithTheModel(t *testing.T) {
	for i := range uint64(500) {
		r := stats.NewStream(2, i)
		criterion := []graph.Criterion{graph.Connected, graph.Reached}[i%2]
		m := reference.Random(r, reference.Shape{Criterion: criterion, Nodes: 5, Links: 12, Shocks: true, Low: 0.05, High: 0.5})
		if failed := drawn(r, m); m.Evaluate(failed).Fails != m.AsFlow().Evaluate(failed).Fails {
			t.Fatalf("they differ on %v in %+v", failed, m)
		}
	}
}

func drawn(r *stats.Stream, m *graph.Model) []bool {
	failed := make([]bool, len(m.Q))
	for e, q := range m.Q {
		failed[e] = r.Float64() < q
	}
	return failed
}
