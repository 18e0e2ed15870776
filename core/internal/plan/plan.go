// Package plan makes the decisions that come before the batches: the order of
// the links, and a method's own preparation. Its pilots count work, not seconds,
// and draw from streams of their own.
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
	chosen := orders[0]
	if method.Ordered && req.Setting("order") != "file" {
		const work = 1e7
		rough := options
		rough.Effort = work
		best, err := bestOrder(ctx, m, method, orders, rough, req.Seed, work)
		if err != nil || method.Prepare == nil {
			return best, err
		}
		chosen = orderNamed(best.Order)
	}
	return try(ctx, m, method, chosen, options, req.Seed, 2e6)
}

// Pilot tries a method for auto, with its default options. If the order of the
// links matters, it takes the one named, or with none named the best.
func Pilot(ctx context.Context, m *graph.Model, method sampler.Method, orderName string, options sampler.Options, seed uint64) (*Trial, error) {
	among := orders
	if !method.Ordered {
		among = orders[:1]
	} else if orderName != "" {
		among = []order{orderNamed(orderName)}
	}
	return bestOrder(ctx, m, method, among, options, seed, sampler.PilotWork)
}

// bestOrder returns the trial of least cost among those with the fewest faults.
// Estimators err low far more often than high, so what one pilot shows the
// unreliability to be at least is held against the rest.
func bestOrder(ctx context.Context, m *graph.Model, method sampler.Method, among []order, options sampler.Options, seed uint64, work int64) (best *Trial, _ error) {
	var trials []*Trial
	floor := 0.0
	for _, o := range among {
		t, err := try(ctx, m, method, o, options, seed, work)
		if err != nil {
			return nil, err
		}
		trials, floor = append(trials, t), max(floor, min(1, t.Estimate(t.Pilot).Reach(2)[0]))
	}
	fewest := math.MaxInt
	for _, t := range trials {
		faults := 0
		switch e := t.Estimate(t.Pilot); {
		case e.Tally.Hits == 0 || e.Reach(verdict.Refuting)[1] < floor:
			faults = 2
		case e.TooFew() != nil || e.HeavyTail():
			faults = 1
		}
		if faults < fewest || faults == fewest && t.cost() < best.cost() {
			best, fewest = t, faults
		}
	}
	return best, nil
}

// Refusal is the error of a method that could not make a plan.
type Refusal struct{ error }

func (r Refusal) Unwrap() error { return r.error }

// try prepares a method and runs a pilot of so much work.
func try(ctx context.Context, m *graph.Model, method sampler.Method, o order, options sampler.Options, seed uint64, work int64) (*Trial, error) {
	p := &sampler.Plan{Order: o.of(m)}
	if method.Prepare != nil {
		if err := method.Prepare(ctx, m, options, stats.PilotStream(seed, prepareStream), p); err != nil {
			return nil, Refusal{err}
		}
	}
	job := &batch.Job{Method: method.Name, Model: m, Plan: p, Seed: seed}
	pilot, spent, err := batch.Pilot(ctx, job, pilotStream, work)
	return &Trial{Method: method, Job: job, Order: o.name, Pilot: pilot, Work: spent}, err
}

// WorkPerSample returns what the pilot spent on a sample.
func (t *Trial) WorkPerSample() float64 { return float64(t.Work) / float64(t.Pilot.N) }

// cost is in proportion to the work that a given precision takes. It is read off
// the interval, so a pilot gets no credit for precision that it has not shown.
func (t *Trial) cost() float64 {
	e := t.Estimate(t.Pilot)
	if e.Value == 0 {
		return math.Inf(1)
	}
	width := (e.Interval[1] - e.Interval[0]) / e.Value
	return width * width * float64(t.Work)
}

// Sampling returns the job's batches, total samples in all or else without end.
func (t *Trial) Sampling(total int64, workers int) *batch.Sampling {
	return batch.NewSampling(t.Job, batch.Schedule{WorkPerSample: t.WorkPerSample(), Total: total}, workers)
}

// Estimate reads a tally of the trial's job.
func (t *Trial) Estimate(tally *stats.Tally) verdict.Estimate {
	ceiling := math.Inf(1)
	if t.Method.Weights != sampler.Unbounded {
		ceiling = math.Exp(t.Job.Plan.LogCeiling)
	}
	return verdict.NewEstimate(tally, ceiling, t.Method.Weights == sampler.Binary)
}
