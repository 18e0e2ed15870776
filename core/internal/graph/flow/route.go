package flow

import (
	"math"
	"slices"
)

// router sends flow along augmenting paths. It searches from both ends, so a
// detour costs its neighbourhood, and a search that fails costs about twice
// the smaller side of the cut that stopped it.
type router struct {
	residual
	visits []visit
	queues [2][]int32
	// stamp marks the vertices seen from the start of the current search, and
	// stamp+1 those seen from its end.
	stamp int32
	path  []int32
	// undoLog holds the flows to put back after tentative changes.
	undoLog   []change
	tentative bool
	work      int64
}

type visit struct {
	stamp int32
	// via is the arc that found the vertex, in the direction of the path.
	via int32
}

type change struct {
	edgeFlow int32
	flow     int64
}

// route sends up to limit of commodity k from one vertex to another, and
// returns how much went. When dry, the last path is measured but left unused.
func (r *router) route(k, from, to int32, limit int64, dry bool) (sent int64) {
	if from == to {
		return limit
	}
	for sent < limit {
		more := r.search(k, from, to, limit-sent, dry)
		if more == 0 {
			break
		}
		sent += more
	}
	return sent
}

// augment sends up to limit along r.path.
func (r *router) augment(k int32, limit int64, dry bool) int64 {
	amount := limit
	for _, x := range r.path {
		amount = min(amount, r.arcs[x].capacity-r.flow(x, k))
	}
	r.work += int64(20 + 10*len(r.path))
	if amount == 0 || dry && amount == limit {
		return amount
	}
	for _, x := range r.path {
		i := r.flowIndex(x, k)
		s := &r.edgeFlows[i]
		if r.tentative {
			r.undoLog = append(r.undoLog, change{i, s.flow})
		}
		s.flow += amount * int64(1-x&1*2)
	}
	return amount
}

func (r *router) rollBack() {
	for _, change := range slices.Backward(r.undoLog) {
		r.edgeFlows[change.edgeFlow].flow = change.flow
	}
	r.undoLog, r.tentative = r.undoLog[:0], false
}

func (r *router) newStamp() int32 {
	if r.stamp > math.MaxInt32-4 {
		clear(r.visits)
		r.stamp = 0
	}
	r.stamp += 2
	return r.stamp
}

// searchSide is one side of a search.
type searchSide struct {
	next, end int
	// cost counts the arcs it will have read after its next vertex.
	cost int32
	// sink is the sink it has reached, or none.
	sink int32
}

// search sends up to limit of commodity k, and returns 0 only if no path has
// room. The sinks of k, the vertices of lower rank, count as one vertex: a side
// that reaches one stops and waits for the other.
//
// In a wide cut the next path tends to lie beside the last. So the search goes
// on with the trees it has, for as long as a path costs less than the first did.
func (r *router) search(k, from, to int32, limit int64, dry bool) (sent int64) {
	sinks := k
	if k == 1 {
		// A single sink is an ordinary vertex, and can be searched from.
		sinks = 0
	}
	arcs, vertices, visits, stamp := r.arcs, r.vertices, r.visits, r.newStamp()
	var sides [2]searchSide
	for side, v := range [2]int32{from, to} {
		visits[v] = visit{stamp + int32(side), none}
		r.queues[side][0] = v
		sides[side] = searchSide{end: 1, cost: vertices[v].degree, sink: none}
		if vertices[v].rank < sinks {
			sides[side].sink, sides[side].cost = v, math.MaxInt32
		}
	}
	if sides[0].sink != none && sides[1].sink != none {
		return limit
	}
	began, firstCost, deadline := r.work, int64(0), int64(math.MaxInt64)
	for r.work < deadline {
		side := int32(0)
		if sides[1].cost < sides[0].cost {
			side = 1
		}
		f, queue, mine := &sides[side], r.queues[side], stamp+side
		v := queue[f.next]
		f.next++
		r.work += 10
		for x := vertices[v].first; x != none && f.sink == none; x = arcs[x].next {
			r.work += 5
			w, along := arcs[x].head, x^side
			seen := visits[w].stamp
			if seen == mine || arcs[along].capacity <= r.flow(along, k) {
				continue
			}
			if seen != mine^1 {
				if vertices[w].rank >= sinks {
					visits[w], queue[f.end] = visit{mine, along}, w
					f.end++
					continue
				}
				if sides[side^1].sink == none {
					visits[w], f.sink, f.cost = visit{mine, along}, w, math.MaxInt32
					continue
				}
				w = sides[side^1].sink
			}
			if sent == 0 {
				firstCost = r.work - began
			}
			r.path = append(r.path[:0], along)
			r.retrace(v, side)
			r.retrace(w, side^1)
			amount := r.augment(k, limit-sent, dry)
			if sent += amount; sent == limit || r.work > deadline && amount == 0 {
				return sent
			}
			if amount > 0 {
				deadline = r.work + firstCost
			}
		}
		if f.sink == none {
			if f.next == f.end {
				break
			}
			f.cost += vertices[queue[f.next]].degree
		}
	}
	return sent
}

// retrace adds to the path the arcs that led one side to v.
func (r *router) retrace(v, side int32) {
	for x := r.visits[v].via; x != none; x = r.visits[v].via {
		r.path = append(r.path, x)
		v = r.arcs[x^side^1].head
	}
}
