package exact

import (
	"context"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// Diagram is a sweep that keeps all its states: a binary decision diagram of
// failure. It takes 16 bytes for every 30 units of work.
type Diagram struct {
	Solution
	// Reliability is 1 − Unreliability, summed separately so that it keeps its digits.
	Reliability float64

	q      []float64
	levels []level
	// conditional is the unreliability given each vertex, once needed.
	conditional [][]float64
}

// level holds the states that one element is decided in.
type level struct {
	element  int32
	vertices []vertex
}

// vertex is a state. Its branches are the two outcomes, or else positions in the
// next level counted from firstVertex.
type vertex struct {
	probability     float64
	failed, working int32
}

const (
	toConnected = iota
	toDisconnected
	firstVertex
)

// NewDiagram sweeps a part of a network, as [reduce.Split] makes them. Nothing
// is reduced, so each element keeps its own level. With everyNode, so do the
// nodes that cannot fail, which takes a few times more states. The diagram is
// never nil, and with an error only its Work is of use.
func NewDiagram(ctx context.Context, part *graph.Model, everyNode bool, b Budget) (*Diagram, error) {
	s, d := newSweeper(ctx, b), &Diagram{q: part.Q}
	canFail := failingNodes(part)
	if everyNode {
		for v, terminal := range part.IsTerminal() {
			canFail[v] = !terminal
		}
	}
	p, err := s.plan(part, canFail)
	if err == nil {
		err = d.record(s, p)
	}
	d.Work, d.States = s.work, s.states
	return d, err
}

func (d *Diagram) record(s *sweeper, p plan) error {
	f := p.frontier()
	s.current = append(s.current[:0], entry{f.start(), 1})
	for i := range p.steps {
		t := &p.steps[i]
		s.begin(&f, t)
		vertices := make([]vertex, len(s.current))
		for from := 0; from < len(vertices); from += chunk {
			to := min(from+chunk, len(vertices))
			for k, e := range s.current[from:to] {
				vertices[from+k] = d.expand(&s.next, &f, t, e)
			}
			if err := s.spend(to-from, 0); err != nil {
				return err
			}
		}
		d.levels = append(d.levels, level{t.element, vertices})
		s.current, s.next.entries = s.next.entries, s.current
	}
	d.Unreliability = min(d.Unreliability, 1)
	return nil
}

// expand takes a state through a step. The importance of an element with a q of 0
// or 1 asks what follows the impossible, so one impossible branch is followed,
// but never a second.
func (d *Diagram) expand(next *layer, f *frontier, t *step, e entry) vertex {
	q := d.q[t.element]
	failed, working := f.next(t, e.state)
	if e.probability == 0 && q == 0 {
		failed = working
	} else if e.probability == 0 && q == 1 {
		working = failed
	}
	if failed == working {
		both := d.branch(next, failed, e.probability)
		return vertex{e.probability, both, both}
	}
	return vertex{e.probability, d.branch(next, failed, e.probability*q), d.branch(next, working, e.probability*(1-q))}
}

func (d *Diagram) branch(next *layer, s state, probability float64) int32 {
	switch s {
	case connected:
		d.Reliability += probability
		return toConnected
	case disconnected:
		d.Unreliability += probability
		return toDisconnected
	}
	return firstVertex + next.add(s, probability)
}

// Draw sets in failed the elements of a configuration drawn from their true
// distribution given that the part fails, which must be possible. It leaves
// alone those that no longer matter, which the caller draws at their own q.
func (d *Diagram) Draw(r *stats.Stream, failed []bool) {
	if d.conditional == nil {
		d.findConditional()
	}
	for i, at := 0, int32(firstVertex); at >= firstVertex; i++ {
		l := &d.levels[i]
		f := l.vertices[at-firstVertex]
		fails := r.Float64() < d.q[l.element]*d.conditional[i+1][f.failed]/d.conditional[i][at]
		if failed[l.element], at = fails, f.working; fails {
			at = f.failed
		}
	}
}

func (d *Diagram) findConditional() {
	d.conditional = make([][]float64, len(d.levels)+1)
	d.conditional[len(d.levels)] = []float64{toDisconnected: 1}
	for i := len(d.levels) - 1; i >= 0; i-- {
		l, after := &d.levels[i], d.conditional[i+1]
		q, conditional := d.q[l.element], make([]float64, firstVertex+len(l.vertices))
		conditional[toDisconnected] = 1
		for k, f := range l.vertices {
			conditional[firstVertex+k] = q*after[f.failed] + (1-q)*after[f.working]
		}
		d.conditional[i] = conditional
	}
}
