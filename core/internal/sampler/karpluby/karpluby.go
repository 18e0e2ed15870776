// Package karpluby estimates the probability of a union of cuts, by the method
// of Karp and Luby, inside a mixture that keeps it unbiased for all failures.
//
// A search lists the cuts that are most likely to be violated. Each is an event
// whose probability P is a convolution, and Z is the sum of them. A sample picks
// an event in proportion to P and draws the network given it, except that a
// share δ of the samples is crude. With N the number of the events that hold, a
// failure has the weight
//
//	1 / (δ + (1 − δ) N / Z)
//
// When failure is rare the crude samples see nothing, and the estimate lacks
// whatever the list does.
package karpluby

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/words"
)

// defensive is δ.
const defensive = 0.25

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:           "karp-luby",
	Title:          "Union of probable cuts",
	Summary:        "Lists the cuts that are most likely to carry too little, and draws the network given one of them. For capacities and one-way links, however rare failure is, while up to some thousands of cuts matter.",
	Family:         sampler.Steered,
	Criteria:       sampler.Criteria(graph.Reached, graph.DemandMet),
	Shocks:         true,
	Bounded:        true,
	Weights:        sampler.Capped,
	Pilot:          &sampler.Pilot{Rank: 15, Effort: 15 * sampler.PilotWork},
	Configurations: true,
	Prepare:        prepare,
	New:            func(m *graph.Model, p *sampler.Plan) sampler.Sampler { return newMixture(m, sampler.OwnPlan[plan](p)) },
	Describe:       describe,
}}

// plan is the cuts, each with the probability of its event.
type plan struct {
	Cuts          []cut     `json:"cuts"`
	Probabilities []float64 `json:"probabilities"`
}

func prepare(ctx context.Context, m *graph.Model, o sampler.Options, r *stats.Stream, p *sampler.Plan) error {
	const leastEffort = 2e7
	events, err := findCuts(ctx, m, r, max(o.Effort, leastEffort))
	var own plan
	for _, e := range events {
		own.Cuts, own.Probabilities = append(own.Cuts, e.cut), append(own.Probabilities, e.probability)
	}
	p.Own.Value, p.LogCeiling = own, -math.Log(defensive)
	return err
}

func describe(p *sampler.Plan, _ *stats.Tally) sampler.Details {
	own, sum := sampler.OwnPlan[plan](p), 0.0
	for _, probability := range own.Probabilities {
		sum += probability
	}
	return sampler.Details{
		Fields:  map[string]any{"cuts": len(own.Cuts), "cut_sum": sum},
		Figures: []sampler.Figure{{Label: "Cuts listed", Text: strconv.Itoa(len(own.Cuts)) + ", whose probabilities sum to " + words.Scientific(sum, 3)}},
	}
}

type mixture struct {
	*union
	m *graph.Model
	// cumulative holds the running sums of the events' probabilities.
	cumulative []float64
	// others are the elements that can fail and are not components.
	others []int32
}

func newMixture(m *graph.Model, p plan) *mixture {
	s, sum := &mixture{union: newUnion(m), m: m}, 0.0
	for i, c := range p.Cuts {
		e, _ := newEvent(s.flow.Problem, c, s.strikes)
		if s.add(e); s.cells+e.cells() <= tableCells/4 {
			s.tabulate(e)
		}
		sum += p.Probabilities[i]
		s.cumulative = append(s.cumulative, sum)
	}
	for e, isComponent := range m.Mark(s.flow.Element) {
		if !isComponent && m.Q[e] > 0 {
			s.others = append(s.others, int32(e))
		}
	}
	return s
}

// sample sets s.failed, and returns the logarithm of its weight.
func (s *mixture) sample(r *stats.Stream, tell decision) float64 {
	var e *event
	sum := s.cumulative[len(s.cumulative)-1]
	if r.Float64() >= defensive {
		i, _ := slices.BinarySearch(s.cumulative, r.Float64()*sum)
		e = s.events[i]
	}
	s.work += 60
	if s.draw(r, e, tell); !s.fails(e) {
		return math.Inf(-1)
	}
	return stats.Log(sum) - stats.Log(defensive*sum+(1-defensive)*float64(s.count()))
}

func (s *mixture) Draw(r *stats.Stream, n int, t *stats.Tally) {
	for range n {
		t.AddLog(s.sample(r, nil))
	}
}

// Configuration draws one sample and appends all its failed elements. Each
// configuration that fails comes with a mean weight equal to its probability.
func (s *mixture) Configuration(r *stats.Stream, failed []int32) (_ []int32, logWeight float64) {
	logWeight = s.sample(r, nil)
	return s.appendFailures(r, failed), logWeight
}

func (s *mixture) appendFailures(r *stats.Stream, failed []int32) []int32 {
	for _, c := range s.failed {
		failed = append(failed, s.flow.Element[c])
	}
	for _, e := range s.others {
		if r.Float64() < s.m.Q[e] {
			failed = append(failed, e)
		}
	}
	s.work += int64(4 * len(s.others))
	return failed
}

// Trace has a step for each component that the event decides, and then for each
// other one.
func (s *mixture) Trace(r *stats.Stream) (trace sampler.Trace) {
	decided := make([]bool, len(s.flow.Q))
	tell := func(c int32, failed bool, used float64) {
		decided[c] = true
		trace.Steps = append(trace.Steps, sampler.Step{
			Kind: sampler.Draw, Elements: []int32{s.flow.Element[c]}, Failed: failed, Q: s.flow.Q[c], Used: used,
		})
	}
	trace.Log10Weight = sampler.Log10(s.sample(r, tell))
	trace.Failed = s.appendFailures(r, []int32{})
	slices.Sort(trace.Failed)
	failed := s.m.Mark(trace.Failed)
	for c, e := range s.flow.Element {
		if !decided[c] {
			tell(int32(c), failed[e], s.flow.Q[c])
		}
	}
	trace.Steps[len(trace.Steps)-1].Log10Weight = trace.Log10Weight
	return trace
}
