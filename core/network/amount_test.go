package network

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/internal/json"
)

func TestAmountsKeepTheirFormInJSON(t *testing.T) {
	const text = `{"criterion":"flow","cable":{"cut_rate":2,"repair_hours":12},"nodes":[{"id":"dam","lat":45.2,"lon":6.1,"supply":"unlimited"},` +
		`{"id":"town","demand":[{"value":60},{"value":90,"probability":0.05}]}],` +
		`"links":[{"from":"dam","to":"town","directed":true,"capacity":70,"length":120}],"terminals":[]}`
	var n Network
	if err := json.Unmarshal([]byte(text), &n); err != nil {
		t.Fatal(err)
	}
	if err := n.Ready(); err != nil {
		t.Error(err)
	}
	if demand := n.Nodes[1].Demand; !reflect.DeepEqual(n.Links[0].Capacity, Fixed(70)) || !slices.Equal(demand.Probabilities(), []float64{0.95, 0.05}) ||
		demand.Max() != 90 || !math.IsInf(n.Nodes[0].Supply.Max(), 1) {
		t.Errorf("read %+v", n)
	}
	if back, err := json.Marshal(n); err != nil || string(back) != text {
		t.Errorf("wrote %s, %v", back, err)
	}
	for _, bad := range []string{`"lots"`, `true`, `[1]`, `[{"probability":1}]`, `{"value":1}`} {
		if new(Amount).UnmarshalJSON([]byte(bad)) == nil {
			t.Errorf("%s is taken for an amount", bad)
		}
	}
}

func TestRoundingLeavesNoRest(t *testing.T) {
	a := Amount{Levels: []Level{{3, new(0.7)}, {2, new(0.2)}, {1, new(0.1)}, {0, nil}}}
	if rest := a.Probabilities()[3]; rest != 0 {
		t.Errorf("the rest is %g", rest)
	}
}

func TestBadFlowFieldsAreNamedAtTheirPlace(t *testing.T) {
	capacity := func(levels ...Level) func(*Network) {
		return func(n *Network) { n.Links[1].Capacity = &Amount{Levels: levels} }
	}
	const sea = `link "sea" from "B" to "C": `
	for want, spoil := range map[string]func(*Network){
		sea + "capacity: the levels' probabilities sum to 1.2, which is over 1": capacity(Level{0, new(0.6)}, Level{1, new(0.6)}, Level{2, nil}),
		sea + "capacity: the levels' probabilities sum to 0.9, not 1":           capacity(Level{0, new(0.3)}, Level{1, new(0.6)}),
		sea + "capacity: level 2: the value is -1, but":                         capacity(Level{0, new(0.3)}, Level{-1, nil}),
		sea + "capacity: levels 1 and 3 both leave out":                         capacity(Level{0, nil}, Level{1, new(0.1)}, Level{2, nil}),
		sea + "capacity: level 1: the probability is -0.1":                      capacity(Level{0, new(-0.1)}, Level{1, nil}),
		sea + "capacity: the value is 1e+16, but":                               capacity(Level{1e16, nil}),
		sea + "capacity: the value is NaN, but":                                 capacity(Level{math.NaN(), nil}),
		sea + "capacity: it has no levels":                                      capacity(),
		sea + "capacity: it has 1001 levels":                                    capacity(make([]Level, 1001)...),
		sea + "the length is -3":                                                func(n *Network) { n.Links[1].Length = new(-3.0) },
		`node "A": a demand cannot be unlimited`:                                func(n *Network) { n.Nodes[0].Demand = &Amount{Unlimited: true} },
		`node "A": it has only one of lat and lon`:                              func(n *Network) { n.Nodes[0].Lat = new(1.0) },
		`node "A": lat is 91`:                                                   func(n *Network) { n.Nodes[0].Lat, n.Nodes[0].Lon = new(91.0), new(0.0) },
		`criterion is "power"`:                                                  func(n *Network) { n.Criterion = "power" },
		"the cable's cut rate is +Inf":                                          func(n *Network) { n.Cable = &Cable{CutRate: math.Inf(1)} },
		"no node has a supply\nno node has a demand":                            func(n *Network) { n.Criterion, n.Terminals = Flow, nil },
	} {
		n := triangle()
		spoil(n)
		if err := n.Ready(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got  %v\nwant %s", err, want)
		}
	}
}
