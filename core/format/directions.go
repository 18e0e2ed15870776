package format

import "slices"

// settleDirections leaves directed only the links that are to work one way, and
// makes one link of each that is listed from both ends.
func (d *draft) settleDirections(keep bool) {
	if d.isOwn() {
		return
	}
	isArc := func(l draftLink) bool { return l.directed }
	switch hasArcs := slices.ContainsFunc(d.links, isArc); {
	case !keep && hasArcs:
		d.noticef("directed", "The file's links have directions. They were read as working both ways.")
	case !keep:
	case !hasArcs && d.statesDirections:
		d.noticef("directed", "The file has no one-way links, so all work both ways.")
	case !hasArcs:
		for i := range d.links {
			d.links[i].directed = true
		}
		d.noticef("one-way", "Each link was read as working one way, from its first end to its second.")
	}
	if keep && slices.ContainsFunc(d.links, isArc) {
		for i, l := range d.links {
			if l.reversed {
				d.links[i].from, d.links[i].to = l.to, l.from
			}
		}
		return
	}
	if !d.distinctLinks {
		d.mergeBothEnds()
	}
	for i := range d.links {
		d.links[i].directed = false
	}
}
