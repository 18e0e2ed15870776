package auto

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/solver"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

// What the stages of a block may spend.
const (
	// The first attempts at an exact answer and at bounds, which the blocks share.
	exactWork  = 2e8
	boundsWork = 4e8
	// Bounds that need more than shortBounds are slower than the sum over all cuts,
	// on a model that suits it.
	shortBounds = 1.2e8
	// leastWork is left to each of many blocks.
	leastWork = 2e7
	// Setting up a large network comes on top.
	workPerLink = 10_000
	// roughWork is drawn by the best candidate before others are tried, so that
	// there is an estimate early.
	roughWork = 5e6
	// firstRetry is the budget of the second attempt at bounds. Each further one
	// has four times as much.
	firstRetry = 1e9
)

// block is a part that was too wide to solve at once.
type block struct {
	*Solver
	model *graph.Model
	// seeds gives each candidate streams of its own. Blocks that are alike would
	// otherwise err alike.
	seeds  *stats.Stream
	proven verdict.Range
	// solved is set by an exact answer, and finished when nothing would improve it.
	solved, finished bool

	// boundsMet is set while the bounds have met every goal that they were given.
	boundsMet  bool
	pairsTried bool
	// retry is the next budget for the bounds, and swept the last for an exact
	// sweep. Either is MaxInt64 once more would not help.
	retry, swept int64
	// untried are the methods without a pilot, by rank.
	untried    []sampler.Method
	candidates []*candidate
	// sampled is the work of its pilots and batches.
	sampled int64

	// reading rests on the samples of lead, if that is not nil, and on evidence.
	reading  reading
	lead     *candidate
	evidence verdict.Evidence
}

func (s *Solver) newBlock(m *graph.Model) *block {
	b := &block{
		Solver: s, model: m, seeds: stats.PilotStream(s.Seed, 1<<62|uint64(len(s.blocks))),
		proven: verdict.Range{0, 1}, boundsMet: true, retry: firstRetry, swept: exactWork,
	}
	for _, method := range registry.Methods {
		if method.Pilot != nil && method.Refuses(m) == "" {
			b.untried = append(b.untried, method)
		}
	}
	slices.SortStableFunc(b.untried, func(a, b sampler.Method) int { return a.Pilot.Rank - b.Pilot.Rank })
	s.blocks = append(s.blocks, b)
	b.read()
	return b
}

// step does the next piece of work towards a relative half-width.
func (b *block) step(ctx context.Context, goal float64) error {
	if b.boundsMet {
		work := int64(boundsWork)
		if b.model.Criterion == graph.Connected && len(b.model.Groups) == 0 {
			work = shortBounds
		}
		b.tighten(ctx, goal, max(leastWork, work/int64(len(b.blocks))))
		return nil
	}
	if !b.pairsTried {
		return b.replacePairs(ctx)
	}
	best, next := b.cheapest(goal), b.nextToDraw(goal)
	need := best.work
	if next != nil && b.Samples == 0 && next.work() < roughWork {
		return b.draw(ctx, next, roughWork)
	}
	// A method that was passed over may be worth a pilot once samples have shown
	// the need to be greater.
	for i, method := range b.untried {
		pilot, worth := method.Pilot, 10*sampler.PilotWork
		// Weights with no ceiling need a witness, so they seldom beat those with one.
		if method.Weights == sampler.Unbounded && best.next != nil && best.next.Method.Weights != sampler.Unbounded {
			worth *= 10
		}
		if need > worth && (pilot.Worthwhile == nil || pilot.Worthwhile(b.model, b.prospect(goal, need))) {
			effort := min(float64(cmp.Or(pilot.Effort, sampler.PilotWork)), need/3)
			return b.pilot(ctx, i, sampler.Options{Effort: int64(effort), Precision: goal})
		}
	}
	if retried, err := b.retryProofs(ctx, goal, need, next == nil); retried {
		return err
	}
	if b.finished = next == nil || next.sampling.Spent(); b.finished {
		return nil
	}
	return b.draw(ctx, next, max(roughWork, next.work()/4))
}

// retryProofs makes a larger attempt at bounds, and then at an exact answer, if
// sampling needs far more work than that and has had its turn.
func (b *block) retryProofs(ctx context.Context, goal, need float64, idle bool) (retried bool, _ error) {
	left := max(b.goal.Work-b.Work, b.goal.Work/4)
	if left == 0 {
		return false, nil
	}
	// The sweep foresees its work, and costs little if that is too much.
	if work := int64(min(need, float64(left)/2)); b.retry > firstRetry && b.swept < work/2 {
		return true, b.sweep(ctx, work)
	}
	due := idle || b.sampled >= b.retry/2 || b.retry == firstRetry && need > 10*firstRetry
	if b.retry == math.MaxInt64 || !due || need < 2*float64(b.retry) || !idle && b.retry > 2*left {
		return false, nil
	}
	before := b.Work
	b.tighten(ctx, goal, b.retry)
	if b.Work-before < b.retry/16 && !b.done || b.retry > math.MaxInt64/4 {
		b.retry = math.MaxInt64
	} else {
		b.retry *= 4
	}
	return true, nil
}

// tighten proves bounds. It stops as soon as the whole has had enough or, before
// any sample, once crude Monte Carlo would have been quicker.
func (b *block) tighten(ctx context.Context, goal float64, work int64) {
	stop := false
	keep := func(proven bounds.Bounds) {
		b.proven = verdict.Range{max(b.proven[0], proven.Low), min(b.proven[1], proven.High)}
		b.read()
		stop = b.report(Bounding) || b.boundsMet && float64(proven.Work) > max(leastWork, b.crudeWork(goal))
	}
	goal = min(goal, halfWidth(b.proven)/2)
	proven := solver.Tighten(until{ctx, &stop}, b.model, bounds.Goal{
		Precision: goal, Work: work + workPerLink*int64(b.model.Links()), States: b.States,
		NoSum: true, // it is the ceiling of all-cuts
	}, keep)
	b.Work += proven.Work
	keep(proven)
	b.boundsMet = b.boundsMet && (b.done || ctx.Err() != nil || halfWidth(b.proven) <= goal)
}

// crudeWork returns about the most that crude Monte Carlo needs for a relative
// half-width. It tests a search 64 samples at a time, and a flow one by one.
func (b *block) crudeWork(goal float64) float64 {
	perElement := 0.5
	if b.model.Criterion == graph.DemandMet {
		perElement = 10
	}
	return 4 * (1/b.proven[0] - 1) / (goal * goal) * perElement * float64(len(b.model.Q))
}

// until is a context that also ends when a flag is set.
type until struct {
	context.Context
	done *bool
}

func (u until) Err() error {
	if *u.done {
		return context.Canceled
	}
	return u.Context.Err()
}

func (b *block) sweep(ctx context.Context, work int64) error {
	solution, err := solver.Solve(ctx, b.model, exact.Budget{States: b.States, Work: work}, func(float64) { b.report(Solving) })
	b.Work += solution.Work
	if b.swept = work; err != nil {
		return ctx.Err() // any other error only says that it does not fit
	}
	b.proven, b.solved, b.finished = verdict.Range{solution.Unreliability, solution.Unreliability}, true, true
	b.read()
	b.report(Solving)
	return nil
}

func (b *block) prospect(goal, need float64) sampler.Prospect {
	p := sampler.Prospect{Bounds: b.proven, Guess: b.guess(), Precision: goal, Work: need, SampleWork: map[sampler.Family]float64{}}
	for _, c := range b.candidates {
		p.SampleWork[c.Method.Family] = min(cmp.Or(p.SampleWork[c.Method.Family], math.Inf(1)), c.WorkPerSample())
	}
	return p
}

// pilot makes a candidate of an untried method. The first whose links have an
// order chooses it for the rest.
func (b *block) pilot(ctx context.Context, index int, options sampler.Options) error {
	if b.report(Planning) {
		return nil
	}
	method, order := b.untried[index], ""
	if i := slices.IndexFunc(b.candidates, func(c *candidate) bool { return c.Method.Ordered }); i >= 0 {
		order = b.candidates[i].Order
	}
	trial, err := plan.Pilot(ctx, b.model, method, order, options, b.seeds.Uint64())
	if ctx.Err() != nil {
		return ctx.Err()
	}
	b.untried = slices.Delete(b.untried, index, index+1)
	if _, refused := errors.AsType[plan.Refusal](err); refused {
		return nil
	} else if err != nil {
		return err
	}
	b.spend(trial.Work + cmp.Or(trial.Job.Plan.Work, min(options.Effort, 5*sampler.PilotWork)))
	// A mean never exceeds the largest weight.
	const rounding, underflow = 1e-9, 1e-310
	b.proven[1] = min(b.proven[1], trial.Estimate(trial.Pilot).Ceiling*(1+rounding)+underflow)
	b.candidates = append(b.candidates, newCandidate(trial, b.Options))
	b.read()
	return nil
}

func (b *block) spend(work int64) {
	b.Work += work
	b.sampled += work
}

// draw merges at least one batch of a candidate, and goes on for so much work.
func (b *block) draw(ctx context.Context, c *candidate, work float64) error {
	b.use(c)
	for end := c.work() + work; c.work() < end && !c.sampling.Spent() && !b.done; {
		before, began := c.work(), time.Now()
		err := c.sampling.Next(ctx)
		if b.Sampling += time.Since(began); err != nil {
			return err
		}
		c.update()
		b.spend(int64(c.work() - before))
		b.read()
		b.report(Sampling)
	}
	return nil
}
