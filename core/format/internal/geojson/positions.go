package geojson

import (
	"cmp"
	"math"
	"strconv"

	"github.com/netrel/netrel/core/format/internal/scan"
)

// junctions finds the places where lines end, on a grid whose step is the
// distance within which two positions are one.
type junctions struct {
	step  float64
	cells map[[2]int64]int
	at    []position
}

func (j *junctions) cell(p position) [2]int64 {
	return [2]int64{int64(math.Round(p.x / j.step)), int64(math.Round(p.y / j.step))}
}

// find also looks in the cells around, so that rounding parts no neighbours.
func (j *junctions) find(p position) (junction int, found bool) {
	centre := j.cell(p)
	for _, dx := range [3]int64{0, -1, 1} {
		for _, dy := range [3]int64{0, -1, 1} {
			if junction, found = j.cells[[2]int64{centre[0] + dx, centre[1] + dy}]; found {
				return junction, true
			}
		}
	}
	return 0, false
}

func (j *junctions) add(p position) {
	if _, found := j.find(p); !found {
		j.cells[j.cell(p)], j.at = len(j.at), append(j.at, p)
	}
}

// joinByPosition makes a node of each place where a line ends, and cuts a line
// at any vertex where another ends. Lines that only cross are not joined.
func (r *reader) joinByPosition() {
	// About 10 cm, in degrees or in metres.
	j := junctions{step: 0.1, cells: map[[2]int64]int{}}
	if r.geographic {
		j.step = 1e-6
	}
	for _, f := range r.lines {
		for _, part := range f.parts {
			j.add(part[0])
			j.add(part[len(part)-1])
		}
	}
	r.addJunctions(&j)
	split := 0
	for i := 0; i < len(r.lines) && r.Err == nil; i++ {
		before := len(r.Links)
		for _, part := range r.lines[i].parts {
			r.addPieces(&j, &r.lines[i], part)
		}
		if len(r.Links) > before+1 {
			split++
		}
	}
	r.Noticef("header", "No properties name the ends, so lines were joined where one ends on an end or a vertex of another.")
	if split > 0 {
		r.Noticef("split", "%s became several links, each with all of the line's properties.", scan.Count(split, "line"))
	}
	if pieces := r.pieces(); pieces > 1 && r.Err == nil {
		r.Noticef("disconnected", "The lines make %d separate networks. If they should meet, snap their ends together, or name them in the properties from and to.", pieces)
	}
}

// addJunctions numbers the nodes, but names them after the points that lie on them.
func (r *reader) addJunctions(j *junctions) {
	points, taken := map[int]*feature{}, map[string]bool{}
	name := func(f *feature) string { return scan.Tidy(cmp.Or(f.Get("name", "label").Value, f.Get("id").Value)) }
	for i := range r.points {
		if v, found := j.find(r.points[i].parts[0][0]); found && points[v] == nil {
			points[v], taken[name(&r.points[i])] = &r.points[i], true
		}
	}
	r.noteUnusedPoints(len(r.points) - len(points))
	serial := 0
	for v, p := range j.at {
		id, point := "", cmp.Or(points[v], &feature{})
		if _, used := r.Index[name(point)]; !used {
			id = name(point)
		}
		for id == "" || taken[id] && id != name(point) {
			serial++
			id = strconv.Itoa(serial)
		}
		node := r.Node(id, cmp.Or(point.Line, r.lines[0].Line))
		if r.Err != nil {
			return
		}
		r.Nodes[node].Defaults = point.Own
		r.place(node, p)
	}
}

func (r *reader) addPieces(j *junctions, f *feature, part []position) {
	start := 0
	from, _ := j.find(part[0])
	for i := 1; i < len(part) && r.Err == nil; i++ {
		to, isJunction := j.find(part[i])
		// A vertex repeated at a junction makes no loop.
		if !isJunction || to == from && i == start+1 {
			if isJunction {
				start = i
			}
			continue
		}
		r.Join(int32(from), int32(to), false, r.measured(f, part[start:i+1]))
		from, start = to, i
	}
}

// pieces counts the connected components.
func (r *reader) pieces() int {
	parent := make([]int32, len(r.Nodes))
	for v := range parent {
		parent[v] = int32(v)
	}
	root := func(v int32) int32 {
		for ; parent[v] != v; v = parent[v] {
			parent[v] = parent[parent[v]]
		}
		return v
	}
	pieces := len(r.Nodes)
	for _, l := range r.Links {
		if a, b := root(l.From), root(l.To); a != b {
			parent[a] = b
			pieces--
		}
	}
	return pieces
}
