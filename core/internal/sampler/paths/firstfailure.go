package paths

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// firstFailure is the distribution of the first failed link of a path. Entry w is the
// probability that it is link w or a later one, summed from the end so that an
// unlikely tail keeps its digits.
type firstFailure []float64

// firstFailures returns the logarithm of the probability that each link of a
// path is the first to fail.
func firstFailures(m *graph.Model, path []int32) []float64 {
	logP, logWorks := make([]float64, len(path)), 0.0
	for w, l := range path {
		logP[w] = logWorks + stats.Log(m.Q[l])
		logWorks += math.Log1p(-m.Q[l])
	}
	return logP
}

// set makes the distribution proportional to exp(logMass), and returns the
// logarithm of the total mass.
func (b firstFailure) set(logMass []float64) (logTotal float64) {
	top, total := slices.Max(logMass), 0.0
	for w, x := range slices.Backward(logMass) {
		total += math.Exp(x - top)
		b[w] = total
	}
	for w := range b {
		b[w] /= total
	}
	return top + math.Log(total)
}

func (b firstFailure) draw(r *stats.Stream) int {
	u, low, high := r.Float64(), 0, len(b)
	for high-low > 1 {
		if middle := (low + high) / 2; b[middle] > u {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// longPath is the length past which only the step that breaks a path lists it.
const longPath = 256

// appendSteps adds to a trace the draws of a path's links up to its first failure, w,
// as if they had been made one by one from the weight exp(logWeight).
func (b firstFailure) appendSteps(m *graph.Model, path []int32, w int, trace *sampler.Trace, logWeight float64) float64 {
	for i, l := range path[:w+1] {
		q, used := m.Q[l], 1.0
		if q == 0 {
			continue
		}
		if i+1 < len(b) {
			used = (b[i] - b[i+1]) / b[i]
		}
		step := sampler.Step{Kind: sampler.Draw, Elements: []int32{l}, Failed: i == w, Q: q, Used: used}
		if step.Failed {
			logWeight += stats.Log(q / used)
		} else {
			logWeight += math.Log1p(-q) + math.Log(b[i]/b[i+1])
		}
		if step.Failed || len(path) <= longPath {
			step.Path = path
		}
		step.Log10Weight = sampler.Log10(logWeight)
		trace.Steps = append(trace.Steps, step)
	}
	return logWeight
}
