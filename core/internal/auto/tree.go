package auto

import (
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/solver"
	"github.com/netrel/netrel/core/internal/verdict"
)

// tree is a block, or independent trees in series or in parallel.
type tree struct {
	block    *block
	parallel bool
	// base is the unreliability of one more child in series, which is solved.
	base     float64
	children []*tree
}

// split solves what it can of m within the work, and makes blocks of the rest.
func (s *Solver) split(ctx context.Context, m *graph.Model, work int64) (*tree, error) {
	solved, parts, err := solver.Shrink(ctx, m, exact.Budget{States: s.States, Work: work + workPerLink*int64(m.Links())})
	s.Work += solved.Work
	whole := &tree{base: solved.Unreliability}
	for _, part := range parts {
		branches := reduce.Parallel(part)
		if len(branches) == 1 {
			whole.children = append(whole.children, &tree{block: s.newBlock(part)})
			continue
		}
		all := &tree{parallel: true}
		for _, branch := range branches {
			child, err := s.split(ctx, branch, 2*work/int64(len(branches)))
			if err != nil {
				return nil, err
			}
			all.children = append(all.children, child)
		}
		whole.children = append(whole.children, all)
	}
	return whole, err
}

// reading is what is known of an unreliability.
type reading struct {
	value float64
	// bounds hold interval, which holds systematic: the part of it that is no
	// sampling error, and so does not average out between blocks.
	bounds, interval, systematic verdict.Range
}

// Middle returns the one number that best stands for a range.
func Middle(r verdict.Range) float64 {
	if r[0] > 0 && r[1] > 10*r[0] {
		return math.Sqrt(r[0]) * math.Sqrt(r[1])
	}
	return (r[0] + r[1]) / 2
}

func bounded(r verdict.Range) reading { return reading{Middle(r), r, r, r} }

// read combines the blocks. Their sampling errors are independent, so on each
// side they add in squares: absolute ones in series, and relative ones in
// parallel. That is Zou and Donner's method of variance estimates recovery.
func (t *tree) read() reading {
	if t.block != nil {
		return t.block.reading
	}
	whole, combine := bounded(verdict.Range{t.base, t.base}), reduce.Either
	if t.parallel {
		whole, combine = bounded(verdict.Range{1, 1}), func(a, b float64) float64 { return a * b }
	}
	// worst is what the errors give when they all go one way.
	worst, errors := whole.interval, [2]float64{}
	for _, child := range t.children {
		r := child.read()
		whole.value = combine(whole.value, r.value)
		for side := range 2 {
			whole.bounds[side], worst[side] = combine(whole.bounds[side], r.bounds[side]), combine(worst[side], r.interval[side])
			whole.systematic[side] = combine(whole.systematic[side], r.systematic[side])
			if limit, from := r.interval[side], r.systematic[side]; !t.parallel {
				errors[side] = math.Hypot(errors[side], limit-from)
			} else if limit != from {
				errors[side] = math.Hypot(errors[side], math.Log(limit)-math.Log(from))
			}
		}
	}
	low, high := whole.systematic[0]-errors[0], whole.systematic[1]+errors[1]
	if t.parallel {
		low, high = whole.systematic[0]*math.Exp(-errors[0]), whole.systematic[1]*math.Exp(min(errors[1], 700))
	}
	whole.interval = verdict.Range{max(low, worst[0]), min(high, worst[1])}
	return whole
}

// each calls visit with every block, and with the most that the unreliability of
// the whole can change for a change in its own.
func (t *tree) each(sensitivity float64, visit func(b *block, sensitivity float64)) {
	if t.block != nil {
		visit(t.block, sensitivity)
	}
	// after[i] is the factor that the children from i on contribute.
	after := make([]float64, len(t.children)+1)
	after[len(t.children)] = 1
	factors := make([]float64, len(t.children))
	for i := len(t.children) - 1; i >= 0; i-- {
		if factors[i] = 1; t.parallel {
			factors[i] = t.children[i].read().interval[1]
		}
		after[i] = after[i+1] * factors[i]
	}
	for i, child := range t.children {
		child.each(sensitivity*after[i+1], visit)
		sensitivity *= factors[i]
	}
}
