package run

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// certain answers, with the reason, when the unreliability is 0 or 1.
func (r *runner) certain() *Result {
	m := r.model
	if !m.Worst().Fails {
		r.perfect = true
		result := exactResult(0)
		result.Reason = cmp.Or(neverFails[m.Criterion], "The network works even when everything that can fail has.")
		return result
	}
	best := m.Best()
	if !best.Fails {
		return nil
	}
	result := exactResult(1)
	switch m.Criterion {
	case graph.Connected, graph.Reached:
		result.Reason = r.whyCutOff(&best)
	case graph.DemandMet:
		result.Reason = r.whyShort(&best)
	default:
		result.Reason = fmt.Sprintf("Even at best, %s.", m.Criterion.Failure())
	}
	return result
}

var neverFails = map[graph.Criterion]string{
	graph.Connected: "The terminals are joined by links and nodes that never fail.",
	graph.Reached:   "The source reaches every terminal by links and nodes that never fail.",
	graph.DemandMet: "Demand is met even with every failure that can happen, and every amount at its worst level.",
}

func (r *runner) nodeName(v int32) string {
	return cmp.Or(r.network.Nodes[v].Label, r.network.Nodes[v].ID)
}

func (r *runner) whyCutOff(best *graph.State) string {
	m := r.model
	first := m.Terminals[0]
	distance, _ := m.Outward().Distances(first)
	for _, t := range m.Terminals {
		switch from, to := r.nodeName(first), r.nodeName(t); {
		case best.NodeDown[t]:
			return fmt.Sprintf("Terminal %s fails with probability 1.", to)
		case distance[t] < 0 && m.Criterion == graph.Reached:
			return fmt.Sprintf("No path leads from the source %s to %s in the direction of the links.", from, to)
		case distance[t] < 0:
			return fmt.Sprintf("The terminals are already apart: no path joins %s and %s.", from, to)
		case best.Pieces.Find(t) != best.Pieces.Find(first) || best.Deficit != nil && best.Deficit[t]:
			return fmt.Sprintf("Every path from %s to %s needs something that fails with probability 1.", from, to)
		}
	}
	return ""
}

func (r *runner) whyShort(best *graph.State) string {
	m := r.model
	var short, demand int64
	var wanting []int32
	for v := range int32(m.Nodes) {
		if wants := best.Amounts[m.DemandAmount(v)]; best.Deficit[v] && wants > 0 {
			short, demand, wanting = short+best.Short[v], demand+wants, append(wanting, v)
		}
	}
	who := r.nodeName(wanting[0]) + " needs"
	if len(wanting) == 2 {
		who = fmt.Sprintf("%s and %s need", r.nodeName(wanting[0]), r.nodeName(wanting[1]))
	} else if len(wanting) > 2 {
		who = fmt.Sprintf("%s and %d other nodes need", r.nodeName(wanting[0]), len(wanting)-1)
	}
	when := "nothing fails"
	if slices.Contains(m.Q, 1) {
		when = "only what always fails has failed"
	}
	return fmt.Sprintf("Demand is not met even when %s: %s %.15g, and can get at most %.15g.", when, who, m.Flow.Real(demand), m.Flow.Real(demand-short))
}
