package paths

import (
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// conditional is plain Monte Carlo given that every path has failed.
type conditional struct {
	m             *graph.Model
	paths         [][]int32
	logWeight     float64
	distributions []firstFailure
	// positions tells where each link stands in the paths.
	positions []pathPosition
	// uncertain lists the links whose q is neither 0 nor 1.
	uncertain []int32
	hazard    stats.Hazard

	// first is the first failed link of each path, by position, and failed
	// lists the links that the sample has taken down.
	first  []int32
	failed []int32
	// gaps lists the links of the first path that are down, starting with the
	// sureGaps that always are.
	gaps     []int32
	sureGaps int
	*connectivity
}

// pathPosition is a path and a position in it; the path is -1 for a link in none.
type pathPosition struct{ path, position int32 }

func newConditional(m *graph.Model, p *sampler.Plan) *conditional {
	paths := sampler.OwnPlan[[][]int32](p)
	c := &conditional{
		m: m, paths: paths, logWeight: p.LogCeiling, connectivity: newConnectivity(m),
		positions: make([]pathPosition, m.Links()), first: make([]int32, len(paths)),
	}
	for l, q := range m.LinkQ() {
		c.positions[l].path = -1
		if q > 0 && q < 1 {
			c.uncertain = append(c.uncertain, int32(l))
		}
	}
	c.hazard = stats.NewHazard(m.Q, c.uncertain)
	for j, path := range paths {
		b := make(firstFailure, len(path))
		b.set(firstFailures(m, path))
		c.distributions = append(c.distributions, b)
		for w, l := range path {
			c.positions[l] = pathPosition{int32(j), int32(w)}
			if j == 0 && m.Q[l] == 1 {
				c.gaps = append(c.gaps, l)
			}
		}
	}
	c.sureGaps = len(c.gaps)
	return c
}

func (c *conditional) Work() int64 { return c.work }

func (c *conditional) Draw(r *stats.Stream, n int, t *stats.Tally) {
	hits := int64(0)
	for range n {
		if c.sample(r) {
			hits++
		}
	}
	t.AddBinary(int64(n), hits, c.logWeight)
}

// sample draws a configuration, and reports whether it disconnects the terminals.
func (c *conditional) sample(r *stats.Stream) bool {
	for _, l := range c.failed {
		c.down[l] = false
	}
	c.failed, c.gaps = c.failed[:0], c.gaps[:c.sureGaps]
	for j, b := range c.distributions {
		w := b.draw(r)
		c.first[j] = int32(w)
		c.fail(c.paths[j][w])
	}
	for i := c.hazard.Next(r, 0); int(i) < len(c.uncertain); i = c.hazard.Next(r, i+1) {
		if l := c.uncertain[i]; c.isFree(l) {
			c.fail(l)
		}
	}
	c.work += int64(30 + 50*len(c.failed))
	return c.apart(c.gaps)
}

// isFree reports whether breaking the paths left link l undecided.
func (c *conditional) isFree(l int32) bool {
	s := c.positions[l]
	return s.path < 0 || s.position > c.first[s.path]
}

func (c *conditional) fail(l int32) {
	if c.down[l] {
		return
	}
	c.down[l], c.failed = true, append(c.failed, l)
	if c.positions[l].path == 0 {
		c.gaps = append(c.gaps, l)
	}
}

func (c *conditional) Trace(r *stats.Stream) (trace sampler.Trace) {
	if c.sample(r) {
		trace.Log10Weight = sampler.Log10(c.logWeight)
	}
	logWeight := 0.0
	for j, b := range c.distributions {
		logWeight = b.appendSteps(c.m, c.paths[j], int(c.first[j]), &trace, logWeight)
	}
	for l, q := range c.m.LinkQ() {
		if l := int32(l); q > 0 && c.isFree(l) {
			trace.Steps = append(trace.Steps, sampler.Step{
				Kind: sampler.Draw, Elements: []int32{l}, Failed: c.down[l], Q: q, Used: q, Log10Weight: sampler.Log10(c.logWeight),
			})
		}
	}
	trace.Failed = graph.Marked(c.down)
	return trace
}
