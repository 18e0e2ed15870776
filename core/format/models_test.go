package format

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/json"
)

// describeMeasures writes "a>b 12km cap=3 | a@48,2 +5 -1": each link with its
// direction, length and capacity, and the nodes that have a position, a supply or a demand.
func describeMeasures(n *network.Network) string {
	amount := func(sign string, a *network.Amount) string {
		if a == nil {
			return ""
		}
		text, _ := json.Marshal(a)
		return " " + sign + strings.Trim(string(text), `"`)
	}
	var links, nodes []string
	for _, l := range n.Links {
		text := l.From + map[bool]string{false: "-", true: ">"}[l.Directed] + l.To
		if l.Length != nil {
			text += fmt.Sprintf(" %.4gkm", *l.Length)
		}
		links = append(links, text+amount("cap=", l.Capacity))
	}
	for _, v := range n.Nodes {
		text := amount("+", v.Supply) + amount("-", v.Demand)
		if v.Lat != nil {
			text = fmt.Sprintf("@%g,%g", *v.Lat, *v.Lon) + text
		}
		if text != "" {
			nodes = append(nodes, v.ID+text)
		}
	}
	return strings.TrimRight(strings.Join(links, ", ")+" | "+strings.Join(nodes, ", "), " |")
}

func geoJSON(features ...string) string {
	return `{"type": "FeatureCollection", "features": [` + strings.Join(features, ",\n") + "]}"
}

func feature(kind, coordinates, properties string) string {
	return `{"type": "Feature", "properties": {` + properties + `}, "geometry": {"type": "` + kind + `", "coordinates": ` + coordinates + "}}"
}

const (
	powerCase = `function mpc = four
%{
mpc.bus = [9 1 0];
%}
mpc.bus = [ % in kW
	1	3	0	12/sqrt(3);
	2	1	5000 ...
		12;
	3,	1,	-2000
	4	4	7000;
];
mpc.gen = [1 0 0 0 0 1 100 1 40; 1 0 0 0 0 1 100 1 2.5; 2 0 0 0 0 1 100 0 99];
mpc.branch = [
	1	2	0 0 0	90	0 0 0 0	1;
	2	1	0 0 0	0	0 0 0 0	1;
%	1	3	0 0 0	90	0 0 0 0	1;
	1	3	0 0 0	90	0 0 0 0	0;
	3	4	0 0 0	90	0 0 0 0	1;
];
mpc.dcline = [2 3 1 0 0 0 0 1 1 0 10];
mpc.bus_name = {'Dam'; 'St John''s'; 'Wind'; 'Off'};
mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / (Vbase^2 / Sbase);
mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
`
	waterModel = `[TITLE]
A district [draft]
[Pipes]
;ID Node1 Node2 Length Diameter Roughness MinorLoss Status
 1 "J 1" J2 500 200 110 ; open
 2 J2 "J 1" 250 200 110 0 CV
 3 J2 J3 100 200 110 0 Closed
 4 R J3 100 200 110 Closed
 5 R J2 100 200 110 0 Open
[JUNCTIONS]
 "J 1" 22 3
 J2 23 100
 J3 24 -1
[RESERVOIRS]
 R 80
[PUMPS]
 P R "J 1" POWER 20
[DEMANDS]
 J2 1
 J2 0.5 night
[STATUS]
 5 closed
 P closed
[RULES]
RULE 1
IF PIPE 4 STATUS IS OPEN
THEN PIPE 5 STATUS IS CLOSED
AND PIPE 3 STATUS IS OPEN
[OPTIONS]
 Units LPS
 Demand Multiplier 2
[END]
[PIPES]
 6 R J3 1 1 1
`
	roads = "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 2\n<NUMBER OF LINKS> 3\n<ORIGINAL HEADER>~ Tail Head Capacity Length (miles)\n<END OF METADATA>\n" +
		"~\tinit_node\tterm_node\tcapacity\tlength\t;\n\t1\t2\t1800\t10\t;\n\t2\t1\t900\t10\t;\n\t2\t3\t500\t1;\n"
	gephi = `<gexf xmlns:viz="v"><graph defaultedgetype="directed">
		<attributes class="edge"><attribute id="0" title="q"><default>0.1</default></attribute><attribute id="1" title="length_m"/></attributes>
		<attributes class="node"><attribute id="0" title="demand"/></attributes>
		<nodes><node id="box"><nodes><node id="a" label="Aston"><viz:position x="1" y="2"/></node></nodes></node>
		<node id="b"><attvalues><attvalue for="0" value="4"/></attvalues></node></nodes>
		<edges><edge source="a" target="b"><attvalues><attvalue for="0" value="0.2"/><attvalue for="1" value="1500"/></attvalues></edge>
		<edge source="a" target="b" type="mutual"/></edges></graph></gexf>`
	maxFlow = "c two arcs\np max 3 2\nn 3 t\nn 1 s\na 1 2 12\na 2 3 30\n"
)

var (
	namedLines = geoJSON(
		feature("LineString", "[[1, 0], [0, 0]]", `"start_km": 0, "end_km": 5, "ort1": "a", "ort2": "b", "q": 0.1`),
		feature("MultiLineString", "[[[1, 0], [1, 1, 50]], [[1, 1], [2, 1]]]", `"start_km": 7, "end_km": 9, "ort1": "b", "ort2": "c", "q": 0.2`))
	bareLines = geoJSON(
		feature("LineString", "[[0, 0], [1, 0], [1, 0], [2, 0], [3, 0]]", ""),
		feature("LineString", "[[1.0000001, 0], [1, 1]]", ""),
		feature("LineString", "[[2, -1], [2, 0], [2, 1]]", ""),
		feature("Point", "[1, 1]", `"name": "2", "q": 0.5`), `{"type": "Feature", "geometry": null}`)
)

var models = []reading{
	{"MATPOWER", powerCase, "1-2 2-1 2-3 | 1=Dam 2=St John's 3=Wind", "out-of-service"},
	{"MATPOWER version 1", "function [bus, branch] = two\nbus = [1 3 0; 2 1 5];\nbranch = [1 2 0 0 0 0 0 0 0 0 1];\n", "1-2", ""},
	{"EPANET", waterModel, "J 1-J2 J2-J 1 J2-J3 R-J 1", "out-of-service"},
	{"TNTP", roads, "1-2 2-3 | 4", "zones"},
	{"GEXF", gephi, "a-b:0.2 a-b:0.1 | a=Aston", "frames"},
	{"GeoJSON with named ends", namedLines, "a-b:0.1 b-c:0.2", "header"},
	{"GeoJSON with a route missing", geoJSON(feature("LineString", "[[0, 0], [1, 0]]", `"from": "a", "to": "b"`),
		`{"properties": {"from": "b", "to": "c"}, "geometry": null}`), "a-b b-c", ""},
	{"GeoJSON joined by position", bareLines, "1-4 4-3 4-2 5-6 | 2:0.5", "disconnected"},
	{"LGL", "# a\nb 1\nc 2\n# b\nc 1\n# d\n", "a-b a-c b-c | d", ""},
	{"links between comments", "# core\n1 2\n2 3\n# rim\n3 4\n", "1-2 2-3 3-4", ""},
	{"DIMACS maximum flow", maxFlow, "1-2 2-3 |  | 1 3", "amounts"},
	{"DIMACS counts a lone node", "p edge 4 2\ne 1 2\ne 2 3\n", "1-2 2-3 | 4", "unlinked"},
	{"DIMACS cut short", "p col 3 3\nn 1 7\ne 1 2\ne 2 3\n", "1-2 2-3", "counts"},
	{"DOT reopens a subgraph", "graph { subgraph s { edge [q=0.1]; a } x -- subgraph s { b -- c } y -- { subgraph s { d } } }", "b-c:0.1 x-a x-b x-c y-d", ""},
	{"DOT names an edge by its key", "graph { a -- b [key=k]; b -- a [key=k, q=0.1]; a -- b [key=j]; edge [key=j]; a -- b }", "a-b:0.1 a-b a-b", ""},
}

func TestModels(t *testing.T) { checkReadings(t, models) }

func TestMeasuresAndDirections(t *testing.T) {
	for _, c := range []struct {
		text     string
		directed bool
		want     string
	}{
		{powerCase, true, "1-2 cap=90, 2-1, 2>3 cap=10 | 1 +42.5, 2 -5, 3 +2"},
		{powerCase + "mpc.bus(:, PD) = mpc.bus(:, PD) * pf;", false, "1-2, 2-1, 2-3"},
		{waterModel, true, "J 1-J2 0.5km, J2>J 1 0.25km, J2-J3 0.1km, R>J 1 | J 1 -6, J2 -3, J3 +2, R +unlimited"},
		{"[JUNCTIONS]\na 1\nb 1\n[PIPES]\n1 a b 1000 1 1\n", false, "a-b 0.3048km"},
		{roads, false, "1-2 16.09km cap=900, 2-3 1.609km cap=500"},
		{roads, true, "1>2 16.09km cap=1800, 2>1 16.09km cap=900, 2>3 1.609km cap=500"},
		{gephi, true, "a>b 1.5km, a-b | b -4"},
		{maxFlow, true, "1>2 cap=12, 2>3 cap=30 | 1 +unlimited"},
		{"p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 9 1\n", false, "1-2 cap=9 | 1 +4, 2 -4"},
		{namedLines, false, "a-b 111.2km, b-c 222.4km | a@0,0, b@0,1, c@1,2"},
		{geoJSON(feature("LineString", "[[500000, 0], [501000, 0]]", `"Length (m)": 1200`)), false, "1-2 1.2km"},
		{"digraph { a -> b; b -> a; b -> c [dir=none]; c -> d [dir=back, len=3] }", true, "a>b, b>a, b-c, d>c"},
		{"graph { a -- b }", true, "a-b"},
		{"a b\nb a\n", true, "a>b, b>a"},
		{"a b\nb a\n", false, "a-b"},
		{`graph { a [demand=-3]; b [demand=3]; a -- b [capacity="10G"]; a -- b [capacity=1] }`, false, "a-b, a-b | a +3, b -3"},
		{`{"nodes": ["a", "b"], "edges": [{"source": "a", "target": "b", "capacity": [{"value": 0, "probability": 0.1}, {"value": 2}]}]}`, false,
			`a-b cap=[{"value":0,"probability":0.1},{"value":2}]`},
		// As OSMnx writes: x and y in degrees, and lengths in metres without saying so.
		{`graph { crs="epsg:4326"; a [x=0, y=50]; b [x=0, y=50.01]; a -- b [length=1300] }`, false, "a-b 1.3km | a@50,0, b@50.01,0"},
		// As TopoHub writes: only the lengths show that the positions are degrees.
		{`graph { a [pos="1,0"]; b [pos="2,0"]; c [pos="4,0"]; a -- b [dist=111.2]; b -- c [dist=222.4] }`, false, "a-b 111.2km, b-c 222.4km | a@0,1, b@0,2, c@0,4"},
		{`graph { a [pos="1,0"]; b [pos="2,0"]; c [pos="4,0"]; a -- b [dist=1]; b -- c [dist=2] }`, false, "a-b 1km, b-c 2km"},
		{"NODES (\na ( 18.6 54.2 )\nb ( 21 52.2 )\n)\nLINKS (\nL ( a b ) 155 0 0 0 ( )\n)", false, "a-b cap=155 | a@54.2,18.6, b@52.2,21"},
		{"NODES (\na ( 283 248 )\nb ( 21 52 )\n)\nLINKS (\nL ( a b ) 0 0 0 0 ( )\n)", false, "a-b"},
	} {
		got, err := Read([]byte(c.text), "", Options{Directed: c.directed})
		if err != nil {
			t.Errorf("%.60q: %v", c.text, err)
		} else if described := describeMeasures(got.Network); described != c.want || got.Network.Criterion != "" {
			t.Errorf("%.60q:\ngot  %s\nwant %s", c.text, described, c.want)
		}
	}
}

func TestOtherFormatsAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"flowchart LR\nA[Aston] --> B[Brill]\nA --> C\n":                 "Mermaid",
		"<kml><Document/></kml>":                                         "KML",
		"<network><nodes/></network>":                                    "MATSim",
		`{"type": "Topology", "arcs": []}`:                               "TopoJSON",
		`{"_module": "pandapower.auxiliary"}`:                            "to_excel",
		"[JUNCTIONS]\nJ1 10\n[CONDUITS]\nC1 J1 J2\n":                     "SWMM",
		"0, 100.0\n\n\n1,'A',138\n0 / END OF BUS DATA, BEGIN LOAD\n":     "PSS/E",
		"dl n=3\nformat = edgelist1\ndata:\n1 2\n2 3\n":                  "UCINET",
		"Clear\nNew Circuit.feeder\nNew Line.1 bus1=a bus2=b\n":          "OpenDSS",
		"\xd0\xcf\x11\xe0\xa1\xb1":                                       "save it as .xlsx",
		"<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n2 : 10;\n":    "trips",
		roads[:strings.LastIndex(roads, "\t2\t3")]:                       "line 3: the file counts 3 links, and has 2",
		powerCase + "mpc.branch(3, BR_STATUS) = 1;":                      "line 24: this statement changes the network",
		"mpc.bus = [1 3 0];\nmpc.branch = [\n1 1 0":                      "line 2: the bracket of mpc.branch is never closed",
		"mpc.bus = [1 3 0];\nmpc.branch = [\n1 1 0];":                    "line 3: the row has 3 columns",
		geoJSON(feature("Point", "[1, 2]", "")):                          "no lines",
		geoJSON(feature("LineString", `[[1, 2], ["east", 2]]`, "")):      "line 1: feature 1: found",
		"p max 3 1\nn 1 s\nn 2 s\n":                                      "line 3: a maximum flow has one source",
		`graph { a -- b [capacity="[{\"value\": 1}, {\"value\": 2}]"] }`: "line 1: capacity: levels 1 and 2 both leave out",
	} {
		if _, err := Read([]byte(text), "", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func TestGMLLabelsAreDistinct(t *testing.T) {
	n := &network.Network{Nodes: []network.Node{{ID: "1", Label: "None"}, {ID: "2", Label: "None"}, {ID: "None (1)"}, {ID: "None"}}}
	data, _, _ := Write(n, "gml")
	var labels []string
	for _, after := range strings.Split(string(data), ` label "`)[1:] {
		label, _, _ := strings.Cut(after, `"`)
		labels = append(labels, label)
	}
	if want := []string{"None (1)'", "None (2)", "None (1)", "None (None)"}; !slices.Equal(labels, want) {
		t.Errorf("got %q", labels)
	}
}
