package exact

import (
	"math/bits"

	"github.com/netrel/netrel/core/internal/graph"
)

// partitions is a sweep with no terminals that keeps all its states. A state is
// then just a partition of the frontier, and serves any pair of nodes.
type partitions struct {
	*sweeper
	slots  int
	levels []partitionLevel
	// size counts the states of all the levels, and widest those of one.
	size, widest int
}

// partitionLevel holds the states that one element is decided in.
type partitionLevel struct {
	q      float64
	states []partition
	// staying has a bit for each slot that is still in use afterwards.
	staying uint16
	// arrivals are the nodes whose first link this is. Only if there are any is
	// the probability of each state kept.
	arrivals    []arrival
	probability []float64
}

type arrival struct {
	node int32
	slot int
}

// partition is a state, and the positions in the next level of what follows it.
type partition struct {
	failed, working int32
	// roots has a bit for each slot that represents a component.
	roots uint16
	// A working link merges the component from into to. They are equal if it
	// merges nothing.
	from, to uint8
}

// merged returns the slot that represents root once the element has worked.
func (p *partition) merged(root int) int {
	if root == int(p.from) {
		return int(p.to)
	}
	return root
}

// newPartitions sweeps the links of m in the given order, and keeps at most
// mostInAll states.
func newPartitions(s *sweeper, m *graph.Model, links []int32, mostInAll int) (*partitions, error) {
	free := *m
	free.Terminals = nil
	p, fits := newPlan(&free, failingNodes(m), links)
	if !fits {
		return nil, s.budget.exceeded()
	}
	d := &partitions{sweeper: s, slots: p.slots, levels: make([]partitionLevel, len(p.steps)), widest: 1}
	f := p.frontier()
	s.current = append(s.current[:0], entry{f.start(), 1})
	var inUse uint16
	for i := range p.steps {
		t, l := &p.steps[i], &d.levels[i]
		if d.size += len(s.current); d.size > mostInAll {
			return nil, s.budget.exceeded()
		}
		l.q, l.states, l.staying = m.Q[t.element], make([]partition, len(s.current)), inUse
		if t.link {
			for _, end := range [...]arrival{{m.From[t.element], int(t.a)}, {m.To[t.element], int(t.b)}} {
				if inUse>>end.slot&1 == 0 {
					l.arrivals = append(l.arrivals, end)
				}
				if inUse |= 1 << end.slot; t.leave.at(uint8(end.slot)) == 0 {
					l.staying |= 1 << end.slot
				} else {
					l.staying &^= 1 << end.slot
				}
			}
		}
		if l.arrivals != nil {
			l.probability = make([]float64, len(s.current))
			for k, e := range s.current {
				l.probability[k] = e.probability
			}
		}
		s.begin(&f, t)
		for from := 0; from < len(s.current); from += chunk {
			to := min(from+chunk, len(s.current))
			for k := from; k < to; k++ {
				l.states[k] = expandPartition(&s.next, &f, t, l.q, inUse, s.current[k])
			}
			if err := s.spend(to-from, 0); err != nil {
				return nil, err
			}
		}
		inUse, d.widest = l.staying, max(d.widest, len(s.next.entries))
		s.current, s.next.entries = s.next.entries, s.current
	}
	return d, nil
}

func expandPartition(next *layer, f *frontier, t *step, q float64, inUse uint16, e entry) (p partition) {
	for own := (^(e.state ^ identity)).full() & f.slots; own != 0; own &= own - 1 {
		p.roots |= 1 << (bits.TrailingZeros64(uint64(own)) / 4) & inUse
	}
	if a, b := e.state.at(t.a), e.state.at(t.b); t.link && a != failedNode && b != failedNode && e.state&t.groups == 0 {
		if p.from, p.to = a, b; f.until[a] > f.until[b] {
			p.from, p.to = b, a
		}
	}
	failed, working := f.next(t, e.state)
	switch {
	case q == 1 || failed == working:
		p.failed = next.add(failed, e.probability)
		p.working = p.failed
	case q == 0:
		p.working = next.add(working, e.probability)
		p.failed = p.working
	default:
		p.failed, p.working = next.add(failed, e.probability*q), next.add(working, e.probability*(1-q))
	}
	return p
}

// backward finds, for each state and each two of its components i < j, the
// probability that they are never connected. It does so only for i below rows,
// and calls visit with each level's table, where that probability is at
// (state × rows + i) × slots + j. Every term is positive, so nothing cancels.
func (d *partitions) backward(rows int, visit func(level int, separate []float64)) error {
	size, slots := rows*d.slots, d.slots
	before, after := make([]float64, d.widest*size), make([]float64, d.widest*size)
	for level := len(d.levels) - 1; level >= 0; level-- {
		l := &d.levels[level]
		separate := func(table []float64, i, j int) float64 {
			switch {
			case i == j:
				return 0
			case l.staying>>i&(l.staying>>j)&1 == 0:
				return 1
			}
			return table[min(i, j)*slots+max(i, j)]
		}
		for k := range l.states {
			p, own := &l.states[k], before[k*size:]
			failed, working := after[int(p.failed)*size:], after[int(p.working)*size:]
			for is := p.roots & (1<<rows - 1); is != 0; is &= is - 1 {
				i := bits.TrailingZeros16(is)
				for js := p.roots >> (i + 1) << (i + 1); js != 0; js &= js - 1 {
					j := bits.TrailingZeros16(js)
					own[i*slots+j] = l.q*separate(failed, i, j) + (1-l.q)*separate(working, p.merged(i), p.merged(j))
				}
			}
			if err := d.poll(int64(4 * size)); err != nil {
				return err
			}
		}
		visit(level, before)
		before, after = after, before
	}
	return nil
}

// poll accounts for work that the budget has already allowed.
func (s *sweeper) poll(work int64) error {
	if s.work += work; s.work-s.polled < 500_000 {
		return nil
	}
	s.polled = s.work
	return s.ctx.Err()
}
