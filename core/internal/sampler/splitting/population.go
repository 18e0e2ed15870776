package splitting

import (
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// Population is splitting with a fixed number of states, as a source of failures
// under any criterion. The states of one draw share their ancestors, so they are
// far from independent.
type Population struct {
	pilot
	size  int
	entry float64
}

// NewPopulation takes a model whose unreliability is neither 0 nor 1.
func NewPopulation(m *graph.Model, size int) *Population {
	c := newChain(monotone.NewCutTracker(m), repairs{})
	axis := c.thinning.form.axis(c.thinning.rates)
	return &Population{pilot: pilot{chain: c, axis: axis}, size: size, entry: axis.end}
}

// Draw returns the failed elements of states that are distributed nearly as
// failures are, and a rough estimate of the unreliability.
func (p *Population) Draw(ctx context.Context, r *stats.Stream) (failures [][]int32, u float64, err error) {
	curve, err := p.run(ctx, r, p.size, p.entry)
	if err != nil {
		return nil, 0, err
	}
	p.entry = curve[0].x
	for _, s := range p.trials[:p.survivors] {
		failures = append(failures, p.system.Components().Configuration(s.Failed))
	}
	return failures, math.Exp2(-curve[len(curve)-1].halvings), nil
}
