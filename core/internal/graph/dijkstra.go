package graph

import (
	"iter"
	"math"
	"slices"
)

// Dijkstra finds shortest paths. A search costs only the nodes that it reaches,
// so it may be run many times and ended early.
type Dijkstra struct {
	// Distance and Via, the link towards the nearest source, are those of the last
	// search: +Inf and -1 for a node that it did not reach, and -1 for a source.
	Distance []float64
	Via      []int32

	adjacency Adjacency
	reached   []int32
	queue     Heap
}

// NewDijkstra returns a search along the given arcs.
func NewDijkstra(a Adjacency) *Dijkstra {
	nodes := len(a.start) - 1
	return &Dijkstra{Distance: slices.Repeat([]float64{math.Inf(1)}, nodes), Via: slices.Repeat([]int32{-1}, nodes), adjacency: a}
}

// Search visits the nodes nearest first, each once its distance is final. The
// function extend returns the distance of the path to a visited node followed by
// an arc: no less than that of the node, and +Inf where the arc is barred.
func (s *Dijkstra) Search(sources []int32, extend func(from int32, arc Arc) float64) iter.Seq[int32] {
	return func(visit func(int32) bool) {
		for _, v := range s.reached {
			s.Distance[v], s.Via[v] = math.Inf(1), -1
		}
		s.reached, s.queue = s.reached[:0], s.queue[:0]
		for _, v := range sources {
			s.label(v, 0, -1)
		}
		for len(s.queue) > 0 {
			distance, v := s.queue.Pop()
			if distance > s.Distance[v] {
				continue
			}
			if !visit(v) {
				return
			}
			for _, arc := range s.adjacency.At(v) {
				if known := s.Distance[arc.Head]; known > distance {
					if d := extend(v, arc); d < known {
						s.label(arc.Head, d, arc.Link)
					}
				}
			}
		}
	}
}

func (s *Dijkstra) label(v int32, distance float64, via int32) {
	if math.IsInf(s.Distance[v], 1) {
		s.reached = append(s.reached, v)
	}
	s.Distance[v], s.Via[v] = distance, via
	s.queue.Push(distance, v)
}
