package layout

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
)

// attach places the nodes at a positive distance from the placed ones: each at
// the mean of its neighbours, then at the nearest spot that is free.
func attach(links graph.Adjacency, at []point, distance, reached []int32) {
	var free []int32
	taken := newOccupancy(len(at))
	for _, v := range reached {
		if distance[v] == 0 {
			taken.add(at[v])
			continue
		}
		free = append(free, v)
		at[v] = meanOfNeighbours(links, at, v, distance, distance[v])
	}
	const smoothings = 20
	for range smoothings {
		for _, v := range free {
			at[v] = meanOfNeighbours(links, at, v, distance, math.MaxInt32)
		}
	}
	for _, v := range free {
		switch arcs := links.At(v); {
		case len(arcs) == 1:
			at[v] = at[arcs[0].Head]
		case len(arcs) == 2 && distance[arcs[0].Head] == 0 && distance[arcs[1].Head] == 0:
			// Off the line between the two, where it would hide a link that joins them.
			a, b := at[arcs[0].Head], at[arcs[1].Head]
			aside := clearance / (a.distance(b) + 1e-9)
			at[v] = point{at[v].x + aside*(b.y-a.y), at[v].y - aside*(b.x-a.x)}
		}
		at[v] = taken.place(at[v])
	}
}

func meanOfNeighbours(links graph.Adjacency, at []point, v int32, distance []int32, below int32) point {
	var sum point
	var count float64
	for _, arc := range links.At(v) {
		if distance[arc.Head] < below {
			sum.x, sum.y, count = sum.x+at[arc.Head].x, sum.y+at[arc.Head].y, count+1
		}
	}
	return point{sum.x / count, sum.y / count}
}

// clearance is the least distance between two nodes, in links.
const clearance = 0.45

type cell struct{ x, y int32 }

// occupancy is a set of points on a grid whose cells are one clearance wide.
type occupancy struct {
	points map[cell][]point
	// searched counts the spots already found taken around each cell, so that
	// many nodes that want one place do not each search from its middle.
	searched map[cell]int
	// tries bounds each search, which keeps the cost linear.
	tries int
}

func newOccupancy(nodes int) occupancy {
	return occupancy{map[cell][]point{}, map[cell]int{}, max(20, 500_000/max(nodes, 1))}
}

func cellOf(p point) cell {
	index := func(x float64) int32 { return int32(max(-1e9, min(1e9, math.Floor(x/clearance)))) }
	return cell{index(p.x), index(p.y)}
}

func (c occupancy) add(p point) {
	// A cell with this many is full for any purpose.
	if k := cellOf(p); len(c.points[k]) < 8 {
		c.points[k] = append(c.points[k], p)
	}
}

func (c occupancy) isFree(p point) bool {
	k := cellOf(p)
	for _, dx := range [...]int32{0, -1, 1} {
		for _, dy := range [...]int32{0, -1, 1} {
			for _, o := range c.points[cell{k.x + dx, k.y + dy}] {
				if x, y := p.x-o.x, p.y-o.y; x*x+y*y < clearance*clearance {
					return false
				}
			}
		}
	}
	return true
}

// place adds and returns the first free spot on a sunflower spiral around p.
func (c occupancy) place(p point) point {
	spot, k := p, cellOf(p)
	for try := 0; try < c.tries && !c.isFree(spot); try++ {
		c.searched[k]++
		i := float64(c.searched[k])
		sin, cos := math.Sincos(i * goldenAngle)
		r := 0.5 * clearance * math.Sqrt(i)
		spot = point{p.x + r*cos, p.y + r*sin}
	}
	c.add(spot)
	return spot
}
