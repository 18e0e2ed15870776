package mincut

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

func TestShocks(t *testing.T) {
	for _, name := range []string{
		"dodecahedron-ducts", "dodecahedron-shocks_1e-3", "dodecahedron-shocks_1e-7", "dodecahedra-parallel-shocks_1e-3",
		"lattice20-shocks_1e-5", "lattice20-shocks_1e-10", "lattice20-nodes_1e-6",
	} {
		t.Run(name, func(t *testing.T) {
			tally := samplertest.Run(t, Methods[0], reference.Model(name), sampler.Options{}, 20_000)
			samplertest.Agrees(t, tally, reference.Truth(name).Low)
			if got := tally.RelativeSD(); got > 2 {
				t.Errorf("relative deviation %.3g", got)
			}
		})
	}
}

// Raising every q to a power takes the rates to 0 and keeps the cuts in order.
func TestErrorStaysBounded(t *testing.T) {
	for i := range uint64(60) {
		m := reference.Uncertain(stats.NewStream(1, i), reference.Shape{Nodes: 6, Links: 9, Shocks: true, Low: 0.05, High: 0.3})
		if i%2 == 0 {
			// Failing terminals would hide all else.
			for _, v := range m.Terminals {
				m.Q[m.NodeElement(v)] = 0
			}
			for g := range m.Groups {
				m.Groups[g].Nodes = slices.DeleteFunc(m.Groups[g].Nodes, func(v int32) bool { return slices.Contains(m.Terminals, v) })
			}
		}
		for e, q := range m.Q {
			m.Q[e] = math.Pow(q, 15)
		}
		if u := reference.Enumerate(m); u > 0 {
			tally := samplertest.Run(t, Methods[0], m, sampler.Options{}, 3000)
			if samplertest.Agrees(t, tally, u); tally.RelativeSD() > 1 {
				t.Errorf("relative deviation %.3g in %+v", tally.RelativeSD(), m)
			}
		}
	}
}

// ducted puts the links of a network, a few neighbours at a time, in ducts.
func ducted(name string, size int, q float64) *graph.Model {
	m := reference.Model(name)
	for l := 0; l < m.Links(); l += size {
		var duct graph.Group
		for i := l; i < min(l+size, m.Links()); i++ {
			duct.Links = append(duct.Links, int32(i))
		}
		m.Groups, m.Q = append(m.Groups, duct), append(m.Q, q)
	}
	return m
}

func TestManyGroups(t *testing.T) {
	for name, m := range map[string]*graph.Model{
		"rare ducts":       ducted("lattice6_1e-3", 3, 1e-7),
		"frequent ducts":   ducted("lattice6_1e-9", 3, 1e-2),
		"perfect links":    ducted("lattice6_0", 2, 1e-6),
		"a duct a link":    ducted("dodecahedron_1e-12", 1, 1e-4),
		"all terminals":    ducted("lattice5-all_1e-4", 2, 1e-4),
		"a cut of 8 ducts": ducted("rows8_0", 5, 1e-3),
	} {
		t.Run(name, func(t *testing.T) {
			solution, err := exact.Solve(t.Context(), m, exact.Budget{}, nil)
			if err != nil {
				t.Fatal(err)
			}
			tally := samplertest.Run(t, Methods[0], m, sampler.Options{}, 10_000)
			if samplertest.Agrees(t, tally, solution.Unreliability); tally.RelativeSD() > 0.5 {
				t.Errorf("relative deviation %.3g", tally.RelativeSD())
			}
		})
	}
}

func TestPrepareStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := ducted("lattice20_1e-3", 3, 1e-3)
	plan := samplertest.Prepare(t, Methods[0], m, sampler.Options{Effort: 1})
	if err := prepare(ctx, m, sampler.Options{Effort: sampler.DefaultEffort}, stats.NewStream(1, 0), plan); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

// The weight on the configurations in which an element has failed must be q
// times the unreliability given that it has.
func TestConfiguration(t *testing.T) {
	const n = 4000
	for i := range uint64(25) {
		r := stats.NewStream(2, i)
		m := reference.Uncertain(r, reference.Shape{Nodes: 5, Links: 7, Shocks: true, Low: 0.1, High: 0.5})
		s, tallies := newSampler(t, m).(*mincut), make([]stats.Tally, len(m.Q))
		for range n {
			elements, logWeight := s.Configuration(r, nil)
			failed := m.Mark(elements)
			if len(graph.Marked(failed)) != len(elements) || m.Evaluate(failed).Fails == math.IsInf(logWeight, -1) {
				t.Fatalf("log weight %v for %v in %+v", logWeight, elements, m)
			}
			for e := range tallies {
				if failed[e] {
					tallies[e].AddLog(logWeight)
				} else {
					tallies[e].Add(0)
				}
			}
		}
		for e, q := range m.Q {
			m.Q[e] = 1
			if want := q * reference.Enumerate(m); q > 0 {
				samplertest.Agrees(t, &tallies[e], want)
			}
			m.Q[e] = q
		}
	}
}

func TestGroupStepsGiveTheWeight(t *testing.T) {
	s, r := newSampler(t, ducted("dodecahedron_1e-2", 2, 0.03)), stats.NewStream(1, 0)
	for range 200 {
		logWeight := 0.0
		for _, step := range s.Trace(r).Steps {
			if step.Failed {
				logWeight += math.Log10(step.Q / step.Used)
			} else {
				logWeight += math.Log10((1 - step.Q) / (1 - step.Used))
			}
			if math.Abs(*step.Log10Weight-logWeight) > 1e-9 {
				t.Fatalf("log weight %v after element %v, want %v", *step.Log10Weight, step.Elements, logWeight)
			}
		}
	}
}
