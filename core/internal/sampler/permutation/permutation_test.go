package permutation

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/monotone/monotonetest"
	"github.com/netrel/netrel/core/internal/sampler/samplertest"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/stats/hypoexp"
)

// definition is a method as published, with a search of the whole network for
// every question.
type definition struct {
	m              *graph.Model
	shock, discard bool
}

func define(method sampler.Method, m *graph.Model) definition {
	return definition{m, strings.HasSuffix(method.Name, "-shock"), strings.HasPrefix(method.Name, "turnip")}
}

func (d definition) rate(e int32) float64 {
	if d.shock {
		return -math.Log1p(-d.m.Q[e])
	}
	return -math.Log(d.m.Q[e])
}

func (d definition) state(rung []int32) graph.State {
	failed := d.m.Mark(rung)
	for e, q := range d.m.Q {
		failed[e] = q == 1 || q > 0 && failed[e] == d.shock
	}
	return d.m.Evaluate(failed)
}

// running returns the elements whose clocks run after some have rung.
func (d definition) running(rung []int32) (elements []int32) {
	m, now, best, worst := d.m, d.state(rung), d.m.Best(), d.m.Worst()
	for e := range int32(len(m.Q)) {
		if m.Q[e] == 0 || m.Q[e] == 1 || slices.Contains(rung, e) {
			continue
		}
		for l, struck := range m.Evaluate(m.Mark([]int32{e})).LinkDown {
			a, b := m.From[l], m.To[l]
			matters := struck && !best.LinkDown[l] && worst.Pieces.Find(a) != worst.Pieces.Find(b)
			if d.discard && d.shock {
				matters = matters && !now.LinkDown[l] && now.Pieces.Find(a) == now.Pieces.Find(m.Terminals[0])
			} else if d.discard {
				matters = matters && now.Pieces.Find(a) != now.Pieces.Find(b)
			}
			if matters {
				elements = append(elements, e)
				break
			}
		}
	}
	return elements
}

func (d definition) total(elements []int32) (sum float64) {
	for _, e := range elements {
		sum += d.rate(e)
	}
	return sum
}

func (d definition) weight(stages []float64) float64 {
	var tails hypoexp.Solver
	if d.shock {
		return math.Exp(tails.LogBelow(stages))
	}
	return math.Exp(tails.LogAbove(stages))
}

// orders visits every order up to its critical clock.
func (d definition) orders(rung []int32, stages []float64, p float64, visit func(p, weight float64, rank int)) {
	if d.state(rung).Fails == d.shock {
		visit(p, d.weight(stages), len(rung))
		return
	}
	running := d.running(rung)
	total := d.total(running)
	for _, e := range running {
		d.orders(append(rung, e), append(stages, total), p*d.rate(e)/total, visit)
	}
}

// smallModel has at most six clocks; every third one has equal rates.
func smallModel(i uint64) *graph.Model {
	for r := stats.NewStream(4, i); ; {
		m := reference.Uncertain(r, reference.Shape{Nodes: 5, Links: 6, Shocks: i%2 == 1, Low: 0.02, High: 0.5})
		for e, q := range m.Q {
			if i%3 == 0 && 0 < q && q < 1 {
				m.Q[e] = 0.05
			}
		}
		if n := len(definition{m: m}.running(nil)); 4 <= n && n <= 6 {
			return m
		}
	}
}

func TestExactMeanVarianceAndRank(t *testing.T) {
	const n = 20_000
	for _, method := range Methods {
		for i := range uint64(12) {
			t.Run(fmt.Sprint(method.Name, "/", i), func(t *testing.T) {
				m := smallModel(i)
				u := reference.Enumerate(m)
				var mean, variance, fourth, rank, rankSquare float64
				define(method, m).orders(nil, nil, 1, func(p, weight float64, c int) {
					mean += p * weight
					square := (weight/u - 1) * (weight/u - 1)
					variance += p * square
					fourth += p * square * square
					rank += p * float64(c)
					rankSquare += p * float64(c*c)
				})
				if math.Abs(mean/u-1) > 1e-9 {
					t.Fatalf("the orders average %g, want %g", mean, u)
				}
				tally := samplertest.Run(t, method, m, sampler.Options{}, n)
				within := func(what string, got, want, variance float64) {
					if math.Abs(got-want) > 4.5*math.Sqrt(max(variance, 0)/n)+1e-9 {
						t.Errorf("%s %g, want %g", what, got, want)
					}
				}
				ratio := tally.Estimate() / u
				within("estimate over u", ratio, 1, variance)
				square := math.Pow(tally.RelativeSD()*ratio, 2)*(n-1)/n + (ratio-1)*(ratio-1)
				within("relative variance", square, variance, fourth-variance*variance)
				within("critical rank", *method.Describe(nil, tally).Critical, rank, rankSquare-rank*rank)
			})
		}
	}
}

func TestTracesFollowTheDefinition(t *testing.T) {
	for _, method := range Methods {
		discarded := 0
		for i := range uint64(60) {
			r := stats.NewStream(5, i)
			m := reference.Uncertain(r, reference.Shape{Nodes: 10, Links: 20, Shocks: i%2 == 1, Low: 1e-6, High: 0.9})
			d, trace := define(method, m), method.New(m, nil).Trace(r)
			var rung []int32
			var stages []float64
			for j, s := range trace.Steps {
				before := d.running(rung)
				rung, stages = append(rung, s.Elements[0]), append(stages, d.total(before))
				if last := j == len(trace.Steps)-1; s.Critical != last || (d.state(rung).Fails == d.shock) != last {
					t.Fatalf("%s, model %d: step %d of %d has critical = %v", method.Name, i, j, len(trace.Steps), s.Critical)
				}
				told := slices.Sorted(slices.Values(slices.Concat(s.Elements, s.Discarded, d.running(rung))))
				if !s.Critical && !slices.Equal(told, before) {
					t.Fatalf("%s, model %d: step %+v does not account for %v", method.Name, i, s, before)
				}
				discarded += len(s.Discarded)
			}
			if got, want := math.Pow(10, *trace.Log10Weight), d.weight(stages); math.Abs(got/want-1) > 1e-8 {
				t.Errorf("%s, model %d: weight %g, want %g", method.Name, i, got, want)
			}
		}
		if (discarded > 0) != strings.HasPrefix(method.Name, "turnip") {
			t.Errorf("%s discarded %d elements", method.Name, discarded)
		}
	}
}

func TestKOutOfN(t *testing.T) {
	for _, system := range []*monotonetest.Quorum{
		monotonetest.NewQuorum(4, 1e-3, 2e-3, 5e-4, 1e-3, 3e-3, 4e-3, 1e-3),
		monotonetest.NewQuorum(30, slices.Repeat([]float64{1e-4}, 50)...),
	} {
		for _, p := range []process{newConstruction(system), newDestruction(system), newPrunedDestruction(system)} {
			var tally stats.Tally
			permutations{p}.Draw(stats.NewStream(1, 0), 10_000, &tally)
			samplertest.Agrees(t, &tally, system.Unreliability())
		}
	}
}

func BenchmarkSample(b *testing.B) {
	for _, method := range Methods {
		for _, name := range []string{"dodecahedron_1e-3", "dodecahedron-shocks_1e-3", "dodecahedron-mixed", "lattice20_1e-3", "lattice20_0.1", "lattice220_1e-3"} {
			b.Run(method.Name+"/"+name, func(b *testing.B) {
				s := method.New(reference.Model(name), nil)
				b.ResetTimer()
				s.Draw(stats.NewStream(1, 0), b.N, &stats.Tally{})
				b.ReportMetric(float64(s.Work())/float64(b.N), "work/op")
			})
		}
	}
}
