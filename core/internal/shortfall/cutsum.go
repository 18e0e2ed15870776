package shortfall

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// window is the margins that need telling apart at one point of a sweep.
type window struct {
	// A margin below low is as good as low, and none is as great as high.
	low, high int64
	// safe is the demand still to come. A margin that great stays 0 or more.
	safe int64
}

func (w window) size() int { return int(w.high - w.low) }

// windows returns the window before each step and after the last, when every
// amount is rounded down to a multiple of 2^shift and counted in that unit.
func windows(steps []step, shift uint) []window {
	all := make([]window, len(steps)+1)
	var demand, finite int64
	add := func(t *step) {
		if t.kind == arcStep {
			demand -= min(0, t.amount.least()>>shift)
			finite = min(finite+t.amount.mostFinite()>>shift, graph.Unlimited)
		}
	}
	for i := range all {
		if all[i].low, all[i].high = -demand, finite+1; i < len(steps) {
			add(&steps[i])
		}
	}
	demand, finite = 0, 0
	for i := len(steps); i >= 0; i-- {
		if all[i] = (window{max(all[i].low, -1-finite), min(all[i].high, demand), demand}); i > 0 {
			add(&steps[i-1])
		}
	}
	return all
}

// cutSums bounds the probability that a partial set T can be completed to one
// with a negative margin, by the sum of that probability over all completions.
// It is worked out from the last step to the first, with amounts rounded down.
type cutSums struct {
	shift   uint
	windows []window
	// sums holds, after each step, a row of margins for each assignment.
	sums [][]roundedUp
	// total is the bound before the first step, and so on the unreliability.
	total float64
}

// roundedUp is a probability with the exponent of a float64 and five bits more.
type roundedUp uint16

const droppedBits = 47

func roundUp(x float64) roundedUp {
	return roundedUp((math.Float64bits(x) + 1<<droppedBits - 1) >> droppedBits)
}

func (r roundedUp) float() float64 { return math.Float64frombits(uint64(r) << droppedBits) }

// after returns the bound for an assignment and its margin after step i.
func (c *cutSums) after(i int, assignment uint32, margin int64) float64 {
	w := c.windows[i+1]
	k := min(max(margin>>c.shift, w.low), w.high-1)
	return c.sums[i][int(assignment)*w.size()+int(k-w.low)].float()
}

// cutSumCost returns the work and the bytes that newCutSums would take.
func cutSumCost(steps []step, shift uint) (work, bytes float64) {
	widest := 0.0
	for i, w := range windows(steps, shift)[:len(steps)] {
		t := &steps[i]
		rows, terms := float64(t.before), 2.0
		if t.kind == arcStep {
			terms = 0.6 + 0.4*float64(min(len(t.amount), w.size()+1))
		}
		cells := rows * float64(w.size())
		work += 100 + rows*(10+6*terms) + cells*(2+terms)
		bytes, widest = bytes+8*rows+2*cells, max(widest, cells)
	}
	return work, bytes + 16*widest
}

// newCutSums returns nil if it is cancelled.
func newCutSums(steps []step, shift uint, spent *meter) *cutSums {
	c := &cutSums{shift: shift, windows: windows(steps, shift), sums: make([][]roundedUp, len(steps))}
	work, _ := cutSumCost(steps, shift)
	spent.spend(int64(work))
	// At the end only the margin −1 is left to tell, and it is a failure.
	next := []float64{1}
	var sums []float64
	for i := len(steps) - 1; i >= 0; i-- {
		t, from, to := &steps[i], c.windows[i], c.windows[i+1]
		c.sums[i] = make([]roundedUp, len(next))
		for k, x := range next {
			next[k] = min(x, 1)
			c.sums[i][k] = roundUp(next[k])
		}
		amount := t.amount.mapped(0, func(x int64) int64 {
			if x == graph.Unlimited {
				return x
			}
			return x >> shift
		})
		size := int(t.before) * from.size()
		sums = slices.Grow(sums[:0], size)[:size]
		clear(sums)
		for assignment := range t.before {
			row := sums[int(assignment)*from.size():][:from.size()]
			add := func(successor uint32, value int64, probability float64) {
				addShifted(row, next[int(successor/t.leave)*to.size():][:to.size()], from.low+value, to, probability)
			}
			switch {
			case t.kind == arcStep && t.enters(assignment):
				for _, l := range amount {
					add(assignment, l.value, l.probability)
				}
			case t.kind == arcStep:
				add(assignment, 0, 1)
			case t.kind == groupStep:
				add(t.head.insert(assignment, 0), 0, 1-t.q)
				add(t.head.insert(assignment, 1), 0, t.q)
			case t.groupFailed(assignment):
				add(t.head.insert(assignment, down), 0, 1)
			default:
				add(t.head.insert(assignment, outside), 0, 1-t.q)
				add(t.head.insert(assignment, inside), 0, 1-t.q)
				if t.q > 0 {
					add(t.head.insert(assignment, down), 0, t.q)
				}
			}
			if spent.busy(int64(20 + len(row)*(1+len(amount)))); spent.err != nil {
				return nil
			}
		}
		sums, next = next, sums
	}
	c.total = min(next[0], 1)
	return c
}

// addShifted adds to each row[k] the probability times the entry of next, a row
// over the window w, for the margin first + k.
func addShifted(row, next []float64, first int64, w window, probability float64) {
	upTo := func(margin int64) int { return int(min(max(margin-first, 0), int64(len(row)))) }
	low, high, safe := upTo(w.low), upTo(w.high), upTo(w.safe)
	for k := range row[:low] {
		row[k] += probability * next[0]
	}
	if low < high {
		middle := row[low:high]
		for k, x := range next[first+int64(low)-w.low:][:len(middle)] {
			middle[k] += probability * x
		}
	}
	for k := high; k < safe; k++ {
		row[k] += probability * next[len(next)-1]
	}
}

// leastToCome returns, after each step and for each assignment, the least that a
// completion adds to its margin if nothing more goes wrong. A state in which
// that leaves a margin negative has failed already.
func leastToCome(steps []step) [][]int64 {
	least := make([][]int64, len(steps))
	least[len(steps)-1] = []int64{0}
	for i := len(steps) - 1; i > 0; i-- {
		t, next := &steps[i], least[i]
		least[i-1] = make([]int64, t.before)
		for assignment := range t.before {
			with := func(x uint32) int64 { return next[t.head.insert(assignment, x)/t.leave] }
			var x int64
			switch {
			case t.kind == arcStep:
				if x = next[assignment/t.leave]; t.enters(assignment) {
					x = min(x+t.amount.most(), graph.Unlimited)
				}
			case t.kind == groupStep:
				x = with(0)
			case t.groupFailed(assignment):
				x = with(down)
			default:
				x = min(with(outside), with(inside))
			}
			least[i-1][assignment] = x
		}
	}
	return least
}
