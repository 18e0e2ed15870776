package karpluby

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/graph/transport"
	"github.com/netrel/netrel/core/internal/stats"
)

// union is a list of events. It draws a configuration given one of them, and
// counts those that hold in a configuration.
type union struct {
	flow   *transport.Flow
	hazard stats.Hazard
	// events start with those of the cover, if any.
	events []*event
	cover  int
	// entries lists, for each component, what its failure does for each event.
	entries [][]entry
	// tabulated are the events that hold a table, of so many cells in all.
	tabulated []*event
	cells     int

	// failed is the configuration.
	failed   []int32
	isFailed []bool
	// termLoss and eventLoss are 0 between counts.
	termLoss, eventLoss []int64
	strikes             []int32
	work                int64
}

// entry is a loss in one term of an event. Each given component is a term with
// a loss of givenLoss, which is above any sum of the others.
type entry struct {
	event, term int32
	loss        int64
}

const givenLoss = 1 << 32

// tableCells caps the tables of one sampler at 32 MB.
const tableCells = 4 << 20

func newUnion(m *graph.Model, p *transport.Problem) *union {
	n := len(p.Q)
	u := &union{
		flow: transport.NewFlow(p), hazard: stats.NewHazard(m.Q, p.Element),
		entries: make([][]entry, n), isFailed: make([]bool, n), strikes: make([]int32, n),
	}
	u.flow.Feasible()
	return u
}

func (u *union) Work() int64 { return u.work + u.flow.Work() }

func (u *union) add(e *event) {
	index := int32(len(u.events))
	u.events, u.eventLoss = append(u.events, e), append(u.eventLoss, 0)
	addTerm := func(term ...outcome) {
		for _, o := range term {
			u.entries[o.component] = append(u.entries[o.component], entry{index, int32(len(u.termLoss)), o.loss})
		}
		u.termLoss = append(u.termLoss, 0)
	}
	for _, c := range e.Given {
		addTerm(outcome{component: c, loss: givenLoss})
	}
	for _, term := range e.terms {
		addTerm(term...)
	}
}

// tabulate gives e its table, and drops all the others when they are too many.
func (u *union) tabulate(e *event) {
	if e.tails != nil {
		return
	}
	if u.cells += e.cells(); u.cells > tableCells {
		for _, old := range u.tabulated {
			old.tails = nil
		}
		u.tabulated, u.cells = u.tabulated[:0], e.cells()
	}
	e.tails, u.tabulated = make([]float64, e.cells()), append(u.tabulated, e)
	u.work += e.tabulate(u.flow.Q, e.tails)
}

// decision is told of each component that an event decides, and the probability
// with which it was drawn.
type decision func(c int32, failed bool, used float64)

// draw sets u.failed, given e unless that is nil. It calls tell unless that is nil.
func (u *union) draw(r *stats.Stream, e *event, tell decision) {
	u.failed = u.hazard.Failures(r, u.failed[:0])
	u.work += int64(30 + 50*len(u.failed))
	if e == nil {
		return
	}
	u.tabulate(e)
	for _, c := range u.failed {
		u.isFailed[c] = true
	}
	for _, c := range e.Given {
		if u.decide(c, true); tell != nil {
			tell(c, true, 1)
		}
	}
	for i, need := 0, e.need; need > 0; i++ {
		term, chosen := e.terms[i], e.draw(r, i, need)
		for j, o := range term[:min(chosen+1, len(term))] {
			if u.decide(o.component, j == chosen); tell != nil {
				tell(o.component, j == chosen, e.chance(i, j, need))
			}
		}
		if u.work += int64(12 + 3*len(term)); chosen < len(term) {
			need -= int(term[chosen].loss)
		}
	}
	u.failed = slices.DeleteFunc(u.failed, func(c int32) bool { return !u.isFailed[c] })
	for _, c := range u.failed {
		u.isFailed[c] = false
	}
}

func (u *union) decide(c int32, failed bool) {
	if failed && !u.isFailed[c] {
		u.failed = append(u.failed, c)
	}
	u.isFailed[c] = failed
}

// fails reports whether the system is down in a configuration drawn given e.
func (u *union) fails(e *event) bool { return e != nil && e.exact || u.flow.Fails(u.failed, nil) }

// count returns how many of the events hold, of cuts and of the cover.
func (u *union) count() (cuts, cover int) {
	for _, c := range u.failed {
		u.work += int64(5 + 8*len(u.entries[c]))
		for _, x := range u.entries[c] {
			if more := x.loss - u.termLoss[x.term]; more > 0 {
				u.termLoss[x.term] = x.loss
				u.eventLoss[x.event] += more
			}
		}
	}
	for _, c := range u.failed {
		for _, x := range u.entries[c] {
			if loss := u.eventLoss[x.event]; loss > 0 {
				switch e := u.events[x.event]; {
				case loss < int64(len(e.Given))*givenLoss+int64(e.need):
				case int(x.event) < u.cover:
					cover++
				default:
					cuts++
				}
			}
			u.termLoss[x.term], u.eventLoss[x.event] = 0, 0
		}
	}
	return cuts, cover
}

// isListed reports whether the event of some cut holds.
func (u *union) isListed() bool {
	cuts, _ := u.count()
	return cuts > 0
}
