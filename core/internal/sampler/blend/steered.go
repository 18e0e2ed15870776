package blend

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/stats"
)

// steered is the sampler of both methods.
type steered struct {
	m     *graph.Model
	order []int32
	// logQ and logP are ln q and ln(1−q) for each link.
	logQ, logP []float64
	g          *graph.Minor
	route      route
	// cut is nil when the path steers alone.
	cut *flow.Cut
	// mixes has one α for all the steps, or one for each place in order.
	mixes       []mix
	isGeometric bool
	// step is the draw being made. A pilot or a trace sets observe to see each
	// one before it takes effect, and abandons the sample by returning false.
	step    step
	observe func(*step) bool
	work    int64
}

type step struct {
	place  int
	failed bool
	// used is the probability of failure that the link was drawn with.
	used float64
	// ifFailed and ifWorking steered the draw, unless they are equal.
	ifFailed, ifWorking bounds
	logWeight           float64
}

func (st *step) steered() bool { return st.ifFailed != st.ifWorking }

func newSteered(m *graph.Model, order []int32) *steered {
	s := &steered{m: m, order: order}
	for _, q := range m.LinkQ() {
		s.logQ, s.logP = append(s.logQ, stats.Log(q)), append(s.logP, math.Log1p(-q))
	}
	s.route, s.g = newRoute(m)
	return s
}

func newBlended(m *graph.Model, order []int32, form string) *steered {
	s := newSteered(m, order)
	s.cut, s.isGeometric = flow.NewCut(m), form == geometric
	return s
}

func (s *steered) setLogits(logits []float64) {
	s.mixes = s.mixes[:0]
	for _, logit := range logits {
		s.mixes = append(s.mixes, newMix(logit))
	}
	s.work += 40 * int64(len(logits))
}

// mixIndex returns which of the mixes serves a place in the order.
func (s *steered) mixIndex(place int) int { return min(place, len(s.mixes)-1) }

func (s *steered) Work() int64 {
	if s.cut == nil {
		return s.work + s.route.work()
	}
	return s.work + s.route.work() + s.cut.Work()
}

func (s *steered) Draw(r *stats.Stream, n int, t *stats.Tally) {
	for range n {
		t.AddLog(s.sample(r))
	}
}

// sample returns the logarithm of one weight. Every sample disconnects the terminals,
// since a link that would join them has û₁ = 0 and so fails.
func (s *steered) sample(r *stats.Stream) float64 {
	length := s.route.reset()
	logPath := logFailure(length)
	if s.cut != nil {
		s.cut.Reset()
	}
	st := &s.step
	*st = step{}
	for place, l := range s.order {
		if !s.g.Has(l) {
			continue
		}
		ifFailed, ifWorking := s.route.given(l)
		st.place, st.ifFailed.path, st.ifWorking.path = place, logPath, logPath
		if ifFailed != length {
			st.ifFailed.path = logFailure(ifFailed)
		}
		if ifWorking != length {
			st.ifWorking.path = logFailure(ifWorking)
		}
		if s.cut != nil {
			st.ifFailed.cut, st.ifWorking.cut = s.cut.Try(l)
		}
		s.draw(l, r)
		if s.observe != nil && !s.observe(st) {
			break
		}
		length, logPath = ifWorking, st.ifWorking.path
		if st.failed {
			length, logPath = ifFailed, st.ifFailed.path
		}
		if math.IsInf(length, 1) {
			break
		}
		s.route.decide(l, st.failed)
		if s.cut != nil {
			s.cut.Fix(l, st.failed)
		}
	}
	return st.logWeight
}

// draw decides link l from the bounds in s.step, and updates the weight there.
func (s *steered) draw(l int32, r *stats.Stream) {
	st, q := &s.step, s.m.Q[l]
	s.work += 50
	if !st.steered() {
		st.used, st.failed = q, r.Float64() < q
		return
	}
	s.work += 110
	x := &s.mixes[s.mixIndex(st.place)]
	ifFailed, ifWorking := x.estimate(st.ifFailed, s.isGeometric), x.estimate(st.ifWorking, s.isGeometric)
	var total float64
	st.used, total = stats.LogShare(s.logQ[l]+ifFailed, s.logP[l]+ifWorking)
	if st.failed = r.Float64() < st.used; st.failed {
		st.logWeight += total - ifFailed
	} else {
		st.logWeight += total - ifWorking
	}
}
