package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// findEnds checks a guess at the columns of the ends. In most networks some
// nodes stand in both, so if the guessed columns share no name and another pair
// does, one of them holds something else: the links' names, a port, or "to".
func findEnds(guess [2]int, rows []Row) ([2]int, error) {
	const tried = 4
	var names [tried]map[string]bool
	if guess[1] >= tried || len(rows) < 2 {
		return guess, nil
	}
	for k := range names {
		names[k] = map[string]bool{}
	}
	for _, r := range rows {
		for k, cell := range r.Cells[:min(tried, len(r.Cells))] {
			if !scan.IsMissing(cell) {
				names[k][cell] = true
			}
		}
		if names[guess[0]][scan.CellAt(r.Cells, guess[1])] || names[guess[1]][scan.CellAt(r.Cells, guess[0])] {
			return guess, nil
		}
	}
	isNumeric := func(k int) bool { return number.Valid(scan.CellAt(rows[0].Cells, k)) }
	areWords := func(pair [2]int) bool { return !isNumeric(pair[0]) && !isNumeric(pair[1]) }
	for _, pair := range [...][2]int{{1, 2}, {0, 2}, {2, 3}, {1, 3}} {
		a, b := names[pair[0]], names[pair[1]]
		shared := 0
		for name := range a {
			if b[name] && !isFraction(name) {
				shared++
			}
		}
		switch {
		case shared == 0 || 2*shared < min(len(a), len(b)) || min(len(a), len(b)) < 2:
		case areWords(pair) && pair[1] == 2:
			return pair, nil
		case areWords(pair) || pair[1] == 2 && (!isNumeric(guess[0]) || !isNumeric(guess[1])):
			// They could as well be a node and a length, or the countries of the ends.
			return guess, scan.ErrorAt(rows[0].Line, "it is not clear which columns hold the ends; name them from and to in a header")
		}
	}
	switch {
	case !isNumeric(guess[0]) && isFraction(scan.CellAt(rows[0].Cells, guess[1])):
		return guess, scan.ErrorAt(rows[0].Line, "%.40q looks like a link's value, not a node; name the columns of the two ends from and to in a header", rows[0].Cells[guess[1]])
	case len(rows) > 2 && len(names[guess[0]]) == len(rows) && len(names[guess[1]]) == len(rows):
		return guess, scan.ErrorAt(rows[0].Line, "no two rows share a node, so this looks like a table of nodes; if it lists links, name the columns from and to in a header")
	}
	return guess, nil
}

// isFraction reports whether cell is a number that is not whole, or is a percentage.
func isFraction(cell string) bool {
	if !number.Valid(cell) {
		return false
	}
	x, _ := number.Parse(cell)
	return x != math.Trunc(x) || draft.HasShare(cell)
}

// checkNames refuses ends that are pieces of some other notation.
func checkNames(ends [2]int, rows []Row) error {
	for _, r := range rows {
		for _, end := range ends {
			name := scan.CellAt(r.Cells, end)
			opened := strings.Count(name, "(") + strings.Count(name, "[")
			if strings.HasPrefix(name, "{") || strings.Contains(name, ": ") || opened != strings.Count(name, ")")+strings.Count(name, "]") {
				return scan.ErrorAt(r.Line, "%.40q is not the name of a node; write one link a row, or if it is a name, add a header with from and to", name)
			}
		}
	}
	return nil
}

// wholeEnds rewrites 2.0 and 2.0e+00, as pandas and NumPy save node 2, provided
// that all ends are whole numbers.
func wholeEnds(ends [2]int, rows []Row) {
	for _, rewrite := range [2]bool{false, true} {
		for _, r := range rows {
			for _, end := range ends {
				name := scan.CellAt(r.Cells, end)
				x, err := strconv.ParseFloat(name, 64)
				_, decimals, hasPoint := strings.Cut(name, ".")
				// Three decimals could be thousands.
				if err != nil || x != math.Trunc(x) || math.Abs(x) > 1e15 || len(decimals) == 3 {
					return
				}
				if rewrite && hasPoint {
					r.Cells[end] = strconv.FormatInt(int64(x), 10)
				}
			}
		}
	}
}

// checkOneTable refuses a note or a second table that would pass for links: it
// starts after a gap, is narrower, and names nodes that no other row has.
func checkOneTable(ends [2]int, rows []Row) error {
	for i := len(rows) - 1; i > 0; i-- {
		if rows[i].Line > rows[i-1].Line+1 && len(rows[i].Cells) < len(rows[i-1].Cells) {
			if recurs(rows, i, ends) {
				break
			}
			return scan.ErrorAt(rows[i].Line, "a note or a second table seems to start at %.40q; remove it, or start its lines with #", strings.Join(rows[i].Cells, " "))
		}
	}
	return nil
}

// hasRowNumbers spots the tables of R and pandas, whose rows start with a number
// that has no heading.
func hasRowNumbers(heading Row, rows []Row) bool {
	previous := -1
	for _, r := range rows {
		n, err := strconv.Atoi(r.Cells[0])
		if err != nil || n <= previous || len(r.Cells) < 3 || r.width != heading.width+1 {
			return false
		}
		previous = n
	}
	isMarked := heading.opening == ' ' && !number.Valid(scan.CellAt(rows[0].Cells, 1)) || rows[0].opening == '"'
	endsInValue := slices.ContainsFunc(rows, func(r Row) bool { return isFraction(scan.CellAt(r.Cells, 2)) })
	return isMarked || len(rows) > 2 && isSerial(rows) && !endsInValue
}

// isSerial reports whether the first column counts the rows, from 0 or 1.
func isSerial(rows []Row) bool {
	first := 1
	if scan.CellAt(rows[0].Cells, 0) == "0" {
		first = 0
	}
	for i, r := range rows {
		if scan.CellAt(r.Cells, 0) != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}
