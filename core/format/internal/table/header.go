package table

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// header is a row that names the columns. Its ends serve to tell it from the rows
// around it; package mapping has the last word on them.
type header struct {
	names     []string
	ends      [2]int
	certainty mapping.Certainty
}

func nameEnds(names []string) header {
	ends, certainty := mapping.NamedEnds(names)
	return header{names, ends, certainty}
}

// findMappedHeader returns the first row that holds a name that the user gave a role, or -1.
func findMappedHeader(d *draft.Draft, rows []Row) (h header, at int) {
	for at, r := range rows[:min(len(rows), headerRows)] {
		h, _ = guessEnds(r.Cells)
		if named := nameEnds(r.Cells); named.certainty > mapping.NotEnds {
			h = named
		}
		found := false
		for _, a := range d.Options.Map {
			if i := mapping.FindNamed(r.Cells, a.Column); i >= 0 && a.Part == draft.OfLinks && !number.Valid(a.Column) && len(r.Cells) > 1 {
				if end := slices.Index([]string{"from", "to"}, a.Role); end >= 0 {
					h.ends[end] = i
				}
				found, h.certainty = true, mapping.SurelyEnds
			}
		}
		if found {
			return h, at
		}
	}
	return header{}, -1
}

// headerRows is how far down a header is looked for.
const headerRows = 30

// findNamedHeader returns the first row that names the columns of the ends, or -1.
func findNamedHeader(rows []Row) (h header, at int) {
	for i, r := range rows[:min(len(rows), headerRows)] {
		if slices.ContainsFunc(r.Cells, number.Valid) {
			continue
		}
		h := nameEnds(r.Cells)
		if h.certainty == mapping.NotEnds {
			continue
		}
		if i == 0 && h.certainty == mapping.SurelyEnds && strings.EqualFold(r.Cells[h.ends[0]], "from") {
			return h, i
		}
		if _, isMatrix := FindMatrix(rows[i:]); isMatrix && (h.certainty < mapping.SurelyEnds && !h.namesKinds() || isMatrixHeading(rows[i:])) {
			break
		}
		if recurs(rows, i, h.ends) {
			continue
		}
		if h.certainty == mapping.SurelyEnds || isAboveNumbers(rows, i) || h.certainty == mapping.LikelyEnds && i == 0 && !isSeries(rows, h.ends[0]) {
			return h, i
		}
	}
	return header{}, -1
}

// namesKinds tells a wide header such as "I, J, CKT, R, X" from a matrix's "node1, node2, node3" or "u, v, w".
func (h header) namesKinds() bool {
	stems := map[string]bool{}
	for _, name := range h.names {
		if stem := strings.TrimRight(name, "0123456789"); len(stem) > 1 {
			stems[stem] = true
		}
	}
	return h.certainty == mapping.LikelyEnds && len(stems) > 1
}

// recurs reports whether a node that row i would name is named by another row,
// which makes it a link rather than a header. A repeated header does not count.
func recurs(rows []Row, i int, ends [2]int) bool {
	a, b := scan.CellAt(rows[i].Cells, ends[0]), scan.CellAt(rows[i].Cells, ends[1])
	for _, r := range rows {
		for _, end := range ends {
			if cell := scan.CellAt(r.Cells, end); cell != "" && (cell == a || cell == b) && !slices.Equal(r.Cells, rows[i].Cells) {
				return true
			}
		}
	}
	return false
}

// isAboveNumbers reports whether row i has a word where the next has a number.
func isAboveNumbers(rows []Row, i int) bool {
	if i+1 == len(rows) {
		return false
	}
	for k, cell := range rows[i].Cells {
		if !scan.IsMissing(cell) && !number.Valid(cell) && !strings.HasPrefix(cell, "{") && number.Valid(scan.CellAt(rows[i+1].Cells, k)) {
			return true
		}
	}
	return false
}

// isSeries reports whether a column starts like "node1", "node3".
func isSeries(rows []Row, column int) bool {
	if len(rows) < 2 {
		return true
	}
	first, second := scan.Words(scan.CellAt(rows[0].Cells, column)), scan.Words(scan.CellAt(rows[1].Cells, column))
	return len(first) > 1 && scan.CellAt(first, 0) == scan.CellAt(second, 0)
}

// guessEnds takes the first two columns that are not named as something else.
func guessEnds(names []string) (h header, found bool) {
	h.names, h.ends = names, [2]int{0, 1}
	var candidates []int
	for i, name := range names {
		isOther := mapping.IsLinkID(name) || name == "" || draft.HasMeaning(name) || scan.IsOneOf(strings.ToLower(name), "weight probability no nr index") || strings.HasPrefix(name, "Unnamed: ")
		if !isOther || len(names) == 2 && !draft.HasMeaning(name) {
			candidates = append(candidates, i)
		}
	}
	if len(candidates) < 2 {
		return h, false
	}
	h.ends = [2]int(candidates)
	return h, true
}

// joinHeaderRows makes one row of a header in two: "From" above "Bus" and "Name", or
// "From" and "To" below "Bus" with units below the other names.
func joinHeaderRows(t *table) {
	for i := 0; i+2 < len(t.rows) && i < headerRows && t.separator != spaces; i++ {
		upper, lower := t.rows[i].Cells, t.rows[i+1].Cells
		if len(upper) < 2 || slices.ContainsFunc(upper, number.Valid) || slices.ContainsFunc(lower, number.Valid) {
			continue
		}
		below := nameEnds(lower).certainty == mapping.SurelyEnds
		names, above := make([]string, max(len(upper), len(lower))), ""
		for k := range names {
			top, bottom := scan.CellAt(upper, k), scan.CellAt(lower, k)
			if top != "" || bottom == "" {
				above = top // a merged cell has its text on the left
			}
			if isUnit(bottom) || isBracketed(bottom) || strings.Contains(bottom, "/") {
				names[k] = strings.TrimSpace(top + " (" + bareUnit(bottom) + ")")
			} else if names[k] = strings.TrimSpace(above + " " + bottom); below && bottom != "" {
				names[k] = bottom
			}
		}
		h := nameEnds(names)
		isAbove := nameEnds(upper).certainty > mapping.NotEnds
		// Above a header that names everything itself, a row is a title.
		isPartial := len(upper) > len(lower) || slices.ContainsFunc(lower, func(cell string) bool { return isUnit(cell) || isBracketed(cell) })
		isSplit := below && !isAbove && isPartial || !below && isAbove && len(scan.Words(scan.CellAt(lower, h.ends[0]))) > 0 && !isNoUnit(scan.CellAt(lower, h.ends[0]))
		if h.certainty == mapping.SurelyEnds && isSplit && !recurs(t.rows, i+1, h.ends) {
			t.rows[i+1].Cells, t.rows[i+1].width = names, max(len(names), t.rows[i+1].width)
			t.rows = slices.Delete(t.rows, i, i+1)
			return
		}
	}
}
