package weak

import (
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

// removed returns, by enumeration, what making a link, node or group perfect takes off u.
func removed(m *graph.Model, owner int) float64 {
	perfect := m
	for e, own := range owners(m) {
		if int(own) == owner {
			perfect = with(perfect, e, 0)
		}
	}
	return reference.Enumerate(m) - reference.Enumerate(perfect)
}

func TestImportanceUnderTheOtherCriteria(t *testing.T) {
	r := stats.NewStream(7, 0)
	covered, total := 0, 0
	for i := range trials(30) {
		shape := reference.Shape{Nodes: 4, Links: 5, Shocks: i%3 > 0, Low: 1e-4, High: 0.3, Criterion: []graph.Criterion{graph.Reached, graph.DemandMet}[i%2]}
		m := reference.Uncertain(r, shape)
		u := reference.Enumerate(m)
		solved, err := find(t.Context(), m, defaults, budgets{sweeps: 1e8, cuts: 2e6})
		sampled, other := find(t.Context(), m, defaults, budgets{samples: 1e7, cuts: 1e5})
		if err != nil || other != nil || solved.Kind != Exact || !near(solved.Unreliability, u) {
			t.Fatalf("got %+v, %v and %v for %+v", solved, err, other, m)
		}
		sampled.Confirm(known(u))
		for e, q := range solved.Q {
			if q == 0 {
				continue
			}
			want := removed(m, e)
			if math.Abs(q*solved.Birnbaum[e]-want) > 1e-10*u {
				t.Fatalf("element %d: got %g, want %g for %+v", e, q*solved.Birnbaum[e], want, m)
			}
			if in := sampled.Interval[e]; q < 1 && m.Q[e] < 1 {
				if total++; q*in[0] <= want+1e-10*u && want <= q*in[1]+1e-10*u {
					covered++
				}
			}
		}
		fails := func(elements []int32) bool {
			failed := m.Mark(elements)
			for e, q := range m.Q {
				failed[e] = failed[e] || q == 1
			}
			return m.Evaluate(failed).Fails
		}
		// milder returns the levels that an amount passes on its way to e.
		milder := func(e int32) (levels []int32) {
			for ; m.HasMilder(e); e++ {
				if m.Q[e+1] > 0 {
					levels = append(levels, e+1)
				}
			}
			return levels
		}
		for e := range int32(len(m.Q)) {
			if want := m.Q[e] > 0 && fails([]int32{e}) && !fails(milder(e)); slices.Contains(solved.SinglePoints, e) != want {
				t.Fatalf("got the single points %v for %+v", solved.SinglePoints, m)
			}
		}
		for _, cut := range solved.Cuts {
			for k := range cut.Elements {
				if !fails(cut.Elements) || fails(slices.Concat(cut.Elements[:k], milder(cut.Elements[k]), cut.Elements[k+1:])) {
					t.Fatalf("%v is no minimal cut of %+v", cut, m)
				}
			}
		}
	}
	if float64(covered) < 0.95*float64(total) {
		t.Errorf("%d of %d sampled intervals cover", covered, total)
	}
}

// The samples see only the failures of one link, which are 3 in 4.
func TestWhatSamplesMissedIsDoubtedAndAllowedFor(t *testing.T) {
	sampledReport := func() *Report {
		r := newReport([]float64{0.1, 0.1})
		r.Kind = Sampled
		r.combine([]importance{{
			unreliability: estimate{0.03, 0.0299, 0.0301}, elements: []int32{0, 1}, sampled: true, effective: 1e5,
			birnbaum: []estimate{{0.3, 0.299, 0.301}, {}},
		}})
		return r
	}
	r := sampledReport()
	if r.Confirm(known(0.04)); r.Doubt == "" || r.Unreliability != 0.04 || math.Abs(r.Birnbaum[0]-0.3) > 0.002 || r.Interval[1][1] < 0.1 {
		t.Errorf("got %+v", r)
	}
	r = sampledReport()
	if r.Confirm(known(0.03)); r.Doubt != "" {
		t.Errorf("in agreement: got %+v", r)
	}
	r = sampledReport()
	if r.Confirm(Reference{0.03, [2]float64{0.03, 0.03}, false}); r.Doubt == "" {
		t.Errorf("in agreement with what is not trusted: got %+v", r)
	}
}
