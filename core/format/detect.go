package format

import (
	"cmp"
	"strings"

	"github.com/netrel/netrel/core/format/internal/dimacs"
	"github.com/netrel/netrel/core/format/internal/dot"
	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/epanet"
	"github.com/netrel/netrel/core/format/internal/gexf"
	"github.com/netrel/netrel/core/format/internal/gml"
	"github.com/netrel/netrel/core/format/internal/graphml"
	"github.com/netrel/netrel/core/format/internal/lgl"
	"github.com/netrel/netrel/core/format/internal/matpower"
	"github.com/netrel/netrel/core/format/internal/pajek"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/sndlib"
	"github.com/netrel/netrel/core/format/internal/table"
	"github.com/netrel/netrel/core/format/internal/tntp"
	"github.com/netrel/netrel/core/format/internal/xmlwalk"
)

// reader lists the content of a file in a draft.
type reader func(d *draft.Draft, text string) error

// detect picks the reader for a text by its first words. It returns nil for
// JSON, which has to be parsed before its kind is known.
func detect(text string) (reader, error) {
	c := scan.Cursor{Text: text}
	switch c.SkipFiller(); {
	case tntp.Matches(text):
		return tntp.Read, nil
	case c.Peek() == '<':
		return readMarkup, nil
	case c.Peek() != '{' && epanet.Matches(text):
		return epanet.Read, nil
	case c.Peek() == '{' || c.Peek() == '[':
		return nil, nil
	case matpower.Matches(text):
		return matpower.Read, nil
	case table.IsLiteral(text):
		return table.ReadLiteral, nil
	case lgl.Matches(text):
		return lgl.Read, nil
	}
	if read := detectBracketed(c); read != nil {
		return read, nil
	}
	const linesTried = 20
	tried := 0
	for _, line := range scan.ContentLines(text, "#%") {
		line = scan.Tidy(line[:min(len(line), 40)])
		switch first, rest, _ := strings.Cut(strings.ToLower(line), " "); {
		case first == "?sndlib", first == "nodes(", first == "nodes" && rest == "(":
			return sndlib.Read, nil
		case strings.HasPrefix(first, "*vertices"), first == "*network":
			return pajek.Read, nil
		case tried == 0 && dimacs.IsProblemLine(line):
			return dimacs.Read, nil
		case first == "c":
			continue
		}
		if tried++; tried == linesTried {
			break
		}
	}
	return table.Read, refuseText(text)
}

// detectBracketed tells GML, "graph [" after any pairs such as Creator "yEd",
// from DOT, "strict digraph name {".
func detectBracketed(c scan.Cursor) reader {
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
		switch tag := root.Tag(); {
		case tag == "graphml":
			graphml.Read(r)
		case tag == "gexf":
			gexf.Read(r)
		case tag == "network" && strings.Contains(strings.ToLower(text), "networkstructure"):
			sndlib.ReadXML(r)
		default:
			d.Fail(cmp.Or(refuseMarkup(tag),
				scan.ErrorAt(root.Line, "this XML starts with <%.40s>, and only GraphML, GEXF and SNDlib are read", root.Name.Local)))
		}
	})
	return nil
}
