package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

const (
	// mostSearched is the number of candidates up to which every set is considered.
	mostSearched = 20
	// shortlistWork is what a longer list may spend on the sets of its best candidates.
	shortlistWork = 3e9
)

// planner looks for the best set of candidates within a budget. A set is a list
// of positions among the candidates.
type planner struct {
	*session
	n          *network.Network
	candidates []Suggestion
	budget     float64
	// mostGain bounds what each candidate can add to the gain of any set.
	mostGain []float64
	known    map[string]Answer
	// narrow is set when the network as it is was solved exactly, and setWork is
	// the most that a set has taken.
	narrow  bool
	setWork int64

	best       []int
	bestAnswer Answer
	// doubted is set once a set was judged on an answer that is not trusted.
	doubted   bool
	workLimit int64
	err       error
}

func (s *session) findPlan(n *network.Network, m *graph.Model, base Answer, candidates []Suggestion, budget float64) (*Plan, error) {
	p := &planner{
		session: s, n: n, budget: budget * (1 + 1e-12), narrow: base.Kind == run.KindExact,
		known: map[string]Answer{}, bestAnswer: base, workLimit: math.MaxInt64,
	}
	p.candidates = slices.DeleteFunc(slices.Clone(candidates), func(c Suggestion) bool { return c.Cost > p.budget })
	p.known[keyOf(nil)] = base
	list := make([]int, len(p.candidates))
	for i, c := range p.candidates {
		list[i], p.known[keyOf([]int{i})] = i, c.Answer
		p.answer([]int{i})
	}
	s.report("planning", 0)
	p.addGreedily(perCost)
	p.addGreedily(func(gain, _ float64) float64 { return gain })
	if len(list) > mostSearched {
		list, p.workLimit = p.shortlist(), s.work+shortlistWork
	}
	p.boundGains(m, list)
	p.search(nil, list, 0, 1)
	optimal := !p.stopped() && !p.doubted && len(list) == len(p.candidates)
	p.workLimit = math.MaxInt64
	p.dropUseless()
	plan := &Plan{Links: []NewLink{}, Cost: p.cost(p.best), Answer: p.bestAnswer, Gain: gainOf(base, p.bestAnswer), Optimal: optimal}
	for _, i := range slices.Sorted(slices.Values(p.best)) {
		plan.Links = append(plan.Links, p.candidates[i].NewLink)
	}
	return plan, p.err
}

func (p *planner) stopped() bool { return p.err != nil || p.work > p.workLimit || p.ctx.Err() != nil }

func (p *planner) cost(set []int) (sum float64) {
	for _, i := range set {
		sum += p.candidates[i].Cost
	}
	return sum
}

func keyOf(set []int) string { return fmt.Sprint(slices.Sorted(slices.Values(set))) }

func with(set []int, more ...int) []int { return slices.Concat(set, more) }

func (p *planner) compile(set []int) (*network.Network, *graph.Model) {
	links := make([]network.Link, len(set))
	for k, i := range set {
		links[k] = p.candidates[i].Link
	}
	n := withLinks(p.n, links...)
	m, err := graph.Compile(n)
	p.err, p.work = cmp.Or(p.err, err), p.work+200*int64(len(n.Links)+len(n.Nodes))
	return n, m
}

// answer finds the unreliability with a set that is within the budget, and keeps
// the set if it is the best so far.
func (p *planner) answer(set []int) Answer {
	key := keyOf(set)
	a, ok := p.known[key]
	if !ok {
		a = p.evaluate(set)
		p.known[key] = a
	}
	p.doubted = p.doubted || !a.Trusted && a.Interval[0] < p.bestAnswer.Unreliability
	better := a.Unreliability < p.bestAnswer.Unreliability*(1-rounding) ||
		a.Unreliability <= p.bestAnswer.Unreliability*(1+rounding) && p.cost(set) < p.cost(p.best)
	if better && (a.Trusted || !p.bestAnswer.Trusted && a.Interval[1] <= p.bestAnswer.Interval[1]) {
		p.best, p.bestAnswer = set, a
	}
	return a
}

func (p *planner) evaluate(set []int) Answer {
	a := between(0, 1)
	n, m := p.compile(set)
	if p.stopped() {
		return a
	}
	before := p.work
	defer func() { p.setWork = max(p.setWork, p.work-before) }()
	if p.narrow {
		if a, ok := p.exact(m, mostRowWork); ok {
			return a
		}
	}
	if a = p.bounds(m, mostRowWork/4); !p.settled(a) && a.Interval[0] < p.bestAnswer.Unreliability && !p.stopped() {
		estimate, err := p.auto(n, max(1e-3, min(p.secondsLeft(), p.Seconds/30)))
		p.err = cmp.Or(p.err, err)
		a.improve(estimate)
	}
	return a
}

// addGreedily builds a set by adding the worthiest link again and again. Of a long
// list it tries only those that were worthiest when last tried.
func (p *planner) addGreedily(worth func(gain, cost float64) float64) {
	var set, open []int
	latest, current := make([]float64, len(p.candidates)), p.known[keyOf(nil)]
	for i, c := range p.candidates {
		open, latest[i] = append(open, i), worth(c.Gain.Gain, c.Cost)
	}
	byWorth := func(i, j int) int { return cmp.Compare(latest[j], latest[i]) }
	for !p.stopped() {
		left := p.budget - p.cost(set)
		if open = slices.DeleteFunc(open, func(i int) bool { return p.candidates[i].Cost > left }); len(open) == 0 {
			return
		}
		slices.SortStableFunc(open, byWorth)
		for _, i := range open[:min(len(open), 2*mostSearched)] {
			latest[i] = worth(gainOf(current, p.answer(with(set, i))).Gain, p.candidates[i].Cost)
		}
		slices.SortStableFunc(open[:min(len(open), 2*mostSearched)], byWorth)
		if latest[open[0]] == 0 {
			return
		}
		set, open = with(set, open[0]), open[1:]
		current = p.answer(set)
	}
}

// shortlist returns the best set so far, and the best other candidates by each rank.
func (p *planner) shortlist() []int {
	others := make([]int, len(p.candidates))
	for i := range others {
		others[i] = i
	}
	others = slices.DeleteFunc(others, func(i int) bool { return slices.Contains(p.best, i) })
	place := func(i int) int { return min(p.candidates[i].Rank, p.candidates[i].CostRank) }
	slices.SortStableFunc(others, func(i, j int) int { return place(i) - place(j) })
	list := with(p.best, others[:min(len(others), max(8, mostSearched-len(p.best)))]...)
	slices.Sort(list)
	return list
}

// boundGains uses that a set of links can end a failure only if one of them works,
// and its ends would be disconnected without the set.
func (p *planner) boundGains(m *graph.Model, list []int) {
	p.mostGain = slices.Repeat([]float64{1}, len(p.candidates))
	if !p.narrow || m.Criterion != graph.Connected {
		return
	}
	index := newNodeIndex(p.n)
	for _, i := range list {
		c, pair := &p.candidates[i], *m
		pair.Terminals = []int32{index.byID[c.From], index.byID[c.To]}
		if a, ok := p.exact(&pair, 4*p.setWork+leastRowWork); ok {
			p.mostGain[i] = (1 - c.Q) * a.Interval[1] * (1 + rounding)
		}
	}
}

// search is branch and bound over the sets that add some of open to set. It covers
// a stretch of the progress, from done.
func (p *planner) search(set, open []int, done, stretch float64) {
	left := p.budget - p.cost(set)
	open = slices.DeleteFunc(slices.Clone(open), func(i int) bool { return p.candidates[i].Cost > left })
	if len(open) > 0 && p.cost(open) <= left {
		p.answer(with(set, open...))
		return
	}
	low := p.answer(set).Interval[0]
	for k, i := range open {
		if p.report("planning", done); p.stopped() || p.cannotWin(set, low, open[k:], left) {
			return
		}
		stretch /= 2
		p.search(with(set, i), open[k+1:], done, stretch)
		done += stretch
	}
}

// cannotWin reports whether no links from open would make set the best. Low is a
// lower bound on its unreliability, and left is what remains of the budget.
func (p *planner) cannotWin(set []int, low float64, open []int, left float64) bool {
	toBeat := p.bestAnswer.Unreliability * (1 - rounding)
	if toBeat < smallest || low-p.knapsack(open, left) >= toBeat+rounding*low {
		return true
	}
	// Adding all of them is the other bound. It makes a wider network than any set
	// does, so it is worth trying only against many sets.
	cheapest := make([]float64, len(open))
	for k, i := range open {
		cheapest[k] = p.candidates[i].Cost
	}
	if slices.Sort(cheapest); len(open) < 4 || cheapest[0]+cheapest[1] > left {
		return false
	}
	_, m := p.compile(with(set, open...))
	if m == nil {
		return true
	}
	work := min(4*p.setWork, mostRowWork)
	if p.narrow {
		if a, ok := p.exact(m, work); ok {
			return a.Interval[0] >= toBeat
		}
	}
	return p.bounds(m, work).Interval[0] >= toBeat
}

// knapsack bounds the gain of links that cost at most left, by allowing fractions of them.
func (p *planner) knapsack(open []int, left float64) (gain float64) {
	ratio := func(i int) float64 { return perCost(p.mostGain[i], p.candidates[i].Cost) }
	for _, i := range slices.SortedFunc(slices.Values(open), func(i, j int) int { return cmp.Compare(ratio(j), ratio(i)) }) {
		cost := p.candidates[i].Cost
		if cost > left {
			return gain + ratio(i)*left
		}
		gain, left = gain+p.mostGain[i], left-cost
	}
	return gain
}

// dropUseless takes out of the best set the links that add nothing to it.
func (p *planner) dropUseless() {
	for _, i := range slices.Backward(slices.Clone(p.best)) {
		if !p.stopped() {
			p.answer(slices.DeleteFunc(slices.Clone(p.best), func(j int) bool { return j == i }))
		}
	}
}
