package table

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// takeUnits moves a row of units beside the header into the header's names,
// where they are read like the unit of "MTBF (h)".
func takeUnits(d *draft.Draft, t *table) {
	for i := range t.rows[:min(len(t.rows)-1, headerRows)] {
		heading := &t.rows[i]
		if slices.ContainsFunc(heading.Cells, number.Valid) || isMatrixHeading(t.rows[i:]) {
			continue
		}
		names := heading.Cells
		if t.separator == spaces {
			names = joinWords(names, commonWidth(t.rows[i+1:]))
		}
		h, found := nameEnds(names), true
		if h.certainty == mapping.NotEnds {
			h, found = guessEnds(names)
		}
		if !found || len(names) < 3 || h.certainty == mapping.NotEnds && !slices.ContainsFunc(names, draft.HasMeaning) {
			continue
		}
		heading.Cells, heading.width = names, heading.width+len(names)-len(heading.Cells)
		takeCommentedUnits(d, h, *t, heading.Line, t.rows[i+1].Line)
		for _, k := range [2]int{i + 1, i - 1} {
			// Words above the header are a title unless a unit is among them.
			isBeside := k > i || k >= 0 && slices.ContainsFunc(t.rows[k].Cells, isUnit)
			if isBeside && h.isUnits(t.rows[k].Cells, t.rows[len(t.rows)-1].Cells) && !recurs(t.rows, k, h.ends) {
				addUnits(d, h, t.rows[k])
				t.rows = slices.Delete(t.rows, k, k+1)
				return
			}
		}
		if h.certainty == mapping.SurelyEnds {
			return
		}
	}
}

// takeCommentedUnits looks for units in the comments between two lines. A row
// whose first unit is "%" is among them.
func takeCommentedUnits(d *draft.Draft, h header, t table, after, before int) {
	for _, c := range t.comments {
		if c.Line <= after || c.Line >= before || c.Value == "%" && !draft.HasMeaning(h.names[0]) {
			continue
		}
		for _, text := range [2]string{strings.TrimLeft(c.Value, "#%/ "), c.Value} {
			cells := strings.Fields(text)
			if t.separator != spaces {
				cells = splitLine(text, t.separator)
			}
			if slices.ContainsFunc(cells, isUnit) && h.isUnits(cells, nil) {
				addUnits(d, h, Row{Line: c.Line, Cells: cells})
				return
			}
		}
	}
}

// isUnits reports whether cells hold no number and, going by the cells of a
// link, could not be a link themselves.
func (h header) isUnits(cells, link []string) bool {
	if slices.ContainsFunc(cells, number.Valid) {
		return false
	}
	for i, cell := range cells {
		if draft.IsShare(cell) && len(cells) == 1 || isUnit(cell) && number.Valid(scan.CellAt(link, i)) && !slices.Contains(h.ends[:], i) {
			return true
		}
	}
	// A lone bracket is a name.
	isBlank := func(cell string) bool {
		return isNoUnit(cell) && (bareUnit(cell) != "" || cell == "" || cell == "[]" || cell == "()")
	}
	return isBlank(scan.CellAt(cells, h.ends[0])) && isBlank(scan.CellAt(cells, h.ends[1]))
}

func addUnits(d *draft.Draft, h header, units Row) {
	if d.Format == edgeList && len(units.Cells) != len(h.names) {
		d.Fail(scan.ErrorAt(units.Line, "these units cannot be matched with the columns; write each after its name, as in q (%%), or put - where there is none"))
	}
	for i, name := range h.names {
		if unit := scan.CellAt(units.Cells, i); !isNoUnit(unit) && !slices.Contains(h.ends[:], i) {
			h.names[i] = name + " (" + bareUnit(unit) + ")"
		}
	}
	d.Noticef("units", "Line %d was read as the units of the columns.", units.Line)
}

func bareUnit(cell string) string { return strings.Trim(cell, "()[]: ") }

func isUnit(cell string) bool {
	cell = strings.TrimPrefix(strings.ToLower(bareUnit(cell)), "in ")
	return draft.IsShare(cell) || scan.IsOneOf(cell, "percent pct") || number.Hours(cell) > 0
}

// isNoUnit knows what a row of units holds under names and plain numbers.
func isNoUnit(cell string) bool {
	cell = strings.ToLower(bareUnit(cell))
	return scan.IsMissing(cell) || scan.IsOneOf(cell, "unit units id name node text string float double number fraction pu p.u. 0-1 0..1")
}

// joinWords mends a header that spaces cut into more names than there are
// columns, as they do "q (%)" and "failure probability".
func joinWords(cells []string, width int) []string {
	if len(cells) <= width || width < 3 {
		return cells
	}
	var names []string
	for i, cell := range cells {
		if i > 2 && (isBracketed(cell) || draft.IsShare(cell)) {
			names[len(names)-1] += " " + cell
		} else {
			names = append(names, cell)
		}
	}
	if last := strings.Join(names[min(width-1, len(names)):], " "); draft.HasMeaning(last) {
		return append(names[:width-1], last)
	}
	return names
}

func isBracketed(cell string) bool {
	return strings.HasPrefix(cell, "(") || strings.HasPrefix(cell, "[")
}

// notePercent remembers a remark such as "values in %". Which columns it means
// is beyond telling, so it can only be pointed out.
func notePercent(d *draft.Draft, text string, line int) {
	for _, sign := range [...]string{"in %", "(%)", "[%]", "percent"} {
		if d.PercentLine == 0 && strings.Contains(strings.ToLower(text), sign) {
			d.PercentLine = line
		}
	}
}
