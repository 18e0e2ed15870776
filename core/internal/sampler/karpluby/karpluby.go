// Package karpluby estimates the probability of a union of cuts, by the method
// of Karp and Luby, inside a mixture that keeps it unbiased for all failures.
//
// A search lists the cuts that are most likely to be violated. Each is an event
// whose probability is a convolution, and Z is the sum of these. A second list,
// the cover, has events of which one holds in every failure, and the sum Z′. A
// sample takes the cover with probability δ and otherwise the cuts, picks an event
// in proportion to its probability, and draws the network given it. With N and N′
// the numbers of the events that hold, a failure has the weight
//
//	1 / (δ N′/Z′ + (1 − δ) N/Z)
//
// which is at most Z′/δ. Where no cover is found those samples are crude, and
// N′ = Z′ = 1. If Z′ is far above the unreliability they see nothing, and the
// estimate lacks whatever the list of cuts does.
package karpluby

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/transport"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/words"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:           "karp-luby",
	Title:          "Union of probable cuts",
	Summary:        "Lists the cuts that are most likely to carry too little, and draws the network given one of them. For capacities and one-way links, however rare failure is, while up to some thousands of cuts matter.",
	Family:         sampler.Listing,
	Criteria:       sampler.Criteria(graph.Reached, graph.DemandMet),
	Shocks:         true,
	Bounded:        true,
	Weights:        sampler.Capped,
	Pilot:          &sampler.Pilot{Rank: 15, Effort: 50 * sampler.PilotWork},
	Configurations: true,
	Prepare:        prepare,
	New:            func(m *graph.Model, p *sampler.Plan) sampler.Sampler { return newMixture(m, sampler.OwnPlan[plan](p)) },
	Describe:       describe,
}}

// plan has the two lists.
type plan struct {
	Cuts []cut `json:"cuts"`
	// CutSums are the running sums of the cuts' probabilities.
	CutSums []float64 `json:"cut_sums"`
	Cover   cover     `json:"cover"`
	// Defensive is δ.
	Defensive float64 `json:"defensive"`
}

// totals returns Z and Z′.
func (p *plan) totals() (cuts, cover float64) { return p.CutSums[len(p.CutSums)-1], p.Cover.total() }

// ErrTooManyCuts says that the effort was spent while the list was still short.
var ErrTooManyCuts = errors.New("too many cuts matter for karp-luby to list them; try splitting or auto")

func prepare(ctx context.Context, m *graph.Model, o sampler.Options, r *stats.Stream, p *sampler.Plan) error {
	const (
		leastEffort = 2e7
		// A cover within this factor of the cuts costs the run little.
		closeCover = 100
		// The defensive samples see what is missing if it is this share of the cover.
		common = 1e-3
	)
	problem, effort := transport.NewProblem(m), max(o.Effort, leastEffort)
	list, err := findCuts(ctx, m, problem, r, effort/2)
	if p.Work = list.work; err != nil {
		return err
	}
	var own plan
	cuts, work := 0.0, int64(0)
	for _, e := range list.events {
		cuts += e.probability
		own.Cuts, own.CutSums = append(own.Cuts, e.cut), append(own.CutSums, cuts)
	}
	own.Cover, work, err = findCover(ctx, problem, closeCover*cuts, effort/2)
	p.Work += work
	switch cover := own.Cover.total(); {
	case err != nil:
		return err
	case cover < sampler.LeastSum || cuts > 0 && cuts < sampler.LeastSum:
		return sampler.ErrBelowRange
	case cuts == 0 || list.missing > tolerable && list.missing*cuts < common*cover:
		return ErrTooManyCuts
	default:
		own.Defensive = defensiveShare(cover / cuts)
		p.Own.Value, p.LogCeiling = own, stats.Log(cover)-math.Log(own.Defensive)
		return nil
	}
}

// defensiveShare chooses δ, given Z′/Z. For ±1% the variance asks for up to
// 40,000 δ/(1 − δ) samples, and the ceiling for some 200 Z′/(δ Z). It makes the two
// equal, unless the ceiling is out of reach anyway.
func defensiveShare(ratio float64) float64 {
	const least, most, outOfReach = 0.25, 0.9, 1e6
	if ratio > outOfReach {
		return least
	}
	k := ratio / 200
	return min(max((math.Sqrt(k*k+4*k)-k)/2, least), most)
}

func describe(p *sampler.Plan, _ *stats.Tally) sampler.Details {
	own := sampler.OwnPlan[plan](p)
	sum, _ := own.totals()
	return sampler.Details{
		Figures: []sampler.Figure{{Label: "Cuts listed", Text: strconv.Itoa(len(own.Cuts)) + ", whose probabilities sum to " + words.Scientific(sum, 3)}},
	}
}

type mixture struct {
	*union
	plan
	m *graph.Model
	// others are the elements that can fail and are not components.
	others []int32
}

func newMixture(m *graph.Model, own plan) *mixture {
	p := transport.NewProblem(m)
	s := &mixture{union: newUnion(m, p), plan: own, m: m}
	for _, flow := range own.Cover.Surpluses {
		s.add(flow.event(p))
	}
	s.cover = len(own.Cover.Surpluses)
	for _, c := range own.Cuts {
		e, _ := newEvent(p, c, s.strikes)
		s.add(e)
	}
	for _, e := range s.events {
		if s.cells+e.cells() <= tableCells/4 {
			s.tabulate(e)
		}
	}
	for e, isComponent := range m.Mark(p.Element) {
		if !isComponent && m.Q[e] > 0 {
			s.others = append(s.others, int32(e))
		}
	}
	return s
}

// sample sets s.failed, and returns the logarithm of its weight.
func (s *mixture) sample(r *stats.Stream, tell decision) float64 {
	events, sums := s.events[s.cover:], s.CutSums
	if r.Float64() < s.Defensive {
		events, sums = s.events[:s.cover], s.Cover.Sums
	}
	var e *event
	if len(events) > 0 {
		i, _ := slices.BinarySearch(sums, r.Float64()*sums[len(sums)-1])
		e = events[i]
	}
	s.work += 60
	if s.draw(r, e, tell); !s.fails(e) {
		return math.Inf(-1)
	}
	cutTotal, coverTotal := s.totals()
	cuts, cover := s.count()
	// The ratio of the totals is taken first, since both may be near underflow.
	return stats.Log(coverTotal) - math.Log(s.Defensive*float64(max(cover, 1))+(1-s.Defensive)*float64(cuts)*(coverTotal/cutTotal))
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
