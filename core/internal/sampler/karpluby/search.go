package karpluby

import (
	"context"
	"hash/maphash"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/transport"
	"github.com/netrel/netrel/core/internal/sampler/splitting"
	"github.com/netrel/netrel/core/internal/stats"
)

// The shares of the unreliability that steer the search.
const (
	// negligible is the least for which a cut is worth a place in the queue.
	negligible = 1e-8
	// enough is what the queue may still hold when the search ends.
	enough = 1e-4
	// tolerable is what may be known to be missing from a list that is used.
	tolerable = 3e-3
)

// side is the nodes of a cut or, with others set, the nodes outside it.
type side struct {
	nodes  []int32
	others bool
}

type candidate struct {
	side
	*event
}

// search lists the most probable cuts, best first. It starts from each node
// alone, and from the cuts of failures that splitting draws, and goes from a cut
// to those that differ in one node or one given component. A cut that those
// listed already cover is dropped.
type search struct {
	*union
	ctx context.Context
	r   *stats.Stream
	// limit is the work at which the search gives up.
	limit int64
	// listed is a rough probability of the union so far, and queued the sum of the
	// probabilities in the queue.
	listed, queued float64

	candidates []candidate
	queue      graph.Heap
	seen       map[uint64]bool
	hash       maphash.Hash

	// outside is the cut that holds every node.
	outside  cut
	inList   []bool
	table    []float64
	nextPoll int64
	err      error
}

// cutList is what a search found, and the share of failures that it seems to lack.
type cutList struct {
	events  []*event
	missing float64
	work    int64
}

// findCuts searches until three populations in a row hold no failure that the
// list lacks, or the effort is spent.
func findCuts(ctx context.Context, m *graph.Model, p *transport.Problem, r *stats.Stream, effort int64) (cutList, error) {
	const populationSize, cleanDraws = 64, 3
	s := &search{union: newUnion(m, p), ctx: ctx, r: r, seen: map[uint64]bool{}}
	s.limit, s.inList = s.Work()+effort, make([]bool, s.flow.Nodes)
	for v := range int32(s.flow.Nodes) {
		for _, a := range s.flow.FromOutside(v) {
			s.enter(&s.outside, a, 1)
		}
	}
	s.offerSingleNodes()
	s.drain()
	population, missing := splitting.NewPopulation(m, populationSize), 1.0
	// A first population that adds to the list leaves the list untested.
	for draws, clean := 0, 0; clean < cleanDraws && (s.goesOn() || draws < 2 && missing > 0); draws++ {
		before := population.Work()
		failures, _, err := population.Draw(ctx, r)
		if err != nil {
			return cutList{work: s.Work()}, err
		}
		if clean, missing = clean+1, s.learn(failures); missing > 0 {
			clean = 0
		}
		s.work += population.Work() - before
	}
	return cutList{s.events, missing + s.queued/s.listed, s.Work()}, s.err
}

func (s *search) goesOn() bool {
	if work := s.Work(); work >= s.nextPoll && s.err == nil {
		s.nextPoll, s.err = work+500_000, s.ctx.Err()
	}
	return s.err == nil && s.Work() < s.limit
}

// learn lists cuts for the failures in which no event holds, and returns their share.
func (s *search) learn(failures [][]int32) (share float64) {
	var missed [][]int32
	for _, elements := range failures {
		s.failed = s.failed[:0]
		for _, e := range elements {
			if c, ok := slices.BinarySearch(s.flow.Element, e); ok {
				s.failed = append(s.failed, int32(c))
			}
		}
		if !s.isListed() {
			missed = append(missed, slices.Clone(s.failed))
		}
	}
	for _, failed := range missed {
		if s.failed = append(s.failed[:0], failed...); s.isListed() {
			continue
		}
		var found side
		s.flow.Fails(failed, func(nodes []int32) { found = s.smallerSide(nodes) })
		if e, _ := newEvent(s.flow.Problem, s.cutOf(found, failed), s.strikes); s.weigh(e) > 0 {
			s.accept(candidate{found, e}, 1)
			s.drain()
		}
	}
	return float64(len(missed)) / float64(len(failures))
}

func (s *search) smallerSide(nodes []int32) side {
	if 2*len(nodes) <= s.flow.Nodes {
		return side{nodes: slices.Clone(nodes)}
	}
	others := slices.Repeat([]bool{true}, s.flow.Nodes)
	for _, v := range nodes {
		others[v] = false
	}
	return side{graph.Marked(others), true}
}

func (s *search) offerSingleNodes() {
	s.offer(side{others: true}, nil)
	for v := int32(0); int(v) < s.flow.Nodes && s.goesOn(); v++ {
		amounts := s.flow.FromOutside(v)
		if slices.ContainsFunc(amounts, func(a int32) bool { return s.flow.Amounts[a].Best > 0 }) {
			s.offer(side{[]int32{v}, true}, nil)
		}
		if len(amounts) > 0 {
			s.offer(side{nodes: []int32{v}}, nil)
		}
	}
}

// drain takes cuts from the queue until little is left in it.
func (s *search) drain() {
	for len(s.queue) > 0 && s.queued > enough*s.listed && s.goesOn() {
		_, i := s.queue.Pop()
		c := s.candidates[i]
		s.candidates[i], s.queued = candidate{}, max(s.queued-c.probability, 0)
		// So many draws that a cut which is dropped adds under a part in a thousand.
		draws := 4 + int(3000*min(1, c.probability/s.listed))
		for n := 1; n <= draws && s.goesOn(); n++ {
			if s.draw(s.r, c.event, nil); !s.isListed() {
				s.accept(c, 1/float64(n))
				break
			}
		}
	}
	if len(s.queue) == 0 {
		s.queued = 0
	}
}

// accept lists a cut, of which about that share is new, and offers its neighbours.
func (s *search) accept(c candidate, share float64) {
	s.add(c.event)
	s.listed += share * c.probability
	var border []int32
	s.eachBorderLink(c.side, func(_, listed, other int32) { border = append(border, listed, other) })
	slices.Sort(border)
	for _, v := range slices.Compact(border) {
		if !s.goesOn() {
			break
		}
		moved := slices.DeleteFunc(slices.Clone(c.nodes), func(w int32) bool { return w == v })
		if len(moved) == len(c.nodes) {
			moved = append(moved, v)
		}
		s.offer(side{moved, c.others}, c.Given)
	}
	s.offer(c.side, c.Given)
	for i := range c.Given {
		s.offer(c.side, slices.Delete(slices.Clone(c.Given), i, i+1))
	}
}

// offer queues a cut, by itself and with each further component given.
func (s *search) offer(nodes side, given []int32) {
	c := s.cutOf(nodes, given)
	shared := s.push(nodes, c)
	for _, more := range shared {
		if !slices.Contains(given, more) && s.flow.Q[more] > negligible*s.listed && s.goesOn() {
			c.Given = append(slices.Clone(given), more)
			s.push(nodes, c)
		}
	}
}

func (s *search) push(nodes side, c cut) (shared []int32) {
	e, shared := newEvent(s.flow.Problem, c, s.strikes)
	s.work += int64(500 + 150*len(c.Amounts))
	if e != nil && s.isNew(e) && s.weigh(e) > negligible*s.listed {
		s.queue.Push(-e.probability, int32(len(s.candidates)))
		s.candidates, s.queued = append(s.candidates, candidate{nodes, e}), s.queued+e.probability
	}
	return shared
}

// isNew reports whether it sees e for the first time.
func (s *search) isNew(e *event) bool {
	s.hash.Reset()
	maphash.WriteComparable(&s.hash, [2]int64{e.Fixed, int64(len(e.Given))})
	for _, x := range slices.Concat(e.Given, e.Amounts) {
		maphash.WriteComparable(&s.hash, x)
	}
	seen := s.seen[s.hash.Sum64()]
	s.seen[s.hash.Sum64()] = true
	return !seen
}

// weigh sets the probability of e and returns it, without keeping its table.
func (s *search) weigh(e *event) float64 {
	s.table = slices.Grow(s.table[:0], e.cells())[:e.cells()]
	s.work += e.tabulate(s.flow.Q, s.table)
	return e.probability
}

// eachBorderLink visits the links that have just one end in the list of a side.
func (s *search) eachBorderLink(nodes side, visit func(a, listed, other int32)) {
	for _, v := range nodes.nodes {
		s.inList[v] = true
	}
	for _, v := range nodes.nodes {
		s.flow.Outward(v, func(a, head int32, _ int64) {
			if !s.inList[head] {
				visit(a, v, head)
			}
		})
	}
	for _, v := range nodes.nodes {
		s.inList[v] = false
	}
}

func (s *search) cutOf(nodes side, given []int32) cut {
	c, sign := cut{Given: given}, int64(1)
	if nodes.others {
		c.Amounts, c.Fixed, sign = slices.Clone(s.outside.Amounts), s.outside.Fixed, -1
	}
	for _, v := range nodes.nodes {
		for _, a := range s.flow.FromOutside(v) {
			s.enter(&c, a, sign)
		}
	}
	s.eachBorderLink(nodes, func(a, listed, _ int32) {
		if link := s.flow.Amounts[a]; link.TwoWay || (link.To == listed) != nodes.others {
			s.enter(&c, a, 1)
		}
	})
	slices.Sort(c.Amounts)
	return c
}

// enter adds an amount to a cut, or with a sign of −1 takes it out.
func (s *search) enter(c *cut, a int32, sign int64) {
	switch {
	case s.flow.OnAmount.Size(a) == 0:
		c.Fixed = min(c.Fixed+sign*s.flow.Amounts[a].Best, saturated)
	case sign > 0:
		c.Amounts = append(c.Amounts, a)
	default:
		c.Amounts = slices.DeleteFunc(c.Amounts, func(b int32) bool { return b == a })
	}
}
