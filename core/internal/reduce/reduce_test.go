package reduce

import (
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

func mustReduce(t *testing.T, m *graph.Model) Reduced {
	t.Helper()
	r, err := Reduce(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// beads strings random networks together, with groups that span them.
func beads(r *stats.Stream, count int, s reference.Shape) *graph.Model {
	var parts []*graph.Model
	for range count {
		parts = append(parts, reference.Random(r, s))
	}
	m := join(parts)
	m.Terminals = slices.DeleteFunc(m.Terminals, func(t int32) bool { return t != m.Terminals[0] && r.Below(3) == 0 })
	if len(m.Terminals) == 1 {
		m.Terminals = append(m.Terminals, (m.Terminals[0]+1)%int32(m.Nodes))
	}
	for range r.Below(3) {
		l := r.Below(m.Links() / 2)
		m.Groups, m.Q = append(m.Groups, graph.Group{Links: []int32{int32(l), int32(m.Links() - 1 - l)}}), append(m.Q, 0.1)
	}
	return m
}

func TestReduceAndJoinKeepTheUnreliability(t *testing.T) {
	r := stats.NewStream(1, 0)
	for i := range 300 {
		m := beads(r, 2, reference.Shape{Nodes: 4, Links: 5, Shocks: i%4 == 0, Low: []float64{0.05, 1e-40}[i%2], High: 0.9})
		reduced := mustReduce(t, m)
		got := reduced.Base
		if len(reduced.Parts) > 0 {
			got = Either(got, reference.Enumerate(join(reduced.Parts)))
		}
		if want := reference.Enumerate(m); math.Abs(got-want) > 1e-12*want {
			t.Fatalf("got %g, want %g for %+v", got, want, m)
		}
	}
}

func TestANetworkFailsExactlyWhenOneOfItsPiecesDoes(t *testing.T) {
	r := stats.NewStream(2, 0)
	for range 500 {
		m := beads(r, 4, reference.Shape{Nodes: 5, Links: 10, Shocks: true, Low: 0.1, High: 0.1})
		pieces, connected := Split(m)
		for range 40 {
			failed := make([]bool, len(m.Q))
			for e := range failed {
				failed[e] = r.Below(15) == 0
			}
			got := !connected || slices.ContainsFunc(pieces.Fatal, func(e int32) bool { return failed[e] })
			for _, p := range pieces.Parts {
				own := make([]bool, len(p.Q))
				for i, e := range p.Origin {
					own[i] = e >= 0 && failed[e]
				}
				got = got || p.Evaluate(own).Fails
			}
			if got != m.Evaluate(failed).Fails {
				t.Fatalf("got %v when %v fail in %+v", got, graph.Marked(failed), m)
			}
		}
	}
}

func TestWhatIsLeft(t *testing.T) {
	for name, want := range map[string][]int{
		"line1000":               nil,
		"line1000-nodes_1e-3":    nil,
		"three-paths-shocks_0.1": nil,
		"three-paths-all":        nil,
		"dodecahedra-series":     {30, 30, 30},
		"lattice5":               {38},
	} {
		var links []int
		for _, p := range mustReduce(t, reference.Model(name)).Parts {
			links = append(links, p.Links())
		}
		if !slices.Equal(links, want) {
			t.Errorf("%s: got parts of %v links, want %v", name, links, want)
		}
	}
}

// join returns one network that fails when any of the parts does: each part
// shares a terminal with the one before. Their terminals must never fail.
func join(parts []*graph.Model) *graph.Model {
	if len(parts) == 1 {
		return parts[0]
	}
	m := &graph.Model{}
	var nodeQ, groupQ []float64
	for i, p := range parts {
		node := make([]int32, p.Nodes)
		for v, q := range p.NodeQ() {
			if i > 0 && int32(v) == p.Terminals[0] {
				node[v] = m.Terminals[len(m.Terminals)-1]
				continue
			}
			node[v] = int32(len(nodeQ))
			nodeQ = append(nodeQ, q)
		}
		for _, t := range p.Terminals[min(i, 1):] {
			m.Terminals = append(m.Terminals, node[t])
		}
		for _, g := range p.Groups {
			var moved graph.Group
			for _, l := range g.Links {
				moved.Links = append(moved.Links, int32(m.Links())+l)
			}
			for _, v := range g.Nodes {
				moved.Nodes = append(moved.Nodes, node[v])
			}
			m.Groups = append(m.Groups, moved)
		}
		for l, a := range p.From {
			m.From, m.To = append(m.From, node[a]), append(m.To, node[p.To[l]])
		}
		m.Q, groupQ = append(m.Q, p.LinkQ()...), append(groupQ, p.GroupQ()...)
	}
	m.Nodes, m.Q = len(nodeQ), slices.Concat(m.Q, nodeQ, groupQ)
	return m
}
