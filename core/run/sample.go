package run

import (
	"context"
	"math"
	"time"

	"github.com/netrel/netrel/core/internal/batch"
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

const (
	// The bounds that check a named method take a moment at most.
	cheapPrecision   = 1e-4
	cheapWork        = 3e7
	cheapWorkPerLink = 1000
	// A run stops on precision only after so many samples and hits, since a
	// few samples that happen to agree look precise.
	leastSamples = 1000
	leastHits    = 100
)

// named runs a sampler on the network as it is.
func (r *runner) named(ctx context.Context, method sampler.Method) (*Result, error) {
	if !r.equalTime {
		var cancel context.CancelFunc
		ctx, cancel = r.limit(ctx)
		defer cancel()
	}
	if !r.NoBounds && r.proven == nil {
		r.report("bounding", 0, nil)
		r.tighten(ctx, whole(r.model), cheapPrecision, cheapWork+cheapWorkPerLink*int64(r.model.Links()))
	}
	r.report("planning", 0, nil)
	trial, err := plan.Named(ctx, r.model, method, plan.Request{Setting: r.Setting, LinkID: r.network.LinkID, Seed: r.Seed, Effort: r.effort()})
	if err != nil {
		return nil, err
	}
	ctx, cancel := r.limit(ctx)
	defer cancel()
	return r.sample(ctx, whole(r.model), trial, nil)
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

// sample draws batches until a stop rule holds. Between batches it calls aside,
// if that is not nil, with the fraction of the way to the precision; aside may
// do other work, and reports whether that has made more samples needless.
func (r *runner) sample(ctx context.Context, p part, trial *plan.Trial, aside func(samples int64, fraction float64) bool) (*Result, error) {
	began := time.Now()
	stop := StopSamples
	schedule := batch.Schedule{WorkPerSample: trial.WorkPerSample(), Total: r.Samples}
	tally, err := batch.Run(ctx, trial.Job, schedule, r.Workers, func(t *stats.Tally) bool {
		fraction := 0.0
		if r.Precision > 0 && t.Hits >= leastHits {
			e := r.evidence(p, trial, t)
			halfWidth := (e.Interval[1] - e.Interval[0]) / 2
			precise := t.N >= leastSamples && (halfWidth <= r.Precision*e.Estimate || e.Interval[1] < smallest)
			// More samples may well settle a doubt, and auto owes a sound answer.
			if precise && (r.Method != autoName || len(verdict.Judge(e)) == 0) {
				stop = StopPrecision
				return true
			}
			fraction = math.Pow(r.Precision*e.Estimate/max(halfWidth, smallest), 2)
		}
		if aside != nil {
			paused := time.Now()
			if aside(t.N, fraction) {
				return true
			}
			began = began.Add(time.Since(paused))
		}
		if r.Samples > 0 {
			fraction = max(fraction, float64(t.N)/float64(r.Samples))
		}
		if r.Seconds > 0 {
			fraction = max(fraction, time.Since(r.start).Seconds()/r.Seconds)
		}
		r.report("sampling", fraction, func() *Result { return r.estimated(p, trial, t, began, StopRunning) })
		return false
	})
	if err != nil {
		if stop = stopOf(err); stop == "" || tally.N == 0 {
			return nil, err
		}
	}
	return r.estimated(p, trial, tally, began, stop), nil
}

// evidence returns what a tally of a part says of the whole.
func (r *runner) evidence(p part, trial *plan.Trial, t *stats.Tally) verdict.Evidence {
	proven := verdict.Range{0, 1}
	if r.proven != nil {
		proven = *r.proven
	}
	e := trial.Evidence(t, proven)
	e.Estimate, e.Interval = p.lift(e.Estimate), p.liftRange(e.Interval)
	return e
}

func (r *runner) estimated(p part, trial *plan.Trial, t *stats.Tally, began time.Time, stop string) *Result {
	e := r.evidence(p, trial, t)
	result := &Result{
		Method: trial.Method.Name, Kind: KindEstimate, Unreliability: e.Estimate, Interval: e.Interval, Bounds: r.proven,
		Samples: new(t.N), SamplingSeconds: time.Since(began).Seconds(), Stop: stop, Details: r.details(trial, t),
	}
	if sd := t.RelativeSD(); !math.IsNaN(sd) {
		if p.base > 0 {
			sd *= 1 - p.base/e.Estimate
		}
		result.RelativeSD = &sd
	}
	r.judge(result, e)
	return result
}

// judge gives an estimate its verdict.
func (r *runner) judge(result *Result, e verdict.Evidence) {
	doubts := verdict.Judge(e)
	result.Trusted = len(doubts) == 0
	for _, d := range doubts {
		result.Warnings = append(result.Warnings, Warning{Code: d.Code, Message: d.Message, Try: r.better()})
	}
	if reach := e.Reach(1); result.Trusted && (reach[1] < e.Bounds[0] || reach[0] > e.Bounds[1]) {
		result.Warnings = []Warning{{
			Code: "near-miss", Message: "The interval just misses the proven bounds, as a sound 95% interval can; the bounds are the ones to go by.",
		}}
	}
	if e.Estimate > 1+1e-9 {
		result.Warnings = append(result.Warnings, Warning{
			Code: "above-one", Message: "The mean of the weights is above 1, as an unbiased estimate can be when failure is all but certain.",
		})
	}
}

// better names a method to try in place of one that is in doubt.
func (r *runner) better() string {
	if r.Method == autoName {
		return boundsName
	}
	return autoName
}
