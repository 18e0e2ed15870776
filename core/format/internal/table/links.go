package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// readLinks hands the rows that are links to package mapping. heading is the header's own row, if any.
func (t table) readLinks(d *draft.Draft, h header, heading Row, rows []Row) error {
	if len(rows) == 0 {
		return scan.ErrorAt(heading.Line, "there are no links below the header")
	}
	if err := checkNotMatrix(rows); err != nil && h.certainty < mapping.LikelyEnds {
		return err
	}
	if last := rows[len(rows)-1]; isFooter(last, h) && len(rows) > 1 {
		d.Noticef("skipped", "Line %d, below the table, was skipped: %.40q.", last.Line, strings.Join(last.Cells, " "))
		rows = rows[:len(rows)-1]
	}
	if d.Format != "CSV" && hasRowNumbers(heading, rows) {
		d.Noticef("skipped", "The rows have one cell more than the header. The first was taken for the row's number.")
		for i := range rows {
			rows[i].Cells = rows[i].Cells[1:]
		}
	}
	if err := checkOneTable(h.ends, rows); err != nil {
		return err
	}
	dropRemarksAfterNodes(rows, h.ends)
	width := commonWidth(rows)
	links := mapping.Table{Sheet: t.sheet, Names: h.names, Rows: make([]mapping.Row, 0, len(rows))}
	for _, r := range rows {
		if slices.Equal(r.Cells, heading.Cells) && !isNumbers(r.Cells, 1) && len(r.Cells) > 2 {
			continue
		}
		if err := checkWidth(r, max(heading.width, len(h.names)), width); err != nil {
			return err
		}
		links.Rows = append(links.Rows, mapping.Row{Line: r.Line, Cells: r.Cells})
	}
	if h.names == nil {
		spreadAttributes(&links)
	}
	return mapping.ReadLinks(d, links)
}

func isFooter(r Row, h header) bool {
	from, to := scan.CellAt(r.Cells, h.ends[0]), scan.CellAt(r.Cells, h.ends[1])
	if from == "-1" && to == "-1" {
		return h.names == nil
	}
	label := cmp.Or(r.Cells[0], from, to)
	return (from == "" || to == "") && (mapping.IsTotal(label) || scan.IsOneOf(strings.ToLower(label), "end eof -1"))
}

// checkWidth refuses a row whose cells may have slid into the wrong columns.
func checkWidth(r Row, named, common int) error {
	switch extra := r.Cells[min(len(r.Cells), common):]; {
	case len(r.Cells) < 2 && (named != 2 || common > 1):
		return scan.ErrorAt(r.Line, "a link needs two nodes, parted by a comma, a semicolon, a tab or spaces; found %.40q", r.Cells[0])
	case named > 0 && len(r.Cells) > named:
		return scan.ErrorAt(r.Line, "the row has %d cells and the header %d; put quotes around a name or a number that holds the separator", len(r.Cells), named)
	case named == 0 && (slices.ContainsFunc(extra, isNoProbability) || len(r.Cells) != common && max(len(r.Cells), common) > 3):
		return scan.ErrorAt(r.Line, "the row has %d cells and most have %d; write one link a row, with quotes around names that hold spaces", len(r.Cells), common)
	}
	return nil
}

func isNoProbability(cell string) bool {
	_, err := number.Probability(cell, "")
	return err != nil && !strings.HasPrefix(cell, "{")
}

// dropRemarks cuts " # remark" off the rows of a list that has no header.
func dropRemarks(rows []Row) {
	for _, r := range rows {
		if last := &r.Cells[len(r.Cells)-1]; !r.endsQuoted {
			*last = withoutComment(*last)
		}
	}
}

// dropRemarksAfterNodes does so under a header, where "Pump # north" is a name unless "Pump" is one.
func dropRemarksAfterNodes(rows []Row, ends [2]int) {
	var nodes map[string]bool
	for _, r := range rows {
		last := &r.Cells[len(r.Cells)-1]
		if before := withoutComment(*last); before != *last && !r.endsQuoted {
			if nodes == nil {
				nodes = map[string]bool{}
				for _, r := range rows {
					nodes[scan.CellAt(r.Cells, ends[0])], nodes[scan.CellAt(r.Cells, ends[1])] = true, true
				}
			}
			if nodes[before] {
				*last = before
			}
		}
	}
}

// spreadAttributes makes columns of NetworkX's {'q': 0.1}, and of q=0.1, after a row's first two cells.
func spreadAttributes(t *mapping.Table) {
	const most = 50
	isAttribute := func(cell string) bool { return strings.HasPrefix(cell, "{") || strings.Index(cell, "=") > 0 }
	plain := func(cells []string) int {
		if i := slices.IndexFunc(cells[min(2, len(cells)):], isAttribute); i >= 0 {
			return i + 2
		}
		return len(cells)
	}
	width := 0
	for _, r := range t.Rows {
		width = max(width, plain(r.Cells))
	}
	var names []string
	for k, r := range t.Rows {
		start := plain(r.Cells)
		if start == len(r.Cells) {
			continue
		}
		cells := append(slices.Clone(r.Cells[:start]), make([]string, width-start)...)
		pairs, sign := r.Cells[start:], "="
		if pairs[0][0] == '{' {
			pairs, sign = strings.Split(strings.Trim(strings.Join(pairs, ","), "{}"), ","), ":"
		}
		for _, pair := range pairs {
			name, value, ok := strings.Cut(pair, sign)
			name = strings.Trim(name, `'" `)
			if ok && !slices.Contains(names, name) && len(names) < most {
				names = append(names, name)
			}
			if i := slices.Index(names, name); ok && i >= 0 {
				cells = append(cells, make([]string, max(0, width+i+1-len(cells)))...)
				cells[width+i] = strings.Trim(strings.TrimPrefix(strings.TrimSpace(value), "np.float64"), `'"()`)
			}
		}
		t.Rows[k].Cells = cells
	}
	if names != nil {
		t.Names = append(make([]string, width), names...)
	}
}
