package format

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/network"
)

// writeDOT pins each node where it is drawn, in points with y upwards, as neato -n wants.
func writeDOT(e exported) []byte {
	var b bytes.Buffer
	kind, operator := "graph", "--"
	directed := slices.ContainsFunc(e.Links, func(l network.Link) bool { return l.Directed })
	if directed {
		kind, operator = "digraph", "->"
	}
	fmt.Fprintf(&b, "%s {\n  graph%s;\n", kind, dotAttributes(e.graph))
	for i, v := range e.Nodes {
		e.nodes[i].text("label", v.Label)
		if v.X != nil && v.Y != nil {
			e.nodes[i].text("pos", formatReal(*v.X)+","+formatReal(0-*v.Y)+"!")
		}
		fmt.Fprintf(&b, "  %s%s;\n", dotString(v.ID), dotAttributes(e.nodes[i]))
	}
	for i, l := range e.Links {
		if directed && !l.Directed {
			e.links[i].text("dir", "none")
		}
		fmt.Fprintf(&b, "  %s %s %s%s;\n", dotString(l.From), operator, dotString(l.To), dotAttributes(e.links[i]))
	}
	b.WriteString("}\n")
	return b.Bytes()
}

func dotAttributes(item fields) string {
	if len(item) == 0 {
		return ""
	}
	pairs := make([]string, len(item))
	for i, f := range item {
		pairs[i] = f.name + "=" + dotString(f.value)
	}
	return " [" + strings.Join(pairs, ", ") + "]"
}

func dotString(text string) string {
	return `"` + strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`) + `"`
}
