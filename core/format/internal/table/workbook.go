package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/xlsx"
)

// noSheet, as the sheet of nodes, asks that none be read.
const noSheet = "none"

// ReadWorkbook reads the links from one or more sheets, named with commas
// between them, and the nodes from another. Where a name is empty the contents
// decide, unless they leave a doubt. In messages a line is a row of its sheet.
func ReadWorkbook(d *draft.Draft, sheets []xlsx.Sheet, linkSheets, nodeSheet string) error {
	d.Format = "Excel workbook"
	links, err := chooseLinkSheets(sheets, linkSheets)
	if err != nil {
		return err
	}
	used := map[string]bool{}
	for _, s := range links {
		used[s.Name] = true
		d.Noticef("sheet", "The links were read from the sheet %.40q.", s.Name)
		if i := slices.IndexFunc(s.Rows, func(r xlsx.Row) bool { return r.Hidden }); i >= 0 {
			d.Noticef("sheet", "Rows that are hidden or filtered out were read too; the first is row %d.", s.Rows[i].Number)
		}
		if len(s.Rows) > scan.RowLimit {
			return scan.TooManyLinks(s.Rows[scan.RowLimit].Number)
		}
		if err := readRows(d, table{separator: '\t', rows: sheetRows(s)}); cmp.Or(d.Err, err) != nil {
			d.Err = fmt.Errorf("sheet %.40q: %w", s.Name, cmp.Or(d.Err, err))
			return d.Err
		}
	}
	others := slices.DeleteFunc(slices.Clone(sheets), func(s xlsx.Sheet) bool { return used[s.Name] })
	nodes, err := readNodeSheet(d, others, nodeSheet)
	if unused := slices.DeleteFunc(sheetNames(others), func(name string) bool { return name == nodes }); len(unused) > 0 {
		d.Noticef("sheet", "These sheets were not used: %s.", scan.QuoteSome(unused))
	}
	return err
}

func sheetNames(sheets []xlsx.Sheet) []string {
	names := make([]string, len(sheets))
	for i, s := range sheets {
		names[i] = s.Name
	}
	return names
}

// sheetRows leaves out rows that are comments, which a # and a space begin.
func sheetRows(s xlsx.Sheet) []Row {
	width := 0
	for _, r := range s.Rows {
		width = max(width, len(r.Cells))
	}
	rows := make([]Row, 0, len(s.Rows))
	for _, r := range s.Rows {
		cells := make([]string, len(r.Cells))
		for i, cell := range r.Cells {
			cells[i] = strings.TrimSpace(cell)
		}
		if len(cells) > 1 || !strings.HasPrefix(cells[0], "# ") {
			rows = append(rows, Row{Line: r.Number, Cells: cells, width: width})
		}
	}
	return rows
}

func findSheet(sheets []xlsx.Sheet, name string) (xlsx.Sheet, error) {
	for _, s := range sheets {
		if strings.EqualFold(scan.Tidy(s.Name), scan.Tidy(name)) {
			return s, nil
		}
	}
	return xlsx.Sheet{}, fmt.Errorf("no sheet to read is named %.40q; the workbook has %s", name, scan.QuoteSome(sheetNames(sheets)))
}

// SheetError asks which sheet of a workbook is meant.
type SheetError struct {
	// Nodes says that the sheet in question is that of the nodes, not of the links.
	Nodes bool
	// Candidates are the sheets that fit.
	Candidates []string
}

func (e *SheetError) Error() string {
	if e.Nodes {
		return "choose the sheet of nodes, or none: " + scan.QuoteSome(e.Candidates)
	}
	return "choose the sheet of links, or several with commas between them: " + scan.QuoteSome(e.Candidates)
}

func chooseLinkSheets(sheets []xlsx.Sheet, names string) (chosen []xlsx.Sheet, err error) {
	if s, err := findSheet(sheets, names); err == nil && names != "" {
		return []xlsx.Sheet{s}, nil
	} else if names != "" {
		for name := range strings.SplitSeq(names, ",") {
			if s, err = findSheet(sheets, name); err != nil {
				return nil, err
			}
			if !slices.Contains(sheetNames(chosen), s.Name) {
				chosen = append(chosen, s)
			}
		}
		return chosen, nil
	}
	// A sheet named "Lines" settles nothing, since "Transformers" may hold links too.
	sheets = narrow(sheets, func(s xlsx.Sheet) bool { return !s.Hidden })
	sheets = narrow(sheets, isNamed("links edges"))
	sheets = narrow(sheets, func(s xlsx.Sheet) bool { _, at := findNamedHeader(sheetRows(s)); return at >= 0 })
	if len(sheets) > 1 {
		return nil, &SheetError{Candidates: sheetNames(sheets)}
	}
	return sheets, nil
}

// narrow keeps the sheets that fit, unless none does.
func narrow(sheets []xlsx.Sheet, fits func(xlsx.Sheet) bool) []xlsx.Sheet {
	if kept := slices.DeleteFunc(slices.Clone(sheets), func(s xlsx.Sheet) bool { return !fits(s) }); len(kept) > 0 {
		return kept
	}
	return sheets
}

func isNamed(names string) func(xlsx.Sheet) bool {
	return func(s xlsx.Sheet) bool { return scan.IsOneOf(strings.ToLower(scan.Tidy(s.Name)), names) }
}

// readNodeSheet returns the name of the sheet that it read, if any.
func readNodeSheet(d *draft.Draft, sheets []xlsx.Sheet, name string) (string, error) {
	switch s, err := findSheet(sheets, name); {
	case err == nil && name != "":
		sheets = []xlsx.Sheet{s}
	case name == noSheet:
		return "", nil
	case name != "":
		return "", err
	default:
		sheets = narrow(sheets, isNamed("nodes sites buses vertices"))
	}
	var fitting []xlsx.Sheet
	var nodes nodeTable
	for _, s := range sheets {
		if t, ok := findNodeTable(d, sheetRows(s), name != ""); ok && (!s.Hidden || name != "") {
			fitting, nodes = append(fitting, s), t
		}
	}
	switch {
	case len(fitting) == 1:
		d.Noticef("sheet", "The nodes were read from the sheet %.40q, by its column %.40q.", fitting[0].Name, nodes.names[nodes.id])
		nodes.read(d)
		return fitting[0].Name, nil
	case len(fitting) > 1:
		return "", &SheetError{Nodes: true, Candidates: sheetNames(fitting)}
	case name != "":
		return "", fmt.Errorf("the sheet %.40q has no column, under a header, that names the links' ends once each", name)
	}
	return "", nil
}
