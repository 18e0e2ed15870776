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

// checkNames refuses ends that are pieces of some other notation.
func checkNames(nodes []draft.Node) error {
	for _, v := range nodes {
		opened := strings.Count(v.ID, "(") + strings.Count(v.ID, "[")
		if strings.HasPrefix(v.ID, "{") || strings.Contains(v.ID, ": ") || opened != strings.Count(v.ID, ")")+strings.Count(v.ID, "]") {
			return scan.ErrorAt(v.Line, "%.40q is not the name of a node; write one link a row, or if it is a name, add a header with from and to", v.ID)
		}
	}
	return nil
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
	endsInValue := slices.ContainsFunc(rows, func(r Row) bool { return mapping.IsFraction(scan.CellAt(r.Cells, 2)) })
	// A separator at the end of each row adds a cell too, an empty one.
	if !slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) > heading.width }) {
		return false
	}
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
