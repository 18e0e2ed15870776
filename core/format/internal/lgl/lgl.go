// Package lgl reads the Large Graph Layout format, as igraph writes it: a line
// "# node", and then a line for each neighbour, with an optional weight.
package lgl

import (
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// Matches tells the format from a list of links between comments by this: a
// "comment" names a node, or no line could be a link.
func Matches(text string) bool {
	heads, neighbours := map[string]bool{}, map[string]bool{}
	weighted := false
	for _, line := range scan.ContentLines(text, "") {
		cells := strings.Fields(line)
		switch {
		case len(cells) > 2 || len(neighbours) > scan.NodeLimit || len(heads) > scan.NodeLimit:
			return false
		case cells[0] == "#" && len(cells) == 2:
			heads[cells[1]] = true
		case len(heads) == 0 || len(cells) == 2 && !number.Valid(cells[1]) || strings.ContainsAny(line, "#,;|>:") || len(cells) == 1 && strings.Contains(line, "--"):
			return false
		default:
			neighbours[cells[0]], weighted = true, weighted || len(cells) == 2
		}
	}
	for head := range heads {
		if neighbours[head] && len(heads) > 1 {
			return true
		}
	}
	return len(neighbours) > 0 && !weighted && !strings.Contains(text, "-")
}

// Read reads a text that [Matches].
func Read(d *draft.Draft, text string) error {
	d.Format, d.StatesDirections = "LGL", true
	from := ""
	for line, content := range scan.ContentLines(text, "") {
		cells := strings.Fields(content)
		if cells[0] == "#" {
			from = cells[1]
			d.Node(from, line)
			continue
		}
		it := draft.Item{Line: line}
		it.Set("weight", scan.CellAt(cells, 1), line)
		d.Link(from, cells[0], false, it)
	}
	return nil
}
