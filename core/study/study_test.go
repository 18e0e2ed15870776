package study

import (
	"context"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-10*want }

// trials is how many random networks a test takes.
func trials(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func networkOf(m *graph.Model) *network.Network {
	n := &network.Network{}
	id := func(v int32) string { return "n" + strconv.Itoa(int(v)) }
	for v, q := range m.NodeQ() {
		n.Nodes = append(n.Nodes, network.Node{ID: id(int32(v)), Q: &q})
	}
	for l, q := range m.LinkQ() {
		n.Links = append(n.Links, network.Link{From: id(m.From[l]), To: id(m.To[l]), Q: &q, Directed: m.OneWay(int32(l))})
	}
	for _, v := range m.Terminals {
		n.Terminals = append(n.Terminals, id(v))
	}
	for g, group := range m.Groups {
		own := network.Group{Q: &m.GroupQ()[g]}
		for _, l := range group.Links {
			own.Links = append(own.Links, n.LinkID(int(l)))
		}
		for _, v := range group.Nodes {
			own.Nodes = append(own.Nodes, id(v))
		}
		n.Groups = append(n.Groups, own)
	}
	return n
}

// randomNetwork has node failures, groups, loops and separate components, with
// probabilities from 0 and 1e-40 to 1. Every fourth has one-way links.
func randomNetwork(r *stats.Stream, i int) *network.Network {
	s := reference.Shape{Nodes: 13, Links: 24, Shocks: i%3 > 0, Low: []float64{0.01, 1e-40}[i%2], High: 0.6}
	if i%4 == 3 {
		s.Nodes, s.Links, s.Criterion = 7, 14, graph.Reached
	}
	return networkOf(reference.Random(r, s))
}

// solve is one exact run.
func solve(n *network.Network, terminals ...string) float64 {
	c := *n
	if terminals != nil {
		c.Terminals = terminals
	}
	return must(run.Estimate(context.Background(), &c, run.Options{Method: "exact"})).Unreliability
}

func isExactly(a Answer, want float64) bool {
	if want == smallest { // below the range
		return a.Trusted && a.Unreliability == smallest
	}
	return a.Kind == run.KindExact && a.Trusted && near(a.Unreliability, want) && a.Interval == [2]float64{a.Unreliability, a.Unreliability}
}

func TestPairsAgreeWithOneExactRunEach(t *testing.T) {
	r := stats.NewStream(1, 0)
	for i := range trials(200) {
		n := randomNetwork(r, i)
		var among []string
		count := len(n.Nodes)
		if i%5 == 0 {
			among, count = n.Terminals, len(n.Terminals)
		}
		got := must(FindPairs(t.Context(), n, among, Options{}))
		if want := count * (count - 1); got.Ordered != n.HasDirectedLinks() || len(got.Pairs) != map[bool]int{true: want, false: want / 2}[got.Ordered] {
			t.Fatalf("got %d pairs of %d nodes", len(got.Pairs), count)
		}
		for k, p := range got.Pairs {
			if want := solve(n, p.From, p.To); !isExactly(p.Answer, want) || k > 0 && p.Unreliability > got.Pairs[k-1].Unreliability*(1+1e-10) {
				t.Fatalf("network %d, row %d: got %+v, want %g", i, k, p, want)
			}
		}
	}
}

// servedBy joins the sources to a new node by perfect links.
func servedBy(n *network.Network, sources []string) *network.Network {
	c := *n
	c.Nodes, c.Links = append(slices.Clone(n.Nodes), network.Node{ID: "all sources"}), slices.Clone(n.Links)
	for _, id := range sources {
		c.Links = append(c.Links, network.Link{From: "all sources", To: id, Q: new(0.0)})
	}
	return &c
}

func TestSitesAgreeWithOneExactRunEach(t *testing.T) {
	r := stats.NewStream(2, 0)
	for i := range trials(400) {
		n := randomNetwork(r, i)
		from := n.Terminals[:min(1+i%3, len(n.Terminals), len(n.Nodes)-1)]
		got := must(FindSites(t.Context(), n, from, Options{}))
		if len(got.Sites) != len(n.Nodes)-len(from) {
			t.Fatalf("got %d sites of %d nodes", len(got.Sites), len(n.Nodes))
		}
		for _, s := range got.Sites {
			if want := solve(servedBy(n, from), "all sources", s.ID); !isExactly(s.Answer, want) {
				t.Fatalf("network %d: got %+v, want %g", i, s, want)
			}
		}
	}
}

// With hardly any states allowed, the rows come from bounds and samples.
func TestRowsThatCannotBeSweptAreHonest(t *testing.T) {
	for _, name := range []string{"lattice5_0.3", "lattice5-nodes_1e-3", "dodecahedron_1e-4", "dodecahedron-ducts"} {
		n := reference.Network(name)
		var phases []string
		o := Options{States: 1, Precision: 0.1, Seconds: 20, OnProgress: func(p Progress) { phases = append(phases, p.Phase) }}
		var among []string
		for _, v := range n.Nodes[:11] {
			among = append(among, v.ID)
		}
		var got, want []Answer
		exactSites, exactPairs := must(FindSites(t.Context(), n, nil, Options{})), must(FindPairs(t.Context(), n, among, Options{}))
		for _, s := range must(FindSites(t.Context(), n, nil, o)).Sites {
			got, want = append(got, s.Answer), append(want, exactSites.Sites[slices.IndexFunc(exactSites.Sites, func(e Site) bool { return e.ID == s.ID })].Answer)
		}
		for _, p := range must(FindPairs(t.Context(), n, among, o)).Pairs {
			at := slices.IndexFunc(exactPairs.Pairs, func(e Pair) bool { return e.From == p.From && e.To == p.To })
			got, want = append(got, p.Answer), append(want, exactPairs.Pairs[at].Answer)
		}
		for i, a := range got {
			// An estimate's interval is 95%, so it gets as much again.
			slack := map[bool]float64{true: (a.Interval[1] - a.Interval[0]) / 2}[a.Kind == run.KindEstimate]
			if u := want[i].Unreliability; !a.Trusted || a.Kind == run.KindExact || a.halfWidth() > 0.11 || u < a.Interval[0]-slack || u > a.Interval[1]+slack {
				t.Errorf("%s: got %+v, want %g", name, a, u)
			}
		}
		if !slices.Contains(phases, "sampling") && !slices.Contains(phases, "bounding") {
			t.Errorf("%s: the progress was %v", name, phases)
		}
	}
}

func TestRowsBelowTheRangeAreNotZero(t *testing.T) {
	n := reference.Network("bridge_1e-200")
	for _, a := range []Answer{
		must(FindSites(t.Context(), n, nil, Options{})).Sites[0].Answer, must(FindPairs(t.Context(), n, nil, Options{})).Pairs[0].Answer,
		must(FindMaintenance(t.Context(), n, Options{})).Answer, must(FindImprovements(t.Context(), n, Choices{Budget: new(2.0)}, Options{})).Plan.Answer,
	} {
		if !isExactly(a, smallest) {
			t.Errorf("got %+v", a)
		}
	}
}

func TestAnInterruptedStudyTrustsNothingThatItDidNotFind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got := must(FindSites(ctx, reference.Network("lattice20_1e-3"), nil, Options{}))
	if got.Stop != "interrupted" || len(got.Sites) != 399 || len(got.Warnings) != 1 || slices.ContainsFunc(got.Sites, func(s Site) bool { return s.Trusted }) {
		t.Errorf("got %+v", got.Summary)
	}
}

func TestMaintenanceAndWhatIfAgreeWithOneExactRunEach(t *testing.T) {
	r := stats.NewStream(3, 0)
	for i := range trials(100) {
		n := randomNetwork(r, i)
		got := must(FindMaintenance(t.Context(), n, Options{}))
		if len(got.Elements) != len(n.Links)+len(n.Nodes)+len(n.Groups) || !isExactly(got.Answer, solve(n)) {
			t.Fatalf("network %d: got %+v", i, got)
		}
		for _, e := range got.Elements {
			out := map[string]OutOfService{"link": {Links: []string{e.ID}}, "node": {Nodes: []string{e.ID}}, "group": {Groups: []string{e.ID}}}[e.Part]
			want := solve(must(out.Apply(n)))
			if whatIf := must(FindWhatIf(t.Context(), n, out, Options{})); !isExactly(e.Answer, want) || !isExactly(whatIf.Answer, want) {
				t.Fatalf("network %d: got %+v and %+v, want %g", i, e, whatIf, want)
			}
		}
	}
}

// The rate of outages is, by definition, that of the repairs which end one.
func TestOutagesAgreeWithTheMarkovChain(t *testing.T) {
	r := stats.NewStream(4, 0)
	for range trials(50) {
		m := reference.Uncertain(r, reference.Shape{Nodes: 4, Links: 6, Shocks: true, Low: 1e-3, High: 0.3})
		n, hours := networkOf(m), make([]float64, len(m.Q))
		for e := range hours {
			hours[e] = 1 + 20*r.Float64()
		}
		for l := range n.Links {
			n.Links[l].RepairHours = &hours[l]
		}
		for v := range n.Nodes {
			n.Nodes[v].RepairHours = &hours[len(n.Links)+v]
		}
		for g := range n.Groups {
			hours[len(n.Links)+len(n.Nodes)+g] = 5
		}
		var down, perHour float64
		for set := range 1 << len(m.Q) {
			failed, probability := make([]bool, len(m.Q)), 1.0
			for e, q := range m.Q {
				failed[e] = set>>e&1 == 1
				probability *= map[bool]float64{true: q, false: 1 - q}[failed[e]]
			}
			if probability == 0 || !m.Evaluate(failed).Fails {
				continue
			}
			down += probability
			for _, e := range graph.Marked(failed) {
				if failed[e] = false; m.Q[e] < 1 && !m.Evaluate(failed).Fails {
					perHour += probability / hours[e]
				}
				failed[e] = true
			}
		}
		got := must(FindOutages(t.Context(), n, 5, run.WeakPointOptions{}))
		if !near(got.PerYear, perHour*8760) || !near(got.MeanHours, down/perHour) {
			t.Fatalf("got %+v, want %g a year of %g hours", got, perHour*8760, down/perHour)
		}
	}
}
