package blend

import (
	"cmp"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// steiner is the route for three or more terminals. The best one is NP-hard to
// find, so it starts from a tree at most twice as long, and each step exchanges
// one key path: a stretch of the tree between terminals or forks. When all the
// nodes are terminals these are the exchanges that keep a spanning tree minimal.
type steiner struct {
	search
	start           *graph.Minor
	tree, startTree linkSet
	// exchange lists the links that enter or leave the tree if the link in
	// question fails, and if it works.
	exchange struct{ failed, working []int32 }
	// searches explore the tree from two nodes at once.
	searches [2]treeSearch
	settled  []int32
}

func newSteiner(g, start *graph.Minor, length []float64, nodes int, terminals []int32) *steiner {
	s := &steiner{search: newSearch(g, length, nodes), start: start, tree: newLinkSet(g, length, nodes)}
	s.searches = [2]treeSearch{newTreeSearch(nodes), newTreeSearch(nodes)}
	s.buildTree(terminals)
	s.startTree.set(&s.tree)
	return s
}

// buildTree builds a Steiner tree: give each node to its nearest terminal, and join
// those regions by Kruskal's algorithm.
func (s *steiner) buildTree(terminals []int32) {
	g, regions := s.g, graph.NewUnionFind(len(s.labels))
	for _, t := range terminals {
		s.reach(t, 0, -1)
	}
	for v := s.nearest(math.Inf(1)); v >= 0; v = s.nearest(math.Inf(1)) {
		if l := s.labels[v].parent; l >= 0 {
			regions.Union(v, g.Across(l, v))
		}
		s.settled = append(s.settled, v)
		s.relax(v)
	}
	var crossings []int32
	span := make([]float64, len(s.length))
	for l := range int32(len(s.length)) {
		if a, b := g.Ends(l); g.Has(l) && s.labels[a].distance < math.Inf(1) {
			crossings, span[l] = append(crossings, l), s.labels[a].distance+s.length[l]+s.labels[b].distance
		}
	}
	slices.SortStableFunc(crossings, func(k, l int32) int { return cmp.Compare(span[k], span[l]) })
	for _, l := range crossings {
		a, b := g.Ends(l)
		if !regions.Union(a, b) {
			continue
		}
		s.tree.toggle(l)
		for _, v := range [2]int32{a, b} {
			for up := s.labels[v].parent; up >= 0 && !s.tree.has[up]; up = s.labels[v].parent {
				s.tree.toggle(up)
				v = g.Across(up, v)
			}
		}
	}
	s.clearLabels()
}

func (s *steiner) reset() float64 {
	s.g.Set(s.start)
	s.tree.set(&s.startTree)
	s.search.work += int64(4 * len(s.length))
	return s.tree.length()
}

func (s *steiner) work() int64 {
	return s.search.work + s.searches[0].work + s.searches[1].work + s.tree.work
}

func (s *steiner) links() []int32 { return graph.Marked(s.tree.has) }

func (s *steiner) given(l int32) (failed, working float64) {
	x := &s.exchange
	x.failed, x.working = x.failed[:0], x.working[:0]
	failed = math.Inf(1)
	if !s.tree.has[l] {
		s.shortcut(l)
		return s.tree.length(), s.tree.lengthAfter(x.working)
	}
	if s.bypass(l) {
		failed = s.tree.lengthAfter(x.failed)
	}
	x.working = append(x.working, l)
	return failed, s.tree.lengthAfter(x.working)
}

func (s *steiner) decide(l int32, failed bool) {
	if failed {
		s.tree.toggle(s.exchange.failed...)
		s.g.Remove(l)
		return
	}
	s.tree.toggle(s.exchange.working...)
	kept, gone := s.g.Contract(l)
	s.tree.degree[kept] += s.tree.degree[gone]
}

func (s *steiner) onTree(v int32) bool { return s.tree.degree[v] > 0 || s.g.IsTerminal(v) }

func (s *steiner) isKey(v int32) bool { return s.tree.degree[v] != 2 || s.g.IsTerminal(v) }

// bypass finds the exchange for the failure of tree link l: its key path goes,
// and the shortest path between the two halves comes in, if there is one.
func (s *steiner) bypass(l int32) bool {
	g, path := s.g, s.exchange.failed
	path = append(path, l)
	a, b := g.Ends(l)
	for i, v := range [2]int32{a, b} {
		for last := l; !s.isKey(v); v = g.Across(last, v) {
			last = s.tree.otherAt(v, last)
			path = append(path, last)
		}
		s.searches[i].begin(v)
	}
	dropped := len(path)
	s.tree.toggle(path...)
	half := 0
	for s.searches[half].advance(&s.tree) {
		half = 1 - half
	}
	for _, v := range s.searches[half].reached {
		s.reach(v, 0, -1)
	}
	mark := g.Mark()
	g.Remove(l)
	end, path := s.connect(path, math.Inf(1))
	g.Undo(mark)
	s.tree.toggle(path[:dropped]...)
	s.exchange.failed = path
	return end >= 0
}

// shortcut finds the exchange for the success of link l, which is not in the
// tree. If l touches the tree, the shortest way on from its other end closes a
// cycle, whose longest key path can go.
func (s *steiner) shortcut(l int32) {
	a, b := s.g.Ends(l)
	if !s.onTree(a) {
		a, b = b, a
	}
	if !s.onTree(a) {
		return
	}
	added, addedLength := s.exchange.working, 0.0
	if !s.onTree(b) {
		s.labels[a].distance, s.settled = 0, append(s.settled, a)
		s.reach(b, 0, -1)
		if b, added = s.connect(added, s.tree.length()); b < 0 {
			return
		}
		for _, k := range added {
			addedLength += s.length[k]
		}
	}
	// The search from the end with fewer links is the quicker to find the other.
	if s.g.Degree(a) < s.g.Degree(b) {
		a, b = b, a
	}
	f := &s.searches[0]
	for f.begin(b); f.parent[a] < 0; {
		f.advance(&s.tree)
	}
	var from, to int32
	longest, start, length := 0.0, a, 0.0
	for v := a; v != b; {
		length += s.length[f.parent[v]]
		if v = s.g.Across(f.parent[v], v); v == b || s.isKey(v) {
			if length > longest {
				longest, from, to = length, start, v
			}
			start, length = v, 0
		}
	}
	if longest <= addedLength {
		s.exchange.working = added[:0]
		return
	}
	for v := from; v != to; v = s.g.Across(f.parent[v], v) {
		added = append(added, f.parent[v])
	}
	s.exchange.working = added
}

// connect searches from the queued nodes for the nearest other node of the
// tree, within limit. It returns that node or -1, and appends the way to path.
func (s *steiner) connect(path []int32, limit float64) (int32, []int32) {
	end := s.nearest(limit)
	for ; end >= 0; end = s.nearest(limit) {
		s.settled = append(s.settled, end)
		if s.labels[end].parent >= 0 && s.onTree(end) {
			for v := end; s.labels[v].parent >= 0; v = s.g.Across(s.labels[v].parent, v) {
				path = append(path, s.labels[v].parent)
			}
			break
		}
		s.relax(end)
	}
	s.clearLabels()
	return end, path
}

// clearLabels clears the labels of the last search, at the cost of what it reached.
func (s *steiner) clearLabels() {
	for _, v := range s.settled {
		s.labels[v] = unreached
	}
	for _, e := range s.heap {
		s.labels[e.Item] = unreached
	}
	s.settled, s.heap = s.settled[:0], s.heap[:0]
}
