package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/network"
)

// Candidate is a link that could be added. Its ends may be named by label.
//
// Without a Q it gets one as the network's links do, from the cable or the
// default, or failing those one that is typical of them. Without a Cost it costs
// its length in kilometres, or 1 where no length is known.
type Candidate struct {
	network.Link
	Cost *float64 `json:"cost,omitempty"`
}

// Choices say what may be added.
type Choices struct {
	// Candidates are proposed if there are none: links between near neighbours,
	// and second links beside those that there are, where failures show them to help.
	Candidates []Candidate `json:"candidates,omitempty"`
	// Budget asks for a plan that costs at most so much.
	Budget *float64 `json:"budget,omitempty"`
}

// Improvements are what adding links would gain.
type Improvements struct {
	// Answer is that of the network as it is.
	Answer
	// Candidates has the greatest gain first.
	Candidates []Suggestion `json:"candidates"`
	// Proposed is set when the candidates were not given.
	Proposed bool `json:"proposed"`
	// CostUnit says what the costs are, and is empty where they were given.
	//
	//ts:type "km" | "links" | ""
	CostUnit string `json:"cost_unit"`
	// Plan is nil without a budget.
	Plan *Plan `json:"plan"`
	Summary
}

// NewLink is a candidate with nothing left open.
type NewLink struct {
	From string  `json:"from"`
	To   string  `json:"to"`
	Q    float64 `json:"q"`
	Cost float64 `json:"cost"`
	// Index is its position among the candidates, as given or proposed, from 0.
	Index int `json:"index"`
	// Link is what to append to the network's links. It has no Q of its own if
	// the network gives it one.
	Link network.Link `json:"link"`
}

// Gain is the unreliability that an addition removes.
type Gain struct {
	Gain float64 `json:"gain"`
	// GainInterval reaches down to 0 when the gain is within the error.
	GainInterval [2]float64 `json:"gain_interval"`
}

// Suggestion is the network with one link added.
type Suggestion struct {
	NewLink
	Answer
	Gain
	// GainPerCost is nil for a link that costs nothing.
	GainPerCost *float64 `json:"gain_per_cost"`
	// Rank and CostRank count from 1, by gain and by gain for the cost. Links that
	// differ from the best of their rank by less than the error share that rank.
	Rank     int `json:"rank"`
	CostRank int `json:"cost_rank"`
}

// Plan is the network with a set of links added.
type Plan struct {
	Links []NewLink `json:"links"`
	Cost  float64   `json:"cost"`
	Answer
	Gain
	// Optimal is set when no set of the candidates within the budget is better by
	// more than the error. Otherwise it is only the best that was found.
	Optimal bool `json:"optimal"`
}

const mostCandidates = 10_000

// FindImprovements ranks the links that could be added to n, and with a budget
// looks for the best set of them.
func FindImprovements(ctx context.Context, n *network.Network, choices Choices, o Options) (*Improvements, error) {
	s, err := newSession(ctx, o)
	if err != nil {
		return nil, err
	}
	if b := choices.Budget; b != nil && !(*b >= 0) {
		return nil, fmt.Errorf("the budget is %g, but must not be below 0", *b)
	} else if len(choices.Candidates) > mostCandidates {
		return nil, fmt.Errorf("there are %d candidates, but at most %d can be ranked", len(choices.Candidates), mostCandidates)
	}
	m, err := graph.Compile(n)
	if err != nil {
		return nil, err
	}
	result, defaults := &Improvements{Proposed: len(choices.Candidates) == 0}, newLinkDefaults(n, m)
	var links []NewLink
	if result.Proposed {
		links, err = s.propose(n, m, defaults, choices.Budget)
	} else {
		links, err = defaults.completeAll(choices.Candidates)
	}
	if err != nil {
		return nil, err
	}
	result.CostUnit = defaults.explain(s, links)
	for i := range links {
		links[i].Index = i
	}
	share := 1.0
	if choices.Budget != nil {
		share = 0.5
	}
	// Row 0 is the network as it is.
	r := s.newRows(1+len(links), share, func(i int) *network.Network {
		if i == 0 {
			return n
		}
		return withLinks(n, links[i-1].Link)
	})
	if err := r.answer(); err != nil {
		return nil, err
	}
	result.Answer, result.Candidates = r.answers[0], rank(r.answers[0], links, r.answers[1:])
	if choices.Budget != nil {
		if result.Plan, err = s.findPlan(n, m, result.Answer, result.Candidates, *choices.Budget); err != nil {
			return nil, err
		}
	}
	result.Summary = s.summary(r.answers)
	return result, nil
}

func gainOf(before, after Answer) Gain {
	less := func(a, b float64) float64 {
		if a-b <= rounding*a {
			return 0
		}
		return a - b
	}
	return Gain{less(before.Unreliability, after.Unreliability), [2]float64{less(before.Interval[0], after.Interval[1]), less(before.Interval[1], after.Interval[0])}}
}

// perCost is infinite for a gain that costs nothing.
func perCost(gain, cost float64) float64 {
	if gain == 0 {
		return 0
	}
	return gain / cost
}

func rank(base Answer, links []NewLink, answers []Answer) []Suggestion {
	all := make([]Suggestion, len(links))
	for i, l := range links {
		all[i] = Suggestion{NewLink: l, Answer: answers[i], Gain: gainOf(base, answers[i])}
		if ratio := all[i].Gain.Gain / l.Cost; l.Cost > 0 && !math.IsInf(ratio, 0) {
			all[i].GainPerCost = &ratio
		}
	}
	slices.SortStableFunc(all, func(a, b Suggestion) int {
		return cmp.Compare(perCost(b.Gain.Gain, b.Cost), perCost(a.Gain.Gain, a.Cost))
	})
	best := 0
	for i := range all {
		if perCost(all[i].GainInterval[1], all[i].Cost) < perCost(all[best].GainInterval[0], all[best].Cost)*(1-1e-9) {
			best = i
		}
		all[i].CostRank = best + 1
	}
	slices.SortStableFunc(all, func(a, b Suggestion) int { return worstFirst(b.Answer, a.Answer) })
	best = 0
	for i := range all {
		if gainOf(all[i].Answer, all[best].Answer).GainInterval[0] > 0 {
			best = i
		}
		all[i].Rank = best + 1
	}
	return all
}
