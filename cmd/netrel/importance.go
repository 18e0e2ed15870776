package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

type importanceCommand struct {
	input
	Top    count   `default:"15" help:"How many rows each table shows. JSON has them all."`
	Seed   uint64  `default:"1" help:"The seed, where importance must be estimated."`
	Effort float64 `default:"1" help:"Multiplies the work allowed, for narrower intervals on a wide network."`
	JSON   bool    `name:"json" help:"Write the result as JSON."`
}

func (i *importanceCommand) Run(c *console) error {
	n, err := i.load(c)
	if err != nil {
		return err
	}
	w, err := run.FindWeakPointsWith(c.ctx, n, run.WeakPointOptions{Seed: i.Seed, Cuts: int(min(max(i.Top, 20), 10_000)), Effort: i.Effort})
	if err != nil {
		return withHints(err)
	}
	if i.JSON {
		return c.json(w)
	}
	t, shown := c.table(), shownNames(n)
	if !slices.ContainsFunc(w.Warnings, func(w run.Warning) bool { return w.Code == "below-range" }) {
		fmt.Fprintf(t, "Unreliability %.4g (%s)\n", w.Unreliability, w.Kind)
	}
	if !w.Trusted {
		fmt.Fprintln(t, "DO NOT TRUST these estimates.")
	}
	for _, warning := range w.Warnings {
		fmt.Fprintln(t, "Warning:", printable(warning.Message))
	}
	ranked := slices.Concat(w.Links, w.Nodes, w.Groups)
	ranked = slices.DeleteFunc(ranked, func(e run.Importance) bool { return e.Criticality == 0 })
	slices.SortStableFunc(ranked, func(a, b run.Importance) int { return cmp.Compare(b.Criticality, a.Criticality) })
	line := func(name, criticality, birnbaum, minutes string) {
		if fmt.Fprintf(t, "%s\t%s\t%s", name, criticality, birnbaum); inAvailability(n) {
			fmt.Fprint(t, "\t", minutes)
		}
		fmt.Fprintln(t)
	}
	line("\nWeak point", "Criticality", "Birnbaum", "Minutes a year")
	for _, e := range first(ranked, i.Top) {
		line(element(n, shown, e.Element), figure(e.Criticality, e.CriticalityInterval), figure(e.Birnbaum, e.BirnbaumInterval),
			figure(e.Criticality*w.Unreliability*network.HoursPerYear*60, nil))
	}
	cuts := func(title string, list []run.Cut) {
		fmt.Fprintf(t, "\nProbability\tShare of u\t%s\n", title)
		for _, cut := range first(list, i.Top) {
			members := cut.Members(func(e int) string { return element(n, shown, e) })
			fmt.Fprintf(t, "%.4g\t%.3g%%\t%s\n", cut.Probability, 100*cut.Share, joined(", ", members...))
		}
	}
	if len(w.Cuts) > 0 {
		cuts("Most probable cuts", w.Cuts)
	}
	if len(w.SinglePoints) > 0 {
		cuts(fmt.Sprintf("Single points of failure (%d)", len(w.SinglePoints)), w.SinglePoints)
	}
	if len(w.PerfectCutNodes) > 0 {
		fmt.Fprintf(t, "\nSingle points of failure that are taken as perfect (%d)\n", len(w.PerfectCutNodes))
		for _, id := range first(w.PerfectCutNodes, i.Top) {
			fmt.Fprintln(t, printable("node "+shown[id]))
		}
	} else if len(w.SinglePoints) == 0 {
		fmt.Fprintln(t, "\nThere is no single point of failure.")
	}
	if w.PerfectNodes > 0 {
		fmt.Fprintf(t, "\n%d of %d nodes have no probability and are taken as perfect.\n", w.PerfectNodes, len(n.Nodes))
	}
	return t.Flush()
}

func first[T any](list []T, n count) []T { return list[:min(len(list), int(n))] }

func figure(x float64, interval *[2]float64) string {
	if interval == nil {
		return fmt.Sprintf("%.4g", x)
	}
	return fmt.Sprintf("%.3g (%.3g to %.3g)", x, interval[0], interval[1])
}

// shownNames gives for each node's id its label, or the id if no label tells it apart.
func shownNames(n *network.Network) map[string]string {
	shown, uses := map[string]string{}, map[string]int{}
	for _, v := range n.Nodes {
		uses[v.Label]++
	}
	for _, v := range n.Nodes {
		if shown[v.ID] = v.ID; v.Label != "" && uses[v.Label] == 1 {
			shown[v.ID] = v.Label
		}
	}
	return shown
}

// element names a link, node or group by its position among them all.
func element(n *network.Network, shown map[string]string, e int) string {
	links, nodes := len(n.Links), len(n.Nodes)
	switch {
	case e < links:
		return printable(fmt.Sprintf("link %s (%s–%s)", n.LinkID(e), shown[n.Links[e].From], shown[n.Links[e].To]))
	case e < links+nodes:
		return printable("node " + shown[n.Nodes[e-links].ID])
	}
	return printable("group " + cmp.Or(n.Groups[e-links-nodes].Name, fmt.Sprint(e-links-nodes+1)))
}
