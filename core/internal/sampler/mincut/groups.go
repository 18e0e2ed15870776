package mincut

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// groups draws the groups from a mixture. It picks a scenario S with probability
// proportional to v(S) Π q over S, fails its groups, and leaves the others to
// chance. With V the sum of those products, the failed set x has likelihood ratio
//
//	V / Σ v(S) over the scenarios S within x
//
// The first scenario is empty, so every x can be drawn.
type groups struct {
	m *graph.Model
	// open lists the groups that can fail and take no terminal down, and members
	// the elements that each group holds.
	open      []int32
	members   [][]int32
	scenarios []scenario
	// cumulative sums the chances of the scenarios, and logTotal is ln V.
	cumulative []float64
	logTotal   float64
	// leading lists the scenarios that each group is the first of.
	leading [][]int32

	// isFailed and failed are the last draw.
	isFailed []bool
	failed   []int32
	work     int64
}

func openGroups(m *graph.Model) (open []int32, members [][]int32) {
	isTerminal := m.IsTerminal()
	members = make([][]int32, len(m.Groups))
	for g, group := range m.Groups {
		if m.GroupQ()[g] > 0 && !holdsTerminal(group, isTerminal) {
			open, members[g] = append(open, int32(g)), m.Members(group)
		}
	}
	return open, members
}

func newGroups(m *graph.Model, scenarios []scenario) *groups {
	s := &groups{
		m: m, scenarios: scenarios, logTotal: math.Inf(-1),
		leading: make([][]int32, len(m.Groups)), isFailed: make([]bool, len(m.Groups)),
	}
	s.open, s.members = openGroups(m)
	for i, scenario := range scenarios {
		s.logTotal = stats.LogAdd(s.logTotal, logMass(m, scenario))
		if i > 0 {
			s.leading[scenario.Groups[0]] = append(s.leading[scenario.Groups[0]], int32(i))
		}
	}
	sum := 0.0
	for _, scenario := range scenarios {
		sum += math.Exp(logMass(m, scenario) - s.logTotal)
		s.cumulative = append(s.cumulative, sum)
	}
	return s
}

// logMass returns the logarithm of v(S) Π q.
func logMass(m *graph.Model, s scenario) float64 {
	logMass := s.LogWeight
	for _, g := range s.Groups {
		logMass += stats.Log(m.GroupQ()[g])
	}
	return logMass
}

// draw gives the walk the members of the groups that fail, and returns the
// logarithm of the likelihood ratio.
func (s *groups) draw(r *stats.Stream, w *Walk) float64 {
	if len(s.open) == 0 {
		return 0
	}
	for _, g := range s.failed {
		s.isFailed[g] = false
	}
	s.failed = s.failed[:0]
	picked := 0
	for u := r.Float64(); picked < len(s.cumulative)-1 && s.cumulative[picked] < u; {
		picked++
	}
	for _, g := range s.scenarios[picked].Groups {
		s.isFailed[g] = true
	}
	q := s.m.GroupQ()
	for _, g := range s.open {
		if s.isFailed[g] || r.Float64() < q[g] {
			s.isFailed[g], s.failed = true, append(s.failed, g)
			w.Give(g, nil, s.members[g])
		}
	}
	logWithin := s.scenarios[0].LogWeight
	for _, g := range s.failed {
		for _, i := range s.leading[g] {
			if within(s.scenarios[i].Groups, s.isFailed) {
				logWithin = stats.LogAdd(logWithin, s.scenarios[i].LogWeight)
			}
		}
		s.work += int64(30 + 4*len(s.leading[g]))
	}
	s.work += int64(4*len(s.open) + picked)
	return s.logTotal - logWithin
}

func within(groups []int32, isFailed []bool) bool {
	for _, g := range groups {
		if !isFailed[g] {
			return false
		}
	}
	return true
}

// steps returns the last draw as if it had been made one group at a time. The
// likelihood ratio so far is V over the mass of the scenarios still possible.
func (s *groups) steps() (steps []sampler.Step) {
	logLeft, holding := make([]float64, len(s.scenarios)), make([][]int, len(s.members))
	for i, scenario := range s.scenarios {
		logLeft[i] = logMass(s.m, scenario)
		for _, g := range scenario.Groups {
			holding[g] = append(holding[g], i)
		}
	}
	logPossible := s.logTotal
	for _, g := range s.open {
		e := s.m.GroupElement(g)
		q, logHolding := s.m.Q[e], math.Inf(-1)
		for _, i := range holding[g] {
			logHolding = stats.LogAdd(logHolding, logLeft[i])
			if logLeft[i] -= stats.Log(q); !s.isFailed[g] {
				logLeft[i] = math.Inf(-1)
			}
		}
		used := min(1, q+(1-q)*math.Exp(logHolding-logPossible))
		if len(holding[g]) > 0 {
			logPossible = math.Inf(-1)
			for _, x := range logLeft {
				logPossible = stats.LogAdd(logPossible, x)
			}
		}
		steps = append(steps, sampler.Step{
			Kind: sampler.Draw, Elements: []int32{e}, Failed: s.isFailed[g], Q: q, Used: used,
			Log10Weight: sampler.Log10(s.logTotal - logPossible),
		})
	}
	return steps
}
