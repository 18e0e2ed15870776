package bounds

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// contraction bounds a part from below by solving it with all the links that
// are far from its weak spots made perfect. Each step keeps more nodes.
type contraction struct {
	*part
	sweeps sweeps
	// kept and last are the number of nodes and the bound of the last step
	// that succeeded.
	kept int
	last float64
}

func newContraction(p *part) *contraction {
	return &contraction{part: p, sweeps: sweeps{meter: p.meter, need: 30 * int64(len(p.Q))}}
}

func (c *contraction) tighten(allowance int64) progress {
	result := idle
	for deadline := c.work + allowance; result != stalled && !c.precise(); {
		if !c.sweeps.possible() {
			return finished
		}
		if deadline-c.work < c.sweeps.need {
			break
		}
		start, near := c.work, c.nextNodes()
		if len(near) == c.Nodes {
			return finished // that is the whole part
		}
		m := c.keeping(near)
		building := c.work - start
		low, ok := c.sweeps.sweep(m, overrun*(deadline-start))
		if c.sweeps.need += building; !ok {
			return stalled
		}
		if result = improved; low-c.last < c.gap()/20 {
			result = stalled
		}
		c.kept, c.last = len(near), low
		c.narrow(low, 1)
	}
	return result
}

// nextNodes returns the terminals at first, and then ever more of the nodes
// nearest to them and to the weak spots.
func (c *contraction) nextNodes() []int32 {
	_, nearest := c.arcs.Distances(slices.Concat(c.Terminals, c.weak)...)
	c.spend(5 * len(c.Q))
	if c.kept == 0 {
		return c.Terminals
	}
	return nearest[:min(len(nearest), c.kept+c.kept/3+6)]
}

// keeping returns the part with only the given nodes, their links and their
// neighbours able to fail. Each component of the rest becomes a perfect hub.
func (c *contraction) keeping(nodes []int32) *graph.Model {
	x, kept, far := newMinorBuilder(c.part), make([]bool, c.Nodes), graph.NewUnionFind(c.Nodes)
	for _, v := range nodes {
		kept[v] = true
		x.copyNode(v)
	}
	for l, a := range c.From {
		if b := c.To[l]; kept[a] || kept[b] {
			x.copyLink(int32(l))
		} else {
			far.Union(a, b)
		}
	}
	hubs := slices.Repeat([]int32{none}, c.Nodes)
	for v := range int32(c.Nodes) {
		if x.has(v) && !kept[v] {
			hub := &hubs[far.Find(v)]
			if *hub == none {
				*hub = x.addNode(0)
			}
			x.addLink(x.copyNode(v), *hub, 0)
		}
	}
	c.spend(10 * len(c.Q))
	terminals := make([]int32, len(c.Terminals))
	for i, t := range c.Terminals {
		terminals[i] = x.copyNode(t)
	}
	return x.finish(terminals...)
}
