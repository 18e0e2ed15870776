package layout

import (
	"math"
	"math/rand/v2"

	"github.com/netrel/netrel/core/internal/graph"
)

// draw lays out one connected part, with links about 1 long. The effort spent
// on each node falls as the total number of nodes in the network grows.
func draw(links graph.Adjacency, nodes, total int) []point {
	if nodes <= 2 {
		return []point{{0, 0}, {1, 0}}[:nodes]
	}
	effort := func(budget, least, most int) int { return max(least, min(most, budget/total)) }
	random := rand.New(rand.NewPCG(1, 1))
	p := choosePivots(links, nodes, min(nodes, effort(300_000, 10, 40)))
	at := p.scale(random)
	s := newStress(links, p, effort(40_000, 12, 200))
	for range effort(40_000, 12, 300) {
		s.relax(at)
	}
	straighten(links, at)
	taken := newOccupancy(total)
	for v := range at {
		at[v] = taken.place(at[v])
	}
	return at
}

// straighten scales a drawing so that its mean link is 1 long, or longer if the
// nodes need the room. If most links are parallel or at right angles, as in a
// lattice, it turns them level.
func straighten(links graph.Adjacency, at []point) {
	var length, arcs float64
	var centre, fourfold complex128
	for v, p := range at {
		centre += complex(p.x, p.y) / complex(float64(len(at)), 0)
		for _, arc := range links.At(int32(v)) {
			o := at[arc.Head]
			d := p.distance(o) + 1e-9
			z := complex((p.x-o.x)/d, (p.y-o.y)/d)
			length, arcs, fourfold = length+d, arcs+1, fourfold+z*z*z*z
		}
	}
	// An even disc of mean squared radius s has the area 2πs.
	var area float64
	for _, p := range at {
		d := p.distance(point{real(centre), imag(centre)})
		area += 2 * math.Pi * d * d / float64(len(at))
	}
	const room = 2 * clearance * clearance
	scale, angle := max(arcs/length, math.Sqrt(room*float64(len(at))/area)), 0.0
	if math.Hypot(real(fourfold), imag(fourfold)) > 0.4*arcs {
		angle = -math.Atan2(imag(fourfold), real(fourfold)) / 4
	}
	sin, cos := math.Sincos(angle)
	for v, p := range at {
		at[v] = point{scale * (p.x*cos - p.y*sin), scale * (p.x*sin + p.y*cos)}
	}
}

// term asks that a node lie at some distance from another.
type term struct {
	other            int32
	distance, weight float32
}

// stress is Σ (drawn distance − d)² / d² over pairs of nodes d links apart, made
// sparse: each node keeps its nearest nodes, and a pivot stands for the others
// around that pivot.
type stress struct {
	terms []term
	start []int
}

func newStress(links graph.Adjacency, p pivots, near int) stress {
	nodes := len(p.nearest)
	region := make([]float32, len(p.nodes))
	for _, k := range p.nearest {
		region[k]++
	}
	s := stress{terms: make([]term, 0, nodes*min(nodes, near+len(region))), start: []int{0}}
	seen := make([]int32, nodes)
	rest := make([]float32, len(region))
	for v := range int32(nodes) {
		copy(rest, region)
		rest[p.nearest[v]]--
		first := len(s.terms)
		seen[v] = v + 1
		visit := func(u int32, d float32, limit int) {
			for _, arc := range links.At(u) {
				if len(s.terms)-first >= limit {
					return
				}
				if seen[arc.Head] != v+1 {
					seen[arc.Head] = v + 1
					rest[p.nearest[arc.Head]]--
					s.terms = append(s.terms, term{arc.Head, d, 1 / (d * d)})
				}
			}
		}
		visit(v, 1, nodes)
		for i := first; i < len(s.terms); i++ {
			visit(s.terms[i].other, s.terms[i].distance+1, near)
		}
		for k, pivot := range p.nodes {
			if d := float32(p.distance[k][v]); seen[pivot] != v+1 {
				s.terms = append(s.terms, term{pivot, d, rest[k] / (d * d)})
			}
		}
		s.start = append(s.start, len(s.terms))
	}
	return s
}

// relax moves each node in turn to the weighted mean of where its terms want it.
func (s stress) relax(at []point) {
	for v, p := range at {
		var x, y, sum float64
		for _, t := range s.terms[s.start[v]:s.start[v+1]] {
			o, w := at[t.other], float64(t.weight)
			dx, dy := p.x-o.x, p.y-o.y
			stretch := float64(t.distance) / math.Sqrt(dx*dx+dy*dy+1e-12)
			x, y, sum = x+w*(o.x+dx*stretch), y+w*(o.y+dy*stretch), sum+w
		}
		at[v] = point{x / sum, y / sum}
	}
}
