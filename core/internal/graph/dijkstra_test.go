package graph

import (
	"math"
	"slices"
	"testing"
)

func TestDijkstraForgetsASearchThatEndedEarly(t *testing.T) {
	m := Model{Nodes: 5, From: []int32{0, 0, 1, 2}, To: []int32{2, 1, 2, 3}}
	lengths, s := []float64{5, 1, 2, 1}, NewDijkstra(m.Adjacency())
	extend := func(v int32, arc Arc) float64 { return s.Distance[v] + lengths[arc.Link] }
	for v := range s.Search([]int32{4, 3}, extend) {
		if v == 1 {
			break
		}
	}
	order := slices.Collect(s.Search([]int32{0}, extend))
	if !slices.Equal(order, []int32{0, 1, 2, 3}) || !slices.Equal(s.Distance, []float64{0, 1, 3, 4, math.Inf(1)}) || !slices.Equal(s.Via, []int32{-1, 1, 2, 3, -1}) {
		t.Errorf("visited %v, at %v, by %v", order, s.Distance, s.Via)
	}
}
