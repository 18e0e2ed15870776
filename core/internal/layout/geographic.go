package layout

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/network"
)

// Geographic places the nodes that have a longitude and a latitude, and leaves
// the others without coordinates. North is up, with true proportions at the
// middle latitude, so that x and y are linear in the degrees: the page relies on
// that to lay its map under them. A network around the Pacific is cut at
// Greenwich rather than at the date line.
func Geographic(n *network.Network) {
	at, shifted := make([]point, len(n.Nodes)), make([]point, len(n.Nodes))
	var known []int32
	for i, v := range n.Nodes {
		n.Nodes[i].X, n.Nodes[i].Y = nil, nil
		if v.Lat != nil && v.Lon != nil {
			at[i], shifted[i] = point{math.Remainder(*v.Lon, 360), *v.Lat}, point{math.Mod(*v.Lon+360, 360), *v.Lat}
			known = append(known, int32(i))
		}
	}
	if len(known) == 0 {
		return
	}
	low, high := extent(at, known)
	if west, east := extent(shifted, known); east.x-west.x < min(180, high.x-low.x-1) {
		at = shifted
	}
	squeeze := max(0.2, math.Cos((low.y+high.y)/2*math.Pi/180))
	for _, i := range known {
		n.Nodes[i].X, n.Nodes[i].Y = new(at[i].x*squeeze), new(-at[i].y)
	}
	Rescale(n)
}

// Rescale makes a typical link one [Unit] long, and fans out nodes that coincide.
func Rescale(n *network.Network) {
	at := make([]point, len(n.Nodes))
	var known []int32
	index := make(map[string]int32, len(n.Nodes))
	for i, v := range n.Nodes {
		if v.X != nil && v.Y != nil {
			at[i], index[v.ID], known = point{*v.X, *v.Y}, int32(i), append(known, int32(i))
		}
	}
	if len(known) == 0 {
		return
	}
	var lengths []float64
	for _, l := range n.Links {
		a, hasA := index[l.From]
		if b, hasB := index[l.To]; hasA && hasB && at[a] != at[b] {
			lengths = append(lengths, math.Hypot(at[a].x-at[b].x, at[a].y-at[b].y))
		}
	}
	low, high := extent(at, known)
	size, scale := max(high.x-low.x, high.y-low.y), 1.0
	if size > 1e-100 {
		scale = Unit / max(typicalLength(lengths, size/math.Sqrt(float64(len(at)))), size*1e-5)
	}
	stacked := map[point]float64{}
	for _, i := range known {
		p := point{math.Round((at[i].x - low.x) * scale), math.Round((at[i].y - low.y) * scale)}
		k := stacked[p]
		stacked[p]++

		sin, cos := math.Sincos(k * goldenAngle)
		radius := Unit / 3 * math.Sqrt(k)
		n.Nodes[i].X, n.Nodes[i].Y = new(p.x+math.Round(radius*cos)), new(p.y+math.Round(radius*sin))
	}
}

// typicalLength is the median, but at least half the mean, so that many short
// links within cities do not blow up the map around them.
func typicalLength(lengths []float64, otherwise float64) float64 {
	if len(lengths) == 0 {
		return otherwise
	}
	sum := 0.0
	for _, length := range lengths {
		sum += length
	}
	slices.Sort(lengths)
	return max(lengths[len(lengths)/2], sum/float64(2*len(lengths)))
}
