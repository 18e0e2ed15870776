package monotone

import "math/bits"

// Set is a set of small integers: i is bit i%64 of word i/64.
type Set []uint64

// NewSet returns an empty set with room for 0 to n − 1.
func NewSet(n int) Set { return make(Set, (n+63)/64) }

// Has reports whether i is in the set.
func (s Set) Has(i int32) bool { return s[i>>6]&(1<<(i&63)) != 0 }

// Add puts i in the set.
func (s Set) Add(i int32) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of the set.
func (s Set) Remove(i int32) { s[i>>6] &^= 1 << (i & 63) }

// Toggle takes i out if it is in the set, and puts it in if not.
func (s Set) Toggle(i int32) { s[i>>6] ^= 1 << (i & 63) }

// Fill puts in the set every number that it has room for, which may be more
// than was asked for.
func (s Set) Fill() {
	for w := range s {
		s[w] = 1<<64 - 1
	}
}

// All yields the members in order.
func (s Set) All(yield func(int32) bool) {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(int32(64*w + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}
