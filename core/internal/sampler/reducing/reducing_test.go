package reducing

import (
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

var posterior, lookAhead, rvr = Methods[0], Methods[1], Methods[2]

func inFileOrder(t testing.TB, method sampler.Method, m *graph.Model) *reducer {
	return method.New(m, samplertest.Prepare(t, method, m, sampler.Options{})).(*reducer)
}

// moments walks every path of a sampler's decision tree, and returns its exact
// mean and relative standard deviation.
func moments(s *reducer) (mean, relativeSD float64) {
	var answers []bool
	var chances, weights []float64
	for more := true; more; {
		depth, chance := 0, 1.0
		s.chance = func(p float64) bool {
			if p <= 0 || p >= 1 {
				return p >= 1
			}
			if depth++; depth > len(answers) {
				answers = append(answers, false)
			}
			if !answers[depth-1] {
				p = 1 - p
			}
			chance *= p
			return answers[depth-1]
		}
		weight := math.Exp(s.sample().logWeight)
		chances, weights, mean = append(chances, chance), append(weights, weight), mean+chance*weight
		for len(answers) > 0 && answers[len(answers)-1] {
			answers = answers[:len(answers)-1]
		}
		if more = len(answers) > 0; more {
			answers[len(answers)-1] = true
		}
	}
	variance := 0.0
	for i, w := range weights {
		variance += chances[i] * (w/mean - 1) * (w/mean - 1)
	}
	return mean, math.Sqrt(variance)
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func TestExactMeanOnRandomNetworks(t *testing.T) {
	for i := range uint64(120) {
		shape := reference.Shape{Nodes: 7, Links: 13, Low: []float64{0.3, 0.01, 1e-4}[i%3], High: []float64{0.3, 0.99}[i%2]}
		m := reference.Uncertain(stats.NewStream(5, i), shape)
		u := reference.Enumerate(m)
		for _, method := range Methods {
			if mean, _ := moments(inFileOrder(t, method, m)); !near(mean, u, 1e-9) {
				t.Errorf("%s has mean %v, want %v, on %+v", method.Name, mean, u, m)
			}
		}
	}
}

// The paper's Example 1: look-ahead is exact, and posterior reduction has two
// outcomes.
func TestBridge(t *testing.T) {
	for _, name := range []string{"bridge_0.1", "bridge_1e-3"} {
		m := reference.Model(name)
		e, u := m.Q[0], reference.Truth(name).Low
		if mean, sd := moments(inFileOrder(t, lookAhead, m)); !near(mean, u, 1e-12) || sd > 1e-13 {
			t.Errorf("look-ahead on %s: mean %v, relative SD %v", name, mean, sd)
		}
		ifFails, ifWorks := e*(2-e)*(e+2*e*e-3*e*e*e+e*e*e*e), (2-e)*(e*e+e*e*e-e*e*e*e)
		want := math.Sqrt((ifFails*ifFails+(1-e)*ifWorks*ifWorks)/(2-e)-u*u) / u
		if _, sd := moments(inFileOrder(t, posterior, m)); !near(sd, want, 1e-4) {
			t.Errorf("posterior on %s: relative SD %v, want %v", name, sd, want)
		}
	}
}

// The paper's Table 1 estimates the first three at 0.82, 0.69 and 0.10, without
// the reductions of degree 1.
func TestDodecahedron(t *testing.T) {
	if testing.Short() {
		t.Skip("walks whole decision trees")
	}
	for _, c := range []struct {
		method sampler.Method
		name   string
		sd     float64
	}{
		{posterior, "dodecahedron_0.1", 0.6994},
		{lookAhead, "dodecahedron_0.1", 0.6734},
		{lookAhead, "dodecahedron_1e-2", 0.1086},
		{rvr, "dodecahedron_0.1", 0.8453},
	} {
		mean, sd := moments(inFileOrder(t, c.method, reference.Model(c.name)))
		if !near(mean, reference.Truth(c.name).Low, 1e-9) || !near(sd, c.sd, 1e-3) {
			t.Errorf("%s on %s: mean %v, relative SD %v, want %v", c.method.Name, c.name, mean, sd, c.sd)
		}
	}
}

func TestWeightsBelowTheRangeOfFloats(t *testing.T) {
	for _, method := range []sampler.Method{posterior, lookAhead} {
		tally := samplertest.Run(t, method, reference.Model("dodecahedron_1e-200"), sampler.Options{}, 100)
		if got, want := tally.LogEstimate(), math.Ln2-600*math.Ln10; !near(got, want, 1e-9) {
			t.Errorf("%s: ln u = %v, want %v", method.Name, got, want)
		}
	}
}

// Whatever was decided, reduced and undone before, the cut is the one found
// from nothing in the network that is left.
func TestCutFollowsTheReductions(t *testing.T) {
	for i := range uint64(300) {
		r := stats.NewStream(6, i)
		m := reference.Uncertain(r, reference.Shape{Nodes: 16, Links: 44, Low: []float64{0.3, 0.01}[i%2], High: 0.3})
		s := inFileOrder(t, lookAhead, m)
		for !s.g.Joined() && s.cut.logProbability() < 0 {
			rest := &graph.Model{Nodes: m.Nodes}
			var present []int32
			for l := range int32(m.Links()) {
				if a, b := s.g.Ends(l); s.g.Has(l) {
					present = append(present, l)
					rest.From, rest.To, rest.Q = append(rest.From, a), append(rest.To, b), append(rest.Q, math.Exp(s.logProbs[l].logQ))
				}
			}
			for v := range int32(m.Nodes) {
				if rest.Q = append(rest.Q, 0); s.g.IsTerminal(v) && s.g.Degree(v) > 0 {
					rest.Terminals = append(rest.Terminals, v)
				}
			}
			listed := 0.0
			for _, l := range s.cut.appendLinks(nil) {
				listed += s.logProbs[l].logQ
			}
			got, want := s.cut.logProbability(), flow.NewCut(rest).LogProbability()
			if !near(got, want, 1e-7) || !near(listed, want, 1e-7) {
				t.Fatalf("model %d: the cut has ln q = %v and its links %v, want %v", i, got, listed, want)
			}
			before := s.mark()
			s.try(present[r.Below(len(present))], r.Below(2) == 0, true)
			s.undo(before)
			s.try(present[r.Below(len(present))], r.Below(2) == 0, true)
		}
	}
}

// On a ladder every step moves flow along the whole length.
func TestTheUndoLogGrowsOnlyWithTheNetwork(t *testing.T) {
	m := reference.Model("ladder100_1e-3")
	for _, method := range Methods {
		s := inFileOrder(t, method, m)
		s.Draw(stats.NewStream(1, 0), 1, new(stats.Tally))
		if got := len(s.cut.flowLog); got == 0 || got > 2*m.Links() {
			t.Errorf("%s logged %d changes of flow on %d links", method.Name, got, m.Links())
		}
	}
}

// Weighted traces fail each link as often as the true failures do, and their
// steps agree with their configuration.
func TestTracesAreLifted(t *testing.T) {
	// A bridge with a double link, a subdivided link, a dead end, a loop and a
	// pendant terminal.
	m := &graph.Model{
		Nodes: 7, Terminals: []int32{0, 6},
		From: []int32{0, 0, 0, 1, 1, 4, 2, 2, 1, 3},
		To:   []int32{1, 1, 2, 2, 4, 3, 3, 5, 1, 6},
		Q:    []float64{0.5, 0.4, 0.2, 0.3, 0.1, 0.25, 0.3, 0.4, 0.2, 0.05, 0, 0, 0, 0, 0, 0, 0},
	}
	for _, method := range Methods {
		s, r := inFileOrder(t, method, m), stats.NewStream(7, 0)
		tallies, kinds := make([]stats.Tally, m.Links()), map[string]bool{}
		for range 5000 {
			trace := s.Trace(r)
			down := m.Mark(trace.Failed)
			for l := range tallies {
				if down[l] {
					tallies[l].AddLog(*trace.Log10Weight * math.Ln10)
				} else {
					tallies[l].Add(0)
				}
			}
			for _, step := range trace.Steps {
				if step.Kind == sampler.Draw && !slices.ContainsFunc(step.Elements, func(l int32) bool { return down[l] == step.Failed }) {
					t.Fatalf("%s: step %+v disagrees with %v", method.Name, step, trace.Failed)
				}
				for _, reduction := range step.Reductions {
					kinds[reduction.Kind] = true
				}
			}
		}
		if len(kinds) != 5 {
			t.Errorf("%s showed the reductions %v", method.Name, kinds)
		}
		for l := range tallies {
			given := *m
			given.Q = slices.Clone(m.Q)
			given.Q[l] = 1
			samplertest.Agrees(t, &tallies[l], m.Q[l]*reference.Enumerate(&given))
		}
	}
}

func TestDescribe(t *testing.T) {
	d := lookAhead.Describe(nil, samplertest.Run(t, lookAhead, reference.Model("bridge_0.1"), sampler.Options{}, 50))
	if *d.LinksSampled != 1 || *d.Reductions != 4 {
		t.Errorf("%v links sampled and %v reductions, want 1 and 4", *d.LinksSampled, *d.Reductions)
	}
}

func BenchmarkDraw(b *testing.B) {
	for _, name := range []string{"dodecahedron_1e-3", "dodecahedron_0.1", "lattice20_1e-3", "lattice20_0.1"} {
		for _, method := range Methods {
			s := inFileOrder(b, method, reference.Model(name))
			b.Run(method.Name+"/"+name, func(b *testing.B) { s.Draw(stats.NewStream(1, 0), b.N, new(stats.Tally)) })
		}
	}
}
