package order

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// ordering is a whole order of the nodes, or has none if the search failed.
type ordering struct {
	nodes []int32
	// cost is the work expected of the sweep.
	cost float64
	// excess is by how many nodes its frontier is too wide.
	excess int
}

// frontierVertex is a vertex that is in, and has a neighbour that is not.
type frontierVertex struct {
	vertex int32
	// left counts its neighbours that are not in, and xor is the exclusive or of
	// their numbers: the neighbour itself, when one is left.
	left, xor int32
	// skip counts the neighbours at the head of its list that are in.
	skip int32
}

// prefix is the beginning of an order.
type prefix struct {
	move
	frontier []frontierVertex
	in       bitset
	// last is its last entry in search.history.
	last int32
	// children counts the moves that are yet to extend it.
	children int32
}

// move is a prefix with one more node.
type move struct {
	score, cost float64
	// hash identifies the set of nodes that are in.
	hash         uint64
	parent, node int32
	// width and peak are the frontier's now and at its widest; cut counts the
	// links that leave it, but for those of hubs.
	width, peak, cut int32
}

type bitset []uint64

func (b bitset) has(v int32) bool { return b[v>>6]>>(v&63)&1 != 0 }
func (b bitset) add(v int32)      { b[v>>6] |= 1 << (v & 63) }

// scanLimit is how many of a node's neighbours are looked at for a move, so that a
// hub on the frontier does not make the search quadratic.
const scanLimit = 32

type search struct {
	shape
	ctx    context.Context
	err    error
	limits Limits
	// widest is the greatest width that may fit the limits.
	widest       int32
	work, polled int64

	beam, next []prefix
	moves      []move
	// size is the number of prefixes to keep, and threshold the score to beat.
	size      int
	threshold float64
	history   []struct{ node, before int32 }
	// seen is visit for the nodes already tried on the prefix at hand.
	seen  []int64
	visit int64
	// freed is the width that leaves the frontier when a node comes in.
	freed []int32
	// kept is a hash table of the sets of nodes that moves lead to.
	kept []uint64
}

func newSearch(ctx context.Context, m *graph.Model, canFail []bool, limits Limits) *search {
	s := &search{
		shape: newShape(m, canFail), ctx: ctx, limits: limits, work: 1000 + 25*int64(len(m.Q)),
		seen: make([]int64, m.Nodes), freed: make([]int32, m.Nodes),
	}
	// One place is for the node that is coming in.
	for s.widest < int32(limits.Nodes-1)*nodeWidth+nodeWidth-1 && states(s.widest+1)/tolerance <= float64(limits.States) {
		s.widest++
	}
	return s
}

// run searches for an order that begins with the given nodes, with a beam of the
// given size, through frontiers that are at most slack nodes too wide.
func (s *search) run(start []int32, size, slack int) ordering {
	s.size, s.history = size, s.history[:0]
	s.beam = append(s.beam[:0], prefix{in: make(bitset, len(s.width)/64+1), last: -1})
	for placed := range s.byDistance {
		s.moves, s.threshold = s.moves[:0], math.Inf(1)
		if placed < len(start) {
			s.moves = append(s.moves, s.try(0, start[placed]))
		} else {
			for i := range s.beam {
				s.propose(int32(i), s.widest+int32(slack)*nodeWidth)
			}
			s.prune()
		}
		if s.work-s.polled > 500_000 {
			s.polled, s.err = s.work, s.ctx.Err()
		}
		if len(s.moves) == 0 || s.err != nil || s.work > s.limits.Work {
			return ordering{cost: math.Inf(1)}
		}
		s.advance()
	}
	best := &s.beam[0]
	r := ordering{nodes: make([]int32, len(s.byDistance)), cost: best.cost * workPerState, excess: int(best.peak-s.widest+nodeWidth-1) / nodeWidth}
	for i, at := len(r.nodes)-1, best.last; i >= 0; i, at = i-1, s.history[at].before {
		r.nodes[i] = s.history[at].node
	}
	return r
}

// propose adds the moves from one prefix. A move that does not widen the
// frontier cannot hurt later, so where there is one the best is the only move.
func (s *search) propose(parent, widest int32) {
	p := &s.beam[parent]
	for _, o := range p.frontier {
		if o.left == 1 {
			s.freed[o.xor] += s.width[o.vertex]
		}
	}
	s.visit++
	first, free := len(s.moves), move{score: math.Inf(1)}
	for i := range p.frontier {
		o := &p.frontier[i]
		adjacent := s.adjacent(o.vertex)
		for p.in.has(adjacent[o.skip]) {
			o.skip++
		}
		for _, v := range adjacent[o.skip:min(len(adjacent), int(o.skip)+scanLimit)] {
			if s.work += 3; p.in.has(v) || s.seen[v] == s.visit {
				continue
			}
			s.seen[v] = s.visit
			switch m := s.try(parent, v); {
			case m.width <= p.width && m.score < free.score:
				free = m
			case m.width <= widest && m.score < s.threshold:
				s.moves = append(s.moves, m)
			}
		}
	}
	if !math.IsInf(free.score, 1) {
		s.moves = append(s.moves[:first], free)
	}
	for _, o := range p.frontier {
		if o.left == 1 {
			s.freed[o.xor] = 0
		}
	}
	if len(s.moves) > 3*s.size {
		s.prune()
	}
}

// try works out what bringing v in does to a prefix.
func (s *search) try(parent, v int32) move {
	p, adjacent := &s.beam[parent], s.adjacent(v)
	m := move{parent: parent, node: v, width: p.width - s.freed[v], hash: p.hash + nodeHash(v)}
	back, cut := int32(0), p.cut
	for _, w := range adjacent[:min(len(adjacent), scanLimit)] {
		change := int32(1)
		if p.in.has(w) {
			back, change = back+1, -1
		}
		if max(len(adjacent), len(s.adjacent(w))) <= scanLimit {
			cut += change
		}
	}
	if int(back) < len(adjacent) {
		m.width += s.width[v]
	}
	for _, g := range s.groups.Of(v) {
		if !p.in.has(g) {
			m.width += groupWidth
		}
	}
	m.peak, m.cut = max(p.peak, m.width), cut
	m.cost = p.cost + float64(max(back, 1))*states(max(m.width, p.width))
	// The frontier will have to be carried for a while, the longer the more
	// links leave it.
	m.score = m.cost + states(m.width)*float64(8+m.cut)
	s.work += int64(20 + 2*min(len(adjacent), scanLimit) + 2*len(s.groups.Of(v)))
	return m
}

func nodeHash(v int32) uint64 {
	x := uint64(v+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xbf58476d1ce4e5b9
	return x ^ x>>29
}

// prune keeps the best moves, one for each set of nodes.
func (s *search) prune() {
	byScore := func(a, b move) int { return cmp.Compare(a.score, b.score) }
	if s.size == 1 && len(s.moves) > 0 {
		s.moves = append(s.moves[:0], slices.MinFunc(s.moves, byScore))
		return
	}
	s.work += 80 * int64(len(s.moves))
	slices.SortFunc(s.moves, byScore)
	s.kept = append(s.kept[:0], make([]uint64, 4*s.size)...)
	best, mask := s.moves[:0], uint64(len(s.kept)-1)
	for _, m := range s.moves {
		at := m.hash & mask
		for s.kept[at] != 0 && s.kept[at] != m.hash {
			at = (at + 1) & mask
		}
		if s.kept[at] != 0 {
			continue
		}
		s.kept[at] = m.hash
		if best = append(best, m); len(best) == s.size {
			s.threshold = m.score
			break
		}
	}
	s.moves = best
}

// advance makes the moves, which become the new beam.
func (s *search) advance() {
	for _, m := range s.moves {
		s.beam[m.parent].children++
	}
	s.next = slices.Grow(s.next[:0], len(s.moves))[:len(s.moves)]
	for i, m := range s.moves {
		p, child := &s.beam[m.parent], &s.next[i]
		if p.children--; p.children == 0 {
			child.in, p.in = p.in, child.in
		} else {
			child.in = append(child.in[:0], p.in...)
			s.work += int64(len(p.in) / 2)
		}
		child.move, child.last = m, int32(len(s.history))
		s.history = append(s.history, struct{ node, before int32 }{m.node, p.last})
		s.enter(child, p.frontier, m.node)
	}
	s.beam, s.next = s.next, s.beam
}

// enter gives p the frontier that follows from another when v comes in.
func (s *search) enter(p *prefix, frontier []frontierVertex, v int32) {
	p.in.add(v)
	p.frontier = p.frontier[:0]
	adjacent, groups := s.adjacent(v), s.groups.Of(v)
	for _, o := range frontier {
		if slices.Contains(adjacent, o.vertex) || slices.Contains(groups, o.vertex) {
			o.left, o.xor = o.left-1, o.xor^v
		}
		if o.left > 0 {
			p.frontier = append(p.frontier, o)
		}
	}
	s.work += int64(80 + len(frontier)*(6+len(adjacent)+len(groups)))
	s.open(p, v)
	for _, g := range groups {
		if !p.in.has(g) {
			p.in.add(g)
			s.open(p, g)
		}
	}
	// A move cannot see that all the neighbours of a hub are in, so its width
	// may be too large.
	p.width = 0
	for _, o := range p.frontier {
		p.width += s.width[o.vertex]
	}
}

func (s *search) open(p *prefix, vertex int32) {
	o := frontierVertex{vertex: vertex}
	for _, w := range s.adjacent(vertex) {
		if !p.in.has(w) {
			o.left, o.xor = o.left+1, o.xor^w
		}
	}
	if o.left > 0 {
		p.frontier = append(p.frontier, o)
	}
}
