package format

import (
	"cmp"
	"flag"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/netrel/netrel/core/network"
)

var awkwardNames = []string{
	"a", "b", "0", "1", "2", "-1", "0.5", "from", "to", "q", "node", "graph", "Total", "Le Mans", "é", "東京", "=1+1", "'=1", "@a", "-x", "---",
	"#a", "%", "// a", `"`, `a\`, `\N`, "<b>", "&amp;", "a,b", "a;b", "a # b", "(a", "b)", "{", "]", "NaN", "a -- b",
}

// TestMain fixes the seed of the property tests, unless a flag gives another.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	m.Run()
}

func drawNetwork(t *rapid.T) *network.Network {
	name := rapid.SampledFrom(awkwardNames)
	optional := rapid.OneOf(rapid.Just(""), name)
	q := rapid.Ptr(rapid.OneOf(rapid.Float64Range(0, 1), rapid.SampledFrom([]float64{0, 1, 1e-300})), true)
	n := &network.Network{Name: optional.Draw(t, "name"), Q: q.Draw(t, "q"), Links: []network.Link{},
		Notation: rapid.SampledFrom([]string{"", "mtbf"}).Draw(t, "notation")}
	measure := rapid.Ptr(rapid.Float64Range(0, 1e4), true)
	amount := rapid.SampledFrom([]*network.Amount{nil, nil, network.Fixed(0), network.Fixed(0.1), network.Fixed(1e15), {Unlimited: true},
		{Levels: []network.Level{{Value: 3}, {Value: 0, Probability: new(1e-20)}}}, {Levels: []network.Level{{Value: 3, Probability: new(1.0)}}}})
	n.Criterion = rapid.SampledFrom([]string{"", network.Flow}).Draw(t, "criterion")
	n.Cable = rapid.SampledFrom([]*network.Cable{nil, {CutRate: 2.5, RepairHours: 12}}).Draw(t, "cable")
	ids := rapid.SliceOfNDistinct(name, 1, 6, rapid.ID).Draw(t, "ids")
	for _, id := range ids {
		v := network.Node{ID: id, Q: q.Draw(t, "q")}
		if label := optional.Draw(t, "label"); label != id {
			v.Label = label
		}
		if rapid.Bool().Draw(t, "placed") {
			v.X, v.Y = new(rapid.Float64Range(-1e4, 1e4).Draw(t, "x")), new(rapid.Float64Range(-1e4, 1e4).Draw(t, "y"))
		}
		if rapid.Bool().Draw(t, "located") {
			v.Lat, v.Lon = new(rapid.Float64Range(-90, 90).Draw(t, "lat")), new(rapid.Float64Range(-180, 180).Draw(t, "lon"))
		}
		v.RepairHours, v.Supply = measure.Draw(t, "repair"), amount.Draw(t, "supply")
		if demand := amount.Draw(t, "demand"); demand != nil && !demand.Unlimited {
			v.Demand = demand
		}
		n.Nodes = append(n.Nodes, v)
	}
	node := rapid.SampledFrom(ids)
	for i := range rapid.IntRange(1, 6).Draw(t, "links") {
		l := network.Link{From: node.Draw(t, "from"), To: node.Draw(t, "to"), Q: q.Draw(t, "q")}
		l.Directed, l.Capacity = rapid.Bool().Draw(t, "directed"), amount.Draw(t, "capacity")
		l.Length, l.RepairHours = measure.Draw(t, "length"), measure.Draw(t, "repair")
		if i == 1 {
			l.ID = rapid.SampledFrom([]string{"", "sea", "=x"}).Draw(t, "id")
		}
		n.Links = append(n.Links, l)
	}
	n.Terminals = append([]string{}, rapid.SliceOfDistinct(node, rapid.ID).Draw(t, "terminals")...)
	if rapid.Bool().Draw(t, "grouped") {
		n.Groups = []network.Group{{Name: optional.Draw(t, "group"), Q: q.Draw(t, "q"), Links: []string{"1"}, Nodes: ids[:1]}}
	}
	return n
}

func roundTrip(t *rapid.T, n *network.Network, format string) (*network.Network, []Notice) {
	data, notices, err := Write(n, format)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%s", data)
	got, err := Read(data, "", Options{})
	if err != nil {
		t.Fatal(err)
	}
	return got.Network, notices
}

func TestRoundTripKeepsEverything(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := drawNetwork(t)
		for _, format := range []string{"json", "graphml", "gml", "dot"} {
			if got, notices := roundTrip(t, n, format); !reflect.DeepEqual(got, n) || len(notices) > 0 {
				t.Fatalf("%s: got %s, want %s; notices %v", format, describe(got), describe(n), notices)
			}
		}
	})
}

func TestRoundTripThroughCSVKeepsLinks(t *testing.T) {
	links := func(n *network.Network) (list []any) {
		for _, l := range n.Links {
			var labels []string
			for _, id := range []string{min(l.From, l.To), max(l.From, l.To)} {
				labels = append(labels, id, n.Nodes[slices.IndexFunc(n.Nodes, func(v network.Node) bool { return v.ID == id })].Label)
			}
			list = append(list, l.ID, labels, cmp.Or(l.Q, n.Q), l.Length)
		}
		return list
	}
	rapid.Check(t, func(t *rapid.T) {
		n := drawNetwork(t)
		n.Criterion, n.Cable = "", nil
		for i := range n.Links {
			n.Links[i].Directed = false
		}
		if got, _ := roundTrip(t, n, "csv"); !reflect.DeepEqual(links(got), links(n)) {
			t.Fatalf("got %s, want %s", describe(got), describe(n))
		}
	})
}

func TestWriteSaysWhatIsLost(t *testing.T) {
	n := threeTowns()
	data, notices, _ := Write(n, "csv")
	if want := "from,to,q,id,from_label\nA,B,0.01,,Rennes\nB,C,0.1,sea,\nA,C,0.01,,Rennes\n"; string(data) != want {
		t.Errorf("wrote\n%s", data)
	}
	if len(notices) != 1 || !strings.Contains(notices[0].Message, "terminals, groups, the nodes' probabilities, coordinates") {
		t.Errorf("got %v", notices)
	}
	n.Nodes[0].Label = "bell\a"
	if _, notices, _ = Write(n, "graphml"); len(notices) != 1 || !strings.Contains(notices[0].Message, `"bell\a"`) {
		t.Errorf("got %v", notices)
	}
}
