package monotone

import "github.com/netrel/netrel/core/internal/graph"

// evaluator is every view of a criterion that has only its definition. No
// component is ever irrelevant, and the cut is all that has failed.
type evaluator struct {
	m          *graph.Model
	components Components
	failed     Set
	repaired   []int32
	work       int64
}

func newEvaluator(m *graph.Model) *evaluator {
	var uncertain []int32
	for e, q := range m.Q {
		if 0 < q && q < 1 {
			uncertain = append(uncertain, int32(e))
		}
	}
	return &evaluator{m: m, components: newComponents(m, uncertain), failed: NewSet(len(uncertain))}
}

func (v *evaluator) Components() *Components { return &v.components }

func (v *evaluator) Work() int64 { return v.work }

func (v *evaluator) down(failed Set) bool {
	v.work += int64(200 + 20*len(v.m.Q))
	return v.m.Evaluate(v.m.Mark(v.components.Configuration(failed))).Fails
}

func (v *evaluator) Fails(components []int32) bool {
	clear(v.failed)
	for _, c := range components {
		v.failed.Add(c)
	}
	return v.down(v.failed)
}

func (v *evaluator) FailAll() {
	v.failed.Fill()
	v.repaired = v.repaired[:0]
}

func (v *evaluator) Repair(c int32) (works bool, irrelevant []int32) {
	v.failed.Remove(c)
	v.repaired = append(v.repaired, c)
	return !v.down(v.failed), nil
}

func (v *evaluator) Relevant() []int32 { return v.repaired }

func (v *evaluator) Undo(c int32) []int32 {
	v.repaired = append(v.repaired[:0], c)
	return v.repaired
}

func (v *evaluator) SideBits() int { return 0 }

func (v *evaluator) FindCut(s *State) bool {
	if !v.down(s.Failed) {
		return false
	}
	copy(s.Cut, s.Failed)
	return true
}

func (v *evaluator) UpdateCut(s *State, _ int32) bool { return v.FindCut(s) }
