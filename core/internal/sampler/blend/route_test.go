package blend

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

// bestRoute finds the shortest Steiner tree from nothing: the least spanning
// tree over every choice of the other nodes.
func bestRoute(m *graph.Model, q []float64) float64 {
	links := make([]int, len(q))
	for l := range links {
		links[l] = l
	}
	slices.SortFunc(links, func(k, l int) int { return cmp.Compare(q[k], q[l]) })
	best, required := math.Inf(1), 0
	for _, t := range m.Terminals {
		required |= 1 << t
	}
	for nodes := required; nodes < 1<<m.Nodes; nodes = (nodes + 1) | required {
		pieces, length := graph.NewUnionFind(m.Nodes), 0.0
		for _, l := range links {
			if a, b := m.From[l], m.To[l]; nodes>>a&(nodes>>b)&1 == 1 && q[l] < 1 && pieces.Union(a, b) {
				length -= math.Log1p(-q[l])
			}
		}
		if !slices.ContainsFunc(m.Terminals, func(t int32) bool { return pieces.Find(t) != pieces.Find(m.Terminals[0]) }) {
			best = min(best, length)
		}
	}
	return best
}

func TestRouteAgainstSearchFromNothing(t *testing.T) {
	var steinerSteps, optimal int
	for i := range uint64(300) {
		r := stats.NewStream(4, i)
		low := []float64{0.3, 0.01, 1e-90}[i%3]
		m := reference.Uncertain(r, reference.Shape{Nodes: 11, Links: 26, Low: low, High: 0.3})
		exact := len(m.Terminals) == 2 || len(m.Terminals) == m.Nodes
		route, g := newRoute(m)
		for range 2 {
			q := slices.Clone(m.LinkQ())
			check := func(got float64) {
				t.Helper()
				want := bestRoute(m, q)
				same := got == want || math.Abs(got/want-1) < 1e-12
				// Any tree must at least know when the terminals are joined or apart.
				if !same && (exact || got < want || want == 0 || math.IsInf(got, 1)) {
					t.Fatalf("model %d: length %g, want %g, with q = %v in %+v", i, got, want, q, m)
				}
				if !exact {
					steinerSteps++
					if same {
						optimal++
					}
				}
			}
			length := route.reset()
			check(length)
			for l := int32(0); length > 0 && !math.IsInf(length, 1); l++ {
				if !g.Has(l) {
					continue
				}
				failed, working := route.given(l)
				q[l] = 1
				check(failed)
				q[l] = 0
				check(working)
				length = working
				if r.Below(2) == 0 {
					q[l], length = 1, failed
				}
				route.decide(l, q[l] == 1)
			}
		}
	}
	t.Logf("the Steiner tree was the best in %d of %d steps", optimal, steinerSteps)
	if optimal < steinerSteps*9/10 {
		t.Error("want nine in ten")
	}
}

// BenchmarkRoute decides every link, with the route kept and with one new search a step.
func BenchmarkRoute(b *testing.B) {
	m := reference.Model("lattice20_0.1")
	s, fresh := newSteered(m, samplertest.Prepare(b, Methods[0], m, sampler.Options{}).Order), graph.NewDijkstra(m.Adjacency())
	s.mixes = []mix{newMix(-boundary)}
	b.Run("kept", func(b *testing.B) { s.Draw(stats.NewStream(1, 0), b.N, new(stats.Tally)) })
	s.observe = func(*step) bool {
		for v := range fresh.Search(m.Terminals[:1], func(v int32, a graph.Arc) float64 { return fresh.Distance[v] - s.logP[a.Link] }) {
			if v == m.Terminals[1] {
				break
			}
		}
		return true
	}
	b.Run("fresh", func(b *testing.B) { s.Draw(stats.NewStream(1, 0), b.N, new(stats.Tally)) })
}
