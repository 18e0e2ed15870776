package run

import (
	"math"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
)

// twoLinksDown is a criterion that nothing outside this file knows.
var twoLinksDown = graph.Define("two-links-down", graph.Definition{
	Fails:   func(_ *graph.Model, _ []bool, s *graph.State) bool { return len(graph.Marked(s.LinkDown)) >= 2 },
	Failure: "two links are down",
	Feature: "a limit on the links that are down",
})

func TestACriterionNeedsOnlyItsDefinition(t *testing.T) {
	estimate := func(name string, o Options) (*Result, error) {
		r, err := newRunner(t.Context(), reference.Network(name), o)
		if err != nil {
			t.Fatal(err)
		}
		r.model.Criterion = twoLinksDown
		return r.run(t.Context())
	}
	want := 1 - math.Pow(0.9, 5) - 5*0.1*math.Pow(0.9, 4)
	for _, o := range []Options{
		{Method: "crude", Samples: 20_000}, {Method: "turnip", Samples: 2000}, {Method: "splitting", Samples: 4000}, {Precision: 0.1},
	} {
		result, err := estimate("bridge_0.1", o)
		if err != nil {
			t.Fatalf("%s: %v", o.Method, err)
		}
		if width := result.Interval[1] - result.Interval[0]; math.Abs(result.Unreliability-want) > width+1e-12 || width > 0.3*want {
			t.Errorf("%s gives %g in %v, want %g", o.Method, result.Unreliability, result.Interval, want)
		}
	}
	for _, method := range []string{"mincut", "exact", "bounds"} {
		if _, err := estimate("bridge_0.1", Options{Method: method}); err == nil || !strings.Contains(err.Error(), "cannot take a limit on the links") {
			t.Errorf("%s gives %v", method, err)
		}
	}
	if result, err := estimate("bridge_1", Options{}); err != nil || result.Reason != "Even at best, two links are down." {
		t.Errorf("a certain failure gives %+v, %v", result, err)
	}
}
