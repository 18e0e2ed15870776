package cutsum

import (
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// configuration says which elements have failed. One that has not been set is
// drawn when it is first asked about, so a sample pays only for what it meets.
type configuration struct {
	q      []float64
	random *stats.Stream
	// status is twice the number of the sample that decided each element, plus 1
	// if it failed.
	status []uint64
	sample uint64
}

func (c *configuration) reset(r *stats.Stream) { c.random, c.sample = r, c.sample+2 }

func (c *configuration) set(element int32, failed bool) {
	if c.status[element] = c.sample; failed {
		c.status[element]++
	}
}

func (c *configuration) failed(element int32) bool {
	if c.status[element] < c.sample {
		c.draw(element)
	}
	return c.status[element]&1 == 1
}

func (c *configuration) draw(element int32) {
	c.set(element, c.q[element] > 0 && c.random.Float64() < c.q[element])
}

// guidedTerms is the most terms that get a guide and a search from the sink.
// With more, the next terminal is near and the sink all but never isolated.
const guidedTerms = 32

// search finds out whether terminals are apart in a configuration.
type search struct {
	*Network
	*configuration
	// origin gives each element of the network in the configuration, or none for
	// one that works. It is nil if they are numbered alike.
	origin []int32
	// guides has the number of links from each node to the sink of a term.
	guides [][]int32

	// reached is visit plus the side from which a node was reached.
	reached []uint64
	visit   uint64
	front   graph.Heap
	back    []int32
	work    int

	forcing bool
	// forced lists the links that were made to fail, and ratio is the likelihood
	// ratio of that.
	forced []int32
	ratio  float64
}

func newSearch(n *Network, c *configuration, origin []int32) *search {
	s := &search{Network: n, configuration: c, origin: origin, reached: make([]uint64, n.Nodes)}
	for term := 0; term < n.Terms() && n.Terms() <= guidedTerms; term++ {
		distance, _ := n.Arcs.Distances(n.Terminals[:term+1]...)
		s.guides = append(s.guides, distance)
	}
	return s
}

func (s *search) works(element int32) bool {
	if s.origin != nil {
		if element = s.origin[element]; element == none {
			return true
		}
	}
	return !s.failed(element)
}

// linkWorks reports whether neither a link nor any of its groups has failed.
func (s *search) linkWorks(l int32) bool {
	for _, g := range s.groups.Of(l) {
		if !s.works(g) {
			return false
		}
	}
	return s.works(l)
}

// failedTerms counts the terms that fail, of which one may be known to, or else
// none. That is one less than the number of pieces that hold a terminal.
func (s *search) failedTerms(known int) (count int) {
	if s.guides == nil {
		return s.pieces() - 1
	}
	for term := range s.Terms() {
		if term == known || s.apart(term, false) {
			count++
		}
	}
	return count
}

// pieces counts those that hold a terminal, by searching all of each.
func (s *search) pieces() (count int) {
	s.visit += 2
	for _, t := range s.Terminals {
		if s.reached[t] == s.visit {
			continue
		}
		count, s.reached[t], s.back = count+1, s.visit, append(s.back[:0], t)
		for i := 0; i < len(s.back); i++ {
			arcs := s.Arcs.At(s.back[i])
			for _, a := range arcs {
				if s.reached[a.Head] != s.visit && s.works(s.NodeElement(a.Head)) && s.linkWorks(a.Link) {
					s.reached[a.Head], s.back = s.visit, append(s.back, a.Head)
				}
			}
			s.work += 30 + 2*len(arcs)
		}
	}
	return count
}

// apart reports whether a term's source is apart from its sink. It searches
// greedily from the source, and more slowly from the sink, in case that is the
// side that is cut off. If forcing is set, a link between the two searches is
// made to fail, and the likelihood ratio records that.
func (s *search) apart(term int, forcing bool) bool {
	const sinkEvery = 4
	s.forcing = forcing
	s.visit += 2
	s.reached[s.Source(term)] = s.visit + sourceSide
	s.front, s.back = append(s.front[:0], graph.Entry{Item: s.Source(term)}), s.back[:0]
	if term < guidedTerms {
		for _, t := range s.Terminals[:term+1] {
			s.back, s.reached[t] = append(s.back, t), s.visit+sinkSide
		}
	}
	for step, next := 0, 0; len(s.front) > 0; step++ {
		if _, v := s.front.Pop(); s.expand(term, v, sourceSide, step) {
			return false
		}
		if step%sinkEvery != 0 || len(s.back) == 0 {
			continue
		}
		if next == len(s.back) {
			break
		}
		if s.expand(term, s.back[next], sinkSide, step) {
			return false
		}
		next++
	}
	return true
}

// expand follows the links of v, and reports whether one reaches the other side.
func (s *search) expand(term int, v int32, side uint64, step int) (joined bool) {
	s.work += 25
	for _, a := range s.Arcs.At(v) {
		mark := s.reached[a.Head]
		if s.work += 8; mark == s.visit+side {
			continue
		}
		across := mark >= s.visit || s.InSink(term, a.Head)
		if across && s.forcing {
			s.force(a.Link)
		}
		if !s.linkWorks(a.Link) || !s.works(s.NodeElement(a.Head)) {
			continue
		}
		if across {
			return true
		}
		s.reached[a.Head] = s.visit + side
		s.work += 15
		switch {
		case side == sinkSide:
			s.back = append(s.back, a.Head)
		case s.guides != nil:
			s.front.Push(float64(s.guides[term][a.Head]), a.Head)
		default:
			s.front.Push(float64(step), a.Head)
		}
	}
	return false
}

// leastRatio is the likelihood ratio below which a sample is not worth finishing
// but by Russian roulette.
const leastRatio = 0.02

// force makes a link fail that must for the sample to count, unless it has been
// decided or a group may take it down.
func (s *search) force(l int32) {
	if s.status[l] >= s.sample || len(s.groups.Of(l)) > 0 {
		return
	}
	ratio := s.ratio * s.q[l]
	fails := ratio >= leastRatio || s.random.Float64()*leastRatio < ratio
	if s.set(l, fails); fails {
		s.forced, s.ratio = append(s.forced, l), max(ratio, leastRatio)
	}
}
