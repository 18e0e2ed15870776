package mincut

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/flow"
	"github.com/netrel/netrel/core/internal/stats"
)

// admissions is how many segments one sample may add to the cache. A small
// number leaves room for those that many samples pass through.
const admissions = 8

const moveWork = 20

// Walk draws links and nodes one by one, steered by the most probable cut.
// A sample is Begin, any number of Give, then Finish.
//
// An element fails with probability q̃ ≥ q, in two parts. It fails by itself
// with probability q, and those failures are found by skipping from one to the
// next. Failing that, it is failed on purpose with probability (q̃−q)/(1−q),
// which is 0 unless it changes the cut. Neither part looks at the flow, so the
// cut is only brought up to date when a sample leaves the cache.
type Walk struct {
	m   *graph.Model
	cut *flow.Cut
	// order lists the elements to draw.
	order []int32
	// sure lists the links and nodes whose q is 1.
	sure   []int32
	hazard stats.Hazard
	cache  cache
	work   int64

	// at is the sample's segment in the cache; temporary stands in when it has none.
	at        int32
	temporary segment
	admitted  int
	// given and failures, places in the order, are the sample so far.
	given    []outcome
	failures []int32
	// end is the place where the sample was settled.
	end int32
	// applied is how much of the sample has been applied to the cut.
	applied progress
}

type outcome struct {
	element int32
	failed  bool
}

type progress struct {
	reset           bool
	given, failures int
	place           int32
}

// NewWalk draws the links in the given order, and each node that can fail just
// before its first link. It takes terminals as perfect and draws no group.
func NewWalk(m *graph.Model, links []int32) *Walk {
	w := &Walk{m: m, cut: flow.NewCut(m), cache: newCache()}
	placed := m.IsTerminal()
	place := func(e int32) {
		if m.Q[e] < 1 {
			w.order = append(w.order, e)
		} else {
			w.sure = append(w.sure, e)
		}
	}
	linksOnly := m.LinksOnly()
	placeNode := func(v int32) {
		if !linksOnly && !placed[v] {
			placed[v] = true
			place(m.NodeElement(v))
		}
	}
	for _, l := range links {
		placeNode(m.From[l])
		placeNode(m.To[l])
		place(l)
	}
	for v := range int32(m.Nodes) {
		placeNode(v)
	}
	w.hazard = stats.NewHazard(m.Q, w.order)
	return w
}

// Work returns the work done so far, in units of about a nanosecond.
func (w *Walk) Work() int64 { return w.work + w.cut.Work() }

// Begin starts a sample.
func (w *Walk) Begin() {
	w.at, w.admitted, w.applied = 0, 0, progress{}
	w.given, w.failures = w.given[:0], w.failures[:0]
	w.work += 50
}

// Give decides elements ahead of the walk. Within one Walk, the same series of
// names, which are not negative, must always stand for the same outcomes.
func (w *Walk) Give(name int32, working, failed []int32) {
	for _, e := range working {
		w.given = append(w.given, outcome{e, false})
	}
	for _, e := range failed {
		w.given = append(w.given, outcome{e, true})
	}
	w.move(^name, 0)
}

// State returns a small number that stands for all that was given so far, or
// false when the cache has no room for it.
func (w *Walk) State() (state int32, ok bool) { return w.at, w.at != uncached }

// Cut returns the cut after all that was given so far, to read but not to fix.
func (w *Walk) Cut() *flow.Cut {
	w.updateCut(0)
	return w.cut
}

// Finish draws the rest, and returns the logarithm of its likelihood ratio, or
// -Inf if what was given joins the terminals.
func (w *Walk) Finish(r *stats.Stream) (logWeight float64) {
	for natural := w.nextNatural(r, 0); ; {
		s := &w.temporary
		if w.at != uncached {
			s = &w.cache.segments[w.at]
		}
		if s.end == unexplored && s.until <= natural {
			w.explore(s, natural)
		}
		place, failed := natural, int32(1)
		if natural >= s.until {
			switch w.end = s.until; s.end {
			case apart:
				return logWeight
			case joined:
				return math.Inf(-1)
			}
			if place = s.until; place != natural && r.Float64() >= s.forced {
				failed = 0
			}
			logWeight += s.logRatio[failed]
		}
		if failed == 1 {
			w.failures = append(w.failures, place)
		}
		if place == natural {
			natural = w.nextNatural(r, place+1)
		}
		if place != s.until {
			w.move(2*place+failed, place+1)
		} else if next := s.next[failed]; next != 0 {
			w.at = int32(next)
			w.work += moveWork
		} else {
			w.branch(place, failed)
		}
	}
}

// branch is the move past a steered element, which its segment then remembers.
func (w *Walk) branch(place, failed int32) {
	from := w.at
	if w.move(2*place+failed, place+1); w.at != uncached {
		w.cache.segments[from].next[failed] = uint16(w.at)
	}
}

// appendFailures appends the links and nodes that failed by themselves in the
// sample just finished. Those that it never reached keep their probabilities.
func (w *Walk) appendFailures(r *stats.Stream, failed []int32) []int32 {
	failed = append(failed, w.sure...)
	for _, place := range w.failures {
		failed = append(failed, w.order[place])
	}
	for place := w.nextNatural(r, w.end); int(place) < len(w.order); place = w.nextNatural(r, place+1) {
		failed = append(failed, w.order[place])
	}
	return failed
}

// nextNatural returns the first place, from the one given, whose element fails
// by itself, or the length of the order.
func (w *Walk) nextNatural(r *stats.Stream, from int32) int32 {
	w.work += 25
	return w.hazard.Next(r, from)
}

// move goes on to the segment that follows a move and starts at a place.
func (w *Walk) move(move, place int32) {
	w.work += moveWork
	w.temporary = segment{until: place}
	if w.at == uncached {
		return
	}
	key := uint64(w.at)<<32 | uint64(uint32(move))
	var slot *uint16
	if w.at, slot = w.cache.find(key); w.at == uncached && w.admitted < admissions {
		w.admitted++
		w.at = w.cache.add(key, slot, w.temporary)
	}
}

// explore extends a segment to its end, or else past the place last.
func (w *Walk) explore(s *segment, last int32) {
	for ; s.until <= last; s.until++ {
		w.updateCut(s.until)
		if w.examine(s); s.end != unexplored {
			return
		}
	}
}

// examine ends a segment where it stands, if the sample is over or the element
// there is steered. The cut must be up to date.
func (w *Walk) examine(s *segment) {
	switch now := w.cut.LogProbability(); {
	case now == 0:
		s.end = apart
	case math.IsInf(now, -1):
		s.end = joined
	default:
		e := w.order[s.until]
		q := w.m.Q[e]
		if q == 0 {
			return
		}
		if ifFails, ifWorks := w.cut.Try(e); ifFails != ifWorks {
			s.steer(q, ifFails-ifWorks)
			w.work += 60
		}
	}
}

// steer sets q̃ = q û₀ / (q û₀ + (1−q) û₁), given gap = ln(û₀/û₁) > 0.
func (s *segment) steer(q, gap float64) {
	s.end = steered
	// With ρ = û₁/û₀, q/q̃ is q + (1−q)ρ and (1−q)/(1−q̃) is that over ρ.
	rho := math.Exp(-gap)
	ratio := q + (1-q)*rho
	s.forced = q * (1 - rho) / ratio
	s.logRatio[1] = stats.Log(ratio)
	s.logRatio[0] = s.logRatio[1] + gap
}

// updateCut applies to the cut all that was given, and all outcomes before a place.
func (w *Walk) updateCut(place int32) {
	done := &w.applied
	if !done.reset {
		w.cut.Reset()
		done.reset = true
	}
	for ; done.given < len(w.given); done.given++ {
		w.cut.Fix(w.given[done.given].element, w.given[done.given].failed)
	}
	for ; done.place < place; done.place++ {
		failed := done.failures < len(w.failures) && w.failures[done.failures] == done.place
		if failed {
			done.failures++
		}
		w.cut.Fix(w.order[done.place], failed)
	}
}
