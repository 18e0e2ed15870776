// Package network is the model that netrel answers questions about: nodes and
// links that fail independently, groups of them that fail together, and a
// criterion that says when the network works: its terminals are connected, or
// its demands are met.
//
// The types mirror the network file, version 2. Every Q is a probability of
// failure.
package network

import (
	"math"
	"slices"
	"strconv"
)

// The criteria. Each ignores the other's fields.
const (
	// Connected holds when the terminals work and are connected. With directed
	// links, the first terminal must reach all the others.
	Connected = "connected"
	// Flow holds when all demands can be met at once, from any supplies, within
	// the links' capacities. A failed link carries nothing; a failed node passes
	// and supplies nothing, and keeps its demand.
	Flow = "flow"
)

// Network is a network as drawn or imported. It may be a draft that lacks
// terminals or probabilities: [Network.Validate] accepts a draft and
// [Network.Ready] says what it lacks.
type Network struct {
	Name string `json:"name,omitempty"`
	// Criterion is [Connected] or [Flow]. Empty means Connected.
	//ts:type "connected" | "flow"
	Criterion string `json:"criterion,omitempty"`
	// Q serves the links that have none of their own, and none from Cable.
	Q *float64 `json:"q,omitempty"`
	// Cable serves the links that have a length and no Q of their own.
	Cable *Cable `json:"cable,omitempty"`
	// Notation is how the author prefers to see and type probabilities:
	// "availability", "rate" or "mtbf", or empty for failure probabilities.
	// It never changes what a Q means.
	//ts:type "availability" | "rate" | "mtbf"
	Notation string `json:"notation,omitempty"`
	Nodes    []Node `json:"nodes"`
	Links    []Link `json:"links"`
	// Terminals are the ids of the nodes that must work and stay connected.
	Terminals []string `json:"terminals"`
	Groups    []Group  `json:"groups,omitempty"`
}

// Node is a site. Without Q it never fails. Y grows downwards, as on a screen.
type Node struct {
	ID    string   `json:"id"`
	Label string   `json:"label,omitempty"`
	X     *float64 `json:"x,omitempty"`
	Y     *float64 `json:"y,omitempty"`
	// Lat and Lon are degrees north and east. A node has both or neither.
	Lat *float64 `json:"lat,omitempty"`
	Lon *float64 `json:"lon,omitempty"`
	Q   *float64 `json:"q,omitempty"`
	// RepairHours is the mean time to repair. It does not change Q.
	RepairHours *float64 `json:"repair_hours,omitempty"`
	// Supply is the most that the node can give, and Demand what it must get.
	Supply *Amount `json:"supply,omitempty"`
	Demand *Amount `json:"demand,omitempty"`
}

// Link joins two nodes. Parallel links count, and a loop
// has no effect. An empty ID stands for the link's position, from "1".
type Link struct {
	ID   string   `json:"id,omitempty"`
	From string   `json:"from"`
	To   string   `json:"to"`
	Q    *float64 `json:"q,omitempty"`
	// Directed makes the link work only from From to To.
	Directed bool `json:"directed,omitempty"`
	// Capacity is what the link carries while it works, either way unless it is
	// directed. Without one it is unlimited.
	Capacity *Amount `json:"capacity,omitempty"`
	// Length is in kilometres.
	Length *float64 `json:"length,omitempty"`
	// RepairHours is the mean time to repair, in place of the [Cable]'s. It does
	// not change a Q of the link's own.
	RepairHours *float64 `json:"repair_hours,omitempty"`
}

// Group is a shared risk, a Marshall–Olkin shock: with probability Q all its
// members fail together. A shock of rate λ has Q = 1 − exp(−λ).
type Group struct {
	Name  string   `json:"name,omitempty"`
	Q     *float64 `json:"q,omitempty"`
	Links []string `json:"links,omitempty"`
	Nodes []string `json:"nodes,omitempty"`
	// RepairHours is the mean time to repair. It does not change Q.
	RepairHours *float64 `json:"repair_hours,omitempty"`
}

// LinkID returns the id of Links[i]: its own, or else its position from "1".
func (n *Network) LinkID(i int) string {
	if id := n.Links[i].ID; id != "" {
		return id
	}
	return strconv.Itoa(i + 1)
}

// HasDirectedLinks reports whether any link between two nodes is one-way.
func (n *Network) HasDirectedLinks() bool {
	return slices.ContainsFunc(n.Links, func(l Link) bool { return l.Directed && l.From != l.To })
}

// LinkQ returns the failure probability of Links[i]: its own, or else the
// cable's for its length, or else the network's. Failing those, a loop has 0,
// and so has a link of random capacity under [Flow], whose levels say how it
// fails; for any other link ok is false.
//
// It may search the nodes: for every link, call [Network.LinkQs].
func (n *Network) LinkQ(i int) (q float64, ok bool) { return n.linkQ(i, n.findNode) }

// LinkQs returns [Network.LinkQ] of every link, with NaN for a link that has none.
func (n *Network) LinkQs() []float64 { return n.everyLink(n.linkQ) }

func (n *Network) linkQ(i int, find nodeFinder) (float64, bool) {
	l := &n.Links[i]
	if l.Q != nil {
		return *l.Q, true
	}
	if n.Cable != nil {
		if km, ok := n.linkLength(i, find); ok {
			hours, _ := n.LinkRepairHours(i)
			return Cable{CutRate: n.Cable.CutRate, RepairHours: hours}.Q(km), true
		}
	}
	if n.Q != nil {
		return *n.Q, true
	}
	return 0, l.From == l.To || n.Criterion == Flow && l.Capacity.Random()
}

// nodeFinder returns the node with an id, or nil.
type nodeFinder func(id string) *Node

func (n *Network) findNode(id string) *Node {
	for i := range n.Nodes {
		if n.Nodes[i].ID == id {
			return &n.Nodes[i]
		}
	}
	return nil
}

// everyLink resolves a value for each link, in time linear in the network's size.
func (n *Network) everyLink(resolve func(int, nodeFinder) (float64, bool)) []float64 {
	var index map[string]*Node
	find := func(id string) *Node {
		if index == nil {
			index = make(map[string]*Node, len(n.Nodes))
			for i := range n.Nodes {
				index[n.Nodes[i].ID] = &n.Nodes[i]
			}
		}
		return index[id]
	}
	values := make([]float64, len(n.Links))
	for i := range values {
		x, ok := resolve(i, find)
		if !ok {
			x = math.NaN()
		}
		values[i] = x
	}
	return values
}

// WithQ returns a copy in which every link fails with probability q, whatever
// its length. The copy shares its nodes, terminals, groups and amounts with n.
func (n *Network) WithQ(q float64) *Network {
	c := *n
	c.Q, c.Cable = &q, nil
	c.Links = slices.Clone(n.Links)
	for i := range c.Links {
		c.Links[i].Q = nil
	}
	return &c
}
