package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/internal/sheet"
)

// spaces is the separator that stands for any run of white space.
const spaces = ' '

// Row is a line of cells, without the empty ones at its end.
type Row struct {
	Line  int
	Cells []string
	// width counts those too.
	width int
	// opening is the line's first byte.
	opening byte
	// endsQuoted says that the last cell is in quotes, and so holds no remark.
	endsQuoted bool
}

// table is a text cut into rows. Empty rows are left out.
type table struct {
	separator byte
	// sheet names that of a workbook.
	sheet string
	rows  []Row
	// comments are those near the first row, which may name the columns or their units.
	comments []draft.Attribute
	// hidden are the comments among the rows that could be rows themselves.
	hidden []Row
}

func isComment(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "%") || strings.HasPrefix(line, "//")
}

// splitRows is more lenient than encoding/csv can be made: it allows spaces
// around quotes, comments of three kinds, and cells parted by runs of spaces.
func splitRows(text string) (table, error) {
	text = unjoin(text)
	c := scan.Cursor{Text: text, Line: 1}
	var t table
	if first, _, _ := strings.Cut(text, "\n"); len(first) >= 5 && strings.EqualFold(first[:4], "sep=") {
		t.separator = first[4]
		c.Advance(len(first))
	} else {
		t.separator = findSeparator(text)
	}
	var scratch []string
	for ; !c.Done(); c.Advance(min(1, len(text)-c.At)) {
		start, r := c.At, Row{Line: c.Line, opening: c.Peek()}
		line := c.Until("\n")
		if isComment(line) || isRule(line) {
			t.comment(line, r.Line)
			continue
		}
		var err error
		if c.At = start; t.separator == spaces {
			scratch = scan.SplitWords(c.Until("\n"), scratch[:0])
		} else if scratch, err = splitCells(&c, t.separator, scratch[:0]); err != nil {
			return t, err
		}
		r.endsQuoted = strings.HasSuffix(strings.TrimRight(text[start:c.At], " \t,;|"), `"`)
		if r.width = len(scratch); r.width > scan.ColumnLimit {
			return t, scan.TooManyColumns(r.Line)
		}
		if r.Cells = slices.Clone(cleanCells(scratch)); len(r.Cells) == 0 {
			continue
		}
		if t.rows = append(t.rows, r); len(t.rows) > scan.RowLimit {
			return t, scan.TooManyLinks(r.Line)
		}
	}
	t.restoreHidden()
	return t, nil
}

// restoreHidden takes back a comment that starts with the name of a node, such as "#3 well".
func (t *table) restoreHidden() {
	if len(t.hidden) == 0 {
		return
	}
	names := map[string]bool{}
	for _, r := range t.rows {
		for _, cell := range r.Cells {
			if isComment(cell) {
				names[cell] = true
			}
		}
	}
	t.hidden = slices.DeleteFunc(t.hidden, func(r Row) bool {
		isRow := names[scan.CellAt(r.Cells, 0)]
		if isRow {
			t.rows = append(t.rows, r)
		}
		return isRow
	})
	slices.SortFunc(t.rows, func(a, b Row) int { return a.Line - b.Line })
}

func (t *table) comment(text string, line int) {
	const kept = 100
	if len(t.rows) == 0 && len(t.comments) == kept {
		t.comments = t.comments[1:]
	}
	if len(t.comments) < kept {
		t.comments = append(t.comments, draft.Attribute{Value: strings.TrimRight(text, " "), Line: line})
	}
	body := strings.TrimLeft(strings.TrimSpace(text), "#%/")
	if len(t.rows) > 0 && body != "" && body[0] != ' ' && body[0] != t.separator && len(splitLine(body, t.separator)) == t.rows[len(t.rows)-1].width {
		cells := splitLine(strings.TrimSpace(text), t.separator)
		t.hidden = append(t.hidden, Row{Line: line, Cells: cleanCells(cells), width: len(cells)})
	}
}

// isRule spots the line under a heading, in Markdown or in plain text.
func isRule(line string) bool { return len(line) >= 3 && strings.Trim(line, "-=:|+ \t") == "" }

// cleanCells drops empty cells at the end, and the brackets of "(1, 2)".
func cleanCells(cells []string) []string {
	for len(cells) > 0 && (cells[len(cells)-1] == "" || cells[len(cells)-1] == ";") {
		cells = cells[:len(cells)-1]
	}
	if last := len(cells) - 1; last > 0 && strings.HasPrefix(cells[0], "(") && !strings.Contains(cells[0], ")") && strings.HasSuffix(cells[last], ")") {
		cells[0], cells[last] = strings.Trim(cells[0], "(' "), strings.Trim(cells[last], ")' ")
		cells[1] = strings.Trim(cells[1], "'")
	}
	return cells
}

// splitCells reads one row, which spans lines where quotes do.
func splitCells(c *scan.Cursor, separator byte, cells []string) ([]string, error) {
	stops := string([]byte{separator, '\n'})
	for more := true; more && len(cells) <= scan.ColumnLimit; more = c.Take(separator) {
		start := c.At
		cell := c.Until(stops)
		if trimmed := strings.TrimSpace(cell); strings.HasPrefix(trimmed, `"`) {
			c.At = start + strings.IndexByte(cell, '"') + 1
			line := c.Line
			quoted, closed := untilQuote(c)
			rest := strings.TrimSpace(c.Until(stops))
			if !closed || rest != "" && c.Line > line {
				return nil, scan.ErrorAt(line, "a quote is never closed")
			}
			cell = quoted + " " + withoutComment(" "+rest)
		} else if strings.HasPrefix(cell, "'LINESTRING") { // as PyPSA quotes it
			c.At = start + 1
			cell = c.Until("'\n")
			c.Until(stops)
		} else if c.Peek() != separator && len(cells) > 0 {
			if before := withoutComment(cell); number.Valid(before) {
				cell = before
			}
		}
		cells = append(cells, sheet.Text(strings.TrimSpace(cell)))
	}
	return cells, nil
}

// untilQuote reads the rest of a quoted cell, in which "" is a quote.
func untilQuote(c *scan.Cursor) (text string, closed bool) {
	start := c.At
	for {
		n := strings.IndexByte(c.Text[c.At:], '"')
		if n < 0 {
			return "", false
		}
		if c.Advance(n + 1); !c.Take('"') {
			return strings.ReplaceAll(c.Text[start:c.At-1], `""`, `"`), true
		}
	}
}

// withoutComment cuts at " # ", unless a number follows, as in "Pump # 2".
func withoutComment(cell string) string {
	if before, after, found := strings.Cut(cell, " # "); found && !number.Valid(after) {
		return before
	}
	return cell
}

// splitLine cuts a line that stands alone. It gives nothing if a quote is left open.
func splitLine(line string, separator byte) []string {
	if separator == spaces {
		return scan.SplitWords(line, nil)
	}
	cells, _ := splitCells(&scan.Cursor{Text: line}, separator, nil)
	return cells
}

// findSeparator picks the sign that cuts most of the first lines, and most
// evenly. A tie goes to the rarer sign, so that "a;b;0,1" is cut at semicolons.
func findSeparator(text string) byte {
	const sampleLines, sampleBytes = 100, 1 << 16
	var sample []string
	size, wordy := 0, 0
	for line := range strings.Lines(text) {
		if line = strings.Trim(line, " \n"); strings.TrimSpace(line) == "" || isComment(line) {
			continue
		}
		line = line[:min(len(line), sampleBytes)]
		if sample, size = append(sample, line), size+len(line); strings.ContainsAny(line, " \t,;|") {
			wordy++
		}
		if len(sample) == sampleLines || size > sampleBytes && len(sample) > 5 {
			break
		}
	}
	best, bestScore := byte(spaces), 0
	for _, separator := range []byte("\t;|,#") {
		widths := map[int]int{}
		cut, commonest := 0, 0
		for _, line := range sample {
			if cells := splitLine(line, separator); cutsWell(line, cells, separator) {
				widths[len(cells)]++
				cut, commonest = cut+1, max(commonest, widths[len(cells)])
			}
		}
		if score := cut + commonest; score > bestScore && (2*cut > wordy || cut > 1 && cutsLast(sample, separator)) {
			best, bestScore = separator, score
		}
	}
	return best
}

// cutsLast tells a short table under long titles from a list under titles with commas.
func cutsLast(sample []string, separator byte) bool {
	line := sample[len(sample)-1]
	return cutsWell(line, splitLine(line, separator), separator)
}

// cutsWell is false where the separator is only a sign within a list parted by
// spaces: "1 2 0,5", "1 2;", "1 2 # note", "1 2 {'a': 1, 'b': 2}" or "(0, 0) (0, 1)".
func cutsWell(line string, cells []string, separator byte) bool {
	if len(cells) < 2 || len(cells) == 2 && (cells[1] == "" || separator == '#') || separator == '#' && strings.Contains(line, " #") {
		return false
	}
	if separator == ',' && line[0] == '(' && (strings.Contains(line, ") (") || isPairAndValue(line)) {
		return false
	}
	if _, after, closed := strings.Cut(line[1:], `"`); line[0] == '"' && closed && after != "" && after[0] != separator && strings.ContainsRune(",;\t|", rune(after[0])) {
		return false
	}
	first := strings.Fields(cells[0])
	if len(first) < 2 || line[0] == '"' {
		return separator != '\t' || !isNumbers(strings.Fields(cells[1]), 2)
	}
	next, _ := utf8.DecodeRuneInString(line[strings.IndexByte(line, separator)+1:])
	decimalComma := separator == ',' && len(first) >= 3 && number.Valid(first[len(first)-1]) && unicode.IsDigit(next) &&
		number.Valid(first[len(first)-1]+","+strings.Fields(cells[1] + " x")[0])
	return !decimalComma && !isNumbers(first, 2) && !strings.Contains(cells[0], " {") && !strings.Contains(cells[0], " # ")
}

// isPairAndValue knows "(1,2) 0.9".
func isPairAndValue(line string) bool {
	_, rest, _ := strings.Cut(line, ") ")
	return isNumbers(strings.Fields(rest), 1)
}

// isNumbers reports whether all cells are numbers, and there are at least so many.
func isNumbers(cells []string, least int) bool {
	return len(cells) >= least && !slices.ContainsFunc(cells, func(cell string) bool { return !number.Valid(cell) })
}
