package format

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/network"
)

func threeTowns() *network.Network {
	return &network.Network{
		Name: "Three towns", Q: new(0.01), Notation: "availability",
		Nodes: []network.Node{
			{ID: "A", Label: "Rennes", X: new(0.0), Y: new(0.0)},
			{ID: "B", X: new(90.5), Y: new(-40.0), Q: new(1e-4)},
			{ID: "C"},
		},
		Links:     []network.Link{{From: "A", To: "B"}, {ID: "sea", From: "B", To: "C", Q: new(0.1)}, {From: "A", To: "C"}},
		Terminals: []string{"A", "C"},
		Groups:    []network.Group{{Name: "duct", Q: new(1e-5), Links: []string{"1", "3"}, Nodes: []string{"B"}}},
	}
}

func damAndTown() *network.Network {
	return &network.Network{
		Criterion: network.Flow, Q: new(0.01), Cable: &network.Cable{CutRate: 2, RepairHours: 12},
		Nodes: []network.Node{
			{ID: "dam", Lat: new(45.2), Lon: new(6.1), Supply: &network.Amount{Unlimited: true}},
			{ID: "wind", Q: new(0.02), RepairHours: new(48.0), Supply: &network.Amount{Levels: []network.Level{{Probability: new(0.3)}, {Value: 40}}}},
			{ID: "town", Demand: &network.Amount{Levels: []network.Level{{Value: 60}, {Value: 90, Probability: new(0.05)}}}},
		},
		Links: []network.Link{
			{From: "dam", To: "town", Capacity: network.Fixed(70), Length: new(120.0), RepairHours: new(6.0)},
			{From: "wind", To: "town", Directed: true},
		},
		Terminals: []string{},
		Groups:    []network.Group{{Name: "storm", Q: new(1e-5), Links: []string{"1", "2"}, RepairHours: new(72.0)}},
	}
}

// Stored files must open for ever: never edit those in testdata.
func TestVersion1(t *testing.T) { checkFrozen(t, "testdata/version1.json", threeTowns()) }
func TestVersion2(t *testing.T) { checkFrozen(t, "testdata/version2.json", damAndTown()) }

func checkFrozen(t *testing.T, path string, want *network.Network) {
	frozen, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	got, err := Read(frozen, "", Options{})
	if err != nil || !reflect.DeepEqual(got.Network, want) || len(got.Notices) > 0 {
		t.Fatalf("got %+v, %v", got, err)
	}
	if written, _, _ := Write(got.Network, "json"); string(written) != string(frozen) {
		t.Errorf("wrote\n%s", written)
	}
}

func TestVersion2IsWrittenOnlyWhereTheAnswerNeedsIt(t *testing.T) {
	for i, change := range []func(*network.Network){
		func(n *network.Network) {
			n.Criterion, n.Nodes[0].Supply, n.Nodes[0].Lat, n.Nodes[0].Lon = network.Connected, network.Fixed(1), new(1.0), new(2.0)
			n.Links[0].Capacity, n.Links[0].Length, n.Links[0].RepairHours = network.Fixed(1), new(3.0), new(4.0)
		},
		func(n *network.Network) { n.Criterion = network.Flow },
		func(n *network.Network) { n.Links[2].Directed = true },
		func(n *network.Network) { n.Cable = &network.Cable{} },
	} {
		n := threeTowns()
		change(n)
		if written, _, _ := Write(n, "json"); strings.Contains(string(written), `"version": 2`) != (i > 0) {
			t.Errorf("wrote\n%s", written)
		}
	}
}

func TestVersion1StillIgnoresWhatItDidNotKnow(t *testing.T) {
	got := mustRead(t, `{"format": "netrel", "version": 1, "criterion": "flow", "nodes": [{"id": "a", "lat": 45}, {"id": "b", "demand": -1}],
		"links": [{"from": "a", "to": "b", "directed": true, "capacity": "10G", "length": "long"}]}`)
	want := &network.Network{Nodes: []network.Node{{ID: "a"}, {ID: "b"}}, Links: []network.Link{{From: "a", To: "b"}}, Terminals: []string{}}
	if !reflect.DeepEqual(got.Network, want) || len(got.Notices) != 6 {
		t.Errorf("got %+v with %v", got.Network, got.Notices)
	}
}

func TestBadLevelsAreRefusedAtTheirLine(t *testing.T) {
	for capacity, want := range map[string]string{
		`[{"value": 0, "probability": 0.6}, {"value": 1, "probability": 0.6}]`: `line 2: link "1" from "a" to "b": capacity: the levels' probabilities sum to 1.2`,
		`[{"value": 0}, {"value": 1}]`:                                         "levels 1 and 2 both leave out",
		`-1`:                                                                   "line 2: link \"1\" from \"a\" to \"b\": capacity: the value is -1",
		`[{"value": 0, "p": 0.1}]`:                                             `line 2: a level has "value" and "probability", not "p"`,
		`[{"probability": 1}]`:                                                 `line 2: a level needs a "value"`,
		`"10G"`:                                                                "line 2: capacity must be a number",
	} {
		_, err := Read([]byte(`{"format": "netrel", "version": 2, "nodes": ["a", "b"],
			"links": [{"from": "a", "to": "b", "capacity": `+capacity+`}]}`), "", Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
