package replay

import "github.com/netrel/netrel/core/internal/graph"

// Flow is a maximum flow in one state of a network, in the network's own units.
type Flow struct {
	// Carried is negative where a link carries from its To to its From.
	Carried []float64 `json:"carried"`
	// Capacity and Supply are nil where they are unlimited.
	Capacity []*float64 `json:"capacity"`
	Supply   []*float64 `json:"supply"`
	Demand   []float64  `json:"demand"`
	// Short is the demand that this flow leaves unmet at each node. Another
	// maximum flow could share Shortfall out differently among the Deficit.
	Short []float64 `json:"short"`
	// Deficit is the smallest set of nodes that lacks the whole Shortfall, and Cut
	// the links into it, each of which is full or down.
	Deficit []int32 `json:"deficit"`
	Cut     []int32 `json:"cut"`

	Shortfall   float64 `json:"shortfall"`
	TotalDemand float64 `json:"total_demand"`
}

// describeCriterion adds to s what the criterion of m has to show.
func describeCriterion(m *graph.Model, state *graph.State, s *Sample) {
	switch m.Criterion {
	case graph.DemandMet:
		s.Flow = describeFlow(m, state)
	case graph.Reached:
		// A terminal that is not reached is in a piece of its own, however the links lie.
		pieces, isTerminal := int32(1), m.IsTerminal()
		for v, unreached := range state.Deficit {
			switch {
			case !unreached:
				s.Pieces[v] = 0
			case !state.NodeDown[v] && isTerminal[v]:
				s.Pieces[v] = pieces
				pieces++
			default:
				s.Pieces[v] = -1
			}
		}
	}
}

func describeFlow(m *graph.Model, state *graph.State) *Flow {
	f := &Flow{Deficit: graph.Marked(state.Deficit), Cut: []int32{}, Carried: []float64{}, Capacity: []*float64{}}
	limited := func(a int32) *float64 {
		if state.Amounts[a] >= graph.Unlimited {
			return nil
		}
		return new(m.Flow.Real(state.Amounts[a]))
	}
	for l := range int32(m.Links()) {
		f.Carried, f.Capacity = append(f.Carried, m.Flow.Real(state.Carried[l])), append(f.Capacity, limited(m.CapacityAmount(l)))
		if leadsInto(m, state.Deficit, l) {
			f.Cut = append(f.Cut, l)
		}
	}
	var shortfall, demand int64
	for v := range int32(m.Nodes) {
		own := state.Amounts[m.DemandAmount(v)]
		f.Supply, f.Demand = append(f.Supply, limited(m.SupplyAmount(v))), append(f.Demand, m.Flow.Real(own))
		f.Short = append(f.Short, m.Flow.Real(state.Short[v]))
		shortfall, demand = shortfall+state.Short[v], demand+own
	}
	f.Shortfall, f.TotalDemand = m.Flow.Real(shortfall), m.Flow.Real(demand)
	return f
}
