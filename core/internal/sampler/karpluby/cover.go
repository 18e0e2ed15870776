package karpluby

import (
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/transport"
)

// cover is events of which one holds in every failure, with the running sums of
// their probabilities.
type cover struct {
	Surpluses []surplus `json:"surpluses"`
	Sums      []float64 `json:"sums"`
}

func (c *cover) add(s surplus, probability float64) {
	if len(c.Sums) > 0 {
		probability += c.total()
	}
	c.Surpluses, c.Sums = append(c.Surpluses, s), append(c.Sums, probability)
}

// total is 1 for the empty cover, which stands for the certain event.
func (c *cover) total() float64 {
	if len(c.Sums) == 0 {
		return 1
	}
	return c.Sums[len(c.Sums)-1]
}

// coverer sorts the violated cuts into cases, by which demands they hold. Within a
// case the demands that are outside the cut act as unlimited supplies, and those
// inside are sent all the flow that they can get. A cut of that case is violated
// only if the surplus is lost.
type coverer struct {
	// problem is the true one. The flow's has no demands, and has for each node a
	// further amount, numbered from extra.
	problem *transport.Problem
	flow    *transport.Flow
	extra   int32
	// sinks are the nodes that have a demand, outwards from the supplies.
	sinks []int32
	// onPath and visited hold the stamp of the last flow that met an amount or a node.
	onPath, visited []int32
	stamp           int32
	table           []float64
	work            int64
}

// findCover returns the least cover that it finds within the effort, or one whose
// total is at most enough. That may be the empty one.
func findCover(ctx context.Context, p *transport.Problem, enough float64, effort int64) (best cover, work int64, err error) {
	c := newCoverer(p)
	goesOn := func() bool { return c.work+c.flow.Work() < effort && ctx.Err() == nil }
	best = c.byFirstDemand(goesOn)
	isLimited := func(a transport.Amount) bool { return a.Best > 0 && a.Best < p.Demand }
	if best.total() > enough && len(c.sinks) > 1 && slices.ContainsFunc(p.Amounts, isLimited) {
		if other := c.byEveryDemand(ctx, enough, goesOn); other.total() < best.total() {
			best = other
		}
	}
	return best, c.work + c.flow.Work(), ctx.Err()
}

// ample is the most flow that is sought, and stands for no limit. No sum of such
// amounts overflows.
func ample(p *transport.Problem) int64 {
	return min(p.Demand<<8, 2*saturated/int64(len(p.Amounts)+p.Nodes))
}

func newCoverer(p *transport.Problem) *coverer {
	relaxed, isSink := *p, make([]bool, p.Nodes)
	relaxed.Amounts = slices.Clone(p.Amounts)
	for a, amount := range p.Amounts {
		// No violated cut has a whole unlimited supply, or a perfect unlimited link.
		switch best := &relaxed.Amounts[a].Best; {
		case worstOf(p, int32(a)) < 0:
			*best, isSink[amount.To] = 0, true
		case amount.Best == p.Demand && (amount.From == transport.Outside || p.OnAmount.Size(int32(a)) == 0):
			*best = ample(p)
		}
	}
	for v := range int32(p.Nodes) {
		relaxed.Amounts = append(relaxed.Amounts, transport.Amount{From: transport.Outside, To: v})
	}
	c := &coverer{
		problem: p, flow: transport.NewFlow(&relaxed), extra: int32(len(p.Amounts)),
		onPath: make([]int32, len(relaxed.Amounts)), visited: make([]int32, p.Nodes),
	}
	c.sinks = slices.DeleteFunc(c.outwardsFromSupplies(), func(v int32) bool { return !isSink[v] })
	return c
}

func worstOf(p *transport.Problem, a int32) int64 {
	if shocks := p.OnAmount.At(a); len(shocks) > 0 {
		return shocks[0].Value
	}
	return p.Amounts[a].Best
}

// outwardsFromSupplies orders the nodes so that the paths to each from those
// before it are short.
func (c *coverer) outwardsFromSupplies() (order []int32) {
	listed := make([]bool, c.flow.Nodes)
	for v := range int32(c.flow.Nodes) {
		if listed[v] = c.flow.Balance(v) > 0; listed[v] {
			order = append(order, v)
		}
	}
	for i := 0; i < len(order); i++ {
		c.flow.Outward(order[i], func(_, head int32, residual int64) {
			if residual > 0 && !listed[head] {
				listed[head], order = true, append(order, head)
			}
		})
	}
	for v, reached := range listed {
		if !reached {
			order = append(order, int32(v))
		}
	}
	return order
}

// byFirstDemand has a case for each demand: that it is the first in the cut, which
// then lacks the total demand. This is tight for one demand and for links without
// limit, and says little where demands compete for capacity.
func (c *coverer) byFirstDemand(goesOn func() bool) (found cover) {
	defer func() {
		for _, v := range c.sinks {
			c.flow.Set(c.extra+v, 0)
		}
	}()
	for i, v := range c.sinks {
		c.flow.Mark()
		s := c.surplus(c.sinks[i:i+1], nil)
		c.flow.Undo()
		c.flow.Set(c.extra+v, ample(c.problem))
		_, own := c.demandAt(v, nil)
		s.Spare -= c.problem.Demand - own
		if probability := c.weigh(s); probability >= 0 {
			if found.add(s, probability); found.total() >= 1 {
				return cover{}
			}
		}
		if !goesOn() {
			return cover{}
		}
	}
	return found
}

// byEveryDemand is branch and bound. A case has some of the first demands inside
// and the rest of them outside, and the later ones are sent just what they need.
// The most probable case is split by the next demand that is inside, if any is.
func (c *coverer) byEveryDemand(ctx context.Context, enough float64, goesOn func() bool) (found cover) {
	type branch struct {
		inside  []int32
		decided int
		surplus
	}
	var branches []branch
	var open, closed graph.Heap
	add := func(inside []int32, decided int) {
		c.flow.Mark()
		for _, v := range c.sinks[:decided] {
			if !slices.Contains(inside, v) {
				c.flow.Set(c.extra+v, ample(c.problem))
			}
		}
		b, list := branch{inside, decided, c.surplus(inside, c.sinks[decided:])}, &open
		if c.flow.Undo(); decided == len(c.sinks) {
			list = &closed
		}
		if probability := c.weigh(b.surplus); probability >= 0 {
			list.Push(-probability, int32(len(branches)))
			branches = append(branches, b)
		}
	}
	sum := func(list graph.Heap) (total float64) {
		for _, entry := range list {
			total -= entry.Key
		}
		return total
	}
	for b := (branch{}); ; {
		if b.inside != nil {
			add(b.inside, len(c.sinks))
		}
		for next := b.decided; next < len(c.sinks); next++ {
			add(append(slices.Clone(b.inside), c.sinks[next]), next+1)
			// A split once begun must be finished, but the first is worth no more than the effort.
			if ctx.Err() != nil || b.inside == nil && !goesOn() {
				return cover{}
			}
		}
		if sum(open) <= max(enough-sum(closed), sum(closed)/2) || !goesOn() {
			break
		}
		_, i := open.Pop()
		b, branches[i] = branches[i], branch{}
	}
	for _, entry := range slices.Concat(open, closed) {
		found.add(branches[entry.Item].surplus, -entry.Key)
	}
	return found
}

// surplus sends each of the sinks in undecided its demand, and then each of those
// inside all that it can. The caller takes the flow back.
func (c *coverer) surplus(inside, undecided []int32) surplus {
	f, sinks, spare := c.flow, slices.Concat(inside, undecided), int64(0)
	// pull sends v up to so much more, and returns what could not be sent.
	pull := func(v int32, want int64) int64 {
		f.Set(c.extra+v, f.At(c.extra+v)-want)
		f.Feasible()
		short := f.Deficit()
		f.Set(c.extra+v, f.At(c.extra+v)+short)
		return short
	}
	for _, v := range slices.Backward(sinks) {
		least, _ := c.demandAt(v, nil)
		spare -= pull(v, least)
	}
	for _, v := range inside {
		spare += ample(c.problem) - pull(v, ample(c.problem))
	}
	s := c.paths(sinks)
	s.Spare = spare
	for _, v := range sinks {
		c.demandAt(v, &s)
	}
	return s
}

// demandAt returns the least and the greatest demand of v. It adds each of its
// demands to s, unless that is nil, as a path that loses whatever the demand gains.
func (c *coverer) demandAt(v int32, s *surplus) (least, greatest int64) {
	for _, a := range c.flow.FromOutside(v) {
		if a == c.extra+v || worstOf(c.problem, a) >= 0 {
			continue
		}
		best := c.problem.Amounts[a].Best
		if least, greatest = least-best, greatest-worstOf(c.problem, a); s != nil {
			s.Paths, s.Flows = append(s.Paths, []int32{a}), append(s.Flows, best)
		}
	}
	return least, greatest
}

// weigh returns the probability that the surplus is lost, or −1 if it cannot be.
func (c *coverer) weigh(s surplus) float64 {
	e := s.event(c.problem)
	if c.work += 2000; e == nil {
		return -1
	}
	c.table = slices.Grow(c.table[:0], e.cells())[:e.cells()]
	c.work += e.tabulate(c.problem.Q, c.table)
	for _, term := range e.terms {
		c.work += int64(200 * len(term))
	}
	return e.probability
}
