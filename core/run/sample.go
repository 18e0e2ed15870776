package run

import (
	"context"
	"math"
	"time"

	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

const (
	// A run stops on precision only after so many samples and hits, since a
	// few samples that happen to agree look precise.
	leastSamples = 1000
	leastHits    = 100
	// samplingShare is the part of a time limit after which samples that lack
	// evidence give way to the search for it.
	samplingShare = 0.7
)

// named runs a sampler on the network as it is.
func (r *runner) named(ctx context.Context, method sampler.Method) (*Result, error) {
	if !r.equalTime {
		var cancel context.CancelFunc
		ctx, cancel = r.limit(ctx)
		defer cancel()
	}
	r.checkCheaply(ctx)
	r.report(phasePlanning, 0, nil)
	trial, err := plan.Named(ctx, r.model, method, plan.Request{Setting: r.Setting, LinkID: r.network.LinkID, Seed: r.Seed, Effort: r.effort()})
	if err != nil {
		return nil, err
	}
	began := time.Now()
	tally, stop, err := r.sample(ctx, trial, began)
	if err != nil {
		return nil, err
	}
	took := time.Since(began)
	if err := r.check(ctx, trial, tally, took); err != nil && stopOf(err) == "" {
		return nil, err
	}
	return r.estimated(trial, tally, took, stop), nil
}

// effort is the work that a named method may spend on preparing. A short time
// limit lowers it, so that most of the time is left for samples.
func (r *runner) effort() int64 {
	const least, perSecond = 1e7, sampler.DefaultEffort / defaultSeconds
	if r.Seconds == 0 || r.equalTime {
		return sampler.DefaultEffort
	}
	return int64(min(max(least, perSecond*r.Seconds), sampler.DefaultEffort))
}

// sample draws batches until a stop rule holds, and returns which.
func (r *runner) sample(ctx context.Context, trial *plan.Trial, began time.Time) (_ *stats.Tally, stop string, _ error) {
	ctx, cancel := r.limit(ctx)
	defer cancel()
	sampling := trial.Sampling(r.Samples, r.Workers)
	defer sampling.Release()
	t := &sampling.Tally
	for !sampling.Spent() {
		if err := sampling.Next(ctx); stopOf(err) != "" && t.N > 0 {
			return t, stopOf(err), nil
		} else if err != nil {
			return nil, "", err
		}
		e := trial.Estimate(t)
		precise := (e.Interval[1]-e.Interval[0])/2 <= r.Precision*e.Value || e.Interval[1] < smallest
		if r.Precision > 0 && precise && t.N >= leastSamples && t.Hits >= leastHits {
			return t, StopPrecision, nil
		}
		if r.Seconds > 0 && !r.equalTime && time.Since(r.start).Seconds() > samplingShare*r.Seconds && r.lacksEvidence(e) {
			return t, StopTime, nil
		}
		r.report(phaseSampling, r.fraction(e.Value, e.Interval, t.N), func() *Result { return r.estimated(trial, t, time.Since(began), StopRunning) })
	}
	return t, StopSamples, nil
}

// fraction returns how far an estimate has come towards the nearest stop rule.
func (r *runner) fraction(u float64, interval [2]float64, samples int64) float64 {
	fraction := math.Pow(2*r.Precision*u/max(interval[1]-interval[0], smallest), 2)
	if r.Samples > 0 {
		fraction = max(fraction, float64(samples)/float64(r.Samples))
	}
	if r.Seconds > 0 {
		fraction = max(fraction, time.Since(r.start).Seconds()/r.Seconds)
	}
	return fraction
}

func (r *runner) estimated(trial *plan.Trial, t *stats.Tally, took time.Duration, stop string) *Result {
	e := trial.Estimate(t)
	result := &Result{
		Method: trial.Method.Name, Kind: KindEstimate, Unreliability: e.Value, Interval: e.Interval, Bounds: r.proven,
		Samples: new(t.N), SamplingSeconds: took.Seconds(), Stop: stop, Details: r.details(trial, t),
	}
	if t.Hits == 0 && !e.Binary && r.proven != nil {
		result.Interval[1] = r.proven[1]
	}
	if sd := t.RelativeSD(); !math.IsNaN(sd) {
		result.RelativeSD = &sd
	}
	r.judge(result, e)
	return result
}
