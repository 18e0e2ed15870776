package blend

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
)

// inflation makes a node strictly farther than its parent even where a length of
// 1e-90 is lost in the sum, so that merging two nodes never closes a cycle of
// parents. It adds 4e-16 a link to the relative error of a distance.
const inflation = 1 + 0x1p-51

// search is Dijkstra's algorithm, which can be paused while the network changes.
// A distance is an upper bound, and exact once nothing nearer is queued.
//
// [graph.Dijkstra] would start again at every step, which BenchmarkRoute finds
// over 15 times slower on a 20×20 lattice.
type search struct {
	g      *graph.Minor
	length []float64
	labels []label
	// heap may hold stale entries, which no longer match their node's label.
	heap graph.Heap
	work int64
}

type label struct {
	distance float64
	// parent is the link towards the source, or -1.
	parent int32
	// queued is set until the node's arcs have been relaxed.
	queued bool
}

var unreached = label{distance: math.Inf(1), parent: -1}

func newSearch(g *graph.Minor, length []float64, nodes int) search {
	s := search{g: g, length: length, labels: make([]label, nodes)}
	for v := range s.labels {
		s.labels[v] = unreached
	}
	return s
}

// reach labels v and queues it.
func (s *search) reach(v int32, distance float64, parent int32) {
	s.labels[v] = label{distance, parent, true}
	s.heap.Push(distance, v)
}

// nearest takes the nearest node off the queue, or returns -1 if none is
// nearer than limit.
func (s *search) nearest(limit float64) int32 {
	for len(s.heap) > 0 && s.heap[0].Key < limit {
		distance, v := s.heap.Pop()
		s.work += 25
		if at := &s.labels[v]; at.queued && at.distance == distance {
			at.queued = false
			return v
		}
	}
	return -1
}

// relax offers v's neighbours the way through v.
func (s *search) relax(v int32) {
	g, from := s.g, s.labels[v].distance*inflation
	for arc := g.First(v); g.IsArc(arc); arc = g.Next(arc) {
		if w, d := g.Head(arc), from+s.length[arc>>1]; d < s.labels[w].distance {
			s.reach(w, d, arc>>1)
		}
	}
	s.work += 20 + 4*int64(g.Degree(v))
}

// distance returns the distance to v or, if that is limit or more, a number
// that is too.
func (s *search) distance(v int32, limit float64) float64 {
	for len(s.heap) > 0 {
		w := s.nearest(min(limit, s.labels[v].distance))
		if w < 0 {
			break
		}
		s.relax(w)
	}
	return s.labels[v].distance
}
