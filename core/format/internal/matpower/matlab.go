package matpower

import (
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
)

// row is a row of a matrix or of a cell array, as written.
type row struct {
	line  int
	cells []string
}

// assignment is a statement "target = value". The value is rows if it is in
// brackets or braces, and otherwise an expression.
type assignment struct {
	line               int
	target, expression string
	rows               []row
	isMatrix           bool
}

// parser reads as much of MATLAB as case files use. It runs nothing.
type parser struct {
	scan.Cursor
	err error
}

// next returns the next assignment, past any other statements.
func (p *parser) next() (a assignment, found bool) {
	for p.err == nil && !p.Done() {
		p.skipFiller(" \t\n;,")
		a = assignment{line: p.Line, target: strings.TrimSpace(p.Until("=%;\n"))}
		if !p.Take('=') {
			continue
		}
		if p.skipFiller(" \t"); p.Take('[') || p.Take('{') {
			a.isMatrix, a.rows = true, p.rows(a)
		}
		a.expression = strings.TrimSpace(p.Until("%;\n"))
		return a, p.err == nil
	}
	return a, false
}

// skipFiller passes the given signs, comments, and the dots that continue a line.
func (p *parser) skipFiller(signs string) {
	for !p.Done() {
		switch rest := p.Text[p.At:]; {
		case strings.IndexByte(signs, rest[0]) >= 0:
			p.Advance(1)
		case strings.HasPrefix(rest, "..."):
			p.Until("\n")
			p.Advance(min(1, len(p.Text)-p.At))
		case rest[0] != '%' && rest[0] != '#':
			return
		case strings.TrimSpace(p.Until("\n")) == "%{":
			_, after, _ := strings.Cut(p.Text[p.At:], "%}")
			p.Advance(len(p.Text) - p.At - len(after))
		}
	}
}

func (p *parser) rows(a assignment) (rows []row) {
	var r row
	for p.err == nil {
		p.skipFiller(" \t,")
		switch b := p.Peek(); {
		case p.Done():
			p.err = scan.ErrorAt(a.line, "the bracket of %.40s is never closed; is the file cut short?", a.target)
		case len(rows) > scan.RowLimit:
			p.err = scan.ErrorAt(p.Line, "%.40s has more rows than the limit of 200,000", a.target)
		case len(r.cells) > scan.ColumnLimit:
			p.err = scan.TooManyColumns(p.Line)
		case strings.IndexByte(";\n]}", b) >= 0:
			if p.Advance(1); len(r.cells) > 0 {
				rows, r = append(rows, r), row{}
			}
			if b == ']' || b == '}' {
				return rows
			}
		case b == '\'' || b == '"':
			r.line, r.cells = p.Line, append(r.cells, p.quoted(b))
		default:
			r.line, r.cells = p.Line, append(r.cells, p.Until(" \t,;\n]}%"))
		}
	}
	return nil
}

// quoted reads a string, in which a quote is written twice.
func (p *parser) quoted(quote byte) string {
	var pieces []string
	for p.Take(quote) {
		pieces = append(pieces, p.Until(string(quote)+"\n"))
		p.Take(quote)
	}
	return strings.Join(pieces, string(quote))
}
