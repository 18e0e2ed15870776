// Package table reads rows of cells, as lists of links, adjacency lists or
// matrices, and writes CSV.
package table

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/netrel/netrel/core/format/internal/draft"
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
	takeUnits(d, &t)
	d.PointsMayGroup = t.separator == ';'
	if len(t.hidden) > 0 {
		d.Noticef("comments", "Line %d was skipped as a comment (%s in all). If it is a link, put its first name in quotes.",
			t.hidden[0], scan.Count(len(t.hidden), "such line"))
	}
	if h, at := findNamedHeader(t.rows); at >= 0 {
		noteSkipped(d, t.rows[:at])
		if h.certainty < surelyEnds && !isAboveNumbers(t.rows, at) {
			noteHeader(d, h, t.rows[at].Line)
		}
		return readLinkRows(d, h, t.rows[at], t.rows[at+1:])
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
		return readLinkRows(d, h, Row{}, t.rows)
	}
	if rows := asNeighbours(t.rows); rows != nil {
		readNeighbours(d, rows)
		return nil
	}
	return readUnnamed(d, t.rows)
}

func noteHeader(d *draft.Draft, h header, line int) {
	d.Noticef("header", "Line %d was read as a header, with the ends of each link under %.40q and %.40q.", line, scan.CellAt(h.names, h.ends[0]), scan.CellAt(h.names, h.ends[1]))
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
				if h := nameEnds(names); h.certainty > notEnds && len(names) == width {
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
func readUnnamed(d *draft.Draft, rows []Row) error {
	rows = dropEmptyColumns(rows)
	if top := rows[0].Cells; strings.EqualFold(top[0], "id") && strings.EqualFold(scan.CellAt(top, 1), "label") {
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
	first, h := rows[0], header{ends: [2]int{0, 1}}
	var heading Row
	if isHeader(rows) {
		var found bool
		if h, found = guessEnds(first.Cells); !found {
			return scan.ErrorAt(first.Line, "the header needs a column for each end of a link, such as from and to; it has %s", scan.QuoteSome(first.Cells))
		}
		heading, rows = first, rows[1:]
	}
	guess := h.ends
	var doubt error
	switch h.ends, doubt = findEnds(guess, rows); {
	case h.names != nil:
		noteHeader(d, h, first.Line)
	case h.ends != guess:
		d.Noticef("header", "Columns %d and %d were read as the ends, as in %.40q and %.40q. If they are not, name the columns from and to.",
			h.ends[0]+1, h.ends[1]+1, scan.CellAt(first.Cells, h.ends[0]), scan.CellAt(first.Cells, h.ends[1]))
		fallthrough
	default:
		doubtFirstRow(d, h.ends, rows, width)
	}
	if err := cmp.Or(readLinkRows(d, h, heading, rows), checkNames(h.ends, rows), doubt); err != nil {
		return err
	}
	stated.check(d, len(rows))
	return nil
}

// doubtFirstRow tells of a list without a header that may need one.
func doubtFirstRow(d *draft.Draft, ends [2]int, rows []Row, width int) {
	from, to := scan.CellAt(rows[0].Cells, ends[0]), scan.CellAt(rows[0].Cells, ends[1])
	switch {
	case len(rows) > 2 && to != "" && !isNumbers([]string{from, to}, 2) && !recurs(rows, 0, ends):
		d.Noticef("header", "Line %d was read as a link from %.40q to %.40q. If it is a header, name the columns from and to.", rows[0].Line, from, to)
	case width > 2 && len(rows) > 4 && ends[0] == 0 && isSerial(rows):
		d.Noticef("header", "The first two columns were read as the ends. If the first only numbers the links, add a header: id, from, to.")
	}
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
	isWords := !slices.ContainsFunc(cells, number.Valid) && (namesProbability(cells) || isAboveNumbers(rows, 0))
	return (isDefault || isWords) && !recurs(rows, 0, [2]int{0, 1})
}

// namesProbability leaves out single letters, which could be nodes.
func namesProbability(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return len(cell) > 1 && draft.HasMeaning(cell) })
}

// readLinkRows reads a link from each row. heading is the header's own row, if any.
func readLinkRows(d *draft.Draft, h header, heading Row, rows []Row) error {
	if len(rows) == 0 {
		return scan.ErrorAt(heading.Line, "there are no links below the header")
	}
	if err := checkNotMatrix(rows); err != nil && h.certainty < surelyEnds {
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
	wholeEnds(h.ends, rows)
	width := commonWidth(rows)
	names := columnNames(h.names, rows)
	for _, r := range rows {
		if slices.Equal(r.Cells, heading.Cells) && !isNumbers(r.Cells, 1) && len(r.Cells) > 2 {
			continue
		}
		if err := h.checkWidth(r, max(heading.width, len(h.names)), width); err != nil {
			return err
		}
		if readLinkRow(d, h, names, r); d.Err != nil {
			break
		}
	}
	return nil
}

func isFooter(r Row, h header) bool {
	from, to := scan.CellAt(r.Cells, h.ends[0]), scan.CellAt(r.Cells, h.ends[1])
	if from == "-1" && to == "-1" {
		return h.names == nil
	}
	label := cmp.Or(r.Cells[0], from, to)
	return (from == "" || to == "") && (isTotal(label) || scan.IsOneOf(strings.ToLower(label), "end eof -1"))
}

func isTotal(label string) bool {
	return scan.IsOneOf(strings.Join(scan.Words(label), ""), "total totals grandtotal sum average mean")
}

// columnNames gives every column a name of its own.
func columnNames(given []string, rows []Row) []string {
	width := 0
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	names := make([]string, width)
	taken := map[string]bool{}
	for i := range names {
		switch name := scan.Tidy(scan.CellAt(given, i)); {
		case isLinkID(name) && !taken["id"]:
			names[i] = "id"
		case name == "":
			names[i] = UnnamedColumn(i)
		case taken[strings.ToLower(name)]:
			names[i] = name + strings.Repeat("*", min(i, 20))
		default:
			names[i] = name
		}
		taken[strings.ToLower(names[i])] = true
	}
	return names
}

// checkWidth refuses a row whose cells may have slid into the wrong columns.
func (h header) checkWidth(r Row, named, common int) error {
	switch extra := r.Cells[min(len(r.Cells), common):]; {
	case len(r.Cells) < 2:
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

func readLinkRow(d *draft.Draft, h header, names []string, r Row) {
	ends := [2]int32{d.Node(scan.CellAt(r.Cells, h.ends[0]), r.Line), d.Node(scan.CellAt(r.Cells, h.ends[1]), r.Line)}
	it, directed := draft.Item{Line: r.Line}, false
	for i, cell := range r.Cells {
		end := slices.IndexFunc(h.ofEnd[:], func(columns map[int]string) bool { return columns[i] != "" })
		switch {
		case cell == "" || i == h.ends[0] || i == h.ends[1]:
		case end >= 0:
			if v := &d.Nodes[ends[end]]; v.Get(h.ofEnd[end][i]).Value == "" {
				v.Set(h.ofEnd[end][i], cell, r.Line)
			}
		case h.names == nil && cell[0] == '{':
			readPythonDict(cell, &it)
		case h.names == nil && strings.Index(cell, "=") > 0:
			name, value, _ := strings.Cut(cell, "=")
			it.Set(strings.TrimSpace(name), value, r.Line)
		case strings.EqualFold(names[i], "type") && strings.EqualFold(cell, "directed"):
			directed = true
		default:
			it.Set(names[i], cell, r.Line)
		}
	}
	d.Join(ends[0], ends[1], directed, it)
}

// readPythonDict reads the {'q': 0.1} that ends a line of NetworkX's edge lists.
func readPythonDict(text string, it *draft.Item) {
	for pair := range strings.SplitSeq(strings.Trim(text, "{}"), ",") {
		if name, value, ok := strings.Cut(pair, ":"); ok {
			value = strings.TrimPrefix(strings.TrimSpace(value), "np.float64")
			it.Set(strings.Trim(name, `'" `), strings.Trim(value, `'"()`), it.Line)
		}
	}
}
