package monotone

import "github.com/netrel/netrel/core/internal/graph"

// scanner is a view in which a component is relevant while one of its links
// works and can be reached from the first terminal. Going backwards the nodes
// reached only grow, so each is visited once, where going forwards would search
// at every shock.
type scanner struct {
	Repairer
	// network and pending are those of the repairer.
	network *network
	pending []int32

	outward           graph.Adjacency
	reached, relevant []bool
	queue, added      []int32
}

func newScanner(r Repairer, n *network, pending []int32) *scanner {
	return &scanner{
		Repairer: r, network: n, pending: pending, outward: n.shape.Outward(),
		reached: make([]bool, n.shape.Nodes), queue: make([]int32, 0, n.shape.Nodes),
		relevant: make([]bool, len(n.components.Q)), added: make([]int32, 0, len(n.components.Q)),
	}
}

func (r *scanner) Relevant() []int32 {
	clear(r.reached)
	clear(r.relevant)
	r.added = r.added[:0]
	r.flood(r.network.shape.Terminals[0])
	return r.added
}

func (r *scanner) Undo(c int32) []int32 {
	r.added = r.added[:0]
	links := r.network.links.At(c)
	r.network.work += int64(5 + 4*len(links))
	for _, l := range links {
		if r.pending[l]--; r.pending[l] > 0 {
			continue
		}
		switch a, b := r.network.shape.From[l], r.network.shape.To[l]; {
		case r.reached[a] && r.reached[b]:
			r.mark(l)
		case r.reached[a]:
			r.flood(b)
			r.mark(l)
		case r.reached[b] && !r.network.shape.OneWay(l):
			r.flood(a)
		}
	}
	return r.added
}

func (r *scanner) flood(from int32) {
	r.reached[from] = true
	queue := r.queue[:1]
	queue[0] = from
	for i := 0; i < len(queue); i++ {
		arcs := r.outward.At(queue[i])
		r.network.work += int64(8 * len(arcs))
		for _, arc := range arcs {
			if r.pending[arc.Link] > 0 {
				continue
			}
			r.mark(arc.Link)
			if !r.reached[arc.Head] {
				r.reached[arc.Head] = true
				queue = append(queue, arc.Head)
			}
		}
	}
}

func (r *scanner) mark(l int32) {
	for _, c := range r.network.shocks.At(l) {
		if !r.relevant[c] {
			r.relevant[c] = true
			r.added = append(r.added, c)
		}
	}
}
