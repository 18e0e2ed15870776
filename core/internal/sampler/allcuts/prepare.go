package allcuts

import (
	"cmp"
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/cutsum"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

const (
	// usualPrecision is the relative half-width to plan for if none is given.
	usualPrecision = 0.01
	// firstRound is the work of growth before the first pilot. It then doubles.
	firstRound = 10_000_000
	// fewestSamples make a pilot, and mostSamples are enough for one.
	fewestSamples, mostSamples = 30, 2000
)

// prepare lowers the sum and raises the control, round after round, until the
// run that a pilot foretells is no longer than another round would be.
func prepare(ctx context.Context, m *graph.Model, o sampler.Options, r *stats.Stream, p *sampler.Plan) error {
	n := cutsum.NewNetwork(m)
	s := preparation{ctx: ctx, random: r, growth: cutsum.NewGrowth(ctx, n, cutsum.DefaultRoom), plan: plan{network: n}}
	s.precision = cmp.Or(o.Precision, usualPrecision)
	for round := min(firstRound+1000*int64(len(m.Q)), o.Effort/2); ; round = min(2*round, o.Effort/2) {
		open, inVain := s.grow(round)
		run, err := s.choose(round)
		if err != nil {
			return err
		}
		// A sum that has stopped falling gets more rounds only if the run is long.
		open = open && (!inVain || run > 16*float64(round))
		if run < float64(round) || round == o.Effort/2 || !open && !s.controlGains {
			break
		}
	}
	ceiling := s.plan.newSampler().weight(1)
	if ceiling < 1e-300 {
		return sampler.ErrBelowRange
	}
	p.LogCeiling, p.Own.Value = stats.Log(ceiling), s.plan
	p.Work = s.growth.Work() + s.pilotWork + s.controlWork
	return nil
}

type preparation struct {
	ctx         context.Context
	random      *stats.Stream
	growth      *cutsum.Growth
	contraction *bounds.Contraction
	plan        plan
	precision   float64
	// pilotWork and controlWork are what the pilots and the contraction have spent.
	pilotWork, controlWork int64
	// known is the last contraction's bound, and controlGains is set if that was
	// worth its work.
	known        float64
	controlGains bool
}

// grow lowers the sum until it has had the given work in all. It reports whether
// more could lower it further, and whether this round's work was in vain.
func (s *preparation) grow(work int64) (open, inVain bool) {
	// The tables of the last round must not outlast the next ones.
	s.plan.tables = nil
	before, _ := s.growth.Sum()
	start := s.growth.Work()
	next, open := s.growth.Next()
	for ; open && s.growth.Work()+next.Work/2 < work; next, open = s.growth.Next() {
		s.growth.Step()
	}
	sum, gain := s.growth.Sum()
	return open && gain > s.precision/2*sum, s.growth.Work()-start > work/4 && sum > 0.98*before
}

// choose makes the better plan of those with and without a control, and returns
// the work of its run.
func (s *preparation) choose(round int64) (run float64, err error) {
	tables := s.growth.Tables()
	if tables == nil {
		return 0, s.growth.Err()
	}
	s.plan = plan{Terms: tables.Subnetworks, Sum: tables.Bound(), network: s.plan.network, tables: tables}
	if run = s.pilot(s.plan, round/16); run < float64(round) {
		return run, s.ctx.Err()
	}
	if s.contraction == nil {
		s.contraction = bounds.NewContraction(s.ctx, s.plan.network.Model)
	}
	controlled := s.plan
	controlled.Control, controlled.Known, s.controlWork = s.contraction.Extend(round / 3)
	s.controlGains, s.known = controlled.Known > (1+s.precision/2)*s.known, controlled.Known
	if controlled.Known > 0 {
		if other := s.pilot(controlled, round/16); other <= run {
			s.plan, run = controlled, other
		}
	}
	return run, s.ctx.Err()
}

// pilot returns about the work that a plan needs to reach the precision: for its
// variance, and to show that no share of the weight is still unseen.
func (s *preparation) pilot(p plan, work int64) float64 {
	drawn, tally := p.newSampler(), stats.Tally{}
	for tally.N < mostSamples && (tally.N < fewestSamples || drawn.Work() < work) && s.ctx.Err() == nil {
		drawn.Draw(s.random, 10, &tally)
	}
	if s.pilotWork += drawn.Work(); tally.Hits == 0 {
		return math.Inf(1)
	}
	ceiling, n := drawn.weight(1)/tally.Estimate(), float64(tally.N)
	// The variance may be larger by what one sample at the ceiling would add.
	variance := tally.RelativeSD()*tally.RelativeSD() + min(ceiling*ceiling/n, ceiling*s.precision)
	return max(4*variance/(s.precision*s.precision), verdict.Unseen*ceiling/s.precision) * float64(drawn.Work()) / n
}
