package paths

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// chooser looks for the disjoint paths least likely to fail all together. That
// is NP-hard, so it packs ever more paths, improves each packing one path at a
// time, and keeps the best that it meets within its budget.
type chooser struct {
	*searcher
	// users counts the paths on each link that can fail.
	users    []int32
	best     [][]int32
	bestLogP float64
}

// choose returns at least one path. The links of a tree follow the order given.
func choose(ctx context.Context, m *graph.Model, order []int32, budget int64) ([][]int32, error) {
	c := &chooser{searcher: newSearcher(ctx, m, budget), users: make([]int32, m.Links()), bestLogP: math.Inf(1)}
	if len(m.Terminals) == 2 {
		c.consider(nil)
		c.packPaths()
		return c.best, c.err
	}
	// Ties broken by position give stars, each of which uses up a node's links.
	r := stats.NewStream(0, 0)
	for l := range c.cost {
		c.cost[l] *= 1 + 1e-6*r.Float64()
	}
	c.consider(nil)
	c.packTrees()
	place := make([]int, len(order))
	for i, l := range order {
		place[l] = i
	}
	for _, tree := range c.best {
		slices.SortFunc(tree, func(a, b int32) int { return cmp.Compare(place[a], place[b]) })
	}
	return c.best, c.err
}

func (c *chooser) use(path []int32, change int32) {
	for _, l := range path {
		if c.m.Q[l] > 0 {
			c.users[l] += change
		}
	}
}

func (c *chooser) useOnly(paths [][]int32) {
	clear(c.users)
	for _, path := range paths {
		c.use(path, 1)
	}
}

func (c *chooser) unused(l, _ int32) float64 {
	if c.users[l] > 0 {
		return math.Inf(1)
	}
	return c.cost[l]
}

// better leaves a margin, so that rounding never decides.
func better(logP, than float64) bool { return logP < than-1e-9 }

// consider improves disjoint paths by rerouting each among the others and by
// adding what still fits, and keeps them if they are the best so far.
func (c *chooser) consider(paths [][]int32) {
	paths = slices.Clone(paths)
	c.useOnly(paths)
	for j := 0; j < len(paths) && !c.exhausted(); j++ {
		c.use(paths[j], -1)
		if other := c.join(c.unused); other != nil && better(logAllFail(c.m, [][]int32{other}), logAllFail(c.m, paths[j:j+1])) {
			paths[j] = other
		}
		c.use(paths[j], 1)
	}
	for len(paths) == 0 || !c.exhausted() {
		path := c.join(c.unused)
		if path == nil {
			break
		}
		c.use(path, 1)
		paths = append(paths, path)
	}
	if logP := logAllFail(c.m, paths); better(logP, c.bestLogP) {
		c.best, c.bestLogP = paths, logP
	}
}

// packPaths finds, for each number of paths in turn, the disjoint ones of least
// total cost: a minimum-cost flow, by successive shortest paths.
func (c *chooser) packPaths() {
	// fewPaths bounds the packings considered on the way to the largest.
	const fewPaths = 8
	flow, potential := make([]int32, c.m.Links()), make([]float64, c.m.Nodes)
	reduced := func(l, from int32) float64 {
		cost := c.cost[l]
		if along := flow[l] * c.direction(l, from); along < 0 {
			cost = -cost
		} else if along > 0 && cost > 0 {
			return math.Inf(1)
		}
		return max(0, cost+potential[from]-potential[c.m.Across(l, from)])
	}
	count := 0
	for !c.exhausted() {
		path := c.path(reduced)
		if path == nil || c.err != nil {
			break
		}
		for v, d := range c.Distance {
			potential[v] += min(d, c.Distance[c.m.Terminals[1]])
		}
		c.send(flow, path, 1)
		if count++; count > 1 && count <= fewPaths {
			c.consider(c.decompose(flow))
		}
	}
	if count > max(fewPaths, len(c.best)-1) {
		c.consider(c.decompose(flow))
	}
}

// direction is 1 for leaving a node the way a link is written, and else -1.
func (c *chooser) direction(l, from int32) int32 {
	if c.m.From[l] == from {
		return 1
	}
	return -1
}

func (c *chooser) send(flow, path []int32, amount int32) {
	v := c.m.Terminals[0]
	for _, l := range path {
		flow[l] += amount * c.direction(l, v)
		v = c.m.Across(l, v)
	}
}

// decompose splits a flow into paths, the cheapest first: for a given total
// cost, the product is least when the costs are uneven.
func (c *chooser) decompose(flow []int32) (paths [][]int32) {
	left := slices.Clone(flow)
	downstream := func(l, from int32) float64 {
		if left[l]*c.direction(l, from) <= 0 {
			return math.Inf(1)
		}
		return c.cost[l]
	}
	for path := c.path(downstream); path != nil; path = c.path(downstream) {
		c.send(left, path, -1)
		paths = append(paths, path)
	}
	return paths
}

// packTrees tries for one tree more than the best packing has, until it fails.
func (c *chooser) packTrees() {
	for count, most := 2, c.mostTrees(); !c.exhausted(); count++ {
		if count = max(count, min(len(c.best)+1, most)); count > most {
			return
		}
		trees := c.negotiate(count)
		if trees == nil {
			return
		}
		c.consider(trees)
	}
}

// mostTrees bounds the number of disjoint trees, by the links at each terminal
// and by the links in all.
func (c *chooser) mostTrees() int {
	perfect := func(arc graph.Arc) bool { return c.m.Q[arc.Link] == 0 }
	most, needed := c.m.Links(), -1
	for _, t := range c.m.Terminals {
		if arcs := c.adjacency.At(t); !slices.ContainsFunc(arcs, perfect) {
			most = min(most, len(arcs))
			needed++
		}
	}
	return min(most, c.m.Links()/max(1, needed))
}

// negotiate returns that many disjoint trees, or nil. The trees may overlap at
// first; each is then rerouted while a link's cost grows with the trees on it,
// and with the rounds in which it was shared: negotiated congestion routing.
func (c *chooser) negotiate(count int) [][]int32 {
	const rounds = 60
	trees, history, pressure := make([][]int32, count), make([]float64, c.m.Links()), 0.3
	congestion := func(l, _ int32) float64 {
		return c.cost[l] * (1 + history[l]) * (1 + pressure*float64(c.users[l]))
	}
	c.useOnly(nil)
	for range rounds {
		for j := range trees {
			if c.exhausted() {
				return nil
			}
			c.use(trees[j], -1)
			trees[j] = c.tree(congestion)
			c.use(trees[j], 1)
		}
		if c.err == nil && slices.Max(c.users) <= 1 {
			return trees
		}
		for l, users := range c.users {
			history[l] += 0.3 * float64(max(0, users-1))
		}
		pressure *= 1.3
	}
	return nil
}
