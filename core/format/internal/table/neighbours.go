package table

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// asNeighbours returns the rows of an adjacency list, each a node and then its
// neighbours, or nil if they could be links with values.
func (t table) asNeighbours() []Row {
	rows := t.rows
	// NetworkX dates its lists, and that of a path has no long row.
	isDated := slices.ContainsFunc(t.comments, func(c draft.Attribute) bool { return strings.HasPrefix(c.Value, "# GMT") })
	colons := !slices.ContainsFunc(rows, func(r Row) bool { return !strings.Contains(r.Cells[0]+" ", ": ") })
	if colons {
		rows = slices.Clone(rows)
		for i, r := range rows {
			node, first, _ := strings.Cut(r.Cells[0]+" ", ": ")
			cells := append([]string{node, strings.TrimSpace(first)}, r.Cells[1:]...)
			rows[i].Cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
		}
	} else if !isDated && !slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) > 2 }) {
		return nil
	}
	heads := map[string]bool{}
	for _, r := range rows {
		if len(r.Cells) == 0 || heads[r.Cells[0]] || slices.Contains(r.Cells[1:], r.Cells[0]) {
			return nil
		}
		heads[r.Cells[0]] = true
	}
	listed := map[[2]string]bool{}
	closed, alone, later, laterWords := true, false, 0, 0
	for i, r := range rows {
		// A number alone on the first lines is a count.
		alone = alone || len(r.Cells) == 1 && i > 1
		for k, name := range r.Cells[1:] {
			if listed[[2]string{r.Cells[0], name}] = true; len(listed) > scan.ListedLinkLimit || mapping.IsFraction(name) {
				return nil
			}
			closed = closed && heads[name]
			if later += min(k, 1); k > 0 && heads[name] && !number.Valid(name) {
				laterWords++
			}
		}
	}
	mutual := true
	for pair := range listed {
		mutual = mutual && listed[[2]string{pair[1], pair[0]}]
	}
	// Rows of one width may be links, and whole numbers after the second cell lengths.
	ragged := slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) != len(rows[0].Cells) })
	if mutual || closed && alone || ragged && (colons || 2*laterWords > later) {
		return rows
	}
	return nil
}

func readNeighbours(d *draft.Draft, rows []Row) {
	d.Format = "adjacency list"
	d.Noticef("adjacency-list", "Each line was read as a node and then its neighbours. If it is one link, add a header with from and to.")
	for _, r := range rows {
		d.Node(r.Cells[0], r.Line)
		for _, name := range r.Cells[1:] {
			if name != "" {
				d.Link(r.Cells[0], name, false, draft.Item{Line: r.Line})
			}
		}
	}
}
