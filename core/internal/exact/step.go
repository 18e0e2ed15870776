package exact

// state tells how the nodes on the frontier are connected, and which of the
// open groups have failed.
//
// Each of those nodes has a slot of four bits. In each component of the working
// links, the node that stays longest is the representative, and the others hold
// its slot number. It holds its own, or marked if the component has a terminal.
// This form is canonical, so nothing is ever renumbered, and a component leaves
// the frontier exactly when its representative does. A free slot holds its own
// number. The groups take one bit each, from the top down.
type state uint64

const (
	// maxSlots leaves two of the sixteen values for failedNode and marked.
	maxSlots   = 14
	failedNode = 14
	marked     = 15

	lowBits  state = 0x1111111111111111
	identity state = 0xfedcba9876543210

	// The two outcomes. They cannot be states, in which slots 0 and 1 never
	// represent each other.
	disconnected state = 0x001
	connected    state = 0x101
)

// step decides one element: a link, a node before its first link, or a group
// before its first member.
type step struct {
	element int32
	link    bool
	// complete is set once every terminal has been on the frontier.
	complete bool
	// a and b are the slots of a link's ends, which leave the frontier after
	// the links at the places aUntil and bUntil of the order.
	a, b           uint8
	aUntil, bUntil int32
	// enter marks the terminals that come in.
	enter state
	// groups has the bits of the groups that take the element down with them.
	groups state
	// down is what a node's or a group's failure flips.
	down state
	// leave has the slots that fall free, and close the bits of the groups.
	leave, close state
	// width counts the frontier's bits, as a measure of progress.
	width uint8
}

// frontier is what the states of one sweep share.
type frontier struct {
	// slots has the lowest bit of each slot that the sweep uses.
	slots state
	// until tells when the node in each slot leaves.
	until [16]int32
}

func (s state) at(slot uint8) uint8 { return uint8(s>>(slot&15*4)) & 15 }

// full returns the lowest bit of each slot that has all four set.
func (s state) full() state {
	s &= s >> 2
	return s & (s >> 1) & lowBits
}

// start returns the state of an empty frontier.
func (f *frontier) start() state { return identity & (f.slots * 15) }

// next returns what follows s when the element of a step fails, and when it
// works.
func (f *frontier) next(t *step, s state) (failed, working state) {
	s |= t.enter
	if !t.link {
		if failed = s ^ t.down; s&t.groups != 0 {
			s = failed
		}
		return failed &^ t.close, s &^ t.close
	}
	failed = t.retire(s)
	a, b := s.at(t.a), s.at(t.b)
	if a == failedNode || b == failedNode || s&t.groups != 0 {
		return failed, failed
	}
	if a == marked {
		a = t.a
	}
	if b == marked {
		b = t.b
	}
	if a == b {
		return failed, failed
	}
	if f.until[a&15] > f.until[b&15] {
		a, b = b, a
	}
	// Slot b is the representative from now on: a's component takes b's number.
	terminal := s.at(a) == marked
	if terminal {
		s = s ^ state(marked^a)<<(a&15*4) | marked<<(b&15*4)
	}
	s ^= (^(s ^ lowBits*state(a))).full() & f.slots * state(a^b)
	if terminal && t.complete {
		if roots := s.full() & f.slots; roots&(roots-1) == 0 {
			return failed, connected
		}
	}
	return failed, t.retire(s)
}

// retire takes off the frontier what has no link left.
func (t *step) retire(s state) state {
	if (s & t.leave).full() != 0 {
		return disconnected
	}
	return s&^(t.leave|t.close) | identity&t.leave
}
