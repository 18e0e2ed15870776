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
	named := func(names string) int {
		return slices.IndexFunc(m.columns, func(c column) bool { return !c.given && scan.IsOneOf(strings.Join(c.words, ""), names) })
	}
	i, values := named("probability prob p stateprobability levelprobability"), m.find(capacity)
	if values < 0 {
		values = named("state level capacitylevel capacitystate")
	}
	if i >= 0 && values >= 0 && m.find(level) < 0 && m.every(values, number.Valid) && m.hasLevels(i) {
		m.columns[i].Role, m.columns[i].heading, m.columns[values].Role = level, draft.Heading{}, capacity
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

// pairPorts makes one link of two rows that join the same ports from either end, as neighbour tables list them.
func (m *mapper) pairPorts(firsts []int) {
	var ports []int
	for i, c := range m.columns {
		if c.Role == "" && hasWord(c.words, "port interface intf intrfce termination") && !hasWord(c.words, "type speed description") {
			ports = append(ports, i)
		}
	}
	a, b := m.find(from), m.find(to)
	if len(ports) != 2 || a < 0 {
		return
	}
	if a > b {
		a, b = b, a
	}
	seen, paired := map[[4]string]int{}, false
	for k, r := range m.rows {
		key := [4]string{scan.CellAt(r.Cells, a), scan.CellAt(r.Cells, ports[0]), scan.CellAt(r.Cells, b), scan.CellAt(r.Cells, ports[1])}
		first, isMirror := seen[[4]string{key[2], key[3], key[0], key[1]}]
		for i, c := range m.columns {
			// Where the two rows disagree, the rule for any link listed from both ends tells of it.
			isMirror = isMirror && (!c.heading.OfFailure() && c.Role != capacity || scan.CellAt(r.Cells, i) == scan.CellAt(m.rows[first].Cells, i))
		}
		if isMirror && key[1] != "" && key[3] != "" && m.find(directed) < 0 {
			firsts[k] = firsts[first]
			paired = true
		} else {
			seen[key] = k
		}
	}
	if paired {
		m.d.Noticef("both-ends", "Rows that join the same two ports from either end were counted once.")
	}
}

// spreadNeighbours gives a row to each name of a cell such as "b; c" under "Neighbours".
func (m *mapper) spreadNeighbours() error {
	a, b := m.find(from), m.find(to)
	split := func(cell string) []string {
		return strings.FieldsFunc(cell, func(r rune) bool { return r == ';' || r == ',' || r == '|' })
	}
	if b < 0 || m.columns[b].Column == to && m.columns[b].given || !m.any(b, func(cell string) bool { return strings.ContainsAny(cell, ";,|") }) {
		return nil
	}
	nodes := map[string]bool{}
	for _, r := range m.rows {
		nodes[scan.CellAt(r.Cells, a)], nodes[scan.CellAt(r.Cells, b)] = true, true
	}
	isList := func(cell string) bool {
		return len(split(cell)) > 1 && !slices.ContainsFunc(split(cell), func(name string) bool { return !nodes[strings.TrimSpace(name)] })
	}
	if !hasWord(m.columns[b].words, neighbourWords) || m.any(a, func(cell string) bool { return len(split(cell)) > 1 }) {
		if !m.columns[b].given && m.any(b, isList) {
			return m.doubt([2]int{a, b}, "cells under %.40q seem to list several nodes; write one link a row, or name that column neighbours", m.columns[b].Column)
		}
		return nil
	}
	var rows []Row
	for _, r := range m.rows {
		m.d.Node(scan.CellAt(r.Cells, a), r.Line)
		for _, name := range split(scan.CellAt(r.Cells, b)) {
			if len(rows) == scan.ListedLinkLimit || len(rows)*len(r.Cells) > 5_000_000 {
				return scan.TooManyLinks(r.Line)
			}
			rows = append(rows, Row{r.Line, slices.Clone(r.Cells)})
			rows[len(rows)-1].Cells[b] = strings.TrimSpace(name)
		}
	}
	m.rows = rows
	m.d.Noticef("adjacency-list", "Each name in a cell under %.40q was read as a neighbour.", m.columns[b].Column)
	return nil
}
