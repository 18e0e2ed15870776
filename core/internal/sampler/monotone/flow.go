package monotone

import (
	"math/bits"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/transport"
)

// flowSystem is supplies and demands as a monotone system, with a flow that is
// kept from one question to the next.
type flowSystem struct {
	components Components
	flow       *transport.Flow
	work       int64
}

func newFlowSystem(m *graph.Model, p *transport.Problem) flowSystem {
	return flowSystem{components: newComponents(m, p.Element), flow: transport.NewFlow(p)}
}

func (f *flowSystem) Components() *Components { return &f.components }

func (f *flowSystem) Work() int64 { return f.work + f.flow.Work() }

// update sets the amounts of component c to what the failed components leave.
func (f *flowSystem) update(c int32, failed Set) {
	for _, shock := range f.flow.OfComponent.At(c) {
		value, _ := f.flow.Value(shock.Amount, failed)
		f.flow.Set(shock.Amount, value)
		f.work += 10
	}
}

// flowTester starts every test from the flow of the whole network, so a failure
// away from that flow costs no search.
type flowTester struct{ flowSystem }

func newFlowTester(m *graph.Model) *flowTester {
	t := &flowTester{newFlowSystem(m, transport.NewProblem(m))}
	t.flow.Feasible()
	return t
}

func (t *flowTester) Fails(components []int32) bool { return t.flow.Fails(components, nil) }

// flowTracker keeps a violated cut: a set of nodes whose demand exceeds their
// supply and the capacity into them. State.Side has a bit for each amount that
// enters the cut and can change, and then a word for the margin: a number below
// 0 that is at least the sum of all the amounts that enter, when only State.Cut
// has failed. The flow is needed only when a repair uses up the margin.
type flowTracker struct {
	flowSystem
	// known is the configuration that the flow's amounts are set to.
	known Set
}

// The words that end State.Side. The fixed word sums the amounts that enter the
// cut and cannot change.
const (
	marginWord = iota
	fixedWord
	extraWords
)

func newFlowTracker(m *graph.Model, p *transport.Problem) *flowTracker {
	f := newFlowSystem(m, p)
	f.flow.Feasible()
	return &flowTracker{f, NewSet(len(f.components.Q))}
}

func (t *flowTracker) SideBits() int { return len(t.flow.Amounts) + 64*extraWords }

func splitSide(s *State) (entering, extra Set) {
	return s.Side[:len(s.Side)-extraWords], s.Side[len(s.Side)-extraWords:]
}

func (t *flowTracker) FindCut(s *State) bool {
	for w, failed := range s.Failed {
		for changed := failed ^ t.known[w]; changed != 0; changed &= changed - 1 {
			t.update(int32(64*w+bits.TrailingZeros64(changed)), s.Failed)
		}
	}
	copy(t.known, s.Failed)
	t.work += int64(10 + len(t.known))
	if t.flow.Feasible() {
		return false
	}
	clear(s.Side)
	entering, extra := splitSide(s)
	t.flow.Cut(func(a int32) {
		if t.flow.OnAmount.Size(a) > 0 {
			entering.Add(a)
		} else {
			extra[fixedWord] += uint64(t.flow.At(a))
		}
	})
	return t.refresh(s)
}

// refresh reports whether the cut is violated when all of s.Failed counts, and
// if so makes State.Cut and the margin anew.
func (t *flowTracker) refresh(s *State) bool {
	entering, extra := splitSide(s)
	margin := int64(extra[fixedWord])
	for a := range entering.All {
		value, _ := t.flow.Value(a, s.Failed)
		margin = min(margin+value, graph.Unlimited)
		t.work += 10
	}
	if t.work += int64(len(entering)); margin >= 0 {
		return false
	}
	clear(s.Cut)
	for a := range entering.All {
		if _, cause := t.flow.Value(a, s.Failed); cause >= 0 {
			s.Cut.Add(cause)
		}
	}
	extra[marginWord] = uint64(margin)
	return true
}

func (t *flowTracker) UpdateCut(s *State, c int32) bool {
	entering, extra := splitSide(s)
	margin, shocks := int64(extra[marginWord]), t.flow.OfComponent.At(c)
	t.work += int64(20 + 20*len(shocks))
	for _, shock := range shocks {
		if entering.Has(shock.Amount) {
			before, _ := t.flow.Value(shock.Amount, s.Cut)
			after, _ := t.flow.Value(shock.Amount, s.Failed)
			if margin += after - before; margin >= 0 {
				return t.refresh(s) || t.FindCut(s)
			}
		}
	}
	s.Cut.Remove(c)
	for _, shock := range shocks {
		if _, cause := t.flow.Value(shock.Amount, s.Failed); cause >= 0 && entering.Has(shock.Amount) {
			s.Cut.Add(cause)
		}
	}
	extra[marginWord] = uint64(margin)
	return true
}
