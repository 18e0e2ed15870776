// Package geojson reads lines on a map (RFC 7946) as links. Their ends are
// named by their properties, or else are the places where they meet.
package geojson

import (
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/network"
)

// positionLimit caps the vertices of all lines together.
const positionLimit = 2_000_000

type position struct{ x, y float64 }

// feature is a line, in one or more parts, or a point, as one part of one position.
type feature struct {
	draft.Item
	// number counts the features from 1, since a whole file may be on one line.
	number int
	parts  [][]position
}

func (f *feature) ends() [2]position {
	last := f.parts[len(f.parts)-1]
	return [2]position{f.parts[0][0], last[len(last)-1]}
}

type reader struct {
	*draft.Draft
	// others have neither a line nor a point.
	lines, points, others []feature
	features, positions   int
	// geographic is false for metres or feet, which files from before RFC 7946 may hold.
	geographic bool
	// hasLengths says that a property gives the lengths.
	hasLengths bool
}

// Matches goes by the type of the outermost object.
func Matches(fields map[string]scan.JSON) bool {
	return scan.IsOneOf(fields["type"].Text(), "FeatureCollection Feature GeometryCollection LineString MultiLineString")
}

// Read reads an object that [Matches].
func Read(d *draft.Draft, root scan.JSON, fields map[string]scan.JSON) error {
	d.Format = "GeoJSON"
	d.Graph.Set("name", fields["name"].Text(), root.Line)
	system := fields["crs"].Fields()["properties"].Fields()["name"].Text()
	r := reader{Draft: d, geographic: system == "" || draft.IsGeographic(system)}
	if fields["type"].Text() != "FeatureCollection" {
		r.feature(root, fields)
	}
	for _, v := range fields["features"].Members() {
		if r.feature(v, v.Fields()); d.Err != nil {
			return nil
		}
	}
	if len(r.lines) == 0 {
		return errors.New("the GeoJSON has no lines; export the layer of lines, as LineString or MultiLineString")
	}
	if from, to, found := r.findEnds(); found {
		r.joinByName(from, to)
	} else {
		r.joinByPosition()
	}
	if len(r.others) > 0 {
		d.Noticef("skipped", "%s with neither a line nor a point skipped, the first on line %d.", scan.Count(len(r.others), "feature"), r.others[0].Line)
	}
	if d.Err != nil {
		return d.Err
	}
	return mapping.ReadAttributes(d)
}

func (r *reader) feature(v scan.JSON, fields map[string]scan.JSON) {
	r.features++
	f := feature{Item: draft.Item{Line: v.Line}, number: r.features}
	for name, value := range fields["properties"].Members() {
		if !value.IsObject() && len(f.Own) < scan.ColumnLimit {
			f.Set(name, value.Text(), value.Line)
		}
	}
	f.Set("id", fields["id"].Text(), v.Line)
	if fields["geometry"].IsNull() {
		fields["geometry"] = v
	}
	before := len(r.lines) + len(r.points)
	if r.geometry(f, fields["geometry"]); len(r.lines)+len(r.points) == before {
		if r.others = append(r.others, f); len(r.others) > scan.ListedLinkLimit {
			r.Fail(scan.TooManyLinks(v.Line))
		}
	}
}

func (r *reader) geometry(f feature, v scan.JSON) {
	fields := v.Fields()
	switch coordinates := fields["coordinates"]; fields["type"].Text() {
	case "Point":
		f.parts = [][]position{{r.position(coordinates)}}
		if r.points = append(r.points, f); len(r.points) > scan.NodeLimit {
			r.Fail(scan.TooManyNodes(v.Line))
		}
		return
	case "LineString":
		f.parts = r.addPart(nil, coordinates)
	case "MultiLineString":
		for _, part := range coordinates.Members() {
			f.parts = r.addPart(f.parts, part)
		}
	case "GeometryCollection":
		for _, member := range fields["geometries"].Members() {
			r.geometry(f, member)
		}
	}
	if len(f.parts) == 0 {
		return
	}
	if r.lines = append(r.lines, f); len(r.lines) > scan.ListedLinkLimit {
		r.Fail(scan.TooManyLinks(v.Line))
	}
	r.hasLengths = r.hasLengths || slices.ContainsFunc(f.Own, func(a draft.Attribute) bool { return !scan.IsMissing(a.Value) && draft.IsLengthName(a.Name) })
}

// addPart continues the last part if the new one starts where that ends.
func (r *reader) addPart(parts [][]position, list scan.JSON) [][]position {
	var part []position
	for _, v := range list.Members() {
		if part = append(part, r.position(v)); r.Err != nil {
			return parts
		}
	}
	switch last := len(parts) - 1; {
	case len(part) == 0:
	case len(part) == 1:
		r.Fail(scan.ErrorAt(list.Line, "feature %d: a line needs two or more positions", r.features))
	case last >= 0 && parts[last][len(parts[last])-1] == part[0]:
		parts[last] = append(parts[last], part[1:]...)
	default:
		parts = append(parts, part)
	}
	return parts
}

func (r *reader) position(v scan.JSON) position {
	axes := make([]float64, 0, 2)
	for _, axis := range v.Members() {
		x, err := strconv.ParseFloat(axis.Text(), 64)
		if err != nil || !(math.Abs(x) < 1e12) || len(axes) == 2 {
			break
		}
		axes = append(axes, x)
	}
	if len(axes) < 2 {
		r.Fail(scan.ErrorAt(v.Line, "feature %d: found %.40q where a position such as [2.35, 48.86] should be", r.features, v.Raw))
		return position{}
	}
	if r.positions++; r.positions > positionLimit {
		r.Fail(scan.ErrorAt(v.Line, "the lines have more vertices than the limit of 2 million; simplify them"))
	}
	r.geographic = r.geographic && axes[0] >= -180 && axes[0] <= 360 && math.Abs(axes[1]) <= 90
	return position{axes[0], axes[1]}
}

// place gives a node its position, unless its attributes do.
func (r *reader) place(v int32, p position) {
	x, y := "x", "y"
	if r.geographic {
		x, y = "longitude", "latitude"
	}
	node := &r.Nodes[v]
	node.Set(x, draft.FormatReal(p.x), node.Line)
	node.Set(y, draft.FormatReal(p.y), node.Line)
}

// measured returns the line's attributes, with the length along the given parts
// if no property gives lengths.
func (r *reader) measured(f *feature, parts ...[]position) draft.Item {
	it := draft.Item{Line: f.Line, Defaults: f.Own}
	if r.hasLengths || !r.geographic {
		return it
	}
	km := 0.0
	for _, part := range parts {
		for i := range part[1:] {
			a, b := &part[i], &part[i+1]
			step, _ := network.Distance(network.Node{Lon: &a.x, Lat: &a.y}, network.Node{Lon: &b.x, Lat: &b.y})
			km += step
		}
	}
	it.Set("route length (km)", strconv.FormatFloat(km, 'g', 7, 64), f.Line)
	return it
}
