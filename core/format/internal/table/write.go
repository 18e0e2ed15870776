package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/sheet"
	"github.com/netrel/netrel/core/network"
)

// Write writes a link a row, and no column that would be empty.
func Write(n *network.Network) ([]byte, []scan.Notice) {
	index := make(map[string]int32, len(n.Nodes))
	for i, v := range n.Nodes {
		index[v.ID] = int32(i)
	}
	ends := make([]draft.Link, len(n.Links))
	joining := 0
	for i, l := range n.Links {
		if ends[i].From, ends[i].To = index[l.From], index[l.To]; l.From != l.To {
			joining++
		}
	}
	// Parallel links in opposite directions must not read back as one.
	_, pairs := draft.PairUp(ends, func(draft.Link) bool { return true })
	align := draft.ListsBothEnds(joining, pairs)
	qs, hasLevels, hasDirections := n.LinkQs(), hasRandomCapacity(n), n.HasDirectedLinks()

	rows := [][]string{{"from", "to", "q", "id", "from_label", "to_label", "length (km)", "capacity", "directed"}}
	filled := make([]bool, len(rows[0]))
	filled[0], filled[1] = true, true
	linked := make([]bool, len(n.Nodes))
	for i, l := range n.Links {
		a, b := ends[i].From, ends[i].To
		if align && a > b && !l.Directed {
			a, b = b, a
		}
		linked[a], linked[b] = true, true
		row := []string{n.Nodes[a].ID, n.Nodes[b].ID, "", l.ID, n.Nodes[a].Label, n.Nodes[b].Label, "", "", ""}
		// A loop counts as 0 only for want of a probability.
		if !math.IsNaN(qs[i]) && (l.From != l.To || cmp.Or(l.Q, n.Q) != nil) {
			row[2] = draft.FormatReal(qs[i])
		}
		if l.Length != nil {
			row[6] = draft.FormatReal(*l.Length)
		}
		if l.Capacity != nil && !l.Capacity.Unlimited && !hasLevels {
			row[7] = draft.FormatReal(l.Capacity.Max())
		}
		if hasDirections {
			row[8] = strconv.FormatBool(l.Directed)
		}
		for k, cell := range row {
			filled[k] = filled[k] || cell != ""
		}
		rows = append(rows, row)
	}
	for i, row := range rows {
		rows[i] = row[:0]
		for k, cell := range row {
			if filled[k] {
				rows[i] = append(rows[i], cell)
			}
		}
	}
	return sheet.CSV(rows), lostInCSV(n, slices.Contains(linked, false))
}

func hasRandomCapacity(n *network.Network) bool {
	return slices.ContainsFunc(n.Links, func(l network.Link) bool { return l.Capacity.Random() })
}

func lostInCSV(n *network.Network, unlinked bool) []scan.Notice {
	var lost []string
	for _, part := range []struct {
		name    string
		present bool
	}{
		{"terminals", len(n.Terminals) > 0},
		{"groups", len(n.Groups) > 0},
		{"the nodes' probabilities", slices.ContainsFunc(n.Nodes, func(v network.Node) bool { return v.Q != nil })},
		{"nodes without links", unlinked},
		{"coordinates", slices.ContainsFunc(n.Nodes, func(v network.Node) bool { return v.X != nil || v.Lat != nil })},
		{"the criterion that demand be met", n.Criterion == network.Flow},
		{"supplies and demands", slices.ContainsFunc(n.Nodes, func(v network.Node) bool { return v.Supply != nil || v.Demand != nil })},
		{"the capacities, since some have levels", hasRandomCapacity(n)},
		{"the cut rate behind the probabilities", n.Cable != nil},
		{"repair times", slices.ContainsFunc(n.Links, func(l network.Link) bool { return l.RepairHours != nil }) ||
			slices.ContainsFunc(n.Nodes, func(v network.Node) bool { return v.RepairHours != nil })},
		{"the network's name", n.Name != ""},
		{"the notation", n.Notation != ""},
	} {
		if part.present {
			lost = append(lost, part.name)
		}
	}
	notices := []scan.Notice{}
	if len(lost) > 0 {
		notices = append(notices, scan.Noticef("lost", "CSV holds only links, and leaves out: %s. The other formats keep everything.", strings.Join(lost, ", ")))
	}
	if n.HasDirectedLinks() {
		notices = append(notices, scan.Noticef("lost", "The column of directions counts only if you keep the directions when you open the file."))
	}
	return notices
}
