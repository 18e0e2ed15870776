package weak

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

// misfit returns Pearson's statistic for scenarios against enumeration, and its
// degrees of freedom. Configurations expected under ten times are pooled.
func misfit(t *testing.T, m *graph.Model, drawn [][]int32) (statistic, freedom float64) {
	counts := map[string]float64{}
	for _, failed := range drawn {
		if !m.Evaluate(m.Mark(failed)).Fails {
			t.Fatalf("%v does not part the terminals of %+v", failed, m)
		}
		counts[fmt.Sprint(failed)]++
	}
	n, u := float64(len(drawn)), reference.Enumerate(m)
	pooled, pooledCount := n, n
	configurations(m, func(failed []bool, probability float64) {
		if expected := n * probability / u; expected >= 10 && m.Evaluate(failed).Fails {
			count := counts[fmt.Sprint(graph.Marked(failed))]
			statistic, freedom = statistic+(count-expected)*(count-expected)/expected, freedom+1
			pooled, pooledCount = pooled-expected, pooledCount-count
		}
	})
	return statistic + (pooledCount-pooled)*(pooledCount-pooled)/max(pooled, 1), freedom
}

func TestScenariosFollowTheDistributionGivenFailure(t *testing.T) {
	const count = 1000
	for name, c := range map[string]struct {
		budgets  budgets
		networks int
		// spread allows for the error of the weighted samples themselves.
		spread float64
	}{"swept": {budgets{sweeps: 1e8}, 100, 1}, "resampled": {budgets{samples: 2e7}, 40, 1.1}} {
		r := stats.NewStream(3, 0)
		statistic, freedom, sampled := 0.0, 0.0, 0
		for i := range trials(c.networks) {
			m := reference.Uncertain(r, reference.Shape{Nodes: 6, Links: 10, Shocks: i%3 > 0, Low: []float64{0.03, 1e-9}[i%2], High: 0.3})
			drawn, resampled, err := scenarios(t.Context(), m, r, count, c.budgets)
			if err != nil || len(drawn) != count {
				t.Fatalf("%s: got %d scenarios and %v for %+v", name, len(drawn), err, m)
			}
			if resampled != nil {
				sampled++
			}
			s, f := misfit(t, m, drawn)
			statistic, freedom = statistic+s, freedom+f
		}
		t.Log(name, statistic, freedom, sampled)
		if statistic > c.spread*freedom+4*math.Sqrt(2*freedom) || (sampled > 0) != (c.budgets.samples > 0) {
			t.Errorf("%s: χ² is %.0f on %.0f degrees, with %d networks sampled", name, statistic, freedom, sampled)
		}
	}
}

func TestScenariosOfCertainNetworks(t *testing.T) {
	for q, want := range map[string]int{"0": 0, "1": 3} {
		drawn, resampled, err := Scenarios(t.Context(), reference.Model("lattice20_"+q), stats.NewStream(1, 0), 3)
		if len(drawn) != want || resampled != nil || err != nil {
			t.Errorf("q = %s: got %d scenarios, %v, %v", q, len(drawn), resampled, err)
		}
	}
}

// A rare shortfall on the lattice is nearly always one link of a corner at a
// capacity of 0 or 1, in the ratio 3 to 5.
func TestScenariosOfAShortfall(t *testing.T) {
	m := reference.Model("lattice3-levels_1e-9")
	scenarios, _, err := Scenarios(t.Context(), m, stats.NewStream(1, 0), 800)
	if err != nil || len(scenarios) != 800 {
		t.Fatal(len(scenarios), err)
	}
	empty := 0
	for _, failed := range scenarios {
		state := m.Evaluate(m.Mark(failed))
		if !state.Fails {
			t.Fatalf("%v is no failure", failed)
		}
		if slices.Contains(state.Amounts[:m.Links()], 0) {
			empty++
		}
	}
	if math.Abs(float64(empty)-300) > 4.5*math.Sqrt(800*3.0/8*5/8) {
		t.Errorf("%d of 800 have a link at 0, want about 300", empty)
	}
}
