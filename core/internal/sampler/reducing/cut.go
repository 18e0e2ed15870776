package reducing

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
)

const unlimited = math.MaxInt64

// capacityOf has a cap for a q of 0, which is above the sum of 100,000 of any other.
func capacityOf(o logProbs) int64 { return flow.Capacity(max(o.logQ, -1e8)) }

// cut keeps the most probable cut of a network that is being reduced. Unlike
// flow.Cut it lets capacities change, and undoes any number of changes, but it
// takes neither failing nodes nor one-way links.
//
// Neither can stand in for the other. In BenchmarkEngines this one takes 1.3 to
// 1.7 times as long over the steps of mincut, and a flow.Cut built anew at each
// step, as a change of capacity would need, 20 to 400 times.
//
// The terminals are ranked, and commodity k flows from the terminal of rank k
// to those below it, its sinks. The minimum cut is the least of the maximum
// flows, so only the commodity that is least so far is ever raised.
type cut struct {
	flows
	// commodities[0] has no flow: its source is a sink of all the others.
	commodities []commodity
	// least is a tournament: entry i is the lesser of entries 2i and 2i+1, and
	// the commodities are its leaves.
	least []int32

	commodityLog []logEntry[commodity]
	rankLog      []logEntry[int32]
	capacityLog  []logEntry[int64]
}

type commodity struct {
	// value is unlimited once the source has merged with a sink.
	value  int64
	source int32
	// maximal is set when value is known to be the maximum flow.
	maximal bool
}

// logEntry is what an entry of a slice held before a change.
type logEntry[T any] struct {
	index int32
	value T
}

func newCut(g *graph.Minor, m *graph.Model, links []logProbs) *cut {
	k := len(m.Terminals)
	c := &cut{flows: newFlows(g, m), commodities: make([]commodity, k), least: make([]int32, 2*k)}
	for l, o := range links {
		c.capacity[l] = capacityOf(o)
	}
	ranked := flow.Ranked(m.Terminals)
	for i := range ranked {
		c.least[k+i] = int32(i)
	}
	for i, t := range ranked {
		c.rank[t] = int32(i)
		c.put(int32(i), commodity{source: t})
	}
	c.put(0, commodity{value: unlimited, source: ranked[0]})
	return c
}

func (c *cut) set(k int32, to commodity) {
	c.commodityLog = append(c.commodityLog, logEntry[commodity]{k, c.commodities[k]})
	c.put(k, to)
}

func (c *cut) put(k int32, to commodity) {
	c.commodities[k] = to
	for i := (len(c.commodities) + int(k)) / 2; i > 0; i /= 2 {
		winner, other := c.least[2*i], c.least[2*i+1]
		if a, b := &c.commodities[winner], &c.commodities[other]; b.value < a.value || b.value == a.value && b.maximal && !a.maximal {
			winner = other
		}
		c.least[i] = winner
		c.work += 8
	}
}

// logProbability returns the logarithm of the probability that all of the cut
// fails: 0 when the terminals are disconnected, -Inf when they are joined.
func (c *cut) logProbability() float64 {
	if c.g.Joined() {
		return math.Inf(-1)
	}
	for {
		k := c.least[1]
		f := c.commodities[k]
		if f.maximal {
			return float64(-f.value) * flow.Unit
		}
		if end := c.findAugmentingPath(k); end == none {
			f.maximal = true
		} else {
			f.value += c.augment(end, unlimited)
		}
		c.set(k, f)
	}
}

// findAugmentingPath looks for room between the source of k and its sinks. A search
// that fails reads one whole side of the cut, so where there is a single sink
// it starts from the end with fewer links.
func (c *cut) findAugmentingPath(k int32) int32 {
	source, sink := c.commodities[k].source, c.commodities[0].source
	if k == 1 && c.g.Degree(sink) < c.g.Degree(source) {
		return c.search(query{commodity: k, from: sink, to: source, backwards: 1})
	}
	return c.search(query{commodity: k, from: source, to: none, sinks: k})
}

// appendLinks appends the links of the cut. The terminals must not be joined.
func (c *cut) appendLinks(links []int32) []int32 {
	c.logProbability()
	c.findAugmentingPath(c.least[1])
	for _, v := range c.queue {
		for arc := c.g.First(v); c.g.IsArc(arc); arc = c.g.Next(arc) {
			if !c.seen(c.g.Head(arc)) {
				links = append(links, arc>>1)
			}
		}
	}
	c.work += int64(15 * len(c.queue))
	return links
}

func (c *cut) setCapacity(l int32, capacity int64) {
	c.capacityLog = append(c.capacityLog, logEntry[int64]{l, c.capacity[l]})
	c.capacity[l] = capacity
}

// lowerCapacity lowers the capacity of link l, and moves the flow that no longer fits.
func (c *cut) lowerCapacity(l int32, capacity int64) {
	c.setCapacity(l, min(capacity, c.capacity[l]))
	for i := c.first[l]; i != none; i = c.linkFlows[i].next {
		s := c.linkFlows[i]
		excess := max(s.flow, -s.flow) - capacity
		if excess <= 0 || c.commodities[s.commodity].value == unlimited {
			continue
		}
		arc := 2 * l
		if s.flow < 0 {
			arc++
		}
		c.send(arc, s.commodity, -excess)
		c.reroute(s.commodity, excess, c.g.Head(arc^1), c.g.Head(arc))
	}
}

// reroute restores the balance of commodity k when an amount has stopped flowing
// from a to b. What a cannot pass on to b or to a sink goes back to the source,
// and the sinks give b what it still lacks.
func (c *cut) reroute(k int32, amount int64, a, b int32) {
	surplus, lack := amount, amount
	for surplus > 0 {
		end := c.search(query{commodity: k, from: a, to: b, sinks: k})
		if end == none {
			// The search has found a full cut, so what is left is a maximum flow.
			f := c.commodities[k]
			c.set(k, commodity{f.value - surplus, f.source, true})
			c.sendAll(query{commodity: k, from: a, to: f.source}, surplus)
			break
		}
		sent := c.augment(end, surplus)
		if surplus -= sent; end == b {
			lack -= sent
		}
	}
	c.sendAll(query{commodity: k, from: b, to: none, sinks: k, backwards: 1}, lack)
}

// mergeParallel moves the capacity and flow of link l to link into. They meet at v, and
// their other ends are one node or about to be.
func (c *cut) mergeParallel(into, l, v int32) {
	c.setCapacity(into, c.capacity[into]+c.capacity[l])
	arc := 2 * into
	if (c.g.Head(2*into) == v) != (c.g.Head(2*l) == v) {
		arc++
	}
	for i := c.first[l]; i != none; i = c.linkFlows[i].next {
		if s := c.linkFlows[i]; s.flow != 0 && c.commodities[s.commodity].value != unlimited {
			c.send(arc, s.commodity, s.flow)
		}
	}
}

// contracted follows the contraction of link l, which merged two nodes.
func (c *cut) contracted(l, kept, gone int32) {
	for i := c.first[l]; i != none; i = c.linkFlows[i].next {
		s := c.linkFlows[i]
		if f := c.commodities[s.commodity]; f.maximal && max(s.flow, -s.flow) == c.capacity[l] {
			c.set(s.commodity, commodity{f.value, f.source, false})
		}
	}
	low, high := c.rank[kept], c.rank[gone]
	if high < low {
		low, high = high, low
		c.rankLog = append(c.rankLog, logEntry[int32]{kept, high})
		c.rank[kept] = low
		f := c.commodities[low]
		c.set(low, commodity{f.value, kept, f.maximal})
	}
	if high != noRank {
		c.set(high, commodity{value: unlimited})
	}
}

type cutMark struct {
	flows                          flowsMark
	commodities, ranks, capacities int
}

func (c *cut) mark() cutMark {
	return cutMark{c.flows.mark(), len(c.commodityLog), len(c.rankLog), len(c.capacityLog)}
}

func (c *cut) undo(to cutMark) {
	c.flows.undo(to.flows)
	for _, f := range slices.Backward(c.commodityLog[to.commodities:]) {
		c.put(f.index, f.value)
	}
	c.commodityLog = c.commodityLog[:to.commodities]
	c.rankLog = rewind(c.rank, c.rankLog, to.ranks)
	c.capacityLog = rewind(c.capacity, c.capacityLog, to.capacities)
}

// rewind undoes the changes to values that the log holds from a length on.
func rewind[T any](values []T, log []logEntry[T], length int) []logEntry[T] {
	for i := len(log) - 1; i >= length; i-- {
		values[log[i].index] = log[i].value
	}
	return log[:length]
}
