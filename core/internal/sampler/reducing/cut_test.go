package reducing

import (
	"math"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

// An engine draws one sample of mincut in file order, and returns its log weight.
type engine func(r *stats.Stream) float64

func steerLink(r *stats.Stream, q, ifFails, ifWorks float64) (fails bool, logRatio float64) {
	used, total := stats.LogShare(math.Log(q)+ifFails, math.Log1p(-q)+ifWorks)
	if r.Float64() < used {
		return true, total - ifFails
	}
	return false, total - ifWorks
}

// onFlowCut calls changed before each step.
func onFlowCut(m *graph.Model, changed func()) engine {
	c, g, start := flow.NewCut(m), new(graph.Minor), graph.NewMinor(m)
	return func(r *stats.Stream) (logWeight float64) {
		c.Reset()
		g.Set(start)
		for l := int32(0); !c.Apart(); l++ {
			if !g.Has(l) {
				continue
			}
			changed()
			ifFails, ifWorks := c.Try(l)
			fails, logRatio := steerLink(r, m.Q[l], ifFails, ifWorks)
			if c.Fix(l, fails); !fails {
				g.Contract(l)
			}
			logWeight += logRatio
		}
		return logWeight
	}
}

func onReducingCut(m *graph.Model) engine {
	g, links := graph.NewMinor(m), make([]logProbs, m.Links())
	for l := range links {
		links[l].logQ = math.Log(m.Q[l])
	}
	n := &network{g: g, cut: newCut(g, m, links)}
	fix := func(l int32, fails bool) float64 {
		if fails {
			n.cut.lowerCapacity(l, 0)
			g.Remove(l)
		} else {
			kept, gone := g.Contract(l)
			n.cut.contracted(l, kept, gone)
		}
		return n.cut.logProbability()
	}
	n.cut.logProbability()
	start := n.mark()
	return func(r *stats.Stream) (logWeight float64) {
		n.undo(start)
		for l := int32(0); n.cut.logProbability() < 0; l++ {
			if !g.Has(l) {
				continue
			}
			before := n.mark()
			ifFails := fix(l, true)
			n.undo(before)
			fails, logRatio := steerLink(r, m.Q[l], ifFails, fix(l, false))
			if fails {
				n.undo(before)
				fix(l, true)
			}
			n.cut.unmark(before.cut.flows)
			logWeight += logRatio
		}
		return logWeight
	}
}

func TestBothEnginesFindTheSameCuts(t *testing.T) {
	for _, name := range []string{"dodecahedron_0.1", "dodecahedron-four_0.1", "lattice8-all_1e-3"} {
		m := reference.Model(name)
		a, b := onFlowCut(m, func() {}), onReducingCut(m)
		for i := range uint64(20) {
			if x, y := a(stats.NewStream(1, i)), b(stats.NewStream(1, i)); math.Abs(x-y) > 1e-9 {
				t.Errorf("%s, sample %d: log weights %v and %v", name, i, x, y)
			}
		}
	}
}

// BenchmarkEngines shows what either engine would cost in the other's place.
func BenchmarkEngines(b *testing.B) {
	for _, name := range []string{"dodecahedron_0.1", "lattice20_0.1", "lattice8-all_1e-3"} {
		m := reference.Model(name)
		run := func(label string, draw engine) {
			b.Run(name+"/"+label, func(b *testing.B) {
				for r := stats.NewStream(1, 0); b.Loop(); {
					draw(r)
				}
			})
		}
		run("flow", onFlowCut(m, func() {}))
		run("reducing", onReducingCut(m))
		run("flow-rebuilt", onFlowCut(m, func() { flow.NewCut(m) }))
	}
}
