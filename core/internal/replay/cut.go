package replay

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// cut returns those of the links down in a failed state that keep it failed, when
// the others are repaired. A link that is down with one of its ends is left out.
func cut(m *graph.Model, state *graph.State, s *Sample) []int32 {
	down := slices.DeleteFunc(slices.Clone(s.LinksDown), func(l int32) bool {
		return state.NodeDown[m.From[l]] || state.NodeDown[m.To[l]]
	})
	if m.Criterion != graph.Connected {
		return slices.DeleteFunc(down, func(l int32) bool {
			return state.Deficit == nil || !leadsInto(m, state.Deficit, l)
		})
	}
	pieces, holds := slices.Clone(state.Pieces), make([]bool, m.Nodes)
	for _, t := range m.Terminals {
		holds[pieces.Find(t)] = true
	}
	return slices.DeleteFunc(down, func(l int32) bool {
		a, b := pieces.Find(m.From[l]), pieces.Find(m.To[l])
		if a != b && holds[a] && holds[b] {
			return false
		}
		pieces.Union(a, b)
		holds[pieces.Find(a)] = holds[a] || holds[b]
		return true
	})
}

// leadsInto reports whether a link enters the marked nodes from outside.
func leadsInto(m *graph.Model, marked []bool, l int32) bool {
	from, to := marked[m.From[l]], marked[m.To[l]]
	return from != to && (to || !m.OneWay(l))
}
