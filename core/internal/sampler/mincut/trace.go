package mincut

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// A trace lists cuts only while it has read fewer than mostRead elements to find
// them, and written fewer than mostListed.
const mostRead, mostListed = 1 << 22, 1 << 18

// cutLister gives the steps of a trace their cuts. A cut stays the best until a
// step is steered.
type cutLister struct {
	cut          []int32
	read, listed int
}

func (c *cutLister) next(w *Walk, isSteered bool) []int32 {
	if c.cut == nil && c.read < mostRead {
		c.cut = w.cut.AppendElements(nil)
		c.read += len(w.order)
	}
	cut := c.cut
	if isSteered {
		c.cut = nil
	}
	if c.listed += len(cut); c.listed > mostListed {
		return nil
	}
	return cut
}

// FinishTrace is [Walk.Finish] recorded step by step: from the same stream it draws
// the same sample. It continues a trace whose weight so far is exp(logWeight),
// and whose steps have decided the elements in them, and returns the logarithm
// of the whole weight.
func (w *Walk) FinishTrace(r *stats.Stream, trace *sampler.Trace, logWeight float64) float64 {
	decided, failed := make([]bool, len(w.m.Q)), make([]bool, len(w.m.Q))
	for e, q := range w.m.Q {
		failed[e] = q == 1
	}
	for _, step := range trace.Steps {
		for _, e := range step.Elements {
			decided[e], failed[e] = true, step.Failed
		}
	}
	natural, s, cuts := w.nextNatural(r, 0), segment{}, cutLister{}
	for place := int32(0); ; place++ {
		w.updateCut(place)
		s = segment{until: place}
		if w.examine(&s); s.end == apart || s.end == joined {
			break
		}
		e := w.order[place]
		q, fails := w.m.Q[e], place == natural || s.end == steered && r.Float64() < s.forced
		if fails {
			w.failures = append(w.failures, place)
			logWeight += s.logRatio[1]
		} else {
			logWeight += s.logRatio[0]
		}
		if place == natural {
			natural = w.nextNatural(r, place+1)
		}
		if decided[e] || q == 0 {
			continue
		}
		failed[e] = fails
		trace.Steps = append(trace.Steps, sampler.Step{
			Kind: sampler.Draw, Elements: []int32{e}, Failed: fails, Q: q, Used: min(1, q+(1-q)*s.forced),
			Cut: cuts.next(w, s.end == steered), Log10Weight: sampler.Log10(logWeight),
		})
	}
	if s.end == joined {
		logWeight = math.Inf(-1)
	}
	// The rest no longer matters, and so keeps its true probabilities.
	for _, e := range w.order[s.until:] {
		if !decided[e] {
			failed[e] = r.Float64() < w.m.Q[e]
		}
	}
	trace.Log10Weight, trace.Failed = sampler.Log10(logWeight), graph.Marked(failed)
	return logWeight
}
