// Package xmlwalk reads XML element by element, with lines for messages.
package xmlwalk

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// Reader walks a document element by element. Faults go to the draft.
type Reader struct {
	*draft.Draft
	decoder *xml.Decoder
	depth   int
}

// Element is a start tag.
type Element struct {
	xml.StartElement
	Line int
}

// Tag returns the element's name in lower case, without its namespace.
func (e Element) Tag() string { return strings.ToLower(e.Name.Local) }

// Attr returns the attribute of that name in any letter case, or nothing.
func (e Element) Attr(name string) string {
	for _, a := range e.StartElement.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// Walk hands the root element to read. No entity is ever fetched or
// expanded, beyond those that HTML names.
func Walk(d *draft.Draft, text string, read func(*Reader, Element)) {
	r := &Reader{Draft: d, decoder: xml.NewDecoder(strings.NewReader(text))}
	r.decoder.Entity = xml.HTMLEntity
	r.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	r.Children(func(root Element) { read(r, root) })
}

// Children reads to the end of the current element and returns its own text.
// It hands each child to visit, and skips those that visit does not read.
func (r *Reader) Children(visit func(Element)) string {
	var text []byte
	for depth := r.depth; r.Err == nil && r.depth >= depth; {
		line, _ := r.decoder.InputPos()
		token, err := r.decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			r.failSyntax(err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			if r.depth++; r.depth > scan.DepthLimit {
				r.Fail(scan.TooDeep(line))
			} else if r.depth == depth+1 && visit != nil {
				visit(Element{t, line})
			}
		case xml.EndElement:
			r.depth--
		case xml.CharData:
			if r.depth == depth && (len(text) > 0 || strings.TrimSpace(string(t)) != "") {
				text = append(text, t...)
			}
		}
	}
	return strings.TrimSpace(string(text))
}

// Text reads to the end of the current element and returns its own text.
func (r *Reader) Text() string { return r.Children(nil) }

func (r *Reader) failSyntax(err error) {
	line, _ := r.decoder.InputPos()
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if strings.Contains(cause, "EOF") {
		cause = "it ends before its elements do; is it cut short?"
	}
	r.Fail(scan.ErrorAt(line, "the XML is broken: %.200s", cause))
}
