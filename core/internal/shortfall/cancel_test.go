package shortfall

import (
	"context"
	"errors"
	"testing"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
)

// countdown is a context that is cancelled after so many polls.
type countdown struct {
	context.Context
	polls int
}

func (c *countdown) Err() error {
	if c.polls--; c.polls < 0 {
		return context.Canceled
	}
	return nil
}

// A problem that is half built or half reduced must never pass for the whole.
func TestCancelledDuringSetUp(t *testing.T) {
	n := reference.Network("ladder2000_1e-3")
	for l := range n.Links {
		n.Links[l].Directed = true
	}
	m, err := graph.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	whole, err := Solve(t.Context(), m, exact.Budget{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	for polls := range 24 {
		if _, err := Solve(&countdown{t.Context(), polls}, m, exact.Budget{}, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("after %d polls the error is %v", polls, err)
		}
		b := Tighten(&countdown{t.Context(), polls}, m, bounds.Goal{}, nil)
		if b.Low > whole.Unreliability || b.High < whole.Unreliability {
			t.Errorf("after %d polls %+v misses %g", polls, b, whole.Unreliability)
		}
	}
}
