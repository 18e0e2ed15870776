package mapping

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// proposeLevels finds the probabilities of a table that gives each level of a capacity a row.
func (m *mapper) proposeLevels() {
	for i, c := range m.columns {
		isNamed := scan.IsOneOf(strings.Join(c.words, ""), "probability prob p stateprobability levelprobability")
		if isNamed && !c.given && m.find(capacity) >= 0 && m.find(level) < 0 && m.hasLevels(i) {
			c.Role, m.columns[i].heading = level, draft.Heading{}
		}
	}
}

// firstRows returns, for each row, the first that lists the same link. Rows with
// one id and the same ends are one link if they differ only in their levels or
// groups. If nothing but a date tells them apart, they are not taken for parallel links.
func (m *mapper) firstRows() ([]int, error) {
	firsts := make([]int, len(m.rows))
	for k := range firsts {
		firsts[k] = k
	}
	date := slices.IndexFunc(m.columns, func(c column) bool {
		return c.Role == "" && scan.IsOneOf(strings.Join(c.words, ""), "date timestamp datetime hour month year period scenario snapshot outagedate outagestart")
	})
	ids, hasLevels := m.find(id), m.find(level) >= 0
	if ids < 0 && !hasLevels && date < 0 || m.find(from) < 0 && m.find(bothEnds) < 0 {
		return firsts, nil
	}
	seen, dated := map[string]int{}, 0
	for k, key := range m.rowKeys() {
		first, repeats := seen[key]
		if !repeats {
			seen[key] = k
			continue
		}
		a, b, hasID := m.rows[first], m.rows[k], scan.CellAt(m.rows[k].Cells, ids) != ""
		inGroups, inOthers := false, false
		for i, c := range m.columns {
			if surely, _ := isGroupName(c.words); scan.CellAt(a.Cells, i) != scan.CellAt(b.Cells, i) {
				isOfGroup := strings.HasPrefix(c.Role, group) || surely
				inGroups, inOthers = inGroups || isOfGroup, inOthers || !isOfGroup
			}
		}
		switch {
		case hasLevels || hasID && inGroups && !inOthers:
			firsts[k] = first
		case hasID && !inOthers:
			return nil, draft.Doubtf([]draft.Assignment{m.answer(ignore, ids)}, "lines %d and %d list the same link under the same id; remove one, or ignore the ids to count both", a.Line, b.Line)
		case scan.CellAt(a.Cells, date) != scan.CellAt(b.Cells, date):
			if dated++; hasID || 2*dated >= len(m.rows) {
				return nil, draft.Doubtf([]draft.Assignment{m.answer(ignore, date)},
					"links are listed again for each %.40q, as on lines %d and %d; keep one row a link, or ignore that column to count every row", m.columns[date].Column, a.Line, b.Line)
			}
		}
	}
	return firsts, nil
}

// addLevels gives each link the capacity that its rows list. position is that of each row's link, or -1.
func (m *mapper) addLevels(firsts, position []int) {
	values, probabilities := m.find(capacity), m.find(level)
	if values < 0 || probabilities < 0 {
		return
	}
	levels := make([][]string, len(m.rows))
	for k, r := range m.rows {
		value, errValue := number.Parse(scan.CellAt(r.Cells, values))
		p, errP := number.Probability(scan.CellAt(r.Cells, probabilities), "")
		if errValue != nil || errP != nil {
			m.d.Fail(scan.ErrorAt(r.Line, "a level needs a capacity under %.40q and a probability under %.40q", m.columns[values].Column, m.columns[probabilities].Column))
			return
		}
		levels[firsts[k]] = append(levels[firsts[k]], `{"value":`+draft.FormatReal(value)+`,"probability":`+draft.FormatReal(p)+"}")
	}
	for k, list := range levels {
		if list != nil && position[k] >= 0 {
			m.d.Links[position[k]].Set(capacity, "["+strings.Join(list, ",")+"]", m.rows[k].Line)
		}
	}
}
