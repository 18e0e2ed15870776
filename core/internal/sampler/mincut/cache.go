package mincut

import "math/bits"

// A segment is a run of elements that the cut does not steer, and what ends it.
// It depends only on what failed before it, so samples can share it.
type segment struct {
	// until is the place in the order where it ends, or up to which it is known.
	until int32
	end   ending
	// next is the segment that follows if the steered element works and if it
	// fails, or 0 until that is known. It saves a search of the cache.
	next [2]uint16
	// forced is the probability of failing the steered element on purpose, and
	// logRatio the likelihood ratio if it works and if it fails.
	forced   float64
	logRatio [2]float64
}

type ending uint8

const (
	unexplored ending = iota
	steered
	apart
	joined
)

const (
	// cacheBits bounds a cache at 2¹⁶ segments, about 3 MB.
	cacheBits = 16
	uncached  = -1
)

// cache is the top of the decision tree. Stretch 0 is its root, and each other
// is reached from its parent by a move.
type cache struct {
	segments []segment
	keys     []uint64
	// slots is a hash table of the segments by key, never over half full.
	slots []uint16
}

func newCache() cache {
	return cache{segments: make([]segment, 1), keys: make([]uint64, 1), slots: make([]uint16, 2<<cacheBits)}
}

// find returns the segment that a move leads to, or uncached and the slot
// where it belongs.
func (c *cache) find(key uint64) (found int32, slot *uint16) {
	for i := bits.RotateLeft64(key*0x9e3779b97f4a7c15, cacheBits+1); ; i++ {
		slot = &c.slots[i%(2<<cacheBits)]
		if *slot == 0 {
			return uncached, slot
		}
		if c.keys[*slot] == key {
			return int32(*slot), slot
		}
	}
}

// add stores a segment in the slot that find gave, if there is room.
func (c *cache) add(key uint64, slot *uint16, s segment) int32 {
	i := len(c.segments)
	if i == 1<<cacheBits {
		return uncached
	}
	c.segments, c.keys, *slot = append(c.segments, s), append(c.keys, key), uint16(i)
	return int32(i)
}
