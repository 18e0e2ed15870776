package cutsum

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// Tables are the eliminations of all the terms. They are read-only.
type Tables struct {
	network *Network
	// Subnetworks and terms are empty when samples are crude.
	Subnetworks []Subnetwork
	terms       []*Elimination
	// cumulative sums the terms' bounds.
	cumulative []float64
}

// Eliminate fills the tables of a subnetwork for each term, or of none. It keeps
// about room entries at most.
func (n *Network) Eliminate(ctx context.Context, terms []Subnetwork, room int) (*Tables, error) {
	w := newWorkspace(ctx, n)
	return w.tables(terms, make([]*Elimination, len(terms)), room), w.err
}

// tables fills those of the eliminations that are nil or were given other room.
func (w *workspace) tables(terms []Subnetwork, eliminations []*Elimination, room int) *Tables {
	t, entries, sum := &Tables{network: w.Network, Subnetworks: terms, terms: eliminations}, 0.0, 0.0
	for _, s := range terms {
		entries += s.Entries
	}
	for term, s := range terms {
		own := room
		if entries > float64(room) {
			own = int(float64(room) * (s.Entries / entries))
		}
		if t.terms[term] == nil || t.terms[term].room != own {
			t.terms[term] = &Elimination{}
			if w.eliminate(t.terms[term], term, s, own); w.err != nil {
				return nil
			}
		}
		t.terms[term].listIncident()
		sum += t.terms[term].Bound()
		t.cumulative = append(t.cumulative, sum)
	}
	return t
}

// Bound returns the sum of the terms' bounds, or 1 if there are none.
func (t *Tables) Bound() float64 {
	if len(t.terms) == 0 {
		return 1
	}
	return t.cumulative[len(t.terms)-1]
}

// Sampler draws configurations from the tables. It serves one goroutine.
type Sampler struct {
	*Tables
	cut    cut
	search *search
	// term is that of the last sample.
	term int
	// reached is the number of the last search of lastOfPiece to reach each
	// variable, and before that of the last one before this sample.
	reached          []uint64
	searches, before uint64
	queue            []int32
	earliest         graph.Heap
}

// NewSampler returns a sampler that shares the tables.
func (t *Tables) NewSampler() *Sampler {
	n, variables := t.network, 0
	for _, e := range t.terms {
		variables = max(variables, len(e.variables))
	}
	c := &configuration{q: append(slices.Clip(n.Q), 0), status: make([]uint64, len(n.Q)+1)}
	return &Sampler{Tables: t, search: newSearch(n, c, nil), reached: make([]uint64, variables+2)}
}

// Work returns the work of the samples so far.
func (s *Sampler) Work() int64 { return int64(s.search.work) }

// Draw begins a sample, and reports whether the term that it chose has failed,
// and not at an earlier exit. If not, the sample's weight is 0.
func (s *Sampler) Draw(r *stats.Stream) (failed bool, share float64) {
	c := s.search.configuration
	c.reset(r)
	s.search.forced, s.search.ratio = s.search.forced[:0], 1
	if len(s.terms) == 0 {
		return s.search.failedTerms(none) > 0, 1
	}
	s.term, _ = slices.BinarySearch(s.cumulative, r.Float64()*s.Bound())
	e := s.terms[s.term]
	share = s.cut.draw(e, r)
	for _, v := range s.cut.decided {
		element, state := e.variables[v].element, s.cut.state[v]
		c.set(element, state == nodeDown || state == groupFailed && s.network.isGroup(element))
	}
	for _, l := range s.cut.failed {
		c.set(l, true)
	}
	for _, l := range s.cut.working {
		c.set(l, false)
	}
	s.search.work += 50 + s.cut.work + 5*len(s.cut.decided)
	failed = share > 0 && (s.Subnetworks[s.term].Whole || s.search.apart(s.term, true))
	for _, taken := range s.cut.exits {
		failed = failed && s.isFirst(e, taken)
	}
	return failed, share * s.search.ratio
}

// Multiplicity returns the number of ways in which Draw could have come to the
// configuration of a sample that failed: one for each term that fails, times
// two for each piece whose side was drawn and could have been the other.
//
// A sample's weight is the bound times its share, divided by this.
func (s *Sampler) Multiplicity() float64 {
	if len(s.terms) == 0 {
		return 1
	}
	terms, pieces, e := s.search.failedTerms(s.term), 0, s.terms[s.term]
	s.before = s.searches
	for _, v := range s.cut.decided {
		variable := &e.variables[v]
		if !variable.leaf && s.cut.state[v] != nodeDown && !s.network.isGroup(variable.element) && s.lastOfPiece(e, v) {
			pieces++
		}
	}
	return math.Ldexp(float64(terms), pieces)
}

// lastOfPiece reports whether the working links of the subnetwork join v to no
// later variable, nor to the source or the sink. It must be asked of a variable
// before any of those in its bucket.
func (s *Sampler) lastOfPiece(e *Elimination, v int32) bool {
	if s.reached[v] > s.before {
		return false
	}
	s.searches++
	s.queue, s.reached[v] = append(s.queue[:0], v), s.searches
	for i := 0; i < len(s.queue); i++ {
		at := s.queue[i]
		for _, link := range e.incident[at] {
			other := e.ends[link][0] ^ e.ends[link][1] ^ at
			if s.search.work += 15; s.reached[other] == s.searches || !s.search.linkWorks(e.links[link]) {
				continue
			}
			if other > v {
				if s.cut.state[other] != nodeDown {
					return false
				}
			} else if s.search.works(e.variables[other].element) {
				if s.reached[other] > s.before {
					return false
				}
				s.queue, s.reached[other] = append(s.queue, other), s.searches
			}
		}
	}
	return true
}

// Cut returns the elements that the last sample made fail.
func (s *Sampler) Cut() (elements []int32) {
	if len(s.terms) == 0 {
		return nil
	}
	for _, v := range s.cut.decided {
		if element := s.terms[s.term].variables[v].element; s.search.failed(element) {
			elements = append(elements, element)
		}
	}
	return slices.Concat(elements, s.cut.failed, s.search.forced)
}

// Failed reports whether an element has failed in the last sample.
func (s *Sampler) Failed(element int32) bool { return s.search.failed(element) }

// Minor returns a test of whether the last sample parts the terminals of another
// network, whose element e is origin[e] here, or works if that is negative.
func (s *Sampler) Minor(m *graph.Model, origin []int32) (apart func() bool) {
	other := newSearch(NewNetwork(m), s.search.configuration, origin)
	return func() bool {
		failed := other.failedTerms(none) > 0
		s.search.work, other.work = s.search.work+other.work, 0
		return failed
	}
}
