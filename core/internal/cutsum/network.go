// Package cutsum bounds the unreliability from above by a sum over all cuts,
// and draws failures in proportion to the terms of that sum.
//
// The source is apart from the sink exactly when the nodes can be put on two
// sides so that every link across has failed. Summed over all the ways to choose
// sides, the probability of that is an upper bound, which counts a failure once
// more for each piece of the network that it leaves with neither terminal. The
// sum factorizes over the links, so bucket elimination (Dechter) finds it with
// flat tables of 2^width numbers, where an exact sweep needs about 4^width
// hashed states. A node that can fail has a third state, and a group is one more
// variable.
//
// Deleting links only raises the unreliability, so a network that is too wide
// is replaced by a subnetwork, which [Growth] extends where its own cuts lie.
//
// With more than two terminals, term i of the bound is for terminal i+1, the
// source, being apart from all the terminals before it, which make up the sink.
package cutsum

import (
	"cmp"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

const none = -1

// Network is a model with what the terms of its bound share. It is read-only.
type Network struct {
	*graph.Model
	Arcs graph.Adjacency
	// Fatal lists the elements that take a terminal down. Q is 0 for them: all
	// else here is given that they work.
	Fatal []Shock
	// Rank is the place of each node in Terminals, and larger for any other.
	Rank []int32
	// groups lists the elements of the groups that take each link down.
	groups graph.Holders
}

// Shock is an element with its probability of failure.
type Shock struct {
	Element int32
	Q       float64
}

// NewNetwork prepares a model whose terminals can be connected.
func NewNetwork(m *graph.Model) *Network {
	own := *m
	n := &Network{Model: &own, Arcs: m.Adjacency(), Rank: slices.Repeat([]int32{math.MaxInt32}, m.Nodes)}
	n.Q, n.Terminals = slices.Clone(m.Q), OrderTerminals(m, n.Arcs)
	holders := m.Holders()
	for i, t := range n.Terminals {
		n.Rank[t] = int32(i)
		n.require(m.NodeElement(t))
		for _, g := range holders.Of(m.NodeElement(t)) {
			n.require(m.GroupElement(g))
		}
	}
	if len(m.Groups) > 0 {
		n.groups = make(graph.Holders, len(m.Q)+1)
	}
	for l := range min(len(n.groups), m.Links()) {
		for _, g := range slices.Concat(holders[l], holders[m.NodeElement(m.From[l])], holders[m.NodeElement(m.To[l])]) {
			if e := m.GroupElement(g); n.Q[e] > 0 {
				n.groups[l] = append(n.groups[l], e)
			}
		}
		slices.Sort(n.groups[l])
		n.groups[l] = slices.Compact(n.groups[l])
	}
	return n
}

func (n *Network) require(element int32) {
	if n.Q[element] > 0 {
		n.Fatal, n.Q[element] = append(n.Fatal, Shock{element, n.Q[element]}), 0
	}
}

// OrderTerminals lists the terminals from the best linked outwards, so that
// each has a near one before it.
func OrderTerminals(m *graph.Model, arcs graph.Adjacency) []int32 {
	first := slices.MaxFunc(m.Terminals, func(a, b int32) int { return cmp.Compare(len(arcs.At(a)), len(arcs.At(b))) })
	_, reached := arcs.Distances(first)
	terminal := m.IsTerminal()
	return slices.DeleteFunc(reached, func(v int32) bool { return !terminal[v] })
}

// Terms returns the number of terms in the bound.
func (n *Network) Terms() int { return len(n.Terminals) - 1 }

// Source returns the terminal that a term is for.
func (n *Network) Source(term int) int32 { return n.Terminals[term+1] }

// InSink reports whether node v is in the sink of a term.
func (n *Network) InSink(term int, v int32) bool { return int(n.Rank[v]) <= term }

// The states of a node. A group is in state 0 or has failed.
const (
	sourceSide = 0
	sinkSide   = 1
	nodeDown   = 2

	groupFailed = 1
)

// perfect is one more element, which never fails.
func (n *Network) perfect() int32 { return int32(len(n.Q)) }

// chance returns the q of an element, which may be the perfect one.
func (n *Network) chance(element int32) float64 {
	if element == n.perfect() {
		return 0
	}
	return n.Q[element]
}

func (n *Network) isGroup(element int32) bool {
	return element >= n.GroupElement(0) && element != n.perfect()
}

func (n *Network) isNode(element int32) bool {
	return element >= n.NodeElement(0) && element < n.GroupElement(0)
}

// prior returns the number of states of a variable, and their weights.
func (n *Network) prior(element int32) (states int, weight [3]float64) {
	switch q := n.chance(element); {
	case n.isGroup(element):
		return 2, [3]float64{1 - q, q}
	case n.isNode(element) && q > 0:
		return 3, [3]float64{1 - q, 1 - q, q}
	}
	return 2, [3]float64{1, 1}
}

// appendVariables adds the elements whose states decide whether link l must
// fail: its groups, and those of its ends that are neither source nor sink.
func (n *Network) appendVariables(elements []int32, term int, l int32) []int32 {
	for _, v := range [2]int32{n.From[l], n.To[l]} {
		if int(n.Rank[v]) > term+1 {
			elements = append(elements, n.NodeElement(v))
		}
	}
	return append(elements, n.groups.Of(l)...)
}

// Subnetwork is what one term of the bound is found on. It is plain data.
type Subnetwork struct {
	Links []int32 `json:"links"`
	// Order lists the elements of their nodes and groups as they are eliminated.
	// A link there stands for a perfect node at its midpoint, which has two
	// states where a node that can fail has three.
	Order []int32 `json:"order"`
	// Entries is the size of its tables: 0 until it has been ordered, and +Inf
	// if no order fits.
	Entries float64 `json:"entries"`
	// Whole is set when no link that matters is left out.
	Whole bool `json:"whole"`
}
