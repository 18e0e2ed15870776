package karpluby

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph/transport"
	"github.com/netrel/netrel/core/internal/stats"
)

// saturated is where sums of amounts stop.
const saturated = 1 << 61

// cut is a set of nodes, known by the amounts that enter it.
type cut struct {
	// Amounts are those that can change, and Fixed is the sum of the others.
	Amounts []int32 `json:"amounts"`
	Fixed   int64   `json:"fixed"`
	// Given are components that have failed, each of which strikes several of the
	// amounts. Any others that do so are taken to work, which leaves the amounts
	// independent.
	Given []int32 `json:"given"`
}

// event is that some given components fail, and that independent terms lose at
// least so much in all: for a cut, enough to violate it. Losses are counted in
// steps, rounded up, so the event may hold a little more than it must.
type event struct {
	cut
	// terms are amounts or paths, each as its shocks from the worst.
	terms [][]outcome
	// intact is the probability that a term loses nothing.
	intact []float64
	need   int
	// exact is set when the event implies failure.
	exact bool
	// tails[i×(need+1) + r] is the probability that the terms from i on lose at
	// least r. It is nil until it is needed.
	tails       []float64
	probability float64
}

// outcome is that a component is the worst to have failed in its term.
type outcome struct {
	component   int32
	loss        int64
	probability float64
}

// newEvent returns the event of a cut without its probability, or nil if it is
// impossible, and the components that strike several of its amounts. strikes has
// a 0 for each component, and is left so.
func newEvent(p *transport.Problem, c cut, strikes []int32) (e *event, shared []int32) {
	for _, a := range c.Amounts {
		for _, s := range p.OnAmount.At(a) {
			if strikes[s.Component]++; strikes[s.Component] == 2 {
				shared = append(shared, s.Component)
			}
		}
	}
	c.Given = slices.DeleteFunc(slices.Clone(c.Given), func(g int32) bool { return strikes[g] < 2 })
	slices.Sort(c.Given)
	e = &event{cut: c}
	need, most := c.Fixed+1, int64(0)
	for _, a := range c.Amounts {
		shocks, best := p.OnAmount.At(a), p.Amounts[a].Best
		if i := slices.IndexFunc(shocks, func(s transport.Shock) bool { return slices.Contains(c.Given, s.Component) }); i >= 0 {
			shocks, best = shocks[:i], shocks[i].Value
		}
		term := make([]outcome, 0, len(shocks))
		for _, s := range shocks {
			if strikes[s.Component] == 1 && s.Value < best {
				term = append(term, outcome{component: s.Component, loss: best - s.Value})
			}
		}
		if need = min(need+best, saturated); len(term) > 0 {
			e.addTerm(p.Q, term)
			most = min(most+term[0].loss, saturated-1)
		}
	}
	for _, a := range c.Amounts {
		for _, s := range p.OnAmount.At(a) {
			strikes[s.Component] = 0
		}
	}
	if most < need {
		return nil, shared
	}
	e.countInSteps(need)
	return e, shared
}

// addTerm takes outcomes in order of loss, the greatest first, and sets their
// probabilities.
func (e *event) addTerm(q []float64, term []outcome) {
	intact := 1.0
	for i, o := range term {
		term[i].probability = intact * q[o.component]
		intact *= 1 - q[o.component]
	}
	e.terms, e.intact = append(e.terms, term), append(e.intact, intact)
}

// countInSteps takes the greatest common divisor of the losses as the step, or a
// coarser one where the table would be too large.
func (e *event) countInSteps(need int64) {
	if e.exact = true; need <= 0 {
		e.terms, e.intact = nil, nil
		return
	}
	step := int64(0)
	for _, term := range e.terms {
		for _, o := range term {
			for x := o.loss; x > 0 && o.loss < need; {
				step, x = x, step%x
			}
		}
	}
	if step == 0 {
		step = need
	}
	const mostCells = 1 << 20
	// Each term that loses anything adds a rounding error.
	losing := 0.0
	for _, intact := range e.intact {
		losing += 1 - intact
	}
	if steps := max(1, min(128+int64(32*losing), 8192, mostCells/int64(len(e.terms)))); need/step > steps {
		step, e.exact = need/steps+1, false
	}
	e.need = int((need + step - 1) / step)
	for _, term := range e.terms {
		for i := range term {
			term[i].loss = min((term[i].loss+step-1)/step, int64(e.need))
		}
	}
}

func (e *event) cells() int { return (len(e.terms) + 1) * (e.need + 1) }

// tabulate fills a table of e.cells() with the tails, by convolution, and sets
// the probability. It returns its work.
func (e *event) tabulate(q, tails []float64) (work int64) {
	width := e.need + 1
	clear(tails[len(e.terms)*width:])
	tails[len(e.terms)*width] = 1
	for i, term := range slices.Backward(e.terms) {
		row, next := tails[i*width:][:width], tails[(i+1)*width:][:width]
		for r := range row {
			row[r] = e.intact[i] * next[r]
		}
		for _, o := range term {
			for r := range row[:o.loss] {
				row[r] += o.probability
			}
			shifted := row[o.loss:]
			for r, tail := range next[:len(shifted)] {
				shifted[r] += o.probability * tail
			}
		}
		row[0] = 1
		work += int64((len(term) + 1) * (width + 10))
	}
	e.probability = tails[e.need]
	for _, c := range e.Given {
		e.probability *= q[c]
	}
	return work
}

// draw returns the outcome of term i, or len(term) for none, given that the
// terms from it on lose at least need.
func (e *event) draw(r *stats.Stream, i, need int) int {
	width, term := e.need+1, e.terms[i]
	next := e.tails[(i+1)*width:]
	x, chosen := r.Float64()*e.tails[i*width+need]-e.intact[i]*next[need], len(term)
	// Rounding may leave a little of x over, for the last outcome that is possible.
	for j := 0; j < len(term) && x >= 0; j++ {
		if mass := term[j].probability * next[max(need-int(term[j].loss), 0)]; mass > 0 {
			x, chosen = x-mass, j
		}
	}
	return chosen
}

// chance returns the probability that the component of outcome j fails in the
// same draw, given that those before it work.
func (e *event) chance(i, j, need int) float64 {
	next := e.tails[(i+1)*(e.need+1):]
	total, mass := e.intact[i]*next[need], 0.0
	for _, o := range slices.Backward(e.terms[i][j:]) {
		mass = o.probability * next[max(need-int(o.loss), 0)]
		total += mass
	}
	return mass / total
}
