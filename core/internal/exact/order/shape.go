package order

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// The width of a frontier is the sum of these over what is open. Three units
// double the number of states.
const (
	groupWidth       = 3
	nodeWidth        = 6
	failingNodeWidth = 7
)

// states returns about how many states a frontier of some width has. In a planar
// network they are the Catalan numbers, which grow fourfold with each node. A
// width has no limit, as any number of groups may be open, but beyond the table
// all are equally hopeless.
func states(width int32) float64 { return statesByWidth[min(int(width), len(statesByWidth)-1)] }

var statesByWidth = func() (s [256]float64) {
	const cubeRootOfTwo = 1.2599210498948732
	growth := 1.0
	for w := range s {
		s[w] = 1 + growth/(2+float64(w)/4)
		growth *= cubeRootOfTwo
	}
	return s
}()

// workPerState is what sweeping one link costs for each state.
const workPerState = 30

// shape is a network without parallel links, in which a group is one more
// vertex, numbered after the nodes. A group is open from the first of its nodes
// to the last.
type shape struct {
	adjacency graph.Adjacency
	// byDistance lists the nodes by distance from one end of the network.
	byDistance []int32
	// neighbours lists, from start[v], the nodes next to v or touched by it.
	start, neighbours []int32
	// groups lists the groups that touch each node.
	groups graph.Holders
	width  []int32
	// hubs are the few nodes with far more neighbours than the rest, and periphery
	// is at one end of the network without them.
	hubs      []int32
	periphery int32
}

func newShape(m *graph.Model, canFail []bool) shape {
	vertices := m.Nodes + len(m.Groups)
	s := shape{
		adjacency: m.Adjacency(), width: slices.Repeat([]int32{groupWidth}, vertices),
		start: make([]int32, 1, vertices+1), neighbours: make([]int32, 0, 2*m.Links()),
	}
	_, s.byDistance = s.adjacency.Distances(m.Terminals[0])
	_, s.byDistance = s.adjacency.Distances(s.byDistance[len(s.byDistance)-1])
	listed := make([]int32, m.Nodes)
	list := func(v int32) {
		if at := int32(len(s.start)); listed[v] != at {
			listed[v], s.neighbours = at, append(s.neighbours, v)
		}
	}
	for v := range int32(m.Nodes) {
		if s.width[v] = nodeWidth; canFail[v] {
			s.width[v] = failingNodeWidth
		}
		for _, arc := range s.adjacency.At(v) {
			list(arc.Head)
		}
		s.start = append(s.start, int32(len(s.neighbours)))
	}
	if len(m.Groups) > 0 {
		s.groups = make(graph.Holders, m.Nodes)
	}
	for g, group := range m.Groups {
		for _, l := range group.Links {
			list(m.From[l])
			list(m.To[l])
		}
		for _, v := range group.Nodes {
			list(v)
		}
		s.start = append(s.start, int32(len(s.neighbours)))
		if vertex := int32(m.Nodes + g); len(s.adjacent(vertex)) > 1 {
			for _, v := range s.adjacent(vertex) {
				s.groups[v] = append(s.groups[v], vertex)
			}
		}
	}
	s.findHubs()
	return s
}

func (s *shape) findHubs() {
	const most, leastDegree = 8, 8
	nodes := len(s.byDistance)
	for v := range int32(nodes) {
		if degree := len(s.adjacent(v)); degree >= leastDegree && degree*nodes > 3*int(s.start[nodes]) {
			s.hubs = append(s.hubs, v)
		}
	}
	if len(s.hubs) == 0 || len(s.hubs) > most {
		s.hubs = nil
		return
	}
	reached := make([]bool, nodes)
	for _, v := range s.hubs {
		reached[v] = true
	}
	queue := []int32{s.byDistance[slices.IndexFunc(s.byDistance, func(v int32) bool { return !reached[v] })]}
	reached[queue[0]] = true
	for ; len(queue) > 0; queue = queue[1:] {
		s.periphery = queue[0]
		for _, v := range s.adjacent(s.periphery) {
			if !reached[v] {
				reached[v], queue = true, append(queue, v)
			}
		}
	}
}

func (s *shape) adjacent(v int32) []int32 { return s.neighbours[s.start[v]:s.start[v+1]] }
