package allcuts

import (
	"math"
	"reflect"
	"testing"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/cutsum"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

var method = Methods[0]

func solve(t *testing.T, m *graph.Model) float64 {
	t.Helper()
	s, err := exact.Solve(t.Context(), m, exact.Budget{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s.Unreliability
}

// lattice has a terminal on each of two opposite sides, linked to all of it.
func lattice(height, length int32, q float64) *graph.Model {
	m := &graph.Model{Nodes: int(height*length + 2), Terminals: []int32{height * length, height*length + 1}}
	link := func(a, b int32) { m.From, m.To, m.Q = append(m.From, a), append(m.To, b), append(m.Q, q) }
	for v := range height * length {
		if v < height {
			link(m.Terminals[0], v)
		}
		if link(v, min(v+height, m.Terminals[0])); m.To[m.Links()-1] == m.Terminals[0] {
			m.To[m.Links()-1] = m.Terminals[1]
		}
		if v%height > 0 {
			link(v-1, v)
		}
	}
	m.Q = append(m.Q, make([]float64, m.Nodes)...)
	return m
}

// Small networks need no control, so it is forced on them here, with a sum that
// is anywhere from crude to tight.
func TestControlKeepsTheMeanAndTheCeiling(t *testing.T) {
	r, partial, count := stats.NewStream(1, 0), 0, 120
	if testing.Short() {
		count = 30
	}
	for i := range count {
		m := reference.Uncertain(r, reference.Shape{Nodes: 24, Links: 40, Shocks: i%2 == 0, Low: 0.1, High: 0.8})
		n := cutsum.NewNetwork(m)
		s := preparation{growth: cutsum.NewGrowth(t.Context(), n, cutsum.DefaultRoom)}
		s.grow(int64(1e4) << (i % 9))
		p := plan{network: n, tables: s.growth.Tables()}
		p.Sum = p.tables.Bound()
		p.Control, p.Known, _ = bounds.NewContraction(t.Context(), n.Model).Extend(int64(4e4 + i%4*2e4))
		if p.Known > 0 && p.Known < 0.95*solve(t, n.Model) {
			partial++
		}
		const samples = 4000
		drawn, tally, u := p.newSampler(), stats.Tally{}, solve(t, m)
		drawn.Draw(r, samples, &tally)
		low, high := drawn.weight(0), drawn.weight(1)
		if tally.Hits > 0 && tally.Scale > math.Log(high)+1e-12 {
			t.Fatalf("the weight %g is past the ceiling %g in %+v", math.Exp(tally.Scale), high, m)
		}
		// No weight between low and high has a larger variance.
		deviation := math.Sqrt(max(0, (u-low)*(high-u))/samples) + high/samples
		if math.Abs(tally.Estimate()-u) > 4.5*deviation {
			t.Errorf("the mean is %g for %g, with weights from %g to %g, in %+v", tally.Estimate(), u, low, high, m)
		}
	}
	if partial < count/8 {
		t.Errorf("only %d of %d controls left something to sample", partial, count)
	}
}

// Thousands of cuts across a strip are as likely as any other.
func TestStrip(t *testing.T) {
	for _, q := range []float64{1e-3, 0.05, 0.2} {
		m := lattice(7, 30, q)
		tally := samplertest.Run(t, method, m, sampler.Options{}, 3000)
		if samplertest.Agrees(t, tally, solve(t, m)); tally.RelativeSD() > 1 {
			t.Errorf("at q = %g one sample's relative deviation is %g", q, tally.RelativeSD())
		}
	}
}

// With many terminals, the terms that fail are counted in another way.
func TestManyTerminals(t *testing.T) {
	m := lattice(5, 16, 0.02)
	for v := range int32(80) {
		if v%2 == 0 {
			m.Terminals = append(m.Terminals, v)
		} else {
			m.NodeQ()[v] = 0.05
		}
	}
	samplertest.Agrees(t, samplertest.Run(t, method, m, sampler.Options{}, 10_000), solve(t, m))
}

// A worker that is sent the plan draws what the program that made it does.
func TestPlanTravels(t *testing.T) {
	complete := &graph.Model{Nodes: 50, Terminals: []int32{0, 1, 2}}
	for a := range int32(complete.Nodes) {
		for b := range a {
			complete.From, complete.To, complete.Q = append(complete.From, a), append(complete.To, b), append(complete.Q, 0.85)
		}
	}
	complete.Q = append(complete.Q, make([]float64, complete.Nodes)...)
	o, made := sampler.Options{Effort: 1e8}, &sampler.Plan{}
	if err := method.Prepare(t.Context(), complete, o, stats.PilotStream(1, 0), made); err != nil {
		t.Fatal(err)
	}
	if own := sampler.OwnPlan[plan](made); own.Known == 0 || len(own.Terms) == 0 {
		t.Fatalf("the plan has %d terms and counts %g exactly, so little is tested", len(own.Terms), own.Known)
	}
	var here stats.Tally
	method.New(complete, made).Draw(stats.NewStream(1, 0), 2000, &here)
	if there := samplertest.Run(t, method, complete, o, 2000); !reflect.DeepEqual(&here, there) {
		t.Errorf("one plan gave two tallies:\n%+v\n%+v", here, there)
	}
}
