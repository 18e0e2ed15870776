package reducing

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

const (
	none = -1
	// noRank is the rank of a node that holds no terminal.
	noRank = math.MaxInt32
)

// flows holds independent flows on a minor, each only where it has run, and
// moves them along shortest augmenting paths.
type flows struct {
	g        *graph.Minor
	capacity []int64
	// rank is the lowest among a node's terminals.
	rank []int32
	// first starts each link's list of flows.
	first     []int32
	linkFlows []linkFlow
	// flowLog has at most one entry for a flow between two marks, the last of
	// which is at floor. An entry for every change would be quadratic in a long
	// network, where each step moves flow from end to end.
	flowLog []flowChange
	floor   int32

	// The last search: what it looked for, and the nodes that it reached.
	query  query
	queue  []int32
	visits []visit
	stamp  int64
	work   int64
}

// linkFlow is the flow of one commodity along the even arc of one link.
type linkFlow struct {
	flow                  int64
	commodity, link, next int32
	// logged is the place of its last entry in the log, or none.
	logged int32
}

// flowChange is what a flow was before it changed.
type flowChange struct {
	flow          int64
	index, logged int32
}

// query asks for a path with room for a commodity, from a node to another or
// to any of rank below sinks. If backwards is 1, the flow is to run towards from.
type query struct{ commodity, from, to, sinks, backwards int32 }

type visit struct {
	stamp int64
	// via is the arc that led to the node.
	via int32
}

func newFlows(g *graph.Minor, m *graph.Model) flows {
	return flows{
		g: g, capacity: make([]int64, m.Links()), rank: slices.Repeat([]int32{noRank}, m.Nodes),
		first: slices.Repeat([]int32{none}, m.Links()), visits: make([]visit, m.Nodes),
	}
}

// direction is +1 for the even arc of a link and −1 for the other.
func direction(arc int32) int64 { return int64(1 - arc&1*2) }

// residual returns how much more of commodity k the arc can carry.
func (f *flows) residual(arc, k int32) int64 {
	for i := f.first[arc>>1]; i != none; i = f.linkFlows[i].next {
		if f.linkFlows[i].commodity == k {
			return f.capacity[arc>>1] - f.linkFlows[i].flow*direction(arc)
		}
	}
	return f.capacity[arc>>1]
}

// send adds to the flow of commodity k along the arc.
func (f *flows) send(arc, k int32, amount int64) {
	l := arc >> 1
	i := f.first[l]
	for i != none && f.linkFlows[i].commodity != k {
		i = f.linkFlows[i].next
	}
	if i == none {
		i = int32(len(f.linkFlows))
		f.linkFlows = append(f.linkFlows, linkFlow{commodity: k, link: l, next: f.first[l], logged: none})
		f.first[l] = i
	}
	s := &f.linkFlows[i]
	if s.logged < f.floor {
		f.flowLog = append(f.flowLog, flowChange{s.flow, i, s.logged})
		s.logged = int32(len(f.flowLog) - 1)
	}
	s.flow += amount * direction(arc)
	f.work += 20
}

func (f *flows) seen(v int32) bool { return f.visits[v].stamp == f.stamp }

// search returns the nearest node that answers the query, or none.
func (f *flows) search(q query) int32 {
	g := f.g
	f.stamp++
	f.query, f.queue, f.visits[q.from].stamp = q, append(f.queue[:0], q.from), f.stamp
	if q.from == q.to || f.rank[q.from] < q.sinks {
		return q.from
	}
	for i := 0; i < len(f.queue); i++ {
		v := f.queue[i]
		f.work += int64(10 + 6*g.Degree(v))
		for arc := g.First(v); g.IsArc(arc); arc = g.Next(arc) {
			w := g.Head(arc)
			if f.seen(w) || f.residual(arc^q.backwards, q.commodity) == 0 {
				continue
			}
			f.visits[w] = visit{f.stamp, arc}
			if w == q.to || f.rank[w] < q.sinks {
				return w
			}
			f.queue = append(f.queue, w)
		}
	}
	return none
}

// augment sends what it can, up to limit, along the path that the last search
// found to end.
func (f *flows) augment(end int32, limit int64) int64 {
	q := f.query
	for v := end; v != q.from; v = f.g.Head(f.visits[v].via ^ 1) {
		limit = min(limit, f.residual(f.visits[v].via^q.backwards, q.commodity))
	}
	for v := end; v != q.from; v = f.g.Head(f.visits[v].via ^ 1) {
		f.send(f.visits[v].via^q.backwards, q.commodity, limit)
	}
	return limit
}

// sendAll sends an amount for which there is known to be room.
func (f *flows) sendAll(q query, amount int64) {
	for amount > 0 {
		amount -= f.augment(f.search(q), amount)
	}
}

// flowsMark holds the lengths of the flows and the log, and the floor before it.
type flowsMark struct{ linkFlows, changes, floor int32 }

func (f *flows) mark() flowsMark {
	m := flowsMark{int32(len(f.linkFlows)), int32(len(f.flowLog)), f.floor}
	f.floor = m.changes
	return m
}

func (f *flows) undo(to flowsMark) {
	for _, was := range slices.Backward(f.flowLog[to.changes:]) {
		s := &f.linkFlows[was.index]
		s.flow, s.logged = was.flow, was.logged
	}
	for _, s := range slices.Backward(f.linkFlows[to.linkFlows:]) {
		f.first[s.link] = s.next
	}
	f.linkFlows, f.flowLog, f.floor = f.linkFlows[:to.linkFlows], f.flowLog[:to.changes], to.changes
}

// unmark gives up the last mark, and the entries that only it needed.
func (f *flows) unmark(m flowsMark) {
	kept := f.flowLog[:m.changes]
	for _, was := range f.flowLog[m.changes:] {
		s := &f.linkFlows[was.index]
		if s.logged = was.logged; was.logged < m.floor {
			s.logged, kept = int32(len(kept)), append(kept, was)
		}
	}
	f.flowLog, f.floor = kept, m.floor
}
