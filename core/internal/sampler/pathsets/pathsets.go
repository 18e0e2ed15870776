// Package pathsets is crude Monte Carlo given that each of a dozen or so path
// sets is broken. A path set is a path, or for more terminals a tree, that keeps
// the terminals connected while it works.
//
// Unlike the disjoint paths of package paths, these may share links, nodes and
// groups. The probability p that all are broken is then no product, but a table
// over their subsets gives it exactly, and draws the elements under that
// condition. Every weight is p or 0. The cost of the table does not depend on the
// number of groups or on how they overlap, which is what defeats a sweep.
package pathsets

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:    "path-sets",
	Title:   "Conditioning on overlapping paths",
	Summary: "Breaks each of a dozen paths between the terminals, which may share links and groups, then fails the rest at their true probabilities. Best with many overlapping groups and reliable links.",
	Family:  sampler.Conditional,
	Shocks:  true,
	Weights: sampler.Binary,
	Pilot: &sampler.Pilot{Rank: 12, Effort: 2e8, Worthwhile: func(m *graph.Model, _ sampler.Prospect) bool {
		return len(m.Groups) > 0
	}},
	Prepare:  prepare,
	New:      func(m *graph.Model, p *sampler.Plan) sampler.Sampler { return newSampler(m, sampler.OwnPlan[plan](p)) },
	Describe: describe,
	Paths:    func(p *sampler.Plan) [][]int32 { return sampler.OwnPlan[plan](p).Sets },
}}

type plan struct {
	// Sets are the links of each path set.
	Sets [][]int32 `json:"sets"`
	// table is nil in a worker that the plan was sent to.
	table *table
}

func prepare(ctx context.Context, m *graph.Model, o sampler.Options, r *stats.Stream, p *sampler.Plan) error {
	c := newChooser(m)
	own, err := c.choose(ctx, r, o.Effort)
	p.Own.Value, p.LogCeiling, p.Work = own, math.Log(own.table.allBroken()), c.work
	return err
}

func describe(p *sampler.Plan, _ *stats.Tally) sampler.Details {
	sets, all := sampler.OwnPlan[plan](p).Sets, math.Exp(p.LogCeiling)
	return sampler.Details{
		Conditioning: &all,
		Figures:      []sampler.Figure{{Label: "Paths", Text: fmt.Sprintf("%d, which all fail with probability %.4g", len(sets), all)}},
	}
}

type conditional struct {
	plan
	*search
	logWeight float64
	// failed holds the last sample, after the always elements whose q is 1.
	failed []int32
	always int
}

func newSampler(m *graph.Model, p plan) *conditional {
	if p.table == nil {
		p.table = newTable(m, p.Sets)
	}
	s := &conditional{plan: p, search: newSearch(m), logWeight: math.Log(p.table.allBroken())}
	for e, q := range m.Q {
		if q == 1 {
			s.failed = append(s.failed, int32(e))
		}
	}
	s.always, s.failed = len(s.failed), slices.Grow(s.failed, len(m.Q))
	return s
}

func (s *conditional) Work() int64 { return s.work }

// sample reports whether one sample disconnects the terminals.
func (s *conditional) sample(r *stats.Stream) bool {
	s.failed = s.table.draw(r, s.failed[:s.always])
	s.work += 50 + 80*int64(len(s.failed)-s.always)
	return s.disconnected(s.failed)
}

func (s *conditional) Draw(r *stats.Stream, n int, t *stats.Tally) {
	hits := int64(0)
	for range n {
		if s.sample(r) {
			hits++
		}
	}
	t.AddBinary(int64(n), hits, s.logWeight)
}

// Trace has a step for each failure that breaks a path set still whole, and one
// for the other failures.
func (s *conditional) Trace(r *stats.Stream) (trace sampler.Trace) {
	if s.sample(r) {
		trace.Log10Weight = sampler.Log10(s.logWeight)
	}
	trace.Failed = slices.Clone(s.failed)
	masks, whole, others := breaks(s.Model, s.Sets), mask(1)<<len(s.Sets)-1, []int32{}
	for _, e := range s.failed {
		if masks[e]&whole == 0 {
			others = append(others, e)
			continue
		}
		trace.Steps = append(trace.Steps, sampler.Step{
			Kind: sampler.Draw, Elements: []int32{e}, Failed: true, Q: s.Q[e], Used: s.table.given(masks[e], whole, s.Q[e]),
			Path: s.Sets[bits.TrailingZeros64(masks[e]&whole)],
		})
		whole &^= masks[e]
	}
	for _, e := range others {
		trace.Steps = append(trace.Steps, sampler.Step{Kind: sampler.Draw, Elements: []int32{e}, Failed: true, Q: s.Q[e], Used: s.Q[e]})
	}
	if len(trace.Steps) > 0 {
		trace.Steps[len(trace.Steps)-1].Log10Weight = trace.Log10Weight
	}
	return trace
}
