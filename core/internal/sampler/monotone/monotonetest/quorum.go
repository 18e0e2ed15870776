// Package monotonetest has a monotone system that is not a network, to test
// that the samplers need nothing but the interfaces.
package monotonetest

import (
	"math/bits"

	"github.com/netrel/netrel/core/internal/sampler/monotone"
)

// Quorum works when at least k of its components do. It is a
// [monotone.ReverseScanner] and a [monotone.CutTracker].
type Quorum struct {
	components monotone.Components
	k          int
	repaired   []int32
}

// NewQuorum returns a k-out-of-n system with the given failure probabilities.
func NewQuorum(k int, q ...float64) *Quorum {
	s := &Quorum{k: k, components: monotone.Components{Q: q}}
	for c := range q {
		s.components.Element = append(s.components.Element, int32(c))
	}
	return s
}

// Unreliability returns the exact probability that fewer than k work.
func (s *Quorum) Unreliability() (u float64) {
	working := make([]float64, s.k)
	working[0] = 1
	for _, q := range s.components.Q {
		for j := s.k - 1; j > 0; j-- {
			working[j] = working[j]*q + working[j-1]*(1-q)
		}
		working[0] *= q
	}
	for _, p := range working {
		u += p
	}
	return u
}

// Components implements [monotone.System].
func (s *Quorum) Components() *monotone.Components { return &s.components }

// Work implements [monotone.System].
func (s *Quorum) Work() int64 { return 0 }

// FailAll implements [monotone.Repairer].
func (s *Quorum) FailAll() { s.repaired = s.repaired[:0] }

// Repair implements [monotone.Repairer]. No component is ever irrelevant.
func (s *Quorum) Repair(c int32) (works bool, irrelevant []int32) {
	s.repaired = append(s.repaired, c)
	return len(s.repaired) >= s.k, nil
}

// Relevant implements [monotone.ReverseScanner]. Every working component is relevant.
func (s *Quorum) Relevant() []int32 { return s.repaired }

// Undo implements [monotone.ReverseScanner].
func (s *Quorum) Undo(c int32) []int32 {
	s.repaired = append(s.repaired[:0], c)
	return s.repaired
}

// SideBits implements [monotone.CutTracker].
func (s *Quorum) SideBits() int { return 0 }

// FindCut implements [monotone.CutTracker], with every failed component as the cut.
func (s *Quorum) FindCut(state *monotone.State) bool {
	working := len(s.components.Q)
	for _, word := range state.Failed {
		working -= bits.OnesCount64(word)
	}
	if working >= s.k {
		return false
	}
	copy(state.Cut, state.Failed)
	return true
}

// UpdateCut implements [monotone.CutTracker].
func (s *Quorum) UpdateCut(state *monotone.State, _ int32) bool { return s.FindCut(state) }
