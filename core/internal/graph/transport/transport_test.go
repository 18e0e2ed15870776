package transport

import (
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/reference"
)

// With every node a demand, a search for each would cost the square of the size.
func TestManyDeficitsMoveTogether(t *testing.T) {
	n := reference.Network("lattice60-all_0.1")
	n.Links[0].Directed = true
	m, err := graph.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	f := NewFlow(NewProblem(m))
	if !f.Feasible() || f.Work() > 500*int64(m.Links()) {
		t.Errorf("a deficit of %d is left after %d of work", f.Deficit(), f.Work())
	}
}

// BenchmarkLowerOneCapacity is the reason for a second engine: package flow can
// only start again.
func BenchmarkLowerOneCapacity(b *testing.B) {
	b.Run("transport", func(b *testing.B) {
		f := NewFlow(NewProblem(reference.Model("lattice25-levels_1e-6")))
		f.Feasible()
		for i := 0; b.Loop(); i++ {
			f.Fails([]int32{int32(i % len(f.Q))}, nil)
		}
	})
	b.Run("flow", func(b *testing.B) {
		m := reference.Model("lattice25_1e-6")
		for b.Loop() {
			flow.NewCut(m)
		}
	})
}
