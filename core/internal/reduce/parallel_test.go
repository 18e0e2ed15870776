package reduce

import (
	"math"
	"testing"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

func TestBranchesInParallelMultiply(t *testing.T) {
	r, split := stats.NewStream(3, 0), 0
	for range 600 {
		m := reference.Random(r, reference.Shape{Nodes: 7, Links: 12, Shocks: true, Low: 0.05, High: 0.9})
		m.Terminals = m.Terminals[:2]
		pieces, _ := Split(m)
		for _, p := range pieces.Parts {
			branches := Parallel(p.Model)
			if len(branches) == 1 {
				continue
			}
			split++
			got := 1.0
			for _, b := range branches {
				got *= reference.Enumerate(b)
			}
			if want := reference.Enumerate(p.Model); math.Abs(got-want) > 1e-12*want {
				t.Fatalf("got %g, want %g for %+v", got, want, p.Model)
			}
		}
	}
	if split < 100 {
		t.Errorf("only %d parts had branches", split)
	}
}
