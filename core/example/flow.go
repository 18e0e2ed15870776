package example

import (
	"math"
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/network"
)

// levels is the amount that is k with probability ps[k], and otherwise len(ps).
func levels(ps ...float64) *network.Amount {
	a := &network.Amount{}
	for k, p := range ps {
		a.Levels = append(a.Levels, network.Level{Value: float64(k), Probability: new(p)})
	}
	a.Levels = append(a.Levels, network.Level{Value: float64(len(ps))})
	return a
}

func (d *drawing) find(id string) *network.Node {
	return &d.Nodes[slices.IndexFunc(d.Nodes, func(v network.Node) bool { return v.ID == id })]
}

// send asks whether the first terminal can send so much to the second.
func (d *drawing) send(demand float64) {
	d.Criterion = network.Flow
	d.find(d.Terminals[0]).Supply = &network.Amount{Unlimited: true}
	d.find(d.Terminals[1]).Demand = network.Fixed(demand)
}

// oneWay is a ring road with two shortcuts, of which one leads away from the sink.
func oneWay(d *drawing, _ int) {
	d.ends(4.6, 1)
	d.node("a", 1.4, 0)
	d.node("b", 3.2, 0)
	d.node("c", 1.4, 2)
	d.node("d", 3.2, 2)
	for _, l := range []string{"sa", "sc", "ab", "cd", "ac", "db", "da", "bt", "dt"} {
		d.Links = append(d.Links, network.Link{From: l[:1], To: l[1:], Directed: true})
	}
}

// bottleneck stays connected after any one failure, but its bypass cannot carry the demand.
func bottleneck(d *drawing, _ int) {
	d.node("reservoir", 0, 1)
	d.node("main", 1.8, 0)
	d.node("bypass", 1.8, 2)
	d.node("town", 3.6, 1)
	d.chain("reservoir", "main", "town")
	d.chain("reservoir", "bypass", "town")
	for i, capacity := range []float64{100, 100, 40, 40} {
		d.Links[i].Capacity = network.Fixed(capacity)
	}
	d.Terminals = []string{"reservoir", "town"}
	d.send(60)
}

// bridgeWithLevels is the usual first example of a multi-state flow network.
func bridgeWithLevels(d *drawing, _ int) {
	d.ends(3.2, 1)
	d.node("a", 1.6, 0)
	d.node("b", 1.6, 2)
	arc := func(from, to string, ps ...float64) {
		d.Links = append(d.Links, network.Link{From: from, To: to, Directed: true, Capacity: levels(ps...)})
	}
	arc("s", "a", 0.05, 0.1, 0.25)
	arc("a", "t", 0.1, 0.3)
	arc("a", "b", 0.1)
	arc("b", "a", 0.1)
	arc("s", "b", 0.1)
	arc("b", "t", 0.05, 0.25)
	d.send(3)
}

// latticeWithLevels is the model of Botev, L'Ecuyer and Tuffin: a link's
// capacity is k < 8 with probability ρ^(7−k) ε, and otherwise 8.
func latticeWithLevels(d *drawing, side int) {
	const rho, epsilon = 0.6, 1e-4
	lattice(d, side)
	ps := make([]float64, 8)
	for k := range ps {
		// Rounded to the decimal that the product is, so that it reads well in a table.
		ps[k] = math.Round(math.Pow(rho, float64(7-k))*epsilon*1e11) / 1e11
	}
	for i := range d.Links {
		d.Links[i].Capacity = levels(ps...)
	}
	d.send(10)
}

// rbts is the Roy Billinton Test System at its peak load of 185 MW, as a
// transport model. A generator is a node that fails at its forced outage rate.
func rbts(d *drawing, _ int) {
	d.Criterion, d.Terminals = network.Flow, []string{}
	for i, bus := range []struct{ x, y, load float64 }{{0, 0, 0}, {4, 0, 20}, {0, 2, 85}, {4, 2, 40}, {2, 3.2, 20}, {2, 4.4, 20}} {
		d.node(strconv.Itoa(i+1), bus.x, bus.y)
		if bus.load > 0 {
			d.Nodes[i].Demand = network.Fixed(bus.load)
		}
	}
	for _, l := range []struct {
		from, to    string
		capacity, q float64
	}{
		{"1", "3", 85, 0.0017094}, {"2", "4", 71, 0.0056754}, {"2", "1", 71, 0.0045455},
		{"3", "4", 71, 0.0011403}, {"3", "5", 71, 0.0011403}, {"1", "3", 85, 0.0017094},
		{"2", "4", 71, 0.0056754}, {"4", "5", 71, 0.0011403}, {"5", "6", 71, 0.0011403},
	} {
		d.Links = append(d.Links, network.Link{From: l.from, To: l.to, Q: new(l.q), Capacity: network.Fixed(l.capacity)})
	}
	for i, g := range []struct {
		bus                   string
		megawatts, q, degrees float64
	}{
		{"1", 40, 0.03, 180}, {"1", 40, 0.03, 145}, {"1", 10, 0.02, 110}, {"1", 20, 0.025, 75},
		{"2", 5, 0.01, 145}, {"2", 5, 0.01, 115}, {"2", 40, 0.02, 85}, {"2", 20, 0.015, 55},
		{"2", 20, 0.015, 25}, {"2", 20, 0.015, -5}, {"2", 20, 0.015, -35},
	} {
		id := name("G", i+1)
		sin, cos := math.Sincos(g.degrees * math.Pi / 180)
		d.node(id, *d.find(g.bus).X/unit+1.5*cos, -1.5*sin)
		v := d.find(id)
		v.Supply, v.Q = network.Fixed(g.megawatts), new(g.q)
		d.Links = append(d.Links, network.Link{From: id, To: g.bus, Q: new(0.0)})
	}
}
