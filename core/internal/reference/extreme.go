package reference

import (
	"fmt"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// Extreme is a model that strains a fixed width or a table, with its
// unreliability, which is known by construction.
type Extreme struct {
	Name          string
	Model         *graph.Model
	Unreliability float64
}

// Extremes returns models on either side of the sizes at which a word, a byte or
// a table of the exact sweep is full.
func Extremes() (all []Extreme) {
	for _, groups := range []int{7, 47, 48, 49, 63, 64, 65, 85, 86, 130, 300} {
		all = append(all, overlappingGroups(groups))
	}
	for _, spokes := range []int{13, 14, 15, 16, 17, 31, 32, 33, 130} {
		all = append(all, fansInSeries(spokes))
	}
	return all
}

// overlappingGroups is the complete graph on four nodes, with groups that each
// hold two or three of its six links.
func overlappingGroups(groups int) Extreme {
	m := &graph.Model{
		Nodes: 4, From: []int32{0, 0, 0, 1, 1, 2}, To: []int32{1, 2, 3, 2, 3, 3}, Terminals: []int32{0, 3},
		Q: slices.Concat(slices.Repeat([]float64{0.01}, 6), make([]float64, 4)),
	}
	for g := range int32(groups) {
		links := []int32{g % 6, (g + 1 + g/6%5) % 6, g / 30 % 6}
		slices.Sort(links)
		m.Groups, m.Q = append(m.Groups, graph.Group{Links: slices.Compact(links)}), append(m.Q, 1e-4*float64(1+g%7))
	}
	// down is the distribution of the set of links that are down.
	down := [64]float64{0: 1}
	shock := func(q float64, links ...int32) {
		var mask int
		for _, l := range links {
			mask |= 1 << l
		}
		for set := len(down) - 1; set >= 0; set-- {
			if set|mask != set {
				down[set|mask], down[set] = down[set|mask]+q*down[set], (1-q)*down[set]
			}
		}
	}
	for l := range int32(6) {
		shock(m.Q[l], l)
	}
	for g, group := range m.Groups {
		shock(m.GroupQ()[g], group.Links...)
	}
	u, failed := 0.0, make([]bool, len(m.Q))
	for set, probability := range down {
		for l := range 6 {
			failed[l] = set>>l&1 == 1
		}
		if m.Evaluate(failed).Fails {
			u += probability
		}
	}
	return Extreme{fmt.Sprintf("%d groups on six links", groups), m, u}
}

// fansInSeries is a row of hubs, each joined to the next by routes of two links.
// One group holds a link of every fan, so that the fans cannot be solved apart.
func fansInSeries(spokes int) Extreme {
	const fans, q, groupQ = 20, 0.7, 0.25
	m := &graph.Model{Nodes: fans + 1, Terminals: []int32{0, fans}, Groups: make([]graph.Group, 1)}
	for hub := range int32(fans) {
		m.Groups[0].Links = append(m.Groups[0].Links, int32(m.Links()))
		for range spokes {
			middle := int32(m.Nodes)
			m.From, m.To, m.Nodes = append(m.From, hub, middle), append(m.To, middle, hub+1), m.Nodes+1
		}
	}
	m.Q = slices.Concat(slices.Repeat([]float64{q}, m.Links()), make([]float64, m.Nodes), []float64{groupQ})
	anyFan := func(routes int) float64 {
		return -math.Expm1(fans * math.Log1p(-math.Pow(1-(1-q)*(1-q), float64(routes))))
	}
	return Extreme{fmt.Sprintf("fans of %d routes", spokes), m, groupQ*anyFan(spokes-1) + (1-groupQ)*anyFan(spokes)}
}
