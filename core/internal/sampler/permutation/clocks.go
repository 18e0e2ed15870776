package permutation

import (
	"math/bits"
	"slices"

	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/stats/hypoexp"
)

// urn holds the clocks that are still running.
type urn interface {
	// fill starts every clock.
	fill()
	// draw removes the next clock to ring, and returns it with the total rate of
	// the clocks that were running, its own included.
	draw(r *stats.Stream) (c int32, total float64)
	remove(c int32)
}

// clocks is what every process needs to draw an order and weigh it.
type clocks struct {
	urn   urn
	rates []float64
	// stages has room for the total rate before each clock rings.
	stages []float64
	tails  hypoexp.Solver
	// above and below are the tails by critical rank, for equal rates and an
	// order from which nothing was discarded. They are nil for unequal rates.
	above, below []float64
	// moves counts the clocks drawn or removed, each of which costs moveCost.
	moves, moveCost int64
}

func newClocks(rates []float64) clocks {
	n := len(rates)
	c := clocks{rates: rates, stages: make([]float64, n)}
	if slices.Min(rates) == slices.Max(rates) {
		c.urn, c.moveCost = newEqualUrn(n, rates[0]), 10
		c.above, c.below = hypoexp.Equal(n, rates[0])
	} else {
		c.urn, c.moveCost = newWeightedUrn(rates), int64(10+6*bits.Len(uint(n)))
	}
	return c
}

func (c *clocks) work() int64 { return c.moves*c.moveCost + c.tails.Work() }

// equalUrn draws uniformly, in constant time.
type equalUrn struct {
	rate float64
	// running lists the clocks, and place finds each in that list.
	running, place, identity []int32
}

func newEqualUrn(n int, rate float64) *equalUrn {
	u := &equalUrn{rate: rate, place: make([]int32, n), identity: make([]int32, n)}
	for c := range u.identity {
		u.identity[c] = int32(c)
	}
	return u
}

func (u *equalUrn) fill() {
	u.running = append(u.running[:0], u.identity...)
	copy(u.place, u.identity)
}

func (u *equalUrn) draw(r *stats.Stream) (c int32, total float64) {
	n := len(u.running)
	i := int32(r.Below(n))
	c = u.running[i]
	u.removeAt(i)
	return c, float64(n) * u.rate
}

func (u *equalUrn) remove(c int32) { u.removeAt(u.place[c]) }

func (u *equalUrn) removeAt(i int32) {
	n := len(u.running) - 1
	last := u.running[n]
	u.running[i], u.place[last] = last, i
	u.running = u.running[:n]
}

// weightedUrn draws in proportion to the rates, in logarithmic time. It is a
// binary tree of sums, with the children of i at 2i and 2i + 1 and the clocks
// in the second half. Sums are made again rather than reduced, because taking a
// large rate from a total would lose the small ones.
type weightedUrn struct{ sums, full []float64 }

func newWeightedUrn(rates []float64) *weightedUrn {
	full := append(make([]float64, len(rates)), rates...)
	for i := len(rates) - 1; i > 0; i-- {
		full[i] = full[2*i] + full[2*i+1]
	}
	return &weightedUrn{sums: make([]float64, len(full)), full: full}
}

func (u *weightedUrn) fill() { copy(u.sums, u.full) }

func (u *weightedUrn) draw(r *stats.Stream) (c int32, total float64) {
	sums := u.sums
	total = sums[1]
	for {
		x, i := r.Float64()*total, 1
		for 2*i < len(sums) {
			// Arithmetic in place of a branch that could not be predicted.
			left, right := sums[2*i], 0
			if x >= left {
				right = 1
			}
			x -= left * float64(right)
			i = 2*i + right
		}
		// Rounding can lead past the last running clock, once in 2⁵² or so.
		if sums[i] > 0 {
			c = int32(i - len(sums)/2)
			u.remove(c)
			return c, total
		}
	}
}

func (u *weightedUrn) remove(c int32) {
	sums := u.sums
	i, sum := len(sums)/2+int(c), 0.0
	for ; i > 1; i /= 2 {
		sums[i] = sum
		sum += sums[i^1]
	}
	sums[1] = sum
}
