package weak

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"sort"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/solver"
	"github.com/netrel/netrel/core/internal/stats"
)

// This file serves the criteria other than connection, which have no diagram and
// cannot be split. The levels of an amount count towards its link or node.

// owners returns, for each element, the link, node or group that it belongs to.
func owners(m *graph.Model) []int32 {
	owner := whole(m).Origin
	for e := range owner {
		owner[e] = m.Owner(int32(e))
	}
	return owner
}

// degraded returns the probability that each link, node and group is not at its best.
func degraded(m *graph.Model) []float64 {
	q := make([]float64, m.Links()+m.Nodes+len(m.Groups))
	for e, owner := range owners(m) {
		q[owner] = reduce.Either(q[owner], m.Q[e])
	}
	return q
}

// whole returns m as one part.
func whole(m *graph.Model) reduce.Part {
	p := reduce.Part{Model: m, Origin: make([]int32, len(m.Q))}
	for e := range p.Origin {
		p.Origin[e] = int32(e)
	}
	return p
}

func findForCriterion(ctx context.Context, m *graph.Model, o Options, e budgets) (*Report, error) {
	report := newReport(degraded(m))
	if m.Best().Fails || !m.Worst().Fails {
		if !m.Best().Fails {
			report.Unreliability, report.Range = 0, [2]float64{}
		}
		// Only a change that cannot happen would make any difference.
		for i, q := range report.Q {
			if q == 0 || q == 1 {
				report.Birnbaum[i] = math.NaN()
			}
		}
		return report, nil
	}
	c, kind := conditionedImportance(ctx, m, report.Q, 10*e.sweeps)
	if report.Kind = kind; kind == Sampled {
		var err error
		if c, err = estimateImportance(ctx, whole(m), report.Q, stats.NewStream(o.Seed, 0), e.samples); err != nil {
			return nil, err
		}
	}
	report.combine([]importance{c})
	return report, report.findCutsBySampling(ctx, m, o, e)
}

// conditionedImportance solves or bounds m once more for each link, node and group
// that can fail. It gives up, as Sampled, if that would take more than the work.
func conditionedImportance(ctx context.Context, m *graph.Model, q []float64, work int64) (importance, Kind) {
	// An error of this size in u is at most twice that in a criticality.
	const precision, loosest = 1e-6, 0.005
	c, kind, owner := importance{birnbaum: slices.Repeat([]estimate{unknown}, len(q))}, Exact, owners(m)
	count := 1
	for e := range q {
		if c.elements = append(c.elements, int32(e)); q[e] > 0 {
			count++
		}
	}
	each := work / int64(count)
	if each < 2000*int64(len(m.Q)) {
		return c, Sampled
	}
	solve := func(m *graph.Model) estimate {
		if kind == Exact {
			if s, err := solver.Solve(ctx, m, exact.Budget{Work: each}, nil); err == nil {
				return exactly(s.Unreliability)
			}
			kind = Bounded
		}
		b := solver.Tighten(ctx, m, bounds.Goal{Precision: precision, Work: each}, nil)
		return estimate{(b.Low + b.High) / 2, b.Low, b.High}
	}
	u := solve(m)
	c.unreliability, c.reliability = u, estimate{1 - u.value, 1 - u.high, 1 - u.low}
	if u.high-u.low > loosest*u.value {
		return c, Sampled
	}
	for e := range int32(len(q)) {
		if q[e] == 0 {
			continue
		}
		given := *m
		given.Q = slices.Clone(m.Q)
		// The difference from u(failed) keeps its digits when q is small.
		if q[e] == m.Q[e] && q[e] < 0.5 {
			given.Q[e] = 1
			c.birnbaum[e] = solve(&given).less(u).over(1 - q[e])
		} else {
			for i := range given.Q {
				if owner[i] == e {
					given.Q[i] = 0
				}
			}
			c.birnbaum[e] = u.less(solve(&given)).over(q[e])
		}
		if b := c.birnbaum[e]; (b.high-b.low)*q[e] > 10*loosest*u.value || ctx.Err() != nil {
			return c, Sampled
		}
	}
	return c, kind
}

// less returns a − b, which is known not to be negative. It is 0 within rounding.
func (a estimate) less(b estimate) estimate {
	difference := func(x, y float64) float64 {
		if x-y < 1e-13*x {
			return 0
		}
		return x - y
	}
	return estimate{difference(a.value, b.value), difference(a.low, b.high), difference(a.high, b.low)}
}

// over divides a probability by q.
func (a estimate) over(q float64) estimate {
	return estimate{min(a.value/q, 1), min(a.low/q, 1), min(a.high/q, 1)}
}

// criterionTester is a [pivotTester] for any criterion. A pivot is a link, node
// or group that would end the failure by being at its best.
type criterionTester struct {
	monotone.Tester
	owner []int32
	// component is that of each element, or -1 for one that is certain or irrelevant.
	component         []int32
	components, found []int32
	work              int64
}

func newCriterionTester(m *graph.Model) *criterionTester {
	t := &criterionTester{Tester: monotone.NewTester(m), owner: owners(m), component: slices.Repeat([]int32{-1}, len(m.Q))}
	for c, e := range t.Components().Element {
		t.component[e] = int32(c)
	}
	return t
}

func (t *criterionTester) Work() int64 { return t.Tester.Work() + t.work }

func (t *criterionTester) failsWithout(failed []int32, owner int32) bool {
	t.components, t.work = t.components[:0], t.work+int64(20+3*len(failed))
	for _, e := range failed {
		if c := t.component[e]; c >= 0 && t.owner[e] != owner {
			t.components = append(t.components, c)
		}
	}
	return t.Fails(t.components)
}

func (t *criterionTester) fails(failed []int32) bool { return t.failsWithout(failed, -1) }

func (t *criterionTester) among(failed []int32) []int32 {
	t.found = t.found[:0]
	for _, e := range failed {
		if owner := t.owner[e]; t.component[e] >= 0 && !slices.Contains(t.found, owner) && !t.failsWithout(failed, owner) {
			t.found = append(t.found, owner)
		}
	}
	return t.found
}

// findCutsBySampling tries each element alone, and makes minimal cuts of scenarios.
// A cut holds at most one level of an amount, the mildest that will do.
func (r *Report) findCutsBySampling(ctx context.Context, m *graph.Model, o Options, e budgets) error {
	t, seen := newCriterionTester(m), map[string]bool{}
	add := func(elements []int32) {
		cut := newCut(m, elements)
		if key := fmt.Sprint(cut.Elements); !seen[key] {
			seen[key], r.Cuts = true, append(r.Cuts, cut)
		}
	}
	for element := range int32(len(m.Q)) {
		if element%256 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if t.component[element] >= 0 && t.fails([]int32{element}) {
			if last := len(r.SinglePoints) - 1; last >= 0 && r.SinglePoints[last] == element-1 && m.HasMilder(element-1) {
				r.SinglePoints = r.SinglePoints[:last]
			}
			r.SinglePoints = append(r.SinglePoints, element)
		}
	}
	r.CutNodes = transitCutNodes(m)
	for _, element := range r.SinglePoints {
		add([]int32{element})
	}
	drawn, _, err := scenarios(ctx, m, stats.NewStream(o.Seed, 1), 50*min(o.Cuts, 200), budgets{samples: e.cuts})
	for _, failed := range drawn {
		if t.Work() > e.cuts || ctx.Err() != nil {
			break
		}
		add(t.minimalCut(m, failed))
	}
	slices.SortStableFunc(r.Cuts, func(a, b Cut) int { return cmp.Compare(b.Probability, a.Probability) })
	r.Cuts, r.CutSearch = r.Cuts[:min(len(r.Cuts), o.Cuts)], SampledCuts
	return cmp.Or(err, ctx.Err())
}

// minimalCut repairs all that it can of a failure. The least probable elements go
// first, which leaves a probable cut, and raises an amount one level at a time.
func (t *criterionTester) minimalCut(m *graph.Model, failed []int32) (cut []int32) {
	probability := map[int32]float64{}
	for _, e := range failed {
		probability[e] = m.AtLeastAsBad(e)
		for ; m.HasMilder(e) && probability[e+1] == 0; e++ {
			probability[e+1] = reduce.Either(probability[e], m.Q[e+1])
		}
	}
	rest := slices.SortedFunc(maps.Keys(probability), func(a, b int32) int {
		return cmp.Or(cmp.Compare(probability[a], probability[b]), cmp.Compare(a, b))
	})
	for {
		needed := sort.Search(len(rest), func(i int) bool { return !t.fails(slices.Concat(cut, rest[i+1:])) })
		if needed == len(rest) {
			return cut
		}
		cut, rest = append(cut, rest[needed]), rest[needed+1:]
	}
}

// transitCutNodes returns the nodes whose failure alone is one of the system,
// other than the terminals and those that supply or demand anything.
func transitCutNodes(m *graph.Model) (nodes []int32) {
	failing, isTerminal := *m, m.IsTerminal()
	failing.Q = slices.Clone(m.Q)
	for v, q := range m.NodeQ() {
		if q == 0 {
			failing.NodeQ()[v] = 0.5
		}
	}
	t := newCriterionTester(&failing)
	for v := range int32(m.Nodes) {
		if f := m.Flow; isTerminal[v] || f != nil && f.Best[m.SupplyAmount(v)]+f.Best[m.DemandAmount(v)] > 0 {
			continue
		}
		if t.fails([]int32{m.NodeElement(v)}) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}
