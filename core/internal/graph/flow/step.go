package flow

import "slices"

// Try returns what [Cut.LogProbability] would be if element e failed, and if
// it worked. The element's own q, which must be above 0, is in neither.
func (c *Cut) Try(e int32) (ifFails, ifWorks float64) {
	now := c.value()
	c.work += 4
	if !c.isOpen(e) || now == 0 || now >= infinite {
		return logProbability(now), logProbability(now)
	}
	c.tried, c.bypassing = e, c.bypassing[:0]
	without, with := now, now
	for edge := e; edge != none; edge = c.after(edge, e) {
		for i := c.arcs[2*edge].edgeFlows; i != none; i = c.edgeFlows[i].next {
			if s := c.edgeFlows[i]; s.flow != 0 {
				without = c.without(e, s.commodity, without)
			}
		}
	}
	// Only an element of some minimum cut takes its whole capacity with it.
	if now-without == c.arcs[2*e].capacity {
		with = c.with(e)
	}
	return logProbability(without), logProbability(with)
}

// after steps through the one or two edges of element e.
func (c *Cut) after(edge, e int32) int32 {
	if edge == e {
		return c.twin[e]
	}
	return none
}

// net returns how much of commodity k runs through element e, and the parity
// of the arcs that point the same way.
func (c *Cut) net(e, k int32) (amount int64, parity int32) {
	amount = c.flow(2*e, k)
	if twin := c.twin[e]; twin != none {
		amount += c.flow(2*twin, k)
	}
	if amount < 0 {
		return -amount, 1
	}
	return amount, 0
}

// without returns the maximum flow of commodity k without element e, or bound
// if that is less. A maximum flow loses what cannot go round the element.
func (c *Cut) without(e, k int32, bound int64) int64 {
	f, room := &c.commodities[k], c.arcs[2*e].capacity
	c.work += 20
	amount, parity := c.net(e, k)
	if !f.maximal && f.value-amount < bound {
		c.augmentTo(k, bound+room)
		amount, parity = c.net(e, k)
	}
	if f.value-amount >= bound {
		return bound
	}
	// Lowering the capacities to the flow shuts the element to the detours.
	var capacities [2]int64
	for edge, i := e, 0; edge != none; edge, i = c.after(edge, e), i+1 {
		x := 2*edge + parity
		capacities[i], c.arcs[x].capacity = c.arcs[x].capacity, c.flow(x, k)
	}
	x := 2*e + parity
	c.tentative = true
	kept := f.value - amount + c.route(k, c.arcs[x^1].head, c.arcs[x].head, bound-(f.value-amount), true)
	c.rollBack()
	for edge, i := e, 0; edge != none; edge, i = c.after(edge, e), i+1 {
		c.arcs[2*edge+parity].capacity = capacities[i]
	}
	if f.value-kept < room {
		c.bypassing = append(c.bypassing, k)
	}
	return min(kept, bound)
}

// with returns the minimum cut once element e cannot fail.
func (c *Cut) with(e int32) int64 {
	before := c.flows
	c.saved = append(c.saved[:0], c.commodities...)
	c.work += int64(len(c.saved))
	c.unblock(e)
	forward, backward := &c.arcs[2*e], &c.arcs[2*e+1]
	room, back := forward.capacity, backward.capacity
	if forward.capacity, c.tentative = perfect, true; !c.isOneWay(e) {
		backward.capacity = perfect
	}
	value := c.value()
	c.rollBack()
	forward.capacity, backward.capacity = room, back
	c.flows = before
	copy(c.commodities, c.saved)
	return value
}

// unblock notes which commodities might grow once element e cannot fail.
func (c *Cut) unblock(e int32) {
	for edge := e; edge != none; edge = c.after(edge, e) {
		for i := c.arcs[2*edge].edgeFlows; i != none; i = c.edgeFlows[i].next {
			s := &c.edgeFlows[i]
			full := max(s.flow, -s.flow) == c.arcs[2*e].capacity
			if full && (c.tried != e || !slices.Contains(c.bypassing, s.commodity)) {
				c.commodities[s.commodity].maximal = false
				c.stale = c.stale || s.commodity == c.argmin
			}
		}
	}
}

// Fix decides element e. It does nothing to one that is settled already: fixed
// before, at a failed node, or between nodes that working links join.
func (c *Cut) Fix(e int32, failed bool) {
	c.work += 4
	switch {
	case !c.isOpen(e) || c.least == 0 && !c.stale:
	case !failed && c.isOneWay(e):
		c.unblock(e)
		c.arcs[2*e].capacity = working
	case !failed:
		c.unblock(e)
		c.contract(e)
	case e < c.links:
		for edge := e; edge != none; edge = c.after(edge, e) {
			c.deleteEdge(edge)
		}
	default:
		c.deleteNode(e)
	}
	c.tried = none
}

func (c *Cut) contract(e int32) {
	from, into := c.arcs[2*e].head, c.arcs[2*e+1].head
	if c.vertices[from].degree > c.vertices[into].degree {
		from, into = into, from
	}
	c.work += int64(10 + 4*c.vertices[from].degree)
	c.merge(from, into)
	low, high := c.vertices[from].rank, c.vertices[into].rank
	if low > high {
		low, high = high, low
	}
	if c.vertices[into].rank = low; low != noRank {
		c.commodities[low].source = into
	}
	if high != noRank {
		c.commodities[high].value = merged
		c.stale = c.stale || high == c.argmin
	}
}

// deleteNode removes a node with its links, which must never be contracted.
func (c *Cut) deleteNode(e int32) {
	halves := [2]int32{c.arcs[2*e].head, c.arcs[2*e+1].head}
	c.deleteEdge(e)
	for _, v := range halves {
		for c.vertices[v].first != none {
			c.deleteEdge(c.vertices[v].first / 2)
		}
	}
}

// deleteEdge removes an edge. Its flows go round it, and what cannot is sent back.
func (c *Cut) deleteEdge(edge int32) {
	ends := [2]int32{c.arcs[2*edge+1].head, c.arcs[2*edge].head}
	c.remove(edge)
	c.work += 10
	for i := c.arcs[2*edge].edgeFlows; i != none && (c.least > 0 || c.stale); i = c.edgeFlows[i].next {
		k, amount, from, to := c.edgeFlows[i].commodity, c.edgeFlows[i].flow, ends[0], ends[1]
		f := &c.commodities[k]
		if amount == 0 || f.value == merged {
			continue
		}
		if amount < 0 {
			amount, from, to = -amount, to, from
		}
		lost := amount - c.route(k, from, to, amount, false)
		if f.value -= lost; f.value < c.least || f.value == c.least && f.maximal {
			c.least, c.argmin, c.stale = f.value, k, !f.maximal
		}
		if c.least > 0 || c.stale {
			c.route(k, from, f.source, lost, false)
			c.route(k, c.commodities[0].source, to, lost, false)
		}
	}
}
