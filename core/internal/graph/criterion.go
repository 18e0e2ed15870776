package graph

import (
	"fmt"
	"slices"
)

// Criterion names the rule that says whether a system works. Every criterion
// is monotone: no repair makes a working system fail.
type Criterion string

// The criteria that a network can have.
const (
	// Connected holds when the terminals work and working links connect them.
	Connected Criterion = ""
	// Reached holds when the terminals work and the first reaches all the
	// others. It is the criterion of a network that has one-way links.
	Reached Criterion = "reached"
	// DemandMet holds when some flow meets all the demands at once.
	DemandMet Criterion = "flow"
)

// Definition is all that a criterion must supply. Crude Monte Carlo,
// permutation Monte Carlo and splitting need nothing else.
type Definition struct {
	// Fails reports whether the system fails in a state whose links, nodes and
	// pieces are set. It may fill in the rest of the state.
	Fails func(m *Model, failed []bool, s *State) bool
	// Failure is a clause that says what has failed: "demand is not met".
	Failure string
	// Feature is what a method must be able to take: "one-way links".
	Feature string
}

var definitions = map[Criterion]Definition{
	Connected: {Fails: disconnected, Failure: "the terminals are disconnected", Feature: "terminals to connect"},
	Reached:   {Fails: unreached, Failure: "a terminal cannot be reached from the source", Feature: "one-way links"},
	DemandMet: {Fails: demandUnmet, Failure: "demand is not met", Feature: "capacities and demands"},
}

// Define adds a criterion. It must be called during initialisation. A model
// holds only the name, because it travels to workers as plain data.
func Define(name Criterion, d Definition) Criterion {
	definitions[name] = d
	return name
}

// Failure returns a clause that says what it is for the criterion to fail.
func (c Criterion) Failure() string { return definitions[c].Failure }

// Feature returns what a method must be able to take, in a few words.
func (c Criterion) Feature() string { return definitions[c].Feature }

// Require returns an error, in the name of a method or a study, unless the
// criterion of m is one of those listed.
func (m *Model) Require(who string, criteria ...Criterion) error {
	if slices.Contains(criteria, m.Criterion) {
		return nil
	}
	return fmt.Errorf("%s cannot take %s, which this network has", who, m.Criterion.Feature())
}

func disconnected(m *Model, _ []bool, s *State) bool {
	return slices.ContainsFunc(m.Terminals, func(t int32) bool {
		return s.NodeDown[t] || s.Pieces.Find(t) != s.Pieces.Find(m.Terminals[0])
	})
}

func unreached(m *Model, _ []bool, s *State) bool {
	source, adjacency := m.Terminals[0], m.Outward()
	s.Deficit = slices.Repeat([]bool{true}, m.Nodes)
	s.Deficit[source] = s.NodeDown[source]
	for queue := []int32{source}; len(queue) > 0; queue = queue[1:] {
		for _, arc := range adjacency.At(queue[0]) {
			if s.Deficit[arc.Head] && !s.LinkDown[arc.Link] {
				s.Deficit[arc.Head] = false
				queue = append(queue, arc.Head)
			}
		}
	}
	return slices.ContainsFunc(m.Terminals, func(t int32) bool { return s.Deficit[t] })
}
