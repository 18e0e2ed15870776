package exact

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// mostMembers keeps a table of subsets within 32 MB.
const mostMembers = 22

// subsets solves a part with more groups than links and failing nodes. Each
// open group doubles the states of a sweep, whereas the distribution of the set
// of members that are down has 2^members entries however many groups there are.
type subsets struct {
	*graph.Model
	// bit is each link's and node's place in a set, or 0 if it cannot fail.
	bit  []uint32
	size int
}

// newSubsets reports false unless m is such a part, and fits the budget.
func newSubsets(m *graph.Model, canFail []bool, states int) (subsets, bool) {
	members := m.Links()
	for _, can := range canFail {
		if can {
			members++
		}
	}
	if members > mostMembers || len(m.Groups) <= members || 1<<members > 4*states {
		return subsets{}, false
	}
	s := subsets{Model: m, bit: make([]uint32, m.Links()+m.Nodes), size: 1}
	for e := range s.bit {
		if e < m.Links() || canFail[e-m.Links()] {
			s.bit[e], s.size = uint32(s.size), 2*s.size
		}
	}
	return s, true
}

// shocks returns the probability that each set is taken down at once.
func (s subsets) shocks() map[uint32]float64 {
	q := map[uint32]float64{}
	for e, bit := range s.bit {
		q[bit] = s.Q[e]
	}
	for g, group := range s.Groups {
		set := uint32(0)
		for _, e := range s.Members(group) {
			set |= s.bit[e]
		}
		q[set] = reduce.Either(q[set], s.GroupQ()[g])
	}
	delete(q, 0)
	return q
}

// solve returns the unreliability. It tells spend of its work, and ends with
// spend's error.
func (s subsets) solve(spend func(work int64) error) (u float64, err error) {
	down, shocks := make([]float64, s.size), s.shocks()
	down[0] = 1
	for _, shock := range slices.Sorted(maps.Keys(shocks)) {
		// From the top down, so that what moves to a larger set is not moved again.
		for set, q := uint32(s.size-1), shocks[shock]; int32(set) >= 0; set-- {
			if set&shock != shock {
				down[set|shock] += q * down[set]
				down[set] *= 1 - q
			}
		}
		if err := spend(2 * int64(s.size)); err != nil {
			return 0, err
		}
	}
	fails, pieces := make([]bool, s.size), graph.NewUnionFind(s.Nodes)
	for set := range uint32(s.size) {
		if fails[set] = set > 0 && fails[set&^(1<<bits.TrailingZeros32(set))] || s.disconnected(set, pieces); fails[set] {
			u += down[set]
		}
		if set%4096 == 0 {
			if err := spend(int64(5 * s.Links() * min(4096, s.size))); err != nil {
				return 0, err
			}
		}
	}
	return min(u, 1), nil
}

func (s subsets) disconnected(down uint32, pieces graph.UnionFind) bool {
	pieces.Reset()
	for l, a := range s.From {
		if b := s.To[l]; down&(s.bit[l]|s.bit[s.NodeElement(a)]|s.bit[s.NodeElement(b)]) == 0 {
			pieces.Union(a, b)
		}
	}
	return slices.ContainsFunc(s.Terminals, func(t int32) bool { return pieces.Find(t) != pieces.Find(s.Terminals[0]) })
}
