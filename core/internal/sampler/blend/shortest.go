package blend

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
)

// shortest is the route between two terminals. It keeps a tree of shortest
// paths from each, and repairs them only as far as a question needs, so a step
// costs about the neighbourhood of its link.
type shortest struct {
	g, start *graph.Minor
	trees    [2]pathTree
	// length is that of the route; failed and working are the last look-ahead.
	length, failed, working float64
	startLength             float64
}

func newShortest(g, start *graph.Minor, length []float64, nodes int, terminals []int32) *shortest {
	s := &shortest{g: g, start: start}
	for i := range s.trees {
		s.trees[i] = newPathTree(newSearch(g, length, nodes), terminals[i])
	}
	s.startLength = s.trees[0].labels[terminals[1]].distance
	return s
}

func (s *shortest) work() int64 { return s.trees[0].work + s.trees[1].work }

func (s *shortest) reset() float64 {
	s.g.Set(s.start)
	s.trees[0].reset()
	s.trees[1].reset()
	s.length = s.startLength
	return s.length
}

func (s *shortest) given(l int32) (failed, working float64) {
	near, far := &s.trees[0], &s.trees[1]
	a, b := s.g.Ends(l)
	// The margin, far above rounding, only decides where to look.
	limit := s.length * (1 + 1e-9)
	before, after := near.distance(a, limit), far.distance(b, limit)
	if x, y := near.distance(b, limit), far.distance(a, limit); x+y < before+after {
		before, after = x, y
	}
	s.failed, s.working = s.length, min(s.length, before+after)
	// A failure matters only if l is on every shortest path.
	if before+near.length[l]+after <= limit && near.child(l) >= 0 && far.child(l) >= 0 {
		// Fewer nodes hang from l in the tree of the farther terminal.
		if before > after {
			near, far = far, near
		}
		mark := s.g.Mark()
		s.g.Remove(l)
		far.reattach(l)
		s.failed = far.distance(near.root, math.Inf(1))
		s.g.Undo(mark)
	}
	return s.failed, s.working
}

func (s *shortest) decide(l int32, failed bool) {
	if failed {
		s.length = s.failed
		s.g.Remove(l)
		s.trees[0].reattach(l)
		s.trees[1].reattach(l)
		return
	}
	s.length = s.working
	a, b := s.g.Ends(l)
	nearer := [2]int32{s.trees[0].equalise(a, b), s.trees[1].equalise(a, b)}
	kept, gone := s.g.Contract(l)
	for i := range s.trees {
		s.trees[i].merge(kept, gone, nearer[i])
	}
}

func (s *shortest) links() (path []int32) {
	tree, v := &s.trees[1], s.trees[0].root
	tree.distance(v, math.Inf(1))
	for l := tree.labels[v].parent; l >= 0; l = tree.labels[v].parent {
		path = append(path, l)
		v = s.g.Across(l, v)
	}
	return path
}

// pathTree is a search from one terminal that survives removals and mergers.
type pathTree struct {
	search
	root, startRoot int32
	startLabels     []label
	orphans         []int32
}

func newPathTree(s search, root int32) pathTree {
	s.reach(root, 0, -1)
	for v := s.nearest(math.Inf(1)); v >= 0; v = s.nearest(math.Inf(1)) {
		s.relax(v)
	}
	return pathTree{search: s, root: root, startRoot: root, startLabels: append([]label(nil), s.labels...)}
}

func (t *pathTree) reset() {
	copy(t.labels, t.startLabels)
	t.root, t.heap = t.startRoot, t.heap[:0]
	t.work += int64(len(t.labels) + len(t.length))
}

// child returns the node whose parent is link l, or -1.
func (t *pathTree) child(l int32) int32 {
	a, b := t.g.Ends(l)
	switch l {
	case t.labels[a].parent:
		return a
	case t.labels[b].parent:
		return b
	}
	return -1
}

// reattach forgets the distances that went through link l, just removed, and
// offers those nodes the best way through a neighbour.
func (t *pathTree) reattach(l int32) {
	top := t.child(l)
	if top < 0 {
		return
	}
	g, orphans := t.g, t.orphans[:0]
	orphans = append(orphans, top)
	for i := 0; i < len(orphans); i++ {
		v := orphans[i]
		t.labels[v] = unreached
		for arc := g.First(v); g.IsArc(arc); arc = g.Next(arc) {
			if w := g.Head(arc); t.labels[w].parent == arc>>1 {
				orphans = append(orphans, w)
			}
		}
	}
	for _, v := range orphans {
		best := unreached
		for arc := g.First(v); g.IsArc(arc); arc = g.Next(arc) {
			if d := t.labels[g.Head(arc)].distance*inflation + t.length[arc>>1]; d < best.distance {
				best.distance, best.parent = d, arc>>1
			}
		}
		if best.parent >= 0 {
			t.reach(v, best.distance, best.parent)
		}
		t.work += 10 + 6*int64(g.Degree(v))
	}
	t.orphans = orphans
}

// equalise prepares the merger of a and b: the arcs of the farther are relaxed with
// the distance of the nearer, which it returns.
func (t *pathTree) equalise(a, b int32) int32 {
	if t.labels[b].distance < t.labels[a].distance {
		a, b = b, a
	}
	if farther := &t.labels[b]; farther.queued || t.labels[a].distance < farther.distance {
		farther.distance = t.labels[a].distance
		t.relax(b)
	}
	return a
}

// merge gives the merged node the label of its nearer part.
func (t *pathTree) merge(kept, gone, nearer int32) {
	at := t.labels[nearer]
	t.labels[kept], t.labels[gone] = at, unreached
	if at.queued && nearer != kept {
		t.reach(kept, at.distance, at.parent)
	}
	if t.root == gone {
		t.root = kept
	}
}
