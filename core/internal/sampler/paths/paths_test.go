package paths

import (
	"context"
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

var plain, combination = Methods[0], Methods[1]

func TestZeroVarianceOnParallelPaths(t *testing.T) {
	for _, method := range Methods {
		for _, name := range []string{"three-paths_1e-2", "three-paths_1e-4", "line100_1e-9"} {
			tally := samplertest.Run(t, method, reference.Model(name), sampler.Options{}, 1000)
			if u := reference.Truth(name).Low; math.Abs(tally.Estimate()/u-1) > 1e-8 || tally.RelativeSD() > 1e-8 {
				t.Errorf("%s on %s: %v with relative deviation %v, want %v", method.Name, name, tally.Estimate(), tally.RelativeSD(), u)
			}
		}
	}
}

// polynomial returns Σ c[i] ε^(low+i).
func polynomial(epsilon float64, low int, c ...float64) (sum float64) {
	for i, x := range c {
		sum += x * math.Pow(epsilon, float64(low+i))
	}
	return sum
}

// exactVariance sums w² P̃ over the samples, as told by enough traces to have
// met every one.
func exactVariance(t *testing.T, s sampler.Sampler, u float64) float64 {
	r, met := stats.NewStream(1, 0), map[[2]uint64]bool{}
	total, square := 0.0, 0.0
	for range 20_000 {
		trace, chance := s.Trace(r), 1.0
		var outcome [2]uint64
		for _, step := range trace.Steps {
			if step.Failed {
				chance *= step.Used
				outcome[0] |= 1 << step.Elements[0]
			} else {
				chance *= 1 - step.Used
				outcome[1] |= 1 << step.Elements[0]
			}
		}
		if met[outcome] {
			continue
		}
		met[outcome] = true
		if total += chance; trace.Log10Weight != nil {
			square += chance * math.Pow(10, 2**trace.Log10Weight)
		}
	}
	if math.Abs(total-1) > 1e-9 {
		t.Fatalf("the samples met have a total probability of %v", total)
	}
	return square - u*u
}

func TestExactVarianceOnTheBridge(t *testing.T) {
	const epsilon = 0.2
	m, o := reference.Model("bridge_0.2"), ownPaths("a,d\nb,e")
	for _, c := range []struct {
		method sampler.Method
		want   float64
	}{
		{plain, polynomial(epsilon, 4, 4, -8, -10, 42, -46, 22, -4)},
		{combination, polynomial(epsilon, 5, 4, -15, 20, -9, -3, 4, -1)},
	} {
		s := c.method.New(m, samplertest.Prepare(t, c.method, m, o))
		if got := exactVariance(t, s, reference.Enumerate(m)); math.Abs(got/c.want-1) > 1e-6 {
			t.Errorf("%s: variance %v, want %v", c.method.Name, got, c.want)
		}
	}
}

func TestRelativeSD(t *testing.T) {
	if testing.Short() {
		t.Skip("draws 240,000 samples")
	}
	for _, c := range []struct {
		method sampler.Method
		name   string
		most   float64
	}{
		{plain, "arpanet_1e-3", 3.1}, {plain, "almost-direct_1e-2", 1.8}, {plain, "lattice20_0.1", 7}, {plain, "lattice8-all_0.1", 4},
		{plain, "dodecahedron-four_0.1", 12}, {plain, "prism-all_0.1", 8},
		{combination, "arpanet_1e-3", 1}, {combination, "almost-direct_1e-2", 0.6}, {combination, "dodecahedron_1e-2", 0.25},
		{combination, "dodecahedron-four_0.1", 2}, {combination, "prism-all_0.1", 1}, {combination, "dodecahedron-mixed", 0.1},
	} {
		t.Run(c.method.Name+"/"+c.name, func(t *testing.T) {
			tally := samplertest.Run(t, c.method, reference.Model(c.name), sampler.Options{}, 20_000)
			samplertest.Agrees(t, tally, reference.Truth(c.name).Low)
			if got := tally.RelativeSD(); got > c.most {
				t.Errorf("relative deviation %.3g, want at most %v", got, c.most)
			}
		})
	}
}

func TestDrawMatchesTrace(t *testing.T) {
	m := reference.Model("dodecahedron_0.1")
	for _, method := range Methods {
		s := method.New(m, samplertest.Prepare(t, method, m, sampler.Options{}))
		for i := range uint64(500) {
			var tally stats.Tally
			s.Draw(stats.NewStream(1, i), 1, &tally)
			trace, traced := s.Trace(stats.NewStream(1, i)), 0.0
			if trace.Log10Weight != nil {
				traced = math.Pow(10, *trace.Steps[len(trace.Steps)-1].Log10Weight)
			}
			if math.Abs(traced-tally.Estimate()) > 1e-9*traced {
				t.Fatalf("%s, stream %d: weight %v drawn, %v traced", method.Name, i, tally.Estimate(), traced)
			}
		}
	}
}

func TestChoice(t *testing.T) {
	// The shortest path, 0 1 2 3, blocks the only two that are disjoint.
	trap := &graph.Model{
		Nodes: 8, From: []int32{0, 1, 2, 0, 4, 5, 1, 6, 7}, To: []int32{1, 2, 3, 4, 5, 2, 6, 7, 3}, Terminals: []int32{0, 3},
		Q: []float64{.01, .01, .01, .01, .01, .01, .01, .01, .01, 0, 0, 0, 0, 0, 0, 0, 0},
	}
	// Both paths must cross the perfect link.
	shared := &graph.Model{Nodes: 3, From: []int32{0, 1, 1}, To: []int32{1, 2, 2}, Q: []float64{0, .1, .1, 0, 0, 0}, Terminals: []int32{0, 2}}
	for name, c := range map[string]struct {
		m            *graph.Model
		paths, links int
	}{
		"trap": {trap, 2, 8}, "shared": {shared, 2, 4},
		"dodecahedron": {reference.Model("dodecahedron_1e-3"), 3, 15},
		"lattice":      {reference.Model("lattice20_1e-3"), 2, 76},
		"complete":     {reference.Model("complete30_0.1"), 29, 57},
		"every link":   {reference.Model("complete8-all_0.1"), 4, 28},
		"hypercube":    {reference.Model("hypercube6-all_0.01"), 3, 189},
	} {
		paths, links := sampler.OwnPlan[[][]int32](samplertest.Prepare(t, plain, c.m, sampler.Options{})), 0
		for _, path := range paths {
			links += len(path)
		}
		if len(paths) != c.paths || links != c.links {
			t.Errorf("%s: %d paths with %d links, want %d with %d", name, len(paths), links, c.paths, c.links)
		}
	}
}

func TestTreesNearlyFillACompleteGraph(t *testing.T) {
	if got := len(sampler.OwnPlan[[][]int32](samplertest.Prepare(t, plain, reference.Model("complete40-all_0.5"), sampler.Options{}))); got < 19 {
		t.Errorf("%d trees, of the 20 that fit", got)
	}
}

func TestChosenPathsAreValid(t *testing.T) {
	for i := range uint64(400) {
		m := reference.Uncertain(stats.NewStream(1, i), reference.Shape{Nodes: 15, Links: 60, Low: []float64{1e-200, 1e-3}[i%2], High: 0.5})
		paths := sampler.OwnPlan[[][]int32](samplertest.Prepare(t, plain, m, sampler.Options{Effort: []int64{1, 1e5, 1e7}[i%3]}))
		if err := check(m, paths, strconv.Itoa); err != nil || len(paths) == 0 {
			t.Fatalf("paths %v in %+v: %v", paths, m, err)
		}
	}
}

func TestChoosingStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range []string{"lattice80_0.1", "lattice80-all_0.1"} {
		if _, err := choose(ctx, reference.Model(name), make([]int32, 2*80*79), sampler.DefaultEffort); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: error %v", name, err)
		}
	}
}

func ownPaths(text string) sampler.Options {
	return sampler.Options{Settings: map[string]string{"paths": text}, LinkID: func(l int) string { return "abcde"[l : l+1] }}
}

func TestUsersPaths(t *testing.T) {
	m := reference.Model("bridge_0.1")
	for want, paths := range map[string]string{
		"path 2 has no links":                                "a,d\n\"\"",
		`path 1: there is no link "f"`:                       "a,f",
		`path 1: link "a" is listed twice`:                   "a,d,a",
		`path 2: link "d" is also in path 1`:                 "a,d\nb,c,d",
		"path 2 does not join the terminals: its links do n": "a, d\nb, c",
	} {
		err := prepare(t.Context(), m, ownPaths(paths), nil, &sampler.Plan{})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("paths %v: error %v, want %q", paths, err, want)
		}
	}
	// Any links that join the terminals will do, in any order, even with one
	// that is sure to fail.
	m.Q[2] = 1
	for _, method := range Methods {
		for _, paths := range []string{"e,c,a", "d,c,a\ne,b", "a,b,c,d,e"} {
			samplertest.Agrees(t, samplertest.Run(t, method, m, ownPaths(paths), 20_000), reference.Enumerate(m))
		}
	}
}

func TestDescribe(t *testing.T) {
	got := *describe(samplertest.Prepare(t, plain, reference.Model("bridge_0.1"), sampler.Options{}), nil).Conditioning
	if want := 0.19 * 0.19; math.Abs(got-want) > 1e-15 {
		t.Errorf("conditioning %v, want %v", got, want)
	}
}

func BenchmarkPaths(b *testing.B) {
	for _, method := range Methods {
		for _, name := range []string{"dodecahedron_1e-3", "lattice20_1e-3", "lattice20-all_1e-3", "lattice224_1e-3"} {
			b.Run(method.Name+"/"+name, func(b *testing.B) {
				m := reference.Model(name)
				s := method.New(m, samplertest.Prepare(b, method, m, sampler.Options{}))
				before := s.Work()
				b.ResetTimer()
				s.Draw(stats.NewStream(1, 0), b.N, &stats.Tally{})
				b.ReportMetric(float64(s.Work()-before)/float64(b.N), "work/op")
			})
		}
	}
}
