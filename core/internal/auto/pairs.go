package auto

import (
	"context"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

const (
	// pairsWork is the most to spend on finding and solving the pieces of a block
	// that meet the rest at two nodes, and pieceWork on any one of them.
	pairsWork = 1e9
	pieceWork = 1e8
	// What fails to make the block smaller may take no more than wastedWork.
	wastedWork = 3e7
)

// replacePairs makes single links of such pieces. It comes after the first bounds,
// which settle most networks in less time than its search takes, and gives the
// exact sweep and the bounds another turn if the block is much smaller for it.
func (b *block) replacePairs(ctx context.Context) error {
	if b.pairsTried = true; b.model.Criterion != graph.Connected {
		return nil
	}
	var useful, wasted int64
	solve := func(piece *graph.Model) (float64, bool) {
		solution, err := exact.Solve(ctx, piece, exact.Budget{States: b.States, Work: pieceWork}, nil)
		if err != nil {
			wasted += solution.Work
		} else {
			useful += solution.Work
		}
		return solution.Unreliability, err == nil
	}
	polled := int64(0)
	smaller := reduce.ReplacePairs(b.model, solve, func(work int) bool {
		if wasted += int64(work); useful+wasted-polled > 1e6 {
			if polled = useful + wasted; ctx.Err() != nil {
				return false
			}
		}
		return useful < pairsWork && wasted < wastedWork+useful
	})
	b.Work += useful + wasted
	before := b.model.Links()
	if b.model = smaller; 4*smaller.Links() > 3*before || ctx.Err() != nil {
		return ctx.Err()
	}
	b.boundsMet = true
	return b.sweep(ctx, exactWork)
}
