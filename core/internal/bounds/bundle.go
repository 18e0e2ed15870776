package bounds

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// bundle is a set of paths for one term that run side by side, and share a
// node only where they must. So it is as wide as they are many wherever the
// network allows, whatever its borders and holes.
type bundle struct {
	*bands
	term int
	// ends holds the terminal of the sink that each path leads to.
	ends []int32
	// uses counts the paths on each element.
	uses []float64
	// nodes lists those in use, and beside marks their neighbours.
	nodes  []int32
	beside []bool
}

func newBundle(b *bands, term int) *bundle {
	b.spend(2 * len(b.Q))
	return &bundle{bands: b, term: term, uses: make([]float64, len(b.Q)), beside: make([]bool, b.Nodes)}
}

func (b *bundle) source() int32 { return b.order[b.term+1] }

func (b *bundle) inSink(v int32) bool { return int(b.rank[v]) <= b.term }

// add takes in a path, given as its links from the source on.
func (b *bundle) add(path []int32) {
	v := b.source()
	b.visit(v)
	for _, l := range path {
		b.use(l)
		v = b.Across(l, v)
		b.visit(v)
	}
	b.ends = append(b.ends, v)
	b.spend(30 * len(path))
}

func (b *bundle) visit(v int32) {
	if b.uses[b.NodeElement(v)] == 0 {
		b.nodes = append(b.nodes, v)
		for _, a := range b.arcs.At(v) {
			b.beside[a.Head] = true
		}
	}
	b.use(b.NodeElement(v))
}

func (b *bundle) use(member int32) {
	b.uses[member]++
	for _, g := range b.groupsOf(member) {
		b.uses[g]++
	}
}

// extend finds one more path and adds it.
func (b *bundle) extend() (path []int32) {
	step := b.stepBeside
	if len(b.ends) == 0 {
		choice := b.choice()
		step = func(l, v int32) float64 { return b.stepLength(l, v) * (1.1 - 0.1*choice[v]) }
	}
	v, _, via := b.shortest([]int32{b.source()}, step, b.inSink)
	for ; v != b.source(); v = b.Across(via[v], v) {
		path = append(path, via[v])
	}
	slices.Reverse(path)
	b.add(path)
	return path
}

func (b *bundle) stepLength(l, v int32) float64 { return b.length[l] + b.length[b.NodeElement(v)] }

// choice returns the number of shortest paths from the source to each node, as
// a share of the most at its distance. The first path keeps to where they
// abound: on a lattice that is the diagonal, where a band of the same width
// has twice as many links across.
func (b *bundle) choice() []float64 {
	distance, reached := b.arcs.Distances(b.source())
	choice := make([]float64, b.Nodes)
	choice[b.source()] = 1
	for start, end := 1, 1; start < len(reached); start = end {
		most := 0.0
		for ; end < len(reached) && distance[reached[end]] == distance[reached[start]]; end++ {
			v := reached[end]
			for _, a := range b.arcs.At(v) {
				if distance[a.Head] < distance[v] {
					choice[v] += choice[a.Head]
				}
			}
			most = max(most, choice[v])
		}
		for _, v := range reached[start:end] {
			choice[v] = max(choice[v]/most, 1e-9)
		}
	}
	b.spend(15 * len(b.Q))
	return choice
}

// stepBeside is the cost to a later path of taking link l to node v.
func (b *bundle) stepBeside(l, v int32) float64 {
	const (
		stray      = 4
		reuse      = 1000
		reuseGroup = 60
	)
	node := b.NodeElement(v)
	factor := 1 + reuse*b.uses[l]
	if !b.inSink(v) {
		factor += reuse * b.uses[node]
	}
	if !b.beside[v] {
		factor += stray
	}
	for _, member := range [2]int32{l, node} {
		for _, g := range b.groupsOf(member) {
			factor += reuseGroup * b.uses[g]
		}
	}
	return factor * b.stepLength(l, v)
}

// subnetwork returns the nodes in use and every link between them, with the
// sink as one node. The probable cuts lie around the ends and wherever the paths
// crowd, so the nodes near those are taken too: as many as make a disc about as
// wide as the bundle.
func (b *bundle) subnetwork() *graph.Model {
	x := newMinorBuilder(b.part)
	from, to := x.copyNode(b.source()), x.addNode(none)
	for _, t := range b.order[:b.term+1] {
		x.merge(t, to)
	}
	disc := 3 * len(b.ends) * len(b.ends) / 4
	near := append(b.around(b.source(), disc), b.around(b.ends[0], disc)...)
	for _, v := range b.nodes {
		if b.uses[b.NodeElement(v)] > 1 {
			b.markWeak(v)
			near = append(near, b.around(v, len(b.ends))...)
		}
	}
	copied := make([]bool, b.Nodes)
	for _, v := range slices.Concat(b.nodes, near) {
		if copied[v] || b.inSink(v) {
			continue
		}
		for _, a := range b.arcs.At(v) {
			if copied[a.Head] || b.inSink(a.Head) {
				x.copyLink(a.Link)
			}
		}
		copied[v] = true
	}
	return x.finish(from, to).Model
}

// around returns up to count nodes outside the sink, the nearest to centre.
func (b *bundle) around(centre int32, count int) []int32 {
	near, seen := []int32{centre}, map[int32]bool{centre: true}
	for i := 0; i < len(near) && len(near) < count; i++ {
		for _, a := range b.arcs.At(near[i]) {
			if len(near) < count && !seen[a.Head] && !b.inSink(a.Head) {
				near, seen[a.Head] = append(near, a.Head), true
			}
		}
		b.spend(30 * len(b.arcs.At(near[i])))
	}
	return near
}
