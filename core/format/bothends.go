package format

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// mergeBothEnds makes one link of a→b and b→a when both are arcs, or when the
// file lists its links from both ends. Left in parallel they would square each
// link's probability of failure.
func (d *draft) mergeBothEnds() {
	reverse, pairs := pairUp(d.links, func(draftLink) bool { return true })
	joining := 0
	for _, l := range d.links {
		if l.from != l.to {
			joining++
		}
	}
	switch single := joining - 2*pairs; {
	case pairs == 0:
		return
	case single == 0:
		d.noticef("both-ends", "Every link is listed from both ends, and was counted once: %s.", count(pairs, "link"))
	case !listsBothEnds(joining, pairs):
		if reverse, pairs = pairUp(d.links, func(l draftLink) bool { return l.directed }); pairs == 0 {
			return
		}
		fallthrough
	default:
		d.noticef("both-ends", "%s listed from both ends counted once each; %d listed from one end counted too.",
			count(pairs, "link"), joining-2*pairs)
	}
	kept := make([]draftLink, 0, len(d.links)-pairs)
	var conflicts, unequal []int
	for i, l := range d.links {
		switch j := reverse[i]; {
		case j < 0:
		case j < i:
			continue
		case l.q == nil:
			l.q = d.links[j].q
		case d.links[j].q != nil && !agree(*l.q, *d.links[j].q):
			l.q, conflicts = nil, append(conflicts, i)
		}
		if j := reverse[i]; j >= 0 && !reflect.DeepEqual(l.capacity, d.links[j].capacity) {
			if other := d.links[j].capacity; l.capacity == nil || other != nil && other.Max() < l.capacity.Max() {
				l.capacity = other
			}
			unequal = append(unequal, l.line)
		}
		kept = append(kept, l)
	}
	if len(unequal) > 0 {
		d.noticef("conflict", "The capacity differs between the two directions of %s, the first on line %d. The smaller was kept; keep the directions to have both.",
			count(len(unequal), "link"), unequal[0])
	}
	if len(conflicts) > 0 {
		l := d.links[conflicts[0]]
		d.noticef("conflict", "Lines %d and %d give the link from %.40q to %.40q two probabilities, so it has none (%s in all). "+
			"If they are parallel links, list both from the same end.",
			l.line, d.links[reverse[conflicts[0]]].line, d.nodes[l.from].id, d.nodes[l.to].id, count(len(conflicts), "such link"))
	}
	d.links = kept
}

// listsBothEnds allows for a few forgotten entries: a tenth of the links.
func listsBothEnds(links, pairs int) bool { return pairs > 0 && 9*(links-2*pairs) <= pairs }

// pairUp matches eligible links with ones listed from the other end, those of
// equal probability first. reverse holds each link's match, or -1.
func pairUp(links []draftLink, eligible func(draftLink) bool) (reverse []int, pairs int) {
	type key struct {
		from, to int32
		q        uint64
	}
	reverse = slices.Repeat([]int{-1}, len(links))
	// The unmatched links of each key form a stack, from top through below.
	below := make([]int, len(links))
	for _, byQ := range []bool{true, false} {
		top := make(map[key]int, len(links)-2*pairs)
		for i, l := range links {
			if reverse[i] >= 0 || l.from == l.to || !eligible(l) || byQ && l.q == nil {
				continue
			}
			own := key{from: l.from, to: l.to}
			if byQ {
				own.q = math.Float64bits(*l.q)
			}
			opposite := key{l.to, l.from, own.q}
			if j := top[opposite] - 1; j >= 0 {
				top[opposite], reverse[i], reverse[j] = below[j], j, i
				pairs++
			} else {
				below[i], top[own] = top[own], i+1
			}
		}
	}
	return reverse, pairs
}

// noteRepeats tells of what may be meant or may be a slip: parallel links,
// loops, and names that differ only in letter case or a final stop.
func (d *draft) noteRepeats() {
	var parallel, loops []int
	joined := make(map[[2]int32]bool, len(d.links))
	for _, l := range d.links {
		ends := [2]int32{min(l.from, l.to), max(l.from, l.to)}
		if l.directed {
			ends = [2]int32{l.from, l.to}
		}
		if l.from == l.to {
			loops = append(loops, l.line)
		} else if joined[ends] {
			parallel = append(parallel, l.line)
		}
		joined[ends] = true
	}
	if len(parallel) > 0 {
		d.noticef("parallel", "Parallel links count separately: %s between nodes already joined, the first on line %d.",
			count(len(parallel), "link"), parallel[0])
	}
	if len(loops) > 0 {
		d.noticef("loops", "A link from a node to itself has no effect: %s, the first on line %d.", count(len(loops), "loop"), loops[0])
	}
	if d.declaresNodes {
		return
	}
	alike := make(map[string]string, len(d.nodes))
	for _, v := range d.nodes {
		key := strings.ToLower(strings.TrimRight(norm.NFKC.String(v.id), ".,;"))
		if whole, isWhole := strings.CutSuffix(key, ".0"); isWhole && !strings.ContainsFunc(whole, unicode.IsLetter) {
			key = whole
		}
		if other, found := alike[key]; found {
			d.noticef("similar-names", "Line %d: %.40q and %.40q were read as two nodes. If they are one, spell them alike.", v.line, other, v.id)
			return
		}
		alike[key] = v.id
	}
}
