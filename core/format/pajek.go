package format

import (
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/number"
)

type pajekReader struct {
	*draft
	section string
	// vertices is the declared count, and firstMode the rows of a two-mode matrix.
	vertices, firstMode int
	// entries counts the cells read of a matrix, whose rows may wrap.
	entries int
	// labelled gives the id for a label, which some programs write in links.
	labelled map[string]string
}

func readPajek(d *draft, text string) error {
	d.format, d.yDown, d.numbered, d.statesDirections = "Pajek", true, true, true
	r := pajekReader{draft: d, vertices: -1, labelled: map[string]string{}}
	last := 0
	for line, content := range contentLines(text, "%#") {
		cells := splitWords(content, nil)
		switch last = line; {
		case d.err != nil:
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
			from := tidy(r.id(cells[0]))
			for _, to := range cells[1:] {
				r.link(from, r.id(to), r.section == "arcslist", item{line: line})
			}
		case r.section == "matrix":
			r.matrixRow(cells, line)
		}
	}
	r.close(last)
	return nil
}

// open starts a section. It reports false at a second network.
func (r *pajekReader) open(cells []string, line int) bool {
	r.close(line)
	name := strings.ToLower(strings.TrimRight(cells[0][1:], ":0123456789"))
	switch {
	case name == "network" && r.vertices >= 0, name == "vertices" && r.vertices >= 0 && r.section != "other":
		r.noteOtherGraphs(2)
		return false
	case name == "network":
		r.graph.set("name", strings.Join(cells[1:], " "), line)
	case isOneOf(name, "partition vector permutation cluster hierarchy"), name == "vertices" && r.section == "other":
		name = "other"
	case name == "vertices":
		var err error
		if r.vertices, err = strconv.Atoi(cellAt(cells, 1)); err != nil || r.vertices < 0 {
			r.fail(errorAt(line, "*Vertices must be followed by their number"))
		} else if r.vertices > nodeLimit {
			r.fail(tooManyNodes(line))
		}
		if rows, _ := strconv.Atoi(cellAt(cells, 2)); rows > 0 && rows < r.vertices {
			r.firstMode = rows
		}
	case !isOneOf(name, "edges arcs edgeslist arcslist matrix"):
		r.fail(errorAt(line, "%.40s is not a section that can be read: *Vertices, *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix", cells[0]))
	}
	r.section, r.entries = name, 0
	return true
}

// close adds the vertices that were counted but not listed, and checks a matrix.
func (r *pajekReader) close(line int) {
	if rows, columns := r.shape(); r.section == "matrix" && r.entries != rows*columns {
		r.fail(errorAt(line, "the matrix has %d entries, not %d × %d", r.entries, rows, columns))
	}
	for v := 1; r.section == "vertices" && len(r.nodes) < r.vertices && r.err == nil; v++ {
		if _, listed := r.index[strconv.Itoa(v)]; !listed {
			r.declare(strconv.Itoa(v), item{line: line})
		}
	}
}

func (r *pajekReader) vertex(cells []string, line int) {
	it := item{line: line}
	it.set("label", cellAt(cells, 1), line)
	it.set("x", cellAt(cells, 2), line)
	it.set("y", cellAt(cells, 3), line)
	r.labelled[cellAt(cells, 1)] = cells[0]
	r.declare(cells[0], it)
}

// id drops the sign by which a list marks a negative tie.
func (r *pajekReader) id(cell string) string {
	id := strings.TrimPrefix(cell, "-")
	if _, known := r.index[id]; !known && r.labelled[cell] != "" {
		return r.labelled[cell]
	}
	return id
}

// edge reads "from to weight", after any "relation:" and before pairs of name and value.
func (r *pajekReader) edge(cells []string, line int) {
	if strings.HasSuffix(cells[0], ":") {
		cells = cells[1:]
	}
	it, next := item{line: line}, 2
	if number.Valid(cellAt(cells, next)) {
		it.set("weight", cells[next], line)
		next++
	}
	for ; next+1 < len(cells); next += 2 {
		if number.Valid(cells[next+1]) {
			it.set(cells[next], cells[next+1], line)
		}
	}
	r.link(r.id(cellAt(cells, 0)), r.id(cellAt(cells, 1)), r.section == "arcs", it)
}

func (r *pajekReader) shape() (rows, columns int) {
	if r.firstMode > 0 {
		return r.firstMode, r.vertices - r.firstMode
	}
	return r.vertices, r.vertices
}

func (r *pajekReader) matrixRow(cells []string, line int) {
	rows, columns := r.shape()
	for _, cell := range cells {
		if r.entries++; r.entries > rows*columns || columns <= 0 || isNoLink(cell) {
			continue
		}
		from, to := (r.entries-1)/columns+1, (r.entries-1)%columns+1+r.firstMode
		if !number.Valid(cell) {
			r.fail(errorAt(line, "the matrix holds %.40q, which is not a number", cell))
		} else if from != to {
			r.link(strconv.Itoa(from), strconv.Itoa(to), r.firstMode == 0, item{line: line, own: []attribute{{"weight", cell, line}}})
		}
	}
}
