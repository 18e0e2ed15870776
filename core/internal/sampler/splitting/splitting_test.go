package splitting

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/sampler/monotone/monotonetest"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

var forms = []form{repairs{}, shocks{}}

// searcher answers every question by a search of the whole network.
type searcher struct {
	monotone.CutTracker
	m *graph.Model
}

func (p searcher) down(failed monotone.Set) bool {
	return p.m.Evaluate(p.m.Mark(p.Components().Configuration(failed))).Fails
}

func (p searcher) FindCut(s *monotone.State) bool {
	down := p.down(s.Failed)
	if down {
		copy(s.Cut, s.Failed)
	}
	return down
}

func (p searcher) UpdateCut(s *monotone.State, _ int32) bool { return p.FindCut(s) }

func draw(s sampler.Sampler, n int) *stats.Tally {
	var tally stats.Tally
	s.Draw(stats.NewStream(1, 0), n, &tally)
	return &tally
}

func mustFindLevels(t *testing.T, c *chain) []float64 {
	t.Helper()
	levels, err := findLevels(t.Context(), c, 0, stats.PilotStream(1, 0))
	if err != nil {
		t.Fatal(err)
	}
	return levels
}

// cases is how many random models a test tries.
func cases() uint64 {
	if testing.Short() {
		return 4
	}
	return 20
}

func TestKeptCutsChangeNothing(t *testing.T) {
	for i := range cases() {
		m := reference.Uncertain(stats.NewStream(6, i), reference.Shape{Nodes: 30, Links: 90, Shocks: i%4 < 3, Low: 0.05, High: 0.6})
		f, tracker := forms[i%2], monotone.NewCutTracker(m)
		levels := mustFindLevels(t, newChain(tracker, f))
		got := draw(newSplitter(newChain(tracker, f), levels), 30)
		if want := draw(newSplitter(newChain(searcher{tracker, m}, f), levels), 30); !reflect.DeepEqual(got, want) {
			t.Errorf("model %d: %+v, but whole searches give %+v", i, got, want)
		}
	}
}

// exactMoments returns the mean and the mean square of a root's weight, from the
// published Gibbs kernel over every configuration. chance gives the probability
// that a component has failed at a level.
func exactMoments(p searcher, levels []float64, chance func(q, level float64) float64) (mean, square float64) {
	qs := p.Components().Q
	size := 1 << len(qs)
	down := make([]bool, size)
	for x := range down {
		down[x] = p.down(monotone.Set{uint64(x)})
	}
	// Each of these takes a function of the state after a move to its expectation
	// given the state before.
	each := func(f []float64, at func(f []float64, x, bit int, q float64) float64) []float64 {
		for c, q := range slices.Backward(qs) {
			before := make([]float64, size)
			for x := range before {
				before[x] = at(f, x, 1<<c, q)
			}
			f = before
		}
		return f
	}
	gibbsScan := func(f []float64, level float64) []float64 {
		return each(f, func(f []float64, x, bit int, q float64) float64 {
			if !down[x&^bit] {
				return f[x]
			}
			return chance(q, level)*f[x|bit] + (1-chance(q, level))*f[x&^bit]
		})
	}
	advance := func(f []float64, from, to float64) []float64 {
		for x := range f {
			if !down[x] {
				f[x] = 0
			}
		}
		return each(f, func(f []float64, x, bit int, q float64) float64 {
			stays := chance(q, to) / chance(q, from)
			return stays*f[x] + (1-stays)*f[x&^bit]
		})
	}
	first, second := slices.Repeat([]float64{1}, size), slices.Repeat([]float64{1}, size)
	for t := len(levels) - 2; t >= 0; t-- {
		first, second = advance(first, levels[t], levels[t+1]), advance(second, levels[t], levels[t+1])
		nextFirst, nextSecond := gibbsScan(first, levels[t]), gibbsScan(second, levels[t])
		for x := range size {
			second[x] = (second[x] + 2*first[x]*nextFirst[x] + nextSecond[x]) / 4
			first[x] = (first[x] + nextFirst[x]) / 2
		}
		first, second = gibbsScan(first, levels[t]), gibbsScan(second, levels[t])
	}
	return advance(first, 0, levels[0])[size-1], advance(second, 0, levels[0])[size-1]
}

func TestExactMeanAndVariance(t *testing.T) {
	chances := []func(q, level float64) float64{
		math.Pow,
		func(q, level float64) float64 { return 1 - math.Pow(1-q, 1/level) },
	}
	for i := range cases() {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			m := reference.Uncertain(stats.NewStream(7, i), reference.Shape{Nodes: 5, Links: 7, Shocks: i%4 < 2, Low: 0.005, High: 0.3})
			tracker := monotone.NewCutTracker(m)
			c := newChain(tracker, forms[i%2])
			levels := mustFindLevels(t, c)
			mean, square := exactMoments(searcher{tracker, m}, levels, chances[i%2])
			if u := reference.Enumerate(m); math.Abs(mean/u-1) > 1e-9 {
				t.Fatalf("the kernel gives %g, want %g", mean, u)
			}
			var weights, squares stats.Tally
			s, r := newSplitter(c, levels), stats.NewStream(1, 0)
			for range 20_000 {
				logWeight := s.sample(r, nil)
				weights.AddLog(logWeight)
				squares.AddLog(2 * logWeight)
			}
			samplertest.Agrees(t, &weights, mean)
			samplertest.Agrees(t, &squares, square)
		})
	}
}

func TestKOutOfN(t *testing.T) {
	// Three words: one of equal rates, and two in which they differ.
	qs := slices.Repeat([]float64{1e-3}, 150)
	for c := 70; c < len(qs); c++ {
		qs[c] = 1e-4 * float64(1+c%30)
	}
	system := monotonetest.NewQuorum(146, qs...)
	for _, f := range forms {
		c := newChain(system, f)
		samplertest.Agrees(t, draw(newSplitter(c, mustFindLevels(t, c)), 8000), system.Unreliability())
	}
}

func TestManyComponentsThatNearlyAlwaysFail(t *testing.T) {
	system := monotonetest.NewQuorum(1, slices.Repeat([]float64{0.998}, 4000)...)
	for _, f := range forms {
		c := newChain(system, f)
		samplertest.Agrees(t, draw(newSplitter(c, mustFindLevels(t, c)), 1000), system.Unreliability())
	}
}

func TestLevelsHalveAndAreReported(t *testing.T) {
	for _, method := range Methods {
		for _, name := range []string{"dodecahedron-shocks_1e-3", "dodecahedron-ducts", "line100_1e-9"} {
			if testing.Short() && name != "dodecahedron-ducts" {
				continue
			}
			m := reference.Model(name)
			plan := samplertest.Prepare(t, method, m, sampler.Options{})
			tally, u := draw(method.New(m, plan), 4000), reference.Truth(name).Low
			samplertest.Agrees(t, tally, u)
			product, previous := 1.0, 0.0
			for _, level := range method.Describe(plan, tally).Levels {
				if level.Threshold <= previous || math.Abs(level.Survival-0.5) > 0.12 {
					t.Errorf("%s on %s: level %+v after %g", method.Name, name, level, previous)
				}
				product, previous = product*level.Survival, level.Threshold
			}
			if previous != 1 || math.Abs(product/tally.Estimate()-1) > 1e-9 {
				t.Errorf("%s on %s: survival %g up to level %g, but estimate %g", method.Name, name, product, previous, tally.Estimate())
			}
		}
	}
}

// With levels far too close nearly every trial survives, and a root would have
// some 2⁵⁰ descendants.
func TestRunawayRootsEndUnbiased(t *testing.T) {
	system := monotonetest.NewQuorum(1, 0.3, 0.2)
	levels := make([]float64, 55)
	for i := range levels {
		levels[i] = float64(i+1) / 55
	}
	s := newSplitter(newChain(system, repairs{}), levels)
	s.stateLimit = 20
	samplertest.Agrees(t, draw(s, 600), system.Unreliability())
	if len(s.stack) > len(levels)+1 {
		t.Errorf("%d states held for %d levels", len(s.stack), len(levels))
	}
}

func TestTraceShowsEveryLevel(t *testing.T) {
	m := reference.Model("dodecahedron-ducts")
	for _, method := range Methods {
		plan := samplertest.Prepare(t, method, m, sampler.Options{})
		s, r, hits := method.New(m, plan), stats.NewStream(1, 0), 0
		for range 300 {
			trace := s.Trace(r)
			for i, step := range trace.Steps {
				if step.Threshold != sampler.OwnPlan[[]float64](plan)[i] || m.Evaluate(m.Mark(step.Elements)).Fails != (step.Population > 0) {
					t.Fatalf("%s: step %d is %+v", method.Name, i, step)
				}
			}
			want := math.Ldexp(float64(trace.Steps[len(trace.Steps)-1].Population), 1-len(sampler.OwnPlan[[]float64](plan)))
			got := 0.0
			if trace.Log10Weight != nil {
				got, hits = math.Pow(10, *trace.Log10Weight), hits+1
			}
			if math.Abs(got-want) > 1e-9*want {
				t.Fatalf("%s: weight %g, but the last population gives %g", method.Name, got, want)
			}
		}
		if hits == 0 {
			t.Errorf("%s: no trace reached the last level", method.Name)
		}
	}
}

func TestPilotStops(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, f := range forms {
		c := newChain(monotonetest.NewQuorum(1, 1e-200, 1e-200), f)
		if _, err := findLevels(cancelled, c, 0, stats.PilotStream(1, 0)); !errors.Is(err, context.Canceled) {
			t.Errorf("a cancelled pilot returned %v", err)
		}
		if _, err := findLevels(t.Context(), c, 0, stats.PilotStream(1, 0)); !errors.Is(err, sampler.ErrBelowRange) {
			t.Errorf("at u = 1e-400 the pilot returned %v", err)
		}
	}
}
