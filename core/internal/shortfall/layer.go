package shortfall

import (
	"math/bits"
	"slices"
)

// entry is the least margin so far of any set T that agrees with an assignment.
type entry struct {
	margin     int64
	assignment uint32
}

// state is a run of entries, in order of assignment. An assignment that has no
// entry can lead to no failure, or has been dropped.
type state struct {
	probability float64
	start, end  int32
	hash        uint32
	// blur is how many low bits of the margins were ignored to find this state.
	blur uint8
}

// layer holds the states between two steps. A state is added by appending its
// entries and calling commit.
type layer struct {
	states  []state
	entries []entry
	// committed is how many entries belong to states.
	committed int32
	// index is an open-addressed hash table of positions in states, from 1.
	index []int32
	// When states with unequal margins merge, the greater are kept if optimistic
	// is set and the lesser if not, and inexact is set.
	optimistic, inexact bool
}

func (l *layer) of(s state) []entry { return l.entries[s.start:s.end] }

// reset empties the layer, and makes room for about so many states.
func (l *layer) reset(states int) {
	l.states, l.entries, l.committed = l.states[:0], l.entries[:0], 0
	l.resize(2 << bits.Len(uint(states)))
}

func (l *layer) resize(size int) {
	l.index = slices.Grow(l.index[:0], size)[:size]
	clear(l.index)
	for i, s := range l.states {
		at := int(s.hash) & (size - 1)
		for l.index[at] != 0 {
			at = (at + 1) & (size - 1)
		}
		l.index[at] = int32(i + 1)
	}
}

// reserve makes room for one more state of so many entries. It doubles, since
// append would copy a large layer five times as often.
func (l *layer) reserve(entries int) {
	if cap(l.entries)-len(l.entries) < entries {
		l.entries = slices.Grow(l.entries, entries+len(l.entries))
	}
	if cap(l.states) == len(l.states) {
		l.states = slices.Grow(l.states, 1+len(l.states))
	}
}

// discard forgets the entries appended since the last commit.
func (l *layer) discard() { l.entries = l.entries[:l.committed] }

// commit adds probability to the state whose entries were just appended.
func (l *layer) commit(probability float64, blur uint8) {
	entries := l.entries[l.committed:]
	if len(entries) == 0 || probability == 0 {
		l.discard()
		return
	}
	h := uint64(blur)
	for _, e := range entries {
		h = (bits.RotateLeft64(h, 23) ^ uint64(e.margin>>(blur&63)) ^ uint64(e.assignment)<<40) * 0x9e3779b97f4a7c15
	}
	hash, mask := uint32((h^h>>32)*0x9e3779b97f4a7c15>>32), len(l.index)-1
	at := int(hash) & mask
	for ; l.index[at] != 0; at = (at + 1) & mask {
		if s := &l.states[l.index[at]-1]; s.hash == hash && s.blur == blur && l.merge(l.of(*s), entries, blur) {
			s.probability += probability
			l.discard()
			return
		}
	}
	l.states = append(l.states, state{probability, l.committed, int32(len(l.entries)), hash, blur})
	l.index[at], l.committed = int32(len(l.states)), int32(len(l.entries))
	if 2*len(l.states) > len(l.index) {
		l.resize(4 * len(l.index))
	}
}

// merge makes kept stand for other too, if they differ only in the low bits.
func (l *layer) merge(kept, other []entry, blur uint8) bool {
	if len(kept) != len(other) {
		return false
	}
	var differs int64
	for i, e := range other {
		if differs |= e.margin ^ kept[i].margin; e.assignment != kept[i].assignment {
			return false
		}
	}
	if differs == 0 || differs>>blur != 0 {
		return differs == 0
	}
	l.inexact = true
	for i, e := range other {
		if (e.margin > kept[i].margin) == l.optimistic {
			kept[i] = e
		}
	}
	return true
}
