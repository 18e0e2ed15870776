// Package allcuts samples from the sum over all cuts, whose weights never exceed
// that sum. Where the sum is well above the unreliability, the failures that a
// contraction of the network holds are counted exactly, as a control variate,
// and only the others are sampled.
package allcuts

import (
	"context"
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/cutsum"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/words"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:           "all-cuts",
	Title:          "Sum over all cuts",
	Summary:        "Draws a cut in proportion to its probability, from among all of them, and the other links by chance. No weight exceeds a proven bound, so it misses nothing. It suits large networks and very many cuts alike.",
	Family:         sampler.Conditional,
	Shocks:         true,
	Bounded:        true,
	Configurations: true,
	Weights:        sampler.Capped,
	Pilot:          &sampler.Pilot{Rank: 15, Effort: 2e9},
	Prepare:        prepare,
	New:            func(m *graph.Model, p *sampler.Plan) sampler.Sampler { return restore(m, p).newSampler() },
	Describe:       describe,
}}

// plan is the method's own part of a plan.
type plan struct {
	// Terms are the subnetworks, and Sum the bound that they give.
	Terms []cutsum.Subnetwork `json:"terms"`
	Sum   float64             `json:"sum"`
	// Control, if it has a model, fails with probability Known, and only when
	// the network does.
	Control bounds.Minor `json:"control"`
	Known   float64      `json:"known"`

	network *cutsum.Network
	tables  *cutsum.Tables
}

// restore returns the plan with its tables, which a worker has to fill again.
func restore(m *graph.Model, p *sampler.Plan) plan {
	own := sampler.OwnPlan[plan](p)
	if own.tables == nil {
		own.network = cutsum.NewNetwork(m)
		own.tables, _ = own.network.Eliminate(context.Background(), own.Terms, cutsum.DefaultRoom)
	}
	return own
}

func describe(p *sampler.Plan, _ *stats.Tally) sampler.Details {
	own, links := sampler.OwnPlan[plan](p), map[int32]bool{}
	for _, term := range own.Terms {
		for _, l := range term.Links {
			links[l] = true
		}
	}
	d := sampler.Details{
		Figures: []sampler.Figure{
			{Label: "Sum over all cuts", Text: words.Up(own.Sum, 3)},
			{Label: "Links in the sum", Text: fmt.Sprint(len(links))},
		},
	}
	if own.Known > 0 {
		d.Figures = append(d.Figures, sampler.Figure{Label: "Counted exactly", Text: words.Down(own.Known, 3)})
	}
	return d
}

type allCuts struct {
	plan
	*cutsum.Sampler
	// controlFails tests the last sample, and is nil if there is no control.
	controlFails func() bool
	// fatal is the probability that a terminal is down.
	fatal float64
}

func (p plan) newSampler() *allCuts {
	s := &allCuts{plan: p, Sampler: p.tables.NewSampler()}
	if p.Control.Model != nil {
		s.controlFails = s.Minor(p.Control.Model, p.Control.Origin)
	}
	for _, e := range p.network.Fatal {
		s.fatal = reduce.Either(s.fatal, e.Q)
	}
	return s
}

// weight returns that of a sample that adds the given share of the sum.
func (s *allCuts) weight(share float64) float64 { return reduce.Either(s.fatal, s.Known+share*s.Sum) }

func (s *allCuts) Draw(r *stats.Stream, n int, t *stats.Tally) {
	for range n {
		failed, share := s.Sampler.Draw(r)
		if !failed || s.controlFails != nil && s.controlFails() {
			t.Add(s.weight(0))
		} else {
			t.Add(s.weight(share / s.Multiplicity()))
		}
	}
}

// Trace shows one way to fail, with no control: a terminal that is down, or a
// cut, each chosen in proportion to its bound.
func (s *allCuts) Trace(r *stats.Stream) sampler.Trace {
	total := reduce.Either(s.fatal, s.Sum)
	left, before := r.Float64()*total, 1.0
	for i, e := range s.network.Fatal {
		if left, before = left-before*e.Q, before*(1-e.Q); left < 0 {
			return s.traceFatal(r, i, total)
		}
	}
	failed, share := s.Sampler.Draw(r)
	if failed {
		share /= s.Multiplicity()
	} else {
		share = 0
	}
	elements := s.Cut()
	inCut, forced := s.network.Mark(elements), len(elements)
	for e := range int32(len(inCut)) {
		if !inCut[e] && s.Failed(e) {
			elements = append(elements, e)
		}
	}
	// A failure that belongs to another term or exit is no part of this sample.
	if !failed && s.network.Evaluate(s.network.Mark(elements)).Fails {
		elements, forced = nil, 0
	}
	q := make([]float64, len(elements))
	for i, e := range elements {
		q[i] = s.network.Q[e]
	}
	return traceOf(elements, q, forced, share*total)
}

// traceFatal makes fatal element i the first of them to fail, and leaves all the
// other elements to chance.
func (s *allCuts) traceFatal(r *stats.Stream, i int, weight float64) sampler.Trace {
	fatal := s.network.Fatal
	elements, q := []int32{fatal[i].Element}, []float64{fatal[i].Q}
	draw := func(e int32, chance float64) {
		if r.Float64() < chance {
			elements, q = append(elements, e), append(q, chance)
		}
	}
	for _, e := range fatal[i+1:] {
		draw(e.Element, e.Q)
	}
	for e, chance := range s.network.Q {
		draw(int32(e), chance)
	}
	return traceOf(elements, q, 1, weight)
}

// traceOf tells of elements that failed, the first so many of them on purpose.
func traceOf(elements []int32, q []float64, forced int, weight float64) sampler.Trace {
	trace := sampler.Trace{Log10Weight: sampler.Log10(math.Log(weight)), Failed: append([]int32{}, elements...)}
	for i, e := range elements {
		step := sampler.Step{Kind: sampler.Draw, Elements: []int32{e}, Failed: true, Q: q[i], Used: q[i]}
		if i < forced {
			step.Used, step.Cut = 1, elements[:forced]
		}
		if i == len(elements)-1 {
			step.Log10Weight = trace.Log10Weight
		}
		trace.Steps = append(trace.Steps, step)
	}
	return trace
}
