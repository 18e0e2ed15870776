package dot

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/network"
)

// Write pins each node where it is drawn, in points with y upwards, as neato -n wants.
func Write(e draft.Exported) []byte {
	var b bytes.Buffer
	kind, operator := "graph", "--"
	directed := slices.ContainsFunc(e.Links, func(l network.Link) bool { return l.Directed })
	if directed {
		kind, operator = "digraph", "->"
	}
	fmt.Fprintf(&b, "%s {\n  graph%s;\n", kind, dotAttributes(e.Graph))
	for i, v := range e.Nodes {
		e.NodeFields[i].Text("label", v.Label)
		if v.X != nil && v.Y != nil {
			e.NodeFields[i].Text("pos", draft.FormatReal(*v.X)+","+draft.FormatReal(0-*v.Y)+"!")
		}
		fmt.Fprintf(&b, "  %s%s;\n", dotString(v.ID), dotAttributes(e.NodeFields[i]))
	}
	for i, l := range e.Links {
		if directed && !l.Directed {
			e.LinkFields[i].Text("dir", "none")
		}
		fmt.Fprintf(&b, "  %s %s %s%s;\n", dotString(l.From), operator, dotString(l.To), dotAttributes(e.LinkFields[i]))
	}
	b.WriteString("}\n")
	return b.Bytes()
}

func dotAttributes(item draft.Fields) string {
	if len(item) == 0 {
		return ""
	}
	pairs := make([]string, len(item))
	for i, f := range item {
		pairs[i] = f.Name + "=" + dotString(f.Value)
	}
	return " [" + strings.Join(pairs, ", ") + "]"
}

func dotString(text string) string {
	return `"` + strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`) + `"`
}
