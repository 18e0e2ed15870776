package mapping

import (
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// markOf returns the point or comma of a number such as 12.5, and whether it
// could also be a mark of thousands, as that of 1,200 could.
func markOf(cell string) (mark byte, isAmbiguous bool) {
	i := strings.IndexAny(cell, ".,")
	if i < 1 || i == len(cell)-1 || strings.Trim(cell[:i], "0123456789") != "" || strings.Trim(cell[i+1:], "0123456789") != "" {
		return 0, false
	}
	return cell[i], i <= 3 && cell[0] != '0' && len(cell) == i+4
}

// settleMarks rewrites numbers such as 1,200 in the columns of measures, where
// the table's other numbers show which mark is the decimal one.
func (m *mapper) settleMarks() {
	var ambiguous []*string
	decimal := map[byte]bool{}
	for i, c := range m.columns {
		_, base := splitRole(c.Role)
		if !scan.IsOneOf(base, failureRoles+" length capacity cost supply demand") && !c.heading.IsDuration() {
			continue
		}
		for _, r := range m.rows {
			if mark, isAmbiguous := markOf(scan.CellAt(r.Cells, i)); isAmbiguous && !scan.IsOneOf(base, "q availability") {
				ambiguous = append(ambiguous, &r.Cells[i])
			} else if mark != 0 {
				decimal[mark] = true
			}
		}
	}
	for _, cell := range ambiguous {
		switch mark, _ := markOf(*cell); {
		case len(decimal) != 1:
		case decimal[mark]:
			*cell = strings.Replace(*cell, ",", ".", 1) + "0"
		default:
			*cell = strings.Replace(*cell, string(mark), "", 1)
		}
	}
}

// bitRateUnit returns the Gbit/s in a unit such as Mbps, or 0.
func bitRateUnit(unit string) float64 {
	if len(unit) < 2 || !scan.IsOneOf(unit[1:], "b bps bit bits b/s bit/s be e") {
		return 0
	}
	return map[byte]float64{'k': 1e-6, 'm': 1e-3, 'g': 1, 't': 1e3}[unit[0]]
}

// inGigabits reads "100G", "2x10 GbE" or "155 Mbit/s".
func inGigabits(cell string) (float64, bool) {
	cell, count := strings.ToLower(cell), 1
	if before, after, found := strings.Cut(strings.Replace(cell, "×", "x", 1), "x"); found {
		cell = after
		count, _ = strconv.Atoi(strings.TrimSpace(before))
	}
	digits := strings.TrimRight(cell, "abcdefghijklmnopqrstuvwxyz/")
	unit := cell[len(digits):]
	if len(unit) == 1 {
		unit += "b"
	}
	if count < 1 || bitRateUnit(unit) == 0 {
		return 0, false
	}
	x, err := number.Amount(digits)
	return x * float64(count) * bitRateUnit(unit), err == nil
}

// settleCapacities brings capacities that are all bit rates to one unit.
func (m *mapper) settleCapacities() error {
	i := m.find(capacity)
	if i < 0 {
		return nil
	}
	isBitRate := m.every(i, func(cell string) bool { _, ok := inGigabits(cell); return ok })
	if isBitRate {
		m.d.Noticef("units", "The capacities under %.40q were read in Gbit/s.", m.columns[i].Column)
	}
	for _, r := range m.rows {
		cell := scan.CellAt(r.Cells, i)
		if mark, isAmbiguous := markOf(cell); isAmbiguous && mark == ',' {
			m.d.Noticef("unused-columns", "Line %d: the comma of %s could mark decimals or thousands, so %.40q was not used.", r.Line, cell, m.columns[i].Column)
			m.columns[i].Role = ignore
			return nil
		} else if x, ok := inGigabits(cell); ok && isBitRate {
			r.Cells[i] = draft.FormatReal(x)
		} else if m.columns[i].given && !scan.IsMissing(cell) && !number.Valid(cell) && !scan.IsOneOf(strings.ToLower(cell), "unlimited inf ∞") {
			return scan.ErrorAt(r.Line, "%.40q under %.40q is not a capacity", cell, m.columns[i].Column)
		}
	}
	return nil
}
