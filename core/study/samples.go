package study

import (
	"math/bits"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/run"
)

// sharedSamples is crude Monte Carlo for all the rows at once, 64 samples at a
// time: bit i of every word belongs to sample i.
type sharedSamples struct {
	m         *graph.Model
	adjacency graph.Adjacency
	stream    *stats.Stream
	count     func(c *sharedSamples)
	// failures has a count for each row.
	failures []int64
	samples  int64
	// up has a word for each link and node.
	up     []uint64
	queue  []int32
	queued []bool
	work   int64
}

func (c *sharedSamples) draw() {
	m, r := c.m, c.stream
	for e := range c.up {
		c.up[e] = ^r.Keep(^uint64(0), m.Q[e])
	}
	for g, group := range m.Groups {
		failed := r.Keep(^uint64(0), m.GroupQ()[g])
		for _, l := range group.Links {
			c.up[l] &^= failed
		}
		for _, v := range group.Nodes {
			c.up[m.NodeElement(v)] &^= failed
		}
		c.work += int64(len(group.Links) + len(group.Nodes))
	}
	c.work += int64(14 * len(m.Q))
}

// reach sets, for each node, those among some samples in which a source reaches it.
func (c *sharedSamples) reach(reached []uint64, among uint64, sources ...int32) {
	nodeUp := c.up[c.m.Links():]
	clear(reached)
	for _, v := range sources {
		reached[v] = among & nodeUp[v]
	}
	c.queue = append(c.queue[:0], sources...)
	for i := 0; i < len(c.queue); i++ {
		v := c.queue[i]
		c.queued[v] = false
		for _, arc := range c.adjacency.At(v) {
			w := arc.Head
			if gained := reached[v] & c.up[arc.Link] & nodeUp[w] &^ reached[w]; gained != 0 && c.m.Leads(arc.Link, w) {
				if reached[w] |= gained; !c.queued[w] {
					c.queued[w], c.queue = true, append(c.queue, w)
				}
			}
		}
		c.work += int64(4 + 4*len(c.adjacency.At(v)))
	}
}

func unreached(reached uint64) int64 { return int64(bits.OnesCount64(^reached)) }

// sample improves the rows for as long as that is cheaper than the next stage,
// which takes about rowWork for each. The weights are 0 or 1, so a row is trusted
// once it has seen enough failures.
func (c *sharedSamples) sample(r *rows, rowWork float64) {
	const leastFailures = 50
	open, limit := r.unsettled(), c.work+r.workFor(r.share/4)
	// needed is the work at which a row will be precise.
	needed := func(i int) float64 {
		share := float64(c.failures[i]) / float64(c.samples)
		return float64(c.work) * max(leastFailures, 4*(1-share)/(r.Precision*r.Precision)) / float64(c.failures[i])
	}
	worthwhile := func() bool {
		// The rows that would gain in a few times the work so far, or within the limit.
		for _, work := range []float64{4 * float64(c.work), 30 * float64(c.work), float64(limit)} {
			gaining := 0.0
			for _, i := range open {
				// What cannot be made precise in time is still worth a tenth of that.
				if need := needed(i); need > float64(c.work) && (need < work || work == float64(limit) && need < 10*work) {
					gaining++
				}
			}
			if gaining*rowWork > work-float64(c.work) {
				return true
			}
		}
		return false
	}
	polled, checkAt := c.work, max(c.work, int64(min(float64(len(open))*rowWork, float64(limit))/100))
	for len(open) > 0 && c.work < limit {
		c.draw()
		c.count(c)
		c.samples, c.work = c.samples+64, c.work+2*int64(len(c.failures))
		if c.work-polled > 1e6 {
			if r.report("sampling", float64(c.work)/float64(limit)); r.ctx.Err() != nil {
				break
			}
			polled = c.work
		}
		if c.work >= checkAt {
			if checkAt = c.work * 5 / 4; !worthwhile() {
				break
			}
		}
	}
	// Intervals are costly, and many rows have the same count.
	intervals := map[int64][2]float64{}
	for _, i := range open {
		failures := c.failures[i]
		if failures < leastFailures {
			continue
		}
		interval, known := intervals[failures]
		if !known {
			interval[0], interval[1] = stats.Proportion(failures, c.samples)
			intervals[failures] = interval
		}
		r.answers[i].improve(Answer{Unreliability: float64(failures) / float64(c.samples), Interval: interval, Kind: run.KindEstimate, Trusted: true})
	}
}

// answerSharing runs every stage, with shared samples before each of the costly
// ones. Count adds to each row's failures those of the samples just drawn, and
// prepare, if not nil, comes before the bounds.
func (r *rows) answerSharing(m *graph.Model, count func(c *sharedSamples), prepare func() error) error {
	if err := r.solve(); err != nil || len(r.unsettled()) == 0 {
		return err
	}
	c := &sharedSamples{
		m: m, adjacency: m.Adjacency(), stream: stats.NewStream(r.Seed, 0), count: count, failures: make([]int64, len(r.answers)),
		up: make([]uint64, m.Links()+m.Nodes), queued: make([]bool, m.Nodes),
	}
	c.sample(r, 2*leastRowWork+1e4*float64(len(m.Q)))
	if prepare != nil {
		if err := prepare(); err != nil {
			return err
		}
	}
	if err := r.bound(r.unsettled()); err != nil {
		return err
	}
	c.sample(r, 2*mostRowWork)
	return r.refine()
}
