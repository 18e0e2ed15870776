// Package flow keeps the most probable cut of a network while its links and
// nodes are fixed one at a time.
//
// With capacities −ln q, the most probable cut is a minimum cut, and a maximum
// flow proves it. The flow is kept between steps. What carries no flow changes
// nothing; otherwise a failure reroutes its flow, and a link that works is
// contracted, which may let more through.
//
// For more than two terminals, commodity k flows from the terminal of rank k
// to all those of lower rank. Every cut stops one of the commodities, so the
// minimum cut is the least of their maximum flows. A commodity is raised only
// as far as it takes to show that it is not the least. With one-way links
// the first terminal has rank 0, so that the same holds.
package flow

// Cut is the most probable cut among the elements that are still open: links
// and nodes, numbered as in the model. A link must come after those of its
// ends that can fail, unless it is only being fixed as failed.
type Cut struct {
	router
	flows
	start state
	links int32
	// directed is that of the model.
	directed []bool
	// twin is the second edge of each element, or none.
	twin []int32
	// saved holds the commodities while an element is tried.
	saved []commodity
	// tried is the element last tried, if nothing has been fixed since, and
	// bypassing lists commodities found to have it in no minimum cut.
	tried     int32
	bypassing []int32
}

type commodity struct {
	value  int64
	source int32
	// maximal is set when value is known to be its maximum flow.
	maximal bool
}

// merged is the value of a commodity whose source has become one of its sinks.
const merged = 2 * perfect

type flows struct {
	// commodities[0] has no flow: its source is a sink of all the others.
	commodities []commodity
	// least is at most the value of any commodity. Unless stale, it is the
	// minimum cut, and the maximum flow of commodity argmin.
	least  int64
	argmin int32
	stale  bool
}

func (f *flows) copyFlows(o *flows) {
	f.commodities = append(f.commodities[:0], o.commodities...)
	f.least, f.argmin, f.stale = o.least, o.argmin, o.stale
}

type state struct {
	residual
	flows
}

// Reset opens again everything that was fixed since [NewCut].
func (c *Cut) Reset() { c.restore(&c.start.residual, &c.start.flows) }

// CopyFrom takes the state of another cut of the same model.
func (c *Cut) CopyFrom(o *Cut) { c.restore(&o.residual, &o.flows) }

func (c *Cut) restore(g *residual, f *flows) {
	c.copyGraph(g)
	c.copyFlows(f)
	c.tried = none
	c.work += int64(30 + len(c.arcs) + len(c.edgeFlows) + len(c.vertices) + len(c.commodities))
}

// Work returns the work done so far, in units of about a nanosecond.
func (c *Cut) Work() int64 { return c.work }

// LogProbability returns the logarithm of the probability that all of the cut
// fails: 0 when the terminals are disconnected, -Inf when nothing can disconnect them.
func (c *Cut) LogProbability() float64 { return logProbability(c.value()) }

// Apart reports whether what has failed disconnects the terminals.
func (c *Cut) Apart() bool { return c.value() == 0 }

// Joined reports whether what works joins the terminals.
func (c *Cut) Joined() bool { return c.value() >= infinite }

func (c *Cut) value() int64 {
	if c.stale {
		c.recompute()
	}
	return c.least
}

// recompute finds the minimum cut again.
func (c *Cut) recompute() {
	// A finite bound first, so that the others are not raised in vain.
	c.augmentTo(c.argmin, infinite)
	floor := c.least
	c.least, c.stale = min(c.commodities[c.argmin].value, infinite), false
	for k := int32(len(c.commodities) - 1); k > 0 && c.least > floor; k-- {
		c.work += 2
		if c.augmentTo(k, c.least); c.commodities[k].value < c.least {
			c.least, c.argmin = c.commodities[k].value, k
		}
	}
}

// augmentTo augments commodity k until it reaches goal or its maximum.
func (c *Cut) augmentTo(k int32, goal int64) {
	if f := &c.commodities[k]; !f.maximal && f.value < goal {
		f.value += c.route(k, f.source, c.commodities[0].source, goal-f.value, false)
		f.maximal = f.value < goal
	}
}

// isOpen reports whether element e has an edge in the graph, and is not fixed.
func (c *Cut) isOpen(e int32) bool {
	return int(2*e) < len(c.arcs) && c.open(e) && c.arcs[2*e].capacity != working
}

func (c *Cut) isOneWay(e int32) bool { return int(e) < len(c.directed) && c.directed[e] }

// Carries reports whether element e carries flow. The cut stays as probable
// when any number of elements that carry none fail.
func (c *Cut) Carries(e int32) bool {
	c.value()
	if !c.isOpen(e) {
		return false
	}
	for _, edge := range [2]int32{e, c.twin[e]} {
		if edge == none {
			break
		}
		for i := c.arcs[2*edge].edgeFlows; i != none; i = c.edgeFlows[i].next {
			if s := c.edgeFlows[i]; s.flow != 0 && c.commodities[s.commodity].value != merged {
				return true
			}
		}
	}
	return false
}

// AppendElements appends the elements of the cut to list, in ascending order.
func (c *Cut) AppendElements(list []int32) []int32 {
	if c.Apart() || c.Joined() {
		return list
	}
	k, stamp := c.argmin, c.newStamp()
	side := c.queues[0][:1]
	side[0] = c.commodities[k].source
	c.visits[side[0]].stamp = stamp
	for i := 0; i < len(side); i++ {
		for x := c.vertices[side[i]].first; x != none; x = c.arcs[x].next {
			if w := c.arcs[x].head; c.visits[w].stamp != stamp && c.arcs[x].capacity > c.flow(x, k) {
				c.visits[w].stamp = stamp
				side = append(side, w)
			}
		}
	}
	leaves := func(x int32) bool {
		return c.arcs[x].capacity > 0 && c.visits[c.arcs[x^1].head].stamp == stamp && c.visits[c.arcs[x].head].stamp != stamp
	}
	for e, twin := range c.twin {
		if e := int32(e); c.isOpen(e) && (leaves(2*e) || leaves(2*e+1) || twin != none && leaves(2*twin+1)) {
			list = append(list, e)
		}
	}
	c.work += int64(5 * len(c.twin))
	return list
}
