package paths

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
)

// connectivity tells whether the links that are down disconnect the terminals, mostly
// without looking at the whole network.
type connectivity struct {
	m          *graph.Model
	adjacency  graph.Adjacency
	isTerminal []bool
	down       []bool
	// seen holds stamp or stamp+1 for the nodes met by the current search.
	seen   []int32
	stamp  int32
	queues [2][]int32
	work   int64
}

func newConnectivity(m *graph.Model) *connectivity {
	p := &connectivity{
		m: m, adjacency: m.Adjacency(), isTerminal: m.IsTerminal(), down: make([]bool, m.Links()),
		seen: make([]int32, m.Nodes), queues: [2][]int32{make([]int32, m.Nodes), make([]int32, m.Nodes)},
	}
	for l, q := range m.LinkQ() {
		p.down[l] = q == 1
	}
	return p
}

// apart takes the links that are down in some tree that joins the terminals.
// If each has a detour the terminals are joined, and a search for one that
// runs out has found a piece of the network.
func (p *connectivity) apart(gaps []int32) bool {
	// Past this many gaps, one search of the whole network is cheaper.
	if len(gaps) > 1+p.m.Links()/64 {
		return p.reach() < len(p.m.Terminals)
	}
	for _, l := range gaps {
		if terminals, met := p.search(p.m.From[l], p.m.To[l]); !met {
			if terminals == 0 {
				terminals = p.reach()
			}
			return terminals < len(p.m.Terminals)
		}
	}
	return false
}

// search grows the pieces of two nodes in step, until they meet or one is whole.
// In that case it returns the number of terminals in the whole one.
func (p *connectivity) search(a, b int32) (terminals int, met bool) {
	if a == b {
		return 0, true
	}
	p.newStamp()
	sides := [2][]int32{p.start(a, 0), p.start(b, 1)}
	for i := 0; ; i++ {
		for side, piece := range sides {
			if i == len(piece) {
				return p.count(piece), false
			}
			if sides[side], met = p.expand(piece, piece[i], p.stamp+int32(side)); met {
				return 0, true
			}
		}
	}
}

// reach returns the number of terminals in the piece of the first.
func (p *connectivity) reach() int {
	p.newStamp()
	piece := p.start(p.m.Terminals[0], 0)
	for i := 0; i < len(piece); i++ {
		piece, _ = p.expand(piece, piece[i], p.stamp)
	}
	return p.count(piece)
}

func (p *connectivity) newStamp() {
	if p.stamp > math.MaxInt32-4 {
		clear(p.seen)
		p.stamp = 0
	}
	p.stamp += 2
}

func (p *connectivity) start(v, side int32) []int32 {
	p.seen[v], p.queues[side][0] = p.stamp+side, v
	return p.queues[side][:1]
}

// expand adds to a piece the neighbours of v, unless it meets the other piece.
func (p *connectivity) expand(piece []int32, v, stamp int32) (grown []int32, met bool) {
	arcs := p.adjacency.At(v)
	p.work += int64(6 + 3*len(arcs))
	for _, arc := range arcs {
		if seen := p.seen[arc.Head]; seen != stamp && !p.down[arc.Link] {
			if seen == stamp^1 {
				return piece, true
			}
			p.seen[arc.Head], piece = stamp, append(piece, arc.Head)
		}
	}
	return piece, false
}

func (p *connectivity) count(piece []int32) (terminals int) {
	for _, v := range piece {
		if p.isTerminal[v] {
			terminals++
		}
	}
	return terminals
}
