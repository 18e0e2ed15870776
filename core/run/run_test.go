package run

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/json"
)

func estimate(t *testing.T, n *network.Network, o Options) *Result {
	t.Helper()
	result, err := Estimate(t.Context(), n, o)
	if err == nil {
		_, err = json.Marshal(result)
	}
	if err != nil {
		t.Fatalf("%s on %s: %v", o.Method, n.Name, err)
	}
	return result
}

func halfWidth(r *Result) float64 { return (r.Interval[1] - r.Interval[0]) / 2 / r.Unreliability }

// holds reports whether the interval, stretched by a factor, meets the truth.
func holds(r *Result, truth reference.Value, factor float64) bool {
	u := r.Unreliability
	return u-factor*(u-r.Interval[0]) <= truth.High*(1+1e-9) && u+factor*(r.Interval[1]-u) >= truth.Low*(1-1e-9)
}

func TestAutoReachesOnePercentOnEveryReferenceNetwork(t *testing.T) {
	for _, name := range reference.Names() {
		if testing.Short() && len(reference.Network(name).Links) > 100 {
			continue
		}
		r := estimate(t, reference.Network(name), Options{Seconds: 300})
		if !holds(r, reference.Truth(name), 2) || !r.Trusted || halfWidth(r) > 0.01 || r.Reason == "" {
			t.Errorf("%s: %+v", name, r)
		}
	}
}

// A wide network of poor links is beyond both the sweep and the bounds.
func TestAutoSamplesWhatItCannotBound(t *testing.T) {
	n := reference.Network("hypercube6_0.45")
	crude := estimate(t, n, Options{Method: "crude", Samples: 2e6, NoBounds: true})
	r := estimate(t, n, Options{Seconds: 300})
	if r.Kind != KindEstimate || !r.Trusted || halfWidth(r) > 0.01 || !strings.Contains(r.Reason, r.Method) ||
		!holds(r, reference.Value{Low: crude.Interval[0], High: crude.Interval[1]}, 1) {
		t.Errorf("auto gives %+v, and crude %v", r, crude.Interval)
	}
}

func TestWorkersDoNotChangeTheAnswer(t *testing.T) {
	n := reference.Network("dodecahedron_0.1")
	for _, o := range []Options{{Method: "mincut", Samples: 30_001}, {Method: "turnip", Precision: 0.02, Seconds: 300}} {
		var first *Result
		for _, o.Workers = range []int{1, 2, 5} {
			r := estimate(t, n, o)
			r.Seconds, r.SamplingSeconds = 0, 0
			if first == nil {
				first = r
			}
			if !reflect.DeepEqual(r, first) {
				t.Errorf("%d workers give %+v, and one gives %+v", o.Workers, r, first)
			}
		}
		if o.Seed++; estimate(t, n, o).Unreliability == first.Unreliability {
			t.Errorf("%s gives the same answer for another seed", o.Method)
		}
	}
}

func TestStopRules(t *testing.T) {
	n := reference.Network("arpanet_0.1")
	if r := estimate(t, n, Options{Method: "crude", Samples: 1_000_003}); *r.Samples != 1_000_003 || r.Stop != StopSamples {
		t.Errorf("on samples: %+v", r)
	}
	if r := estimate(t, n, Options{Method: "crude", Samples: 1e12, Precision: 0.005, Seconds: 300}); r.Stop != StopPrecision || halfWidth(r) > 0.005 || halfWidth(r) < 0.003 {
		t.Errorf("on precision: %+v", r)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := Estimate(ctx, n, Options{Method: "crude", Samples: 1e15, OnProgress: func(p Progress) {
		if p.Result != nil {
			cancel()
		}
	}})
	if err != nil || r.Stop != StopInterrupted || !holds(r, reference.Truth("arpanet_0.1"), 2) {
		t.Errorf("on cancelling: %+v, %v", r, err)
	}
	if _, err := Estimate(ctx, n, Options{Method: "crude", NoBounds: true}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled before it began: %v", err)
	}
}

func TestNoFailureSeenGivesAnUpperLimit(t *testing.T) {
	r := estimate(t, reference.Network("dodecahedron_1e-4"), Options{Method: "crude", Samples: 1e6, NoBounds: true})
	if r.Trusted || r.Bounds != nil || r.RelativeSD != nil || math.Abs(r.Interval[1]/3.689e-6-1) > 1e-3 || r.Words.Value != "below 3.7 × 10⁻⁶" {
		t.Errorf("%+v", r)
	}
}

func TestKnownSilentFailuresAreCaught(t *testing.T) {
	for _, c := range []struct {
		name, method string
		samples      int64
	}{
		{"dodecahedron_1e-3", "minpath", 100}, {"dodecahedra-series_1e-3", "minpath", 100}, {"line100_1e-9", "mincut", 2000},
		{"ladder20_0.1", "mincut", 2000}, {"lattice20-shocks_1e-5", "pmc", 1000},
	} {
		for seed := range uint64(3) {
			r := estimate(t, reference.Network(c.name), Options{Method: c.method, Samples: c.samples, Order: "file", Seed: seed})
			if r.Trusted && !holds(r, reference.Truth(c.name), 3) || !r.Trusted && r.Warnings[0].Try == "" {
				t.Errorf("%s on %s: %+v", c.method, c.name, r)
			}
		}
	}
}

func TestCertainAnswersComeWithAReason(t *testing.T) {
	for reason, c := range map[string]struct {
		change func(n *network.Network)
		want   float64
	}{
		"no path joins A and D":    {func(n *network.Network) { n.Links = n.Links[:3] }, 1},
		"Terminal D fails":         {func(n *network.Network) { n.Nodes[3].Q = new(1.0) }, 1},
		"fails with probability 1": {func(n *network.Network) { n.Q = new(1.0) }, 1},
		"never fail":               {func(n *network.Network) { n.Links[0].Q, n.Links[3].Q = new(0.0), new(0.0) }, 0},
	} {
		n := reference.Network("bridge_0.1")
		c.change(n)
		for _, method := range []string{autoName, boundsName, "turnip"} {
			if r := estimate(t, n, Options{Method: method}); r.Unreliability != c.want || r.Kind != KindExact || !strings.Contains(r.Reason, reason) {
				t.Errorf("%s: want %g because %q, got %+v", method, c.want, reason, r)
			}
		}
	}
}

func TestBelowTheRangeIsSaidAndNeverZero(t *testing.T) {
	for _, method := range []string{autoName, exactName, boundsName, "mincut", "turnip", "splitting"} {
		r := estimate(t, reference.Network("dodecahedron_1e-120"), Options{Method: method, Samples: 5000})
		if r.Unreliability == 0 || r.Kind == KindExact || r.Words.Value != "below 1.0 × 10⁻³⁰⁰" || len(r.Warnings) != 1 || r.Warnings[0].Code != "below-range" {
			t.Errorf("%s: %+v", method, r)
		}
	}
}

// Of estimates of a value so near 1, about half lie above it.
func TestAnEstimateAboveOneIsExplained(t *testing.T) {
	above := 0
	for seed := range uint64(12) {
		r := estimate(t, reference.Network("dodecahedron_0.95"), Options{Method: "mincut", Samples: 500, Seed: seed, Order: "file"})
		explained := slices.ContainsFunc(r.Warnings, func(w Warning) bool { return w.Code == "above-one" })
		if explained != (r.Unreliability > 1) {
			t.Errorf("seed %d: %+v", seed, r)
		}
		if explained {
			above++
		}
	}
	if above == 0 {
		t.Error("no estimate was above 1")
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	for want, o := range map[string]Options{
		`no method "magic"; choose from auto`: {Method: "magic"},
		"precision is 2":                      {Precision: 2},
		"samples is -1":                       {Samples: -1},
		`order is "random"`:                   {Order: "random"},
		"splitting, and auto can":             {Method: "rvr"},
		"try auto or bounds":                  {Method: exactName, States: 2},
		`path 1: there is no link "x"`:        {Method: "paths", Paths: [][]string{{"x"}}},
		`no method has the setting "beta"`:    {Settings: map[string]string{"beta": "1"}},
	} {
		n := reference.Network("dodecahedron-ducts")
		if o.Paths != nil {
			n.Groups = nil
		}
		if _, err := Estimate(t.Context(), n, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}

func TestSweepShowsVanishingError(t *testing.T) {
	o := Options{Samples: 20_000, Order: "file"}
	s, err := Sweep(t.Context(), reference.Network("dodecahedron"), []string{"mincut", "crude"}, []float64{0.1, 1e-3}, o, nil)
	if err != nil || len(s.Rows) != 4 || s.Fraction != 1 {
		t.Fatalf("%+v, %v", s, err)
	}
	if u := s.References[1].Result.Unreliability; math.Abs(u/reference.Truth("dodecahedron_1e-3").Low-1) > 1e-9 {
		t.Errorf("the reference at q = 1e-3 is %g", u)
	}
	if often, rare, crude := s.Rows[0], s.Rows[2], s.Rows[3]; *rare.RelativeError > *often.RelativeError/10 || crude.RelativeError != nil {
		t.Errorf("relative errors: mincut %g then %g, crude %v", *often.RelativeError, *rare.RelativeError, crude.RelativeError)
	}
}

func TestADoubtedEstimateProvesNothingBelowTheRange(t *testing.T) {
	r := &runner{model: &graph.Model{}}
	result := r.finish(&Result{Kind: KindEstimate, Interval: [2]float64{0, 1e-310}, Bounds: &[2]float64{1e-200, 1e-190}})
	if len(result.Warnings) != 0 {
		t.Errorf("against bounds of %v it warns %+v", result.Bounds, result.Warnings)
	}
}

func TestWeakPointsBelowTheRangeSaySo(t *testing.T) {
	w, err := FindWeakPoints(t.Context(), reference.Network("bridge_1e-200"), 1)
	if err != nil || w.Trusted || len(w.Warnings) != 1 || w.Warnings[0] != belowRange {
		t.Errorf("%+v, %v", w, err)
	}
}

func TestBoundsAlwaysHaveATimeLimit(t *testing.T) {
	if o, err := (Options{Method: boundsName, Samples: 100}).complete(t.Context()); err != nil || o.Seconds != defaultSeconds {
		t.Errorf("%+v, %v", o, err)
	}
}

func TestAShortTimeLimitShortensThePilots(t *testing.T) {
	for seconds, want := range map[float64]int64{0: 1e9, 1e-3: 1e7, 1: 1e8, 10: 1e9, 1e300: 1e9} {
		if got := (&runner{Options: Options{Seconds: seconds}}).effort(); got != want {
			t.Errorf("%g s allow an effort of %d, want %d", seconds, got, want)
		}
	}
}

func TestASubnormalEstimateIsWordedByItsUpperLimit(t *testing.T) {
	result := (&runner{model: &graph.Model{}}).finish(&Result{Kind: KindEstimate, Unreliability: 1e-320, Interval: [2]float64{0, 1e-3}})
	if result.Words.Value != "below 1.0 × 10⁻³" {
		t.Errorf("%+v", result.Words)
	}
}
