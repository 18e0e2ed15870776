package bounds

import "github.com/netrel/netrel/core/internal/graph"

// minorBuilder builds a smaller network out of the nodes and links of a part. What
// it copies keeps its q and its groups; what it adds is perfect.
type minorBuilder struct {
	*part
	model graph.Model
	// place is one more than the number of each of the part's nodes here, or 0.
	place []int32
	// nodeQ follows the nodes, and groupPlace is for groups as place is.
	nodeQ, groupQ []float64
	groupPlace    []int32
}

func newMinorBuilder(p *part) *minorBuilder {
	p.spend(2 * p.Nodes)
	return &minorBuilder{part: p, place: make([]int32, p.Nodes), groupPlace: make([]int32, len(p.Groups))}
}

func (x *minorBuilder) has(v int32) bool { return x.place[v] > 0 }

func (x *minorBuilder) addNode(q float64) int32 {
	x.nodeQ = append(x.nodeQ, q)
	return int32(len(x.nodeQ) - 1)
}

func (x *minorBuilder) addLink(a, b int32, q float64) {
	x.model.From, x.model.To, x.model.Q = append(x.model.From, a), append(x.model.To, b), append(x.model.Q, q)
}

// merge makes node v of the part the same as a node here.
func (x *minorBuilder) merge(v, into int32) { x.place[v] = into + 1 }

// copyNode returns the number here of node v, which it copies if it is new.
func (x *minorBuilder) copyNode(v int32) int32 {
	if !x.has(v) {
		x.merge(v, x.addNode(x.Q[x.NodeElement(v)]))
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
	x.addLink(x.copyNode(x.From[l]), x.copyNode(x.To[l]), x.Q[l])
}

func (x *minorBuilder) copyGroup(element int32) *graph.Group {
	place := &x.groupPlace[element-x.GroupElement(0)]
	if *place == 0 {
		x.model.Groups, x.groupQ = append(x.model.Groups, graph.Group{}), append(x.groupQ, x.Q[element])
		*place = int32(len(x.groupQ))
	}
	return &x.model.Groups[*place-1]
}

func (x *minorBuilder) finish(terminals ...int32) *graph.Model {
	m := &x.model
	m.Nodes, m.Terminals, m.Q = len(x.nodeQ), terminals, append(append(m.Q, x.nodeQ...), x.groupQ...)
	x.spend(40 * len(m.Q))
	return m
}
