package network

import "math"

// HoursPerYear is the length of a year, wherever a rate or a downtime is a year's.
const HoursPerYear = 8760

// earthRadius is the mean radius of the WGS 84 ellipsoid, in kilometres.
const earthRadius = 6371.0088

// Cable turns lengths into failure probabilities.
type Cable struct {
	// CutRate is the number of cuts in 1,000 km in a year.
	CutRate float64 `json:"cut_rate"`
	// RepairHours is the mean time to repair a cut.
	RepairHours float64 `json:"repair_hours"`
}

// Q returns the share of time for which km of this cable is down.
func (c Cable) Q(km float64) float64 { return Unavailability(km/1000*c.CutRate, c.RepairHours) }

// Unavailability returns the long-run share of time for which a component is
// down: x / (1 + x), where x is its failure rate times its mean time to repair.
func Unavailability(failuresPerYear, repairHours float64) float64 {
	if failuresPerYear == 0 || repairHours == 0 {
		return 0
	}
	x := failuresPerYear * repairHours / HoursPerYear
	if math.IsInf(x, 1) {
		return 1
	}
	return x / (1 + x)
}

// LinkRepairHours returns the mean time to repair Links[i]: its own, or else the cable's.
func (n *Network) LinkRepairHours(i int) (hours float64, ok bool) {
	switch {
	case n.Links[i].RepairHours != nil:
		return *n.Links[i].RepairHours, true
	case n.Cable != nil:
		return n.Cable.RepairHours, true
	}
	return 0, false
}

// LinkLength returns the length of Links[i] in kilometres: its own, or else the
// [Distance] between its ends.
//
// It may search the nodes: for every link, call [Network.LinkLengths].
func (n *Network) LinkLength(i int) (km float64, ok bool) { return n.linkLength(i, n.findNode) }

// LinkLengths returns [Network.LinkLength] of every link, with NaN for a link that has none.
func (n *Network) LinkLengths() []float64 { return n.everyLink(n.linkLength) }

func (n *Network) linkLength(i int, find nodeFinder) (float64, bool) {
	l := &n.Links[i]
	if l.Length != nil {
		return *l.Length, true
	}
	a, b := find(l.From), find(l.To)
	if a == nil || b == nil {
		return 0, false
	}
	return Distance(*a, *b)
}

// Distance returns the kilometres along the great circle between two nodes, by
// the haversine formula. It is false unless both have a latitude and a longitude.
func Distance(a, b Node) (km float64, ok bool) {
	if a.Lat == nil || a.Lon == nil || b.Lat == nil || b.Lon == nil {
		return 0, false
	}
	const radian = math.Pi / 180
	north, east := math.Sin((*b.Lat-*a.Lat)*radian/2), math.Sin((*b.Lon-*a.Lon)*radian/2)
	h := north*north + math.Cos(*a.Lat*radian)*math.Cos(*b.Lat*radian)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(h, 1))), true
}
