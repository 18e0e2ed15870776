package bounds

import (
	"cmp"
	"slices"

	"github.com/netrel/netrel/core/internal/reduce"
)

// cut is an event that parts the terminals: all of its elements fail, and in
// each of its pairs the link or the node does. No element is in it twice.
//
// With d pairs it stands for 2^d minimal cuts.
type cut struct {
	elements []int32
	// pairs holds a link and then a node for each.
	pairs []int32
}

func (c *cut) reset() { c.elements, c.pairs = c.elements[:0], c.pairs[:0] }

func (c *cut) size() int { return len(c.elements) + len(c.pairs) }

// block adds the failure of the links that lead to a node, or that of the node.
func (c *cut) block(links []int32, node int32, q []float64) {
	all := 1.0
	for _, l := range links {
		all *= q[l]
	}
	switch {
	case len(links) == 1 && q[node] > 0:
		c.pairs = append(c.pairs, links[0], node)
	case q[node] > all:
		c.elements = append(c.elements, node)
	default:
		c.elements = append(c.elements, links...)
	}
}

func (c *cut) probability(q []float64) float64 {
	all := 1.0
	for _, e := range c.elements {
		all *= q[e]
	}
	for i := 0; i < len(c.pairs); i += 2 {
		all *= reduce.Either(q[c.pairs[i]], q[c.pairs[i+1]])
	}
	return all
}

// assume changes q so that failures are at least as likely as given the cut.
func (c *cut) assume(q []float64) {
	for _, e := range c.elements {
		q[e] = 1
	}
	for i := 0; i < len(c.pairs); i += 2 {
		link, node := c.pairs[i], c.pairs[i+1]
		q[link], q[node] = 1, min(1, q[node]/reduce.Either(q[link], q[node]))
	}
}

// cutList collects the cuts that other methods come upon, and bounds from below
// the probability that one of them fails.
type cutList struct {
	part *part
	cuts []listedCut
	// known holds a hash of each cut. A collision only loses a cut.
	known map[uint64]bool
	// size is that of all the cuts, and summed what it was when their union was
	// last complete.
	size, summed int
	// need is the least allowance worth another try.
	need int64
}

type listedCut struct {
	cut
	chance float64
}

// mostCutElements keeps the list within about 60 MB.
const mostCutElements = 2_000_000

func newCutList(p *part) cutList { return cutList{part: p, known: map[uint64]bool{}} }

// add keeps a copy of a cut, if it may matter.
func (c *cutList) add(found *cut) {
	chance := found.probability(c.part.Q)
	c.part.narrow(chance, 1)
	if chance <= c.part.negligible()/10 || c.size > mostCutElements {
		return
	}
	members, hash := slices.Concat(found.elements, found.pairs), uint64(0)
	for _, e := range members {
		x := uint64(e+1) * 0x9e3779b97f4a7c15
		x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
		hash += x ^ x>>32
	}
	if !c.known[hash] {
		c.known[hash], c.size = true, c.size+len(members)
		c.cuts = append(c.cuts, listedCut{cut{members[:len(found.elements)], members[len(found.elements):]}, chance})
	}
	c.part.spend(150 + 5*len(members))
}

// tighten takes the cuts from the most probable down. Given that no earlier one
// has failed, cut C does with probability at least P(C) ∏ (1 − P(D | C)), over
// the earlier cuts D that share an element with it.
//
// For C is independent of the other cuts; and once C is given, that a cut holds
// is an increasing event of independent elements, so by Harris' inequality such
// events are at least as likely together as their product.
func (c *cutList) tighten(allowance int64) progress {
	p := c.part
	if c.size == c.summed || allowance < min(c.need, p.left()) {
		return idle
	}
	start := p.work
	slices.SortStableFunc(c.cuts, func(a, b listedCut) int { return cmp.Compare(b.chance, a.chance) })
	u := union{part: p, q: slices.Clone(p.Q), holders: make([][]int32, len(p.Q)), met: make([]int32, len(c.cuts))}
	p.spend(10*len(p.Q) + 100*len(c.cuts))
	some, deadline := 0.0, p.work+allowance
	for i := 0; i < len(c.cuts) && p.work < deadline && !p.cancelled; i++ {
		if some = reduce.Either(some, u.firstToFail(c.cuts[:i+1])); i == len(c.cuts)-1 {
			c.summed = c.size
		}
	}
	c.need = 3 * (p.work - start) / 2
	gain := some - p.low
	if p.narrow(some, 1); gain < p.gap()/20 {
		return stalled
	}
	return improved
}

// union is the state of one pass over the cuts.
type union struct {
	*part
	q []float64
	// holders lists the cuts so far that hold each element, and met is the
	// number of cuts there were when each was last looked at.
	holders [][]int32
	met     []int32
}

// firstToFail bounds from below the probability that the last of the cuts
// fails, given that none of the others does.
func (u *union) firstToFail(cuts []listedCut) float64 {
	count, last := int32(len(cuts)), &cuts[len(cuts)-1]
	first, members := last.chance, [2][]int32{last.elements, last.pairs}
	last.assume(u.q)
	for _, list := range members {
		for _, e := range list {
			for _, j := range u.holders[e] {
				if u.met[j] != count {
					u.met[j] = count
					first *= 1 - cuts[j].probability(u.q)
					u.work += int64(8 + cuts[j].size())
				}
			}
			u.spend(30 + 2*len(u.holders[e]))
		}
	}
	for _, list := range members {
		for _, e := range list {
			u.q[e], u.holders[e] = u.Q[e], append(u.holders[e], count-1)
		}
	}
	return first
}
