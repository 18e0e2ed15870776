package bridge

import (
	"fmt"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/example"
	"github.com/netrel/netrel/core/internal/replay"
	"github.com/netrel/netrel/core/run"
	"github.com/netrel/netrel/internal/json"
)

// watch draws trials as the page does, with the tally crossing as JSON each time.
// The answer that it passes on is the true one times factor.
func watch(t *testing.T, name string, size int, q float64, method string, total int64, factor float64) (last replay.Trials, u float64) {
	t.Helper()
	n, _ := example.New(name, size)
	if q > 0 {
		n.Q = &q
	}
	truth, err := run.Estimate(t.Context(), n, run.Options{Precision: 1e-3})
	if err != nil {
		t.Fatal(err)
	}
	text, _ := json.Marshal(n)
	for u = truth.Unreliability; last.Tally.N < total; {
		tally, _ := json.Marshal(last.Tally)
		count := min(1+last.Tally.N, total-last.Tally.N)
		reply, err := call.All["trials"].Answer(t.Context(), fmt.Appendf(nil, `{"network":%s,"options":{"method":%q},"tally":%s,"count":%d,"answer":[%g,%[5]g]}`, text, method, tally, count, factor*u), nil)
		if err != nil {
			t.Fatal(name, err)
		}
		if last = *reply.(*replay.Trials); last.Latest.Apart != (last.Latest.Log10Weight != nil) {
			t.Fatalf("%s: the trial shown disagrees with its weight: %+v", name, last.Latest)
		}
	}
	return last, u
}

func TestTrialsCloseOnTheAnswerUnderEveryCriterion(t *testing.T) {
	for _, name := range []string{"bridge", "one-way", "bottleneck", "bridge-levels"} {
		for method, total := range map[string]int64{"crude": 100_000, importanceSampling: 1000} {
			got, u := watch(t, name, 0, 0, method, total, 1)
			// Twice the 95% interval is missed once in 10,000 runs.
			if width := got.Interval[1] - got.Interval[0]; got.Tally.N != total || got.Stage != replay.Closing || width > u/2 || got.Estimate-width > u*(1+1e-9) || got.Estimate+width < u*(1-1e-9) {
				t.Errorf("%s by %s: %d trials are %s at %g in %v, want %g", name, got.Method, got.Tally.N, got.Stage, got.Estimate, got.Interval, u)
			}
		}
	}
}

func TestARareFailureComesOnlyWhenSteered(t *testing.T) {
	plain, _ := watch(t, "bridge", 0, 1e-6, "crude", 10_000, 1)
	if plain.Stage != replay.Unseen || plain.Tally.Hits != 0 || !strings.Contains(plain.Words.Remark, "about 5 × 10¹¹ trials") {
		t.Errorf("plain trials: %+v", plain)
	}
	if steered, _ := watch(t, "bridge", 0, 1e-6, importanceSampling, 200, 1); steered.Tally.Hits != 200 || steered.Words.Estimate != "2 × 10⁻¹²" {
		t.Errorf("importance sampling: %+v", steered)
	}
}

func TestUnevenWeightsAreNotSaidToClose(t *testing.T) {
	if got, _ := watch(t, "series", 20, 1e-3, importanceSampling, 1000, 1); got.Stage == replay.Closing {
		t.Errorf("got %+v", got)
	}
}

func TestATallyThatMissesTheAnswerSaysSo(t *testing.T) {
	if got, _ := watch(t, "bridge", 0, 1e-6, importanceSampling, 200, 2); got.Stage != replay.Missing {
		t.Errorf("got %+v", got)
	}
}
