package draft

import (
	"slices"
)

// settleDirections leaves directed only the links that are to work one way, and
// makes one link of each that is listed from both ends.
func (d *Draft) settleDirections(keep bool) {
	if d.isOwn() {
		return
	}
	isArc := func(l Link) bool { return l.Directed }
	switch hasArcs := slices.ContainsFunc(d.Links, isArc); {
	case !keep && hasArcs:
		d.Noticef("directed", "The file's links have directions. They were read as working both ways.")
	case !keep:
	case !hasArcs && d.StatesDirections:
		d.Noticef("directed", "The file has no one-way links, so all work both ways.")
	case !hasArcs:
		for i := range d.Links {
			d.Links[i].Directed = true
		}
		d.Noticef("one-way", "Each link was read as working one way, from its first end to its second.")
	}
	if keep && slices.ContainsFunc(d.Links, isArc) {
		for i, l := range d.Links {
			if l.Reversed {
				d.Links[i].From, d.Links[i].To = l.To, l.From
			}
		}
		return
	}
	if !d.DistinctLinks {
		d.mergeBothEnds()
	}
	for i := range d.Links {
		d.Links[i].Directed = false
	}
}
