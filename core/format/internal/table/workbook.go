package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/xlsx"
)

// NoSheet asks that no sheet of nodes, or of groups, be read.
const NoSheet = "none"

// ReadWorkbook reads the links from one or more sheets, named with commas
// between them, and the nodes and groups from others. Where a name is empty the contents
// decide, unless they leave a doubt. In messages a line is a row of its sheet.
func ReadWorkbook(d *draft.Draft, sheets []xlsx.Sheet) error {
	d.Format, d.Sheets = "Excel workbook", sheetNames(sheets)
	links, err := chooseLinkSheets(sheets, d.Options.Sheet)
	if err != nil {
		return err
	}
	others := slices.DeleteFunc(slices.Clone(sheets), func(s xlsx.Sheet) bool { return slices.Contains(sheetNames(links), s.Name) })
	isForGroups := isNamed("groups srlg srlgs ducts conduits risks")
	d.HasGroupTable = d.HasGroupTable || d.Options.GroupSheet != NoSheet && (d.Options.GroupSheet != "" || slices.ContainsFunc(others, func(s xlsx.Sheet) bool {
		return !s.Hidden && mapping.GivesGroups(plainRows(sheetRows(s)), isForGroups(s))
	}))
	for _, s := range links {
		if i := slices.IndexFunc(s.Rows, func(r xlsx.Row) bool { return r.Hidden }); i >= 0 {
			d.Noticef("sheet", "Rows that are hidden or filtered out were read too; the first is row %d.", s.Rows[i].Number)
		}
		if len(s.Rows) > scan.RowLimit {
			return scan.TooManyLinks(s.Rows[scan.RowLimit].Number)
		}
		if err := readRows(d, table{separator: '\t', sheet: s.Name, rows: sheetRows(s)}); cmp.Or(d.Err, err) != nil {
			d.Err = fmt.Errorf("sheet %.40q: %w", s.Name, cmp.Or(d.Err, err))
			return d.Err
		}
	}
	others, err = readSecondSheet(d, draft.OfNodes, others, d.Options.NodeSheet, isNamed("nodes sites buses vertices"))
	if err == nil && (d.HasGroupTable || len(d.Groups) > 0) {
		others, err = readSecondSheet(d, draft.OfGroups, others, d.Options.GroupSheet, isForGroups)
	}
	if len(others) > 0 {
		d.Noticef("sheet", "These sheets were not used: %s.", scan.QuoteSome(sheetNames(others)))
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
	// Groups says that it is that of the groups.
	Groups bool
	// Candidates are the sheets that fit.
	Candidates []string
}

func (e *SheetError) Error() string {
	if e.Groups {
		return "choose the sheet of groups, or none: " + scan.QuoteSome(e.Candidates)
	} else if e.Nodes {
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

// readSecondSheet reads the nodes or the groups, and returns the sheets that are left.
func readSecondSheet(d *draft.Draft, part string, sheets []xlsx.Sheet, name string, isUsual func(xlsx.Sheet) bool) ([]xlsx.Sheet, error) {
	tried := narrow(sheets, isUsual)
	switch s, err := findSheet(sheets, name); {
	case err == nil && name != "":
		tried = []xlsx.Sheet{s}
	case name == NoSheet:
		return sheets, nil
	case name != "":
		return nil, err
	}
	fitting := slices.DeleteFunc(slices.Clone(tried), func(s xlsx.Sheet) bool {
		_, found := mapping.FindKey(d, part, plainRows(sheetRows(s)), name != "")
		return name == "" && (!found || s.Hidden)
	})
	if len(fitting) > 1 {
		return nil, &SheetError{Nodes: part == draft.OfNodes, Groups: part == draft.OfGroups, Candidates: sheetNames(fitting)}
	} else if len(fitting) == 0 {
		return sheets, nil
	}
	s := fitting[0]
	if err := readSecond(d, part, s.Name, sheetRows(s), name != ""); err != nil {
		return nil, fmt.Errorf("sheet %.40q: %w", s.Name, err)
	}
	return slices.DeleteFunc(slices.Clone(sheets), func(other xlsx.Sheet) bool { return other.Name == s.Name }), nil
}
