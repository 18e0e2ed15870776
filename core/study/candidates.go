package study

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/words"
	"github.com/netrel/netrel/core/network"
)

// ReadCandidates reads links that could be added, from a table or any other file
// that [format.Read] takes, with their costs.
func ReadCandidates(data []byte, name string, o format.Options) ([]Candidate, []format.Notice, error) {
	o.Costs = true
	read, err := format.Read(data, name, o)
	if err != nil {
		return nil, nil, err
	} else if len(read.Network.Links) == 0 {
		return nil, nil, errors.New("it lists no links")
	}
	candidates := make([]Candidate, len(read.Network.Links))
	for i, l := range read.Network.Links {
		if candidates[i].Link = l; read.Costs != nil {
			candidates[i].Cost = read.Costs[i]
		}
		candidates[i].Q = cmp.Or(l.Q, read.Network.Q)
	}
	// The network gives a candidate the probability that it lacks.
	return candidates, slices.DeleteFunc(read.Notices, func(n format.Notice) bool { return n.Code == "missing-probability" }), nil
}

// linkDefaults fills in what a candidate leaves open, from the links that there are.
type linkDefaults struct {
	n         *network.Network
	m         *graph.Model
	index     nodeIndex
	adjacency graph.Adjacency
	routes    *graph.Dijkstra
	lengths   []float64
	// measured is set when most links have one. The rest then have the median.
	measured bool
	// The medians of the network's links, or NaN.
	q, hazardPerKm, repairHours, capacity float64
	// assumed lists, for the warnings, what each candidate was given.
	assumed map[NewLink]assumption
}

type assumption struct{ q, length, capacity, costInKm, costOfOne bool }

func median(values []float64) float64 {
	if values = slices.DeleteFunc(values, math.IsNaN); len(values) == 0 {
		return math.NaN()
	}
	slices.Sort(values)
	return values[len(values)/2]
}

func newLinkDefaults(n *network.Network, m *graph.Model) *linkDefaults {
	d := &linkDefaults{n: n, m: m, index: newNodeIndex(n), adjacency: m.Adjacency(), lengths: n.LinkLengths(), assumed: map[NewLink]assumption{}}
	d.routes = graph.NewDijkstra(d.adjacency)
	var qs, hazards, repairs, capacities []float64
	for i, l := range n.Links {
		if q := m.Q[i]; q > 0 && q < 1 {
			if qs = append(qs, q); d.lengths[i] > 0 {
				hazards = append(hazards, -math.Log1p(-q)/d.lengths[i])
			}
		}
		if l.RepairHours != nil {
			repairs = append(repairs, *l.RepairHours)
		}
		if l.Capacity != nil && !l.Capacity.Unlimited {
			capacities = append(capacities, l.Capacity.Max())
		}
	}
	d.q, d.hazardPerKm, d.repairHours, d.capacity = median(qs), median(hazards), median(repairs), median(capacities)
	known := slices.DeleteFunc(slices.Clone(d.lengths), math.IsNaN)
	if d.measured = 2*len(known) > len(n.Links); d.measured {
		typical := median(known)
		for i, km := range d.lengths {
			if math.IsNaN(km) {
				d.lengths[i] = typical
			}
		}
	}
	return d
}

func (d *linkDefaults) completeAll(candidates []Candidate) ([]NewLink, error) {
	links := make([]NewLink, len(candidates))
	for i, c := range candidates {
		var err error
		if links[i], err = d.complete(c); err != nil {
			return nil, fmt.Errorf("candidate %d (%s–%s): %w", i+1, c.From, c.To, err)
		}
	}
	return links, nil
}

func (d *linkDefaults) complete(c Candidate) (NewLink, error) {
	a, err := d.index.one(c.From)
	if err != nil {
		return NewLink{}, err
	}
	b, err := d.index.one(c.To)
	switch {
	case err != nil:
		return NewLink{}, err
	case a == b:
		return NewLink{}, errors.New("it joins a node to itself")
	case c.Cost != nil && (!(*c.Cost >= 0) || math.IsInf(*c.Cost, 1)):
		return NewLink{}, fmt.Errorf("its cost is %g, but must be a number from 0 up", *c.Cost)
	}
	l, assumed := c.Link, assumption{}
	l.ID, l.From, l.To = "", d.n.Nodes[a].ID, d.n.Nodes[b].ID
	// The link alone, in a network that has the same defaults.
	alone := network.Network{Criterion: d.n.Criterion, Q: d.n.Q, Cable: d.n.Cable, Nodes: []network.Node{d.n.Nodes[a], d.n.Nodes[b]}, Links: []network.Link{l}}
	if err := alone.Validate(); err != nil {
		return NewLink{}, err
	}
	km, hasLength := alone.LinkLength(0)
	if !hasLength && d.measured && (c.Cost == nil || c.Q == nil) {
		if km, hasLength = d.routeLength(a, b); hasLength {
			l.Length, alone.Links[0].Length, assumed.length = &km, &km, true
		}
	}
	q, hasQ := alone.LinkQ(0)
	if !hasQ {
		if q, assumed.q = d.q, true; hasLength && !math.IsNaN(d.hazardPerKm) {
			q = -math.Expm1(-d.hazardPerKm * km)
		} else if math.IsNaN(q) && d.n.Criterion == network.Flow {
			q = 0
		} else if math.IsNaN(q) {
			return NewLink{}, errors.New("it has no probability, and the network has no link to take one from")
		}
		l.Q = &q
	}
	if l.RepairHours == nil && d.n.Cable == nil && !math.IsNaN(d.repairHours) {
		l.RepairHours = &d.repairHours
	}
	if l.Capacity == nil && d.n.Criterion == network.Flow && !math.IsNaN(d.capacity) {
		l.Capacity, assumed.capacity = network.Fixed(d.capacity), true
	}
	link := NewLink{From: l.From, To: l.To, Q: q, Cost: 1, Link: l}
	switch {
	case c.Cost != nil:
		link.Cost = *c.Cost
	case hasLength:
		link.Cost, assumed.costInKm = km, true
	default:
		assumed.costOfOne = true
	}
	d.assumed[link] = assumed
	return link, nil
}

// explain warns of what was assumed of the links, and returns the unit of their costs.
func (d *linkDefaults) explain(s *session, links []NewLink) (costUnit string) {
	count := func(has func(assumption) bool) (count int) {
		for _, l := range links {
			if has(d.assumed[l]) {
				count++
			}
		}
		return count
	}
	if count(func(a assumption) bool { return a.q }) > 0 {
		s.warn("assumed-q", "A new link with no probability is taken to fail like the median link of the network, for its length where that is known.")
	}
	if count(func(a assumption) bool { return a.length }) > 0 {
		s.warn("assumed-length", "Where there are no coordinates, a new link is taken to be as long as the shortest route that joins its ends today, counting the median for a link of unknown length.")
	}
	if count(func(a assumption) bool { return a.capacity }) > 0 {
		s.warn("assumed-capacity", "A new link with no capacity is given the network's median, "+words.Figure(d.capacity, 6)+".")
	}
	switch inKm, ofOne := count(func(a assumption) bool { return a.costInKm }), count(func(a assumption) bool { return a.costOfOne }); {
	case inKm+ofOne == 0:
	case inKm == len(links):
		return "km"
	case ofOne == len(links):
		return "links"
	default:
		s.warn("mixed-costs", "The costs are not all of one kind: a link with none costs its length in km, or 1 if it has no length.")
	}
	return ""
}

// byRoute visits the nodes by their distance from v along links: in kilometres if
// most links have a length, and else in links.
func (d *linkDefaults) byRoute(v int32) iter.Seq[int32] {
	return d.routes.Search([]int32{v}, func(v int32, arc graph.Arc) float64 {
		if d.measured {
			return d.routes.Distance[v] + d.lengths[arc.Link]
		}
		return d.routes.Distance[v] + 1
	})
}

func (d *linkDefaults) routeLength(a, b int32) (km float64, ok bool) {
	for v := range d.byRoute(a) {
		if v == b {
			return d.routes.Distance[v], true
		}
	}
	return 0, false
}
