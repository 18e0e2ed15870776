// Package epanet reads the input files of EPANET 2: junctions, reservoirs and
// tanks become nodes, and pipes, pumps and valves links.
package epanet

import (
	"errors"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// Matches reports whether a line opens a section of nodes or links, of EPANET
// or of SWMM, whose files look the same.
func Matches(text string) bool {
	for _, line := range scan.ContentLines(text, ";") {
		if scan.IsOneOf(sectionName(line), "JUNCTIONS PIPES CONDUITS") {
			return true
		}
	}
	return false
}

func sectionName(line string) string {
	if name, _, closed := strings.Cut(line[1:], "]"); line[0] == '[' && closed && len(name) < 20 {
		return strings.ToUpper(name)
	}
	return ""
}

type row struct {
	line  int
	cells []string
}

// word returns a keyword, whose letter case does not matter.
func (r row) word(i int) string { return strings.ToUpper(scan.CellAt(r.cells, i)) }

type reader struct {
	*draft.Draft
	sections map[string][]row
}

// Read reads a text that [Matches]. Sections may come in any order, and more than once.
func Read(d *draft.Draft, text string) error {
	d.Format, d.StatesDirections, d.DistinctLinks = "EPANET", true, true
	r := reader{d, map[string][]row{}}
	section := ""
	for line, content := range scan.ContentLines(text, ";") {
		if name := sectionName(content); name != "" {
			section = name
		} else if scan.IsOneOf(section, "JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES DEMANDS STATUS CONTROLS RULES OPTIONS COORDINATES BACKDROP") {
			if cells := split(content); len(cells) > 0 {
				r.sections[section] = append(r.sections[section], row{line, cells})
			}
		}
		switch {
		case section == "CONDUITS":
			return errors.New("the file is a sewer model of SWMM, not EPANET; copy the rows of [CONDUITS] under a header: id, from, to")
		case len(r.sections[section]) > 2*scan.RowLimit:
			return scan.ErrorAt(line, "[%s] has more rows than the limit of 400,000", section)
		}
		if section == "END" {
			break
		}
	}
	r.nodes()
	r.coordinates()
	r.links()
	return nil
}

// split cuts a line at spaces outside quotes, up to its comment.
func split(line string) (cells []string) {
	const most = 40
	line, _, _ = strings.Cut(line, ";")
	for c := (scan.Cursor{Text: line}); len(cells) < most; {
		if c.SkipSpace(); c.Done() {
			break
		}
		if c.Take('"') {
			cells = append(cells, c.Until(`"`))
			c.Take('"')
		} else {
			cells = append(cells, c.Until(" \t"))
		}
	}
	return cells
}

// setting returns the last row of a section that starts with the given keywords.
func (r reader) setting(section string, keywords ...string) row {
	for _, at := range slices.Backward(r.sections[section]) {
		if at.word(0) == keywords[0] && (len(keywords) == 1 || at.word(1) == keywords[1]) {
			return at
		}
	}
	return row{}
}

func (r reader) number(at row, column int, otherwise float64) float64 {
	if column >= len(at.cells) {
		return otherwise
	}
	x, err := number.Parse(at.cells[column])
	if err != nil {
		r.Fail(scan.ErrorAt(at.line, "%w", err))
	}
	return x
}

// nodes gives each junction its base demand, without the patterns of time.
// Entries under [DEMANDS] take the place of a junction's own.
func (r reader) nodes() {
	listed := map[string]float64{}
	for _, at := range r.sections["DEMANDS"] {
		listed[at.cells[0]] += r.number(at, 1, 0)
	}
	multiplier := r.number(r.setting("OPTIONS", "DEMAND", "MULTIPLIER"), 2, 1)
	for _, at := range r.sections["JUNCTIONS"] {
		demand, isListed := listed[at.cells[0]]
		if !isListed {
			demand = r.number(at, 2, 0)
		}
		v := r.Declare(at.cells[0], draft.Item{Line: at.line})
		v.SetAmount("demand", demand*multiplier, at.line)
		v.SetAmount("supply", -demand*multiplier, at.line)
	}
	for _, at := range slices.Concat(r.sections["RESERVOIRS"], r.sections["TANKS"]) {
		r.Declare(at.cells[0], draft.Item{Line: at.line}).Set("supply", "unlimited", at.line)
	}
	if tanks := len(r.sections["TANKS"]); tanks > 0 {
		r.Noticef("tanks", "Like a reservoir, a tank was given an unlimited supply, which holds only until it is empty: %s.", scan.Count(tanks, "tank"))
	}
}

func (r reader) coordinates() {
	x, y := "x", "y"
	if r.setting("BACKDROP", "UNITS").word(1) == "DEGREES" {
		x, y = "longitude", "latitude"
	}
	for _, at := range r.sections["COORDINATES"] {
		if v, known := r.Index[scan.Tidy(at.cells[0])]; known && len(at.cells) >= 3 && r.Nodes[v].Get(x).Value == "" {
			r.Nodes[v].Set(x, at.cells[1], at.line)
			r.Nodes[v].Set(y, at.cells[2], at.line)
		}
	}
}

func (r reader) links() {
	// The unit of flow, gallons a minute by default, decides that of length.
	length := "length (ft)"
	if scan.IsOneOf(r.setting("OPTIONS", "UNITS").word(1), "LPS LPM MLD CMH CMD CMS SI") {
		length = "length (m)"
	}
	status, opened := map[string]string{}, r.opened()
	for _, at := range r.sections["STATUS"] {
		status[at.cells[0]] = at.word(1)
	}
	var closed []int
	for _, section := range []string{"PIPES", "PUMPS", "VALVES"} {
		for _, at := range r.sections[section] {
			if len(at.cells) < 3 {
				r.Fail(scan.ErrorAt(at.line, "a link needs an id and two nodes"))
				return
			}
			id, it := at.cells[0], draft.Item{Line: at.line}
			it.Set("id", id, at.line)
			// Pumps, check valves and valves that regulate pressure let no water back.
			state, oneWay := "", section == "PUMPS" || scan.IsOneOf(at.word(4), "PRV PSV")
			if section == "PIPES" {
				it.Set(length, scan.CellAt(at.cells, 3), at.line)
				state = at.word(min(len(at.cells)-1, 7))
				oneWay = state == "CV"
			}
			if status[id] != "" {
				state = status[id]
			}
			// A pump that is switched off is on standby.
			if state == "CLOSED" && section != "PUMPS" && !opened[id] {
				closed = append(closed, at.line)
				continue
			}
			r.Link(at.cells[1], at.cells[2], oneWay, it)
		}
	}
	r.NoteOutOfService(closed)
}

// opened finds the links that a control or a rule's action does not only close.
func (r reader) opened() map[string]bool {
	opened := map[string]bool{}
	for _, at := range r.sections["CONTROLS"] { // LINK 330 OPEN AT TIME 1
		if at.word(2) != "CLOSED" {
			opened[scan.CellAt(at.cells, 1)] = true
		}
	}
	isAction := false
	for _, at := range r.sections["RULES"] { // THEN PIPE 330 STATUS IS OPEN
		isAction = scan.IsOneOf(at.word(0), "THEN ELSE") || isAction && at.word(0) == "AND"
		if isAction && at.word(5) != "CLOSED" {
			opened[scan.CellAt(at.cells, 2)] = true
		}
	}
	return opened
}
