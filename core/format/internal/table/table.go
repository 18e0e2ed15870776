// Package table reads rows of cells, as lists of links, adjacency lists or
// matrices, and writes CSV.
package table

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

const edgeList = "edge list"

// Read reads rows of cells: a list of links, with or without a header, or
// an adjacency matrix. Titles and counts may stand above either.
func Read(d *draft.Draft, text string) error {
	t, err := splitRows(text)
	if err != nil {
		return err
	}
	switch d.Format = "CSV"; t.separator {
	case spaces:
		d.Format = edgeList
	case '\t':
		d.Format = "TSV"
	}
	return readRows(d, t)
}

func readRows(d *draft.Draft, t table) error {
	if len(t.rows) == 0 {
		return errors.New("the file holds only comments and empty rows")
	}
	for _, r := range t.rows[:min(len(t.rows), headerRows)] {
		if len(r.Cells) == 2 && r.Cells[1] == "*" && number.Valid(r.Cells[0]) {
			return scan.ErrorAt(r.Line, "a common factor, as MATLAB prints one, is not applied; save the matrix with writematrix")
		}
	}
	for _, c := range t.comments {
		notePercent(d, c.Value, c.Line)
	}
	joinHeaderRows(&t)
	takeUnits(d, &t)
	d.PointsMayGroup = t.separator == ';'
	if len(t.hidden) > 0 {
		d.Noticef("comments", "Line %d was skipped as a comment (%s in all). If it is a link, put its first name in quotes.",
			t.hidden[0].Line, scan.Count(len(t.hidden), "such line"))
	}
	h, at := findMappedHeader(d, t.rows)
	if at < 0 {
		h, at = findNamedHeader(t.rows)
	}
	if at >= 0 {
		noteSkipped(d, t.rows[:at])
		return t.readLinks(d, h, t.rows[at], t.rows[at+1:])
	}
	dropRemarks(t.rows)
	isMapped := slices.ContainsFunc(d.Options.Map, func(a draft.Assignment) bool { return a.Role == "from" || a.Role == "to" })
	// The last node of NetworkX's adjacency list stands alone, which no row of a matrix does.
	neighbours := t.asNeighbours()
	if isMapped {
		return t.readUnnamed(d, true)
	} else if neighbours != nil && len(t.rows[len(t.rows)-1].Cells) == 1 && t.rows[len(t.rows)-1].width == 1 {
		readNeighbours(d, neighbours)
		return nil
	}
	for start := range min(len(t.rows), headerRows) {
		if m, ok := FindMatrix(t.rows[start:]); ok {
			noteSkipped(d, t.rows[:start])
			return m.Read(d)
		}
		if width := commonWidth(t.rows[start:]); len(t.rows[start].Cells) >= width && (isNumbers(t.rows[start].Cells, 1) || start > 2) {
			break
		}
	}
	if h, line := t.commentedHeader(); line > 0 {
		takeCommentedUnits(d, h, t, line, t.rows[0].Line)
		return t.readLinks(d, h, Row{}, t.rows)
	}
	if neighbours != nil {
		readNeighbours(d, neighbours)
		return nil
	}
	return t.readUnnamed(d, false)
}

func noteSkipped(d *draft.Draft, rows []Row) {
	for _, r := range rows {
		notePercent(d, strings.Join(r.Cells, " "), r.Line)
	}
	if len(rows) > 0 {
		d.Noticef("skipped", "%s above the table skipped, from line %d: %.40q.", scan.Count(len(rows), "line"), rows[0].Line, strings.Join(rows[0].Cells, " "))
	}
}

// commentedHeader reads a header such as "# from to q" or "#,from,to" from the
// last two comments in words above the rows. Its line is 0 if there is none.
func (t table) commentedHeader() (h header, line int) {
	width, tried := len(t.rows[0].Cells), 0
	for _, c := range slices.Backward(t.comments) {
		if c.Line > t.rows[0].Line || !strings.ContainsFunc(c.Value, unicode.IsLetter) {
			continue
		}
		if tried++; tried > 2 {
			break
		}
		for _, text := range []string{strings.TrimLeft(c.Value, "#%/ \t"), strings.TrimSpace(c.Value)} {
			for _, separator := range []byte{t.separator, ','} {
				names := joinWords(cleanCells(splitLine(text, separator)), width)
				if h := nameEnds(names); h.certainty > mapping.NotEnds && len(names) == width {
					return h, c.Line
				}
			}
		}
	}
	return header{}, 0
}

// commonWidth is the commonest number of cells among the first rows, the later on a tie.
func commonWidth(rows []Row) (width int) {
	const sampled = 200
	seen := map[int]int{}
	for _, r := range rows[:min(len(rows), sampled)] {
		if seen[len(r.Cells)]++; seen[len(r.Cells)] >= seen[width] {
			width = len(r.Cells)
		}
	}
	return width
}

// readUnnamed reads a list whose header, if it has one, does not name the ends.
func (t table) readUnnamed(d *draft.Draft, isMapped bool) error {
	rows := dropEmptyColumns(t.rows)
	if top := rows[0].Cells; !isMapped && strings.EqualFold(top[0], "id") && strings.EqualFold(scan.CellAt(top, 1), "label") {
		return scan.ErrorAt(rows[0].Line, "this looks like a table of nodes; a table of links has columns such as from and to")
	}
	width := commonWidth(rows)
	var titles []Row
	var stated counts
	for len(rows) > 1 && len(titles)+len(stated.numbers) < headerRows {
		if stated.take(rows, width) {
			rows = rows[1:]
			continue
		}
		if !isTitle(rows, width) {
			break
		}
		titles, rows = append(titles, rows[0]), rows[1:]
	}
	noteSkipped(d, titles)
	if err := stated.checkFit(rows, width); err != nil && !isMapped {
		return err
	}
	rows = stated.dropOthers(d, rows, width)
	h, heading := header{ends: [2]int{0, 1}}, Row{}
	if hasHeader := isHeader(rows); hasHeader || !isMapped && standsApart(rows) {
		h, _ = guessEnds(rows[0].Cells)
		if heading, rows = rows[0], rows[1:]; !hasHeader {
			return t.doubtFirstRow(d, h, heading, rows)
		}
	}
	known := len(d.Nodes)
	if err := t.readLinks(d, h, heading, rows); err != nil {
		return err
	}
	stated.check(d, len(rows))
	return checkNames(d.Nodes[known:])
}

// standsApart reports whether the first row would be a link that touches no other,
// between names unlike those of the next row.
func standsApart(rows []Row) bool {
	if len(rows) < 3 || len(rows[0].Cells) < 2 || slices.ContainsFunc(rows[0].Cells, number.Valid) || recurs(rows, 0, [2]int{0, 1}) || !recurs(rows, 1, [2]int{0, 1}) && len(rows) < 4 {
		return false
	}
	shape := func(cell string) string {
		if stem := strings.TrimRight(cell, "0123456789"); len([]rune(cell)) > 1 {
			return stem
		}
		return ""
	}
	return shape(rows[0].Cells[0]) != shape(rows[1].Cells[0]) && !strings.ContainsAny(rows[0].Cells[0], ":(")
}

// doubtFirstRow asks whether that row is a header, once it is clear where the ends would be.
func (t table) doubtFirstRow(d *draft.Draft, h header, heading Row, rows []Row) error {
	if err := t.readLinks(d, h, heading, rows); err != nil {
		return err
	}
	ends := slices.DeleteFunc(slices.Clone(d.Tables[len(d.Tables)-1].Columns), func(a draft.Assignment) bool { return a.Role != "from" && a.Role != "to" })
	return draft.Doubtf(ends, "line %d is either a header or a link that touches no other; if it is a link, give the columns of the ends by number, as in from=1", heading.Line)
}

// dropEmptyColumns removes the margin left of cells copied from the middle of a sheet.
func dropEmptyColumns(rows []Row) []Row {
	margin := scan.ColumnLimit
	for _, r := range rows {
		margin = min(margin, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
	}
	for i := range rows {
		rows[i].Cells = rows[i].Cells[max(margin, 0):]
	}
	return rows
}

// isTitle reports whether the first row is words that fit no column.
func isTitle(rows []Row, width int) bool {
	cells := rows[0].Cells
	switch {
	case width < 2 || number.Valid(cells[0]):
		return false
	case len(cells) == 1:
		return true
	case len(cells) == width:
		return isHeader(rows[1:]) && !recurs(rows, 0, [2]int{0, 1})
	}
	return number.Valid(rows[len(rows)-1].Cells[0]) || !recurs(rows, 0, [2]int{0, 1}) && !isNumbers(cells[2:], 1)
}

// isHeader reports whether the first row is words, above numbers or with the
// name of a probability among them, or is what pandas and R give a table that
// has no names.
func isHeader(rows []Row) bool {
	cells := rows[0].Cells
	if len(rows) > 1 && cells[0] == "" && len(cells) > 2 && isSerial(rows[1:]) {
		return true
	}
	isDefault := len(rows) > 1 && cells[0] == "0" && scan.CellAt(cells, 1) == "1" && !number.Valid(rows[1].Cells[0])
	isWords := !slices.ContainsFunc(cells, number.Valid) && (namesProbability(cells) || isAboveNumbers(rows, 0) || isAboveCodes(rows))
	return (isDefault || isWords) && !recurs(rows, 0, [2]int{0, 1})
}

// isAboveCodes reports whether the first row has a word in a column whose other cells all hold digits, as L1 and L2 do.
func isAboveCodes(rows []Row) bool {
	const digits = "0123456789"
	for k, cell := range rows[0].Cells[:min(len(rows[0].Cells), 30)] {
		lacksDigits := func(r Row) bool { return !strings.ContainsAny(scan.CellAt(r.Cells, k), digits) }
		if len(rows) > 2 && len(cell) > 1 && cell[0] != '{' && lacksDigits(rows[0]) && !slices.ContainsFunc(rows[1:], lacksDigits) {
			return true
		}
	}
	return false
}

// namesProbability leaves out single letters, which could be nodes.
func namesProbability(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return len(cell) > 1 && draft.HasMeaning(cell) })
}
