package study

import (
	"cmp"
	"slices"
	"time"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/solver"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

// rows are questions that are answered one at a time, each stage taking those
// that the stages before it left unsettled.
type rows struct {
	*session
	answers []Answer
	// network returns the one whose unreliability row i is. It must be ready.
	network func(i int) *network.Network
	// share is that of the study's time which the rows may take.
	share float64
}

// The work that one row may take in one stage.
const leastRowWork, mostRowWork = 5e6, 4e8

func (s *session) newRows(count int, share float64, network func(i int) *network.Network) *rows {
	return &rows{session: s, answers: slices.Repeat([]Answer{between(0, 1)}, count), network: network, share: share}
}

func (s *session) settled(a Answer) bool {
	// The intervals of a run are aimed at the precision around the estimate, not around their middle.
	return a.Trusted && a.halfWidth() <= 1.05*s.Precision
}

// unsettled lists the rows that need work, the worst known first.
func (r *rows) unsettled() (list []int) {
	for i, a := range r.answers {
		if !r.settled(a) {
			list = append(list, i)
		}
	}
	slices.SortStableFunc(list, func(i, j int) int { return cmp.Compare(r.answers[j].Interval[0], r.answers[i].Interval[0]) })
	return list
}

func (r *rows) rowWork(count int) int64 {
	return min(max(r.workFor(r.share/3)/int64(max(count, 1)), leastRowWork), mostRowWork)
}

// answer runs every stage.
func (r *rows) answer() error {
	if err := r.solve(); err != nil {
		return err
	}
	if err := r.bound(r.unsettled()); err != nil {
		return err
	}
	return r.refine()
}

// solve tries for exact answers, until several rows in a row are too wide.
func (r *rows) solve() error {
	const mostRefusals = 4
	var list []int
	for i, a := range r.answers {
		if a.Kind != run.KindExact && a.Interval[1] > smallest {
			list = append(list, i)
		}
	}
	refusals := 0
	for k, i := range list {
		if r.report("solving", float64(k)/float64(len(list))); r.ctx.Err() != nil || refusals == mostRefusals {
			break
		}
		m, err := graph.Compile(r.network(i))
		if err != nil {
			return err
		}
		if a, ok := r.exact(m, r.rowWork(len(list))); ok {
			r.answers[i], refusals = a, 0
		} else {
			refusals++
		}
	}
	return nil
}

// bound proves bounds on some rows.
func (r *rows) bound(list []int) error {
	for k, i := range list {
		if r.report("bounding", float64(k)/float64(len(list))); r.ctx.Err() != nil {
			break
		}
		m, err := graph.Compile(r.network(i))
		if err != nil {
			return err
		}
		r.answers[i].improve(r.bounds(m, r.rowWork(len(list))))
	}
	return nil
}

// refine gives each row that is left a run of auto, with an equal share of the
// time that remains.
func (r *rows) refine() error {
	const leastSeconds = 0.7
	list := r.unsettled()
	for k, i := range list {
		left := r.secondsLeft() - (1-r.share)*r.Seconds
		if r.report("refining", float64(k)/float64(len(list))); r.ctx.Err() != nil || left <= 0 {
			r.timedOut = true
			break
		}
		a, err := r.auto(r.network(i), min(left, max(left/float64(len(list)-k), leastSeconds)))
		if err != nil {
			return err
		}
		r.answers[i].improve(a)
	}
	return nil
}

func (s *session) exact(m *graph.Model, work int64) (a Answer, ok bool) {
	solution, err := solver.Solve(s.ctx, m, exact.Budget{States: s.States, Work: work + 2000*int64(len(m.Q))}, nil)
	s.work += solution.Work
	if err != nil {
		return Answer{}, false
	}
	return solved(solution.Unreliability, func() bool { return m.Worst().Fails }), true
}

func (s *session) bounds(m *graph.Model, work int64) Answer {
	b := solver.Tighten(s.ctx, m, bounds.Goal{Precision: s.Precision, Work: work + 2000*int64(len(m.Q)), States: s.States}, nil)
	if s.work += b.Work; b.Low == b.High {
		return exactly(b.Low)
	}
	return between(b.Low, b.High)
}

// auto answers with no information if the time runs out first.
func (s *session) auto(n *network.Network, seconds float64) (Answer, error) {
	s.work += 2 * mostRowWork
	start := time.Now()
	result, err := run.Estimate(s.ctx, n, run.Options{Precision: s.Precision, Seconds: seconds, Seed: s.Seed, Workers: s.Workers, States: s.States})
	if err != nil && (s.ctx.Err() != nil || time.Since(start).Seconds() >= seconds) {
		s.timedOut = true
		return between(0, 1), nil
	} else if err != nil {
		return Answer{}, err
	}
	s.timedOut = s.timedOut || result.Stop == "time"
	return answerOf(result), nil
}
