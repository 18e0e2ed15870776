package mapping

import (
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// point is two coordinates, east and north.
type point [2]float64

func (p point) name() string {
	return strconv.FormatFloat(p[0], 'f', -1, 64) + " " + strconv.FormatFloat(p[1], 'f', -1, 64)
}

func isLineString(cell string) bool {
	return strings.Contains(strings.ToUpper(cell[:min(len(cell), 40)]), "LINESTRING")
}

// vertices reads a line in well-known text, or gives nil.
func vertices(cell string) (line []point) {
	open := strings.IndexByte(cell, '(')
	if open < 0 || !isLineString(cell) {
		return nil
	}
	for text := range strings.SplitSeq(cell[open:], ",") {
		axes := strings.Fields(strings.Trim(text, "()' "))
		x, errX := number.Parse(scan.CellAt(axes, 0))
		y, errY := number.Parse(scan.CellAt(axes, 1))
		if errX != nil || errY != nil {
			return nil
		}
		line = append(line, point{x, y})
	}
	return line
}

// placeRole gives "Latitude (°)" or "X coord" its role.
func placeRole(words []string) string {
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return isNodeWord[word] || scan.IsOneOf(word, "coord coordinate deg degrees dd pos geo gps end")
	})
	return placeNames[strings.Join(words, " ")]
}

var placeNames = scan.Synonyms(map[string]string{
	"lat": "lat latitude latitud breitengrad", "lon": "lon lng long longitude langengrad", "x": "x easting xcoord", "y": "y northing ycoord", "label": "label name nom nombre",
})

// proposePlaces lets the ends be known by their coordinates, if columns hold those.
func (e endFinder) proposePlaces() bool {
	for _, marks := range slices.Concat(strongMarks, weakMarks) {
		saved := make([]string, len(e.columns))
		for i, c := range e.columns {
			saved[i] = c.Role
		}
		if e.proposeOfEnds(marks, false); e.placeColumns(from)[1] >= 0 && e.placeColumns(to)[1] >= 0 {
			return true
		}
		for i, role := range saved {
			e.columns[i].Role = role
		}
	}
	return e.find(geometry) >= 0
}

// placeColumns returns those of an end's coordinates, or -1 twice.
func (m *mapper) placeColumns(end string) [2]int {
	for _, axes := range [...][2]string{{"-lon", "-lat"}, {"-x", "-y"}} {
		if columns := [2]int{m.find(end + axes[0]), m.find(end + axes[1])}; min(columns[0], columns[1]) >= 0 {
			return columns
		}
	}
	return noEnds
}

// endsByPlace names each end by its coordinates. Lines that miss each other, or
// meet between their ends, would then be apart, so the result must be one network.
func (m *mapper) endsByPlace() ([][2]string, error) {
	ends, named := make([][2]string, len(m.rows)), make([]Row, len(m.rows))
	between := map[string]bool{}
	columns, route := [2][2]int{m.placeColumns(from), m.placeColumns(to)}, m.find(geometry)
	for k, r := range m.rows {
		line := vertices(scan.CellAt(r.Cells, route))
		for end := 0; route < 0 && end < 2; end++ {
			x, errX := number.Parse(scan.CellAt(r.Cells, columns[end][0]))
			if y, errY := number.Parse(scan.CellAt(r.Cells, columns[end][1])); errX == nil && errY == nil {
				line = append(line, point{x, y})
			}
		}
		if len(line) < 2 || strings.Contains(strings.ReplaceAll(scan.CellAt(r.Cells, route), " ", ""), "),(") {
			return nil, scan.ErrorAt(r.Line, "the ends are known by their coordinates, and this row has none, or has a line in several parts")
		}
		ends[k] = [2]string{line[0].name(), line[len(line)-1].name()}
		named[k].Cells = ends[k][:]
		for _, p := range line[1 : len(line)-1] {
			between[p.name()] = true
		}
	}
	f := newContents(named).fit([2]int{0, 1})
	if f.largestNetwork < f.nodes || slices.ContainsFunc(ends, func(e [2]string) bool { return between[e[0]] || between[e[1]] }) {
		return nil, m.doubt(noEnds, "no columns name the ends, and the lines do not all meet exactly end to end; export them as GeoJSON, or name the ends")
	}
	m.d.Noticef("header", "No columns name the ends, so links were joined where their ends have the same coordinates.")
	return ends, nil
}

// placeByRoutes puts each node that has no position at an end of its first line.
func (m *mapper) placeByRoutes(nodes [][2]int32) {
	route := m.find(geometry)
	if route < 0 || m.placeColumns(from) != noEnds {
		return
	}
	// A line may be drawn in either direction, so a node is where most of its lines end.
	votes := map[int32]map[point]int{}
	axes := [2]string{"lon", "lat"}
	for k, r := range m.rows {
		line := vertices(scan.CellAt(r.Cells, route))
		for end := 0; end < 2 && len(line) > 1; end++ {
			v, tips := nodes[k][end], [2]point{line[0], line[len(line)-1]}
			if votes[v] == nil {
				votes[v] = map[point]int{}
			}
			votes[v][tips[end]] += 3
			votes[v][tips[1-end]] += 2
			if p := tips[end]; p[0] < -180 || p[0] > 180 || p[1] < -90 || p[1] > 90 {
				axes = [2]string{"x", "y"}
			}
		}
	}
	for v, places := range votes {
		var best point
		most := 0
		for p, count := range places {
			if count > most || count == most && p.name() < best.name() {
				best, most = p, count
			}
		}
		for i, axis := range axes {
			m.d.Nodes[v].Set(axis, draft.FormatReal(best[i]), m.d.Nodes[v].Line)
		}
	}
}
