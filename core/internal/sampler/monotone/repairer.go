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
	// piece is the node that stands for each node's piece.
	piece []int32
	nodes []pieceNode
	// pending counts the failed shocks of each link. A discarding repairer whose
	// links are its components keeps neither this nor useful.
	pending []int32
	// useful counts the links of each failed component that lie between two
	// pieces. It is 0 or less for the others.
	useful []int32
}

type pieceNode struct {
	// next leads round the nodes of a piece.
	next int32
	// size is twice that of the piece that the node stands for, plus 1 if the
	// piece holds a terminal.
	size int32
}

func (n *network) allFailed() progress {
	var p progress
	for v := range int32(n.shape.Nodes) {
		p.piece, p.nodes = append(p.piece, v), append(p.nodes, pieceNode{next: v, size: 2})
		if n.isTerminal(v) {
			p.nodes[v].size++
		}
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
	copy(r.nodes, r.start.nodes)
	if !r.oneToOne || !r.discards {
		copy(r.pending, r.start.pending)
		copy(r.useful, r.start.useful)
	}
	r.apart = len(r.shape.Terminals)
	r.work += int64(20 + (len(r.piece)+len(r.pending))/2)
}

func (r *repairer) Repair(c int32) (works bool, irrelevant []int32) {
	r.irrelevant = r.irrelevant[:0]
	if r.oneToOne && r.discards {
		r.work += 9
		r.join(c)
	} else {
		r.useful[c] = 0
		links := r.links.At(c)
		r.work += int64(5 + 4*len(links))
		for _, l := range links {
			if r.pending[l]--; r.pending[l] == 0 {
				r.join(l)
			}
		}
	}
	if r.apart == 1 {
		return true, nil
	}
	return false, r.irrelevant
}

// join merges the pieces at the ends of a link that now works.
func (r *repairer) join(l int32) {
	piece, nodes := r.piece, r.nodes
	small, large := piece[r.shape.From[l]], piece[r.shape.To[l]]
	if small == large || r.apart == 1 {
		return
	}
	if nodes[small].size&nodes[large].size&1 == 1 {
		if r.apart--; r.apart == 1 {
			return
		}
	}
	if nodes[small].size/2 > nodes[large].size/2 {
		small, large = large, small
	}
	if r.discards {
		r.settle(small, large, l)
	}
	for v := small; piece[v] != large; v = nodes[v].next {
		piece[v] = large
	}
	from, into := &nodes[small], &nodes[large]
	from.next, into.next = into.next, from.next
	into.size = (into.size + from.size&^1) | from.size&1
	r.work += int64(15 + from.size&^1)
}

// settle writes off the links between two pieces that are about to merge, by
// the link that has just been repaired.
func (r *repairer) settle(small, large, repaired int32) {
	piece := r.piece
	for v := small; ; {
		arcs := r.adjacency.At(v)
		r.work += int64(4 * len(arcs))
		for _, arc := range arcs {
			switch {
			case piece[arc.Head] != large:
			case !r.oneToOne:
				for _, c := range r.shocks.At(arc.Link) {
					if r.useful[c]--; r.useful[c] == 0 {
						r.irrelevant = append(r.irrelevant, c)
					}
				}
			case arc.Link != repaired:
				r.irrelevant = append(r.irrelevant, arc.Link)
			}
		}
		if v = r.nodes[v].next; v == small {
			return
		}
	}
}
