package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// Matrix is an adjacency matrix, with names above it, left of it, both or neither.
type Matrix struct {
	// rows hold the entries from the cell at margin on.
	rows   []Row
	margin int
	// above are the names of the columns, if any.
	above []string
}

func (m Matrix) entry(i, j int) string { return scan.CellAt(m.rows[i].Cells, m.margin+j) }

// IsNoLink knows what matrices hold where there is no link.
func IsNoLink(cell string) bool {
	if len(cell) == 1 && cell[0] >= '0' && cell[0] <= '9' {
		return cell == "0"
	}
	if x, err := number.Parse(cell); err == nil {
		return x == 0 || x == -1
	}
	return scan.IsMissing(cell) || scan.IsOneOf(strings.ToLower(cell), "inf infinity ∞ false no .")
}

// isMark knows what they hold for a link, when it has no number of its own.
func isMark(cell string) bool {
	if number.Valid(cell) {
		x, _ := number.Parse(cell)
		return x == 1
	}
	return scan.IsOneOf(strings.ToLower(cell), "x true yes")
}

func isBinary(cell string) bool { return IsNoLink(cell) || isMark(cell) }

// FindMatrix reports whether rows, all of them, are a matrix.
func FindMatrix(rows []Row) (Matrix, bool) {
	if len(rows) < 2 || len(rows) > scan.ColumnLimit {
		return Matrix{}, false
	}
	top := rows[0].Cells
	if isMatrixHeading(rows) {
		return Matrix{rows[1:], 1, top[len(top)-len(rows)+1:]}, true
	}
	candidates := []Matrix{{rows: rows}}
	if len(top) == len(rows)-1 && (!slices.ContainsFunc(top, number.Valid) || isSequence(top)) {
		candidates = append(candidates, Matrix{rows: rows[1:], above: top})
	}
	if !slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) == 0 || r.Cells[0] == "" || number.Valid(r.Cells[0]) }) {
		candidates = append(candidates, Matrix{rows: rows, margin: 1})
	}
	if len(top) == len(rows) && top[0] == "" && isSerial(rows[1:]) {
		// R numbers the rows of a matrix that has names for its columns only.
		m := Matrix{above: top[1:]}
		for _, r := range rows[1:] {
			m.rows = append(m.rows, Row{Line: r.Line, Cells: r.Cells[1:], width: r.width - 1})
		}
		candidates = append(candidates, m)
	}
	for _, m := range candidates {
		if m.isSquare() && m.isPlausible() {
			return m, true
		}
	}
	return Matrix{}, false
}

// isMatrixHeading reports whether the first row names the same nodes as the
// first column, after a corner that may be absent.
func isMatrixHeading(rows []Row) bool {
	top, n := rows[0].Cells, len(rows)-1
	if n < 2 || len(top) != n && len(top) != n+1 || !slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) > 2 }) {
		return false
	}
	names := map[string]bool{}
	for _, name := range top[len(top)-n:] {
		names[scan.Tidy(name)] = true
	}
	found, heads := 0, map[string]bool{}
	for _, r := range rows[1:] {
		if name := scan.Tidy(scan.CellAt(r.Cells, 0)); names[name] {
			found, heads[name] = found+1, true
		}
		if len(r.Cells) > n+1 {
			return false
		}
	}
	if isNumbers(top, 1) {
		// Numbered rows under numbered columns, rather than links or entries.
		return found == n && len(names) == n && n > 2 && isSequence(top[len(top)-n:]) && Matrix{rows: rows[1:], margin: 1}.isPlausible()
	}
	m := Matrix{rows: rows[1:], margin: 1}
	return (found == n && len(heads) > n/2 || top[0] == "" && len(top) > n && 2*found > n) && (n > 3 || m.holdsEntries())
}

func isSequence(cells []string) bool {
	first, _ := strconv.Atoi(cells[0])
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 2
}

// isSquare also takes a lower triangle whose rows end at the diagonal.
func (m Matrix) isSquare() bool {
	square, lower := true, true
	for i, r := range m.rows {
		size := m.margin + len(m.rows)
		square = square && len(r.Cells) <= size && max(r.width, len(r.Cells)) >= size
		lower = lower && len(r.Cells) == m.margin+i+1 && IsNoLink(m.entry(i, i))
	}
	return (square || lower) && m.holdsEntries()
}

func (m Matrix) holdsEntries() bool {
	for _, r := range m.rows {
		if slices.ContainsFunc(r.Cells[min(m.margin, len(r.Cells)):], func(cell string) bool { return !isEntry(cell) }) {
			return false
		}
	}
	return true
}

func isEntry(cell string) bool { return isBinary(cell) || number.Valid(cell) }

// isPlausible tells a small matrix from a list of links that happens to be
// square, such as three links with a number each.
func (m Matrix) isPlausible() bool {
	const surely = 8
	n := len(m.rows)
	if n >= surely {
		return true
	}
	binary, symmetric, triangular, hollow, evenDiagonal := true, true, true, true, true
	for i := range n {
		hollow = hollow && IsNoLink(m.entry(i, i))
		evenDiagonal = evenDiagonal && m.entry(i, i) == m.entry(0, 0)
		for j := range n {
			cell := m.entry(i, j)
			binary = binary && isBinary(cell)
			symmetric = symmetric && cell == m.entry(j, i)
			triangular = triangular && (j > i || IsNoLink(cell))
		}
	}
	if n <= 2 {
		return n == 2 && hollow && symmetric
	}
	return binary || symmetric && (evenDiagonal || n > 4) || hollow && (triangular || n > 3)
}

func (m Matrix) Read(d *draft.Draft) error {
	d.Format = "adjacency matrix"
	if n := len(m.above) - 1; n > 0 && mapping.IsTotal(m.above[n]) && mapping.IsTotal(scan.CellAt(m.rows[n].Cells, 0)) {
		d.Noticef("skipped", "The totals on line %d and in the last column were skipped.", m.rows[n].Line)
		m.rows, m.above = m.rows[:n], m.above[:n]
	}
	left := make([]int32, len(m.rows))
	for i, r := range m.rows {
		name := strconv.Itoa(i + 1)
		if m.margin > 0 {
			name = scan.CellAt(r.Cells, 0)
		} else if m.above != nil {
			name = m.above[i]
		}
		if name == "" {
			name = "row " + strconv.Itoa(i+1)
		}
		d.Declare(name, draft.Item{Line: r.Line})
		left[i] = d.Node(name, r.Line)
	}
	above := slices.Clone(left)
	for j, name := range m.above {
		if v, known := d.Index[scan.Tidy(name)]; known {
			above[j] = v
		} else if name != "" || m.margin > 0 && scan.CellAt(m.rows[j].Cells, 0) != "" {
			return scan.ErrorAt(m.rows[j].Line, "the matrix has a column %.40q but no such row", name)
		}
	}
	if m.margin == 0 && m.above == nil {
		d.Noticef("matrix", "The table was read as an adjacency matrix, with nodes numbered from 1.")
	}
	for i, r := range m.rows {
		for j := range min(len(m.rows), len(r.Cells)-m.margin) {
			cell := m.entry(i, j)
			if left[i] == above[j] || IsNoLink(cell) {
				continue
			}
			if !isEntry(cell) {
				return scan.ErrorAt(r.Line, "the matrix holds %.40q, which is not a number", cell)
			}
			d.Join(left[i], above[j], true, draft.Item{Line: r.Line, Own: []draft.Attribute{{Name: "entry", Value: cell, Line: r.Line}}})
		}
	}
	// A symmetric or triangular matrix has no directions to speak of, and one
	// of ones no numbers.
	_, pairs := draft.PairUp(d.Links, func(draft.Link) bool { return true })
	marksOnly := !slices.ContainsFunc(d.Links, func(l draft.Link) bool { return !isMark(l.Own[0].Value) })
	for i := range d.Links {
		if d.Links[i].Directed = pairs > 0 && 2*pairs < len(d.Links); marksOnly {
			d.Links[i].Own = nil
		}
	}
	return nil
}

// checkNotMatrix refuses rows that are mostly zeros and ones: a matrix that lost
// its shape would otherwise pass for links between nodes 0 and 1.
func checkNotMatrix(rows []Row) error {
	const narrowest = 4
	width := commonWidth(rows)
	if width < narrowest || len(rows) < narrowest-1 {
		return nil
	}
	zeros := 0
	for _, r := range rows {
		if isBinary(scan.CellAt(r.Cells, 1)) && isBinary(scan.CellAt(r.Cells, 2)) && isBinary(scan.CellAt(r.Cells, 3)) {
			zeros++
		}
	}
	if 2*zeros <= len(rows) {
		return nil
	}
	for _, r := range rows[1:] {
		if len(r.Cells) != width {
			return scan.ErrorAt(r.Line, "this looks like an adjacency matrix, but the row has %d cells and most have %d", len(r.Cells), width)
		}
	}
	return scan.ErrorAt(rows[0].Line, "this looks like an adjacency matrix, but its %d rows do not match its %d columns in number or in name", len(rows), width)
}
