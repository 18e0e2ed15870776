package monotone

import (
	"context"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/transport"
)

// criterion makes the views of the models of one criterion.
type criterion interface {
	repairer(m *graph.Model, discards bool) Repairer
	reverseScanner(m *graph.Model) ReverseScanner
	cutTracker(ctx context.Context, m *graph.Model) CutTracker
	tester(m *graph.Model) Tester
}

// criterionOf returns incremental views where the criterion has them, and
// otherwise views that evaluate its definition at every step.
func criterionOf(m *graph.Model) criterion {
	switch m.Criterion {
	case graph.Connected:
		return connected{}
	case graph.Reached:
		return reached{}
	case graph.DemandMet:
		return demandMet{}
	}
	return defined{}
}

// NewRepairer returns a view of m that names a component irrelevant only when it
// is a jump to a level that its amount has passed.
func NewRepairer(m *graph.Model) Repairer { return criterionOf(m).repairer(m, false) }

// NewDiscardingRepairer returns a view of m that names components irrelevant
// when it can cheaply tell that they are.
func NewDiscardingRepairer(m *graph.Model) Repairer { return criterionOf(m).repairer(m, true) }

// NewReverseScanner returns a view of m whose components are all shocks, with no
// jumps, and which names none irrelevant.
func NewReverseScanner(m *graph.Model) ReverseScanner { return criterionOf(m).reverseScanner(m) }

// NewCutTracker returns a view of m for a Markov chain on its failed states.
func NewCutTracker(m *graph.Model) CutTracker { return NewCutTrackerContext(context.Background(), m) }

// NewCutTrackerContext is [NewCutTracker], but may return nil if ctx has ended.
func NewCutTrackerContext(ctx context.Context, m *graph.Model) CutTracker {
	return criterionOf(m).cutTracker(ctx, m)
}

// NewTester returns a view of m for independent configurations.
func NewTester(m *graph.Model) Tester { return criterionOf(m).tester(m) }

// terminals has the views that serve two-way and one-way links alike.
type terminals struct{}

func (terminals) cutTracker(_ context.Context, m *graph.Model) CutTracker { return newSideTracker(m) }

func (terminals) tester(m *graph.Model) Tester { return newFlowTester(m) }

type connected struct{ terminals }

func (connected) repairer(m *graph.Model, discards bool) Repairer { return newRepairer(m, discards) }

func (connected) reverseScanner(m *graph.Model) ReverseScanner {
	r := newRepairer(m, false)
	return newScanner(r, &r.network, r.pending)
}

type reached struct{ terminals }

func (reached) repairer(m *graph.Model, discards bool) Repairer { return newReachRepairer(m, discards) }

func (reached) reverseScanner(m *graph.Model) ReverseScanner {
	r := newReachRepairer(m, false)
	return newScanner(r, &r.network, r.pending)
}

type demandMet struct{}

func (demandMet) repairer(m *graph.Model, discards bool) Repairer {
	r := newFlowRepairer(m, discards)
	r.components.chainLevels(m)
	return r
}

func (demandMet) reverseScanner(m *graph.Model) ReverseScanner { return newFlowScanner(m) }

func (demandMet) cutTracker(ctx context.Context, m *graph.Model) CutTracker {
	p := transport.NewProblemContext(ctx, m)
	if p == nil {
		return nil
	}
	return newFlowTracker(m, p)
}

func (demandMet) tester(m *graph.Model) Tester { return newFlowTester(m) }

type defined struct{}

func (defined) repairer(m *graph.Model, _ bool) Repairer { return newEvaluator(m) }

func (defined) reverseScanner(m *graph.Model) ReverseScanner { return newEvaluator(m) }

func (defined) cutTracker(_ context.Context, m *graph.Model) CutTracker { return newEvaluator(m) }

func (defined) tester(m *graph.Model) Tester { return newEvaluator(m) }
