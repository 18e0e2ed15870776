// Package plan makes the decisions that come before the batches: the order of
// the links, a method's own preparation, and for auto the method itself.
// Its pilots count work, not seconds, and draw from streams of their own.
package plan

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/batch"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
	"github.com/netrel/netrel/core/network"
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
	Method sampler.Method
	// FileOrder keeps the links in the order of the file.
	FileOrder    bool
	Alpha, Blend string
	// Paths are lists of link ids.
	Paths [][]string
	Seed  uint64
	// Effort caps the work of preparing; 0 means the default.
	Effort int64
}

// Takes returns an error, naming a method that would do, unless the method
// can handle the model.
func Takes(method sampler.Method, m *graph.Model) error {
	if err := m.Require(method.Name, graph.Connected); err != nil {
		return err
	}
	if !method.Shocks && !m.LinksOnly() {
		return fmt.Errorf("%s cannot take node failures or groups, which this network has; mincut, turnip and splitting can, and so can auto", method.Name)
	}
	return nil
}

// Named plans a run of a method on m, the model of n. Where the order of the
// links matters and is left open, short pilots choose it.
func Named(ctx context.Context, n *network.Network, m *graph.Model, req Request) (*Trial, error) {
	paths, err := linksByID(n, req.Paths)
	if err != nil {
		return nil, err
	}
	options := sampler.Options{Alpha: req.Alpha, Blend: req.Blend, Paths: paths, LinkID: n.LinkID, Effort: cmp.Or(req.Effort, sampler.DefaultEffort)}
	chosen := orders[0]
	if req.Method.Ordered && !req.FileOrder {
		const work = 1e7
		rough := options
		rough.Effort = work
		var trials []*Trial
		for _, o := range orders {
			trial, err := try(ctx, m, req.Method, o, rough, req.Seed, work)
			if err != nil {
				return nil, err
			}
			trials = append(trials, trial)
		}
		best, _ := pick(trials, verdict.Range{0, 1})
		if req.Method.Prepare == nil {
			return best, nil
		}
		chosen = orderNamed(best.Order)
	}
	return try(ctx, m, req.Method, chosen, options, req.Seed, 2e6)
}

func linksByID(n *network.Network, paths [][]string) (links [][]int32, err error) {
	if len(paths) == 0 {
		return nil, nil
	}
	index := make(map[string]int32, len(n.Links))
	for l := range n.Links {
		index[n.LinkID(l)] = int32(l)
	}
	links = make([][]int32, len(paths))
	for i, path := range paths {
		for _, id := range path {
			l, ok := index[id]
			if !ok {
				return nil, fmt.Errorf("path %d: there is no link %q", i+1, id)
			}
			links[i] = append(links[i], l)
		}
	}
	return links, nil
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
	e := verdict.Evidence{Tally: tally, Binary: t.Method.Binary, Blind: t.blind, Estimate: tally.Estimate(), Bounds: bounds}
	switch {
	case e.Binary:
		hit := math.Exp(t.Job.Plan.LogHit)
		low, high := stats.Proportion(tally.Hits, tally.N)
		e.Interval = verdict.Range{hit * low, max(hit*high, e.Estimate)}
	case tally.Hits == 0:
		e.Interval = verdict.Range{0, bounds[1]}
	default:
		e.Interval[0], e.Interval[1] = tally.Interval()
	}
	return e
}
