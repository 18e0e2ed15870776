// Package samplertest is the conformance suite that every sampler must pass.
package samplertest

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/internal/json"
)

// Prepare plans a run with the links in file order. The plan goes through
// JSON, as it does on its way to a worker.
func Prepare(t testing.TB, method sampler.Method, m *graph.Model, o sampler.Options) *sampler.Plan {
	t.Helper()
	plan := &sampler.Plan{Order: make([]int32, m.Links())}
	for l := range plan.Order {
		plan.Order[l] = int32(l)
	}
	return prepare(t, method, m, o, plan)
}

func prepare(t testing.TB, method sampler.Method, m *graph.Model, o sampler.Options, plan *sampler.Plan) *sampler.Plan {
	t.Helper()
	if o.Effort == 0 {
		o.Effort = sampler.DefaultEffort
	}
	if method.Prepare != nil {
		if err := method.Prepare(t.Context(), m, o, stats.PilotStream(1, 0), plan); err != nil {
			t.Fatal(err)
		}
	}
	text, err := json.Marshal(plan)
	if err != nil {
		t.Fatal(err)
	}
	var received sampler.Plan
	if err := json.Unmarshal(text, &received); err != nil {
		t.Fatal(err)
	}
	return &received
}

// Run draws n samples with the links in file order and a fixed seed.
func Run(t testing.TB, method sampler.Method, m *graph.Model, o sampler.Options, n int) *stats.Tally {
	t.Helper()
	var tally stats.Tally
	method.New(m, Prepare(t, method, m, o)).Draw(stats.NewStream(1, 0), n, &tally)
	return &tally
}

// Agrees fails the test unless the tally is within 4.5 standard errors of u.
// The 5/n term allows for an outcome too rare to have been drawn yet.
func Agrees(t testing.TB, tally *stats.Tally, u float64) {
	t.Helper()
	tolerance := 4.5*tally.RelativeError() + 5/float64(tally.N)
	if got := tally.Estimate(); !(math.Abs(got-u) <= tolerance*max(got, u)) {
		t.Errorf("estimate %.6g with relative error %.2g, want %.6g", got, tally.RelativeError(), u)
	}
}

// suite is what a method is tested on, for one criterion.
type suite struct {
	name      string
	criterion graph.Criterion
	// models is the number of random ones of each kind, and links their size.
	models uint64
	links  int
	// typical is for the contract, and rare has the unreliability rareU.
	typical, rare string
	rareU         float64
}

var suites = []suite{
	{"connected", graph.Connected, 24, 9, "dodecahedron_0.2", "bridge_1e-135", 2e-270},
	{"one-way", graph.Reached, 8, 9, "dodecahedron-oneway_0.2", "bridge-oneway_1e-135", 3e-270},
	// Either link at a corner leaves too little at a capacity of 0 or 1, and the
	// 2×2 lattice has four such links.
	{"flow", graph.DemandMet, 10, 7, "dodecahedron-levels_0.05", "lattice2-levels_1e-270", 4 * (0.0279936 + 0.046656) * 1e-270},
}

// Conform checks a method against enumeration on small random models of every
// criterion that it takes, at both ends of the range of u, and checks the
// contract of [sampler.Sampler].
func Conform(t *testing.T, method sampler.Method, o sampler.Options) {
	t.Helper()
	o.Effort = 1e6
	for _, s := range suites {
		if method.TakesCriterion(s.criterion) {
			t.Run(s.name, func(t *testing.T) { s.conform(t, method, o) })
		}
	}
}

func (s suite) conform(t *testing.T, method sampler.Method, o sampler.Options) {
	if testing.Short() {
		s.models = max(2, s.models/6)
	}
	for _, c := range []struct {
		name      string
		low, high float64
	}{{"moderate", 0.1, 0.6}, {"nearly certain", 0.8, 0.99}} {
		t.Run(c.name, func(t *testing.T) {
			for i := range s.models {
				r := stats.NewStream(2, i)
				shape := reference.Shape{Criterion: s.criterion, Nodes: 6, Links: s.links, Shocks: method.Shocks && i%2 == 1, Low: c.low, High: c.high}
				m := reference.Uncertain(r, shape)
				t.Run(fmt.Sprint(i), func(t *testing.T) { unbiased(t, method, m, o, r) })
			}
		})
	}
	if method.Name != "crude" {
		t.Run("u near 1e-270", func(t *testing.T) {
			if s.criterion == graph.Connected {
				triple := &graph.Model{Nodes: 2, From: []int32{0, 0, 1}, To: []int32{1, 1, 0}, Q: []float64{1e-90, 1e-90, 1e-90, 0, 0}, Terminals: []int32{0, 1}}
				Agrees(t, Run(t, method, triple, o, 3000), 1e-270)
			}
			if method.Bounded {
				Agrees(t, Run(t, method, reference.Model(s.rare), o, 3000), s.rareU)
			}
		})
	}
	t.Run("contract", func(t *testing.T) { contract(t, method, reference.Model(s.typical), o) })
}

func unbiased(t *testing.T, method sampler.Method, m *graph.Model, o sampler.Options, r *stats.Stream) {
	order := make([]int32, m.Links())
	for l := range order {
		j := r.Below(l + 1)
		order[l], order[j] = order[j], int32(l)
	}
	s := method.New(m, prepare(t, method, m, o, &sampler.Plan{Order: order}))
	u := reference.Enumerate(m)
	var drawn, traced stats.Tally
	s.Draw(r, 10_000, &drawn)
	if drawn.Hits > 0 || u > 5e-4 {
		Agrees(t, &drawn, u)
	}
	for range 1500 {
		trace := s.Trace(r)
		hit := trace.Log10Weight != nil
		if m.Evaluate(m.Mark(trace.Failed)).Fails != hit {
			t.Fatalf("a trace with hit = %v has the configuration %v in %+v", hit, trace.Failed, m)
		}
		for _, e := range trace.Failed {
			if m.Q[e] == 0 {
				t.Fatalf("element %d failed in a trace though its q is 0, in %+v", e, m)
			}
		}
		if hit {
			traced.AddLog(*trace.Log10Weight * math.Ln10)
		} else {
			traced.Add(0)
		}
	}
	if u > 0.02 {
		Agrees(t, &traced, u)
	}
}

func contract(t *testing.T, method sampler.Method, m *graph.Model, o sampler.Options) {
	plan := Prepare(t, method, m, o)
	used, fresh := method.New(m, plan), method.New(m, plan)
	var warm, a, b stats.Tally
	r := stats.NewStream(3, 1)
	used.Draw(r, 2000, &warm)
	trace := used.Trace(r)
	if _, err := json.Marshal(trace); err != nil || len(trace.Steps) == 0 {
		t.Errorf("a trace of %d steps encodes with error %v", len(trace.Steps), err)
	}
	used.Draw(stats.NewStream(3, 0), 300, &a)
	fresh.Draw(stats.NewStream(3, 0), 300, &b)
	if a.N != 300 || !reflect.DeepEqual(a, b) {
		t.Errorf("one stream gave two tallies:\n%+v\n%+v", a, b)
	}
	if fresh.Work() <= 0 {
		t.Error("it counts no work")
	}
	// A cache may still grow now and then, but never once a sample.
	if allocations := testing.AllocsPerRun(3, func() { used.Draw(r, 500, &warm) }); allocations > 5 {
		t.Errorf("500 samples made %v allocations", allocations)
	}
}
