package bounds

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// Minor is a network made from another by deleting and merging.
type Minor struct {
	Model *graph.Model `json:"model"`
	// Origin gives each element's number in the other, or −1 if it never fails.
	Origin []int32 `json:"origin"`
}

// minorBuilder builds a smaller network out of the nodes and links of a part. What
// it copies keeps its q and its groups; what it adds is perfect.
type minorBuilder struct {
	*part
	model graph.Model
	// place is one more than the number of each of the part's nodes here, or 0.
	place []int32
	// groupPlace is for groups as place is for nodes.
	groupPlace []int32
	// These give the part's element for each link, node and group here, or none.
	linkOrigin, nodeOrigin, groupOrigin []int32
}

func newMinorBuilder(p *part) *minorBuilder {
	p.spend(2 * p.Nodes)
	return &minorBuilder{part: p, place: make([]int32, p.Nodes), groupPlace: make([]int32, len(p.Groups))}
}

func (x *minorBuilder) has(v int32) bool { return x.place[v] > 0 }

// addNode adds a node that fails with an element of the part, or with none.
func (x *minorBuilder) addNode(origin int32) int32 {
	x.nodeOrigin = append(x.nodeOrigin, origin)
	return int32(len(x.nodeOrigin) - 1)
}

// addLink is addNode for a link.
func (x *minorBuilder) addLink(a, b, origin int32) {
	x.model.From, x.model.To, x.linkOrigin = append(x.model.From, a), append(x.model.To, b), append(x.linkOrigin, origin)
}

// merge makes node v of the part the same as a node here.
func (x *minorBuilder) merge(v, into int32) { x.place[v] = into + 1 }

// copyNode returns the number here of node v, which it copies if it is new.
func (x *minorBuilder) copyNode(v int32) int32 {
	if !x.has(v) {
		x.merge(v, x.addNode(x.NodeElement(v)))
		for _, g := range x.groupsOf(x.NodeElement(v)) {
			group := x.copyGroup(g)
			group.Nodes = append(group.Nodes, x.place[v]-1)
		}
	}
	return x.place[v] - 1
}

func (x *minorBuilder) copyLink(l int32) {
	for _, g := range x.groupsOf(l) {
		group := x.copyGroup(g)
		group.Links = append(group.Links, int32(x.model.Links()))
	}
	x.addLink(x.copyNode(x.From[l]), x.copyNode(x.To[l]), l)
}

func (x *minorBuilder) copyGroup(element int32) *graph.Group {
	place := &x.groupPlace[element-x.GroupElement(0)]
	if *place == 0 {
		x.model.Groups, x.groupOrigin = append(x.model.Groups, graph.Group{}), append(x.groupOrigin, element)
		*place = int32(len(x.groupOrigin))
	}
	return &x.model.Groups[*place-1]
}

func (x *minorBuilder) finish(terminals ...int32) Minor {
	m, origin := &x.model, slices.Concat(x.linkOrigin, x.nodeOrigin, x.groupOrigin)
	m.Nodes, m.Terminals, m.Q = len(x.nodeOrigin), terminals, make([]float64, len(origin))
	for e, from := range origin {
		if from != none {
			m.Q[e] = x.Q[from]
		}
	}
	x.spend(40 * len(m.Q))
	return Minor{m, origin}
}
