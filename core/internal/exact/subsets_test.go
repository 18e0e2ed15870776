package exact

import (
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

func TestSubsetsAgreeWithEnumeration(t *testing.T) {
	r := stats.NewStream(9, 0)
	for i := range trials(40) {
		m := reference.Uncertain(r, reference.Shape{Nodes: 3, Links: 4, Low: []float64{0.05, 1e-30}[i%2], High: 0.5})
		m.NodeQ()[0] = 0.01
		for len(m.Groups) <= m.Links()+m.Nodes {
			group := graph.Group{Links: permutation(r, m.Links())[:1+r.Below(2)], Nodes: permutation(r, m.Nodes)[:r.Below(4)/3]}
			m.Groups, m.Q = append(m.Groups, group), append(m.Q, m.Q[r.Below(m.Links())])
		}
		few, fits := newSubsets(m, failingNodes(m), DefaultStates)
		if !fits {
			t.Fatalf("%+v does not fit", m)
		}
		got, err := few.solve(func(int64) error { return nil })
		if want := reference.Enumerate(m); err != nil || !near(got, want) {
			t.Fatalf("got %g and %v, want %g for %+v", got, err, want, m)
		}
	}
}
