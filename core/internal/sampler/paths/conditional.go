package paths

import (
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// conditional is plain Monte Carlo given that every path has failed.
type conditional struct {
	m      *graph.Model
	paths  [][]int32
	logHit float64
	breaks []breaks
	// seats tells where each link stands in the paths.
	seats []seat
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
	*prober
}

// seat is a path and a position in it; the path is -1 for a link in none.
type seat struct{ path, position int32 }

func newConditional(m *graph.Model, p *sampler.Plan) *conditional {
	paths := sampler.OwnPlan[[][]int32](p)
	c := &conditional{
		m: m, paths: paths, logHit: p.LogCeiling, prober: newProber(m),
		seats: make([]seat, m.Links()), first: make([]int32, len(paths)),
	}
	for l, q := range m.LinkQ() {
		c.seats[l].path = -1
		if q > 0 && q < 1 {
			c.uncertain = append(c.uncertain, int32(l))
		}
	}
	c.hazard = stats.NewHazard(m.Q, c.uncertain)
	for j, path := range paths {
		b := make(breaks, len(path))
		b.set(firstFailures(m, path))
		c.breaks = append(c.breaks, b)
		for w, l := range path {
			c.seats[l] = seat{int32(j), int32(w)}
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
	t.AddBinary(int64(n), hits, c.logHit)
}

// sample draws a configuration, and reports whether it parts the terminals.
func (c *conditional) sample(r *stats.Stream) bool {
	for _, l := range c.failed {
		c.down[l] = false
	}
	c.failed, c.gaps = c.failed[:0], c.gaps[:c.sureGaps]
	for j, b := range c.breaks {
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
	s := c.seats[l]
	return s.path < 0 || s.position > c.first[s.path]
}

func (c *conditional) fail(l int32) {
	if c.down[l] {
		return
	}
	c.down[l], c.failed = true, append(c.failed, l)
	if c.seats[l].path == 0 {
		c.gaps = append(c.gaps, l)
	}
}

func (c *conditional) Trace(r *stats.Stream) (trace sampler.Trace) {
	if c.sample(r) {
		trace.Log10Weight = sampler.Log10(c.logHit)
	}
	logWeight := 0.0
	for j, b := range c.breaks {
		logWeight = b.tell(c.m, c.paths[j], int(c.first[j]), &trace, logWeight)
	}
	for l, q := range c.m.LinkQ() {
		if l := int32(l); q > 0 && c.isFree(l) {
			trace.Steps = append(trace.Steps, sampler.Step{
				Kind: sampler.Draw, Elements: []int32{l}, Failed: c.down[l], Q: q, Used: q, Log10Weight: sampler.Log10(c.logHit),
			})
		}
	}
	trace.Failed = graph.Marked(c.down)
	return trace
}
