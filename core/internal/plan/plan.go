// Package plan makes the decisions that come before the batches: the order of
// the links, a method's own preparation, and for auto the method itself.
// Its pilots count work, not seconds, and draw from streams of their own.
package plan

import (
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/batch"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

// The pilot streams of a seed. Replays take those from FirstFreeStream up.
const (
	prepareStream = iota
	pilotStream
	FirstFreeStream
)

// Trial is a job, with what a pilot of it showed.
type Trial struct {
	Method sampler.Method
	Job    *batch.Job
	// Order says in a few words how the links are ordered.
	Order string
	Pilot *stats.Tally
	// Work is what the pilot took.
	Work int64

	blind bool
}

// Request is what the user asked of a named method.
type Request struct {
	// Setting returns the value of an option by its name: "order", or one of the
	// method's own.
	Setting func(name string) string
	LinkID  func(link int) string
	Seed    uint64
	// Effort caps the work of preparing.
	Effort int64
}

// Named plans a run of a method on m. Where the order of the links matters and
// is left open, short pilots choose it.
func Named(ctx context.Context, m *graph.Model, method sampler.Method, req Request) (*Trial, error) {
	options := sampler.Options{Settings: map[string]string{}, LinkID: req.LinkID, Effort: req.Effort}
	for _, option := range method.Options {
		options.Settings[option.Name] = req.Setting(option.Name)
	}
	chosen, seed := orders[0], req.Seed
	if method.Ordered && req.Setting("order") != "file" {
		const work = 1e7
		rough := options
		rough.Effort = work
		var trials []*Trial
		for _, o := range orders {
			trial, err := try(ctx, m, method, o, rough, seed, work)
			if err != nil {
				return nil, err
			}
			trials = append(trials, trial)
		}
		best, _ := pick(trials, verdict.Range{0, 1})
		if method.Prepare == nil {
			return best, nil
		}
		chosen = orderNamed(best.Order)
	}
	return try(ctx, m, method, chosen, options, seed, 2e6)
}

// try prepares a method and runs a pilot of so much work.
func try(ctx context.Context, m *graph.Model, method sampler.Method, o order, options sampler.Options, seed uint64, work int64) (*Trial, error) {
	p := &sampler.Plan{Order: o.of(m)}
	if method.Prepare != nil {
		if err := method.Prepare(ctx, m, options, stats.PilotStream(seed, prepareStream), p); err != nil {
			return nil, err
		}
	}
	job := &batch.Job{Method: method.Name, Model: m, Plan: p, Seed: seed}
	pilot, spent, err := batch.Pilot(ctx, job, pilotStream, work)
	return &Trial{Method: method, Job: job, Order: o.name, Pilot: pilot, Work: spent, blind: method.Blind != nil && method.Blind(m)}, err
}

// WorkPerSample returns what the pilot spent on a sample.
func (t *Trial) WorkPerSample() float64 { return float64(t.Work) / float64(t.Pilot.N) }

// Evidence turns a tally of the trial's job into an estimate with its interval.
func (t *Trial) Evidence(tally *stats.Tally, bounds verdict.Range) verdict.Evidence {
	e := verdict.Evidence{Tally: tally, Binary: t.Method.Weights == sampler.Binary, Blind: t.blind, Estimate: tally.Estimate(), Bounds: bounds}
	switch {
	case e.Binary:
		hit := math.Exp(t.Job.Plan.LogCeiling)
		low, high := stats.Proportion(tally.Hits, tally.N)
		e.Interval = verdict.Range{hit * low, max(hit*high, e.Estimate)}
	case tally.Hits == 0:
		e.Interval = verdict.Range{0, bounds[1]}
	default:
		e.Interval[0], e.Interval[1] = tally.Interval()
	}
	return e
}
