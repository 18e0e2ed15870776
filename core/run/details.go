package run

import (
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// Details is what a sampler reports beyond its estimate. Figures has all of it
// for people; the other fields are nil unless the method sets them.
//
//	Figures       []Figure
//	Alpha         *float64   // blend: the share of the cut
//	OneMinusAlpha *float64   // blend: 1 − α, with its own digits
//	Learning      []Iterate  // blend: how α was found
//	Paths         [][]string // the ids of the links of each path conditioned on
//	Conditioning  *float64   // the probability that all those paths fail
//	Reductions    *float64   // the mean number of reductions in a sample
//	LinksSampled  *float64   // the mean number of links drawn in a sample
//	Critical      *float64   // the mean rank of the critical repair or shock
//	Levels        []Level    // those of splitting
type Details = sampler.Details

// Figure is one line of [Details], in words.
//
//	Label, Text string
type Figure = sampler.Figure

// Iterate is α after some iterations of learning.
//
//	Iteration     int
//	OneMinusAlpha float64
type Iterate = sampler.Iterate

// Level is a level of splitting.
//
//	Threshold float64
//	Survival  float64 // the share of trials that reached it
type Level = sampler.Level

func (r *runner) details(trial *plan.Trial, t *stats.Tally) *Details {
	if trial.Method.Describe == nil {
		return nil
	}
	d := trial.Method.Describe(trial.Job.Plan, t)
	// The links of a reduced network have no ids.
	if trial.Method.Paths == nil || trial.Job.Model != r.model {
		return &d
	}
	for _, path := range trial.Method.Paths(trial.Job.Plan) {
		ids := make([]string, len(path))
		for i, l := range path {
			ids[i] = r.network.LinkID(int(l))
		}
		d.Paths = append(d.Paths, ids)
	}
	return &d
}
