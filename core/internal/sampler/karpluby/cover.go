package karpluby

import (
	"cmp"
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph/transport"
)

// surplus is a flow to one demand that is larger than need be. The paths are
// runs of amounts that carry equal flow, and no cut can lose more of the flow
// than the sum of each path's worst loss.
type surplus struct {
	Paths [][]int32 `json:"paths"`
	Flows []int64   `json:"flows"`
	// Spare is how much of it may be lost.
	Spare int64 `json:"spare"`
}

// event returns the event that more than the spare flow is lost, or nil if that
// is impossible. A component on several paths is a term by itself, with the sum
// of its losses.
func (s surplus) event(p *transport.Problem) *event {
	type losses struct {
		sum   int64
		paths int
	}
	worst, total := make([][]outcome, len(s.Paths)), map[int32]losses{}
	for i, path := range s.Paths {
		for _, a := range path {
			for _, shock := range p.OnAmount.At(a) {
				if loss := s.Flows[i] - shock.Value; loss > 0 {
					worst[i] = append(worst[i], outcome{component: shock.Component, loss: loss})
				}
			}
		}
		slices.SortFunc(worst[i], func(x, y outcome) int {
			return cmp.Or(cmp.Compare(x.component, y.component), cmp.Compare(y.loss, x.loss))
		})
		worst[i] = slices.CompactFunc(worst[i], func(x, y outcome) bool { return x.component == y.component })
		for _, o := range worst[i] {
			total[o.component] = losses{min(total[o.component].sum+o.loss, saturated), total[o.component].paths + 1}
		}
	}
	e, most := &event{}, int64(0)
	add := func(term ...outcome) {
		if len(term) > 0 {
			e.addTerm(p.Q, term)
			most = min(most+term[0].loss, saturated)
		}
	}
	for _, outcomes := range worst {
		var term []outcome
		for _, o := range outcomes {
			if l := total[o.component]; l.paths == 1 {
				term = append(term, o)
			} else if l.paths > 1 {
				add(outcome{component: o.component, loss: l.sum})
				delete(total, o.component)
			}
		}
		slices.SortStableFunc(term, func(x, y outcome) int { return cmp.Compare(y.loss, x.loss) })
		add(term...)
	}
	if most <= s.Spare {
		return nil
	}
	e.countInSteps(s.Spare + 1)
	e.exact = false
	return e
}

// coverer finds events of which one holds in every failure.
//
// Put the nodes that have a demand in order. A violated cut holds a first of them
// and none before it, so with those as unlimited supplies, less than the total
// demand can flow to that node. This is tight for one demand and for links
// without limit, and says little where several demands compete for capacity.
type coverer struct {
	// problem is the true one. The flow's has no demands, and has for each node a
	// further amount, numbered from extra.
	problem *transport.Problem
	flow    *transport.Flow
	extra   int32
	// onPath and visited hold the number of the last demand that met an amount
	// or a node.
	onPath, visited []int32
	demands         int32
}

// ample is the most flow that is sought, and stands for no limit. No sum of such
// amounts overflows.
func ample(p *transport.Problem) int64 { return min(p.Demand<<8, 2*saturated/int64(len(p.Amounts)+1)) }

func newCoverer(p *transport.Problem) *coverer {
	relaxed := *p
	relaxed.Amounts = slices.Clone(p.Amounts)
	for a, amount := range p.Amounts {
		// No violated cut has a whole unlimited supply, or a perfect unlimited link.
		switch best := &relaxed.Amounts[a].Best; {
		case isDemand(p, int32(a)):
			*best = 0
		case amount.Best == p.Demand && (amount.From == transport.Outside || p.OnAmount.Size(int32(a)) == 0):
			*best = ample(p)
		}
	}
	for v := range int32(p.Nodes) {
		relaxed.Amounts = append(relaxed.Amounts, transport.Amount{From: transport.Outside, To: v})
	}
	return &coverer{
		problem: p, flow: transport.NewFlow(&relaxed), extra: int32(len(p.Amounts)),
		onPath: make([]int32, len(relaxed.Amounts)), visited: make([]int32, p.Nodes),
	}
}

func isDemand(p *transport.Problem, a int32) bool { return worstOf(p, a) < 0 }

func worstOf(p *transport.Problem, a int32) int64 {
	if shocks := p.OnAmount.At(a); len(shocks) > 0 {
		return shocks[0].Value
	}
	return p.Amounts[a].Best
}

// findCover returns a surplus for each demand that can fail, with the running sum
// of their events' probabilities. It returns none if that reaches 1, or the effort
// is spent.
func findCover(ctx context.Context, p *transport.Problem, effort int64) (cover []surplus, sums []float64, work int64, err error) {
	c, sum := newCoverer(p), 0.0
	var table []float64
	for _, v := range c.outwardsFromSupplies() {
		if !slices.ContainsFunc(c.flow.FromOutside(v), func(a int32) bool { return a < c.extra && isDemand(p, a) }) {
			continue
		}
		s := c.surplusTo(v)
		if e := s.event(p); e != nil {
			table = slices.Grow(table[:0], e.cells())[:e.cells()]
			work += e.tabulate(p.Q, table) + int64(2000+500*len(e.terms))
			sum += e.probability
			cover, sums = append(cover, s), append(sums, sum)
		}
		if err := ctx.Err(); err != nil || sum >= 1 || work+c.flow.Work() > effort {
			return nil, nil, work + c.flow.Work(), err
		}
	}
	return cover, sums, work + c.flow.Work(), nil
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

// surplusTo returns a maximum flow to v, and then makes v an unlimited supply.
func (c *coverer) surplusTo(v int32) surplus {
	f, p := c.flow, c.problem
	want := ample(p)
	f.Mark()
	f.Set(c.extra+v, -want)
	f.Feasible()
	s := c.paths(v)
	s.Spare = want - f.Deficit() - p.Demand
	// The total demand counts those of v at their greatest, which they seldom are.
	for _, a := range f.FromOutside(v) {
		if a < c.extra && isDemand(p, a) {
			best := p.Amounts[a].Best
			s.Paths, s.Flows, s.Spare = append(s.Paths, []int32{a}), append(s.Flows, best), s.Spare+best-worstOf(p, a)
		}
	}
	f.Undo()
	f.Set(c.extra+v, want)
	return s
}

// paths splits the flow to v into runs of equal flow, from v backwards.
func (c *coverer) paths(sink int32) (s surplus) {
	c.demands++
	c.visited[sink] = c.demands
	for nodes := []int32{sink}; len(nodes) > 0; {
		a, flow := c.takeInflow(nodes[0], 0)
		if flow == 0 {
			nodes = nodes[1:]
			continue
		}
		var path []int32
		for v, more := nodes[0], flow; more > 0; a, more = c.takeInflow(v, flow) {
			if a < c.extra {
				path = append(path, a)
			}
			amount := c.flow.Amounts[a]
			if amount.From == transport.Outside {
				break
			}
			if v ^= amount.From ^ amount.To; c.visited[v] != c.demands {
				c.visited[v], nodes = c.demands, append(nodes, v)
			}
		}
		s.Paths, s.Flows = append(s.Paths, path), append(s.Flows, flow)
	}
	return s
}

// takeInflow returns an amount that brings flow to v and is on no path yet: one
// that brings just so much, unless that is 0. The flow is 0 if there is none.
func (c *coverer) takeInflow(v int32, just int64) (taken int32, flow int64) {
	f := c.flow
	offer := func(a int32, x int64) {
		if flow == 0 && x > 0 && (just == 0 || x == just) && c.onPath[a] != c.demands {
			taken, flow, c.onPath[a] = a, x, c.demands
		}
	}
	// What is left over at v is taken off its supplies, the extra one last.
	unused := max(f.Balance(v), 0)
	for _, a := range f.FromOutside(v) {
		left := min(unused, max(f.At(a), 0))
		offer(a, f.At(a)-left)
		unused -= left
	}
	f.Outward(v, func(a, _ int32, _ int64) {
		if f.Amounts[a].To == v {
			offer(a, f.Carried(a))
		} else {
			offer(a, -f.Carried(a))
		}
	})
	return taken, flow
}
