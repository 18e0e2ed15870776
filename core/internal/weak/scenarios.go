package weak

import (
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/stats"
)

// Scenarios draws configurations, as lists of failed elements, from their true
// distribution given that the terminals are disconnected. Where a part is too wide for
// that it resamples weighted samples, and exact is false. It returns none when no
// failure is possible, or none could be sampled.
func Scenarios(ctx context.Context, m *graph.Model, r *stats.Stream, count int) (failed [][]int32, exact bool, err error) {
	return scenarios(ctx, m, r, count, budgets{sweeps: 1.2e8, samples: 1e8})
}

func scenarios(ctx context.Context, m *graph.Model, r *stats.Stream, count int, e budgets) (failed [][]int32, exact bool, err error) {
	if count <= 0 || !m.Worst().Apart {
		return nil, true, nil
	}
	s := scenarioSampler{ctx: ctx, m: m, r: r, failed: make([]bool, len(m.Q))}
	// Where failure is common, rejection sampling is enough.
	for tries := 0; len(failed) < count && tries < 16+4*len(failed) && s.err == nil; tries++ {
		if s.drawUnconditionally(); m.Evaluate(s.failed).Apart {
			failed = append(failed, graph.Marked(s.failed))
		}
	}
	if len(failed) < count && s.err == nil && m.Criterion != graph.Connected {
		more, err := resampleFailures(ctx, m, r, count-len(failed), e.samples)
		return append(failed, more...), false, err
	}
	if len(failed) < count && s.err == nil {
		s.findCauses(e)
		for len(failed) < count && len(s.causes) > 0 && s.err == nil {
			if s.drawFailure() {
				failed = append(failed, graph.Marked(s.failed))
			}
		}
	}
	if s.err != nil {
		return nil, false, s.err
	}
	return failed, !s.sampled, nil
}

// cause is a fatal element or a part: one of the independent ways to fail.
type cause struct {
	// force makes it fail, as it does given that it fails.
	force     func()
	hasFailed func() bool
}

// scenarioSampler draws configurations given that the network fails.
type scenarioSampler struct {
	ctx context.Context
	err error
	m   *graph.Model
	r   *stats.Stream

	causes []cause
	// cumulative holds the running sums of the causes' probabilities.
	cumulative []float64
	sampled    bool

	failed   []bool
	unpolled int
}

func (s *scenarioSampler) drawUnconditionally() {
	for e, q := range s.m.Q {
		s.failed[e] = q > 0 && s.r.Float64() < q
	}
	if s.unpolled += len(s.m.Q); s.unpolled > 20_000 {
		s.unpolled, s.err = 0, s.ctx.Err()
	}
}

// drawFailure forces one cause, picked by its probability, and keeps the result
// only if no earlier cause has failed too, which would count it twice (Karp and
// Luby, "Monte-Carlo algorithms for enumeration and reliability problems").
func (s *scenarioSampler) drawFailure() (kept bool) {
	s.drawUnconditionally()
	i := pick(s.r, s.cumulative)
	s.causes[i].force()
	return !slices.ContainsFunc(s.causes[:i], func(c cause) bool { return c.hasFailed() })
}

// pick draws an index, given the running sums of the weights.
func pick(r *stats.Stream, sums []float64) int {
	i, _ := slices.BinarySearch(sums, r.Float64()*sums[len(sums)-1])
	return i
}

func (s *scenarioSampler) add(probability float64, c cause) {
	if probability == 0 {
		return
	}
	if len(s.cumulative) > 0 {
		probability += s.cumulative[len(s.cumulative)-1]
	}
	s.causes, s.cumulative = append(s.causes, c), append(s.cumulative, probability)
}

// addPart takes a draw that overwrites the part's own elements, as drawn unconditionally.
func (s *scenarioSampler) addPart(part reduce.Part, probability float64, draw func(own []bool)) {
	own := make([]bool, len(part.Q))
	read := func() []bool {
		for i, e := range part.Origin {
			own[i] = e >= 0 && s.failed[e]
		}
		return own
	}
	s.add(probability, cause{
		hasFailed: func() bool { return part.Evaluate(read()).Apart },
		force: func() {
			draw(read())
			for i, e := range part.Origin {
				if e >= 0 {
					s.failed[e] = own[i]
				}
			}
		},
	})
}

func (s *scenarioSampler) findCauses(e budgets) {
	pieces, _ := reduce.Split(s.m)
	for _, fatal := range pieces.Fatal {
		s.add(s.m.Q[fatal], cause{force: func() { s.failed[fatal] = true }, hasFailed: func() bool { return s.failed[fatal] }})
	}
	var wide []reduce.Part
	sweeps := sharedBudget{e.sweeps}
	for _, part := range smallestFirst(pieces.Parts) {
		d, err := sweeps.diagram(s.ctx, part, false)
		if s.err = err; err != nil {
			return
		} else if d != nil {
			s.addPart(part, d.Unreliability, func(own []bool) { d.Draw(s.r, own) })
		} else if part.Worst().Apart {
			wide, s.sampled = append(wide, part), true
		}
	}
	for i, work := range shares(wide, e.samples) {
		p, err := populationSampler{pivots: newPivotFinder(wide[i].Model), r: s.r}.sample(s.ctx, work)
		if s.err = err; err != nil {
			return
		}
		sums, sum := make([]float64, len(p.elements)), 0.0
		for k := range sums {
			sum += p.weight(k)
			sums[k] = sum
		}
		s.addPart(wide[i], p.tally.Estimate(), func(own []bool) {
			clear(own)
			for _, failed := range p.elements[pick(s.r, sums)] {
				own[failed] = true
			}
		})
	}
}
