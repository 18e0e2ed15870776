package network

import (
	"reflect"
	"strings"
	"testing"
)

func TestWithChangesACopy(t *testing.T) {
	base := func() *Network {
		n := triangle()
		n.Links[0].Capacity, n.Links[0].Length, n.Nodes[1].Demand = Fixed(7), new(365.0), Fixed(9)
		return n
	}
	n := base()
	got, err := n.With(Changes{Capacity: new(1.0), Demand: new(2.0), CutRate: new(2.0), RepairHours: new(12.0)})
	want := base()
	want.Criterion, want.Cable = Flow, &Cable{2, 12}
	want.Links[1].Capacity, want.Links[2].Capacity = Fixed(1), Fixed(1)
	want.Nodes[0].Supply, want.Nodes[1].Demand, want.Nodes[2].Demand = &Amount{Unlimited: true}, nil, Fixed(2)
	if err != nil || !reflect.DeepEqual(got, want) || !reflect.DeepEqual(n, base()) {
		t.Errorf("got %+v, %v", got, err)
	}
	if slower, err := got.With(Changes{RepairHours: new(48.0)}); err != nil || *slower.Cable != (Cable{2, 48}) || got.Cable.RepairHours != 12 {
		t.Errorf("got %+v, %v", slower, err)
	}
}

func TestWithSaysWhatIsMissing(t *testing.T) {
	n := triangle()
	n.Terminals = nil
	for want, changes := range map[string]Changes{
		"two or more terminals": {Demand: new(1.0)},
		"capacity: the value":   {Capacity: new(-1.0)},
		"needs a repair time":   {CutRate: new(2.0)},
		"needs a cut rate":      {RepairHours: new(2.0)},
		"needs lengths":         {CutRate: new(2.0), RepairHours: new(2.0)},
		"connected or flow":     {Criterion: "water"},
	} {
		if _, err := n.With(changes); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
