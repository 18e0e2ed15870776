package format

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/network"
)

// describe writes a network in short: "a-b:0.1 b-c | b=Label c:0.2 d | a c" is
// its links, then the nodes that have a label, a q or no link, then the terminals.
func describe(n *network.Network) string {
	withQ := func(text string, q *float64) string {
		if q == nil {
			return text
		}
		return fmt.Sprintf("%s:%.6g", text, *q)
	}
	var links, nodes []string
	linked := map[string]bool{}
	for _, l := range n.Links {
		links = append(links, withQ(l.From+"-"+l.To, l.Q))
		linked[l.From], linked[l.To] = true, true
	}
	for _, v := range n.Nodes {
		if v.Label != "" {
			nodes = append(nodes, withQ(v.ID+"="+v.Label, v.Q))
		} else if v.Q != nil || !linked[v.ID] {
			nodes = append(nodes, withQ(v.ID, v.Q))
		}
	}
	parts := []string{strings.Join(links, " "), strings.Join(nodes, " "), strings.Join(n.Terminals, " ")}
	return strings.TrimRight(strings.Join(parts, " | "), " |")
}

// reading is a file, the network that it holds, and the code of a notice that must come with it.
type reading struct{ name, text, want, notice string }

func checkReadings(t *testing.T, cases []reading) {
	t.Helper()
	for _, c := range cases {
		got, err := Read([]byte(c.text), "", Options{})
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		if described := describe(got.Network); described != c.want {
			t.Errorf("%s: read %q as %s, want %q", c.name, described, got.Format, c.want)
		}
		if c.notice != "" && !slices.ContainsFunc(got.Notices, func(n Notice) bool { return n.Code == c.notice }) {
			t.Errorf("%s: no notice %q among %v", c.name, c.notice, got.Notices)
		}
	}
}

func mustRead(t testing.TB, text string) *Imported {
	t.Helper()
	got, err := Read([]byte(text), "", Options{})
	if err != nil {
		t.Fatal(err)
	}
	return got
}

var refusals = []struct{ text, want string }{
	{"", "empty"},
	{"# nothing\n", "only comments"},
	{"PK\x03\x04...", "workbook"},
	{"from,to,q\n", "line 1: there are no links"},
	{"from,to,q\na,b,1.5\n", "line 2: q: 1.5 is not a probability"},
	{"from,to,q\na,b,0.1\nb,c,about 0.2\n", `line 3: q: "about 0.2" is not a number`},
	{"from,to,p\na,b,0.9\nb,c,99\n", "write 99%"},
	{"from,to,q\na,b,0,1\n", "line 2: the row has 4 cells"},
	{"from,to,q\na,,0.1\n", "line 2: a link needs a node at each end"},
	{"from,to\na,b\n\"b,c\nc,d\n", "line 3: a quote is never closed"},
	{"to,q\nb,0.1\nc,0.2\n", "no two columns look like the ends"},
	{"a b\nb c\nc\n", "line 3: a link needs two nodes"},
	{"a b 0.1\nNew York b 0.1\nb c 0.1\n", "line 2: the row has 4 cells"},
	{"1 2\n2 3\n3 4 5 6\n4 5\n", "line 3: the row has 4 cells"},
	{"0 1 0 1\n1 0 1\n0 1 0 1\n1 0 1 0\n", "line 2: this looks like an adjacency matrix"},
	{",n1,n2,n3,n4\nn1,0,1,0,1\nn2,1,0,1,0\nn3,0,1,0,1\n", "adjacency matrix"},
	{"from,to,q\n1,2,0,1\n2,3,0,1\n3,4,0,1\n", "line 2: the row has 4 cells"},
	{"0,1,0,1\n1,0,1,0\n0,1,0,1\n", "adjacency matrix"},
	{"from,to,mtbf,mttr\na,b,900,1\nb,c,\"5,000\",4\n", "line 3: mtbf: 5,000 could be 5000 or 5"},
	{"from;to;mtbf;mttr\na;b;50.000;4\n", "line 2: mtbf: the point of 50.000"},
	{"{\"format\": \"netrel\",\n\"version\": 3}", "line 2: the file is of version 3"},
	{"{\"format\": \"netrel\", \"nodes\": [\"a\"],\n\"links\": [\n{\"from\": \"a\", \"to\": \"b\"}]}", `line 3: link "1" from "a" to "b": there is no node "b"`},
	{"{\"format\": \"netrel\",\n\n\"q\": 1.5}", "line 3: q: 1.5 is not a probability"},
	{`{"format": "netrel", "q": 0.1, "q": 0.2}`, `"q" twice`},
	{`{"format": "netrel", "nodes": {}}`, "must be a list"},
	{"{\"nodes\": [1,\n2 3]}", `line 2: found "3]}"`},
	{"{\"nodes\": [", "cut short"},
	{`{"nodes": [{"id": 1}]}`, `no list named "links"`},
	{"{\"nodes\": [\"a\"],\n\"links\": [{\"source\": \"a\", \"target\": \"z\"}]}", `line 2: a link ends at "z"`},
	{"<recipe/>", "only GraphML, GEXF and SNDlib"},
	{"<graphml><graph>\n<node id='a'>\n</graph></graphml>", "line 3: the XML is broken"},
	{"<graphml><graph><node id='a'/>", "cut short"},
	{"<graphml><graph>\n<node id='a'/>\n<node id='a'/></graph></graphml>", `line 3: the node "a" is already listed on line 2`},
	{"<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"},
	{"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", `line 3: a link ends at "2"`},
	{"graph [ node [ id 1 ]", "cut short"},
	{"graph {\na -- ;\n}", `line 2: found ";"`},
	{"graph { a -- b", "cut short"},
	{"*Vertices 2\n*Edges\n1 3\n", `line 3: a link ends at "3"`},
	{"*Vertices 2\n*Matrix\n0 1\n", "the matrix has 2 entries"},
	{"?SNDlib native format\nNODES (\n a ( 1 2 )\n", "line 2: the section NODES is never closed"},
	{`[["", "a", ""], ["a", 0, "b"], []]`, "a link needs"},
	{"graph [ /* /* /* ]", "cut short"},
	{"p g\nT 1 2\ne 1\n", "line 3"},
	{"from to q\n        %\na b 0.1\n", "line 2: these units cannot be matched"},
	{"0,a\n1,b\n2,c\n", "no two rows share a node"},
	{"from,to,q\na,b,0.1\nb,c,0.1\n\nnode,q\na,0.1\n", "line 5: a note or a second table"},
	{"L1: a, b\nL2: b, c\n", `line 1: "L1: a" is not the name of a node`},
	{"\"A A\n\"0\"B 00A\n0 \"1\"1\n0 1", "line 2: the row has 3 cells"},
	{"Id,Label,kind\n0,a,x\n1,b,x\n2,c,y\n", "a table of nodes"},
	{"0 2\n1 {}\n2 {}\n1 0\n", `line 2: "{}" is not the name of a node`},
	{"4 5\n1 4\n1 2\n1 3\n2 3\n2 4\n3 4\n", "line 1: this seems to count"},
	{"4\n12 18 25 14 22 16\n", "line 2: a count and then long lines"},
	{"A =\n\n 1.0e-03 *\n\n 0 0.1\n 0.1 0\n", "line 3: a common factor"},
	{"A = [0 1;\n1 0", "cut short"},
	{"A = [0 .1; .1 0] * 1e-3", `line 1: found "* 1e-3"`},
	{"1 Paris\n2 Lyon\n3 Nice\n#\n1 2\n2 3\n", "TGF"},
	{"nodedef> name VARCHAR,label VARCHAR\na,A\n", "GDF"},
	{"\"SUID\",\"interaction\",\"name\"\n\"80\",\"pp\",\"a (pp) b\"\n", "Cytoscape"},
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		if _, err := Read([]byte(c.text), "", Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want an error with %q", c.text, err, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	var clique strings.Builder
	for i := range 500 {
		fmt.Fprintf(&clique, "n%d ", i)
	}
	cases := [][2]string{
		{strings.Repeat("[", 101), "100 levels"},
		{"graph [" + strings.Repeat(" a [", 100), "100 levels"},
		{"graph " + strings.Repeat("{", 101), "100 levels"},
		{"<graphml>" + strings.Repeat("<a>", 100), "100 levels"},
		{"*Vertices 2000000000\n", "200,000"},
		{strings.Repeat("0,", 10_001), "10,000"},
		{"a " + strings.Repeat("b", 1001), "1,000 bytes"},
		{"graph { node [label=" + strings.Repeat("x", 500_000) + "] " + clique.String() + "}", "200 MB"},
	}
	if !testing.Short() {
		cases = append(cases, [][2]string{
			{strings.Repeat(" ", 20<<20+1), "20 MB"},
			{strings.Repeat("a b\n", 100_001), "100,000"},
			{strings.Repeat("a b\n", 300_000), "100,000"},
			{"graph { {" + clique.String() + "} -- {" + clique.String() + "} }", "100,000"},
		}...)
	}
	for _, c := range cases {
		if _, err := Read([]byte(c[0]), "", Options{}); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.30q: got %v, want the limit of %s", c[0], err, c[1])
		}
	}
}

func TestNameComesFromFile(t *testing.T) {
	for text, want := range map[string]string{"a b": "west.coast", "graph Core { a -- b }": "Core"} {
		if got, err := Read([]byte(text), `C:\maps\west.coast.txt`, Options{}); err != nil || got.Network.Name != want {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestTerminals(t *testing.T) {
	n := &network.Network{Nodes: []network.Node{
		{ID: "1", Label: "Orléans"}, {ID: "2", Label: "1"}, {ID: "3", Label: "None"}, {ID: "4", Label: "None"},
	}}
	for names, want := range map[string]string{
		"all":                "1 2 3 4",
		"1,4":                "1 4",
		"orle\u0301ans ,2,1": "1 2",
		"None":               `terminal "None": 2 nodes have that label; name one by its id: "3", "4"`,
		"Paris":              `terminal "Paris": no node has that id or label`,
	} {
		ids, err := Terminals(n, strings.Split(names, ","))
		got := strings.Join(ids, " ")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", names, got, want)
		}
	}
}
