// Package crude is plain Monte Carlo. Where the criterion is a search from one
// terminal, it draws 64 samples at a time: bit i of every word belongs to sample
// i, so one word operation serves them all.
package crude

import (
	"math"
	"math/bits"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// Methods are the methods of this family.
var Methods = []sampler.Method{{
	Name:     "crude",
	Title:    "Crude Monte Carlo",
	Summary:  "Fails everything at its true probability and counts. Simple and very fast, but it needs about 40,000/u samples for ±1%, so it sees nothing when failure is rare.",
	Criteria: sampler.AnyCriterion,
	Shocks:   true,
	AtOnce:   64,
	Family:   sampler.Conditional,
	Pilot:    &sampler.Pilot{Rank: 10, Worthwhile: worthwhile},
	Weights:  sampler.Binary,
	New:      func(m *graph.Model, _ *sampler.Plan) sampler.Sampler { return newCrude(m) },
}}

// worthwhile puts crude first only if it may be quick, or the bounds say nothing.
// Where terminals are to be connected, another sampler is likely to be quicker.
func worthwhile(m *graph.Model, p sampler.Prospect) bool {
	high := p.Bounds[1]
	least := 4 * (1/high - 1) / (p.Precision * p.Precision) * float64(len(m.Q)) / 2
	return high >= 1e-5 && (m.Criterion != graph.Connected || high >= 0.5 || least < 10*sampler.PilotWork || len(p.SampleWork) > 0)
}

func newCrude(m *graph.Model) sampler.Sampler {
	if m.Criterion == graph.Connected || m.Criterion == graph.Reached {
		return newBitParallel(m)
	}
	return newSequential(m)
}

type bitParallel struct {
	m *graph.Model
	// steps lists the links that the first terminal can reach, nearest first.
	steps []step
	// failed has a word for each element; up one for each link and node.
	failed, up []uint64
	reached    []uint64
	work       int64
}

// step is a link, and the samples in which it can be followed from each end.
type step struct {
	link, from, to    int32
	forward, backward uint64
}

func newBitParallel(m *graph.Model) *bitParallel {
	c := &bitParallel{m: m, failed: make([]uint64, len(m.Q)), up: make([]uint64, m.Links()+m.Nodes), reached: make([]uint64, m.Nodes)}
	arcs, listed := m.Outward(), make([]bool, m.Links())
	_, order := arcs.Distances(m.Terminals[0])
	for _, v := range order {
		for _, arc := range arcs.At(v) {
			if !listed[arc.Link] {
				c.steps, listed[arc.Link] = append(c.steps, step{link: arc.Link, from: v, to: arc.Head}), true
			}
		}
	}
	return c
}

func (c *bitParallel) Work() int64 { return c.work }

func (c *bitParallel) Draw(r *stats.Stream, n int, t *stats.Tally) {
	hits := 0
	for left := n; left > 0; left -= 64 {
		apart := c.word(r)
		if left < 64 {
			apart &= 1<<left - 1
		}
		hits += bits.OnesCount64(apart)
	}
	t.AddBinary(int64(n), int64(hits), 0)
}

// word draws 64 configurations and returns those that part the terminals.
func (c *bitParallel) word(r *stats.Stream) uint64 {
	m := c.m
	for e, q := range m.Q {
		c.failed[e] = r.Keep(math.MaxUint64, q)
	}
	c.work += int64(12 * len(m.Q))
	for e := range c.up {
		c.up[e] = ^c.failed[e]
	}
	nodeUp := c.up[m.Links():]
	for g, group := range m.Groups {
		shock := c.failed[m.GroupElement(int32(g))]
		for _, l := range group.Links {
			c.up[l] &^= shock
		}
		for _, v := range group.Nodes {
			nodeUp[v] &^= shock
		}
	}
	return c.spread(nodeUp)
}

// spread returns the samples in which the first terminal does not reach all the
// others. It passes outwards and inwards until nothing changes in those, with no
// branch that depends on a sample.
func (c *bitParallel) spread(nodeUp []uint64) (apart uint64) {
	for i := range c.steps {
		s := &c.steps[i]
		if s.forward = c.up[s.link] & nodeUp[s.from] & nodeUp[s.to]; !c.m.OneWay(s.link) {
			s.backward = s.forward
		}
	}
	reached, source := c.reached, c.m.Terminals[0]
	clear(reached)
	reached[source], apart = nodeUp[source], math.MaxUint64
	for pass, changed := 0, apart; changed&apart != 0; pass++ {
		i, direction := 0, 1
		if changed = 0; pass%2 == 1 {
			i, direction = len(c.steps)-1, -1
		}
		for ; uint(i) < uint(len(c.steps)); i += direction {
			s := &c.steps[i]
			from, to := reached[s.from], reached[s.to]
			out, back := from&s.forward&^to, to&s.backward&^from
			reached[s.from], reached[s.to] = from|back, to|out
			changed |= out | back
		}
		apart = 0
		for _, t := range c.m.Terminals {
			apart |= ^reached[t]
		}
		c.work += int64(3 * len(c.steps))
	}
	return apart
}

func (c *bitParallel) Trace(r *stats.Stream) sampler.Trace {
	down := c.word(r)&1 == 1
	return trace(c.m, down, func(e int32) bool { return c.failed[e]&1 == 1 })
}

// trace has a step for each element that can fail.
func trace(m *graph.Model, down bool, hasFailed func(e int32) bool) sampler.Trace {
	t := sampler.Trace{Failed: []int32{}}
	if down {
		t.Log10Weight = sampler.Log10(0)
	}
	for e, q := range m.Q {
		failed := hasFailed(int32(e))
		if failed {
			t.Failed = append(t.Failed, int32(e))
		}
		if q > 0 {
			t.Steps = append(t.Steps, sampler.Step{
				Kind: sampler.Draw, Elements: []int32{int32(e)}, Failed: failed, Q: q, Used: q, Log10Weight: sampler.Log10(0),
			})
		}
	}
	return t
}
