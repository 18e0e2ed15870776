package pathsets

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

const (
	// mostEntries keeps a table within 32 MB.
	mostEntries = 1 << 22
	// mostHazard keeps the probability that no path set breaks within float64.
	mostHazard = 500
	// A new path set is fitted to so many samples.
	pilotSamples = 256
)

// samples is a subset of a pilot's samples.
type samples [pilotSamples / 64]uint64

func (s samples) union(o samples) samples {
	for i := range s {
		s[i] |= o[i]
	}
	return s
}

func (s samples) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// chooser adds path sets greedily. Each is the one that works in the most of the
// samples that break all those before it and yet leave the terminals connected.
type chooser struct {
	*search
	// risk is the q of each link and node with that of its groups, and lost the
	// samples in which it is down.
	risk []float64
	lost []samples
}

func newChooser(m *graph.Model) *chooser {
	c := &chooser{search: newSearch(m), risk: slices.Clone(m.Q[:m.GroupElement(0)]), lost: make([]samples, m.GroupElement(0))}
	for g, q := range m.GroupQ() {
		members := m.Members(m.Groups[g])
		for _, e := range members {
			if c.risk[e] += q / float64(len(members)); q == 1 {
				c.risk[e] = math.Inf(1)
			}
		}
	}
	for e, q := range m.Q[:m.GroupElement(0)] {
		if q == 1 {
			c.risk[e] = math.Inf(1)
		}
	}
	return c
}

// choose adds path sets until most samples fail, the last few have gained little,
// or the table or the effort is full.
func (c *chooser) choose(ctx context.Context, r *stats.Stream, effort int64) (plan, error) {
	const patience, gain = 3, 0.8
	p := plan{table: newTable(c.Model, nil)}
	history := []float64{1}
	for c.work < effort && ctx.Err() == nil {
		if n := len(p.Sets); n >= patience && history[n] > gain*history[n-patience] || !c.pilot(newSampler(c.Model, p), r, effort/16) {
			break
		}
		sets := append(slices.Clone(p.Sets), c.bestTree())
		_, list := classes(c.Model, sets)
		if (len(list)+1)<<len(sets) > mostEntries || len(list) > 0 && list[len(list)-1].clear < math.Exp(-mostHazard) {
			break
		}
		if p = (plan{sets, newTable(c.Model, sets)}); p.table.allBroken() < sampler.LeastSum {
			return p, sampler.ErrBelowRange
		}
		history, c.work = append(history, p.table.allBroken()), c.work+3*int64(len(p.table.broken))
	}
	return p, ctx.Err()
}

// pilot draws samples for up to so much work, and notes what is down in those that
// leave the terminals connected. It reports whether they are over a third.
func (c *chooser) pilot(s *conditional, r *stats.Stream, work int64) bool {
	const least = 16
	clear(c.lost)
	drawn, working := 0, 0
	for ; drawn < least || working < pilotSamples && drawn < 2*pilotSamples && s.work < work; drawn++ {
		if !s.sample(r) {
			eachDown(c.Model, s.failed, func(member int32) { c.lost[member][working/64] |= 1 << (working % 64) })
			working++
		}
	}
	c.work += s.work
	return 3*working > drawn
}

// bestTree joins the terminals one at a time, the nearest first, or when they are
// many all at once.
func (c *chooser) bestTree() (links []int32) {
	const many = 8
	inTree, tree := make([]bool, c.Nodes), []int32{c.Terminals[0]}
	inTree[tree[0]] = true
	var lost samples
	for {
		left := slices.DeleteFunc(slices.Clone(c.Terminals), func(t int32) bool { return inTree[t] })
		if len(left) == 0 {
			return links
		}
		cost, via := c.shortest(tree, lost)
		if len(left) <= many {
			left = []int32{slices.MinFunc(left, func(a, b int32) int { return cmp.Compare(cost[a], cost[b]) })}
		}
		for _, v := range left {
			for ; !inTree[v]; v = c.Across(via[v], v) {
				inTree[v], tree, links = true, append(tree, v), append(links, via[v])
				lost = lost.union(c.lost[via[v]]).union(c.lost[c.NodeElement(v)])
			}
		}
	}
}

// shortest is Dijkstra's search from a tree that has lost some samples already. A
// path costs the further samples that break it, which is no sum over its links;
// its own risk decides between those that lose as many.
func (c *chooser) shortest(tree []int32, before samples) (cost []float64, via []int32) {
	s, lost, risk := graph.NewDijkstra(c.arcs), make([]samples, c.Nodes), make([]float64, c.Nodes)
	follow := func(v, l, w int32) (samples, float64) {
		node := c.NodeElement(w)
		return lost[v].union(c.lost[l]).union(c.lost[node]), risk[v] + c.risk[l] + c.risk[node] + 1e-9
	}
	for v := range s.Search(tree, func(v int32, a graph.Arc) float64 {
		l, r := follow(v, a.Link, a.Head)
		return float64(l.count()) + 10*r
	}) {
		if lost[v] = before; s.Via[v] >= 0 {
			lost[v], risk[v] = follow(c.Across(s.Via[v], v), s.Via[v], v)
		}
	}
	c.work += 60 * int64(len(c.Q))
	return s.Distance, s.Via
}
