package gml

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/network"
)

// Write numbers the nodes, as GML demands, and keeps their ids as "name".
func Write(e draft.Exported) []byte {
	var b bytes.Buffer
	directed := 0
	if e.AllDirected {
		directed = 1
	}
	fmt.Fprintf(&b, "graph [\n  directed %d\n  multigraph 1\n", directed)
	for _, f := range e.Graph {
		fmt.Fprintf(&b, " %s\n", gmlPairs(f))
	}
	serial := make(map[string]int, len(e.Nodes))
	labels := distinctLabels(e.Nodes)
	for i, v := range e.Nodes {
		serial[v.ID] = i
		if label := cmp.Or(v.Label, v.ID); labels[i] != scan.Tidy(label) {
			e.NodeFields[i].Text(draft.OwnLabel, label)
		}
		fmt.Fprintf(&b, "  node [ id %d label %s name %s%s", i, gmlString(labels[i]), gmlString(v.ID), gmlPairs(e.NodeFields[i]...))
		if v.X != nil && v.Y != nil {
			fmt.Fprintf(&b, " graphics [ x %s y %s ]", gmlReal(draft.FormatReal(*v.X)), gmlReal(draft.FormatReal(*v.Y)))
		}
		b.WriteString(" ]\n")
	}
	for i, l := range e.Links {
		if l.Directed && !e.AllDirected {
			e.LinkFields[i].Integer("directed", 1)
		}
		fmt.Fprintf(&b, "  edge [ source %d target %d%s ]\n", serial[l.From], serial[l.To], gmlPairs(e.LinkFields[i]...))
	}
	b.WriteString("]\n")
	return b.Bytes()
}

// distinctLabels adds the id to a label that repeats, since NetworkX names a
// node by its label and refuses the file otherwise.
func distinctLabels(nodes []network.Node) []string {
	labels, uses := make([]string, len(nodes)), map[string]int{}
	for i, v := range nodes {
		labels[i] = scan.Tidy(cmp.Or(v.Label, v.ID))
		uses[labels[i]]++
	}
	for i, label := range labels {
		if uses[label] < 2 {
			continue
		}
		for label = scan.Tidy(label + " (" + nodes[i].ID + ")"); uses[label] > 0; {
			label += "'"
		}
		labels[i], uses[label] = label, 1
	}
	return labels
}

func gmlPairs(item ...draft.Field) string {
	var b strings.Builder
	for _, f := range item {
		switch f.Kind {
		case draft.TextField:
			f.Value = gmlString(f.Value)
		case draft.RealField:
			f.Value = gmlReal(f.Value)
		}
		b.WriteString(" " + f.Name + " " + f.Value)
	}
	return b.String()
}

// gmlReal adds the point that GML's real numbers must have.
func gmlReal(text string) string {
	mantissa, exponent, scaled := strings.Cut(text, "e")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	if scaled {
		return mantissa + "E" + exponent
	}
	return mantissa
}

// gmlString writes ASCII, with entities for all else.
func gmlString(text string) string {
	out := []byte{'"'}
	for _, r := range scan.Tidy(text) {
		if r > '~' || r == '"' || r == '&' {
			out = fmt.Appendf(out, "&#%d;", r)
		} else {
			out = append(out, byte(r))
		}
	}
	return string(out) + `"`
}
