package exact

import "math/bits"

// entry is a state and the probability of reaching it.
type entry struct {
	state       state
	probability float64
}

// layer holds the states between two steps, in the order they were reached.
type layer struct {
	entries []entry
	// index is an open-addressed hash table of positions in entries, from 1.
	index []int32
	shift uint8
	// fetched only keeps the reads of addAll from being optimized away.
	fetched state
}

// reset empties the layer, to take at most the lesser of room and limit states.
func (l *layer) reset(room, limit int) {
	if room = min(room, limit); cap(l.entries) < room {
		l.entries = make([]entry, 0, min(2*room, limit))
	}
	size := 1 << bits.Len(uint(room+room/4))
	if cap(l.index) < size {
		l.index = make([]int32, size)
	} else {
		l.index = l.index[:size]
		clear(l.index)
	}
	l.entries, l.shift = l.entries[:0], uint8(bits.LeadingZeros64(uint64(size-1)))
}

// add adds to the probability of a state, and returns its position.
func (l *layer) add(s state, probability float64) int32 {
	index := l.index
	for at := l.bucket(s); ; at = (at + 1) & (len(index) - 1) {
		i := index[at] - 1
		if i < 0 {
			l.entries = append(l.entries, entry{s, probability})
			index[at] = int32(len(l.entries))
			return index[at] - 1
		}
		if e := &l.entries[i]; e.state == s {
			e.probability += probability
			return i
		}
	}
}

// bucket returns where in the index the search for a state begins.
func (l *layer) bucket(s state) int { return int((s ^ s>>29) * 0x9e3779b97f4a7c15 >> (l.shift & 63)) }

// addAll adds many states. In a layer too large for the processor's cache, it
// first reads what they will need, in loops that have no branch to mispredict,
// so that the waits for memory overlap.
func (l *layer) addAll(entries []entry) {
	if len(l.index) > 1<<16 && len(l.entries) > 0 {
		var fetched state
		for _, e := range entries {
			fetched += state(l.index[l.bucket(e.state)])
		}
		for _, e := range entries {
			fetched += l.entries[max(l.index[l.bucket(e.state)], 1)-1].state
		}
		l.fetched = fetched
	}
	for _, e := range entries {
		l.add(e.state, e.probability)
	}
}
