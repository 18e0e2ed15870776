package plan

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/verdict"
)

// cost returns relative variance × work a sample: the work to reach a relative
// standard error of 1. The variance is taken from the interval's width, so a
// pilot gets no credit for precision that it has not shown.
func (t *Trial) cost() float64 {
	e := t.Evidence(t.Pilot, verdict.Range{0, 1})
	if e.Estimate == 0 {
		return math.Inf(1)
	}
	relativeError := (e.Interval[1] - e.Interval[0]) / e.Estimate / 4
	return relativeError * relativeError * float64(t.Work)
}

// pick returns the cheapest of the trials that can be believed, or failing
// that the one whose estimate is nearest to belief.
//
// These estimators err low, by missing failures, far more often than high. So
// what a pilot shows the unreliability to be at least is held against the rest.
func pick(trials []*Trial, bounds verdict.Range) (best *Trial, believed bool) {
	floor := bounds[0]
	for _, t := range trials {
		floor = max(floor, min(bounds[1], t.Evidence(t.Pilot, bounds).Reach(2)[0]))
	}
	bestDoubts := math.MaxInt
	for _, t := range trials {
		doubts := 0
		for _, d := range verdict.Judge(t.Evidence(t.Pilot, verdict.Range{floor, bounds[1]})) {
			switch {
			case d.Code == verdict.OutsideBounds || d.Code == verdict.NoFailures:
				doubts += 5
			case t.Method.Name == "splitting": // its weights are tame, so more samples will cure it
				doubts++
			default:
				doubts += 2
			}
		}
		if doubts < bestDoubts || doubts == bestDoubts && t.cost() < best.cost() {
			best, bestDoubts = t, doubts
		}
	}
	return best, bestDoubts == 0
}

// pilotWork is what Choose spends on one candidate.
const pilotWork = 2e7

// Choose pilots the samplers that suit m, and returns the best and how many
// pilots it ran. It goes on to the costlier rounds only while the best so far
// is in doubt or would need more work to reach the precision than they do.
func Choose(ctx context.Context, m *graph.Model, bounds verdict.Range, precision float64, seed uint64) (best *Trial, pilots int, err error) {
	var trials []*Trial
	for _, round := range []struct {
		methods []string
		work    int64
	}{
		{[]string{"crude"}, pilotWork},
		{[]string{"mincut"}, pilotWork},
		{[]string{"mincut-lar", "blend", "rvr", "turnip", "paths", "minpath"}, pilotWork},
		{[]string{"splitting"}, 10 * pilotWork},
	} {
		for _, name := range round.methods {
			method, ok := registry.Find(name)
			if !ok || method.Refuses(m) != "" || inVain(name, m, bounds, trials) {
				continue
			}
			for _, o := range ordersFor(method, best) {
				trial, err := try(ctx, m, method, o, sampler.Options{Effort: round.work}, seed, round.work)
				if err == nil {
					trials = append(trials, trial)
				} else if best == nil || ctx.Err() != nil { // else it is one method that refuses
					return nil, 0, err
				}
			}
		}
		if len(trials) == 0 {
			continue
		}
		var believed bool
		if best, believed = pick(trials, bounds); believed && best.workFor(precision) < 10*float64(round.work) {
			break
		}
	}
	return best, len(trials), nil
}

// inVain reports whether the bounds or the trials so far show that a method is
// not worth a pilot.
func inVain(method string, m *graph.Model, bounds verdict.Range, trials []*Trial) bool {
	switch method {
	case "crude":
		return bounds[1] < 1e-5
	case "mincut-lar", "blend", "rvr", "minpath":
		// Their samples cost more than mincut's, on long networks a hundred times
		// more, and a pilot cannot stop within one.
		return !slices.ContainsFunc(trials, func(t *Trial) bool {
			return t.Method.Name == "mincut" && t.WorkPerSample() < pilotWork/20
		})
	case "splitting":
		// Its relative variance and its sweeps a sample both grow as the number of
		// levels, and a sweep visits every link. Even one level takes a search.
		best, believed := pick(trials, bounds)
		levels := math.Log2(best.Pilot.Estimate())
		return believed && best.cost() < (20+levels*levels)*float64(m.Links())
	}
	return false
}

// ordersFor tries every order with the first method that has one, and then
// keeps to the best.
func ordersFor(method sampler.Method, best *Trial) []order {
	switch {
	case !method.Ordered:
		return orders[:1]
	case method.Name == "mincut":
		return orders
	case best.Method.Ordered:
		return []order{orderNamed(best.Order)}
	}
	return orders[1:2]
}

// workFor returns the work that the job needs to reach a relative half-width.
func (t *Trial) workFor(precision float64) float64 { return 4 * t.cost() / (precision * precision) }
