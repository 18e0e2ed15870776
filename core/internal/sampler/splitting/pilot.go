package splitting

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

const (
	// maxLevels reaches 2⁻¹¹⁰⁰, which is 10⁻³³¹.
	maxLevels = 1100
	// firstPopulation is the population of the first pilot, which sizes the second.
	firstPopulation = 48
	// populationBytes caps the memory of a pilot's states.
	populationBytes = 32 << 20
	// pollEvery is the work between two looks at the context.
	pollEvery = 500_000
)

// findLevels returns levels at each of which about half of the trials survive.
// The run never reuses the pilot's states, so its estimate is unbiased whatever
// the levels are; only its cost depends on them.
//
// With n states and τ levels, the population of the run drifts from 1 by a
// factor of about exp(±√(1.5τ/n)). So the effort buys up to about 32 states a
// level, and is overrun rather than have fewer than 2.
func findLevels(ctx context.Context, c *chain, effort int64, r *stats.Stream) ([]float64, error) {
	p := pilot{chain: c, axis: c.thinning.form.axis(c.thinning.rates)}
	curve, err := p.run(ctx, r, firstPopulation, p.axis.end)
	if err != nil {
		return nil, err
	}
	levels, s := int64(levelCount(curve)), p.states[0]
	affordable := (effort - c.Work()) / (c.Work()/firstPopulation + 1)
	least, most := min(4*levels, 128+2*levels), 256+32*levels
	room := populationBytes / (16 * (len(s.Failed) + len(s.Cut) + len(s.Side)))
	if size := min(int(min(max(affordable, least), most)), room); size >= 2*firstPopulation {
		if curve, err = p.run(ctx, r, size, curve[0].x); err != nil {
			return nil, err
		}
	}
	return p.place(curve), nil
}

// point is a place on the axis, and the number of halvings of the chance to get
// there.
type point struct{ x, halvings float64 }

func levelCount(curve []point) int {
	return max(1, int(math.Round(curve[len(curve)-1].halvings)))
}

// pilot is splitting with a fixed population, which chooses its steps as it goes.
type pilot struct {
	*chain
	axis           axis
	states, trials []*monotone.State
	// survivors is how many of the trials reached the end, after a run.
	survivors int
	nextPoll  int64
}

// run takes a population to the end of the axis. Its first step is a guess.
func (p *pilot) run(ctx context.Context, r *stats.Stream, size int, guess float64) ([]point, error) {
	for len(p.states) < size {
		p.states, p.trials = append(p.states, monotone.NewState(p.system)), append(p.trials, monotone.NewState(p.system))
	}
	x, survivors, err := p.enter(ctx, r, guess)
	at, stride := point{}, p.axis.stride
	var curve []point
	for err == nil {
		halvings := math.Log2(float64(size) / float64(survivors))
		at = point{x, at.halvings + halvings}
		curve = append(curve, at)
		// No survivor at all counts as endless halvings.
		if at.halvings > maxLevels {
			return nil, sampler.ErrBelowRange
		}
		if x == p.axis.end {
			p.survivors = survivors
			return curve, nil
		}
		if err = p.refill(ctx, r, survivors, p.axis.level(x)); err == nil {
			// Aim at one halving, but never more than double the stride.
			x, survivors, err = p.step(ctx, r, at.x, stride/max(halvings, 0.5))
			stride = x - at.x
		}
	}
	return nil, err
}

// enter finds by bisection a first point that most states drawn afresh reach,
// but not nearly all. That passes over the long flat start of the curve, where
// the system is surely down and Gibbs scans cost most.
func (p *pilot) enter(ctx context.Context, r *stats.Stream, guess float64) (x float64, survivors int, err error) {
	low, high := p.axis.start, p.axis.end
	for range 50 {
		x = guess
		level := p.axis.level(x)
		survivors, err = p.try(ctx, func(_, trial *monotone.State) bool { return p.start(r, trial, level) })
		switch percent := 100 * survivors / len(p.states); {
		case err != nil:
			return 0, 0, err
		case percent < 60:
			high = x
		case percent > 85 && x < p.axis.end:
			low = x
		default:
			return x, survivors, nil
		}
		guess = (low + high) / 2
	}
	return x, survivors, nil
}

// step advances the population by the stride, or by as many halves of it as it
// takes for a quarter to survive.
func (p *pilot) step(ctx context.Context, r *stats.Stream, from, stride float64) (x float64, survivors int, err error) {
	for x = min(from+stride, p.axis.end); ; x = (from + x) / 2 {
		low, high := p.axis.level(from), p.axis.level(x)
		survivors, err = p.try(ctx, func(s, trial *monotone.State) bool {
			trial.Copy(s)
			return p.advance(r, trial, low, high)
		})
		if err != nil || 4*survivors >= len(p.states) {
			return x, survivors, err
		}
	}
}

// try makes a trial for every state, and leaves the survivors first in trials.
func (p *pilot) try(ctx context.Context, survives func(s, trial *monotone.State) bool) (survivors int, err error) {
	for _, s := range p.states {
		if err := p.poll(ctx); err != nil {
			return 0, err
		}
		if survives(s, p.trials[survivors]) {
			survivors++
		}
	}
	return survivors, nil
}

// refill makes a new population from Gibbs chains that start at the survivors.
func (p *pilot) refill(ctx context.Context, r *stats.Stream, survivors int, level float64) error {
	for i, s := range p.states {
		parent := p.trials[i%survivors]
		p.gibbsScan(r, parent, level)
		s.Copy(parent)
		if err := p.poll(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (p *pilot) poll(ctx context.Context) error {
	work := p.Work()
	if work < p.nextPoll {
		return nil
	}
	p.nextPoll = work + pollEvery
	return ctx.Err()
}

// place spaces the levels evenly in halvings, between the points of the curve.
func (p *pilot) place(curve []point) []float64 {
	levels := make([]float64, levelCount(curve))
	spacing := curve[len(curve)-1].halvings / float64(len(levels))
	for i := range len(levels) - 1 {
		target := float64(i+1) * spacing
		j := slices.IndexFunc(curve, func(at point) bool { return at.halvings >= target })
		a, b := point{x: p.axis.start}, curve[j]
		if j > 0 {
			a = curve[j-1]
		}
		levels[i] = p.axis.level(a.x + (b.x-a.x)*(target-a.halvings)/(b.halvings-a.halvings))
	}
	levels[len(levels)-1] = 1
	return levels
}
