package splitting

import (
	"math/bits"

	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// chain moves states within a level and from one level to the next. It goes
// through the components in order, but 64 at a time, and stops to ask the system
// only at the repair of one in the cut.
type chain struct {
	system   monotone.CutTracker
	thinning thinning
}

func newChain(system monotone.CutTracker, f form) *chain {
	return &chain{system, newThinning(system.Components(), f)}
}

func (c *chain) Work() int64 { return c.thinning.work + c.system.Work() }

// start draws a state afresh, and reports whether it reaches the level.
func (c *chain) start(r *stats.Stream, s *monotone.State, level float64) bool {
	c.thinning.begin(0, level)
	for w, word := range c.thinning.words {
		s.Failed[w] = c.thinning.keep(r, w, word.all)
	}
	return c.system.FindCut(s)
}

// gibbsScan is one Gibbs scan at a level: each component in turn is drawn again,
// but stays failed if its repair would make the system work.
func (c *chain) gibbsScan(r *stats.Stream, s *monotone.State, level float64) {
	c.thinning.begin(0, level)
	for w := range s.Failed {
		next := c.thinning.keep(r, w, c.thinning.words[w].all)
		for {
			critical := c.move(s, w, next)
			if critical == 0 {
				break
			}
			s.Failed[w] |= critical
			next |= critical
		}
	}
}

// advance takes a state to a higher level, and reports whether the system is
// still down there. If not, it leaves a configuration in which it works.
func (c *chain) advance(r *stats.Stream, s *monotone.State, from, to float64) bool {
	c.thinning.begin(from, to)
	for w, failed := range s.Failed {
		if failed != 0 && c.move(s, w, c.thinning.keep(r, w, failed)) != 0 {
			return false
		}
	}
	return true
}

// move changes word w of the failed components to next, from its lowest bit up.
// It stops after a repair that makes the system work and returns that bit, or 0
// when there was none.
func (c *chain) move(s *monotone.State, w int, next uint64) (critical uint64) {
	for {
		doubtful := s.Cut[w] &^ next
		if doubtful == 0 {
			s.Failed[w] = next
			return 0
		}
		bit := bits.TrailingZeros64(doubtful)
		passed := uint64(2)<<bit - 1
		s.Failed[w] = next&passed | s.Failed[w]&^passed
		if !c.system.UpdateCut(s, int32(64*w+bit)) {
			return 1 << bit
		}
	}
}
