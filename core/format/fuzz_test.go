package format

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

// fuzz checks that whatever is read is valid, and is the same after it has been
// saved and opened again. Its seeds are the samples that were read as format.
func fuzz(f *testing.F, formats ...string) {
	for _, c := range slices.Concat(tables, graphs, models) {
		if slices.Contains(formats, mustRead(f, c.text).Format) {
			f.Add([]byte(c.text))
		}
	}
	for _, c := range roles {
		if formats[0] == "CSV" {
			f.Add([]byte(c.text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := Read(data, "", Options{})
		if err != nil {
			return
		}
		if got.Notices == nil || got.Columns == nil || got.Network.Nodes == nil || got.Network.Links == nil || got.Network.Terminals == nil {
			t.Fatalf("a list is nil in %+v", got)
		}
		saved, _, err := Write(got.Network, "json")
		if err != nil {
			t.Fatal(err)
		}
		if again := mustRead(t, string(saved)); !reflect.DeepEqual(again.Network, got.Network) {
			t.Fatalf("changed by saving as\n%s", saved)
		}
	})
}

func FuzzTable(f *testing.F)    { fuzz(f, "CSV", "TSV", "edge list", "adjacency list") }
func FuzzMatrix(f *testing.F)   { fuzz(f, "adjacency matrix") }
func FuzzJSON(f *testing.F)     { fuzz(f, "netrel", "node-link JSON") }
func FuzzXML(f *testing.F)      { fuzz(f, "GraphML", "SNDlib XML", "GEXF") }
func FuzzGML(f *testing.F)      { fuzz(f, "GML") }
func FuzzDOT(f *testing.F)      { fuzz(f, "Graphviz DOT") }
func FuzzPajek(f *testing.F)    { fuzz(f, "Pajek") }
func FuzzSNDlib(f *testing.F)   { fuzz(f, "SNDlib") }
func FuzzRelNet(f *testing.F)   { fuzz(f, "RelNet", "DIMACS") }
func FuzzGeoJSON(f *testing.F)  { fuzz(f, "GeoJSON") }
func FuzzMATPOWER(f *testing.F) { fuzz(f, "MATPOWER") }
func FuzzEPANET(f *testing.F)   { fuzz(f, "EPANET") }
func FuzzTNTP(f *testing.F)     { fuzz(f, "TNTP", "LGL") }

// FuzzMapping gives any columns any roles, beside any table of nodes or groups.
func FuzzMapping(f *testing.F) {
	for _, c := range roles {
		if tables := c.o.Tables; tables != nil {
			f.Add(c.text, strings.Join(tables.Map, "\n"), slices.Concat(tables.Nodes, tables.Groups), tables.Nodes != nil)
		}
	}
	for _, c := range doubts {
		f.Add(c.text, c.answer, []byte{}, false)
	}
	f.Fuzz(func(t *testing.T, text, entries string, second []byte, ofNodes bool) {
		tables := &TableOptions{Map: strings.FieldsFunc(entries, func(r rune) bool { return r == '\n' })}
		if len(second) > 0 && ofNodes {
			tables.Nodes = second
		} else if len(second) > 0 {
			tables.Groups = second
		}
		if got, err := Read([]byte(text), "", Options{Tables: tables}); err == nil {
			if err := got.Network.Validate(); err != nil {
				t.Fatal(err)
			}
		}
	})
}
