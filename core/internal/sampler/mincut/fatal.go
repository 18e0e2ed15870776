package mincut

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// fatal holds the elements that take a terminal down. Their share of the
// unreliability is known, so a sample draws only the others.
type fatal struct {
	elements []int32
	// any[i] is the probability that one of elements[i:] fails.
	any []float64
	// logAny and logNone are for all of them.
	logAny, logNone float64
}

func newFatal(m *graph.Model) fatal {
	var f fatal
	for _, t := range m.Terminals {
		f.elements = append(f.elements, m.NodeElement(t))
	}
	isTerminal := m.IsTerminal()
	for g, group := range m.Groups {
		if holdsTerminal(group, isTerminal) {
			f.elements = append(f.elements, m.GroupElement(int32(g)))
		}
	}
	f.elements = slices.DeleteFunc(f.elements, func(e int32) bool { return m.Q[e] == 0 })
	f.any = make([]float64, len(f.elements))
	for i, e := range slices.Backward(f.elements) {
		f.logNone += math.Log1p(-m.Q[e])
		f.any[i] = -math.Expm1(f.logNone)
	}
	f.logAny = stats.Log(-math.Expm1(f.logNone))
	return f
}

func holdsTerminal(g graph.Group, isTerminal []bool) bool {
	return slices.ContainsFunc(g.Nodes, func(v int32) bool { return isTerminal[v] })
}

// total returns the logarithm of P + (1−P) w, for P the probability that a
// fatal element fails and w the weight drawn given that none does.
func (f *fatal) total(logWeight float64) float64 {
	if len(f.elements) == 0 {
		return logWeight
	}
	return stats.LogAdd(f.logAny, f.logNone+logWeight)
}

// isChosen picks which of the two terms of a total its configuration is to show,
// in proportion to their sizes, and reports whether it is the fatal one.
func (f *fatal) isChosen(r *stats.Stream, logTotal float64) bool {
	return len(f.elements) > 0 && r.Float64() < math.Exp(f.logAny-logTotal)
}

// appendFailures draws a configuration given that a fatal element fails, the
// first to do so being f.elements[first].
func (f *fatal) appendFailures(r *stats.Stream, m *graph.Model, failed []int32) (_ []int32, first int) {
	for first < len(f.elements)-1 && r.Float64() >= m.Q[f.elements[first]]/f.any[first] {
		first++
	}
	failed = append(failed, f.elements[first])
	for e, q := range m.Q {
		if q > 0 && r.Float64() < q && !slices.Contains(f.elements[:first+1], int32(e)) {
			failed = append(failed, int32(e))
		}
	}
	return failed, first
}

// trace is [fatal.appendFailures] recorded step by step.
func (f *fatal) trace(r *stats.Stream, m *graph.Model) (trace sampler.Trace) {
	failed, first := f.appendFailures(r, m, nil)
	slices.Sort(failed)
	for i, e := range f.elements[:first+1] {
		step := sampler.Step{Kind: sampler.Draw, Elements: []int32{e}, Failed: i == first, Q: m.Q[e], Used: min(1, m.Q[e]/f.any[i]), Cut: []int32{e}}
		if !step.Failed {
			step.Log10Weight = sampler.Log10(f.logAny - stats.Log(f.any[i+1]))
		}
		trace.Steps = append(trace.Steps, step)
	}
	trace.Failed = failed
	return trace
}
