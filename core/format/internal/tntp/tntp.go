// Package tntp reads the road networks of Transportation Networks for Research:
// tags such as <NUMBER OF NODES> 24, and then a row for each one-way link.
package tntp

import (
	"errors"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// standard are the columns that every file starts with, after the two ends.
var standard = []string{"capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"}

// Matches reports whether the text starts with one of the format's tags.
func Matches(text string) bool {
	for _, line := range scan.ContentLines(text, "~") {
		tag, _, _ := strings.Cut(strings.ToUpper(line), ">")
		return strings.HasPrefix(tag, "<NUMBER OF ") || tag == "<FIRST THRU NODE" || tag == "<END OF METADATA"
	}
	return false
}

// Read reads a network file, as opposed to one of trips, nodes or flows.
func Read(d *draft.Draft, text string) error {
	d.Format, d.StatesDirections = "TNTP", true
	var tags draft.Item
	columns, unit := standard, ""
	for line, content := range scan.ContentLines(text, "") {
		switch {
		case d.Err != nil:
			return nil
		case content[0] == '<' || content[0] == '~':
			if tag, value, _ := strings.Cut(content[1:], ">"); content[0] == '<' && len(tags.Own) < scan.DefaultLimit {
				tags.Set(strings.TrimSpace(tag), value, line)
			}
			if len(d.Links) == 0 {
				columns, unit = readHeader(content, columns, unit)
			}
		case strings.HasPrefix(strings.ToLower(content), "origin"):
			return errors.New("the file holds TNTP's trips; open the network, whose name ends in _net.tntp")
		default:
			readLink(d, content, line, columns, unit)
		}
	}
	number := func(tag string) (value, line int) {
		a := tags.Get(tag)
		value, _ = strconv.Atoi(a.Value)
		return value, a.Line
	}
	if links, line := number("NUMBER OF LINKS"); links > len(d.Links) {
		return scan.ErrorAt(line, "the file counts %d links, and has %d; is it cut short?", links, len(d.Links))
	}
	d.AddCountedNodes(number("NUMBER OF NODES"))
	if first, _ := number("FIRST THRU NODE"); first > 1 {
		d.Noticef("zones", "The file lets no route pass through the zones, nodes 1 to %d. Here routes may, which can make the network seem more reliable.", first-1)
	}
	return nil
}

// readHeader takes the unit from a heading such as "Length (ft)", and the names
// of any further columns from a row of headings that tabs part.
func readHeader(line string, columns []string, unit string) ([]string, string) {
	_, after, _ := strings.Cut(strings.ToLower(line), "length")
	if after = strings.TrimLeft(after, " "); strings.HasPrefix(after, "(") {
		if written, _, closed := strings.Cut(after[1:], ")"); closed && draft.IsLengthName("length "+written) {
			unit = " (" + written + ")"
		}
	}
	names := strings.FieldsFunc(strings.TrimLeft(line, "~ "), func(r rune) bool { return r == '\t' || r == ';' })
	if line[0] == '~' && len(names) >= 4 && strings.Contains(strings.ToLower(names[2]), "capacity") {
		columns = append([]string{"capacity", "length"}, names[4:]...)
	}
	return columns, unit
}

func readLink(d *draft.Draft, content string, line int, columns []string, unit string) {
	row, _, _ := strings.Cut(content, ";")
	cells := strings.Fields(row)
	if len(cells) == 0 {
		return
	}
	_, errFrom := strconv.Atoi(cells[0])
	if _, errTo := strconv.Atoi(scan.CellAt(cells, 1)); errFrom != nil || errTo != nil {
		d.Fail(scan.ErrorAt(line, "found %.40q where a link should be, as in 1 2 1800 12 ;", content))
		return
	}
	it := draft.Item{Line: line}
	for i, name := range columns[:min(len(columns), len(cells)-2)] {
		if name == "length" {
			name += unit
		}
		// The other standard columns are about travel time, and would only be offered as probabilities.
		if i < 2 || i >= len(standard) || draft.HasMeaning(name) {
			it.Set(strings.TrimSpace(name), cells[2+i], line)
		}
	}
	d.Link(cells[0], cells[1], true, it)
}
