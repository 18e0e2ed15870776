package splitting

import (
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// Configuration appends the failed elements of one of a root's descendants at the
// last level, picked at random to stand for them all.
func (s *splitter) Configuration(r *stats.Stream, failed []int32) (_ []int32, logWeight float64) {
	var picked []int32
	arrived := 0
	logWeight = s.sample(r, func(level int, state monotone.Set) {
		if level < len(s.levels)-1 {
			return
		}
		if arrived++; r.Below(arrived) == 0 {
			picked = s.system.Components().Configuration(state)
		}
	})
	return append(failed, picked...), logWeight
}
