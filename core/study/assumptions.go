package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/internal/words"
	"github.com/netrel/netrel/core/network"
)

// assumptions lists where each probability of a report comes from.
func (r *report) assumptions() []string {
	n := r.given
	list := []string{"Links, nodes and groups fail independently of each other. Whatever fails together, as in a shared duct, counts only if it is in a group."}
	add := func(count int, text string, values ...any) {
		if count > 0 {
			list = append(list, fmt.Sprintf(text, values...))
		}
	}
	var own, nodeQ, groupQ []float64
	var byLength, byDistance, byDefault int
	for i, km := range n.LinkLengths() {
		switch l := n.Links[i]; {
		case l.Q != nil:
			own = append(own, *l.Q)
		case n.Cable != nil && l.Length != nil:
			byLength++
		case n.Cable != nil && !math.IsNaN(km):
			byDistance++
		case n.Q != nil:
			byDefault++
		}
	}
	if c := n.Cable; c != nil {
		add(byLength+byDistance, "Cable is cut %s times per 1,000 km a year, and a repair takes %s hours unless a link has a time of its own. That gives the probability of %d links. A year is 8,760 hours.",
			words.Figure(c.CutRate, 6), words.Figure(c.RepairHours, 6), byLength+byDistance)
	}
	add(byDistance, "For %d links the length is the great circle between their ends. Real routes are longer, so these links fail more often than is taken here.", byDistance)
	if n.Q != nil {
		add(byDefault, "%d links fail with the default probability, %s.", byDefault, words.Figure(*n.Q, 6))
	}
	add(len(own), "%d links have a probability of their own: %s.", len(own), span(own))
	for _, v := range n.Nodes {
		if v.Q != nil {
			nodeQ = append(nodeQ, *v.Q)
		}
	}
	add(len(nodeQ), "%d nodes have a probability of failing: %s.", len(nodeQ), span(nodeQ))
	add(len(n.Nodes)-len(nodeQ), "%d of %d nodes have no probability, and are taken as perfect.", len(n.Nodes)-len(nodeQ), len(n.Nodes))
	for _, g := range n.Groups {
		groupQ = append(groupQ, *g.Q)
	}
	add(len(groupQ), "%d groups fail as a whole: %s.", len(groupQ), span(groupQ))
	if n.Criterion == network.Flow {
		list = append(list, "Flow takes any route that has the capacity, with no losses. Capacities, supplies and demands vary independently, where they have levels.")
	} else {
		list = append(list, "Any route will do, however long, and rerouting is instant. Capacities play no part.")
	}
	if r.availability {
		list = append(list, "Probabilities are long-run shares of time. Each repair starts at once, however many others are under way.")
	}
	out := r.brief.OutOfService
	if all := slices.Concat(prefixed("link ", out.Links), prefixed("node ", out.Nodes), prefixed("group ", out.Groups)); len(all) > 0 {
		list = append(list, "Every figure is with these out of service: "+strings.Join(all, ", ")+".")
	}
	return list
}

func prefixed(prefix string, names []string) (all []string) {
	for _, name := range names {
		all = append(all, prefix+name)
	}
	return all
}

func span(qs []float64) string {
	if len(qs) == 0 {
		return ""
	}
	low, high := words.Figure(slices.Min(qs), 3), words.Figure(slices.Max(qs), 3)
	if low == high {
		return low
	}
	return "from " + low + " to " + high
}
