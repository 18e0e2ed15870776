package cutsum

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// Growth lowers the bound of each term by constraint generation. It draws cuts
// of the term's subnetwork, and adds the paths by which the rest of the network
// crosses them. So a subnetwork is wide only where failure is likely.
type Growth struct {
	*workspace
	random *stats.Stream
	// room is the most entries to keep at once, and used the size of all the
	// best subnetworks' tables.
	room  int
	used  float64
	terms []term
	// queue holds the open terms, the one with the most to gain for its work first.
	queue graph.Heap

	// last is the elimination of the last step, and lastIsBest set if it gave
	// its term's bound.
	last       Elimination
	lastIsBest bool
	cut        cut
	ears       earSearch
}

type term struct {
	// best has given the least bound so far.
	best  Subnetwork
	bound float64
	// tables are those of best, if they have been asked for.
	tables *Elimination
	// next is to be eliminated. Its first solved links were, in the last step.
	next   Subnetwork
	solved int
	// whole is every link, once that has been ordered.
	whole Subnetwork
	// gain is what the next step may take off the bound, and need its work.
	gain float64
	need int64
	// spent is the work so far, and draws the cuts that the next step looks at.
	spent int64
	draws int
	// retreats counts the subnetworks that were too wide.
	retreats int
}

const (
	// A step draws at least fewestDraws cuts. A term is closed once mostDraws
	// have shown nothing to add, or it has been too wide mostRetreats times.
	fewestDraws  = 8
	mostDraws    = 2048
	mostRetreats = 4
)

// NewGrowth begins with no links, and so with a bound of 1 for each term. The
// tables that it keeps at any time have about room entries at most.
func NewGrowth(ctx context.Context, n *Network, room int) *Growth {
	g := &Growth{
		workspace: newWorkspace(ctx, n), random: stats.PilotStream(0, 0),
		room: min(room, math.MaxInt32/recomputed), terms: make([]term, n.Terms()),
	}
	g.ears = newEarSearch(g.workspace)
	for i := range g.terms {
		g.terms[i] = term{bound: 1, gain: 1, need: 2000, draws: 1}
		g.enqueue(i)
	}
	g.spend(40*len(n.Q) + 100*len(g.terms))
	return g
}

// Work returns the work done so far.
func (g *Growth) Work() int64 { return g.work }

// Err returns the error of the context, once it has cut a step short.
func (g *Growth) Err() error { return g.err }

// Bound returns the least bound so far on a term.
func (g *Growth) Bound(term int) float64 { return g.terms[term].bound }

// Sum returns the sum of the bounds, and about the most that further steps can
// take off it.
func (g *Growth) Sum() (bound, gain float64) {
	for i := range g.terms {
		bound += g.terms[i].bound
	}
	for _, open := range g.queue {
		gain += g.terms[open.Item].gain
	}
	g.spend(5 * len(g.terms))
	return bound, gain
}

// Tables returns what [Network.Eliminate] would for the best subnetworks, or for
// none if their bounds sum to 1 or more. It is nil after an error, and good
// until the next step.
func (g *Growth) Tables() *Tables {
	if bound, _ := g.Sum(); bound >= 1 {
		return g.tables(nil, nil, g.room)
	}
	if g.lastIsBest {
		g.terms[g.last.term].tables = new(g.last)
	}
	g.last, g.lastIsBest = Elimination{}, false
	terms, eliminations := make([]Subnetwork, len(g.terms)), make([]*Elimination, len(g.terms))
	for i := range g.terms {
		terms[i], eliminations[i] = g.terms[i].best, g.terms[i].tables
	}
	tables := g.tables(terms, eliminations, g.room)
	for i, e := range eliminations {
		g.terms[i].tables = e
	}
	return tables
}

// Prospect describes the next step.
type Prospect struct {
	Term int
	// Gain is about the most that further steps can take off the term's bound.
	Gain float64
	// Work is about what the step will take.
	Work int64
}

// Next describes the next step, or returns false if none is left.
func (g *Growth) Next() (Prospect, bool) {
	if len(g.queue) == 0 || g.err != nil {
		return Prospect{}, false
	}
	i := int(g.queue[0].Item)
	return Prospect{Term: i, Gain: g.terms[i].gain, Work: g.terms[i].need}, true
}

// Drop gives up the term of the next step.
func (g *Growth) Drop() { g.queue.Pop() }

func (g *Growth) enqueue(i int) { g.queue.Push(-g.terms[i].gain/float64(g.terms[i].need), int32(i)) }

// Step orders the next subnetwork, or eliminates and extends it.
func (g *Growth) Step() {
	_, item := g.queue.Pop()
	i, start := int(item), g.work
	var open bool
	if g.terms[i].next.Entries == 0 {
		open = g.plan(i)
	} else {
		open = g.solve(i)
	}
	if g.terms[i].spent += g.work - start; open {
		g.enqueue(i)
	}
}

// plan orders the next subnetwork of a term, and reports whether there is one.
func (g *Growth) plan(i int) (open bool) {
	t, start := &g.terms[i], g.work
	limits := limits{all: recomputed*float64(g.room) - g.used + t.best.Entries, one: float64(g.room) / 6}
	g.findOrder(i, &t.next, limits, g.random)
	if !t.whole.Whole && 4*len(t.next.Links) >= g.Links() {
		t.whole = Subnetwork{Links: g.usableLinks(i), Whole: true}
		g.findOrder(i, &t.whole, limits, g.random)
	}
	// Growth must not cost much more than it can save.
	if t.whole.Whole && t.whole.Entries <= min(limits.all, 8*t.next.Entries+float64(t.spent)) {
		t.next = t.whole
	}
	if math.IsInf(t.next.Entries, 1) {
		t.next = Subnetwork{Links: slices.Clip(t.next.Links[:(t.solved+len(t.next.Links))/2])}
		t.retreats++
		return t.retreats < mostRetreats && len(t.next.Links) > t.solved
	}
	t.need = int64(workPerEntry*t.next.Entries) + 2*(g.work-start)
	// A step that is cheap beside the ordering is not worth queueing for.
	if float64(g.work-start) > t.next.Entries && g.err == nil {
		return g.solve(i)
	}
	return true
}

// usableLinks returns the links that can help to join a term's source and sink.
func (g *Growth) usableLinks(term int) (links []int32) {
	for l, a := range g.From {
		if b := g.To[l]; a != b && g.Q[l] < 1 && (!g.InSink(term, a) || !g.InSink(term, b)) {
			links = append(links, int32(l))
		}
	}
	g.spend(5 * g.Links())
	return links
}

// solve eliminates the next subnetwork of a term and extends it. It reports
// whether another step may help.
func (g *Growth) solve(i int) (open bool) {
	t, start := &g.terms[i], g.work
	// Large tables give up their memory to those that are likely to replace them.
	if t.tables != nil && len(t.tables.entries) > max(g.room/8, len(g.last.entries)) {
		g.last.entries, t.tables = t.tables.entries, nil
	}
	if g.eliminate(&g.last, i, t.next, g.room); g.err != nil {
		return false
	}
	bound := g.last.Bound()
	if g.lastIsBest = bound < t.bound; g.lastIsBest {
		g.used += t.next.Entries - t.best.Entries
		t.best, t.bound, t.tables = t.next, bound, nil
	}
	if t.solved = len(t.next.Links); bound == 0 || math.IsInf(bound, 1) || t.next.Whole {
		return false
	}
	links, share := g.extend(t, g.work-start)
	t.gain, t.need = share*t.bound, 2*(g.work-start)
	if len(links) == t.solved {
		t.draws *= 4
		return t.draws <= mostDraws
	}
	t.next = Subnetwork{Links: links}
	return true
}

// extend draws cuts from the tables, which took the given work, and returns
// their links with the ears across those cuts. It also returns about the share
// of the bound that all such ears would remove.
func (g *Growth) extend(t *term, tablesWork int64) (links []int32, share float64) {
	e, start := &g.last, g.work
	// The tables grow exponentially with the width, so steps shorten as they fill.
	room := 8 + e.own
	if wide := t.next.Entries / float64(1+e.own); wide > 50 {
		room = 8 + e.own/4
	}
	g.ears.begin(e, room)
	if e.own > 0 {
		t.draws = max(t.draws, fewestDraws)
	}
	draws, removed := 0, 0.0
	for (draws < t.draws || g.work-start < 2*tablesWork && draws < mostDraws) && len(g.ears.links) < g.ears.most && g.err == nil {
		g.cut.draw(e, g.random)
		g.cut.complete(e)
		g.spend(g.cut.work + 10*len(e.variables))
		removed += 1 - g.ears.cross(e, &g.cut)
		draws++
	}
	return g.ears.end(e), min(1, (removed+0.5)/float64(draws))
}
