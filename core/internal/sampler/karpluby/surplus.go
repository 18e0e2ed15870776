package karpluby

import (
	"cmp"
	"slices"

	"github.com/netrel/netrel/core/internal/graph/transport"
)

// surplus is a flow that is larger than some demands need. The paths are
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

// paths splits the flow into runs of equal flow, from the sinks backwards.
func (c *coverer) paths(sinks []int32) (s surplus) {
	c.stamp++
	for _, v := range sinks {
		c.visited[v] = c.stamp
	}
	for nodes := slices.Clone(sinks); len(nodes) > 0; {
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
			if v ^= amount.From ^ amount.To; c.visited[v] != c.stamp {
				c.visited[v], nodes = c.stamp, append(nodes, v)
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
		if flow == 0 && x > 0 && (just == 0 || x == just) && c.onPath[a] != c.stamp {
			taken, flow, c.onPath[a] = a, x, c.stamp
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
