package cutsum

import (
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// cut is a choice of sides, drawn from the tables of an elimination.
type cut struct {
	// state is that of each variable, and then of the source and the sink.
	state []int
	// decided lists the variables that were drawn, each before those of its
	// bucket. The others lie in factors whose entry was certain.
	decided []int32
	// failed lists the links that must fail by themselves, and working those
	// that must not.
	failed, working []int32

	exits []exit
	// work is that of the last draw.
	work int

	pending   []selected
	inputs    []row
	arcs      []graph.Arc
	isDecided []bool
}

// selected is the entry of a factor for the states drawn so far.
type selected struct {
	factor int32
	value  float64
}

// row is the entries of a factor for each state of its first variable.
type row struct {
	factor, index int32
	values        [3]float64
}

// draw chooses sides in proportion to the product of q over the links across,
// from the last variable back. It returns the probability of the choice's event
// over that of the choice, as a share of the bound: 1 but for the rounding of
// entries.
func (c *cut) draw(e *Elimination, r *stats.Stream) (share float64) {
	count := int32(len(e.variables))
	if len(c.state) < int(count)+2 {
		c.state = make([]int, 2*count+2)
	}
	c.state[count+sourceSide], c.state[count+sinkSide] = sourceSide, sinkSide
	c.decided, c.failed, c.working, c.pending, c.work = c.decided[:0], c.failed[:0], c.working[:0], c.pending[:0], 0
	c.exits = c.exits[:0]
	for i := range e.roots {
		c.start(e, &e.roots[i], r)
	}
	for share = 1; len(c.pending) > 0 && share > 0; {
		at, total := c.pending[len(c.pending)-1], 1.0
		c.pending = c.pending[:len(c.pending)-1]
		switch link := at.factor - count; {
		case link >= 0:
			if ends := e.ends[link]; c.state[ends[0]]+c.state[ends[1]] == sourceSide+sinkSide && !c.groupFailed(e, link) {
				c.failed, total = append(c.failed, e.links[link]), e.network.chance(e.links[link])
			}
		case e.variables[at.factor].leaf:
			total = c.drawLeaf(e, at.factor, r)
		default:
			total = c.drawVariable(e, at.factor, r)
		}
		share *= total / at.value
		c.work += 15
	}
	return min(share, 1)
}

// choose gives v a state in proportion to the weights, and returns their sum.
func (c *cut) choose(v int32, weight *[3]float64, r *stats.Stream) float64 {
	total := weight[0] + weight[1] + weight[2]
	switch x := r.Float64() * total; {
	case x < weight[2]:
		c.state[v] = 2
	case x < weight[2]+weight[1]:
		c.state[v] = 1
	default:
		c.state[v] = 0
	}
	c.decided = append(c.decided, v)
	return total
}

// drawVariable draws the state of v given those of the later variables, and
// returns the sum of the weights that it chose among.
func (c *cut) drawVariable(e *Elimination, v int32, r *stats.Stream) float64 {
	variable := &e.variables[v]
	weight := variable.prior
	c.inputs = append(c.inputs[:0], make([]row, len(variable.bucket))...)
	for i, f := range variable.bucket {
		c.multiply(e, f, &c.inputs[i], &weight)
	}
	total := c.choose(v, &weight, r)
	for i := range c.inputs {
		if input := &c.inputs[i]; !e.factors[input.factor].isCertain(input.index + int32(c.state[v])) {
			c.pending = append(c.pending, selected{input.factor, input.values[c.state[v]]})
		}
	}
	return total
}

// multiply finds the row of factor i at the states of its later variables, and
// multiplies the weights by it. A transient factor's is worked out again.
func (c *cut) multiply(e *Elimination, i int32, found *row, weight *[3]float64) {
	f, index := &e.factors[i], 0
	for j := len(f.scope) - 1; j > 0; j-- {
		index = index*e.variables[f.scope[j]].states + c.state[f.scope[j]]
	}
	states := e.variables[f.scope[0]].states
	index *= states
	found.factor, found.index = i, int32(index)
	c.work += 8 + 2*len(f.scope)
	for x := range states {
		switch {
		case !f.transient:
			found.values[x] = f.table[index+x].value()
		case f.isCertain(int32(index + x)):
			found.values[x] = 1
		case int32(index+x) == f.exit:
			found.values[x] = 0
		default:
			c.state[f.scope[0]] = x
			own, input := e.variables[i].prior, row{}
			for _, j := range e.variables[i].bucket {
				c.multiply(e, j, &input, &own)
			}
			found.values[x] = e.variables[i].sum(own)
		}
		weight[x] *= found.values[x]
	}
}

// drawLeaf is drawVariable for a leaf, which is on the sink's side only when a
// link to that side works.
func (c *cut) drawLeaf(e *Elimination, v int32, r *stats.Stream) float64 {
	variable, q := &e.variables[v], e.network.chance
	// arcs holds each link with the side that it leads to. That some link to the
	// sink's side works is summed term by term, so that it loses no digits.
	allFail, someWorks := [2]float64{1, 1}, 0.0
	c.arcs, c.work = c.arcs[:0], c.work+12*len(variable.bucket)
	for _, i := range variable.bucket {
		link := i - int32(len(e.variables))
		if side := c.state[e.ends[link][0]^e.ends[link][1]^v]; side != nodeDown && !c.groupFailed(e, link) {
			l := e.links[link]
			if side == sinkSide {
				someWorks += allFail[side] * (1 - q(l))
			}
			allFail[side] *= q(l)
			c.arcs = append(c.arcs, graph.Arc{Link: l, Head: int32(side)})
		}
	}
	weight := variable.prior
	weight[sourceSide] *= allFail[sinkSide]
	weight[sinkSide] *= allFail[sourceSide] * someWorks
	total := c.choose(v, &weight, r)
	if c.state[v] == nodeDown {
		return total
	}
	// The first link that works is drawn by inversion. Those after it are free.
	left, before := 0.0, 1.0
	if c.state[v] == sinkSide {
		left = r.Float64() * someWorks * (1 - 1e-15)
	}
	for _, a := range c.arcs {
		switch l := a.Link; {
		case int(a.Head) != c.state[v]:
			c.failed = append(c.failed, l)
		case left > 0:
			if left, before = left-before*(1-q(l)), before*q(l); left > 0 {
				c.failed = append(c.failed, l)
			} else {
				c.working = append(c.working, l)
			}
		}
	}
	return total
}

// groupFailed reports whether a group has taken down a link of the subnetwork.
func (c *cut) groupFailed(e *Elimination, link int32) bool {
	if e.network.groups == nil {
		return false
	}
	for _, v := range e.factors[len(e.variables)+int(link)].scope {
		if ends := e.ends[link]; v != ends[0] && v != ends[1] && c.state[v] == groupFailed {
			return true
		}
	}
	return false
}

// complete gives a state to the variables that were not drawn: a group works,
// and a node is on the side of all that surrounds it.
func (c *cut) complete(e *Elimination) {
	c.isDecided = append(c.isDecided[:0], make([]bool, len(e.variables))...)
	for _, v := range c.decided {
		c.isDecided[v] = true
	}
	for v := len(e.variables) - 1; v >= 0; v-- {
		switch {
		case c.isDecided[v] || len(e.factors[v].scope) == 0 && e.factors[v].exit != none:
		case e.network.isGroup(e.variables[v].element):
			c.state[v] = 0
		default:
			c.state[v] = c.surrounding(e, &e.factors[v])
		}
	}
}

// surrounding returns the side of the nodes in a factor whose entry is certain.
func (c *cut) surrounding(e *Elimination, f *factor) int {
	for _, w := range f.scope {
		if !e.network.isGroup(e.variables[w].element) {
			return c.state[w]
		}
	}
	if f.touches[sinkSide] > 0 {
		return sinkSide
	}
	return sourceSide
}
