package cutsum

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// workPerEntry is about what an entry of a table takes to compute.
const workPerEntry = 6

// ordering searches for an order of elimination with small tables. It works on
// the graph that joins two variables when they share a factor.
type ordering struct {
	*meter
	random *stats.Stream
	// elements, states and initial are the variables and their neighbours.
	elements []int32
	states   []float64
	initial  [][]int32
	// Elements below links are midpoints, which it has only if that is set.
	links     int32
	midpoints bool
	// touching lists the variables next to the source and to the sink.
	touching [2][]int32
	// linkEntries is the size of the links' own tables.
	linkEntries float64

	// widest is the most entries for one table.
	widest float64

	// The attempt at hand, which is given up once its entries pass limit.
	neighbours     [][]int32
	eliminated     []bool
	order          []int32
	entries, limit float64

	key   []float64
	queue graph.Heap
	// marked is stamp for the variables of the set at hand.
	marked []int
	stamp  int
}

// limits are the most entries for all the tables of a subnetwork, and for one.
type limits struct{ all, one float64 }

// findOrder orders a subnetwork of a term. Midpoints are the last resort, since
// one between two nodes that are down doubles the count of that failure.
func (w *workspace) findOrder(term int, s *Subnetwork, most limits, r *stats.Stream) {
	s.Entries = math.Inf(1)
	o := w.newOrdering(term, s.Links, false, r)
	if o.search(s, most); s.Order == nil && slices.Contains(o.states, 3) {
		w.newOrdering(term, s.Links, true, r).search(s, most)
	}
}

// search tries minimum fill, which suits networks like trees, and sweeps, which
// suit long ones, for as long as that is cheap beside the tables.
func (o *ordering) search(s *Subnetwork, most limits) {
	const mostAttempts, attemptsInVain, share = 24, 6, 6
	o.widest = most.one
	for way, start := 0, o.work; way < mostAttempts && o.err == nil; way++ {
		if float64(share*(o.work-start)) > workPerEntry*s.Entries || way == attemptsInVain && s.Order == nil {
			break
		}
		if o.attempt(way, min(most.all, s.Entries)) {
			s.Order, s.Entries = o.result(), o.entries
		}
	}
}

// attempt tries the given one of its ways, and reports whether that gave an order
// within the limit.
func (o *ordering) attempt(way int, limit float64) bool {
	if o.reset(limit); o.abandoned() {
		return false
	}
	if o.midpoints {
		o.eliminateBetweenMidpoints(3 + way%3)
	}
	if way%5 == 0 {
		o.minimumFill(math.MaxInt)
	} else {
		o.minimumFill(3 + way%2)
		o.sweep(way / 2 % 2)
	}
	return len(o.order) == len(o.elements) && !o.abandoned()
}

// eliminateBetweenMidpoints takes out the nodes with three states and up to so
// many neighbours, which leaves their links' midpoints with two.
func (o *ordering) eliminateBetweenMidpoints(mostNeighbours int) {
	for v := range int32(len(o.elements)) {
		if o.states[v] == 3 && len(o.neighbours[v]) <= mostNeighbours && !o.abandoned() {
			o.eliminate(v)
		}
	}
}

// result returns the elements in order. A midpoint that goes before all its
// neighbours is of no use, and is left out.
func (o *ordering) result() (order []int32) {
	o.mark(nil)
	for _, v := range o.order {
		if o.elements[v] >= o.links || slices.ContainsFunc(o.initial[v], func(w int32) bool { return o.marked[w] == o.stamp }) {
			order = append(order, o.elements[v])
		}
		o.marked[v] = o.stamp
	}
	return order
}

// newOrdering builds the graph of a term's links, if need be with a midpoint on
// each that joins a node that can fail to another variable.
func (w *workspace) newOrdering(term int, links []int32, midpoints bool, r *stats.Stream) *ordering {
	o := &ordering{meter: &w.meter, random: r, midpoints: midpoints, links: int32(w.Links())}
	var scope []int32
	for _, l := range links {
		// A link in so many groups is past any limit, and its clique is dear.
		if len(w.groups.Of(l)) > 30 {
			o.linkEntries = math.Inf(1)
			break
		}
		scope = w.appendVariables(scope[:0], term, l)
		if midpoints && len(scope) == 2+len(w.groups.Of(l)) && w.Q[scope[0]]+w.Q[scope[1]] > 0 {
			w.addFactor(o, []int32{l, scope[1]})
			scope[1] = l
		}
		w.addFactor(o, scope)
		for _, end := range [2]int32{w.From[l], w.To[l]} {
			if end == w.Source(term) {
				o.touching[sourceSide] = append(o.touching[sourceSide], scope...)
			} else if w.InSink(term, end) {
				o.touching[sinkSide] = append(o.touching[sinkSide], scope...)
			}
		}
	}
	for v, element := range o.elements {
		w.place[element] = none
		slices.Sort(o.initial[v])
		o.initial[v] = slices.Compact(o.initial[v])
	}
	count := len(o.elements)
	o.neighbours, o.eliminated, o.key, o.marked = make([][]int32, count), make([]bool, count), make([]float64, count), make([]int, count)
	return o
}

// addFactor joins the elements of a scope to each other, and replaces them by
// their variables.
func (w *workspace) addFactor(o *ordering, scope []int32) {
	size := 1.0
	for i, element := range scope {
		if w.place[element] == none {
			states, _ := w.prior(element)
			w.place[element] = int32(len(o.elements))
			o.elements, o.states, o.initial = append(o.elements, element), append(o.states, float64(states)), append(o.initial, nil)
		}
		scope[i] = w.place[element]
		size *= o.states[scope[i]]
	}
	for i, v := range scope {
		o.initial[v] = append(append(o.initial[v], scope[:i]...), scope[i+1:]...)
	}
	o.linkEntries += size
	w.spend(100 + 20*len(scope)*len(scope))
}

func (o *ordering) reset(limit float64) {
	for v, initial := range o.initial {
		o.neighbours[v] = append(o.neighbours[v][:0], initial...)
	}
	clear(o.eliminated)
	o.order, o.entries, o.limit = o.order[:0], o.linkEntries, limit
	o.spend(200 + 40*len(o.initial))
}

func (o *ordering) abandoned() bool { return o.entries >= o.limit || o.err != nil }

// size returns the size of the table that eliminating v would make, or +Inf if
// that is too wide.
func (o *ordering) size(v int32) float64 {
	size := 1.0
	for _, w := range o.neighbours[v] {
		if size *= o.states[w]; size > o.widest {
			return math.Inf(1)
		}
	}
	return size
}

func (o *ordering) mark(variables []int32) {
	o.stamp++
	for _, v := range variables {
		o.marked[v] = o.stamp
	}
}

// eliminate takes v out, and joins its neighbours to each other.
func (o *ordering) eliminate(v int32) {
	o.order, o.eliminated[v] = append(o.order, v), true
	if o.entries += o.size(v); o.abandoned() {
		return
	}
	around := o.neighbours[v]
	for _, a := range around {
		list := o.neighbours[a]
		list[slices.Index(list, v)] = list[len(list)-1]
		list = list[:len(list)-1]
		o.mark(list)
		for _, b := range around {
			if b != a && o.marked[b] != o.stamp {
				list = append(list, b)
			}
		}
		o.neighbours[a] = list
		o.spend(20 + 2*len(list) + len(around))
	}
}

// minimumFill keeps eliminating the variable that joins the fewest new pairs,
// among those with at most the given number of neighbours.
func (o *ordering) minimumFill(mostNeighbours int) {
	o.queue = o.queue[:0]
	for v := range int32(len(o.elements)) {
		o.enqueue(v, mostNeighbours)
	}
	for len(o.queue) > 0 && !o.abandoned() {
		if key, v := o.queue.Pop(); key == o.key[v] && !o.eliminated[v] {
			o.eliminate(v)
			for _, w := range o.neighbours[v] {
				o.enqueue(w, mostNeighbours)
			}
		}
	}
}

func (o *ordering) enqueue(v int32, mostNeighbours int) {
	around := o.neighbours[v]
	if o.key[v] = math.Inf(1); len(around) > mostNeighbours || o.size(v) > o.limit {
		return
	}
	o.mark(around)
	missing, looked := len(around)*(len(around)-1), 0
	for _, a := range around {
		for _, b := range o.neighbours[a] {
			if o.marked[b] == o.stamp {
				missing--
			}
		}
		looked += len(o.neighbours[a])
	}
	o.key[v] = float64(missing+len(around)) + o.random.Float64()
	o.queue.Push(o.key[v], v)
	o.spend(90 + 2*looked)
}

// sweep eliminates the rest as one growing region, from the far end of the
// network towards the given side. Each step takes the variable of the frontier
// that widens it least, and favours those that the front has passed.
func (o *ordering) sweep(towards int) {
	lag := []float64{0.01, 0.3, 1}[o.random.Below(3)]
	_, reached := o.distances(o.touching[towards])
	starts := o.touching[1-towards]
	if len(reached) > 0 && o.random.Below(3) > 0 {
		starts = reached[len(reached)-1:]
	}
	distance, reached := o.distances(starts)
	var frontier []int32
	for next := 0; len(o.order) < len(o.elements) && !o.abandoned(); {
		for len(frontier) == 0 {
			if !o.eliminated[reached[next]] {
				frontier = reached[next : next+1]
			}
			next++
		}
		best, least := frontier[0], math.Inf(1)
		for _, v := range frontier {
			if key := float64(len(o.neighbours[v])) + lag*distance[v]; key < least {
				best, least = v, key
			}
		}
		o.eliminate(best)
		frontier = o.neighbours[best]
	}
}

// distances searches the initial graph breadth first from the starts, and then
// from any variable that they do not reach. It returns every variable.
func (o *ordering) distances(starts []int32) (distance []float64, reached []int32) {
	distance = make([]float64, len(o.elements))
	o.mark(nil)
	visit := func(v int32, d float64) {
		if o.marked[v] != o.stamp {
			o.marked[v], distance[v], reached = o.stamp, d, append(reached, v)
		}
	}
	for _, v := range starts {
		visit(v, 0)
	}
	for i, other := 0, int32(0); i < len(o.elements); i++ {
		for ; i == len(reached); other++ {
			visit(other, 0)
		}
		for _, w := range o.initial[reached[i]] {
			visit(w, distance[reached[i]]+1)
		}
	}
	o.spend(40 * len(o.elements))
	return distance, reached
}
