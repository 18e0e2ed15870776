package format

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// Ways out that several formats share.
const (
	asGraphML = "export the network as GraphML"
	asGeoJSON = "convert its lines to GeoJSON, with QGIS or ogr2ogr"
	asTable   = "copy its links into a table with the columns from and to"
	asCase    = "load it in MATPOWER, and write it with savecase"
)

func refusal(what, wayOut string) error {
	return errors.New("the file is " + what + ", which is not read; " + wayOut)
}

// refuseMarkup names a kind of XML by its root element.
func refuseMarkup(root string) error {
	switch root {
	case "kml":
		return refusal("a KML map", asGeoJSON)
	case "gpx":
		return refusal("a GPX track", asGeoJSON)
	case "featurecollection":
		return refusal("Geography Markup Language", asGeoJSON)
	case "osm":
		return refusal("OpenStreetMap XML", "build the network with OSMnx, and save it as GraphML")
	case "mxfile", "mxgraphmodel":
		return refusal("a draw.io diagram", asTable)
	case "graph":
		return refusal("Cytoscape's XGMML", asGraphML)
	case "gxl":
		return refusal("GXL", "convert it with gxl2gv")
	case "rdf":
		return refusal("RDF, such as a CIM grid model", "export the grid as a MATPOWER case")
	case "net":
		return refusal("a SUMO road network", asTable)
	case "network":
		return refusal("a network in XML other than SNDlib's, such as MATSim's", asTable)
	case "workbook":
		return refusal("an Excel 2003 XML spreadsheet", "save it as .xlsx or CSV")
	case "svg":
		return refusal("an SVG picture", asGraphML)
	case "html":
		return refusal("a web page", "download the raw file, or copy the cells of its table and paste them")
	}
	return nil
}

// refuseJSON names a kind of JSON by its outermost members.
func refuseJSON(fields map[string]scan.JSON) error {
	has := func(names ...string) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return fields[name].IsNull() })
	}
	switch {
	case fields["type"].Text() == "Topology":
		return refusal("TopoJSON", asGeoJSON)
	case has("geometrytype", "features"):
		return refusal("Esri JSON", asGeoJSON)
	case strings.HasPrefix(fields["_module"].Text(), "pandapower"):
		return refusal("a pandapower network", "write it with to_excel, and choose the sheets line and trafo")
	case has("elements", "connections"):
		return refusal("a GNPy topology", "open the workbook that it was made from")
	case has("basemva", "bus", "branch"):
		return refusal("a PowerModels case", "write it with export_matpower")
	}
	return nil
}

// textFormats would otherwise pass for tables of links. A test gets one of the
// first lines, tidy and in lower case, and its position among those that are no comments.
var textFormats = []struct {
	what, wayOut string
	matches      func(line string, i int) bool
}{
	{"a PlantUML diagram", asTable, startsWith("@startuml")},
	{"Gephi's GDF", asGraphML, startsWith("nodedef>")},
	{"UCINET's DL", "export the network for Pajek", func(line string, i int) bool {
		return i == 0 && (line == "dl" || strings.HasPrefix(line, "dl ") && strings.Contains(line, "="))
	}},
	{"NetDraw's VNA", "export the network for Pajek", startsWith("*node data")},
	{"a LEDA graph", asGraphML, startsWith("leda.graph")},
	{"Tulip's TLP", "export the network as GML", startsWith("(tlp ")},
	{"a SteinLib problem", "copy its lines that start with E under the line p edge NODES LINKS", startsWith("33d32945")},
	{"a formula in DIMACS's CNF", "open the graph that it was made from", startsWith("p cnf ")},
	{"graph6 or sparse6", "convert it with NetworkX", startsWith(">>graph6<<", ">>sparse6<<")},
	{"a TSPLIB problem", asTable, startsWith("node_coord_section", "edge_weight_section")},
	{"a table from Cytoscape without the links' ends", asGraphML, func(line string, i int) bool {
		return i == 0 && strings.HasPrefix(line, `"suid",`) && !strings.Contains(line, "source")
	}},
	{"in the IEEE Common Data Format", "convert it with MATPOWER's cdf2mpc", startsWith("bus data follows")},
	{"a PSS/E case", asCase, func(line string, i int) bool {
		return strings.HasPrefix(line, "@!ic,") || i == 0 && strings.HasPrefix(line, "0,") && strings.Contains(line, "/") && strings.Contains(line, "pss")
	}},
	{"a PYPOWER case", "write it as a MATPOWER case, or " + asTable, startsWith("ppc = {", `ppc["basemva"]`)},
	{"a MATLAB function other than a whole MATPOWER case", asCase, startsWith("function mpc")},
	{"an OpenDSS script", asTable, startsWith("new circuit.", "new line.", "new object=", "new linecode.")},
	{"a containerlab topology", "draw it with containerlab graph --dot", startsWith("topology:")},
}

func startsWith(starts ...string) func(string, int) bool {
	return func(line string, _ int) bool {
		return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(line, start) })
	}
}

func opensMermaid(line string) bool {
	first, rest, _ := strings.Cut(line, " ")
	direction, _, _ := strings.Cut(rest, ";")
	return scan.IsOneOf(first, "flowchart graph") && scan.IsOneOf(direction, "lr rl td tb bt") || line == "flowchart"
}

func refuseText(text string) error {
	if isTGF(text) {
		return refusal("yEd's TGF", asGraphML)
	}
	if strings.Contains(strings.ToLower(text), "/ end of bus data") {
		return refusal("a PSS/E case", asCase)
	}
	const linesTried, longest = 20, 400
	i := 0
	for _, line := range scan.ContentLines(text, "#%") {
		line = strings.ToLower(scan.Tidy(line[:min(len(line), longest)]))
		// Plain arrows between plain names read well as a list.
		if opensMermaid(line) && (strings.ContainsAny(text, "[({|&=") || strings.Contains(text, "subgraph") || strings.Contains(text, "-.")) {
			return refusal("a Mermaid diagram with shapes, labels or subgraphs", asTable)
		}
		for _, f := range textFormats {
			if f.matches(line, i) {
				return refusal(f.what, f.wayOut)
			}
		}
		if i++; i == linesTried {
			break
		}
	}
	return nil
}

// isTGF spots nodes numbered from 1 with words for labels, then a line with only a #.
func isTGF(text string) bool {
	nodes, _, found := strings.Cut(text, "\n#\n")
	if !found {
		return false
	}
	count := 0
	for line := range strings.Lines(nodes) {
		id, label, _ := strings.Cut(strings.TrimSpace(line), " ")
		first, _, _ := strings.Cut(label, " ")
		if count++; id != strconv.Itoa(count) || number.Valid(first) && first != id {
			return false
		}
	}
	return count > 1
}
