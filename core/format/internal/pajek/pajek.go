// Package pajek reads Pajek's networks and project files.
package pajek

import (
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/table"
	"github.com/netrel/netrel/core/internal/number"
)

type reader struct {
	*draft.Draft
	section string
	// vertices is the declared count, and firstMode the rows of a two-mode matrix.
	vertices, firstMode int
	// entries counts the cells read of a matrix, whose rows may wrap.
	entries int
	// labelled gives the id for a label, which some programs write in links.
	labelled map[string]string
}

// Read reads the first network of a file.
func Read(d *draft.Draft, text string) error {
	d.Format, d.YDown, d.Numbered, d.StatesDirections = "Pajek", true, true, true
	r := reader{Draft: d, vertices: -1, labelled: map[string]string{}}
	last := 0
	for line, content := range scan.ContentLines(text, "%#") {
		cells := scan.SplitWords(content, nil)
		switch last = line; {
		case d.Err != nil:
			return nil
		case content[0] == '*':
			if !r.open(cells, line) {
				return nil
			}
		case len(cells) == 0:
		case r.section == "vertices":
			r.vertex(cells, line)
		case r.section == "edges" || r.section == "arcs":
			r.edge(cells, line)
		case r.section == "edgeslist" || r.section == "arcslist":
			from := scan.Tidy(r.id(cells[0]))
			for _, to := range cells[1:] {
				r.Link(from, r.id(to), r.section == "arcslist", draft.Item{Line: line})
			}
		case r.section == "matrix":
			r.matrixRow(cells, line)
		}
	}
	r.close(last)
	return nil
}

// open starts a section. It reports false at a second network.
func (r *reader) open(cells []string, line int) bool {
	r.close(line)
	name := strings.ToLower(strings.TrimRight(cells[0][1:], ":0123456789"))
	switch {
	case name == "network" && r.vertices >= 0, name == "vertices" && r.vertices >= 0 && r.section != "other":
		r.NoteOtherGraphs(2)
		return false
	case name == "network":
		r.Graph.Set("name", strings.Join(cells[1:], " "), line)
	case scan.IsOneOf(name, "partition vector permutation cluster hierarchy"), name == "vertices" && r.section == "other":
		name = "other"
	case name == "vertices":
		var err error
		if r.vertices, err = strconv.Atoi(scan.CellAt(cells, 1)); err != nil || r.vertices < 0 {
			r.Fail(scan.ErrorAt(line, "*Vertices must be followed by their number"))
		} else if r.vertices > scan.NodeLimit {
			r.Fail(scan.TooManyNodes(line))
		}
		if rows, _ := strconv.Atoi(scan.CellAt(cells, 2)); rows > 0 && rows < r.vertices {
			r.firstMode = rows
		}
	case !scan.IsOneOf(name, "edges arcs edgeslist arcslist matrix"):
		r.Fail(scan.ErrorAt(line, "%.40s is not a section that can be read: *Vertices, *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix", cells[0]))
	}
	r.section, r.entries = name, 0
	return true
}

// close adds the vertices that were counted but not listed, and checks a matrix.
func (r *reader) close(line int) {
	if rows, columns := r.shape(); r.section == "matrix" && r.entries != rows*columns {
		r.Fail(scan.ErrorAt(line, "the matrix has %d entries, not %d × %d", r.entries, rows, columns))
	}
	for v := 1; r.section == "vertices" && len(r.Nodes) < r.vertices && r.Err == nil; v++ {
		if _, listed := r.Index[strconv.Itoa(v)]; !listed {
			r.Declare(strconv.Itoa(v), draft.Item{Line: line})
		}
	}
}

func (r *reader) vertex(cells []string, line int) {
	it := draft.Item{Line: line}
	it.Set("label", scan.CellAt(cells, 1), line)
	it.Set("x", scan.CellAt(cells, 2), line)
	it.Set("y", scan.CellAt(cells, 3), line)
	r.labelled[scan.CellAt(cells, 1)] = cells[0]
	r.Declare(cells[0], it)
}

// id drops the sign by which a list marks a negative tie.
func (r *reader) id(cell string) string {
	id := strings.TrimPrefix(cell, "-")
	if _, known := r.Index[id]; !known && r.labelled[cell] != "" {
		return r.labelled[cell]
	}
	return id
}

// edge reads "from to weight", after any "relation:" and before pairs of name and value.
func (r *reader) edge(cells []string, line int) {
	if strings.HasSuffix(cells[0], ":") {
		cells = cells[1:]
	}
	it, next := draft.Item{Line: line}, 2
	if number.Valid(scan.CellAt(cells, next)) {
		it.Set("weight", cells[next], line)
		next++
	}
	for ; next+1 < len(cells); next += 2 {
		if number.Valid(cells[next+1]) {
			it.Set(cells[next], cells[next+1], line)
		}
	}
	r.Link(r.id(scan.CellAt(cells, 0)), r.id(scan.CellAt(cells, 1)), r.section == "arcs", it)
}

func (r *reader) shape() (rows, columns int) {
	if r.firstMode > 0 {
		return r.firstMode, r.vertices - r.firstMode
	}
	return r.vertices, r.vertices
}

func (r *reader) matrixRow(cells []string, line int) {
	rows, columns := r.shape()
	for _, cell := range cells {
		if r.entries++; r.entries > rows*columns || columns <= 0 || table.IsNoLink(cell) {
			continue
		}
		from, to := (r.entries-1)/columns+1, (r.entries-1)%columns+1+r.firstMode
		if !number.Valid(cell) {
			r.Fail(scan.ErrorAt(line, "the matrix holds %.40q, which is not a number", cell))
		} else if from != to {
			r.Link(strconv.Itoa(from), strconv.Itoa(to), r.firstMode == 0, draft.Item{Line: line, Own: []draft.Attribute{{Name: "weight", Value: cell, Line: line}}})
		}
	}
}
