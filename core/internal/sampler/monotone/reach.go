package monotone

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// reachRepairer keeps the nodes that the first terminal reaches along one-way
// and two-way links. They only grow, so a whole sequence of repairs costs O(m).
// A component is irrelevant once each of its links leads only to such nodes.
type reachRepairer struct {
	network
	discards bool
	// pending counts the failed shocks of each link, and useful the links of each
	// failed component that lead to a node not yet reached.
	pending, useful, allPending, allUseful []int32
	reached                                []bool
	// missing is the number of terminals not yet reached.
	missing           int
	queue, irrelevant []int32
}

func newReachRepairer(m *graph.Model, discards bool) *reachRepairer {
	r := &reachRepairer{network: newNetwork(m), discards: discards}
	start := r.allFailed()
	r.allPending, r.pending = start.pending, slices.Clone(start.pending)
	r.allUseful, r.useful = start.useful, slices.Clone(start.useful)
	r.reached = make([]bool, r.shape.Nodes)
	return r
}

func (r *reachRepairer) FailAll() {
	copy(r.pending, r.allPending)
	copy(r.useful, r.allUseful)
	clear(r.reached)
	r.missing = len(r.shape.Terminals)
	r.work += int64(20 + len(r.pending)/2)
}

func (r *reachRepairer) Repair(c int32) (works bool, irrelevant []int32) {
	r.useful[c], r.irrelevant = 0, r.irrelevant[:0]
	if source := r.shape.Terminals[0]; !r.reached[source] {
		r.flood(source)
	}
	links := r.links.At(c)
	r.work += int64(5 + 4*len(links))
	for _, l := range links {
		if r.pending[l]--; r.pending[l] > 0 {
			continue
		}
		switch a, b := r.shape.From[l], r.shape.To[l]; {
		case r.reached[a] && !r.reached[b]:
			r.flood(b)
		case r.reached[b] && !r.reached[a] && !r.shape.OneWay(l):
			r.flood(a)
		}
	}
	if r.missing == 0 {
		return true, nil
	}
	return false, r.irrelevant
}

func (r *reachRepairer) flood(from int32) {
	r.queue = r.queue[:0]
	r.reach(from)
	for i := 0; i < len(r.queue) && r.missing > 0; i++ {
		arcs := r.adjacency.At(r.queue[i])
		r.work += int64(10 + 8*len(arcs))
		for _, arc := range arcs {
			if r.pending[arc.Link] == 0 && !r.reached[arc.Head] && r.shape.Leads(arc.Link, arc.Head) {
				r.reach(arc.Head)
			}
		}
	}
}

func (r *reachRepairer) reach(v int32) {
	r.reached[v], r.queue = true, append(r.queue, v)
	if r.isTerminal(v) {
		r.missing--
	}
	if !r.discards {
		return
	}
	for _, arc := range r.adjacency.At(v) {
		if !r.shape.Leads(arc.Link, v) || !r.shape.OneWay(arc.Link) && !r.reached[arc.Head] {
			continue
		}
		for _, c := range r.shocks.At(arc.Link) {
			if r.useful[c]--; r.useful[c] == 0 {
				r.irrelevant = append(r.irrelevant, c)
			}
		}
	}
}
