package cutsum

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// earSearch finds ears: paths outside a subnetwork between two of its nodes.
type earSearch struct {
	*workspace
	// links is the subnetwork and the ears so far, and use tells them apart.
	links []int32
	use   []linkUse
	// most is the number of links at which it takes no more ears.
	most int
	// degree counts the links at each node.
	degree []int32
	// length is what each link costs an ear, and typical half the median of that.
	length  []float64
	typical float64

	dijkstra *graph.Dijkstra
	sources  []int32
	// origin is the first node of the path to each node that has been visited.
	origin []int32
	// arrivals are the last links of ears, with the nodes that they come from, and
	// queue holds their indexes by the ears' lengths. Many may lead to one hub.
	arrivals []graph.Arc
	queue    graph.Heap
}

type linkUse uint8

const (
	unused linkUse = iota
	inSubnetwork
	inEar
)

// enough is the probability that all the ears across a cut fail, below which it
// needs no more of them for now.
const enough = 0.1

func newEarSearch(w *workspace) earSearch {
	s := earSearch{
		workspace: w, use: make([]linkUse, w.Links()), length: make([]float64, w.Links()),
		degree: make([]int32, w.Nodes), origin: make([]int32, w.Nodes), dijkstra: graph.NewDijkstra(w.Arcs),
	}
	for l := range int32(w.Links()) {
		q := (s.risk(l, w.From[l]) + s.risk(l, w.To[l])) / 2
		s.length[l] = q / (1 + 1e-9 - q)
	}
	if w.Links() > 0 {
		// A share of the median keeps ears short where many links are all but perfect.
		s.typical = slices.Sorted(slices.Values(s.length))[w.Links()/2] / 2
	}
	for l := range s.length {
		s.length[l] += s.typical
	}
	return s
}

// risk returns the probability that link l, or node v at its end, is down.
func (s *earSearch) risk(l, v int32) float64 {
	q := reduce.Either(s.Q[l], s.Q[s.NodeElement(v)])
	for _, g := range s.groups.Of(l) {
		q = reduce.Either(q, s.Q[g])
	}
	return q
}

// begin readies the search for the cuts of an elimination, and for about
// room more links.
func (s *earSearch) begin(e *Elimination, room int) {
	s.most = e.own + room
	s.links = make([]int32, 0, s.most)
	for _, l := range e.links[:e.own] {
		s.take(l, inSubnetwork)
	}
	for v := range e.variables {
		s.place[e.variables[v].element] = int32(v)
	}
}

// end returns the links with their ears.
func (s *earSearch) end(e *Elimination) []int32 {
	for _, l := range s.links {
		s.use[l], s.degree[s.From[l]], s.degree[s.To[l]] = unused, 0, 0
	}
	for v := range e.variables {
		s.place[e.variables[v].element] = none
	}
	s.spend(20 * len(s.links))
	return s.links
}

func (s *earSearch) take(l int32, use linkUse) {
	s.links, s.use[l] = append(s.links, l), use
	s.degree[s.From[l]]++
	s.degree[s.To[l]]++
}

// side returns the state of node v in a cut, or none if it is outside.
func (s *earSearch) side(e *Elimination, c *cut, v int32) int {
	switch variable := s.place[s.NodeElement(v)]; {
	case variable != none:
		return c.state[variable]
	case s.InSink(e.term, v):
		return sinkSide
	case v == s.Source(e.term):
		return sourceSide
	}
	return none
}

// attachment is the cost of an ear between a and b. Ears that gather at the
// terminals and at a few hubs keep the subnetwork narrow, so ties all go one way.
func (s *earSearch) attachment(a, b int32) float64 {
	if s.place[s.NodeElement(a)] == none || s.place[s.NodeElement(b)] == none {
		return 0
	}
	degree := func(v int32) float64 { return float64(s.degree[v]) + 1/float64(2+v) }
	return s.typical / (1 + max(degree(a), degree(b)))
}

// cross takes the most reliable ears across a cut, by Dijkstra's search from
// its smaller side, and returns about the probability that they all fail.
func (s *earSearch) cross(e *Elimination, c *cut) (allFail float64) {
	from := s.start(e, c)
	extend := func(v int32, a graph.Arc) float64 { return s.extend(e, c, from, v, a) }
	// A bound above 1 is made of cuts in many places at once, which all need ears.
	target, longest := enough/max(1, e.Bound()), math.Inf(1)
	allFail = 1
	// takeUpTo takes the ears of at most a length, and reports whether more are wanted.
	takeUpTo := func(length float64) bool {
		for len(s.queue) > 0 && s.queue[0].Key <= min(length, longest) && allFail > target && len(s.links) < s.most {
			own, i := s.queue.Pop()
			before := len(s.links)
			if allFail *= s.takeEar(s.arrivals[i]); len(s.links) > before {
				longest = min(longest, 2*own)
			}
		}
		return length <= longest && allFail > target && len(s.links) < s.most && s.err == nil
	}
	for v := range s.dijkstra.Search(s.sources, extend) {
		if !takeUpTo(s.dijkstra.Distance[v]) {
			return allFail
		}
		if s.origin[v] = v; s.dijkstra.Via[v] != none {
			s.origin[v] = s.origin[s.Across(s.dijkstra.Via[v], v)]
		}
		s.spend(50 + 12*len(s.Arcs.At(v)))
	}
	takeUpTo(math.Inf(1))
	return allFail
}

// extend returns the length of the path to v followed by an arc. A path ends, as
// an arrival, where it meets the side that it did not come from.
func (s *earSearch) extend(e *Elimination, c *cut, from int, v int32, a graph.Arc) float64 {
	if s.use[a.Link] == inSubnetwork || s.isDown(c, a) {
		return math.Inf(1)
	}
	// A link that has been taken, or that ends at a terminal, adds no width.
	length := s.length[a.Link]
	if s.use[a.Link] == inEar || int(min(s.Rank[v], s.Rank[a.Head])) <= e.term+1 {
		length /= 4
	}
	switch length += s.dijkstra.Distance[v]; s.side(e, c, a.Head) {
	case none:
		return length
	case 1 - from:
		s.queue.Push(length+s.attachment(s.origin[v], a.Head), int32(len(s.arrivals)))
		s.arrivals = append(s.arrivals, graph.Arc{Link: a.Link, Head: v})
	}
	return math.Inf(1)
}

// start lists the nodes of the smaller side, and returns that side.
func (s *earSearch) start(e *Elimination, c *cut) (side int) {
	s.queue, s.arrivals = s.queue[:0], s.arrivals[:0]
	count := [3]int{sourceSide: 1, sinkSide: e.term + 1}
	for _, state := range c.state[:len(e.variables)] {
		count[state]++
	}
	side, terminals := sourceSide, s.Terminals[e.term+1:e.term+2]
	if count[sinkSide] < count[sourceSide] {
		side, terminals = sinkSide, s.Terminals[:e.term+1]
	}
	s.sources = append(s.sources[:0], terminals...)
	for i, state := range c.state[:len(e.variables)] {
		element := e.variables[i].element
		if v := element - s.NodeElement(0); state == side && s.isNode(element) && int(s.degree[v]) < len(s.Arcs.At(v)) {
			s.sources = append(s.sources, v)
		}
	}
	s.spend(4*len(e.variables) + 20*len(s.sources))
	return side
}

// isDown reports whether an arc is of no use, given the groups that fail in a cut.
func (s *earSearch) isDown(c *cut, a graph.Arc) bool {
	for _, g := range s.groups.Of(a.Link) {
		if s.Q[g] == 1 || s.place[g] != none && c.state[s.place[g]] == groupFailed {
			return true
		}
	}
	return s.Q[a.Link] == 1 || s.Q[s.NodeElement(a.Head)] == 1
}

// takeEar follows an arrival back, and returns the probability that its ear fails.
func (s *earSearch) takeEar(last graph.Arc) (fails float64) {
	via := s.dijkstra.Via
	for l, v := last.Link, last.Head; l != none; l, v = via[v], s.Across(max(0, via[v]), v) {
		if fails = reduce.Either(fails, s.risk(l, v)); s.use[l] == unused {
			s.take(l, inEar)
		}
		s.spend(20)
	}
	return fails
}
