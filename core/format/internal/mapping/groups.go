package mapping

import (
	"slices"
	"strings"
	"unicode"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// groupStem is a name without the words that only number or identify a group.
func groupStem(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return number.Valid(word) || scan.IsOneOf(word, "id ids name names no list")
	})
}

// isGroupName knows the names that always mean a shared risk, and those that often do.
func isGroupName(words []string) (surely, perhaps bool) {
	name := strings.TrimSuffix(strings.Join(groupStem(words), ""), "s")
	surely = scan.IsOneOf(name, "srlg srg srng sharedrisk sharedriskgroup sharedrisklinkgroup riskgroup commonmode commoncause commoncausegroup ccf ccfgroup "+
		"failuregroup sharedduct sharedconduit sharedtower duct conduit trench")
	return surely, surely || scan.IsOneOf(name, "group corridor rightofway tower fourreau trasse")
}

// groupHeading reads a name such as "srlg_q" or "Duct repair time (h)", given the name of the groups.
func groupHeading(c column, stem []string) draft.Heading {
	name, unit := cutUnit(c.Column)
	words := nameWords(name)
	rest := slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return slices.Contains(stem, word) || scan.IsOneOf(word, "group srlg") || number.Valid(word)
	})
	if len(rest) == len(slices.DeleteFunc(words, number.Valid)) {
		return draft.Heading{}
	} else if len(rest) == 1 && scan.IsOneOf(rest[0], "probability prob") {
		rest = []string{"q"}
	}
	return draft.ParseHeading(strings.Join(rest, " ") + unit)
}

// proposeGroups finds the columns that name shared risks, and those of their
// probabilities. Groups that nothing gives a probability are only pointed out.
func (m *mapper) proposeGroups(hasGroupTable bool) {
	const widest = 200
	var unpriced []draft.Assignment
	for i, c := range m.columns[:min(len(m.columns), widest)] {
		surely, perhaps := isGroupName(c.words)
		if c.Role != group && (c.Role != "" || len(c.words) == 0 || !m.any(i, func(cell string) bool { return len(splitList(cell)) > 0 }) ||
			!perhaps && (m.any(i, IsFraction) || len(m.values(i, 1000)) == len(m.rows))) {
			continue
		}
		isPriced := slices.ContainsFunc(m.columns, func(c column) bool { return strings.HasPrefix(c.Role, "group-") }) && perhaps
		for k, other := range m.columns[:min(len(m.columns), widest)] {
			// The name of a link's own probability, such as "cable q", must stay so.
			h := groupHeading(other, groupStem(c.words))
			sharesWord := perhaps || c.given || slices.ContainsFunc(groupStem(c.words), func(word string) bool { return slices.Contains(other.words, word) })
			if k != i && other.Role == "" && h.OfFailure() && sharesWord && (perhaps || c.given || scan.IsOneOf(h.Meaning, "q availability") || !m.any(i, number.Valid)) {
				m.propose(k, "group-"+h.Meaning, h)
				isPriced = true
			}
		}
		if isPriced || perhaps && (hasGroupTable || m.d.Options.GroupQ != nil) {
			m.propose(i, group, draft.Heading{})
		} else if surely && !c.given && m.find(group) < 0 {
			unpriced = append(unpriced, m.answer(group, i))
		}
	}
	if len(unpriced) > 0 {
		m.d.NoteDoubt("unused-groups", draft.Doubtf(unpriced, "%.40q seems to name shared risks, but nothing gives their probabilities, so the answer leaves them out", unpriced[0].Column))
	}
}

// splitList cuts a cell such as "d1; d2", "[101, 102]" or "101 102" into names.
func splitList(cell string) (names []string) {
	if scan.IsMissing(cell) || cell == "0" || stateWord(cell) == "no" && len(cell) > 1 {
		return nil
	}
	for _, item := range strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(";,|+\n", r) }) {
		item = strings.Trim(item, "[]{}'\" ")
		if words := strings.Fields(item); !slices.ContainsFunc(words, func(word string) bool { return !strings.ContainsFunc(word, unicode.IsDigit) }) {
			names = append(names, words...)
		} else {
			names = append(names, item)
		}
	}
	for i, name := range names {
		names[i], _ = asWhole(name)
	}
	return names
}

// groupReader reads the groups that a table's rows name.
type groupReader struct {
	*mapper
	// values lists, for each column of groups, those of their probabilities and times.
	values map[int][]int
	// stems says under which kind of column each name was first seen: duct 1 is not bridge 1.
	stems map[string]string
}

func (m *mapper) newGroupReader() groupReader {
	g := groupReader{m, map[int][]int{}, map[string]string{}}
	named := m.all(group)
	for k, c := range m.columns {
		if owner, _ := splitRole(c.Role); owner != group {
			continue
		}
		m.d.SetHeading(draft.OfGroups, c.Column, c.heading)
		owners := slices.DeleteFunc(slices.Clone(named), func(i int) bool {
			return slices.ContainsFunc(m.columns[i].words, func(word string) bool { return !slices.Contains(c.words, word) && !scan.IsOneOf(word, "id name") })
		})
		if len(owners) == 0 {
			owners = named
		}
		for _, i := range owners {
			g.values[i] = append(g.values[i], k)
		}
	}
	for _, i := range named {
		g.values[i] = append([]int{}, g.values[i]...)
	}
	return g
}

func (g groupReader) read(r Row) (groups []int32, err error) {
	for i := 0; i < len(r.Cells) && len(g.values) > 0; i++ {
		if g.values[i] == nil {
			continue
		}
		names, stem := splitList(r.Cells[i]), strings.Join(groupStem(g.columns[i].words), " ")
		for n, name := range names {
			if first, seen := g.stems[name]; !seen {
				g.stems[name] = stem
			} else if first != stem && number.Valid(name) {
				name = stem + " " + name
			}
			groups = append(groups, g.d.Group(name, r.Line))
			for _, k := range g.values[i] {
				value := scan.CellAt(r.Cells, k)
				if each := strings.FieldsFunc(value, func(r rune) bool { return r == ';' || r == '|' }); len(each) == len(names) {
					value = each[n]
				}
				if err := g.setOnce(&g.d.Groups[groups[len(groups)-1]].Item, name, g.columns[k].Column, k, value, r.Line); err != nil {
					return nil, err
				}
			}
		}
	}
	return groups, nil
}

// setOnce gives a node or group a value from column i, which every row that names it must agree on.
func (m *mapper) setOnce(it *draft.Item, owner, attribute string, i int, value string, line int) error {
	value = strings.TrimSpace(value)
	known := it.Get(attribute)
	a, errA := number.Parse(known.Value)
	b, errB := number.Parse(value)
	switch {
	case scan.IsMissing(value):
	case known.Value == "":
		it.Set(attribute, value, line)
	case known.Value != value && (errA != nil || errB != nil || a != b):
		return draft.Doubtf([]draft.Assignment{m.answer(ignore, i)}, "lines %d and %d give %.40q two values under %.40q: %.40s and %.40s", known.Line, line, owner, m.columns[i].Column, known.Value, value)
	}
	return nil
}
