package graphml

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// Write writes y upwards, as Gephi, igraph and NetworkX draw it.
func Write(e draft.Exported) []byte {
	for i, v := range e.Nodes {
		e.NodeFields[i].Text("label", v.Label)
		if v.X != nil && v.Y != nil {
			e.NodeFields[i].Real("x", v.X)
			e.NodeFields[i].Real("y", new(0-*v.Y))
		}
	}
	var b bytes.Buffer
	b.WriteString(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	writeKeys(&b, "graph", []draft.Fields{e.Graph})
	writeKeys(&b, "node", e.NodeFields)
	writeKeys(&b, "edge", e.LinkFields)
	kind := "undirected"
	if e.AllDirected {
		kind = "directed"
	}
	fmt.Fprintf(&b, "  <graph edgedefault=%q>\n", kind)
	for _, f := range e.Graph {
		fmt.Fprintf(&b, "    %s\n", graphMLData("graph", draft.Fields{f}))
	}
	for i, v := range e.Nodes {
		fmt.Fprintf(&b, "    <node id=\"%s\">%s</node>\n", escapeXML(v.ID), graphMLData("node", e.NodeFields[i]))
	}
	for i, l := range e.Links {
		exception := ""
		if l.Directed && !e.AllDirected {
			exception = ` directed="true"`
		}
		fmt.Fprintf(&b, "    <edge source=\"%s\" target=\"%s\"%s>%s</edge>\n", escapeXML(l.From), escapeXML(l.To), exception, graphMLData("edge", e.LinkFields[i]))
	}
	b.WriteString("  </graph>\n</graphml>\n")
	return b.Bytes()
}

func writeKeys(b *bytes.Buffer, part string, items []draft.Fields) {
	var written []string
	for _, item := range items {
		for _, f := range item {
			if !slices.Contains(written, f.Name) {
				written = append(written, f.Name)
				fmt.Fprintf(b, "  <key id=\"%[1]s_%[2]s\" for=%[1]q attr.name=%[2]q attr.type=%[3]q/>\n", part, f.Name, f.Kind)
			}
		}
	}
}

func graphMLData(part string, item draft.Fields) string {
	var b strings.Builder
	for _, f := range item {
		fmt.Fprintf(&b, `<data key="%s_%s">%s</data>`, part, f.Name, escapeXML(f.Value))
	}
	return b.String()
}

// escapeXML tidies first, since XML has no way to write most control characters.
func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(scan.Tidy(text)))
	return b.String()
}
