package study

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/example"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

func randomCandidates(r *stats.Stream, n *network.Network, count int) (all []Candidate) {
	for range count {
		a := r.Below(len(n.Nodes))
		b := (a + 1 + r.Below(len(n.Nodes)-1)) % len(n.Nodes)
		all = append(all, Candidate{network.Link{From: n.Nodes[a].ID, To: n.Nodes[b].ID, Q: new(0.3 * r.Float64())}, new(float64(r.Below(6)))})
	}
	return all
}

func adding(n *network.Network, links ...network.Link) *network.Network {
	c := *n
	c.Links = slices.Concat(n.Links, links)
	return &c
}

func TestThePlanIsTheBestOfAllSets(t *testing.T) {
	r := stats.NewStream(5, 0)
	for i := range trials(100) {
		shape := reference.Shape{Nodes: 10, Links: 16, Shocks: i%2 == 0, Low: []float64{0.02, 1e-6}[i%3/2], High: 0.3}
		if i%10 == 9 {
			shape.Nodes, shape.Links, shape.Criterion = 6, 10, graph.Reached
		}
		n := networkOf(reference.Random(r, shape))
		candidates, budget := randomCandidates(r, n, 8), float64(r.Below(13))
		got := must(FindImprovements(t.Context(), n, Choices{candidates, &budget}, Options{}))
		for _, c := range got.Candidates {
			if want := solve(adding(n, c.Link)); !isExactly(c.Answer, want) || math.Abs(got.Unreliability-want-c.Gain.Gain) > 1e-10*got.Unreliability {
				t.Fatalf("network %d: got %+v, want %g", i, c, want)
			}
		}
		best := 1.0
		for set := range 1 << len(candidates) {
			var links []network.Link
			cost := 0.0
			for k, c := range candidates {
				if set>>k&1 == 1 {
					links, cost = append(links, c.Link), cost+*c.Cost
				}
			}
			if cost <= budget {
				best = min(best, solve(adding(n, links...)))
			}
		}
		var planned []network.Link
		for _, l := range got.Plan.Links {
			planned = append(planned, l.Link)
		}
		if p := got.Plan; !p.Optimal || p.Cost > budget || !near(p.Unreliability, best) || !isExactly(p.Answer, solve(adding(n, planned...))) {
			t.Fatalf("network %d: got %+v, want %g within %g", i, p, best, budget)
		}
	}
}

func TestAPlanFindsLinksThatHelpOnlyTogether(t *testing.T) {
	n := &network.Network{Q: new(0.1), Terminals: []string{"a", "b"}, Nodes: []network.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}}, Links: []network.Link{{From: "a", To: "b"}}}
	candidates := []Candidate{{Link: network.Link{From: "a", To: "b", Q: new(0.9)}}, {Link: network.Link{From: "a", To: "c"}}, {Link: network.Link{From: "c", To: "b"}}}
	got := must(FindImprovements(t.Context(), n, Choices{candidates, new(2.0)}, Options{}))
	if !near(got.Plan.Unreliability, 0.1*0.19) || got.CostUnit != "links" || got.Candidates[1].Rank != 2 || got.Candidates[2].Rank != 2 {
		t.Errorf("got %+v with %+v", got, got.Plan)
	}
}

func TestALongListGivesAGoodSetThatIsCalledSo(t *testing.T) {
	n := reference.Network("arpanet_0.1")
	candidates := randomCandidates(stats.NewStream(6, 0), n, 40)
	for i := range candidates {
		candidates[i].Cost = new(1.0)
	}
	got := must(FindImprovements(t.Context(), n, Choices{candidates, new(3.0)}, Options{}))
	notes := strings.Join(got.Table(n, 5).Notes, " ")
	if p := got.Plan; p.Optimal || len(p.Links) != 3 || p.Unreliability >= got.Candidates[0].Unreliability || !strings.Contains(notes, "not proven the best") {
		t.Errorf("got %+v: %s", p, notes)
	}
}

func TestDifferencesWithinTheErrorAreTies(t *testing.T) {
	estimate := func(u float64) Answer { return Answer{u, [2]float64{u - 0.01, u + 0.01}, run.KindEstimate, true} }
	var ranks []int
	for _, s := range rank(estimate(0.5), slices.Repeat([]NewLink{{Cost: 1}}, 4), []Answer{estimate(0.495), estimate(0.215), estimate(0.2), estimate(0.23)}) {
		if ranks = append(ranks, s.Rank); (s.GainInterval[0] == 0) != (s.Unreliability == 0.495) {
			t.Errorf("got %+v", s)
		}
	}
	if !slices.Equal(ranks, []int{1, 1, 3, 4}) {
		t.Errorf("got the ranks %v", ranks)
	}
}

func TestProposalsGainWhatTheyPromise(t *testing.T) {
	for _, name := range []string{"backbone", "arpanet", "bridge", "one-way", "bottleneck"} {
		n := must(example.New(name, 0))
		got := must(FindImprovements(t.Context(), n, Choices{}, Options{}))
		if !got.Proposed || len(got.Candidates) < 3 || len(got.Candidates) > mostSearched || got.Candidates[0].Gain.Gain < got.Unreliability/4 {
			t.Fatalf("%s: got %+v", name, got)
		}
		for _, c := range got.Candidates {
			added := adding(n, c.Link)
			km, hasLength := added.LinkLength(len(n.Links))
			if q, _ := added.LinkQ(len(n.Links)); !isExactly(c.Answer, solve(added)) || q != c.Q || hasLength && c.Cost != km || hasLength != (got.CostUnit == "km") {
				t.Errorf("%s: got %+v", name, c)
			}
		}
	}
}

func TestALinkToANodeWithNoPositionIsCostedInKilometresToo(t *testing.T) {
	n := must(example.New("backbone", 0))
	for i := range n.Links {
		n.Links[i].Length = nil
	}
	lost := slices.IndexFunc(n.Nodes, func(v network.Node) bool { return v.ID == n.Terminals[0] })
	n.Nodes[lost].Lat, n.Nodes[lost].Lon, n.Q = nil, nil, new(0.01)
	got := must(FindImprovements(t.Context(), n, Choices{}, Options{}))
	if best := got.Candidates[0]; got.CostUnit != "km" || best.Cost < 100 || best.From != n.Terminals[0] && best.To != n.Terminals[0] {
		t.Errorf("got %+v in %q", best, got.CostUnit)
	}
}

func TestBadCandidatesAreNamed(t *testing.T) {
	for want, c := range map[string]Candidate{
		`candidate 1 (A–Z): node "Z"`: {Link: network.Link{From: "A", To: "Z"}},
		"to itself":                   {Link: network.Link{From: "A", To: "A"}},
		"its cost is -1":              {network.Link{From: "A", To: "B"}, new(-1.0)},
		"between 0 and 1":             {Link: network.Link{From: "A", To: "B", Q: new(2.0)}},
	} {
		if _, err := FindImprovements(t.Context(), reference.Network("bridge"), Choices{Candidates: []Candidate{c}}, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
