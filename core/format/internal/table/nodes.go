package table

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// nodeTable has a row for each node, which the column id names.
type nodeTable struct {
	names []string
	id    int
	rows  []Row
}

// findNodeTable looks for the column that names most of the draft's nodes, each
// once. Unless the user chose the table, that must be half of them, under a
// header that speaks of nodes or of what they have: a column of serial numbers
// alone would fit any table.
func findNodeTable(d *draft.Draft, rows []Row, chosen bool) (t nodeTable, found bool) {
	const widest = 30
	most, first := 0, 0
	for column := range widest {
		seen, top, repeats := map[string]bool{}, 0, false
		for i, r := range rows {
			id := scan.Tidy(scan.CellAt(r.Cells, column))
			if _, isNode := d.Index[id]; isNode {
				if len(seen) == 0 {
					top = i
				}
				seen[id], repeats = true, repeats || seen[id]
			}
		}
		if len(seen) > most && !repeats && top > 0 {
			most, first, t.id = len(seen), top, column
		}
	}
	if most == 0 {
		return t, false
	}
	heading := slices.IndexFunc(rows[:first], func(r Row) bool { return scan.CellAt(r.Cells, t.id) != "" && describesNodes(r.Cells, t.id) })
	if heading < 0 && !chosen || !chosen && 2*most < len(d.Nodes) || scan.CellAt(rows[first-1].Cells, t.id) == "" && heading < 0 {
		return t, false
	}
	if heading < 0 {
		heading = first - 1
	}
	t.names, t.rows = rows[heading].Cells, rows[heading+1:]
	return t, true
}

func describesNodes(names []string, id int) bool {
	isNode := func(word string) bool { return scan.IsOneOf(word, "node site bus station city vertex junction") }
	return len(scan.Words(names[id])) <= 3 && slices.ContainsFunc(scan.Words(names[id]), isNode) ||
		len(names) > 1 && slices.ContainsFunc(names, func(name string) bool {
			return draft.HasMeaning(name) || scan.IsOneOf(nodeAttribute(name), "label lat lon x y supply demand terminal")
		})
}

// nodeAttribute gives "Latitude (°)" or "Demand (MW)" the name that a draft knows.
func nodeAttribute(name string) string {
	bare, _, _ := strings.Cut(strings.ToLower(name), "(")
	switch bare = strings.TrimSpace(bare); {
	case scan.IsOneOf(bare, "lat latitude"):
		return "lat"
	case scan.IsOneOf(bare, "lon lng long longitude"):
		return "lon"
	case scan.IsOneOf(bare, "label x y supply demand terminal"):
		return bare
	}
	return name
}

// read adds the nodes that no link names too, down to the first gap in the rows.
func (t nodeTable) read(d *draft.Draft) {
	var unlinked []string
	inTable := true
	for i, r := range t.rows {
		id := scan.Tidy(scan.CellAt(r.Cells, t.id))
		inTable = inTable && !isTotal(id) && (i == 0 || r.Line == t.rows[i-1].Line+1)
		_, known := d.Index[id]
		if !known && (!inTable || id == "" || len(r.Cells) == 1 && len(t.names) > 1) {
			continue
		}
		if !known {
			unlinked = append(unlinked, id)
		}
		v := &d.Nodes[d.Node(id, r.Line)]
		for k, cell := range r.Cells {
			if name := scan.CellAt(t.names, k); k != t.id && cell != "" && name != "" {
				v.Set(nodeAttribute(name), cell, r.Line)
			}
		}
	}
	if len(unlinked) > 0 {
		d.Noticef("unlinked", "No link ends at %s.", scan.QuoteSome(unlinked))
	}
}
