// Package sndlib reads the networks of the Survivable Network Design Library, native or XML.
package sndlib

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// Read reads the sections NODES and LINKS of SNDlib's native format:
//
//	id ( longitude latitude )
//	id ( source target ) capacities and costs
func Read(d *draft.Draft, text string) error {
	d.Format, d.StatesDirections = "SNDlib", true
	section, opened := "", 0
	for line, content := range scan.ContentLines(text, "#?") {
		id, rest, hasPair := strings.Cut(content, "(")
		id = strings.TrimSpace(id)
		inside, after, closed := strings.Cut(rest, ")")
		switch {
		case d.Err != nil:
			return nil
		case section == "":
			if name := strings.ToUpper(id); hasPair && !closed && (name == "NODES" || name == "LINKS") {
				section, opened = name, line
			}
			continue
		case content[0] == ')':
			section = ""
			continue
		}
		pair := strings.Fields(strings.ReplaceAll(inside, ", ", " "))
		it := draft.Item{Line: line}
		if section == "NODES" && hasPair == closed {
			if len(pair) == 2 {
				it.Set("longitude", pair[0], line)
				it.Set("latitude", pair[1], line)
			}
			d.Declare(id, it)
			continue
		}
		if len(pair) != 2 || !closed {
			return scan.ErrorAt(line, "found %.40q where a name and a pair in brackets should be, as in L1 ( Gdansk Warsaw )", content)
		}
		it.Set("id", id, line)
		it.Set(preinstalled, scan.CellAt(strings.Fields(after), 0), line)
		d.Link(pair[0], pair[1], false, it)
	}
	if section != "" {
		return scan.ErrorAt(opened, "the section %s is never closed; is the file cut short?", section)
	}
	keepInstalledCapacities(d)
	return nil
}

const preinstalled = "capacity"

// keepInstalledCapacities drops the capacities unless every link has one. Most
// instances are design problems, whose links have none yet.
func keepInstalledCapacities(d *draft.Draft) {
	lacks := func(l draft.Link) bool {
		x, _ := number.Parse(l.Get(preinstalled).Value)
		return x <= 0
	}
	if slices.ContainsFunc(d.Links, lacks) {
		d.DropAttributes(preinstalled)
	}
}
