package cutsum

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// root is a factor with no variable left, which stands for one connected part
// of a subnetwork without its source and sink.
//
// Once the links eliminated so far hold all of the part's links to one terminal,
// an entry whose variables are all on the other side is a failure whatever the
// remaining links do. Such an entry is an exit: it is added to the root's sum and
// then set to 0, so that the pieces beyond it are neither counted nor drawn.
type root struct {
	factor int32
	// side is the one that the exits cut off.
	side int
	// exits lists their variables in order, and sums the running total of their
	// entries. Both are empty if the root's own entry is its sum.
	exits []int32
	sums  []float64
}

func (r *root) sum(e *Elimination) float64 {
	if len(r.exits) == 0 {
		return e.factors[r.factor].table[0].value()
	}
	return r.sums[len(r.sums)-1]
}

// findExits gives each root the exits of the side that has more. There are none
// with groups, whose states would tie an entry to the links beyond it.
func (e *Elimination) findExits() {
	if slices.ContainsFunc(e.variables, func(v variable) bool { return e.network.isGroup(v.element) }) {
		return
	}
	alone := slices.Repeat([]float64{1}, len(e.variables)+2)
	for i, ends := range e.ends {
		for j, v := range ends {
			q := e.network.chance(e.links[i])
			if other := int(ends[1-j]); other < len(e.variables) {
				q += e.variables[other].prior[nodeDown]
			}
			alone[v] *= min(q, 1)
		}
	}
	for i := range e.roots {
		r := &e.roots[i]
		for side := range 2 {
			if chain := e.holdingAll(r.factor, side); len(chain) > max(1, len(r.exits)) {
				r.side, r.exits = side, chain
			}
		}
		if !e.worthExits(r.exits, alone) {
			r.exits = nil
		}
		for _, v := range r.exits {
			e.factors[v].exit = e.factors[v].uniform[1-r.side]
		}
	}
}

// worthExits weighs what exits save, the nodes beyond them that are cut off
// alone, against what they count twice: failures with a node of the scope down.
func (e *Elimination) worthExits(chain []int32, alone []float64) bool {
	saved, twice := 0.0, 0.0
	for _, v := range chain {
		saved += alone[v] / 2
		for _, w := range e.factors[v].scope {
			twice += e.variables[w].prior[nodeDown] / float64(len(chain))
		}
	}
	return twice <= saved
}

// holdingAll returns, in order, the variables whose factors hold all the links
// that factor f has to a side. It returns none if f does not touch both sides.
func (e *Elimination) holdingAll(f int32, side int) (chain []int32) {
	all := e.factors[f].touches
	for min(all[0], all[1]) > 0 && int(f) < len(e.variables) {
		chain = append(chain, f)
		bucket := e.variables[f].bucket
		i := slices.IndexFunc(bucket, func(input int32) bool { return e.factors[input].touches[side] == all[side] })
		if i < 0 {
			break
		}
		f = bucket[i]
	}
	slices.Reverse(chain)
	return chain
}

// sumExits adds up the exits of each root, once the tables are filled.
func (e *Elimination) sumExits() {
	for i := range e.roots {
		r, sum := &e.roots[i], 0.0
		for _, v := range r.exits {
			sum += e.factors[v].exitValue
			r.sums = append(r.sums, sum)
		}
	}
}

// exit is one that a cut has taken, other than the first of its root.
type exit struct {
	variable int32
	side     int
}

// start chooses the entry of a root from which a draw begins.
func (c *cut) start(e *Elimination, r *root, random *stats.Stream) {
	if len(r.exits) == 0 {
		if !e.factors[r.factor].isCertain(0) {
			c.pending = append(c.pending, selected{r.factor, r.sum(e)})
		}
		return
	}
	i, _ := slices.BinarySearch(r.sums, random.Float64()*r.sum(e))
	v := r.exits[min(i, len(r.exits)-1)]
	c.state[r.factor] = 1 - r.side
	for _, beyond := range e.factors[v].scope {
		c.state[beyond] = 1 - r.side
	}
	if c.pending = append(c.pending, selected{v, e.factors[v].exitValue}); i > 0 {
		c.exits = append(c.exits, exit{v, r.side})
	}
}

// isFirst reports whether an exit is the first that a sample's configuration
// allows, which it is if working links join its variable to the side cut off.
// The search goes back through the order of elimination.
func (s *Sampler) isFirst(e *Elimination, taken exit) bool {
	terminal := int32(len(e.variables) + taken.side)
	s.searches++
	s.reached[taken.variable], s.earliest = s.searches, append(s.earliest[:0], graph.Entry{Item: taken.variable})
	for len(s.earliest) > 0 {
		_, at := s.earliest.Pop()
		for _, link := range e.incident[at] {
			other := e.ends[link][0] ^ e.ends[link][1] ^ at
			s.search.work += 15
			if other > taken.variable && other != terminal || s.reached[other] == s.searches || !s.search.linkWorks(e.links[link]) {
				continue
			}
			if other == terminal {
				return true
			}
			if s.reached[other] = s.searches; s.search.works(e.variables[other].element) {
				s.earliest.Push(float64(other), other)
			}
		}
		s.search.work += 40
	}
	return false
}
