package monotone

import "github.com/netrel/netrel/core/internal/graph"

// repairer keeps the pieces that working links connect. A merge relabels the
// smaller piece, and finds the links between the two on its way: O(m log n) for
// a whole sequence of repairs. A component is irrelevant once each of its links
// has ends that working links connect.
type repairer struct {
	network
	discards bool
	// progress is copied from start to begin a sequence.
	progress
	start progress
	// apart is the number of pieces that hold a terminal.
	apart      int
	irrelevant []int32
}

type progress struct {
	// piece is the node that stands for each node's piece, and next leads round
	// the nodes of a piece.
	piece, next []int32
	// size is set for the nodes that stand for pieces, and so is holds: whether
	// the piece has a terminal.
	size  []int32
	holds []bool
	// pending counts the failed shocks of each link.
	pending []int32
	// useful counts the links of each failed component that lie between two
	// pieces. It is 0 or less for the others.
	useful []int32
}

func (n *network) allFailed() progress {
	var p progress
	for v := range int32(n.shape.Nodes) {
		p.piece, p.next = append(p.piece, v), append(p.next, v)
		p.size, p.holds = append(p.size, 1), append(p.holds, n.isTerminal(v))
	}
	for l := range int32(n.shape.Links()) {
		p.pending = append(p.pending, n.shocks.Size(l))
	}
	for c := range int32(len(n.components.Q)) {
		p.useful = append(p.useful, n.links.Size(c))
	}
	return p
}

func newRepairer(m *graph.Model, discards bool) *repairer {
	n := newNetwork(m)
	return &repairer{
		network: n, discards: discards, progress: n.allFailed(), start: n.allFailed(),
		irrelevant: make([]int32, 0, len(n.components.Q)),
	}
}

func (r *repairer) FailAll() {
	copy(r.piece, r.start.piece)
	copy(r.next, r.start.next)
	copy(r.size, r.start.size)
	copy(r.holds, r.start.holds)
	copy(r.pending, r.start.pending)
	copy(r.useful, r.start.useful)
	r.apart = len(r.shape.Terminals)
	r.work += int64(20 + (len(r.piece)+len(r.pending))/2)
}

func (r *repairer) Repair(c int32) (works bool, irrelevant []int32) {
	r.useful[c], r.irrelevant = 0, r.irrelevant[:0]
	links := r.links.At(c)
	r.work += int64(5 + 4*len(links))
	for _, l := range links {
		if r.pending[l]--; r.pending[l] > 0 {
			continue
		}
		if a, b := r.piece[r.shape.From[l]], r.piece[r.shape.To[l]]; a != b && r.apart > 1 {
			r.merge(a, b)
		}
	}
	if r.apart == 1 {
		return true, nil
	}
	return false, r.irrelevant
}

func (r *repairer) merge(small, large int32) {
	if r.holds[small] && r.holds[large] {
		if r.apart--; r.apart == 1 {
			return
		}
	}
	if r.size[small] > r.size[large] {
		small, large = large, small
	}
	if r.discards {
		r.settle(small, large)
	}
	piece, next := r.piece, r.next
	for v := small; piece[v] != large; v = next[v] {
		piece[v] = large
	}
	next[small], next[large] = next[large], next[small]
	r.size[large] += r.size[small]
	r.holds[large] = r.holds[large] || r.holds[small]
	r.work += int64(15 + 2*r.size[small])
}

// settle writes off the links between two pieces that are about to merge.
func (r *repairer) settle(small, large int32) {
	piece := r.piece
	for v := small; ; {
		arcs := r.adjacency.At(v)
		r.work += int64(4 * len(arcs))
		for _, arc := range arcs {
			if piece[arc.Head] != large {
				continue
			}
			for _, c := range r.shocks.At(arc.Link) {
				if r.useful[c]--; r.useful[c] == 0 {
					r.irrelevant = append(r.irrelevant, c)
				}
			}
		}
		if v = r.next[v]; v == small {
			return
		}
	}
}
