// Package splitting is generalized splitting, after L'Ecuyer, "Some rare-event
// simulation methods for static network reliability estimation".
//
// Each component has an exponential clock, for its repair or for its shock. A
// state reaches level γ when the system is still down at time γ (repairs), or
// already down at time 1/γ (shocks), so level 1 is failure. The levels are set
// so that about half of the trials at each reach the next. A state that reaches
// a level starts two trials, one Gibbs scan apart, and the weight of a root is
// the number of its descendants at the last of τ levels, over 2^(τ−1).
//
// No time is ever drawn. A scan asks only whether each clock is before or
// after its level, and leaves the clocks independent given those answers, so a
// state is one bit a component and the next level is a thinning of it.
package splitting

import (
	"context"
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{
	method("splitting", "Generalized splitting",
		"Repairs a failed network little by little, and at each level clones the states that are still down. It works on large and dense networks, with node failures and groups.",
		repairs{}, &sampler.Pilot{Rank: 100, Effort: 10 * sampler.PilotWork, Worthwhile: worthwhile}),
	method("splitting-shock", "Generalized splitting with shocks",
		"Splitting on the time at which shocks bring the network down: at each level it clones the states that broke sooner. For large and dense networks whose probabilities are of one size.",
		shocks{}, nil),
}

func method(name, title, summary string, f form, pilot *sampler.Pilot) sampler.Method {
	return sampler.Method{
		Name: name, Title: title, Summary: summary, Criteria: sampler.AnyCriterion, Shocks: true, Bounded: true,
		Family: sampler.Splitting, Weights: sampler.Capped, Pilot: pilot, Configurations: true,
		Prepare: func(ctx context.Context, m *graph.Model, o sampler.Options, r *stats.Stream, p *sampler.Plan) (err error) {
			system := monotone.NewCutTrackerContext(ctx, m)
			if system == nil {
				return ctx.Err()
			}
			p.Own.Value, err = findLevels(ctx, newChain(system, f), o.Effort, r)
			return err
		},
		New: func(m *graph.Model, p *sampler.Plan) sampler.Sampler {
			return newSplitter(newChain(monotone.NewCutTracker(m), f), sampler.OwnPlan[[]float64](p))
		},
		Describe: describe,
	}
}

// worthwhile foresees the work: the relative variance and the Gibbs scans of a
// sample both grow as the number of levels, and a scan visits every link.
func worthwhile(m *graph.Model, p sampler.Prospect) bool {
	levels := math.Log2(p.Guess)
	return p.Guess == 0 || p.Work > 4*(20+levels*levels)*float64(m.Links())/(p.Precision*p.Precision)
}

// describe reads the tally's counts, which are the states at each level.
func describe(p *sampler.Plan, t *stats.Tally) sampler.Details {
	var levels []sampler.Level
	trials, low, high := float64(t.N), 1.0, 0.0
	for i, threshold := range sampler.OwnPlan[[]float64](p) {
		survival := t.Counts[i] / max(trials, 1)
		levels, trials = append(levels, sampler.Level{Threshold: threshold, Survival: survival}), 2*t.Counts[i]
		low, high = min(low, survival), max(high, survival)
	}
	return sampler.Details{
		Levels:  levels,
		Figures: []sampler.Figure{{Label: "Levels", Text: fmt.Sprintf("%d, with survival rates from %.2f to %.2f", len(levels), low, high)}},
	}
}

// splitter follows the descendants of a root depth first. It holds only the
// siblings still to be followed, whatever the population: at worst one state of
// a few bits a component for each level, and there are at most maxLevels.
type splitter struct {
	*chain
	levels []float64
	// stack[:depth] wait their turn; the rest lend their memory.
	stack   []branch
	depth   int
	current *monotone.State
	// reached counts the states at each level since it was cleared.
	reached []int
	// stateLimit is how many states of one root are followed in full.
	stateLimit int
}

type branch struct {
	state *monotone.State
	level int
	// doublings is the base-2 logarithm of the states that it stands for.
	doublings int
}

func newSplitter(c *chain, levels []float64) *splitter {
	n := len(levels)
	return &splitter{
		chain: c, levels: levels, current: monotone.NewState(c.system), reached: make([]int, n),
		// A root that lasts has about n²/2 descendants when the levels are sound.
		stateLimit: 4096 + 32*n*n,
	}
}

func (s *splitter) Draw(r *stats.Stream, n int, t *stats.Tally) {
	clear(s.reached)
	for range n {
		t.AddLog(s.sample(r, nil))
	}
	for level, count := range s.reached {
		t.Count(level, float64(count))
	}
}

// top returns the first free place of the stack.
func (s *splitter) top() *branch {
	if s.depth == len(s.stack) {
		s.stack = append(s.stack, branch{state: monotone.NewState(s.system)})
	}
	return &s.stack[s.depth]
}

// sample returns the logarithm of a root's weight. It shows each state that
// reaches a level to visit, unless that is nil.
func (s *splitter) sample(r *stats.Stream, visit func(level int, failed monotone.Set)) float64 {
	last := len(s.levels) - 1
	root := s.top()
	if root.level, root.doublings = 0, 0; s.start(r, root.state, s.levels[0]) {
		s.depth++
	}
	// Half of the divisor 2^last is applied here, to stay within float64.
	arrived := 0.0
	for followed := 0; s.depth > 0; followed++ {
		s.depth--
		parent := s.stack[s.depth]
		s.current, s.stack[s.depth].state = parent.state, s.current
		s.reached[parent.level]++
		if visit != nil {
			visit(parent.level, parent.state.Failed)
		}
		if parent.level == last {
			arrived += math.Ldexp(1, parent.doublings-last/2)
		} else if s.split(r, parent) == 2 && followed > s.stateLimit {
			s.roulette(r)
		}
	}
	return math.Log(arrived) - float64(last-last/2)*math.Ln2
}

// split makes a parent's two trials, and stacks those that reach the next level.
func (s *splitter) split(r *stats.Stream, parent branch) (children int) {
	from, to := s.levels[parent.level], s.levels[parent.level+1]
	for range 2 {
		s.gibbsScan(r, parent.state, from)
		child := s.top()
		child.state.Copy(parent.state)
		if s.advance(r, child.state, from, to) {
			child.level, child.doublings = parent.level+1, parent.doublings
			s.depth++
			children++
		}
	}
	return children
}

// roulette keeps one of the last two states at random, to stand for both,
// which leaves the mean alone. A root that finds a way to fail far likelier than
// any the pilot saw doubles at every level, and would otherwise never end.
func (s *splitter) roulette(r *stats.Stream) {
	s.depth--
	siblings := s.stack[s.depth-1:]
	if r.Below(2) == 1 {
		siblings[0], siblings[1] = siblings[1], siblings[0]
	}
	siblings[0].doublings++
}

// Trace has a step for each level that was tried. Where no state reached one,
// the step shows the last trial, in which the system works.
func (s *splitter) Trace(r *stats.Stream) sampler.Trace {
	clear(s.reached)
	components := s.system.Components()
	var trace sampler.Trace
	show := func(level int, failed monotone.Set) {
		if level == len(trace.Steps) {
			trace.Failed = components.Configuration(failed)
			trace.Steps = append(trace.Steps, sampler.Step{Kind: sampler.Split, Elements: trace.Failed, Threshold: s.levels[level]})
		}
	}
	trace.Log10Weight = sampler.Log10(s.sample(r, show))
	if trace.Log10Weight == nil {
		// The stack is empty, so its first place holds the trial that came last.
		show(len(trace.Steps), s.stack[0].state.Failed)
	}
	for level := range trace.Steps {
		step := &trace.Steps[level]
		step.Population = s.reached[level]
		step.Log10Weight = sampler.Log10(math.Log(float64(step.Population)) - float64(level)*math.Ln2)
	}
	trace.Steps[len(trace.Steps)-1].Log10Weight = trace.Log10Weight
	return trace
}
