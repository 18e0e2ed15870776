package draft

import (
	"math"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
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
func (d *Draft) fillCoordinates(n *network.Network) {
	plane, drawn := d.positions(planePosition)
	globe, located := d.positions(globePosition)
	switch {
	case d.isOwn():
	case located == 0 && d.planeIsGlobe(plane, n):
		globe, located = plane, drawn
	case !onGlobe(globe): // SNDlib, for one, calls any x a longitude
		if located >= drawn {
			plane, d.YDown = globe, false
		}
		globe, located = nil, 0
	}
	for i, p := range globe {
		if p.known && (p.isOnGlobe() || d.isOwn()) {
			n.Nodes[i].Lon, n.Nodes[i].Lat = new(p.x), new(p.y)
		} else if p.known {
			d.Noticef("coordinates", "Line %d: longitude %g and latitude %g are not on the globe, and were left out.", d.Nodes[i].Line, p.x, p.y)
		}
	}
	if located > 0 && located >= drawn && !d.isOwn() {
		if lacking := len(d.Nodes) - located; lacking > 0 {
			d.Noticef("coordinates", "The file gives no position for %s. Such a node is drawn near its neighbours, not where it is.", scan.Count(lacking, "node"))
		}
		layout.Geographic(n)
		return
	}
	for i, p := range plane {
		if !d.YDown {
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

func (d *Draft) positions(of func(*Item) (x, y string)) (at []position, known int) {
	// Nothing real lies beyond this, and sums of such numbers stay finite.
	const farthest = 1e100
	at = make([]position, len(d.Nodes))
	shared := map[position]int{}
	for i := range d.Nodes {
		textX, textY := of(&d.Nodes[i].Item)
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

func planePosition(it *Item) (x, y string) {
	if x = it.Get("x").Value; x != "" {
		return x, it.Get("y").Value
	}
	pair := strings.FieldsFunc(it.Get("pos", "position", "coordinates").Value, func(r rune) bool {
		return strings.ContainsRune("()[],! \t\n", r)
	})
	if len(pair) < 2 {
		return "", ""
	}
	return pair[0], pair[1]
}

func globePosition(it *Item) (longitude, latitude string) {
	return it.Get("longitude", "lon", "lng", "long").Value, it.Get("latitude", "lat").Value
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
func (d *Draft) planeIsGlobe(plane []position, n *network.Network) bool {
	if !onGlobe(plane) {
		return false
	}
	if IsGeographic(d.Graph.Get("crs").Value) {
		return true
	}
	ratios := detours(n, func(v int32) network.Node {
		if p := &plane[v]; p.known {
			return network.Node{Lon: &p.x, Lat: &p.y}
		}
		return network.Node{}
	}, d.Links)
	return len(ratios) > 1 && ratios[len(ratios)/10] > 0.98 && ratios[len(ratios)-1-len(ratios)/10] < 1.02
}

// IsGeographic reports whether a reference system is one of longitude and latitude
// that agrees with WGS 84 within metres: itself, or that of North America, Europe or Australia.
func IsGeographic(crs string) bool {
	name := scan.Words(crs)
	joined := strings.Join(name, "")
	return slices.ContainsFunc(name, func(code string) bool { return scan.IsOneOf(code, "4326 4979 4269 4258 4283 7844") }) ||
		strings.Contains(joined, "crs84") || strings.Contains(joined, "projlonglat") || joined == "wgs84"
}

// detours returns, in order, each length over the great circle between its ends.
func detours(n *network.Network, node func(int32) network.Node, links []Link) (ratios []float64) {
	for i, l := range links {
		if length := n.Links[i].Length; length != nil && *length > 0 {
			if km, ok := network.Distance(node(l.From), node(l.To)); ok && km > 0 {
				ratios = append(ratios, *length/km)
			}
		}
	}
	slices.Sort(ratios)
	return ratios
}
