package mincut

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
)

func newSampler(t testing.TB, m *graph.Model) sampler.Sampler {
	return Methods[0].New(m, samplertest.Prepare(t, Methods[0], m, sampler.Options{}))
}

func TestScratchHasTheExactVariance(t *testing.T) {
	for _, name := range []string{"bridge_0.1", "bridge_1e-3", "ladder2_0.1", "ladder2_0.5"} {
		truth := reference.Truth(name)
		got := math.Sqrt(newScratch(reference.Model(name)).secondMoment(0)/(truth.Low*truth.Low) - 1)
		if want := truth.RelativeSD["mincut"]; math.Abs(got/want-1) > 5e-5 {
			t.Errorf("%s: relative deviation %.6g, want %.5g", name, got, want)
		}
	}
}

func TestStepsMatchScratch(t *testing.T) {
	r := stats.NewStream(1, 0)
	var models []*graph.Model
	for _, name := range []string{"bridge_0.1", "dodecahedron_0.3", "dodecahedron-mixed", "dodecahedron-four_0.1", "lattice4-all_0.1", "arpanet_0.1", "rows5"} {
		models = append(models, reference.Model(name))
	}
	for i := range 60 {
		models = append(models, reference.Uncertain(r, reference.Shape{Nodes: 14, Links: 36, Low: []float64{1e-3, 0.3}[i%2], High: 0.3}))
	}
	for _, m := range models {
		s := newSampler(t, m)
		for range 5 {
			plain, logWeight := newScratch(m), 0.0
			trace := s.Trace(r)
			for _, step := range trace.Steps {
				l := step.Elements[0]
				used, cut := plain.used(l), 1.0
				for _, e := range step.Cut {
					cut *= plain.q[e]
				}
				if best := plain.bestCut(); math.Abs(cut/best-1) > 1e-7 {
					t.Fatalf("cut %v has probability %v, want %v, in %+v", step.Cut, cut, best, m)
				}
				if math.Abs(step.Used/used-1) > 1e-7 {
					t.Fatalf("link %d drawn with %v, want %v, in %+v", l, step.Used, used, m)
				}
				if step.Failed {
					plain.q[l], logWeight = 1, logWeight+math.Log10(step.Q/used)
				} else {
					plain.q[l], logWeight = 0, logWeight+math.Log10((1-step.Q)/(1-used))
				}
			}
			if math.Abs(*trace.Log10Weight-logWeight) > 1e-7 {
				t.Fatalf("log weight %v, want %v, in %+v", *trace.Log10Weight, logWeight, m)
			}
		}
	}
}

func TestDrawMatchesTrace(t *testing.T) {
	for _, name := range []string{"dodecahedron_0.1", "lattice5-all_1e-2", "dodecahedron-mixed", "dodecahedron-ducts_1e-2", "lattice4-nodes_1e-2"} {
		s := newSampler(t, reference.Model(name))
		for i := range uint64(1000) {
			var tally stats.Tally
			s.Draw(stats.NewStream(1, i), 1, &tally)
			if traced := *s.Trace(stats.NewStream(1, i)).Log10Weight * math.Ln10; math.Abs(traced-tally.LogEstimate()) > 1e-12 {
				t.Fatalf("%s, stream %d: log weight %v drawn, %v traced", name, i, tally.LogEstimate(), traced)
			}
		}
	}
}

// secondMoment sums the squared weights of a walk over its whole decision tree.
// Branches that leave the nodes still in play joined the same way are one.
type secondMoment struct {
	w     *Walk
	known map[string]float64
}

func (s secondMoment) from(place int32, failures []int32) float64 {
	m := s.w.m
	pieces := graph.NewUnionFind(m.Nodes)
	for l := range place {
		if !slices.Contains(failures, l) {
			pieces.Union(m.From[l], m.To[l])
		}
	}
	key, labels := []byte{byte(place)}, []int32{}
	for _, v := range slices.Concat(m.Terminals, m.From[place:], m.To[place:]) {
		if !slices.Contains(labels, pieces.Find(v)) {
			labels = append(labels, pieces.Find(v))
		}
		key = append(key, byte(slices.Index(labels, pieces.Find(v))))
	}
	if sum, ok := s.known[string(key)]; ok {
		return sum
	}
	s.w.Begin()
	s.w.failures = append(s.w.failures, failures...)
	s.w.updateCut(place)
	step, sum := segment{until: place}, 1.0
	if s.w.examine(&step); step.end != apart {
		q := m.Q[place]
		sum = q * math.Exp(step.logRatio[1]) * s.from(place+1, append(slices.Clip(failures), place))
		if !math.IsInf(step.logRatio[0], 1) {
			sum += (1 - q) * math.Exp(step.logRatio[0]) * s.from(place+1, failures)
		}
	}
	s.known[string(key)] = sum
	return sum
}

func TestExactVariance(t *testing.T) {
	checked := 0
	for _, name := range reference.Names() {
		truth := reference.Truth(name)
		want, ok := truth.RelativeSD["mincut"]
		if !ok {
			continue
		}
		checked++
		moment := secondMoment{newSampler(t, reference.Model(name)).(*mincut).walk, map[string]float64{}}
		if got := math.Sqrt(moment.from(0, nil)/(truth.Low*truth.Low) - 1); math.Abs(got/want-1) > 5e-5 {
			t.Errorf("%s: relative deviation %.6g, want %.5g", name, got, want)
		}
	}
	if checked == 0 {
		t.Error("no network has a known variance")
	}
}

// The variance of the networks left out rests on outcomes too rare to show in a
// quick run.
func TestRelativeSD(t *testing.T) {
	if testing.Short() {
		t.Skip("draws 1.6 million samples")
	}
	for _, name := range []string{
		"bridge_0.1", "bridge_1e-3", "ladder2_0.1", "ladder2_0.5", "arpanet_1e-3",
		"dodecahedron_0.1", "dodecahedron_1e-2", "dodecahedron_1e-3",
	} {
		t.Run(name, func(t *testing.T) {
			truth := reference.Truth(name)
			tally := samplertest.Run(t, Methods[0], reference.Model(name), sampler.Options{}, 200_000)
			samplertest.Agrees(t, tally, truth.Low)
			if got, want := tally.RelativeSD(), truth.RelativeSD["mincut"]; math.Abs(got/want-1) > 0.12 {
				t.Errorf("relative deviation %.4g, want %.4g", got, want)
			}
		})
	}
}

func BenchmarkMincut(b *testing.B) {
	for _, name := range []string{"dodecahedron_1e-3", "dodecahedron_0.1", "lattice20_1e-3", "lattice20_0.1", "lattice8-all_1e-3"} {
		m := reference.Model(name)
		b.Run(name+"/tuned", func(b *testing.B) { benchmark(b, m) })
		b.Run(name+"/scratch", func(b *testing.B) {
			s, r := newScratch(m), stats.NewStream(1, 0)
			for b.Loop() {
				s.draw(r)
			}
		})
	}
}

// BenchmarkGrowth goes up to 100,000 links.
func BenchmarkGrowth(b *testing.B) {
	for _, variant := range []string{"", "-all", "-shocks"} {
		for _, side := range []int{22, 71, 224} {
			name := fmt.Sprintf("lattice%d%s_1e-2", side, variant)
			b.Run(name, func(b *testing.B) { benchmark(b, reference.Model(name)) })
		}
	}
}

func benchmark(b *testing.B, m *graph.Model) {
	s := newSampler(b, m)
	before := s.Work()
	b.ResetTimer()
	s.Draw(stats.NewStream(1, 0), b.N, &stats.Tally{})
	b.ReportMetric(float64(s.Work()-before)/float64(b.N), "work/op")
}
