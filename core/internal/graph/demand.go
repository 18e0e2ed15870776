package graph

import "slices"

// demandUnmet finds a maximum flow from nothing, by shortest augmenting paths.
func demandUnmet(m *Model, failed []bool, s *State) bool {
	s.Amounts = m.amounts(failed, s)
	s.Carried = make([]int64, m.Links())
	s.Short = slices.Clone(s.Amounts[m.DemandAmount(0):])
	spare := slices.Clone(s.Amounts[m.SupplyAmount(0):m.DemandAmount(0)])
	adjacency := m.Adjacency()
	for grew := true; grew; {
		grew = false
		reached, via := s.search(m, adjacency, spare, false)
		for _, v := range reached {
			if s.Short[v] > 0 && s.augment(m, v, via, spare) > 0 {
				grew = true
			}
		}
	}
	deficit, _ := s.search(m, adjacency, s.Short, true)
	s.Deficit = make([]bool, m.Nodes)
	for _, v := range deficit {
		s.Deficit[v] = true
	}
	return len(deficit) > 0
}

// amounts gives each amount its worst failed level, and takes the capacity of
// a link that is down and the supply of a node that is.
func (m *Model) amounts(failed []bool, s *State) []int64 {
	amounts := slices.Clone(m.Flow.Best)
	for i, level := range slices.Backward(m.Flow.Levels) {
		if failed[m.LevelElement(int32(i))] {
			amounts[level.Amount] = level.Value
		}
	}
	for _, l := range Marked(s.LinkDown) {
		amounts[m.CapacityAmount(l)] = 0
	}
	for _, v := range Marked(s.NodeDown) {
		amounts[m.SupplyAmount(v)] = 0
	}
	return amounts
}

// residual returns how much more link l can carry to its end v.
func (s *State) residual(m *Model, l, v int32) int64 {
	capacity := s.Amounts[m.CapacityAmount(l)]
	switch {
	case v == m.To[l]:
		return capacity - s.Carried[l]
	case m.OneWay(l):
		return s.Carried[l]
	}
	return capacity + s.Carried[l]
}

// search is a breadth-first search of the residual network, with the flow or
// against it, from every node whose entry in start is above 0. It returns the
// nodes in order, and the link by which it came to each, -1 for a start.
func (s *State) search(m *Model, adjacency Adjacency, start []int64, backwards bool) (reached, via []int32) {
	const unseen = -2
	via = slices.Repeat([]int32{unseen}, m.Nodes)
	for v, x := range start {
		if x > 0 {
			reached, via[v] = append(reached, int32(v)), -1
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, arc := range adjacency.At(reached[i]) {
			to := arc.Head
			if backwards {
				to = reached[i]
			}
			if via[arc.Head] == unseen && s.residual(m, arc.Link, to) > 0 {
				reached, via[arc.Head] = append(reached, arc.Head), arc.Link
			}
		}
	}
	return reached, via
}

// augment sends what it can to a node that is short, along the path of a search.
func (s *State) augment(m *Model, sink int32, via []int32, spare []int64) (sent int64) {
	source, sent := sink, s.Short[sink]
	for ; via[source] >= 0 && sent > 0; source = m.Across(via[source], source) {
		sent = min(sent, s.residual(m, via[source], source))
	}
	sent = min(sent, spare[source])
	for v := sink; v != source; v = m.Across(via[v], v) {
		if l := via[v]; v == m.To[l] {
			s.Carried[l] += sent
		} else {
			s.Carried[l] -= sent
		}
	}
	spare[source] -= sent
	s.Short[sink] -= sent
	return sent
}
