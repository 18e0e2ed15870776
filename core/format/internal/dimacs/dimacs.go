// Package dimacs reads the graphs of the DIMACS challenges, and RelNet's, which derive from them.
package dimacs

import (
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// values names, for each kind of problem, the numbers after a link's ends.
// Only in RelNet, "p g" or "p d", is one the probability that the link works.
var values = map[string][]string{
	"g": {"p"}, "d": {"p"},
	"edge": {"weight"}, "edges": {"weight"}, "col": {"weight"}, "sp": {"weight"},
	"max": {"capacity"}, "min": {"lower bound", "capacity", "cost"},
}

// IsProblemLine knows a line such as "p max 5 7".
func IsProblemLine(line string) bool {
	cells := strings.Fields(strings.ToLower(line))
	kind := scan.CellAt(cells, 1)
	return scan.CellAt(cells, 0) == "p" && values[kind] != nil && (len(cells) == 2) == (len(kind) == 1)
}

type reader struct {
	*draft.Draft
	kind string
	// nodes and links are the counts on the problem line, or 0.
	nodes, links, problemLine int
	source, sink              draft.Attribute
}

// Read reads a file that starts, after comments, with a problem line.
func Read(d *draft.Draft, text string) error {
	r := reader{Draft: d}
	d.StatesDirections = true
	for line, content := range scan.ContentLines(text, "c#%") {
		cells := strings.Fields(content)
		switch kind := strings.ToLower(cells[0]); {
		case d.Err != nil:
			return nil
		case kind == "c":
		case kind == "p" && r.kind == "" && len(cells) > 1:
			r.problem(cells, line)
		case kind == "t":
			if len(d.Terminals)+len(cells)-1 > scan.NodeLimit {
				return scan.TooManyNodes(line)
			}
			for _, id := range cells[1:] {
				d.Terminals = append(d.Terminals, draft.Attribute{Value: id, Line: line})
				d.Node(id, line)
			}
		case kind == "n" && len(cells) == 3 && len(r.kind) > 1:
			r.node(cells[1], cells[2], line)
		case (kind == "e" || kind == "a") && len(cells) >= 3 && len(cells) <= 3+len(values[r.kind]):
			it := draft.Item{Line: line}
			for i, value := range cells[3:] {
				it.Set(values[r.kind][i], value, line)
			}
			d.Link(cells[1], cells[2], r.kind == "d" || kind == "a", it)
		default:
			return scan.ErrorAt(line, "found %.40q where terminals (T 1 4), a node (n 1 s) or an edge (e 1 2 0.5) should be", content)
		}
	}
	for _, end := range []draft.Attribute{r.source, r.sink} {
		if end.Value != "" {
			d.Terminals = append(d.Terminals, end)
		}
	}
	d.AddCountedNodes(r.nodes, r.problemLine)
	// Some files count each edge from both ends, and list it once.
	if listed := len(d.Links); r.links > 0 && listed != r.links && 2*listed != r.links {
		d.Noticef("counts", "Line %d counts %s, but %d follow. Is the file complete?", r.problemLine, scan.Count(r.links, "link"), listed)
	}
	return nil
}

func (r *reader) problem(cells []string, line int) {
	if r.Format, r.kind, r.problemLine = "RelNet", strings.ToLower(cells[1]), line; len(cells) == 2 {
		return
	}
	r.Format = "DIMACS"
	r.links, _ = strconv.Atoi(scan.CellAt(cells, 3))
	var err error
	if r.nodes, err = strconv.Atoi(cells[2]); err != nil || r.nodes < 0 {
		r.Fail(scan.ErrorAt(line, "found %.20q where the number of nodes should be", cells[2]))
	}
}

// node reads a source or sink of a maximum flow, or a supply of a cheapest flow.
// In other problems the value is a weight.
func (r *reader) node(id, value string, line int) {
	v := &r.Nodes[r.Node(id, line)]
	switch role := strings.ToLower(value); {
	case r.kind == "min" && strings.HasPrefix(value, "-"):
		v.Set("demand", value[1:], line)
	case r.kind == "min":
		v.Set("supply", value, line)
	case r.kind != "max":
	case role == "s" && r.source.Value == "":
		r.source = draft.Attribute{Value: id, Line: line}
		v.Set("supply", "unlimited", line)
	case role == "t" && r.sink.Value == "":
		r.sink = draft.Attribute{Value: id, Line: line}
	default:
		r.Fail(scan.ErrorAt(line, "a maximum flow has one source, n ID s, and one sink, n ID t"))
	}
}
