package reducing

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// recording is what a trace needs beyond the undo log.
type recording struct {
	// draws has an entry for each link of the log that failed or worked.
	draws []draw
	terms []term
}

type draw struct {
	used, logScale float64
	cut            []int32
}

// term is one of the ways to fail whose weights add up to a sample.
type term struct {
	logQ, logWeight float64
	// links fail once that many events have happened.
	events int
	links  []int32
}

// maxShown caps the links that a trace lists for cuts and reductions, so that
// it does not grow with the square of the size of the network.
const maxShown = 1 << 22

var reductionKinds = [...]string{series: "series", parallel: "parallel", deadEnd: "dead-end", pendant: "pendant-terminal"}

// cutToShow returns the links of the cut if a trace has room for them.
func (s *reducer) cutToShow() []int32 {
	if s.recording == nil || len(s.recording.draws)*s.m.Links() >= maxShown {
		return nil
	}
	return s.cut.appendLinks(nil)
}

// recordDraw notes the draw just made, during a trace.
func (s *reducer) recordDraw(used float64, cut []int32) {
	if s.recording != nil {
		s.recording.draws = append(s.recording.draws, draw{used, s.logScale, slices.Clone(cut)})
	}
}

// Trace shows one term of a sample, chosen in proportion to its weight. The
// steps stop there, with the weight of the whole sample, so that weighted
// traces have the distribution of the true failures.
func (s *reducer) Trace(r *stats.Stream) sampler.Trace {
	var recorded recording
	s.recording, s.chance = &recorded, func(p float64) bool { return r.Float64() < p }
	logWeight := s.sample().logWeight
	s.recording, s.chance = nil, s.memo.Chance

	var shown term
	left := r.Float64()
	for _, shown = range recorded.terms {
		if left -= math.Exp(shown.logWeight - logWeight); left < 0 {
			break
		}
	}
	// The copy is taken back to the term, and then to the links as drawn.
	past := network{logProbs: slices.Clone(s.logProbs), log: s.log}
	for len(past.log) > shown.events {
		past.undoEvent()
	}
	trace := sampler.Trace{Log10Weight: sampler.Log10(logWeight), Steps: past.traceSteps(s.m, recorded.draws, shown)}
	trace.Steps[len(trace.Steps)-1].Log10Weight = trace.Log10Weight
	trace.Failed = graph.Marked(past.lift(r, shown.links))
	return trace
}

// traceSteps turns the log into steps on the links that the user drew.
func (n *network) traceSteps(m *graph.Model, draws []draw, last term) []sampler.Step {
	parts := newParts(m.Links())
	steps := []sampler.Step{{Kind: sampler.Reduce, Elements: []int32{}, Log10Weight: sampler.Log10(0)}}
	for l, a := range m.From {
		if a == m.To[l] {
			loop := []int32{int32(l)}
			steps[0].Reductions = append(steps[0].Reductions, sampler.Reduction{Kind: "loop", Links: loop})
			steps[0].Discarded = append(steps[0].Discarded, loop...)
		}
	}
	for _, e := range n.log {
		if e.kind == failed || e.kind == working {
			step := drawStep(m, parts.of(e.link), n.logProbs[e.link].logQ, draws[0].used, e.kind == failed)
			step.Cut, step.Log10Weight = parts.shown(draws[0].cut...), sampler.Log10(draws[0].logScale)
			steps, draws = append(steps, step), draws[1:]
			continue
		}
		step, links := &steps[len(steps)-1], []int32{e.link}
		if e.merged() {
			links = append(links, e.into)
		}
		step.Reductions = append(step.Reductions, sampler.Reduction{Kind: reductionKinds[e.kind], Links: parts.shown(links...)})
		if e.merged() {
			parts.merge(e.into, e.link)
		} else if e.kind == deadEnd {
			step.Discarded = append(step.Discarded, parts.of(e.link)...)
		}
	}
	if last.links != nil {
		step := drawStep(m, parts.of(last.links...), last.logQ, 1, true)
		step.Cut = step.Elements
		steps = append(steps, step)
	}
	if steps[0].Reductions == nil {
		return steps[1:]
	}
	return steps
}

func drawStep(m *graph.Model, links []int32, logQ, used float64, fails bool) sampler.Step {
	q := math.Exp(logQ)
	if len(links) == 1 {
		q = m.Q[links[0]] // as it was typed
	}
	return sampler.Step{Kind: sampler.Draw, Elements: links, Failed: fails, Q: q, Used: used}
}

// lift returns a state of every link that the user drew, given the log and the
// failure of the links in cut. It empties the log: going backwards, each merged
// link shares its state out between its two parts.
func (n *network) lift(r *stats.Stream, cut []int32) (down []bool) {
	down = make([]bool, len(n.logProbs))
	chance := func(logP float64) bool { return r.Float64() < math.Exp(logP) }
	for l, o := range n.logProbs {
		down[l] = chance(o.logQ)
	}
	for _, l := range cut {
		down[l] = true
	}
	for ; len(n.log) > 0; n.undoEvent() {
		switch e := n.log[len(n.log)-1]; e.kind {
		case failed, working, pendant:
			down[e.link] = e.kind == failed
		case series:
			// Given that the whole failed, one part did with probability q₂/q. The
			// other is then free, and otherwise must have failed.
			if !down[e.into] {
				down[e.link] = false
			} else if down[e.link] = chance(n.logProbs[e.link].logQ - n.logProbs[e.into].logQ); down[e.link] {
				down[e.into] = chance(e.before.logQ)
			}
		case parallel:
			if down[e.into] {
				down[e.link] = true
			} else if down[e.link] = !chance(n.logProbs[e.link].logP - n.logProbs[e.into].logP); !down[e.link] {
				down[e.into] = chance(e.before.logQ)
			}
		}
	}
	return down
}

// parts lists the user's links that each merged link stands for.
type parts struct {
	lists  [][]int32
	listed int
}

func newParts(links int) *parts {
	p := &parts{lists: make([][]int32, links)}
	for l := range p.lists {
		p.lists[l] = []int32{int32(l)}
	}
	return p
}

func (p *parts) merge(into, l int32) {
	long, short := p.lists[into], p.lists[l]
	if len(long) < len(short) {
		long, short = short, long
	}
	p.lists[into], p.lists[l] = append(long, short...), nil
}

func (p *parts) of(links ...int32) (all []int32) {
	for _, l := range links {
		all = append(all, p.lists[l]...)
	}
	slices.Sort(all)
	return all
}

// shown is of, until maxShown links have been listed; from then on one part
// stands for each merged link.
func (p *parts) shown(links ...int32) []int32 {
	if p.listed < maxShown {
		links = p.of(links...)
		p.listed += len(links)
	}
	return links
}
