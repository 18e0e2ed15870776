package cutsum

import (
	"context"
	"math"
	"slices"
)

// entry is a number ≥ 0 with the exponent of a float64 and 21 bits of its
// mantissa. It is rounded up, so a bound stays one.
type entry uint32

func roundUp(x float64) entry { return entry((math.Float64bits(x) + 1<<31 - 1) >> 31) }

func (e entry) value() float64 { return math.Float64frombits(uint64(e) << 31) }

// factor is a table over the states of some variables. An entry is at least the
// probability that the factor's links can be given sides that agree with those
// states, so that all the links across have failed.
type factor struct {
	// scope lists the variables in the order of elimination. The first is the
	// lowest digit of an index.
	scope []int32
	size  int
	// table is nil for a transient factor, except while it is needed to fill
	// that of its first variable.
	table     []entry
	transient bool
	// touches counts its links to the source and to the sink, and uniform holds
	// the indexes at which all its nodes are on the one side and on the other.
	touches, uniform [2]int32
	// exit is an index or none, and exitValue the entry that was there: see [root].
	exit      int32
	exitValue float64
}

// isCertain reports whether, at an index, the nodes and any terminal that the
// links touch are all on one side. No link need fail then, so the entry is 1.
func (f *factor) isCertain(index int32) bool {
	return index == f.uniform[sourceSide] && f.touches[sinkSide] == 0 || index == f.uniform[sinkSide] && f.touches[sourceSide] == 0
}

// variable is a node or a group. Its bucket holds the factors of which it is the
// first variable, and eliminating it makes of them the factor of its own number.
type variable struct {
	element int32
	states  int
	prior   [3]float64
	bucket  []int32
	// leaf is set for a node whose bucket holds only links. Its links to the one
	// side and to the other fail independently, so the union of its two sides is
	// known, and takes the place of their sum.
	leaf bool
}

// sum combines the weights of a variable's states.
func (v *variable) sum(weight [3]float64) float64 {
	if v.leaf {
		weight[1] *= max(0, 1-weight[0]/v.prior[0])
	}
	return weight[0] + weight[1] + weight[2]
}

// Elimination holds the tables of one term on one subnetwork. Once they are
// filled it is read-only.
type Elimination struct {
	network *Network
	term    int
	// links has the subnetwork's own, which number so many, and then the perfect
	// element for the second half of each that has a midpoint.
	links []int32
	own   int

	variables []variable
	// factors has one for each variable, and then one for each link.
	factors []factor
	roots   []root
	// ends are the variables at the ends of each link. The source and the sink
	// are numbered after the last.
	ends [][2]int32
	// incident lists the links of each node, those to later variables first.
	incident [][]int32

	// entries holds the tables that are kept, which had room for so many.
	entries []entry
	room    int
}

// Bound returns the sum over all cuts, which can exceed 1.
func (e *Elimination) Bound() float64 {
	product := 1.0
	for i := range e.roots {
		product *= e.roots[i].sum(e)
	}
	if math.IsNaN(product) {
		return math.Inf(1)
	}
	return product
}

// workspace is the scratch memory of eliminations.
type workspace struct {
	*Network
	meter
	// place is the variable of each element in the subnetwork at hand, or none.
	place []int32
	// spare holds the tables of transient factors that have been used up.
	spare [][]entry
	product
}

func newWorkspace(ctx context.Context, n *Network) *workspace {
	return &workspace{Network: n, meter: meter{ctx: ctx}, place: slices.Repeat([]int32{none}, len(n.Q)+1)}
}

// eliminate makes e the elimination of s, and reuses the memory of its tables.
// It keeps about as many entries as it has room for.
func (w *workspace) eliminate(e *Elimination, term int, s Subnetwork, room int) {
	*e = Elimination{
		network: w.Network, term: term, links: slices.Clip(s.Links), own: len(s.Links), entries: e.entries, room: room,
		variables: make([]variable, len(s.Order)),
	}
	for v, element := range s.Order {
		if w.place[element] = int32(v); int(element) < w.Links() {
			element = w.perfect()
			e.links = append(e.links, element)
		}
		e.variables[v].element = element
		e.variables[v].states, e.variables[v].prior = w.prior(element)
	}
	e.factors, e.ends = make([]factor, len(s.Order)+len(e.links)), make([][2]int32, len(e.links))
	w.placeLinks(e)
	for _, element := range s.Order {
		w.place[element] = none
	}
	e.fillBuckets()
	e.measure()
	e.findExits()
	e.allocate(room)
	w.spend(500 + 150*len(e.factors))
	for i := range e.links {
		e.fillLink(i)
	}
	for v := 0; v < len(s.Order) && w.err == nil; v++ {
		w.acquire(&e.factors[v])
		w.sumOut(e, v)
		for _, input := range e.variables[v].bucket {
			w.release(&e.factors[input])
		}
	}
	e.sumExits()
	w.spare = nil
}

// placeLinks gives the links their ends and scopes.
func (w *workspace) placeLinks(e *Elimination) {
	scopes, half, count := make([]int32, 0, 2*len(e.links)), e.own, int32(len(e.variables))
	add := func(i int, ends [2]int32, groups []int32) {
		f, start := &e.factors[len(e.variables)+i], len(scopes)
		for _, v := range ends {
			if v < count {
				scopes = append(scopes, v)
			} else {
				f.touches[v-count]++
			}
		}
		for _, g := range groups {
			scopes = append(scopes, w.place[g])
		}
		e.ends[i], f.scope = ends, scopes[start:]
		slices.Sort(f.scope)
		e.assign(len(e.variables) + i)
	}
	for i, l := range e.links[:e.own] {
		var ends [2]int32
		for j, v := range [2]int32{w.From[l], w.To[l]} {
			if ends[j] = w.place[w.NodeElement(v)]; w.InSink(e.term, v) {
				ends[j] = count + sinkSide
			} else if v == w.Source(e.term) {
				ends[j] = count + sourceSide
			}
		}
		if midpoint := w.place[l]; midpoint != none {
			add(half, [2]int32{midpoint, ends[1]}, nil)
			half, ends[1] = half+1, midpoint
		}
		add(i, ends, w.groups.Of(l))
	}
}

// assign puts a factor in the bucket of its first variable.
func (e *Elimination) assign(f int) {
	if scope := e.factors[f].scope; len(scope) > 0 {
		e.variables[scope[0]].bucket = append(e.variables[scope[0]].bucket, int32(f))
	} else {
		e.roots = append(e.roots, root{factor: int32(f)})
	}
}

// fillBuckets finds the scope of each variable's factor.
func (e *Elimination) fillBuckets() {
	var scope []int32
	for v := range e.variables {
		f := &e.factors[v]
		scope = scope[:0]
		variable := &e.variables[v]
		variable.leaf = !e.network.isGroup(variable.element) && variable.prior[0] > 0
		for _, i := range variable.bucket {
			input := &e.factors[i]
			variable.leaf = variable.leaf && int(i) >= len(e.variables)
			scope = append(scope, input.scope[1:]...)
			f.touches = [2]int32{f.touches[0] + input.touches[0], f.touches[1] + input.touches[1]}
		}
		slices.Sort(scope)
		f.scope = slices.Clone(slices.Compact(scope))
		e.assign(v)
	}
}

// measure finds the size of each factor, and its entry for the sink's side.
func (e *Elimination) measure() {
	for i := range e.factors {
		f := &e.factors[i]
		f.size, f.exit = 1, none
		for _, v := range f.scope {
			if !e.network.isGroup(e.variables[v].element) {
				f.uniform[sinkSide] += int32(f.size)
			}
			f.size *= e.variables[v].states
		}
	}
}

// fillLink fills the table of link i of the subnetwork: q where its ends are on
// opposite sides and none of its groups has failed, and 1 elsewhere.
func (e *Elimination) fillLink(i int) {
	f, one := &e.factors[len(e.variables)+i], roundUp(1)
	for j := range f.table {
		f.table[j] = one
	}
	for side := range int32(2) {
		index, possible := 0, true
		for j, end := range e.ends[i] {
			state := side ^ int32(j)
			if terminal := end - int32(len(e.variables)); terminal >= 0 {
				possible = possible && terminal == state
			} else {
				index += int(state) * e.stride(f, end)
			}
		}
		if possible {
			f.table[index] = roundUp(e.network.chance(e.links[i]))
		}
	}
}

// stride returns what the state of variable v counts for in an index of f.
func (e *Elimination) stride(f *factor, v int32) int {
	stride := 1
	for _, w := range f.scope {
		if w == v {
			return stride
		}
		stride *= e.variables[w].states
	}
	return 0
}

func (e *Elimination) listIncident() {
	if e.incident != nil {
		return
	}
	e.incident = make([][]int32, len(e.variables)+2)
	for i, ends := range e.ends {
		first := min(ends[0], ends[1])
		e.incident[first] = append(e.incident[first], int32(i))
	}
	for i, ends := range e.ends {
		last := max(ends[0], ends[1])
		e.incident[last] = append(e.incident[last], int32(i))
	}
}
