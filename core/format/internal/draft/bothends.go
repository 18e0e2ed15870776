package draft

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/netrel/netrel/core/format/internal/scan"
)

// mergeBothEnds makes one link of a→b and b→a when both are arcs, or when the
// file lists its links from both ends. Left in parallel they would square each
// link's probability of failure.
func (d *Draft) mergeBothEnds() {
	reverse, pairs := PairUp(d.Links, func(Link) bool { return true })
	joining := 0
	for _, l := range d.Links {
		if l.From != l.To {
			joining++
		}
	}
	switch single := joining - 2*pairs; {
	case pairs == 0:
		return
	case single == 0:
		d.Noticef("both-ends", "Every link is listed from both ends, and was counted once: %s.", scan.Count(pairs, "link"))
	case !ListsBothEnds(joining, pairs):
		if reverse, pairs = PairUp(d.Links, func(l Link) bool { return l.Directed }); pairs == 0 {
			return
		}
		fallthrough
	default:
		d.Noticef("both-ends", "%s listed from both ends counted once each; %d listed from one end counted too.",
			scan.Count(pairs, "link"), joining-2*pairs)
	}
	kept := make([]Link, 0, len(d.Links)-pairs)
	var conflicts, unequal []int
	for i, l := range d.Links {
		switch j := reverse[i]; {
		case j < 0:
		case j < i:
			continue
		case l.q == nil:
			l.q = d.Links[j].q
		case d.Links[j].q != nil && !agree(*l.q, *d.Links[j].q):
			l.q, conflicts = nil, append(conflicts, i)
		}
		if j := reverse[i]; j >= 0 {
			l.Groups = slices.Concat(l.Groups, d.Links[j].Groups)
		}
		if j := reverse[i]; j >= 0 && !reflect.DeepEqual(l.capacity, d.Links[j].capacity) {
			if other := d.Links[j].capacity; l.capacity == nil || other != nil && other.Max() < l.capacity.Max() {
				l.capacity = other
			}
			unequal = append(unequal, l.Line)
		}
		kept = append(kept, l)
	}
	if len(unequal) > 0 {
		d.Noticef("conflict", "The capacity differs between the two directions of %s, the first on line %d. The smaller was kept; keep the directions to have both.",
			scan.Count(len(unequal), "link"), unequal[0])
	}
	if len(conflicts) > 0 {
		l := d.Links[conflicts[0]]
		d.Noticef("conflict", "Lines %d and %d give the link from %.40q to %.40q two probabilities, so it has none (%s in all). "+
			"If they are parallel links, list both from the same end.",
			l.Line, d.Links[reverse[conflicts[0]]].Line, d.Nodes[l.From].ID, d.Nodes[l.To].ID, scan.Count(len(conflicts), "such link"))
	}
	d.Links = kept
}

// ListsBothEnds allows for a few forgotten entries: a tenth of the links.
func ListsBothEnds(links, pairs int) bool { return pairs > 0 && 9*(links-2*pairs) <= pairs }

// PairUp matches eligible links with ones listed from the other end, those of
// equal probability first. reverse holds each link's match, or -1.
func PairUp(links []Link, eligible func(Link) bool) (reverse []int, pairs int) {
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
			if reverse[i] >= 0 || l.From == l.To || !eligible(l) || byQ && l.q == nil {
				continue
			}
			own := key{from: l.From, to: l.To}
			if byQ {
				own.q = math.Float64bits(*l.q)
			}
			opposite := key{l.To, l.From, own.q}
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
func (d *Draft) noteRepeats() {
	var parallel, loops []int
	joined := make(map[[2]int32]bool, len(d.Links))
	for _, l := range d.Links {
		ends := [2]int32{min(l.From, l.To), max(l.From, l.To)}
		if l.Directed {
			ends = [2]int32{l.From, l.To}
		}
		if l.From == l.To {
			loops = append(loops, l.Line)
		} else if joined[ends] {
			parallel = append(parallel, l.Line)
		}
		joined[ends] = true
	}
	if len(parallel) > 0 {
		d.Noticef("parallel", "Parallel links count separately: %s between nodes already joined, the first on line %d.",
			scan.Count(len(parallel), "link"), parallel[0])
	}
	if len(loops) > 0 {
		d.Noticef("loops", "A link from a node to itself has no effect: %s, the first on line %d.", scan.Count(len(loops), "loop"), loops[0])
	}
	if d.DeclaresNodes {
		return
	}
	alike := make(map[string]string, len(d.Nodes))
	for _, v := range d.Nodes {
		key := strings.ToLower(strings.TrimRight(norm.NFKC.String(v.ID), ".,;"))
		if whole, isWhole := strings.CutSuffix(key, ".0"); isWhole && !strings.ContainsFunc(whole, unicode.IsLetter) {
			key = whole
		}
		if other, found := alike[key]; found {
			d.Noticef("similar-names", "Line %d: %.40q and %.40q were read as two nodes. If they are one, spell them alike.", v.Line, other, v.ID)
			return
		}
		alike[key] = v.ID
	}
}
