package format

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/netrel/netrel/core/network"
)

// writeGML numbers the nodes, as GML demands, and keeps their ids as "name".
func writeGML(e exported) []byte {
	var b bytes.Buffer
	directed := 0
	if e.allDirected {
		directed = 1
	}
	fmt.Fprintf(&b, "graph [\n  directed %d\n  multigraph 1\n", directed)
	for _, f := range e.graph {
		fmt.Fprintf(&b, " %s\n", gmlPairs(f))
	}
	serial := make(map[string]int, len(e.Nodes))
	labels := distinctLabels(e.Nodes)
	for i, v := range e.Nodes {
		serial[v.ID] = i
		if label := cmp.Or(v.Label, v.ID); labels[i] != tidy(label) {
			e.nodes[i].text(ownLabel, label)
		}
		fmt.Fprintf(&b, "  node [ id %d label %s name %s%s", i, gmlString(labels[i]), gmlString(v.ID), gmlPairs(e.nodes[i]...))
		if v.X != nil && v.Y != nil {
			fmt.Fprintf(&b, " graphics [ x %s y %s ]", gmlReal(formatReal(*v.X)), gmlReal(formatReal(*v.Y)))
		}
		b.WriteString(" ]\n")
	}
	for i, l := range e.Links {
		if l.Directed && !e.allDirected {
			e.links[i].integer("directed", 1)
		}
		fmt.Fprintf(&b, "  edge [ source %d target %d%s ]\n", serial[l.From], serial[l.To], gmlPairs(e.links[i]...))
	}
	b.WriteString("]\n")
	return b.Bytes()
}

// distinctLabels adds the id to a label that repeats, since NetworkX names a
// node by its label and refuses the file otherwise.
func distinctLabels(nodes []network.Node) []string {
	labels, uses := make([]string, len(nodes)), map[string]int{}
	for i, v := range nodes {
		labels[i] = tidy(cmp.Or(v.Label, v.ID))
		uses[labels[i]]++
	}
	for i, label := range labels {
		if uses[label] < 2 {
			continue
		}
		for label = tidy(label + " (" + nodes[i].ID + ")"); uses[label] > 0; {
			label += "'"
		}
		labels[i], uses[label] = label, 1
	}
	return labels
}

func gmlPairs(item ...field) string {
	var b strings.Builder
	for _, f := range item {
		switch f.kind {
		case textField:
			f.value = gmlString(f.value)
		case realField:
			f.value = gmlReal(f.value)
		}
		b.WriteString(" " + f.name + " " + f.value)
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
	for _, r := range tidy(text) {
		if r > '~' || r == '"' || r == '&' {
			out = fmt.Appendf(out, "&#%d;", r)
		} else {
			out = append(out, byte(r))
		}
	}
	return string(out) + `"`
}
