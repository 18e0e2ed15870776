package reducing

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// The totals that the samplers keep in a tally.
const (
	countReductions = iota
	countDraws
)

// reducer is the sampler of all three methods, which differ in their step.
type reducer struct {
	m *graph.Model
	// step decides one or more links, and reduces the network.
	step func(*reducer)
	*network
	// start is the network reduced before any draw. Its events stay in the log.
	start mark
	// order lists the links left at the start, and place is the next to try.
	order []int32
	place int

	// The sample is sum + scale × the estimate for the network that is left.
	logSum, logScale float64
	draws            int
	chance           func(p float64) bool
	memo             stats.Memo[result]
	// recording is nil except during a trace.
	recording *recording

	// cutLinks and logAnyWorks are scratch for [reducer.conditionOnCut].
	cutLinks    []int32
	logAnyWorks []float64
}

type result struct {
	logWeight         float64
	reductions, draws int32
}

func newReducer(m *graph.Model, order []int32, step func(*reducer)) *reducer {
	s := &reducer{m: m, step: step, network: newNetwork(m, order)}
	s.start, s.chance = s.mark(), s.memo.Chance
	s.order = slices.DeleteFunc(slices.Clone(order), func(l int32) bool { return !s.g.Has(l) })
	return s
}

func (s *reducer) Work() int64 { return s.work + s.cut.work }

func (s *reducer) Draw(r *stats.Stream, n int, t *stats.Tally) {
	var reductions, draws int64
	for range n {
		got := s.memo.Draw(r, s.sample)
		t.AddLog(got.logWeight)
		reductions += int64(got.reductions)
		draws += int64(got.draws)
	}
	t.Count(countReductions, float64(reductions))
	t.Count(countDraws, float64(draws))
	s.work += 40*int64(n) + 7*draws
}

func (s *reducer) sample() result {
	s.undo(s.start)
	s.place, s.draws, s.logSum, s.logScale = 0, 0, math.Inf(-1), 0
	s.collect(0)
	for !s.g.Joined() {
		if s.cut.logProbability() == 0 {
			s.addTerm(0, len(s.log), nil)
			break
		}
		before := len(s.log)
		s.step(s)
		s.collect(before)
	}
	return result{s.logSum, int32(len(s.log) - s.draws), int32(s.draws)}
}

// addTerm adds to the sample the failure of some links, which has probability
// exp(logQ) and disconnects the terminals once that many events have happened.
func (s *reducer) addTerm(logQ float64, events int, links []int32) {
	s.logSum = stats.LogAdd(s.logSum, s.logScale+logQ)
	s.work += 30
	if s.recording != nil {
		s.recording.terms = append(s.recording.terms, term{logQ, s.logScale + logQ, events, slices.Clone(links)})
	}
}

// collect adds the terms of the pendant links among the events from the given
// one on: u = q + (1−q) u′.
func (s *reducer) collect(from int) {
	for i, e := range s.log[from:] {
		if e.kind == pendant {
			s.addTerm(s.logProbs[e.link].logQ, from+i, []int32{e.link})
			s.logScale += s.logProbs[e.link].logP
		}
	}
}

// draw returns whether a link fails, which it does with probability used.
func (s *reducer) draw(used float64) bool {
	s.draws++
	return s.chance(used)
}
