package transport_test

import (
	"context"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/transport"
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

func TestACancelledProblemIsNeverReturned(t *testing.T) {
	m, err := graph.Compile(reference.Network("lattice40-levels_1e-4"))
	if err != nil {
		t.Fatal(err)
	}
	for polls := 0; ; polls++ {
		ctx := &countdown{t.Context(), polls}
		p := transport.NewProblemContext(ctx, m)
		if cancelled := ctx.polls < 0; cancelled != (p == nil) || polls == 0 && !cancelled {
			t.Fatalf("after %d polls, cancelled is %v and a problem was returned is %v", polls, cancelled, p != nil)
		} else if !cancelled {
			return
		}
	}
}
