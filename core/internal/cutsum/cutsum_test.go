package cutsum

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

func rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

func solve(t *testing.T, m *graph.Model) float64 {
	t.Helper()
	s, err := exact.Solve(t.Context(), m, exact.Budget{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s.Unreliability
}

// random returns a network whose terminals can be apart when none is down.
func random(t *testing.T, r *stats.Stream, i int, low, high float64) (n *Network, u float64) {
	for u == 0 {
		n = NewNetwork(reference.Uncertain(r, reference.Shape{Nodes: 12, Links: 30, Shocks: i%3 > 0, Low: low, High: high}))
		u = solve(t, n.Model)
	}
	return n, u
}

// termOf returns the network whose unreliability a term bounds.
func termOf(n *Network, term int) *graph.Model {
	m := *n.Model
	m.From, m.To, m.Terminals = slices.Clone(m.From), slices.Clone(m.To), []int32{n.Terminals[0], n.Source(term)}
	for _, ends := range [][]int32{m.From, m.To} {
		for l, v := range ends {
			if n.InSink(term, v) {
				ends[l] = n.Terminals[0]
			}
		}
	}
	return &m
}

func TestEveryStepBoundsItsTerm(t *testing.T) {
	r, tight, count := stats.NewStream(1, 0), 0, rounds(300)
	for i := range count {
		low := []float64{1e-40, 1e-5, 1e-2, 0.2}[i%4]
		n, u := random(t, r, i, low, min(0.99, 100*low))
		truth := make([]float64, n.Terms())
		for term := range truth {
			truth[term] = solve(t, termOf(n, term))
		}
		g := NewGrowth(t.Context(), n, 30<<(i%7*2))
		for next, open := g.Next(); open && g.Work() < 2e6; next, open = g.Next() {
			g.Step()
			if bound := g.Bound(next.Term); !(bound >= min(1, truth[next.Term])*(1-1e-12)) {
				t.Fatalf("term %d has the bound %g for %g in %+v", next.Term, bound, truth[next.Term], n.Model)
			}
		}
		if sum, _ := g.Sum(); sum < 1.1*u {
			tight++
		}
	}
	if tight < count/5 {
		t.Errorf("only %d of %d bounds were within a tenth", tight, count)
	}
}

// Whatever the subnetworks, and however few of their tables are kept, no weight
// exceeds the bound and the mean is the unreliability.
func TestSamplesHaveTheRightMeanAndCeiling(t *testing.T) {
	r, transient, exits, midpoints, squares, count := stats.NewStream(2, 0), 0, 0, 0, 0.0, rounds(150)
	for i := range count {
		low := []float64{1e-4, 0.05, 0.3}[i/3%3]
		n, u := random(t, r, i, low, min(0.9, 10*low))
		g := NewGrowth(t.Context(), n, DefaultRoom)
		for _, open := g.Next(); open && g.Work() < int64(5e5)<<(i%4); _, open = g.Next() {
			g.Step()
		}
		terms := g.Tables().Subnetworks
		for term := range terms {
			// Small networks are no narrower for midpoints, so they are forced on some.
			if o := g.newOrdering(term, terms[term].Links, true, r); i%5 < 3 {
				o.widest = 1e5
				if o.attempt(i, 1e6) {
					terms[term].Order = o.result()
				}
			}
		}
		tables, err := n.Eliminate(t.Context(), terms, []int{1, DefaultRoom}[i%2])
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range tables.terms {
			if slices.ContainsFunc(e.factors, func(f factor) bool { return f.transient }) {
				transient++
			}
			if slices.ContainsFunc(e.roots, func(r root) bool { return len(r.exits) > 2 }) {
				exits++
			}
			if len(e.links) > e.own {
				midpoints++
			}
		}
		const samples = 6000
		s, tally := tables.NewSampler(), stats.Tally{}
		for range samples {
			weight := 0.0
			if failed, share := s.Draw(r); failed {
				weight = tables.Bound() * share / s.Multiplicity()
			}
			if !(weight >= 0 && weight <= tables.Bound()) {
				t.Fatalf("the weight %g is past the bound %g in %+v", weight, tables.Bound(), n.Model)
			}
			tally.Add(weight)
		}
		// A weight between 0 and the bound has at most this variance. Entries are rounded up.
		z := (tally.Estimate() - u) / (math.Sqrt(max(0, u*(tables.Bound()-u))/samples) + tables.Bound()/samples)
		if squares += z * z; math.Abs(z) > 4.5 {
			t.Errorf("the mean is %g for %g, with the bound %g, in %+v", tally.Estimate(), u, tables.Bound(), n.Model)
		}
	}
	if squares > 1.3*float64(count) || min(transient, exits, midpoints) < count/10 {
		t.Errorf("%d runs had squared errors of %g in all, with %d transient tables, %d exits and %d midpoints", count, squares, transient, exits, midpoints)
	}
}

// Tables of several blocks, kept or not, give the sum that the definition does.
func TestCompleteGraphAgainstTheDefinition(t *testing.T) {
	const nodes, q = 14, 0.3
	m := &graph.Model{Nodes: nodes, Terminals: []int32{0, 1}}
	for a := range int32(nodes) {
		for b := range a {
			m.From, m.To, m.Q = append(m.From, a), append(m.To, b), append(m.Q, q)
		}
	}
	m.Q = append(m.Q, make([]float64, nodes)...)
	sum, ways := 0.0, 1.0
	for k := 1.0; k < nodes; k++ {
		sum, ways = sum+ways*math.Pow(q, k*(nodes-k)), ways*(nodes-1-k)/k
	}
	n := NewNetwork(m)
	g := NewGrowth(t.Context(), n, DefaultRoom)
	s := Subnetwork{Links: g.usableLinks(0)}
	g.findOrder(0, &s, limits{1e6, 1e6}, g.random)
	for _, room := range []int{1, DefaultRoom} {
		if tables, _ := n.Eliminate(t.Context(), []Subnetwork{s}, room); math.Abs(tables.Bound()/sum-1) > 1e-4 {
			t.Errorf("with room for %d the sum is %g, not %g", room, tables.Bound(), sum)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := NewGrowth(ctx, NewNetwork(reference.Model("lattice40_0.1")), DefaultRoom)
	for _, open := g.Next(); open; _, open = g.Next() {
		g.Step()
	}
	if bound := g.Bound(0); g.Err() == nil || g.Work() > 4*pollEvery || bound < reference.Truth("lattice40_0.1").Low {
		t.Errorf("the bound is %g after %d of work, with the error %v", bound, g.Work(), g.Err())
	}
}
