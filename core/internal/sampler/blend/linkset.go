package blend

import "github.com/netrel/netrel/core/internal/graph"

// linkSet is a set of links of a minor, with its total length.
type linkSet struct {
	g       *graph.Minor
	lengths []float64
	has     []bool
	// degree counts the links of the set at each node.
	degree []int32
	// sums is a binary tree of partial sums, with the links as leaves. Nothing
	// is subtracted, so lengths of 1e-90 outlive the removal of one of 0.1.
	sums []float64
	work int64
}

func newLinkSet(g *graph.Minor, lengths []float64, nodes int) linkSet {
	n := len(lengths)
	return linkSet{g: g, lengths: lengths, has: make([]bool, n), degree: make([]int32, nodes), sums: make([]float64, 2*n)}
}

// set copies the members of o.
func (s *linkSet) set(o *linkSet) {
	s.has = append(s.has[:0], o.has...)
	s.degree = append(s.degree[:0], o.degree...)
	s.sums = append(s.sums[:0], o.sums...)
}

func (s *linkSet) length() float64 { return s.sums[1] }

// toggle takes out the links that are in the set, and puts in the others.
func (s *linkSet) toggle(links ...int32) {
	for _, l := range links {
		change, length := int32(1), s.lengths[l]
		if s.has[l] {
			change, length = -1, 0
		}
		s.has[l] = !s.has[l]
		a, b := s.g.Ends(l)
		s.degree[a] += change
		s.degree[b] += change
		i := len(s.has) + int(l)
		for s.sums[i] = length; i > 1; i /= 2 {
			s.sums[i/2] = s.sums[i] + s.sums[i^1]
		}
	}
	s.work += 25 * int64(len(links))
}

// lengthAfter returns the length that toggling the links would give.
func (s *linkSet) lengthAfter(links []int32) float64 {
	s.toggle(links...)
	length := s.length()
	s.toggle(links...)
	return length
}

// otherAt returns the link other than l at a node that has two in the set.
func (s *linkSet) otherAt(v, l int32) int32 {
	arc := s.g.First(v)
	for !s.has[arc>>1] || arc>>1 == l {
		arc = s.g.Next(arc)
	}
	return arc >> 1
}

// treeSearch is a breadth-first search along a set of links that has no cycle.
type treeSearch struct {
	reached []int32
	// parent is the link by which each node was reached, or -1.
	parent []int32
	done   int
	work   int64
}

func newTreeSearch(nodes int) treeSearch {
	f := treeSearch{parent: make([]int32, nodes)}
	for v := range f.parent {
		f.parent[v] = -1
	}
	return f
}

func (f *treeSearch) begin(source int32) {
	for _, v := range f.reached {
		f.parent[v] = -1
	}
	f.reached, f.done = append(f.reached[:0], source), 0
}

// advance explores one more node, and reports whether any is left.
func (f *treeSearch) advance(s *linkSet) bool {
	g, v := s.g, f.reached[f.done]
	for arc := g.First(v); g.IsArc(arc); arc = g.Next(arc) {
		if l := arc >> 1; s.has[l] && l != f.parent[v] {
			f.parent[g.Head(arc)] = l
			f.reached = append(f.reached, g.Head(arc))
		}
	}
	f.done++
	f.work += 8 + 3*int64(g.Degree(v))
	return f.done < len(f.reached)
}
