package reducing

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/stats"
)

// next returns the first link in the order that is still there.
func (s *reducer) next() int32 {
	for !s.g.Has(s.order[s.place]) {
		s.place++
	}
	return s.order[s.place]
}

// reduceAfter is a step of posterior reduction.
func (s *reducer) reduceAfter() {
	s.steer(false)
	s.reduce()
}

// reduceAhead is a step of look-ahead reduction.
func (s *reducer) reduceAhead() { s.steer(true) }

// steer draws the next link. With û₀ and û₁ approximating the unreliability if
// it fails and if it works, it fails with probability q û₀/(q û₀ + (1−q) û₁).
// Success is tried last, because it is the usual outcome and can then stay.
func (s *reducer) steer(reduceFirst bool) {
	l, shown := s.next(), s.cutToShow()
	before := s.mark()
	ifFails := s.try(l, true, reduceFirst)
	s.undo(before)
	ifWorks := s.try(l, false, reduceFirst)
	used, total := stats.LogShare(s.logProbs[l].logQ+ifFails, s.logProbs[l].logP+ifWorks)
	if s.draw(used) {
		s.undo(before)
		s.logScale += total - s.try(l, true, reduceFirst)
	} else {
		s.logScale += total - ifWorks
	}
	s.cut.unmark(before.cut.flows)
	s.work += 100
	s.recordDraw(used, shown)
}

// try decides link l and returns ln û: the chance that a pendant link fails,
// or else the most probable cut of what is left.
func (s *reducer) try(l int32, fails, reduceFirst bool) float64 {
	before := len(s.log)
	if s.decide(l, fails); reduceFirst {
		s.reduce()
	}
	logU := s.cut.logProbability()
	for _, e := range s.log[before:] {
		if e.kind == pendant {
			logU = inSeries(s.logProbs[e.link], logProbs{logQ: logU}).logQ
		}
	}
	return logU
}

// conditionOnCut is a step of recursive variance reduction. The failure of the
// most probable cut is counted exactly; the sample goes on given that a link of
// it works, and draws which is the first.
func (s *reducer) conditionOnCut() {
	links := s.cut.appendLinks(s.cutLinks[:0])
	slices.SortFunc(links, func(k, l int32) int { return int(s.rank[k] - s.rank[l]) })
	// logAnyWorks[i] is for the links from the ith on.
	logAnyWorks := slices.Grow(s.logAnyWorks[:0], len(links)+1)[:len(links)+1]
	s.cutLinks, s.logAnyWorks = links, logAnyWorks
	whole := logProbs{logP: math.Inf(-1)}
	logAnyWorks[len(links)] = whole.logP
	for i, l := range slices.Backward(links) {
		whole = inParallel(s.logProbs[l], whole)
		logAnyWorks[i] = whole.logP
	}
	s.work += int64(40 * len(links))
	s.addTerm(whole.logQ, len(s.log), links)
	s.logScale += whole.logP
	for i, fails := 0, true; fails; i++ {
		used := math.Exp(s.logProbs[links[i]].logQ + logAnyWorks[i+1] - logAnyWorks[i])
		fails = s.draw(used)
		s.recordDraw(used, links)
		s.decide(links[i], fails)
	}
	s.reduce()
}
