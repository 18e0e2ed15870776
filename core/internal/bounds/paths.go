package bounds

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// packing bounds from above the probability that source and sink are apart,
// by the probability that each of a set of paths between them is broken. The
// paths share no link and no node that can fail. They are found greedily, one
// from each link of the source.
type packing struct {
	sides
	// heuristic is an estimate of the cost from each node to the sink, or nil.
	heuristic []float64

	paths []path
	// taken is the number of the last packing that used each link or node, and
	// seen that of the last round of searches that reached each node.
	taken, seen      []int32
	packings, rounds int32
	via              []int32
	cost             []float64
	queue            graph.Heap
	// groups lists the undecided groups of one path after another. sharers
	// counts the paths that each group is on, the last of which is lastPath − 1.
	groups, sharers, lastPath []int32
}

type path struct {
	// first and last are the neighbours at its ends.
	first, last int32
	// enter and leave are the q of its end links, and middle that of the rest.
	enter, middle, leave float64
	// groupsEnd is where its groups end in packing.groups.
	groupsEnd int
}

func newPacking(p *part) packing {
	return packing{
		sides: newSides(p), taken: make([]int32, len(p.Q)), sharers: make([]int32, len(p.Q)), lastPath: make([]int32, len(p.Q)),
		seen: make([]int32, p.Nodes), via: make([]int32, p.Nodes), cost: make([]float64, p.Nodes),
	}
}

func (p *packing) usable(member int32) bool { return p.taken[member] != p.packings && p.q[member] < 1 }

// unusedLink returns the best unused link of a neighbour, or none.
func (p *packing) unusedLink(of side, v int32) int32 {
	best, b := int32(none), &p.boundary[of]
	for l := b.first[v]; l != none; l = b.next[l] {
		if p.usable(l) && (best == none || p.q[l] < p.q[best]) {
			best = l
		}
	}
	return best
}

// take gives a link or node to the path being built, and returns its q.
func (p *packing) take(member int32) float64 {
	if p.q[member] > 0 {
		p.taken[member] = p.packings
	}
	for _, g := range p.groupsOf(member) {
		if path := int32(len(p.paths) + 1); p.q[g] > 0 && p.lastPath[g] != path {
			p.groups, p.lastPath[g] = append(p.groups, g), path
			p.sharers[g]++
		}
	}
	return p.q[member]
}

// takeLink is take for a link, which serves one path even if it cannot fail.
func (p *packing) takeLink(l int32) float64 {
	p.taken[l] = p.packings
	return p.take(l)
}

// pack finds the paths: the direct links first, then those through one node,
// then the rest.
func (p *packing) pack() {
	for _, g := range p.groups {
		p.sharers[g], p.lastPath[g] = 0, 0
	}
	p.packings++
	p.paths, p.groups = p.paths[:0], p.groups[:0]
	from := &p.boundary[source]
	for _, v := range from.neighbours {
		if p.side[v] == sink {
			for l := from.first[v]; l != none; l = from.next[l] {
				if p.q[l] < 1 {
					q := p.takeLink(l)
					p.paths = append(p.paths, path{first: none, last: none, enter: q, groupsEnd: len(p.groups)})
				}
			}
		}
		for p.canStart(v) && p.unusedLink(sink, v) != none {
			p.addShortPath(v)
		}
	}
	p.spend(150 + 22*from.volume)
	p.addLongPaths()
}

// addLongPaths searches from each link that the source has left. A search that
// fails would cover the whole network, so there are none once the sink has no
// link left, and they are cut short when others have shown what one should take.
func (p *packing) addLongPaths() {
	const (
		shortSearch  = 30_000
		mostFailures = 2
	)
	limit, failures, wanted := int64(unlimited), 0, p.roomAtSink()
	if len(p.paths) > 0 {
		limit = shortSearch
	}
	// What a search has seen in vain, the next need not: only success ends a round.
	p.rounds++
	for _, v := range p.boundary[source].neighbours {
		for wanted > 0 && failures < mostFailures && p.canStart(v) {
			start := p.work
			last := p.search(v, start+limit)
			if last == none {
				if len(p.paths) > 0 && p.work-start > limit/4 {
					failures++
				}
				break
			}
			if len(p.paths) == 0 {
				limit = shortSearch
			}
			limit, wanted = max(limit, 4*(p.work-start)), wanted-1
			p.addPath(v, last)
			p.rounds++
		}
	}
}

// roomAtSink returns no less than the number of paths that the sink has room for.
func (p *packing) roomAtSink() (count int) {
	b := &p.boundary[sink]
	if !p.sinkIsSmall() {
		return b.volume
	}
	for _, v := range b.neighbours {
		if node := p.NodeElement(v); p.side[v] == free && p.usable(node) {
			for l := b.first[v]; l != none; l = b.next[l] {
				if p.usable(l) {
					if count++; p.q[node] > 0 {
						break
					}
				}
			}
		}
	}
	p.spend(4 * b.volume)
	return count
}

func (p *packing) canStart(v int32) bool {
	return p.side[v] == free && p.usable(p.NodeElement(v)) && p.unusedLink(source, v) != none
}

// addPath takes the path that the last search found.
func (p *packing) addPath(first, last int32) {
	found := path{first: first, last: last, enter: p.takeLink(p.unusedLink(source, first)), leave: p.takeLink(p.unusedLink(sink, last))}
	found.middle = p.take(p.NodeElement(first))
	for v := last; v != first; v = p.Across(p.via[v], v) {
		found.middle = reduce.Either(found.middle, reduce.Either(p.take(p.NodeElement(v)), p.takeLink(p.via[v])))
	}
	found.groupsEnd = len(p.groups)
	p.paths = append(p.paths, found)
}

// addShortPath takes the path through a neighbour of both sides. Further pairs of
// links do more to back it up than they would as paths of their own.
func (p *packing) addShortPath(v int32) {
	p.addPath(v, v)
	path := &p.paths[len(p.paths)-1]
	in, out := p.boundary[source].first[v], p.boundary[sink].first[v]
	for {
		if in, out = p.backup(source, in), p.backup(sink, out); in == none || out == none {
			return
		}
		path.enter *= p.takeLink(in)
		path.leave *= p.takeLink(out)
	}
}

// backup returns the first link of a neighbour, from l on, that is unused and that
// no group can take down, or none.
func (p *packing) backup(of side, l int32) int32 {
	for l != none && (!p.usable(l) || p.undecided(l) != none) {
		l = p.boundary[of].next[l]
	}
	return l
}

// risk is what a link or node adds to the probability that a path breaks.
func (p *packing) risk(member int32) float64 {
	risk := p.q[member]
	for _, g := range p.groupsOf(member) {
		if p.sharers[g] > 0 {
			risk += math.Sqrt(p.q[g])
		}
		risk += p.q[g]
	}
	return risk
}

// search looks for a reliable way from a neighbour of the source to one of the sink,
// by A*, and returns that neighbour or none.
func (p *packing) search(start int32, deadline int64) int32 {
	// Overrating the heuristic makes the search follow one of many equal paths.
	const inflation = 1.5
	p.queue = append(p.queue[:0], graph.Entry{Item: start})
	p.seen[start], p.cost[start] = p.rounds, 0
	for len(p.queue) > 0 && p.work < deadline {
		_, v := p.queue.Pop()
		if p.unusedLink(sink, v) != none {
			return v
		}
		arcs := p.arcs.At(v)
		for _, a := range arcs {
			w, node := a.Head, p.NodeElement(a.Head)
			if p.seen[w] == p.rounds || p.side[w] != free || !p.usable(a.Link) || !p.usable(node) {
				continue
			}
			if p.q[node] > 0 && p.unusedLink(source, w) != none {
				continue // it will start a path of its own
			}
			p.seen[w], p.via[w], p.cost[w] = p.rounds, a.Link, p.cost[v]+p.risk(a.Link)+p.risk(node)
			key := p.cost[w]
			if p.heuristic != nil {
				key += inflation * p.heuristic[w]
			}
			p.queue.Push(key, w)
		}
		p.spend(50 + 15*len(arcs))
	}
	return none
}

// takeBackups takes the unused links of a neighbour, which back up the path there, and
// returns the probability that they all fail.
func (p *packing) takeBackups(of side, v int32) float64 {
	all := 1.0
	for l := p.backup(of, p.boundary[of].first[v]); l != none; l = p.backup(of, l) {
		all *= p.takeLink(l)
		p.work += 8
	}
	return all
}

// allBroken bounds the probability that every path is broken. It also returns
// the group that loosens the bound most, if shared groups are most of it.
//
// A group on k paths fails only when all of k independent copies, each with
// q^(1/k), do. A copy for each path makes the paths independent, and no safer.
func (p *packing) allBroken() (all float64, worstGroup int32) {
	all, worstGroup = 1, none
	unshared, worst, start := 1.0, 0.0, 0
	for _, path := range p.paths {
		if path.first != none {
			path.enter *= p.takeBackups(source, path.first)
			path.leave *= p.takeBackups(sink, path.last)
		}
		own, shared := reduce.Either(path.middle, reduce.Either(path.enter, path.leave)), 0.0
		for _, g := range p.groups[start:path.groupsEnd] {
			if p.sharers[g] == 1 {
				own = reduce.Either(own, p.q[g])
				continue
			}
			q := share(p.q[g], int(p.sharers[g]))
			if shared = reduce.Either(shared, q); q > worst {
				worst, worstGroup = q, g
			}
		}
		start = path.groupsEnd
		all, unshared = all*reduce.Either(own, shared), unshared*own
	}
	p.spend(20*len(p.paths) + 40*len(p.groups))
	if all <= 4*unshared {
		worstGroup = none
	}
	return all, worstGroup
}

// share returns the q of each of k copies that all fail with probability q.
func share(q float64, k int) float64 { return math.Pow(q, 1/float64(k)) }
