// Package reduce makes a network smaller without changing its unreliability,
// by local rules and by splitting it at cut vertices. Both take linear time and
// hold with failing nodes, groups and any set of terminals.
package reduce

import (
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// Reduced is a network as independent causes of failure: it fails with
// probability Base, and also when any of the Parts does.
type Reduced struct {
	Base float64
	// Parts are connected, and their terminals never fail.
	Parts []*graph.Model
	// Work is what the reduction took.
	Work int64
}

// Splitting opens the way to more rules, and they to more splitting, but each
// round gains much less than the last.
const rounds = 4

// pollEvery is the work between two looks at the context.
const pollEvery = 500_000

// Either returns the probability of at least one of two independent failures.
func Either(a, b float64) float64 { return a + (1-a)*b }

// Cost returns the work of one round on m.
func Cost(m *graph.Model) int64 { return 1000 + 100*int64(len(m.Q)) }

// Reduce applies the rules to m, splits it, and does the same to the parts.
func Reduce(ctx context.Context, m *graph.Model) (Reduced, error) {
	var r Reduced
	var polled int64
	spend := func(work int64) error {
		if r.Work += work; r.Work-polled < pollEvery {
			return nil
		}
		polled = r.Work
		return ctx.Err()
	}
	// A large network is also polled first, since compiling it has taken as long as a round.
	if Cost(m) >= 2*pollEvery && ctx.Err() != nil {
		return r, ctx.Err()
	}
	pending := []*graph.Model{m}
	for round := 1; len(pending) > 0; round++ {
		var again []*graph.Model
		for _, whole := range pending {
			base, small := applyRules(whole)
			r.Base = Either(r.Base, base)
			if err := spend(Cost(whole) / 2); err != nil {
				return r, err
			} else if small == nil {
				continue
			}
			parts, settled := r.split(whole, small)
			if err := spend(Cost(small) / 2); err != nil {
				return r, err
			}
			if settled || round == rounds {
				r.Parts = append(r.Parts, parts...)
			} else {
				again = append(again, parts...)
			}
		}
		pending = again
	}
	if r.Base == 1 {
		r.Parts = nil
	}
	return r, nil
}

// split takes apart what the rules left of m. It is settled if another round
// would gain nothing.
func (r *Reduced) split(m, small *graph.Model) (parts []*graph.Model, settled bool) {
	split, connected := Split(small)
	if !connected {
		r.Base = 1
		return nil, true
	}
	for _, e := range split.Fatal {
		r.Base = Either(r.Base, small.Q[e])
	}
	for _, p := range split.Parts {
		parts = append(parts, p.Model)
	}
	if len(parts) != 1 || len(parts[0].Q) < len(small.Q) {
		return parts, false
	}
	// Lone members of groups and perfect links are only dealt with on loading.
	reload := len(small.Groups) > 0 || slices.Contains(small.LinkQ(), 0)
	return parts, !reload || len(small.Q) == len(m.Q)
}
