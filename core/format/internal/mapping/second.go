package mapping

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// Key is the column by which a table of nodes or groups names them, and the row of its header.
type Key struct{ Column, Header int }

// FindKey looks for the column that names most of the draft's nodes or groups.
// Unless the user chose the table, that must be half of them, under a header that
// speaks of them or of what they have: a column of serial numbers alone would fit any table.
func FindKey(d *draft.Draft, part string, rows []Row, chosen bool) (key Key, found bool) {
	const widest, headerRows = 30, 30
	index := map[string]map[string]int32{draft.OfNodes: d.Index, draft.OfGroups: d.GroupIndex}[part]
	for at, r := range rows[:min(len(rows), headerRows)] {
		for _, a := range d.Options.Map {
			if i := FindNamed(r.Cells, a.Column); a.Part == part && a.Role == id && i >= 0 {
				return Key{i, at}, true
			}
		}
	}
	most, first := 0, 0
	for column := range widest {
		seen, top, repeats := map[string]bool{}, 0, false
		for i, r := range rows {
			name := keyOf(r, column)
			if _, known := index[name]; known {
				if len(seen) == 0 {
					top = i
				}
				seen[name], repeats = true, repeats || seen[name]
			}
		}
		if len(seen) > most && top > 0 && (!repeats || part == draft.OfGroups) {
			most, first, key.Column = len(seen), top, column
		}
	}
	if most == 0 {
		return findListingKey(rows[:min(len(rows), headerRows)], part)
	}
	key.Header = slices.IndexFunc(rows[:first], func(r Row) bool {
		return scan.CellAt(r.Cells, key.Column) != "" && describes(part, r.Cells, key.Column)
	})
	if key.Header < 0 && chosen {
		key.Header = slices.IndexFunc(rows[:first], func(r Row) bool { return len(r.Cells) >= len(rows[first].Cells) })
	}
	return key, key.Header >= 0 && (chosen || 2*most >= len(index))
}

func keyOf(r Row, column int) string {
	name, _ := asWhole(scan.Tidy(scan.CellAt(r.Cells, column)))
	return name
}

// findListingKey finds the header of a table of groups that lists their members itself.
func findListingKey(rows []Row, part string) (Key, bool) {
	for at, r := range rows {
		i := slices.IndexFunc(r.Cells, func(name string) bool { _, perhaps := isGroupName(nameWords(name)); return perhaps })
		members := slices.IndexFunc(r.Cells, func(name string) bool { return memberRole(nameWords(name)) != "" })
		if i < 0 {
			i = slices.IndexFunc(r.Cells, func(name string) bool { return scan.IsOneOf(strings.ToLower(name), "id name") })
		}
		if _, certainty := NamedEnds(r.Cells); part == draft.OfGroups && i >= 0 && members >= 0 && certainty < SurelyEnds && slices.ContainsFunc(r.Cells, givesGroupProbability) {
			return Key{i, at}, true
		}
	}
	return Key{}, false
}

// GivesGroups reports whether rows have a header that speaks of groups and of their
// probabilities. isNamedSo says that their sheet speaks of groups.
func GivesGroups(rows []Row, isNamedSo bool) bool {
	return slices.ContainsFunc(rows[:min(len(rows), 30)], func(r Row) bool {
		return slices.ContainsFunc(r.Cells, givesGroupProbability) &&
			(isNamedSo || slices.ContainsFunc(r.Cells[:1], func(name string) bool { _, perhaps := isGroupName(nameWords(name)); return perhaps }))
	})
}

func givesGroupProbability(name string) bool {
	return draft.HasMeaning(name) || secondHeading(column{Assignment: &draft.Assignment{Column: name}}, nil).OfFailure()
}

// secondHeading reads "srlg q" or plain "probability" in a table of groups.
func secondHeading(c column, stem []string) draft.Heading {
	if scan.IsOneOf(strings.ToLower(c.Column), "probability prob") {
		return draft.ParseHeading("q")
	}
	return groupHeading(c, stem)
}

func memberRole(words []string) string {
	switch name := strings.TrimSuffix(strings.Join(groupStem(without(words, "member")), ""), "s"); {
	case scan.IsOneOf(name, linkWords+" member") || name == "" && slices.Contains(words, "member"):
		return draft.OfLinks
	case scan.IsOneOf(name, "node site"):
		return draft.OfNodes
	}
	return ""
}

func describes(part string, names []string, key int) bool {
	words := nameWords(names[key])
	if _, perhaps := isGroupName(words); part == draft.OfGroups {
		return perhaps || slices.ContainsFunc(names, givesGroupProbability)
	}
	return len(words) <= 3 && hasWord(words, "node site bus station city vertex junction") ||
		len(names) > 1 && slices.ContainsFunc(names, func(name string) bool {
			role := nodeRole(name)
			return draft.HasMeaning(name) || role != "" && (role != "label" || strings.EqualFold(name, role))
		})
}

func nodeRole(name string) string {
	bare, _, _ := strings.Cut(strings.ReplaceAll(name, "[", "("), "(")
	words := slices.DeleteFunc(nameWords(bare), func(word string) bool { return scan.IsOneOf(word, "mw kw peak base max is") })
	switch strings.Join(words, "") {
	case "supply", "generation":
		return "supply"
	case "demand", "load":
		return "demand"
	case "terminal":
		return "terminal"
	}
	return placeRole(words)
}

// newSecond maps a table of nodes or groups. Its rows end at the first gap, or at a total.
func newSecond(d *draft.Draft, part, sheet string, rows []Row, key Key) (*mapper, error) {
	t := Table{Sheet: sheet, Names: rows[key.Header].Cells}
	index := map[string]map[string]int32{draft.OfNodes: d.Index, draft.OfGroups: d.GroupIndex}[part]
	inTable := true
	for i, r := range rows[key.Header+1:] {
		name := keyOf(r, key.Column)
		inTable = inTable && !IsTotal(name) && (i == 0 || r.Line == rows[key.Header+i].Line+1 || len(r.Cells) >= len(t.Names))
		if _, known := index[name]; known || inTable && name != "" && (len(r.Cells) > 1 || len(t.Names) == 1) {
			t.Rows = append(t.Rows, r)
		}
	}
	m, err := newMapper(d, part, t)
	if err == nil && m.find(id) < 0 {
		if m.propose(key.Column, id, draft.Heading{}); m.find(id) < 0 {
			err = draft.Doubtf([]draft.Assignment{m.answer(id, -1)}, "no column names the %s", part)
		}
	}
	return m, err
}

// IsTotal reports whether a label is that of a row of totals or averages.
func IsTotal(label string) bool {
	return scan.IsOneOf(strings.Join(scan.Words(label), ""), "total totals grandtotal sum average mean summe gesamt totale итого 合计")
}

// ReadNodes adds what a table says of the nodes, and those that no link names.
func ReadNodes(d *draft.Draft, sheet string, rows []Row, key Key) error {
	m, err := newSecond(d, draft.OfNodes, sheet, rows, key)
	if err != nil {
		return err
	}
	m.proposeByName(func(i int) string { return nodeRole(m.columns[i].Column) })
	m.proposeGroups(d.HasGroupTable)
	m.settleMarks()
	attributes, groups, ids := m.attributeNames(), m.newGroupReader(), m.find(id)
	var unlinked []string
	for _, r := range m.rows {
		name := scan.Tidy(scan.CellAt(r.Cells, ids))
		if _, known := d.Index[name]; !known {
			name = keyOf(r, ids)
		}
		if _, known := d.Index[name]; name == "" {
			continue
		} else if !known {
			unlinked = append(unlinked, name)
		}
		at := d.Node(name, r.Line)
		if d.Err != nil {
			return d.Err
		}
		v := &d.Nodes[at]
		if v.Groups, err = groups.read(r); err != nil {
			return err
		}
		for i, cell := range r.Cells {
			if cell != "" && attributes[i] != "" {
				v.Set(attributes[i], cell, r.Line)
			}
		}
	}
	if len(unlinked) > 0 {
		d.Noticef("unlinked", "No link ends at %s.", scan.QuoteSome(unlinked))
	}
	return nil
}

// ReadGroups adds what a table says of the groups: their probabilities, and perhaps their members.
func ReadGroups(d *draft.Draft, sheet string, rows []Row, key Key) error {
	m, err := newSecond(d, draft.OfGroups, sheet, rows, key)
	if err != nil {
		return err
	}
	ids := m.find(id)
	m.proposeByName(func(i int) string { return memberRole(m.columns[i].words) })
	for i, c := range m.columns {
		if h := secondHeading(c, groupStem(m.columns[ids].words)); h.OfFailure() {
			m.propose(i, h.Meaning, h)
		}
	}
	m.settleMarks()
	attributes, links := m.attributeNames(), linksByName(d)
	for _, r := range m.rows {
		g := d.Group(keyOf(r, ids), r.Line)
		for i, cell := range r.Cells {
			if c := m.columns[i]; c.heading.OfFailure() || c.heading.IsDuration() {
				err = m.setOnce(&d.Groups[g].Item, d.Groups[g].Name, attributes[i], i, cell, r.Line)
			} else if c.Role == draft.OfLinks || c.Role == draft.OfNodes {
				err = m.addMembers(g, i, r, links)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// linksByName finds links by their ids, or else by their ends.
func linksByName(d *draft.Draft) map[[2]string][]int {
	links := map[[2]string][]int{}
	for i, l := range d.Links {
		a, b, own := d.Nodes[l.From].ID, d.Nodes[l.To].ID, scan.Tidy(l.Get(id).Value)
		keys := [][2]string{{min(a, b), max(a, b)}, {own}}
		if k := slices.IndexFunc(l.Own[min(1, len(l.Own)):], func(a draft.Attribute) bool { return a.Name == id }); k >= 0 && l.Own[0].Name == id {
			keys = append(keys, [2]string{scan.Tidy(l.Own[k+1].Value)}) // the row of several circuits
		}
		for _, key := range keys {
			links[key] = append(links[key], i)
		}
	}
	return links
}

func (m *mapper) addMembers(g int32, i int, r Row, links map[[2]string][]int) error {
	names := splitList(r.Cells[i])
	if r.Cells[i] == "0" {
		names = []string{"0"}
	}
	for _, name := range names {
		name = scan.Tidy(name)
		a, b, _ := splitEnds(name)
		members := links[[2]string{name}]
		if members == nil && a != "" {
			members = links[[2]string{min(a, b), max(a, b)}]
		}
		v, isNode := m.d.Index[name]
		switch role := m.columns[i].Role; {
		case role == draft.OfNodes && isNode:
			m.d.Nodes[v].Groups = append(m.d.Nodes[v].Groups, g)
		case role == draft.OfLinks && members != nil:
			for _, l := range members {
				m.d.Links[l].Groups = append(slices.Clip(m.d.Links[l].Groups), g)
			}
		default:
			return draft.Doubtf([]draft.Assignment{m.answer(ignore, i)}, "line %d of the groups lists %.40q, which is not among the %s", r.Line, name, role)
		}
	}
	return nil
}
