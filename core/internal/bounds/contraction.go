package bounds

import (
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// contraction bounds a part from below by solving it with all the links that
// are far from its weak spots made perfect. Each step keeps more nodes.
type contraction struct {
	*part
	sweeps sweeps
	// kept, minor and last are the number of nodes, the network and the bound of
	// the last step that succeeded.
	kept  int
	minor Minor
	last  float64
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
		low, ok := c.sweeps.sweep(m.Model, overrun*(deadline-start))
		if c.sweeps.need += building; !ok {
			return stalled
		}
		if result = improved; low-c.last < c.gap()/20 {
			result = stalled
		}
		c.kept, c.minor, c.last = len(near), m, low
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
func (c *contraction) keeping(nodes []int32) Minor {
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
				*hub = x.addNode(none)
			}
			x.addLink(x.copyNode(v), *hub, none)
		}
	}
	c.spend(10 * len(c.Q))
	terminals := make([]int32, len(c.Terminals))
	for i, t := range c.Terminals {
		terminals[i] = x.copyNode(t)
	}
	return x.finish(terminals...)
}

// Contraction finds an event of known probability that holds most failures:
// that the terminals are apart even with all but the weak spots made perfect.
type Contraction struct {
	method      *contraction
	bottlenecks bottlenecks
}

// NewContraction takes a model whose terminals never fail and can be connected.
func NewContraction(ctx context.Context, m *graph.Model) *Contraction {
	p := newPart(newDirect(m, newMeter(ctx, Goal{Precision: 0.01})))
	return &Contraction{newContraction(p), bottlenecks{part: p}}
}

// Extend keeps more nodes, until it has done about the given work in all. It
// returns the network that is left, which has no model until one has been
// solved, its unreliability, and the work so far.
func (c *Contraction) Extend(work int64) (minor Minor, u float64, done int64) {
	m := c.method
	m.goal.Work = work
	c.bottlenecks.tighten(m.left() / 4)
	for kept := none; kept < m.kept && m.left() > 0; {
		kept = m.kept
		m.tighten(m.left())
	}
	return m.minor, m.last, m.work
}
