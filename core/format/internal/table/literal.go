package table

import (
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// openLiteral passes what stands before an array of MATLAB, NumPy or Python,
// such as "A = np.array(", and reports whether one follows.
func openLiteral(c *scan.Cursor) bool {
	for c.SkipFiller(); c.Peek() == '%'; c.SkipFiller() {
		c.Until("\n")
	}
	start := c.At
	before := strings.TrimSpace(c.Until("[\n"))
	if c.Peek() == '[' {
		name, call, _ := strings.Cut(before, "=")
		return before == "" || strings.HasSuffix(before, "array(") || name != before && call == "" && len(strings.Fields(name)) == 1
	}
	// "(1, 2), (2, 3), (1, 3)", which lacks the outer brackets.
	c.At = start
	return c.Peek() == '(' && strings.Count(strings.ReplaceAll(before, " ", ""), "),(") > 1
}

// IsLiteral tells an array from a list of JSON objects, or one nested deeper than a table.
func IsLiteral(text string) bool {
	c := scan.Cursor{Text: text}
	if !openLiteral(&c) {
		return false
	}
	for range 2 {
		c.Take('[')
		c.SkipSpace()
	}
	return c.Peek() != '{' && c.Peek() != '['
}

// ReadLiteral reads such an array as a table. A row is an inner list or tuple,
// or else ends at a semicolon or with its line.
func ReadLiteral(d *draft.Draft, text string) error {
	c := scan.Cursor{Text: text, Line: 1}
	openLiteral(&c)
	d.Format = edgeList
	bracketed, inRow := c.Take('['), false
	var rows []Row
	var r Row
	for closed := false; !closed; {
		endsRow, cell := false, ""
		switch b := c.Peek(); {
		case c.Done() && (bracketed || inRow):
			return c.Unexpected("a closing bracket")
		case c.Done():
			closed = true
		case b == '%' || b == '#':
			c.Until("\n")
		case strings.HasPrefix(text[c.At:], "...\n"):
			c.Advance(4)
		case b == '\'' || b == '"' || b == '{' || b == '(' && inRow:
			if cell = enclosed(&c); cell == "" {
				return scan.ErrorAt(c.Line, "a name is empty, or its quote or bracket is never closed")
			}
		case strings.IndexByte("[(]); \t,\n", b) >= 0:
			c.Advance(1)
			closed = b == ']' && !inRow
			inRow = b == '[' || b == '(' || inRow && b != ']' && b != ')'
			endsRow = !inRow && b != ' ' && b != '\t' && b != ','
		default:
			cell = c.Until("[(]); \t,\n")
		}
		if cell == "..." {
			return scan.ErrorAt(c.Line, "the array was shortened with ... when it was printed; save it to a file instead")
		} else if cell != "" {
			if r.Line, r.Cells = c.Line, append(r.Cells, cell); len(r.Cells) > scan.ColumnLimit {
				return scan.TooManyColumns(c.Line)
			}
		}
		if r.width = len(r.Cells); endsRow && r.width > 0 {
			if rows, r = append(rows, r), (Row{}); len(rows) > scan.RowLimit {
				return scan.TooManyLinks(c.Line)
			}
		}
	}
	if strings.HasPrefix(text[c.At:], ", dtype=") {
		c.Until(")\n")
	}
	c.Take(')')
	c.Take(';')
	if c.SkipFiller(); !c.Done() && c.Peek() != '%' {
		return c.Unexpected("the end of the file")
	}
	return readRows(d, table{separator: ',', rows: rows})
}

// enclosed reads a quoted name, or a tuple or dictionary with its brackets. It
// gives nothing if the line ends first.
func enclosed(c *scan.Cursor) string {
	start, opening := c.At, c.Peek()
	closing := `'")}`[strings.IndexByte(`'"({`, opening)]
	c.At++
	inside := c.Until(string([]byte{closing, '\n'}))
	switch {
	case !c.Take(closing):
		return ""
	case opening == closing:
		return inside
	}
	return c.Text[start:c.At]
}
