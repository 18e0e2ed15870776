package karpluby

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/network"
)

func rareModel(i uint64) *graph.Model {
	criterion := []graph.Criterion{graph.DemandMet, graph.DemandMet, graph.Reached}[i%3]
	return reference.Uncertain(stats.NewStream(31, i), reference.Shape{Criterion: criterion, Nodes: 6, Links: 8, Shocks: i%2 == 1, Low: 1e-7, High: 0.05})
}

func models() uint64 {
	if testing.Short() {
		return 20
	}
	return 150
}

// Every configuration is visited: the probabilities of the events must be true,
// and the cover must hold in every failure, or the ceiling would be no ceiling.
func TestEventsAgainstEnumeration(t *testing.T) {
	covered, short := 0, 0
	for i := range models() {
		m := rareModel(i)
		own := sampler.OwnPlan[plan](samplertest.Prepare(t, Methods[0], m, sampler.Options{Effort: 1}))
		s := newMixture(m, own)
		var cutTotal, coverTotal, u, listed float64
		for set := range 1 << len(s.flow.Q) {
			s.failed = s.failed[:0]
			p := 1.0
			for c, q := range s.flow.Q {
				if set>>c&1 == 1 {
					s.failed, p = append(s.failed, int32(c)), p*q
				} else {
					p *= 1 - q
				}
			}
			cuts, cover := s.count()
			cutTotal, coverTotal = cutTotal+p*float64(cuts), coverTotal+p*float64(cover)
			fails := s.fails(nil)
			if fails && cover == 0 && s.cover > 0 || !fails && cuts > 0 {
				t.Fatalf("model %d: %v has fails = %v in %d cuts and %d of the cover", i, s.failed, fails, cuts, cover)
			}
			if fails {
				u, listed = u+p, listed+p*float64(min(cuts, 1))
			}
		}
		cuts, cover := own.totals()
		if math.Abs(cuts/cutTotal-1) > 1e-9 || s.cover > 0 && math.Abs(cover/coverTotal-1) > 1e-9 {
			t.Errorf("model %d: totals %g and %g, want %g and %g", i, cuts, cover, cutTotal, coverTotal)
		}
		if listed < (1-tolerable)*u {
			short++
		}
		covered += min(s.cover, 1)
	}
	// The search is a heuristic, and falls short on about one model in a thousand.
	if 2*covered < int(models()) || short > 1 {
		t.Errorf("%d models had a cover, and %d a list that was short", covered, short)
	}
}

func TestPublishedModels(t *testing.T) {
	for name, u := range map[string]float64{
		"lattice4-levels_1e-4": 2.987740981595e-05, "dodecahedron-levels_1e-10": 7.058940006498e-21, "dodecahedron-oneway_1e-3": 2.029180444485e-09,
	} {
		tally := samplertest.Run(t, Methods[0], reference.Model(name), sampler.Options{}, 20_000)
		if samplertest.Agrees(t, tally, u); tally.RelativeSD() > 3.2 {
			t.Errorf("%s: relative deviation %g", name, tally.RelativeSD())
		}
	}
}

// Sizes with no common divisor make the losses round. Any eleven of these
// generators meet the demand, and no ten do.
func TestRoundedLossesStayUnbiased(t *testing.T) {
	const generators, q = 16, 1e-3
	n := &network.Network{Criterion: network.Flow, Nodes: []network.Node{{ID: "load", Demand: network.Fixed(1100)}}}
	for i := range generators {
		id := strconv.Itoa(i)
		n.Nodes = append(n.Nodes, network.Node{ID: id, Supply: network.Fixed(100 + 0.0137*float64(i))})
		n.Links = append(n.Links, network.Link{From: id, To: "load", Q: new(q)})
	}
	m, err := graph.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	u, term := 0.0, math.Pow(1-q, generators)
	for k := 1; k <= generators; k++ {
		if term *= float64(generators-k+1) / float64(k) * q / (1 - q); k >= 6 {
			u += term
		}
	}
	s := newMixture(m, sampler.OwnPlan[plan](samplertest.Prepare(t, Methods[0], m, sampler.Options{})))
	if !slices.ContainsFunc(s.events[s.cover:], func(e *event) bool { return !e.exact }) {
		t.Error("nothing was rounded")
	}
	var tally stats.Tally
	s.Draw(stats.NewStream(1, 0), 20_000, &tally)
	samplertest.Agrees(t, &tally, u)
}

// Between two sides of a lattice, more cuts matter than a small effort can list.
func TestRefusesAListThatIsShort(t *testing.T) {
	n := reference.Network("lattice16_0.03")
	for i := range n.Links {
		n.Links[i].Capacity = network.Fixed(1)
	}
	n.Criterion, n.Nodes = network.Flow, append(n.Nodes, network.Node{ID: "sink", Demand: network.Fixed(7)})
	for row := range 16 {
		n.Nodes[16*row].Supply = &network.Amount{Unlimited: true}
		n.Links = append(n.Links, network.Link{From: n.Nodes[16*row+15].ID, To: "sink", Q: new(0.0)})
	}
	m, err := graph.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	if err := prepare(t.Context(), m, sampler.Options{Effort: 1}, stats.NewStream(1, 0), &sampler.Plan{}); !errors.Is(err, ErrTooManyCuts) {
		t.Errorf("got %v", err)
	}
}

// Sums that small have so few digits that an event of probability 0 could be drawn.
func TestFailureBelowTheRangeIsRefused(t *testing.T) {
	m := reference.Model("bridge-oneway_1e-160")
	err := prepare(t.Context(), m, sampler.Options{}, stats.NewStream(1, 0), &sampler.Plan{})
	if !errors.Is(err, sampler.ErrBelowRange) {
		t.Errorf("got the error %v", err)
	}
}
