package shortfall

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
)

// sweeper carries the probability of each state through the steps of a plan.
type sweeper struct {
	*meter
	steps   []step
	windows []window
	least   [][]int64
	sums    *cutSums

	// current is pruned, and next is what a step makes of it.
	current, next layer
	// The rest is scratch space.
	choices []choice
	ranks   []ranked
	kept    []entry
}

// choice holds the least margins that lead to one assignment, among the sets
// that the arc of the step enters and among those that it does not.
type choice struct {
	entered, missed int64
	assignment      uint32
}

// pass is what one sweep found. Failed is the probability of the states that
// failed, and dropped bounds the failures that were lost with dropped entries.
type pass struct {
	failed, dropped float64
	// inexact says that states with unequal margins were merged.
	inexact bool
	// rationed says that the threshold was raised at some step to keep within the
	// work of the pass, and full that it was to keep within the states.
	rationed, full bool
}

// pruning says what a pass may give up.
type pruning struct {
	// threshold is the most failure that an entry may take with it when dropped.
	threshold float64
	// scale is a change of margin that changes a failure's probability by about
	// its own size. If it is 0, only equal states merge.
	scale float64
	// optimistic merges states towards the greater margins.
	optimistic bool
	// work is about the most for the pass to take.
	work int64
}

// sweep makes one pass, and reports whether it kept within the budgets.
func (s *sweeper) sweep(p pruning) (result pass, ok bool) {
	s.current.optimistic, s.current.inexact = p.optimistic, false
	s.current.reset(1)
	s.current.entries = append(s.current.entries, entry{})
	s.current.commit(1, 0)
	least, end := p.threshold, s.work+p.work
	for i := 0; i < len(s.steps) && len(s.current.states) > 0; i++ {
		s.next.reset(2 * len(s.current.states))
		for _, from := range s.current.states {
			s.advance(i, s.current.of(from), from.probability)
			s.states = max(s.states, len(s.next.states))
			if s.left() == 0 || len(s.next.states) > s.mostStates || len(s.next.entries) > entriesPerState*s.mostStates {
				return pass{}, false
			}
		}
		// A wide layer may take several times its share of the work.
		affordable := max(fewEntries, (end-s.work)/int64(1+(len(s.steps)-i)/4)/stepWork)
		p.threshold = max(least, p.threshold/2)
		failed, dropped := s.pruneAll(i, p)
		for s.left() > 0 && (int64(len(s.current.entries)) > affordable || len(s.current.entries) > s.mostStates/2) {
			result.rationed, result.full = true, result.full || len(s.current.entries) > s.mostStates/2
			p.threshold = max(8*p.threshold, dropped/float64(len(s.next.entries)), math.SmallestNonzeroFloat64)
			failed, dropped = s.pruneAll(i, p)
		}
		result.failed, result.dropped = result.failed+failed, result.dropped+dropped
	}
	result.inexact = s.current.inexact
	return result, true
}

// pruneAll makes the current layer of the next. Its sums are kept apart from
// those of other steps, which keeps the rounding error small.
func (s *sweeper) pruneAll(i int, p pruning) (failed, dropped float64) {
	s.spend(100)
	s.current.reset(len(s.next.states))
	for _, from := range s.next.states {
		ownFailed, ownDropped := s.prune(i, s.next.of(from), from.probability, p)
		failed, dropped = failed+ownFailed, dropped+ownDropped
	}
	return failed, dropped
}

// entriesPerState turns a budget of states into one of entries.
const entriesPerState = 2

// What it costs to read or write a state, and each of its entries.
const (
	stateWork = 25
	entryWork = 4
	// stepWork is about what an entry costs in all at one step.
	stepWork = 60
	// fewEntries are always affordable.
	fewEntries = 64
)

// advance adds to the next layer all that step i can make of a state.
func (s *sweeper) advance(i int, entries []entry, probability float64) {
	t := &s.steps[i]
	s.spend(stateWork + 2*entryWork*int64(len(entries)))
	switch {
	case t.kind == arcStep:
		s.addArc(t, s.windows[i+1], entries, probability)
	case t.kind == groupStep:
		s.addDigits(t, entries, probability*(1-t.q), 0, 0)
		s.addDigits(t, entries, probability*t.q, 1, 1)
	case t.groupFailed(entries[0].assignment):
		s.addDigits(t, entries, probability, down, down)
	default:
		s.addDigits(t, entries, probability*(1-t.q), outside, inside)
		s.addDigits(t, entries, probability*t.q, down, down)
	}
}

// addDigits adds the state in which the node or group of the step has any of
// the digits from first to last.
func (s *sweeper) addDigits(t *step, entries []entry, probability float64, first, last uint32) {
	if probability == 0 {
		return
	}
	s.spend(stateWork + 3*entryWork*int64(len(entries)))
	s.next.reserve(2 * len(entries))
	out := s.next.entries
	for len(entries) > 0 {
		// A run shares the digits above the new one.
		run, end := 1, (entries[0].assignment/t.head.stride+1)*t.head.stride
		for run < len(entries) && entries[run].assignment < end {
			run++
		}
		for x := first; x <= last; x++ {
			offset := t.head.insert(entries[0].assignment, x) - entries[0].assignment
			for _, e := range entries[:run] {
				e.assignment = (e.assignment + offset) / t.leave
				if n := len(out); n > int(s.next.committed) && out[n-1].assignment == e.assignment {
					out[n-1].margin = min(out[n-1].margin, e.margin)
				} else {
					out = append(out, e)
				}
			}
		}
		entries = entries[run:]
	}
	s.next.entries = out
	s.next.commit(probability, 0)
}

// addArc adds a state for each value of the arc that makes a difference.
func (s *sweeper) addArc(t *step, w window, entries []entry, probability float64) {
	const none = 2 * graph.Unlimited
	choices := s.choices[:0]
	for _, e := range entries {
		if to := e.assignment / t.leave; len(choices) == 0 || choices[len(choices)-1].assignment != to {
			choices = append(choices, choice{none, w.safe, to})
		}
		if c := &choices[len(choices)-1]; t.enters(e.assignment) {
			c.entered = min(c.entered, e.margin)
		} else {
			c.missed = min(c.missed, e.margin)
		}
	}
	s.choices = choices
	// All values from ample up lead to the same state.
	ample := int64(-none)
	for _, c := range choices {
		ample = max(ample, c.missed-c.entered)
	}
	for k, l := range t.amount {
		if l.value >= ample {
			for _, above := range t.amount[k+1:] {
				l.probability += above.probability
			}
		}
		s.next.reserve(len(choices))
		for _, c := range choices {
			if margin := min(c.entered+l.value, c.missed); margin < w.safe {
				s.next.entries = append(s.next.entries, entry{max(margin, w.low), c.assignment})
			}
		}
		s.next.commit(probability*l.probability, 0)
		if s.spend(stateWork + entryWork*int64(len(choices))); l.value >= ample {
			break
		}
	}
}

// prune moves a state to the current layer after step i, unless it has failed,
// and leaves behind the entries that are unlikely to end in a failure.
func (s *sweeper) prune(i int, entries []entry, probability float64, p pruning) (failed, dropped float64) {
	s.spend(stateWork + 2*entryWork*int64(len(entries)))
	kept := 0.0
	s.current.reserve(len(entries))
	for _, e := range s.undominated(&s.steps[i], entries) {
		if e.margin+s.least[i][e.assignment] < 0 {
			s.current.discard()
			return probability, 0
		}
		if risk := probability * s.sums.after(i, e.assignment, e.margin); risk > p.threshold {
			s.current.entries, kept = append(s.current.entries, e), kept+risk
		} else {
			dropped += risk
		}
	}
	blur := 0
	if p.scale > 0 && kept > 0 {
		// Moving the margins this far costs about as much as dropping an entry.
		_, blur = math.Frexp(p.scale * p.threshold / min(kept, probability))
	}
	s.current.commit(probability, uint8(max(blur, 0)))
	return 0, min(dropped, probability)
}
