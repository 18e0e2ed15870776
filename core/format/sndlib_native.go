package format

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/internal/number"
)

// readSNDlib reads the sections NODES and LINKS of SNDlib's native format:
//
//	id ( longitude latitude )
//	id ( source target ) capacities and costs
func readSNDlib(d *draft, text string) error {
	d.format, d.statesDirections = "SNDlib", true
	section, opened := "", 0
	for line, content := range contentLines(text, "#?") {
		id, rest, hasPair := strings.Cut(content, "(")
		id = strings.TrimSpace(id)
		inside, after, closed := strings.Cut(rest, ")")
		switch {
		case d.err != nil:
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
		it := item{line: line}
		if section == "NODES" && hasPair == closed {
			if len(pair) == 2 {
				it.set("longitude", pair[0], line)
				it.set("latitude", pair[1], line)
			}
			d.declare(id, it)
			continue
		}
		if len(pair) != 2 || !closed {
			return errorAt(line, "found %.40q where a name and a pair in brackets should be, as in L1 ( Gdansk Warsaw )", content)
		}
		it.set("id", id, line)
		it.set(preinstalled, cellAt(strings.Fields(after), 0), line)
		d.link(pair[0], pair[1], false, it)
	}
	if section != "" {
		return errorAt(opened, "the section %s is never closed; is the file cut short?", section)
	}
	d.keepInstalledCapacities()
	return nil
}

const preinstalled = "capacity"

// keepInstalledCapacities drops the capacities unless every link has one. Most
// instances are design problems, whose links have none yet.
func (d *draft) keepInstalledCapacities() {
	lacks := func(l draftLink) bool {
		x, _ := number.Parse(l.get(preinstalled).value)
		return x <= 0
	}
	if slices.ContainsFunc(d.links, lacks) {
		for i, l := range d.links {
			d.links[i].own = slices.DeleteFunc(l.own, func(a attribute) bool { return a.name == preinstalled })
		}
	}
}
