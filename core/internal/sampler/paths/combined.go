package paths

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/mincut"
	"github.com/netrel/netrel/core/internal/stats"
)

// storeSize bounds the numbers kept for the choices that recur, at 4 MB.
const storeSize = 1 << 19

// combined draws the first failed link of each path with a probability
// proportional to P[W = w] û_w, where û_w is that of the best cut once links
// 1 to w−1 work and link w has failed. Then it walks the links left as mincut
// does. Its weights include the factor p.
type combined struct {
	m     *graph.Model
	paths [][]int32
	// logFirst holds firstFailures for each path.
	logFirst [][]float64
	walk     *mincut.Walk
	// ahead is the cut that looks along a path.
	ahead *flow.Cut
	// stored is, for each state of the walk, 1 + the place in store of its
	// choice, or 0. A choice that finds no room lives in spare.
	stored       []int32
	store, spare []float64
	work         int64
}

// choice is how to break one path, and the log likelihood ratio of each break.
type choice struct {
	firstFailure
	logRatio []float64
}

func newCombined(m *graph.Model, p *sampler.Plan) *combined {
	c := &combined{m: m, paths: sampler.OwnPlan[[][]int32](p), walk: mincut.NewWalk(m, p.Order), ahead: flow.NewCut(m), spare: make([]float64, 2*m.Links())}
	for _, path := range c.paths {
		c.logFirst = append(c.logFirst, firstFailures(m, path))
	}
	return c
}

func (c *combined) Work() int64 { return c.work + c.walk.Work() + c.ahead.Work() }

func (c *combined) Draw(r *stats.Stream, n int, t *stats.Tally) {
	for range n {
		c.walk.Begin()
		logWeight := 0.0
		for j := range c.paths {
			choice := c.choice(j)
			logWeight += choice.logRatio[c.breakPath(r, j, choice)]
		}
		t.AddLog(logWeight + c.walk.Finish(r))
	}
}

func (c *combined) Trace(r *stats.Stream) (trace sampler.Trace) {
	c.walk.Begin()
	logWeight := 0.0
	for j, path := range c.paths {
		choice := c.choice(j)
		w := c.breakPath(r, j, choice)
		choice.appendSteps(c.m, path, w, &trace, logWeight)
		logWeight += choice.logRatio[w]
		trace.Steps[len(trace.Steps)-1].Cut = c.walk.Cut().AppendElements([]int32{path[w]})
	}
	c.walk.FinishTrace(r, &trace, logWeight)
	return trace
}

func (c *combined) breakPath(r *stats.Stream, j int, choice choice) int {
	w, path := choice.draw(r), c.paths[j]
	c.walk.Give(int32(w), path[:w], path[w:w+1])
	c.work += int64(20 + w)
	return w
}

// choice returns the choice for path j, the paths before it being broken.
func (c *combined) choice(j int) choice {
	n := len(c.paths[j])
	within := func(room []float64) choice { return choice{room[:n], room[n : 2*n]} }
	state, cached := c.walk.State()
	if cached && int(state) < len(c.stored) && c.stored[state] > 0 {
		return within(c.store[c.stored[state]-1:])
	}
	fresh := within(c.spare)
	c.weigh(j, fresh)
	if cached && len(c.store)+2*n <= storeSize {
		for int(state) >= len(c.stored) {
			c.stored = append(c.stored, 0)
		}
		c.stored[state] = int32(len(c.store)) + 1
		c.store = append(c.store, c.spare[:2*n]...)
	}
	return fresh
}

func (c *combined) weigh(j int, into choice) {
	c.ahead.CopyFrom(c.walk.Cut())
	// The two halves of the choice first hold ln P[W = w] û_w and ln û_w.
	logMass, logCut := into.firstFailure, into.logRatio
	for w, l := range c.paths[j] {
		logCut[w] = math.Inf(-1)
		if !math.IsInf(c.logFirst[j][w], -1) {
			logCut[w], _ = c.ahead.Try(l)
		}
		c.ahead.Fix(l, false)
		logMass[w] = c.logFirst[j][w] + logCut[w]
	}
	logTotal := into.set(logMass)
	for w, x := range logCut {
		into.logRatio[w] = logTotal - x
	}
	c.work += int64(20 * len(logCut))
}
