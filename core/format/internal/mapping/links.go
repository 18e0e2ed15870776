package mapping

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// ReadLinks maps a table of links, and adds them to the draft.
func ReadLinks(d *draft.Draft, t Table) error {
	m, err := newMapper(d, draft.OfLinks, t)
	if err != nil {
		return err
	}
	m.proposeByName(m.linkRole)
	marks, err := m.proposeEnds()
	if err != nil {
		return err
	}
	for k, marks := range [...][2]string{marks, {from, to}, {"source", "target"}, {"src", "dst"}} {
		m.proposeOfEnds(marks, k == 0)
	}
	if err := cmp.Or(m.checkNodeColumns(), m.spreadNeighbours()); err != nil {
		return err
	}
	ends, err := m.endNames()
	if err != nil {
		return err
	}
	return m.readLinks(func(k int) draft.Link {
		line := m.rows[k].Line
		return draft.Link{From: d.Node(ends[k][0], line), To: d.Node(ends[k][1], line)}
	})
}

// ReadAttributes maps the attributes of the links that a draft already has, as if they were columns.
func ReadAttributes(d *draft.Draft) error {
	const widest, mostCells = 200, 5_000_000
	t := Table{Names: []string{}}
	index := map[string]int{}
	for _, l := range d.Links {
		r := Row{Line: l.Line}
		for _, a := range slices.Concat(l.Own, l.Defaults) {
			i, known := index[strings.ToLower(a.Name)]
			if !known && (len(t.Names) == widest || len(t.Names)*len(d.Links) > mostCells || a.Value == "") {
				continue
			} else if !known {
				i, index[strings.ToLower(a.Name)], t.Names = len(t.Names), len(t.Names), append(t.Names, a.Name)
			}
			r.Cells = append(r.Cells, make([]string, max(0, i+1-len(r.Cells)))...)
			r.Cells[i] = cmp.Or(r.Cells[i], a.Value)
		}
		t.Rows = append(t.Rows, r)
	}
	m, err := newMapper(d, draft.OfLinks, t)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(m.columns, func(c column) bool { return scan.IsOneOf(c.Role, "from to ends") }); i >= 0 {
		return draft.Doubtf(nil, "%s says itself where its links end, so %.40q cannot have the role %s", d.Format, m.columns[i].Column, m.columns[i].Role)
	}
	m.proposeByName(m.linkRole)
	links := d.Links
	d.Links = nil
	return m.readLinks(func(k int) draft.Link { return links[k] })
}

// endNames returns the two of each row.
func (m *mapper) endNames() ([][2]string, error) {
	columns, both := [2]int{m.find(from), m.find(to)}, m.find(bothEnds)
	if columns[0] < 0 && both < 0 {
		return m.endsByPlace()
	}
	ends, areWhole := make([][2]string, len(m.rows)), true
	placeholders := 0
	for k, r := range m.rows {
		if ends[k] = [2]string{scan.CellAt(r.Cells, columns[0]), scan.CellAt(r.Cells, columns[1])}; both >= 0 {
			var ok bool
			if ends[k][0], ends[k][1], ok = splitEnds(scan.CellAt(r.Cells, both)); !ok {
				return nil, scan.ErrorAt(r.Line, "%.40q does not name two ends, as a-b or (a, b) does", scan.CellAt(r.Cells, both))
			}
		}
		for _, name := range ends[k] {
			if areWhole {
				_, areWhole = asWhole(name)
			}
			if isPlaceholder(name) && both < 0 && !m.columns[columns[0]].given {
				if placeholders++; placeholders > 1 {
					return nil, m.doubt(columns, "line %d: %.40q stands where a node should, and would join links that do not meet; remove such rows, unless it is a node", r.Line, name)
				}
			}
		}
	}
	for k := 0; areWhole && k < len(ends); k++ {
		ends[k][0], _ = asWhole(ends[k][0])
		ends[k][1], _ = asWhole(ends[k][1])
	}
	return ends, nil
}

func isPlaceholder(name string) bool {
	return len(name) > 0 && (name[0] > '9' || name[0] < '0') &&
		slices.ContainsFunc([]string{"not available", "unknown", "tbd", "n/a", "#n/a", "#ref!", "null", "<null>", "nan", "?", "-"}, func(word string) bool { return strings.EqualFold(name, word) })
}

// readLinks proposes the roles that are left, and adds a link for each row. ends returns it without its attributes.
func (m *mapper) readLinks(ends func(row int) draft.Link) error {
	d := m.d
	m.proposeGroups(d.HasGroupTable)
	m.proposeLevels()
	m.settleMarks()
	states, err := m.rowStates()
	if err = cmp.Or(err, m.checkRemarks(), m.settleCapacities()); err != nil {
		return err
	}
	firsts, err := m.firstRows()
	if err != nil {
		return err
	}
	m.pairPorts(firsts)
	d.Links = slices.Grow(d.Links, len(m.rows))
	start, attributes, groups := len(d.Links), m.attributeNames(), m.newGroupReader()
	directions, counts := m.find(directed), m.find(circuits)
	position, nodes := make([]int, len(m.rows)), make([][2]int32, len(m.rows))
	var left []int
	for k, r := range m.rows {
		if position[k] = -1; states[k] == absent {
			left, m.rows[k].Cells = append(left, r.Line), nil
			continue
		}
		l := ends(k)
		l.Item, nodes[k] = draft.Item{Line: r.Line}, [2]int32{l.From, l.To}
		if d.Err != nil {
			return d.Err
		} else if err := m.describeEnds(r, nodes[k]); err != nil {
			return err
		} else if l.Groups, err = groups.read(r); err != nil {
			return err
		}
		if states[k] == down {
			left = append(left, r.Line)
			continue
		} else if first := position[firsts[k]]; first >= 0 {
			d.Links[first].Groups = append(d.Links[first].Groups, l.Groups...)
			continue
		}
		for i, cell := range r.Cells {
			if cell != "" && attributes[i] != "" {
				l.Set(attributes[i], cell, r.Line)
			}
		}
		if way, err := m.direction(r, directions); err != nil {
			return err
		} else if directions >= 0 {
			l.Directed, l.Reversed = way != bothWays, way == backwards
		}
		position[k] = len(d.Links)
		if err := m.addCircuits(l, scan.CellAt(r.Cells, counts), counts); err != nil {
			return err
		}
	}
	m.addLevels(firsts, position)
	m.placeByRoutes(nodes)
	if d.NoteOutOfService(left); directions >= 0 {
		d.StatesDirections, d.Options.Directed = true, d.Options.Directed || m.columns[directions].given
		pairTwoWayRows(d.Links[start:])
	}
	if counts >= 0 && m.any(counts, func(cell string) bool { x, _ := number.Parse(cell); return x > 1 }) {
		d.Noticef("circuits", "Each of the circuits that %.40q counts is a link with its row's probability and capacity, and fails by itself.", m.columns[counts].Column)
	}
	return d.Err
}

// attributeNames says under which name each column goes into the draft, if it does.
// Unused columns go too, so that one can still be chosen for its probabilities.
func (m *mapper) attributeNames() []string {
	names := make([]string, len(m.columns))
	for i, c := range m.columns {
		switch {
		case c.Role == id && m.part == draft.OfLinks, c.Role == capacity && m.find(level) < 0, scan.IsOneOf(c.Role, placeRoles+" supply demand terminal"):
			names[i] = c.Role
		case c.Role == "" && draft.IsReserved(c.Column):
		case c.Role == "" && (c.heading.Meaning != "" || c.heading.IsDuration() && m.find(draft.MeansRepair) >= 0):
			names[i] = c.Column
			m.d.SetHeading(m.part, c.Column, draft.Heading{Given: true})
		case c.Role == "" || c.heading.Meaning != "" && c.heading.Meaning == c.Role:
			names[i] = c.Column
			m.d.SetHeading(m.part, c.Column, c.heading)
		}
	}
	return names
}

// describeEnds gives the row's two nodes what its columns say of them.
func (m *mapper) describeEnds(r Row, nodes [2]int32) error {
	for i, cell := range r.Cells {
		owner, base := splitRole(m.columns[i].Role)
		if owner != from && owner != to || cell == "" {
			continue
		}
		v := &m.d.Nodes[nodes[map[string]int{to: 1}[owner]]]
		if h := m.columns[i].heading; h.OfFailure() {
			m.d.SetHeading(draft.OfNodes, base+" of the ends", h)
			if err := m.setOnce(&v.Item, v.ID, base+" of the ends", i, cell, r.Line); err != nil {
				return err
			}
		} else if v.Get(base).Value == "" {
			v.Set(base, cell, r.Line)
		}
	}
	return nil
}

// addCircuits adds a link as many times as a cell says, or once.
func (m *mapper) addCircuits(l draft.Link, cell string, column int) error {
	const most = 1000
	count := 1.0
	if !scan.IsMissing(cell) {
		var err error
		if count, err = number.Parse(cell); err != nil || count < 1 || count > most || count != math.Trunc(count) {
			return draft.Doubtf([]draft.Assignment{m.answer(ignore, column)}, "line %d: %.40q under %.40q is not a whole number of circuits", l.Line, cell, m.columns[column].Column)
		}
	}
	for k := 0; k < int(count) && m.d.Err == nil; k++ {
		circuit := l
		if own := l.Get(id); count > 1 && own.Value != "" {
			own.Value += "/" + strconv.Itoa(k+1)
			circuit.Own = append([]draft.Attribute{own}, l.Own...)
		}
		if m.d.Join(l.From, l.To, l.Directed, l.Item); m.d.Err == nil {
			m.d.Links[len(m.d.Links)-1] = circuit
		}
	}
	return m.d.Err
}

// pairTwoWayRows makes arcs of two-way links that are listed from both ends, as OSMnx lists streets.
func pairTwoWayRows(links []draft.Link) {
	isTwoWay := func(l draft.Link) bool { return !l.Directed && l.From != l.To }
	reverse, pairs := draft.PairUp(links, isTwoWay)
	twoWay := 0
	for _, l := range links {
		if isTwoWay(l) {
			twoWay++
		}
	}
	for i := 0; i < len(links) && draft.ListsBothEnds(twoWay, pairs); i++ {
		links[i].Directed = links[i].Directed || reverse[i] >= 0
	}
}
