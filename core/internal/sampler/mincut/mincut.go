// Package mincut is importance sampling steered by the most probable cut, from
// L'Ecuyer, Rubino, Saggadi and Tuffin's approximate zero-variance scheme, as
// L'Ecuyer, Saggadi and Tuffin give it in "Graph reductions to speed up
// importance sampling-based static reliability estimation".
//
// Links are drawn in order. With û₀ and û₁ the probabilities of the best cut
// once the link has failed and once it works, it fails with probability
//
//	q̃ = q û₀ / (q û₀ + (1−q) û₁)
//
// and the weight is the product of the likelihood ratios.
//
// Beyond the papers, nodes are drawn like links, with cuts that may hold both.
// Groups are drawn before them, and what takes a terminal down is not drawn at
// all but added to every weight.
package mincut

import (
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:           "mincut",
	Title:          "Most probable cut",
	Summary:        "Draws the links one by one and steers each towards the most probable cut. Superb when a few cuts cause nearly all failures; poor on long, thin networks with many cuts alike.",
	Family:         sampler.Steered,
	Pilot:          &sampler.Pilot{Rank: 30},
	Criteria:       sampler.Criteria(graph.Connected, graph.Reached),
	Shocks:         true,
	Ordered:        true,
	Bounded:        true,
	Configurations: true,
	Prepare:        prepare,
	New:            newMincut,
}}

type mincut struct {
	m      *graph.Model
	fatal  fatal
	groups *groups
	walk   *Walk
}

func newMincut(m *graph.Model, p *sampler.Plan) sampler.Sampler {
	return &mincut{m: m, fatal: newFatal(m), groups: newGroups(m, sampler.OwnPlan[[]scenario](p)), walk: NewWalk(m, p.Order)}
}

func (s *mincut) Work() int64 { return s.walk.Work() + s.groups.work }

func (s *mincut) Draw(r *stats.Stream, n int, t *stats.Tally) {
	if len(s.groups.open) > 0 || len(s.fatal.elements) > 0 {
		for range n {
			t.AddLog(s.sample(r))
		}
		return
	}
	// The same with three calls fewer, which matter under wasm.
	for range n {
		s.walk.Begin()
		t.AddLog(s.walk.Finish(r))
	}
}

func (s *mincut) sample(r *stats.Stream) (logWeight float64) {
	s.walk.Begin()
	logWeight = s.groups.draw(r, s.walk)
	return s.fatal.total(logWeight + s.walk.Finish(r))
}

// Configuration draws one sample and appends all its failed elements, far
// faster than a trace. Each configuration that disconnects the terminals comes with
// a mean weight equal to its probability.
func (s *mincut) Configuration(r *stats.Stream, failed []int32) (_ []int32, logWeight float64) {
	logWeight = s.sample(r)
	if s.fatal.isChosen(r, logWeight) {
		failed, _ = s.fatal.appendFailures(r, s.m, failed)
		return failed, logWeight
	}
	for _, g := range s.groups.failed {
		failed = append(failed, s.m.GroupElement(g))
	}
	return s.walk.appendFailures(r, failed), logWeight
}

func (s *mincut) Trace(r *stats.Stream) (trace sampler.Trace) {
	s.walk.Begin()
	logWeight := s.groups.draw(r, s.walk)
	trace.Steps = s.groups.steps()
	logWeight = s.fatal.total(s.walk.FinishTrace(r, &trace, logWeight))
	if s.fatal.isChosen(r, logWeight) {
		trace = s.fatal.trace(r, s.m)
	}
	trace.Log10Weight = sampler.Log10(logWeight)
	if len(trace.Steps) > 0 && trace.Log10Weight != nil {
		trace.Steps[len(trace.Steps)-1].Log10Weight = trace.Log10Weight
	}
	return trace
}
