package format

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
)

// writeGraphML writes y upwards, as Gephi, igraph and NetworkX draw it.
func writeGraphML(e exported) []byte {
	for i, v := range e.Nodes {
		e.nodes[i].text("label", v.Label)
		if v.X != nil && v.Y != nil {
			e.nodes[i].real("x", v.X)
			e.nodes[i].real("y", new(0-*v.Y))
		}
	}
	var b bytes.Buffer
	b.WriteString(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	writeKeys(&b, "graph", []fields{e.graph})
	writeKeys(&b, "node", e.nodes)
	writeKeys(&b, "edge", e.links)
	kind := "undirected"
	if e.allDirected {
		kind = "directed"
	}
	fmt.Fprintf(&b, "  <graph edgedefault=%q>\n", kind)
	for _, f := range e.graph {
		fmt.Fprintf(&b, "    %s\n", graphMLData("graph", fields{f}))
	}
	for i, v := range e.Nodes {
		fmt.Fprintf(&b, "    <node id=\"%s\">%s</node>\n", escapeXML(v.ID), graphMLData("node", e.nodes[i]))
	}
	for i, l := range e.Links {
		exception := ""
		if l.Directed && !e.allDirected {
			exception = ` directed="true"`
		}
		fmt.Fprintf(&b, "    <edge source=\"%s\" target=\"%s\"%s>%s</edge>\n", escapeXML(l.From), escapeXML(l.To), exception, graphMLData("edge", e.links[i]))
	}
	b.WriteString("  </graph>\n</graphml>\n")
	return b.Bytes()
}

func writeKeys(b *bytes.Buffer, part string, items []fields) {
	var written []string
	for _, item := range items {
		for _, f := range item {
			if !slices.Contains(written, f.name) {
				written = append(written, f.name)
				fmt.Fprintf(b, "  <key id=\"%[1]s_%[2]s\" for=%[1]q attr.name=%[2]q attr.type=%[3]q/>\n", part, f.name, f.kind)
			}
		}
	}
}

func graphMLData(part string, item fields) string {
	var b strings.Builder
	for _, f := range item {
		fmt.Fprintf(&b, `<data key="%s_%s">%s</data>`, part, f.name, escapeXML(f.value))
	}
	return b.String()
}

// escapeXML tidies first, since XML has no way to write most control characters.
func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(tidy(text)))
	return b.String()
}
