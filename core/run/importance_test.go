package run

import (
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/network"
)

func TestWeakPointsNameThePerfectNodesThatEveryRouteCrosses(t *testing.T) {
	n := &network.Network{
		Q: new(0.1), Terminals: []string{"a", "c"},
		Nodes: []network.Node{{ID: "a"}, {ID: "b", Label: "Hub"}, {ID: "c"}},
		Links: []network.Link{{From: "a", To: "b"}, {From: "a", To: "b"}, {From: "b", To: "c"}, {From: "b", To: "c"}},
	}
	w, err := FindWeakPoints(t.Context(), n, 1)
	if err != nil || len(w.SinglePoints) > 0 || w.PerfectNodes != 3 || !slices.Equal(w.PerfectCutNodes, []string{"b"}) ||
		len(w.Warnings) != 1 || !strings.Contains(w.Warnings[0].Message, "node Hub") || !strings.Contains(w.Warnings[0].Message, "perfect") {
		t.Errorf("got %+v, %v", w, err)
	}
	n.Nodes[1].Q = new(0.01)
	w, err = FindWeakPoints(t.Context(), n, 1)
	if err != nil || len(w.SinglePoints) != 1 || w.PerfectNodes != 2 || len(w.PerfectCutNodes)+len(w.Warnings) > 0 {
		t.Errorf("with a probability: got %+v, %v", w, err)
	}
}

func TestWeakPointOptions(t *testing.T) {
	n := reference.Network("dodecahedron_0.1")
	if w, err := FindWeakPointsWith(t.Context(), n, WeakPointOptions{Cuts: 50}); err != nil || len(w.Cuts) != 50 {
		t.Errorf("got %+v, %v", w, err)
	}
	for word, o := range map[string]WeakPointOptions{"cuts": {Cuts: -1}, "effort": {Effort: 1e6}} {
		if _, err := FindWeakPointsWith(t.Context(), n, o); err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}
