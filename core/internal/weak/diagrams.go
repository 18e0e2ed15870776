package weak

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// mostStates keeps the two widest levels of a backward pass within 100 MB.
const mostStates = 300_000

// sharedBudget is work that several diagrams share. One that starts empty allows none.
type sharedBudget struct{ work int64 }

// diagram sweeps a part, and returns nil if it does not fit.
func (p *sharedBudget) diagram(ctx context.Context, part reduce.Part, everyNode bool) (*exact.Diagram, error) {
	if p.work == 0 {
		return nil, nil
	}
	// Each part may take time linear in its size, however many came before it.
	allowed := max(p.work, min(10_000*int64(part.Links()), 3e8))
	d, err := exact.NewDiagram(ctx, part.Model, everyNode, exact.Budget{States: mostStates, Work: allowed})
	p.work = max(1, p.work-d.Work)
	if errors.Is(err, exact.ErrTooWide) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return d, ctx.Err()
}

// smallestFirst orders parts so that a large one cannot use up the budget of the rest.
func smallestFirst(parts []reduce.Part) []reduce.Part {
	return slices.SortedStableFunc(slices.Values(parts), func(a, b reduce.Part) int { return a.Links() - b.Links() })
}

// sweepParts appends the exact importance in each part that fits, and returns
// the other parts.
func sweepParts(ctx context.Context, causes []importance, parts []reduce.Part, e budgets) (_ []importance, wide []reduce.Part, err error) {
	plain, extra := sharedBudget{e.sweeps}, sharedBudget{e.perfectNodes}
	for _, part := range smallestFirst(parts) {
		d, err := plain.diagram(ctx, part, false)
		if err != nil {
			return nil, nil, err
		} else if d == nil {
			wide = append(wide, part)
			continue
		}
		if hasPerfectNode(part) && 2*d.Work < extra.work {
			if full, err := extra.diagram(ctx, part, true); err != nil {
				return nil, nil, err
			} else if full != nil {
				d = full
			}
		}
		birnbaum, err := d.Birnbaum(ctx)
		if err != nil {
			return nil, nil, err
		}
		c := importance{
			elements: part.Origin, unreliability: exactly(d.Unreliability), reliability: exactly(d.Reliability),
			birnbaum: make([]estimate, len(birnbaum)),
		}
		for i, b := range birnbaum {
			if c.birnbaum[i] = exactly(b); math.IsNaN(b) {
				c.birnbaum[i] = unknown
			}
		}
		causes = append(causes, c)
	}
	return causes, wide, nil
}

// ExactBirnbaum returns the unreliability and [Report.Birnbaum] where sweeps can
// give them in a moment, and otherwise no importance.
func ExactBirnbaum(ctx context.Context, m *graph.Model) (unreliability float64, birnbaum []float64) {
	if m.Criterion != graph.Connected {
		return 0, nil
	}
	pieces, connected := reduce.Split(m)
	report := newReport(m.Q)
	if connected {
		causes, wide, err := sweepParts(ctx, fatalCauses(m, pieces), pieces.Parts, budgets{sweeps: 3e8, perfectNodes: 3e8})
		if err != nil || len(wide) > 0 {
			return 0, nil
		}
		report.combine(causes)
	}
	return report.Unreliability, report.Birnbaum
}

func hasPerfectNode(part reduce.Part) bool {
	for v, q := range part.NodeQ() {
		if q == 0 && part.Origin[part.NodeElement(int32(v))] >= 0 {
			return true
		}
	}
	return false
}
