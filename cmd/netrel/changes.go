package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
)

// changeFlags are the assumptions that can be laid over a file.
type changeFlags struct {
	Criterion string   `group:"Network" placeholder:"flow" help:"When the network works: connected or flow, in place of the file's."`
	Capacity  *float64 `group:"Network" placeholder:"C" help:"The capacity of every link that has none."`
	Demand    *float64 `group:"Network" placeholder:"D" help:"Ask whether the first terminal can send D to each of the others at once."`
	CutRate   *float64 `group:"Network" placeholder:"2" help:"Cuts per 1,000 km a year, for the links that have a length and no probability."`
	Repair    *hours   `group:"Network" placeholder:"12h" help:"The mean time to repair a cut."`
}

// hours is a time such as 12h or 3days. A bare number means hours.
type hours float64

func (h *hours) UnmarshalText(text []byte) error {
	x, err := format.Hours(string(text))
	*h = hours(x)
	return err
}

// apply also tells of the flags that do less than their user may think.
func (f *changeFlags) apply(c *console, n *network.Network) (*network.Network, error) {
	changes := network.Changes{
		Criterion: f.Criterion, Capacity: f.Capacity, Demand: f.Demand, CutRate: f.CutRate, RepairHours: (*float64)(f.Repair),
	}
	if changes == (network.Changes{}) {
		return n, nil
	}
	changed, err := n.With(changes)
	if err != nil {
		return nil, withHints(err)
	}
	if f.Capacity != nil && changed.Criterion != network.Flow {
		fmt.Fprintln(c.err, "note: capacities do not affect whether terminals are connected; add --demand or --criterion flow.")
	}
	if f.Demand != nil && slices.ContainsFunc(n.Nodes, func(v network.Node) bool { return v.Supply != nil || v.Demand != nil }) {
		fmt.Fprintln(c.err, "note: --demand replaces the file's supplies and demands.")
	}
	if f.CutRate != nil {
		noteLengths(c, changed)
	}
	return changed, nil
}

func noteLengths(c *console, n *network.Network) {
	var own, given, measured, none int
	for i, km := range n.LinkLengths() {
		switch l := n.Links[i]; {
		case l.Q != nil:
			own++
		case l.Length != nil:
			given++
		case !math.IsNaN(km):
			measured++
		case l.From != l.To:
			none++
		}
	}
	for _, kind := range []struct {
		count int
		what  string
	}{
		{own, "the file's own probability is kept"},
		{measured, "the length is the great circle between the ends, and a real route is longer"},
		{none, "there is no length for the cut rate to apply to; --q serves these"},
	} {
		if kind.count > 0 {
			fmt.Fprintf(c.err, "note: for %d of %d links %s.\n", kind.count, own+given+measured+none, kind.what)
		}
	}
}
