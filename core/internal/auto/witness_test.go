package auto

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference/loose"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/verdict"
	"github.com/netrel/netrel/core/network"
)

// With no bounds and no sampler whose ceiling is of use, agreement is the only
// evidence to be had. That is where a miss could go unseen.
func TestAgreementAloneIsNeverWrong(t *testing.T) {
	witnessed := 0
	for _, family := range loose.Families {
		for seed := range seeds() {
			m, truth := compile(t, family, seed)
			if m.Links() > 180 {
				continue
			}
			s := &Solver{Options: Options{Seed: seed, Workers: 1}}
			b := s.newBlock(m)
			s.root, b.boundsMet = &tree{block: b}, false
			b.untried = slices.DeleteFunc(b.untried, func(m sampler.Method) bool { return m.Family == sampler.Conditional })
			var last Answer
			err := s.Run(t.Context(), Goal{Precision: 0.15, Enough: func(_ string, a Answer) bool {
				if reach := (verdict.Estimate{Value: a.Value, Interval: a.Interval}).Reach(2.5); reach[0] > truth.High || reach[1] < truth.Low {
					t.Errorf("%s, seed %d: the truth is %g, and the answer %+v", family.Name, seed, truth.High, a)
					return true
				}
				last = a
				return a.Precise(0.15) || s.Work > 1e9
			}})
			if s.Release(); err != nil {
				t.Fatal(err)
			}
			if last.Evidence.Kind == verdict.Witness {
				witnessed++
			}
		}
	}
	if witnessed == 0 {
		t.Error("no answer rested on a witness")
	}
}

// twoMeshes has two ways to fail. Three reliable links join two triangles, and
// then 40 poor links of one unit each lead to a demand of 29. Halfway to failure
// the poor links are far likelier to be short, so splitting sees only them, and so
// do the permutation methods and the search of karp-luby.
func twoMeshes(t *testing.T) (_ *graph.Model, u float64) {
	const poor, demand, poorQ, tieQ = 40, 29, 0.02, 6e-4
	n := &network.Network{Criterion: network.Flow}
	link := func(from, to string, q float64, capacity *network.Amount) {
		n.Links = append(n.Links, network.Link{From: from, To: to, Q: &q, Capacity: capacity})
	}
	for i := range 3 {
		this, next := strconv.Itoa(i), strconv.Itoa((i+1)%3)
		n.Nodes = append(n.Nodes, network.Node{ID: "a" + this}, network.Node{ID: "b" + this})
		link("a"+this, "a"+next, 1e-15, nil)
		link("b"+this, "b"+next, 1e-15, nil)
		link("a"+this, "b"+this, tieQ, nil)
	}
	n.Nodes[0].Supply = &network.Amount{Unlimited: true}
	n.Nodes = append(n.Nodes, network.Node{ID: "t", Demand: network.Fixed(demand)})
	for range poor {
		link("b0", "t", poorQ, network.Fixed(1))
	}
	m, err := graph.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	exactly := math.Pow(poorQ, poor)
	for working := range demand {
		u, exactly = u+exactly, exactly*float64(poor-working)/float64(working+1)*(1-poorQ)/poorQ
	}
	return m, u + tieQ*tieQ*tieQ
}

func TestMethodsThatMissTheSameCutDoNotConfirmEachOther(t *testing.T) {
	m, truth := twoMeshes(t)
	s := &Solver{Options: Options{Seed: 1, Workers: 1}, goal: Goal{Enough: func(string, Answer) bool { return false }}}
	defer s.Release()
	b := s.newBlock(m)
	s.root = &tree{block: b}
	for _, name := range []string{"karp-luby", "turnip", "splitting"} {
		index := slices.IndexFunc(b.untried, func(m sampler.Method) bool { return m.Name == name })
		err := b.pilot(t.Context(), index, sampler.Options{Effort: sampler.PilotWork})
		c := b.candidates[len(b.candidates)-1]
		for err == nil && !c.tame && c.work() < 3e9 {
			err = b.draw(t.Context(), c, roughWork)
		}
		if err != nil || !c.tame || c.drawn.Interval[1] > truth/2 {
			t.Fatalf("%s should look sound and be wrong, but gives %v for %g, and %v", name, c.drawn.Interval, truth, err)
		}
	}
	if a := s.Answer(); a.Interval[1] < truth {
		t.Errorf("the truth is %g, and the answer %+v", truth, a)
	}
}
