package format

import (
	"errors"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/dimacs"
	"github.com/netrel/netrel/core/format/internal/dot"
	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/gml"
	"github.com/netrel/netrel/core/format/internal/graphml"
	"github.com/netrel/netrel/core/format/internal/pajek"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/sndlib"
	"github.com/netrel/netrel/core/format/internal/table"
	"github.com/netrel/netrel/core/format/internal/xmlwalk"
	"github.com/netrel/netrel/core/internal/number"
)

// detect picks the reader for a text by its first words. It returns nil for
// JSON, which has to be parsed before its kind is known.
func detect(text string) func(*draft.Draft, string) error {
	c := scan.Cursor{Text: text}
	c.SkipFiller()
	switch c.Peek() {
	case '{', '[':
		return nil
	case '<':
		return readMarkup
	}
	if table.IsLiteral(text) {
		return table.ReadLiteral
	}
	if read := detectBracketed(c); read != nil {
		return read
	}
	if isTGF(text) {
		return refuse("yEd's TGF")
	}
	const linesTried = 20
	tried := 0
	for _, line := range scan.ContentLines(text, "#%") {
		first, rest, _ := strings.Cut(strings.ToLower(scan.Tidy(line[:min(len(line), 40)])), " ")
		kind, _, _ := strings.Cut(rest, " ")
		switch {
		case first == "?sndlib", first == "nodes(", first == "nodes" && rest == "(":
			return sndlib.Read
		case strings.HasPrefix(first, "*vertices"), first == "*network":
			return pajek.Read
		case first == "p" && tried == 0 && (rest == "g" || rest == "d" || kind == "edge" || kind == "sp"):
			return dimacs.Read
		case tried == 0 && strings.HasPrefix(first, "nodedef>"):
			return refuse("Gephi's GDF")
		case tried == 0 && strings.HasPrefix(first, `"suid",`) && !strings.Contains(strings.ToLower(line), "source"):
			return refuse("a table from Cytoscape without the links' ends")
		case first == "c":
			continue
		}
		if tried++; tried == linesTried {
			break
		}
	}
	return table.Read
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

// refuse turns away a format that would otherwise pass for a table of links.
func refuse(what string) func(*draft.Draft, string) error {
	return func(*draft.Draft, string) error {
		return errors.New("the file is " + what + "; export the network as GraphML")
	}
}

// detectBracketed tells GML, "graph [" after any pairs such as Creator "yEd",
// from DOT, "strict digraph name {".
func detectBracketed(c scan.Cursor) func(*draft.Draft, string) error {
	const wordsTried = 20
	previous, opensDOT := "", false
	for i := range wordsTried {
		word := ""
		switch c.SkipFiller(); {
		case c.Peek() == '[' && previous == "graph":
			return gml.Read
		case c.Peek() == '{' && opensDOT && i <= 3:
			return dot.Read
		case c.Take('"'):
			c.Until("\"\n")
			c.Take('"')
		default:
			word = strings.ToLower(c.Until(" \t\n[{\""))
		}
		previous, opensDOT = word, opensDOT || word == "graph" || word == "digraph"
	}
	return nil
}

// readMarkup picks the format by the root element.
func readMarkup(d *draft.Draft, text string) error {
	xmlwalk.Walk(d, text, func(r *xmlwalk.Reader, root xmlwalk.Element) {
		switch root.Tag() {
		case "graphml":
			graphml.Read(r)
		case "network":
			sndlib.ReadXML(r)
		default:
			d.Fail(scan.ErrorAt(root.Line, "this XML starts with <%.40s>, and only GraphML and SNDlib are read", root.Name.Local))
		}
	})
	return nil
}
