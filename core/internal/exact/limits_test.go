package exact

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

// A diagram reduces nothing, so it meets the network as it is.
func TestExtremeNetworksAreSolvedOrRefused(t *testing.T) {
	budget := Budget{States: 20_000}
	for _, x := range reference.Extremes() {
		mayRefuse := len(x.Model.Groups) > 7
		s, err := Solve(t.Context(), x.Model, budget, nil)
		if right := err == nil && near(s.Unreliability, x.Unreliability); !right && (!mayRefuse || !errors.Is(err, ErrTooWide)) {
			t.Errorf("%s: got %g, %v, want %g", x.Name, s.Unreliability, err, x.Unreliability)
		}
		pieces, _ := reduce.Split(x.Model)
		d, err := NewDiagram(t.Context(), pieces.Parts[0].Model, true, budget)
		if right := err == nil && near(d.Unreliability, x.Unreliability); !right && (!mayRefuse || !errors.Is(err, ErrTooWide)) {
			t.Errorf("%s: the diagram got %g, %v, want %g", x.Name, d.Unreliability, err, x.Unreliability)
		}
	}
}

// The search for an order only estimates widths, so a plan must check its own.
// Here nodes and groups fill a state exactly, and then overfill it.
func TestPlanRefusesWhatAStateCannotHold(t *testing.T) {
	for _, c := range []struct {
		nodes, groups int
		fits          bool
	}{{14, 0, true}, {15, 0, false}, {17, 0, false}, {14, 8, true}, {14, 9, false}, {3, 52, true}, {3, 53, false}, {3, 65, false}, {3, 300, false}} {
		// Two parallel paths, the first swept whole before the second, keep all their nodes open.
		m := &graph.Model{Nodes: c.nodes, Terminals: []int32{0, int32(c.nodes - 1)}}
		var links []int32
		for l := range int32(2 * (c.nodes - 1)) {
			v := l % int32(c.nodes-1)
			m.From, m.To, links = append(m.From, v), append(m.To, v+1), append(links, l)
		}
		m.Groups = slices.Repeat([]graph.Group{{Links: []int32{0, int32(c.nodes - 1)}}}, c.groups)
		m.Q = slices.Concat(slices.Repeat([]float64{0.1}, len(links)), make([]float64, c.nodes+c.groups))
		want := 1 - math.Pow(0.99, float64(c.nodes-1))
		if c.groups > 0 {
			m.GroupQ()[c.groups-1], want = 0.5, 0.5+0.5*want
		}
		p, fits := newPlan(m, make([]bool, m.Nodes), links)
		if fits != c.fits {
			t.Errorf("%+v: fits is %v", c, fits)
		} else if fits {
			if got, err := newSweeper(t.Context(), Budget{}).sweep(p, m.Q); err != nil || !near(got, want) {
				t.Errorf("%+v: got %g, %v, want %g", c, got, err, want)
			}
		}
	}
}

func TestManyGroupsOnAnyNetworkAreSolvedOrRefused(t *testing.T) {
	r := stats.NewStream(5, 0)
	for range trials(100) {
		m := reference.Uncertain(r, reference.Shape{Nodes: 40, Links: 90, Shocks: true, Low: 1e-3, High: 0.1})
		for range 30 + r.Below(300) {
			links := permutation(r, m.Links())[:2+r.Below(4)]
			m.Groups, m.Q = append(m.Groups, graph.Group{Links: links}), append(m.Q, 1e-4)
		}
		s, err := Solve(t.Context(), m, Budget{States: 2000}, nil)
		if err != nil && !errors.Is(err, ErrTooWide) || err == nil && (s.Unreliability <= 0 || s.Unreliability > 1) {
			t.Fatalf("got %+v, %v for %+v", s, err, m)
		}
	}
}
