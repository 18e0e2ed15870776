package shortfall

// preference is a node on the frontier for which one side of T is never worse
// than the other from here on: inside if no arc to come can enter it, and
// outside if none can leave it and it has no demand to come.
type preference struct {
	digit
	side uint32
}

// mostCompared is the most entries that are compared pair by pair.
const mostCompared = 200

// ranked is an entry's assignment in two parts: a bit for each preference that
// it meets, and the other digits.
type ranked struct{ met, rest uint32 }

// undominated removes the entries for which another has no greater a margin and
// differs only by meeting more preferences. Along one-way links, that leaves
// little more than the set of nodes that have been reached.
func (s *sweeper) undominated(t *step, entries []entry) []entry {
	if len(t.preferences) == 0 || len(entries) < 2 || len(entries) > mostCompared {
		return entries
	}
	s.spend(int64(len(entries) * (4*len(t.preferences) + len(entries))))
	ranks := s.ranks[:0]
	for _, e := range entries {
		r := ranked{rest: e.assignment}
		for k, p := range t.preferences {
			side := p.of(e.assignment)
			if r.rest -= side * p.stride; side == p.side {
				r.met |= 1 << k
			}
		}
		ranks = append(ranks, r)
	}
	s.ranks, s.kept = ranks, s.kept[:0]
next:
	for i, r := range ranks {
		for j, other := range ranks {
			if other.rest == r.rest && other.met&r.met == r.met && j != i && entries[j].margin <= entries[i].margin {
				continue next
			}
		}
		s.kept = append(s.kept, entries[i])
	}
	return s.kept
}
