package crude

import (
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/monotone"
	"github.com/netrel/netrel/core/internal/stats"
)

// sequential draws one sample at a time, for any criterion. It skips from one
// failure to the next, so a sample costs only what fails in it.
type sequential struct {
	m      *graph.Model
	system monotone.Tester
	hazard stats.Hazard
	failed []int32
	work   int64
}

func newSequential(m *graph.Model) *sequential {
	system := monotone.NewTester(m)
	return &sequential{m: m, system: system, hazard: stats.NewHazard(m.Q, system.Components().Element)}
}

func (s *sequential) Work() int64 { return s.work + s.system.Work() }

func (s *sequential) sample(r *stats.Stream) (down bool) {
	s.failed = s.hazard.Failures(r, s.failed[:0])
	s.work += int64(10 + 50*len(s.failed))
	return len(s.failed) > 0 && s.system.Fails(s.failed)
}

func (s *sequential) Draw(r *stats.Stream, n int, t *stats.Tally) {
	hits := 0
	for range n {
		if s.sample(r) {
			hits++
		}
	}
	t.AddBinary(int64(n), int64(hits), 0)
}

func (s *sequential) Trace(r *stats.Stream) sampler.Trace {
	down, components := s.sample(r), s.system.Components()
	failed, drawn := s.m.Mark(components.Elements(s.failed)), s.m.Mark(components.Element)
	// The other elements cannot change the outcome, but belong to the sample.
	return trace(s.m, down, func(e int32) bool { return failed[e] || !drawn[e] && r.Float64() < s.m.Q[e] })
}
