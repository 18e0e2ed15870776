package mincut

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

const (
	mostScenarios = 512
	// pilotSamples is how many walks weigh a scenario.
	pilotSamples = 64
	// logDefensive is the least share of the empty scenario, which answers for
	// whatever the search has missed.
	logDefensive = -5
	// logNegligible is the part of the second moment that may be left to chance.
	logNegligible = -7
	// pollEvery is the work between two looks at the context.
	pollEvery = 1 << 18
)

// candidate is a set of groups that the search has failed. Its logarithms are all
// multiples of a power of 2, so that their sums and ties are exact.
type candidate struct {
	groups []int32
	// logP is for the groups, and logCut for the best cut they leave.
	logP, logCut float64
	// priority ranks the candidates to extend.
	priority float64
}

// scenarioSearch looks for the sets of groups that cause most of the failures. The best
// cut with groups is NP-hard to find, but a set can only be bettered by adding
// a group that holds something its flow runs through, and the search tries those
// until its budget ends.
type scenarioSearch struct {
	ctx     context.Context
	m       *graph.Model
	open    []int32
	members [][]int32
	cut     *flow.Cut
	// marginal is the cut when each member bears the q of its groups as its own.
	// It sees what a set is heading for before the set has changed the true cut.
	marginal     *flow.Cut
	work, polled int64
}

// scenario is a set of groups that is failed on purpose, and the logarithm of
// its weight in the mixture.
type scenario struct {
	Groups    []int32 `json:"groups"`
	LogWeight float64 `json:"log_weight"`
}

func prepare(ctx context.Context, m *graph.Model, o sampler.Options, r *stats.Stream, p *sampler.Plan) error {
	s := &scenarioSearch{ctx: ctx, m: m}
	if s.open, s.members = openGroups(m); len(s.open) == 0 {
		return nil
	}
	marginal := *m
	marginal.Q, marginal.Groups = slices.Clone(m.Q[:m.Links()+m.Nodes]), nil
	for _, g := range s.open {
		for _, e := range s.members[g] {
			marginal.Q[e] += (1 - marginal.Q[e]) * m.GroupQ()[g]
		}
	}
	w := NewWalk(m, p.Order)
	s.cut, s.marginal = w.cut, flow.NewCut(&marginal)
	candidates, err := s.search(o.Effort / 8)
	if err != nil {
		return err
	}
	p.Own.Value, err = s.weigh(candidates, w, r, o.Effort/16)
	return err
}

func (s *scenarioSearch) spent() int64 { return s.work + s.cut.Work() + s.marginal.Work() }

func (s *scenarioSearch) poll() error {
	if s.spent()-s.polled < pollEvery {
		return nil
	}
	s.polled = s.spent()
	return s.ctx.Err()
}

// fail leaves a cut with just these groups failed.
func (s *scenarioSearch) fail(c *flow.Cut, groups []int32) (logCut float64) {
	c.Reset()
	for _, g := range groups {
		for _, e := range s.members[g] {
			c.Fix(e, true)
		}
	}
	return c.LogProbability()
}

func (s *scenarioSearch) logQ(g int32) float64 {
	return math.Round(stats.Log(s.m.GroupQ()[g])*0x1p20) * 0x1p-20
}

// search returns the empty set, then the sets that leave a better cut than the
// set they grew from, the most probable first.
func (s *scenarioSearch) search(budget int64) ([]candidate, error) {
	found := []candidate{{logCut: s.fail(s.cut, nil)}}
	best, waiting, met := found[0].logCut, []candidate{found[0]}, map[string]bool{}
	for len(waiting) > 0 && s.spent() < budget {
		parent := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		for _, g := range s.branches(parent, best) {
			if err := s.poll(); err != nil {
				return nil, err
			}
			at, _ := slices.BinarySearch(parent.groups, g)
			child := candidate{groups: slices.Insert(slices.Clone(parent.groups), at, g), logP: parent.logP + s.logQ(g)}
			key := fmt.Sprint(child.groups)
			if s.work += int64(500 + 100*len(child.groups) + len(waiting)/2); met[key] || s.spent() > budget {
				continue
			}
			met[key] = true
			if child.logCut = s.fail(s.cut, child.groups); child.logCut > parent.logCut {
				found, best = append(found, child), max(best, child.logP+child.logCut)
			}
			if child.logCut < 0 {
				// The factor favours the deeper of two sets that head for one cut.
				child.priority = child.logP + 1.125*s.fail(s.marginal, child.groups)
				at, _ := slices.BinarySearchFunc(waiting, child, func(a, b candidate) int { return cmp.Compare(a.priority, b.priority) })
				waiting = slices.Insert(waiting, at, child)
			}
		}
	}
	slices.SortStableFunc(found[1:], func(a, b candidate) int { return cmp.Compare(b.logP+b.logCut, a.logP+a.logCut) })
	return found[:min(len(found), mostScenarios)], nil
}

// branches returns the groups worth adding to a set. Left to chance, a larger
// set x adds at most P(x) / (û best) to the relative second moment, where û is
// the cut that the smaller one leaves.
func (s *scenarioSearch) branches(parent candidate, best float64) (groups []int32) {
	s.fail(s.cut, parent.groups)
	for _, g := range s.open {
		s.work += int64(20 + 5*len(s.members[g]))
		if slices.ContainsFunc(s.members[g], s.cut.Carries) && parent.logP+s.logQ(g) > best+parent.logCut+logNegligible {
			groups = append(groups, g)
		}
	}
	return groups
}

// weigh sets v(S) so that its sum over the scenarios within a set is near the
// unreliability once that set has failed: it is the part of S's cut that its
// subsets do not account for, scaled by what a pilot finds beyond that one cut.
func (s *scenarioSearch) weigh(candidates []candidate, w *Walk, r *stats.Stream, budget int64) ([]scenario, error) {
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(len(a.groups), len(b.groups)) })
	var scenarios []scenario
	logTotal, isFailed, each := math.Inf(-1), make([]bool, len(s.members)), budget/int64(len(candidates))
	for i, l := range candidates {
		for _, g := range l.groups {
			isFailed[g] = true
		}
		logSubsets := math.Inf(-1)
		for _, smaller := range candidates[:i] {
			if within(smaller.groups, isFailed) {
				logSubsets = max(logSubsets, smaller.logCut)
			}
		}
		clear(isFailed)
		if i > 0 && logSubsets >= l.logCut {
			continue
		}
		logU, err := s.pilot(l, w, r, each)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			logU += math.Log(-math.Expm1(logSubsets - l.logCut))
		}
		scenarios = append(scenarios, scenario{Groups: l.groups, LogWeight: logU})
		logTotal = stats.LogAdd(logTotal, logMass(s.m, scenarios[len(scenarios)-1]))
	}
	if math.IsInf(logTotal, -1) {
		logTotal = 0
	}
	scenarios[0].LogWeight = max(scenarios[0].LogWeight, logTotal+logDefensive)
	return scenarios, nil
}

// pilot estimates the logarithm of the unreliability once just these groups have
// failed. The cut is a lower bound on it.
func (s *scenarioSearch) pilot(l candidate, w *Walk, r *stats.Stream, budget int64) (float64, error) {
	var tally stats.Tally
	for end := w.Work() + budget; tally.N < pilotSamples && w.Work() < end; {
		if err := s.poll(); err != nil {
			return 0, err
		}
		w.Begin()
		for _, g := range l.groups {
			w.Give(g, nil, s.members[g])
		}
		tally.AddLog(w.Finish(r))
	}
	return min(0, max(l.logCut, tally.LogEstimate())), nil
}
