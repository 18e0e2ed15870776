package graph

// State is what a set of failed elements does to a network. It is the plain
// definition of failure, which the tuned estimators are tested against.
type State struct {
	LinkDown, NodeDown []bool
	// Pieces joins the nodes that working links connect, whichever way they lead.
	Pieces UnionFind
	// Fails is true when the system fails, by the criterion of the model.
	Fails bool

	// Deficit marks the far side of the cut. Under [Reached] that is the nodes
	// that the source does not reach, and under [DemandMet] the smallest set of
	// nodes whose demand most exceeds their supply and the capacity into them.
	Deficit []bool
	// Amounts are the capacities, supplies and demands under [DemandMet].
	// Carried is a maximum flow, negative where it runs from To to From, and
	// Short is the demand that it leaves unmet at each node.
	Amounts, Carried, Short []int64
}

// Evaluate works out the state when the elements marked in failed have failed.
func (m *Model) Evaluate(failed []bool) State {
	links := m.Links()
	down := append([]bool(nil), failed[:links+m.Nodes]...)
	s := State{LinkDown: down[:links], NodeDown: down[links:], Pieces: NewUnionFind(m.Nodes)}
	for g, group := range m.Groups {
		if !failed[m.GroupElement(int32(g))] {
			continue
		}
		for _, l := range group.Links {
			s.LinkDown[l] = true
		}
		for _, v := range group.Nodes {
			s.NodeDown[v] = true
		}
	}
	for l, a := range m.From {
		b := m.To[l]
		s.LinkDown[l] = s.LinkDown[l] || s.NodeDown[a] || s.NodeDown[b]
		if !s.LinkDown[l] {
			s.Pieces.Union(a, b)
		}
	}
	s.Fails = definitions[m.Criterion].Fails(m, failed, &s)
	return s
}

// Mark turns a list of elements into the form that Evaluate takes.
func (m *Model) Mark(elements []int32) []bool {
	failed := make([]bool, len(m.Q))
	for _, e := range elements {
		failed[e] = true
	}
	return failed
}

// Marked is the inverse of [Model.Mark].
func Marked(failed []bool) []int32 {
	elements := []int32{}
	for e, is := range failed {
		if is {
			elements = append(elements, int32(e))
		}
	}
	return elements
}

// Best returns the state in which only the elements with q = 1 have failed.
// The unreliability is 1 exactly when the system fails in it.
func (m *Model) Best() State { return m.evaluateIf(func(q float64) bool { return q == 1 }) }

// Worst returns the state in which every element with q > 0 has failed. The
// unreliability is 0 exactly when the system works in it.
func (m *Model) Worst() State { return m.evaluateIf(func(q float64) bool { return q > 0 }) }

func (m *Model) evaluateIf(fails func(q float64) bool) State {
	failed := make([]bool, len(m.Q))
	for e, q := range m.Q {
		failed[e] = fails(q)
	}
	return m.Evaluate(failed)
}
