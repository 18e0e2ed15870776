// Package dimacs reads the graphs of the DIMACS challenges, and RelNet's, which derive from them.
package dimacs

import (
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// Read reads RelNet's input, in which an edge's number is the probability
// that it works, and the DIMACS graphs that it derives from, in which it is not.
//
//	p g
//	T 1 4
//	e 1 2 0.5
func Read(d *draft.Draft, text string) error {
	d.Format = "RelNet"
	column, directed := "p", false
	for line, content := range scan.ContentLines(text, "c#%") {
		cells := strings.Fields(content)
		switch kind := strings.ToLower(cells[0]); {
		case d.Err != nil:
			return nil
		case kind == "c":
		case kind == "p" && len(cells) > 1:
			if directed = strings.EqualFold(cells[1], "d"); len(cells) > 2 {
				d.Format, column = "DIMACS", "weight"
			}
		case kind == "t":
			if len(d.Terminals)+len(cells)-1 > scan.NodeLimit {
				return scan.TooManyNodes(line)
			}
			for _, id := range cells[1:] {
				d.Terminals = append(d.Terminals, draft.Attribute{Value: id, Line: line})
				d.Node(id, line)
			}
		case (kind == "e" || kind == "a") && (len(cells) == 3 || len(cells) == 4):
			it := draft.Item{Line: line}
			if len(cells) == 4 {
				it.Set(column, cells[3], line)
			}
			d.Link(cells[1], cells[2], directed || kind == "a", it)
		default:
			return scan.ErrorAt(line, "found %.40q where terminals (T 1 4) or an edge (e 1 2 0.5) should be", content)
		}
	}
	return nil
}
