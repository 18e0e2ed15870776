package format

import (
	"math"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/internal/layout"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

type position struct {
	x, y  float64
	known bool
}

// fillCoordinates keeps longitudes and latitudes, and brings the drawing to the
// page's scale, with y downwards. What netrel wrote stays as it is.
func (d *draft) fillCoordinates(n *network.Network) {
	plane, drawn := d.positions(planePosition)
	globe, located := d.positions(globePosition)
	switch {
	case d.isOwn():
	case located == 0 && d.planeIsGlobe(plane, n):
		globe, located = plane, drawn
	case !onGlobe(globe): // SNDlib, for one, calls any x a longitude
		if located >= drawn {
			plane, d.yDown = globe, false
		}
		globe, located = nil, 0
	}
	for i, p := range globe {
		if p.known && (p.isOnGlobe() || d.isOwn()) {
			n.Nodes[i].Lon, n.Nodes[i].Lat = new(p.x), new(p.y)
		} else if p.known {
			d.noticef("coordinates", "Line %d: longitude %g and latitude %g are not on the globe, and were left out.", d.nodes[i].line, p.x, p.y)
		}
	}
	if located > 0 && located >= drawn && !d.isOwn() {
		layout.Geographic(n)
		return
	}
	for i, p := range plane {
		if !d.yDown {
			p.y = 0 - p.y
		}
		if p.known {
			n.Nodes[i].X, n.Nodes[i].Y = new(p.x), new(p.y)
		}
	}
	if !d.isOwn() {
		layout.Rescale(n)
	}
}

func (d *draft) positions(of func(*item) (x, y string)) (at []position, known int) {
	// Nothing real lies beyond this, and sums of such numbers stay finite.
	const farthest = 1e100
	at = make([]position, len(d.nodes))
	shared := map[position]int{}
	for i := range d.nodes {
		textX, textY := of(&d.nodes[i].item)
		if textX == "" || textY == "" {
			continue
		}
		x, errX := number.Parse(textX)
		y, errY := number.Parse(textY)
		if errX == nil && errY == nil && math.Abs(x) < farthest && math.Abs(y) < farthest {
			at[i] = position{x, y, true}
			shared[at[i]]++
		}
	}
	for i, p := range at {
		// A position stands for "unknown" if most nodes share it, or several the origin.
		if k := shared[p]; k > 1 && (2*k > len(at) || p.x == 0 && p.y == 0) && !d.isOwn() {
			at[i].known = false
		} else if p.known {
			known++
		}
	}
	return at, known
}

func planePosition(it *item) (x, y string) {
	if x = it.get("x").value; x != "" {
		return x, it.get("y").value
	}
	pair := strings.FieldsFunc(it.get("pos", "position", "coordinates").value, func(r rune) bool {
		return strings.ContainsRune("()[],! \t\n", r)
	})
	if len(pair) < 2 {
		return "", ""
	}
	return pair[0], pair[1]
}

func globePosition(it *item) (longitude, latitude string) {
	return it.get("longitude", "lon", "lng", "long").value, it.get("latitude", "lat").value
}

func (p position) isOnGlobe() bool { return math.Abs(p.y) <= 90 && p.x >= -180 && p.x <= 360 }

// onGlobe allows for a few slips: one position in twenty, and five in all.
func onGlobe(at []position) bool {
	known, off := 0, 0
	for _, p := range at {
		if p.known {
			if known++; !p.isOnGlobe() {
				off++
			}
		}
	}
	return off <= min(known/20, 5)
}

// planeIsGlobe reports whether x and y are longitude and latitude: the file
// names that reference system, as OSMnx does, or its lengths are the great
// circles between them, as TopoHub's are.
func (d *draft) planeIsGlobe(plane []position, n *network.Network) bool {
	if !onGlobe(plane) {
		return false
	}
	if isWGS84(d.graph.get("crs").value) {
		return true
	}
	ratios := detours(n, func(v int32) network.Node {
		if p := &plane[v]; p.known {
			return network.Node{Lon: &p.x, Lat: &p.y}
		}
		return network.Node{}
	}, d.links)
	return len(ratios) > 1 && ratios[len(ratios)/10] > 0.98 && ratios[len(ratios)-1-len(ratios)/10] < 1.02
}

func isWGS84(crs string) bool {
	name := words(crs)
	joined := strings.Join(name, "")
	return slices.Contains(name, "4326") || strings.Contains(joined, "crs84") || strings.Contains(joined, "projlonglat") || joined == "wgs84"
}

// detours returns, in order, each length over the great circle between its ends.
func detours(n *network.Network, node func(int32) network.Node, links []draftLink) (ratios []float64) {
	for i, l := range links {
		if length := n.Links[i].Length; length != nil && *length > 0 {
			if km, ok := network.Distance(node(l.from), node(l.to)); ok && km > 0 {
				ratios = append(ratios, *length/km)
			}
		}
	}
	slices.Sort(ratios)
	return ratios
}
