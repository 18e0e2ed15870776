package weak

import (
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/sampler/splitting"
	"github.com/netrel/netrel/core/internal/stats"
)

// Resampled tells of scenarios that were picked from weighted samples.
type Resampled struct {
	// Low is the lower limit of the unreliability that those samples account for:
	// see [Reference.Missed].
	Low float64
}

// Scenarios draws configurations, as lists of failed elements, from their true
// distribution given that the system fails. Where a part is too wide for that it
// resamples weighted samples, and resampled is not nil. It returns none when no
// failure is possible, or none could be sampled.
func Scenarios(ctx context.Context, m *graph.Model, r *stats.Stream, count int) (failed [][]int32, resampled *Resampled, err error) {
	return scenarios(ctx, m, r, count, budgets{sweeps: 1.2e8, samples: 1e8})
}

func scenarios(ctx context.Context, m *graph.Model, r *stats.Stream, count int, e budgets) (failed [][]int32, resampled *Resampled, err error) {
	if count <= 0 || !m.Worst().Fails {
		return nil, nil, nil
	}
	s := scenarioSampler{ctx: ctx, m: m, r: r, count: count, failed: make([]bool, len(m.Q))}
	// Where failure is common, rejection sampling is enough.
	for tries := 0; len(failed) < count && tries < 16+4*len(failed) && s.err == nil; tries++ {
		if s.drawUnconditionally(); m.Evaluate(s.failed).Fails {
			failed = append(failed, graph.Marked(s.failed))
		}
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
		return nil, nil, s.err
	}
	if s.sampled {
		resampled = &Resampled{s.low}
	}
	return failed, resampled, nil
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

	count  int
	causes []cause
	// cumulative holds the running sums of the causes' probabilities.
	cumulative []float64
	sampled    bool
	// low is the lower limit of the unreliability that the causes account for.
	low float64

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

func (s *scenarioSampler) add(u estimate, c cause) {
	s.low = reduce.Either(s.low, u.low)
	probability := u.value
	if probability == 0 {
		return
	}
	if len(s.cumulative) > 0 {
		probability += s.cumulative[len(s.cumulative)-1]
	}
	s.causes, s.cumulative = append(s.causes, c), append(s.cumulative, probability)
}

// addPart takes a draw that overwrites the part's own elements, as drawn unconditionally.
func (s *scenarioSampler) addPart(part reduce.Part, u estimate, draw func(own []bool)) {
	own := make([]bool, len(part.Q))
	read := func() []bool {
		for i, e := range part.Origin {
			own[i] = e >= 0 && s.failed[e]
		}
		return own
	}
	s.add(u, cause{
		hasFailed: func() bool { return part.Evaluate(read()).Fails },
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
	if s.m.Criterion != graph.Connected {
		s.sampled = true
		s.addSampled(whole(s.m), e.samples)
		return
	}
	pieces, _ := reduce.Split(s.m)
	for _, fatal := range pieces.Fatal {
		s.add(exactly(s.m.Q[fatal]), cause{force: func() { s.failed[fatal] = true }, hasFailed: func() bool { return s.failed[fatal] }})
	}
	var wide []reduce.Part
	sweeps := sharedBudget{e.sweeps}
	for _, part := range smallestFirst(pieces.Parts) {
		d, err := sweeps.diagram(s.ctx, part, false)
		if s.err = err; err != nil {
			return
		} else if d != nil {
			s.addPart(part, exactly(d.Unreliability), func(own []bool) { d.Draw(s.r, own) })
		} else if part.Worst().Fails {
			wide, s.sampled = append(wide, part), true
		}
	}
	for i, work := range shares(wide, e.samples) {
		if s.addSampled(wide[i], work); s.err != nil {
			return
		}
	}
}

func (s *scenarioSampler) addSampled(part reduce.Part, work int64) {
	c := populationSampler{m: part.Model, pivots: newPivotTester(part.Model), r: s.r, enough: max(5000, 20*int64(s.count))}
	p, err := c.sample(s.ctx, work)
	if s.err = err; err != nil {
		return
	}
	u := p.unreliability()
	// A handful of failures would come up again and again. Dependent ones give more
	// variety, though they prove nothing of the unreliability.
	if p.effective() < leastEffective/3 && !part.Best().Fails {
		more, err := c.draw(s.ctx, &splittingSource{ctx: s.ctx, Population: splitting.NewPopulation(part.Model, 64)}, work)
		if s.err = err; err == nil && more.tally.Estimate() > u.low {
			p, u = more, estimate{value: more.tally.Estimate()}
		}
	}
	sums, sum := make([]float64, len(p.elements)), 0.0
	for k := range sums {
		sum += p.weight(k)
		sums[k] = sum
	}
	s.addPart(part, u, func(own []bool) {
		clear(own)
		for _, failed := range p.elements[pick(s.r, sums)] {
			own[failed] = true
		}
	})
}
