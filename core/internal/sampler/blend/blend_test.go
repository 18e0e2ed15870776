package blend

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

var minpath, blend = Methods[0], Methods[1]

func settings(alpha, form string) sampler.Options {
	return sampler.Options{Settings: map[string]string{"alpha": alpha, "blend": form}}
}

// The registry covers the default options.
func TestConformanceOfEveryOption(t *testing.T) {
	options := []sampler.Options{
		settings("", perStep), settings(byEntropy, geometric), settings(byHeuristic, perStep), settings("0", geometric), settings("1", ""),
	}
	if testing.Short() {
		options = options[:1]
	}
	for _, o := range options {
		t.Run(o.Settings["alpha"]+" "+o.Settings["blend"], func(t *testing.T) { samplertest.Conform(t, blend, o) })
	}
}

func TestExactVariance(t *testing.T) {
	for _, name := range []string{"bridge_0.1", "ladder2_0.5", "ladder2_0.1"} {
		m, want := reference.Model(name), reference.Truth(name).RelativeSD
		for _, c := range []struct {
			method      sampler.Method
			alpha, like string
		}{{minpath, "", "minpath"}, {blend, "0", "minpath"}, {blend, "1", "mincut"}} {
			got := samplertest.Run(t, c.method, m, settings(c.alpha, ""), 20_000).RelativeSD()
			if math.Abs(got/want[c.like]-1) > 0.04 {
				t.Errorf("%s %s on %s: relative SD %v, want %v", c.method.Name, c.alpha, name, got, want[c.like])
			}
		}
	}
}

func TestThePathIsExactOnALine(t *testing.T) {
	for _, name := range []string{"line100_1e-9", "line30_1e-90", "line30-all_1e-90", "line30-mixed"} {
		m, length := reference.Model(name), 0.0
		for _, q := range m.LinkQ() {
			length -= math.Log1p(-q)
		}
		for _, method := range Methods {
			tally := samplertest.Run(t, method, m, sampler.Options{Settings: settings(byHeuristic, "").Settings, Effort: 5e7}, 200)
			if u := -math.Expm1(-length); math.Abs(tally.Estimate()/u-1) > 1e-11 || tally.RelativeSD() > 1e-11 {
				t.Errorf("%s on %s: %v with relative SD %v, want %v", method.Name, name, tally.Estimate(), tally.RelativeSD(), u)
			}
		}
	}
}

func TestLearningLowersTheVariance(t *testing.T) {
	for _, c := range []struct {
		name, alpha, blend string
		most               float64
	}{
		// The heuristic alone gives 0.33 here, and the cut alone 0.165.
		{"dodecahedron_1e-2", byVariance, linear, 0.2},
		{"dodecahedron_1e-2", byEntropy, geometric, 0.2},
		// The cut alone gives 7.8 here, and the path alone 1.55.
		{"ladder10_0.1", byHeuristic, linear, 0.45},
		{"ladder10_0.1", byHeuristic, perStep, 0.25},
		{"ladder10_0.1", byVariance, perStep, 0.25},
		{"dodecahedron_1e-90", byVariance, linear, 0.1},
	} {
		o := sampler.Options{Settings: settings(c.alpha, c.blend).Settings, Effort: 6e7}
		tally := samplertest.Run(t, blend, reference.Model(c.name), o, 5000)
		samplertest.Agrees(t, tally, reference.Truth(c.name).Low)
		if tally.RelativeSD() > c.most {
			t.Errorf("%+v: relative SD %v", c, tally.RelativeSD())
		}
	}
}

func TestScoreIsTheDerivativeOfTheLikelihoodRatio(t *testing.T) {
	const logit, h = 2.0, 1e-6
	for _, form := range []string{linear, geometric} {
		m := reference.Model("bridge_0.1")
		s := newBlended(m, nil, form)
		for index := range uint64(20) {
			logRatio := func(logit float64) float64 {
				s.setLogits([]float64{logit})
				s.step = step{ifFailed: bounds{-2, -0.5}, ifWorking: bounds{-5, -1}}
				s.draw(0, stats.NewStream(1, index))
				return s.step.logWeight
			}
			want := (logRatio(logit+h) - logRatio(logit-h)) / (2 * h)
			logRatio(logit)
			if got := s.score(&s.step); math.Abs(got-want) > 1e-8 {
				t.Errorf("%s, failed = %v: score %v, want %v", form, s.step.failed, got, want)
			}
		}
	}
}

func described(t *testing.T, name string, o sampler.Options) (alpha, rest float64, learning []sampler.Iterate) {
	d := blend.Describe(samplertest.Prepare(t, blend, reference.Model(name), o), nil)
	return *d.Alpha, *d.OneMinusAlpha, d.Learning
}

func TestHeuristicMatchesTheWholeNetwork(t *testing.T) {
	u, cut, path := reference.Truth("bridge_0.1").Low, 0.01, 0.19
	_, rest, _ := described(t, "bridge_0.1", settings(byHeuristic, ""))
	if want := (u - cut) / (path - cut); math.Abs(rest/want-1) > 0.03 {
		t.Errorf("1−α is %v, want %v", rest, want)
	}
}

func TestLearningStopsWhenAlphaRests(t *testing.T) {
	alpha, rest, learning := described(t, "line3_0.1", sampler.Options{})
	last := learning[len(learning)-1]
	if last.Iteration >= maxIterations || last.OneMinusAlpha != rest || alpha > 1e-3 {
		t.Errorf("α is %v after %+v", alpha, last)
	}
}

func TestGivenAlphaReadsBack(t *testing.T) {
	for text, want := range map[string][2]float64{
		"0": {0, 1}, "1": {1, 0}, "1.000": {1, 0}, "0.9": {0.9, 0.1}, ".25": {0.25, 0.75}, "1e-36": {1e-36, 1},
		"0.9999743": {0.9999743, 2.57e-5}, "0." + strings.Repeat("9", 200): {1, 1e-200},
	} {
		alpha, rest, _ := described(t, "bridge_0.1", settings(text, ""))
		if got := [2]float64{alpha, rest}; got != want {
			t.Errorf("alpha %q gives %v, want %v", text, got, want)
		}
	}
}

func TestBadOptions(t *testing.T) {
	m := reference.Model("bridge_0.1")
	for _, text := range []string{"best", "-0.1", "1.5", "1.00000000000000000001", "NaN", "inf", "1e999999999", "1/2"} {
		for name, o := range map[string]sampler.Options{"alpha": settings(text, ""), "blend": settings("", text)} {
			err := blend.Prepare(t.Context(), m, o, nil, &sampler.Plan{})
			if err == nil || !strings.HasPrefix(err.Error(), name+` is "`+text) {
				t.Errorf("%s %q gives the error %v", name, text, err)
			}
		}
	}
}

// stopAfter is a context that ends when it has been polled so many times.
type stopAfter struct {
	context.Context
	polls int
}

func (c *stopAfter) Err() error {
	if c.polls--; c.polls < 0 {
		return context.Canceled
	}
	return nil
}

func TestPilotsKeepToTheirEffortAndStop(t *testing.T) {
	m := reference.Model("lattice20_0.1")
	plan := samplertest.Prepare(t, minpath, m, sampler.Options{})
	for _, c := range []struct {
		effort int64
		polls  int
	}{{1, 1 << 30}, {1e7, 1 << 30}, {1e12, 20}} {
		s := newBlended(m, plan.Order, linear)
		setUp := s.Work()
		logits := newPilot(&stopAfter{t.Context(), c.polls}, s, stats.PilotStream(1, 0)).learn(c.effort, false, true)
		if work := s.Work() - setUp; work > min(c.effort, 21*pollEvery)+pollEvery || math.IsNaN(logits[0]) {
			t.Errorf("%+v: %d units of work gave the logit %v", c, work, logits[0])
		}
	}
	err := blend.Prepare(&stopAfter{t.Context(), 3}, m, sampler.Options{}, stats.PilotStream(1, 0), plan)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled plan gives the error %v", err)
	}
}

func TestTraceShowsWholePaths(t *testing.T) {
	m := reference.Model("dodecahedron-four_0.1")
	s := blend.New(m, samplertest.Prepare(t, blend, m, settings("0.99", "")))
	for i := range uint64(20) {
		var down []int32
		for _, step := range s.Trace(stats.NewStream(1, i)).Steps {
			offPath := m.Mark(step.Path)
			for l := range m.Links() {
				offPath[l] = !offPath[l]
			}
			if m.Evaluate(offPath).Fails || !m.Evaluate(m.Mark(append(step.Cut, down...))).Fails {
				t.Fatalf("with %v down, step %+v shows no path or no cut", down, step)
			}
			if step.Failed {
				down = append(down, step.Elements...)
			}
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	for _, name := range []string{"dodecahedron_1e-3", "dodecahedron-four_0.1", "lattice20_0.1", "lattice8-all_0.1"} {
		for _, method := range Methods {
			m := reference.Model(name)
			s := method.New(m, samplertest.Prepare(b, method, m, sampler.Options{Effort: 1e8}))
			b.Run(method.Name+"/"+name, func(b *testing.B) { s.Draw(stats.NewStream(1, 0), b.N, new(stats.Tally)) })
		}
	}
}
