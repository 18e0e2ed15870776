package cutsum

import "slices"

// DefaultRoom is the number of entries that suits a browser tab: about 100 MB.
const DefaultRoom = 24_000_000

const (
	// recomputed is by how many times the tables may exceed the room for them.
	// The excess is transient: a draw works out the entries that it needs again.
	recomputed = 6
	// mostLookups limits the kept entries that go into a transient one.
	mostLookups = 64
	// smallTable is not worth making transient.
	smallTable = 4
)

// allocate gives a table to each factor that is kept. It makes transient ever
// longer chains of factors until the rest fit the room.
func (e *Elimination) allocate(room int) {
	kept := e.chooseTransient(1)
	for most := 2; kept > room && most <= mostLookups; most += (most + 1) / 2 {
		kept = e.chooseTransient(most)
	}
	if kept > len(e.entries) {
		e.entries = nil // so that the collector can take the old ones first
		e.entries = make([]entry, kept)
	}
	free := e.entries
	for i := range e.factors {
		if f := &e.factors[i]; !f.transient {
			f.table, free = free[:f.size], free[f.size:]
		}
	}
}

// chooseTransient marks the factors whose entries can be had from at most so
// many kept ones in a chain, and returns the size of the others.
func (e *Elimination) chooseTransient(most int) (kept int) {
	var lookups []int
	if most > 1 {
		lookups = slices.Repeat([]int{1}, len(e.factors))
	}
	for i := range e.factors {
		f := &e.factors[i]
		if f.transient = false; most > 1 && i < len(e.variables) && f.size > smallTable {
			need := 1
			for _, input := range e.variables[i].bucket {
				need += lookups[input] - 1
			}
			if need *= e.variables[i].states; need <= most {
				f.transient, lookups[i] = true, need
			}
		}
		if !f.transient {
			kept += f.size
		}
	}
	return kept
}

// acquire gives a transient factor a table to fill.
func (w *workspace) acquire(f *factor) {
	if !f.transient {
		return
	}
	if i := slices.IndexFunc(w.spare, func(t []entry) bool { return f.size <= cap(t) && cap(t) <= 4*f.size }); i >= 0 {
		f.table = w.spare[i][:f.size]
		w.spare = slices.Delete(w.spare, i, i+1)
		return
	}
	f.table = make([]entry, f.size)
}

// release takes back the table of a transient factor.
func (w *workspace) release(f *factor) {
	if f.transient {
		w.spare, f.table = append(w.spare, f.table), nil
	}
}
