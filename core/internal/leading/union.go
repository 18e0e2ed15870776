package leading

import (
	"maps"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/weak"
)

// condition says that a uniform variable is below p. Each link, node and group has
// a variable, and the levels of one amount share theirs.
type condition struct {
	variable int32
	p        float64
}

// union returns the probability that at least one of the cuts is down: by inclusion
// and exclusion for a few, and else as Karp and Luby sample it, to about ±1%.
func union(m *graph.Model, cuts []weak.Cut) float64 {
	const mostExact = 10
	events := make([][]condition, len(cuts))
	for i, c := range cuts {
		for _, e := range c.Elements {
			variable := e
			if first := m.LevelElement(0); e >= first {
				variable = first + m.Flow.Levels[e-first].Amount
			}
			events[i] = append(events[i], condition{variable, m.AtLeastAsBad(e)})
		}
	}
	if len(cuts) <= mostExact {
		return includeExclude(events, map[int32]float64{}, 1)
	}
	return sampleUnion(events, cuts)
}

// includeExclude returns the probability of any of the events together with the
// given conditions, whose own probability is p.
func includeExclude(events [][]condition, given map[int32]float64, p float64) (sum float64) {
	for i, event := range events {
		both, joint := maps.Clone(given), p
		for _, c := range event {
			limit, known := both[c.variable]
			if !known {
				limit = 1
			}
			if c.p < limit {
				both[c.variable], joint = c.p, joint*(c.p/limit)
			}
		}
		sum += joint - includeExclude(events[:i], both, joint)
	}
	return sum
}

// sampleUnion draws states given each event in turn, and shares each state among
// the events that hold in it.
func sampleUnion(events [][]condition, cuts []weak.Cut) (sum float64) {
	const samples = 4000
	r, each, variables := stats.NewStream(1, 0), samples/len(events), int32(0)
	var used []int32
	for _, c := range slices.Concat(events...) {
		used, variables = append(used, c.variable), max(variables, c.variable+1)
	}
	slices.Sort(used)
	used = slices.Compact(used)
	value := make([]float64, variables)
	for i, event := range events {
		for range each {
			for _, v := range used {
				value[v] = r.Float64()
			}
			for _, c := range event {
				value[c.variable] *= c.p
			}
			holding := 0
			for _, other := range events {
				if !slices.ContainsFunc(other, func(c condition) bool { return value[c.variable] > c.p }) {
					holding++
				}
			}
			sum += cuts[i].Probability / float64(holding*each)
		}
	}
	return sum
}
