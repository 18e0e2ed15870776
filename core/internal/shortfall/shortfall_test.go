package shortfall

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/network"
)

// eachRandom calls check with small models of every kind and their values.
func eachRandom(t *testing.T, check func(t *testing.T, m *graph.Model, u float64)) {
	t.Helper()
	cases := 120
	if testing.Short() {
		cases = 8
	}
	for k, criterion := range []graph.Criterion{graph.Reached, graph.DemandMet} {
		for j, s := range []reference.Shape{
			{Nodes: 6, Links: 10, Low: 0.01, High: 0.6},
			{Nodes: 5, Links: 7, Low: 0.01, High: 0.6, Shocks: true},
			{Nodes: 5, Links: 7, Low: 1e-60, High: 1e-3, Shocks: true},
		} {
			s.Criterion = criterion
			r := stats.NewStream(uint64(k), uint64(j))
			for i := range cases {
				m := reference.Uncertain(r, s)
				if i%8 == 0 {
					m = reference.Random(r, s)
				}
				if check(t, m, reference.Enumerate(m)); t.Failed() {
					t.Fatalf("model %+v, amounts %+v", m, m.Flow)
				}
			}
		}
	}
}

func holds(low, u, high float64) bool { return low <= u*(1+1e-12) && u <= high*(1+1e-12)+underflow }

func TestAgainstEnumeration(t *testing.T) {
	eachRandom(t, func(t *testing.T, m *graph.Model, u float64) {
		got, err := Solve(t.Context(), m, exact.Budget{}, nil)
		if err != nil || !holds(got.Unreliability, u, got.Unreliability) {
			t.Errorf("Solve gave %g, %v; want %g", got.Unreliability, err, u)
		}
		for _, g := range []bounds.Goal{{Precision: 0.3}, {Precision: 1e-6}, {Work: 1}, {Work: 60_000}, {States: 2}, {States: 100}} {
			check := func(b bounds.Bounds) {
				if b.Low > u || b.High < u {
					t.Errorf("with %+v, %+v misses %g", g, b, u)
				}
			}
			b := Tighten(t.Context(), m, g, check)
			if check(b); g.Precision > 0 && !(bracket{b.Low, b.High}).within(g.Precision) {
				t.Errorf("with %+v, %+v is too wide", g, b)
			}
		}
		checkEveryPass(t, m, u)
		checkMinors(t, m, u)
	})
}

// checkEveryPass tries coarse cut sums, high thresholds and rough merging.
func checkEveryPass(t *testing.T, m *graph.Model, u float64) {
	base, p := newProblem(m, newMeter(t.Context(), 0, 0))
	for shift := range uint(3) {
		for _, share := range []float64{0.3, 0.01, 1e-4} {
			r := newRefiner(p, newMeter(t.Context(), 0, 0))
			if r.demand == 0 {
				return
			}
			r.shift, r.windows, r.least = shift, windows(r.steps, 0), leastToCome(r.steps)
			r.sharpen(0)
			r.pass(pruning{threshold: share * u, scale: float64(shift) * 2 / share, work: 1e6})
			if !holds(reduce.Either(base, r.low), u, reduce.Either(base, r.high)) {
				t.Errorf("shift %d, threshold %g: %+v with base %g misses %g", shift, share*u, r.bracket, base, u)
			}
		}
	}
}

func checkMinors(t *testing.T, m *graph.Model, u float64) {
	base, p := newProblem(m, newMeter(t.Context(), 0, 0))
	solve := func(p *problem) float64 {
		r := newRefiner(p, newMeter(t.Context(), 0, 0))
		r.refine(lastBit, true, func() bool { return false })
		return reduce.Either(base, r.low)
	}
	for b, more := newBand(p, newMeter(t.Context(), 0, 0)), true; more; more = b.grow() {
		if low, high := solve(b.optimistic()), solve(b.pessimistic()); !holds(low, u, high) {
			t.Errorf("band %v: %g to %g misses %g", b.member, low, high, u)
		}
	}
	demands := p.ends(true)
	if low := solve(p.suppliedBeyond(demands[:(len(demands)+1)/2], newMeter(t.Context(), 0, 0))); !holds(low, u, 1) {
		t.Errorf("near the demands: %g is above %g", low, u)
	}
}

func compile(t testing.TB, n *network.Network) *graph.Model {
	t.Helper()
	m, err := graph.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// lattice has links that point away from the first node and towards the last.
func lattice(side int, link network.Link) *network.Network {
	n := &network.Network{Terminals: []string{"0", fmt.Sprint(side*side - 1)}}
	for v := range side * side {
		n.Nodes = append(n.Nodes, network.Node{ID: fmt.Sprint(v)})
		for _, w := range []int{v + 1, v + side} {
			if w < side*side && (w == v+side || w%side > 0) {
				link.From, link.To = fmt.Sprint(v), fmt.Sprint(w)
				n.Links = append(n.Links, link)
			}
		}
	}
	return n
}

// latticeWithLevels is the model of Botev, L'Ecuyer and Tuffin.
func latticeWithLevels(side int, epsilon float64) *network.Network {
	capacity := &network.Amount{Levels: []network.Level{{Value: 8}}}
	for k := range 8 {
		capacity.Levels = append(capacity.Levels, network.Level{Value: float64(k), Probability: new(epsilon * math.Pow(0.6, float64(7-k)))})
	}
	n := lattice(side, network.Link{Q: new(0.0), Capacity: capacity})
	n.Criterion, n.Nodes[0].Supply, n.Nodes[side*side-1].Demand = network.Flow, &network.Amount{Unlimited: true}, network.Fixed(10)
	return n
}

// The values are those of a separate sweep, which keeps every margin.
func TestKnownValues(t *testing.T) {
	for _, c := range []struct {
		n *network.Network
		u float64
	}{
		{latticeWithLevels(4, 1e-4), 2.9877409817e-05},
		{latticeWithLevels(4, 1e-12), 2.9859840001e-13},
		{lattice(10, network.Link{Q: new(0.01), Directed: true}), 0.0002040712224505},
		// Only the two corners count.
		{lattice(5, network.Link{Q: new(1e-150), Directed: true}), 2e-300},
	} {
		got, err := Solve(t.Context(), compile(t, c.n), exact.Budget{Work: 2e8}, nil)
		if err != nil || math.Abs(got.Unreliability/c.u-1) > 1e-9 {
			t.Errorf("got %g, %v; want %g", got.Unreliability, err, c.u)
		}
	}
}

func TestWideLattice(t *testing.T) {
	m := compile(t, latticeWithLevels(25, 1e-6))
	// To first order, one of four corner links is down to level 0 or 1.
	u := 4e-6 * (math.Pow(0.6, 7) + math.Pow(0.6, 6))
	b := Tighten(t.Context(), m, bounds.Goal{Precision: 0.01, Work: 1e8}, nil)
	if b.Low > u*1.0001 || b.High < u || b.High > 1.02*b.Low {
		t.Errorf("got %+v, want about %g", b, u)
	}
	if _, err := Solve(t.Context(), m, exact.Budget{}, nil); !errors.Is(err, exact.ErrTooWide) {
		t.Errorf("Solve gave %v", err)
	}
}

// Twenty generators of unlike sizes on one bus have a million distinct totals.
func TestManyDistinctAmounts(t *testing.T) {
	n := &network.Network{Criterion: network.Flow, Q: new(0.0), Nodes: []network.Node{{ID: "bus", Demand: network.Fixed(1500)}}}
	r := stats.NewStream(1, 1)
	var sizes []int
	for i := range 20 {
		sizes = append(sizes, 50_000_000+r.Below(100_000_000))
		n.Nodes = append(n.Nodes, network.Node{ID: fmt.Sprint(i), Q: new(0.05), Supply: network.Fixed(float64(sizes[i]) / 1e6)})
		n.Links = append(n.Links, network.Link{From: fmt.Sprint(i), To: "bus"})
	}
	var short func(sizes []int, demand int) float64
	short = func(sizes []int, demand int) float64 {
		if demand <= 0 {
			return 0
		} else if len(sizes) == 0 {
			return 1
		}
		return 0.05*short(sizes[1:], demand) + 0.95*short(sizes[1:], demand-sizes[0])
	}
	u := short(sizes, 1_500_000_000)
	b := Tighten(t.Context(), compile(t, n), bounds.Goal{Precision: 0.01, Work: 3e7}, nil)
	if b.Low > u || b.High < u || b.High > 1.021*b.Low {
		t.Errorf("got %+v, want %g", b, u)
	}
}

// Passes that must raise their threshold to fit the budget still prove bounds.
func TestTightBudgets(t *testing.T) {
	m := compile(t, latticeWithLevels(4, 0.2))
	want := Tighten(t.Context(), m, bounds.Goal{Precision: 0.005}, nil)
	for _, g := range []bounds.Goal{{Work: 3e6}, {States: 3000}} {
		b := Tighten(t.Context(), m, g, nil)
		if b.Low > want.High || b.High < want.Low || b.High > 2*b.Low || g.Work > 0 && b.Work > g.Work*11/10 {
			t.Errorf("with %+v got %+v, want about %+v", g, b, want)
		}
	}
}

func TestCancel(t *testing.T) {
	m := compile(t, latticeWithLevels(8, 0.1))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Solve(ctx, m, exact.Budget{}, func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("Solve gave %v", err)
	}
	if b := Tighten(ctx, m, bounds.Goal{}, nil); b.Low > 0.047 || b.High < 0.048 || b.Work > 1e7 {
		t.Errorf("Tighten gave %+v", b)
	}
}

func BenchmarkTighten(b *testing.B) {
	for _, side := range []int{4, 10, 25} {
		m := compile(b, latticeWithLevels(side, 1e-4))
		b.Run(fmt.Sprint("lattice", side), func(b *testing.B) {
			for b.Loop() {
				Tighten(b.Context(), m, bounds.Goal{Precision: 0.01}, nil)
			}
		})
	}
}
