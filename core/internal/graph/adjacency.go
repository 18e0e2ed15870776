package graph

// Arc is a link seen from one of its ends.
type Arc struct {
	Link int32
	// Head is the other end.
	Head int32
}

// Adjacency lists the links at each node, in link order. Loops are left out.
type Adjacency Lists[Arc]

// Adjacency builds the adjacency lists of m, with every link at both its ends.
func (m *Model) Adjacency() Adjacency { return m.adjacency(true, true) }

// Outward is [Model.Adjacency] with a one-way link only at its From.
func (m *Model) Outward() Adjacency { return m.adjacency(true, false) }

// Inward is [Model.Adjacency] with a one-way link only at its To.
func (m *Model) Inward() Adjacency { return m.adjacency(false, true) }

func (m *Model) adjacency(atFrom, atTo bool) Adjacency {
	return Adjacency(NewLists(m.Nodes, func(add func(int32, Arc)) {
		for l := range int32(m.Links()) {
			a, b := m.From[l], m.To[l]
			if a != b && (atFrom || !m.OneWay(l)) {
				add(a, Arc{Link: l, Head: b})
			}
			if a != b && (atTo || !m.OneWay(l)) {
				add(b, Arc{Link: l, Head: a})
			}
		}
	}))
}

// At returns the arcs that leave v.
func (a Adjacency) At(v int32) []Arc { return a.items[a.start[v]:a.start[v+1]] }

// Distances returns the number of links from the nearest source to each node,
// or -1 where there is no path, and the reached nodes, nearest first.
func (a Adjacency) Distances(sources ...int32) (distance, reached []int32) {
	distance = make([]int32, len(a.start)-1)
	for v := range distance {
		distance[v] = -1
	}
	for _, s := range sources {
		if distance[s] < 0 {
			distance[s] = 0
			reached = append(reached, s)
		}
	}
	for i := 0; i < len(reached); i++ {
		v := reached[i]
		for _, arc := range a.At(v) {
			if distance[arc.Head] < 0 {
				distance[arc.Head] = distance[v] + 1
				reached = append(reached, arc.Head)
			}
		}
	}
	return distance, reached
}
