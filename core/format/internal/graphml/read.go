// Package graphml reads and writes GraphML, and reads yEd's labels and positions.
package graphml

import (
	"cmp"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/xmlwalk"
	"github.com/netrel/netrel/core/internal/number"
)

type reader struct {
	*xmlwalk.Reader
	// names gives each key's attribute name, and defaults the values by part.
	names    map[string]string
	defaults map[string][]draft.Attribute
}

// Read reads the children of the element graphml.
func Read(x *xmlwalk.Reader) {
	r := reader{x, map[string]string{}, map[string][]draft.Attribute{}}
	r.Format, r.StatesDirections = "GraphML", true
	graphs := 0
	r.Children(func(e xmlwalk.Element) {
		switch e.Tag() {
		case "key":
			r.key(e)
		case "graph":
			if graphs++; graphs == 1 {
				r.Graph.Defaults = r.defaults["graph"]
				r.subgraph(e, &r.Graph, false)
			}
		}
	})
	r.NoteOtherGraphs(graphs)
}

func (r reader) key(e xmlwalk.Element) {
	name := cmp.Or(e.Attr("attr.name"), e.Attr("id"))
	r.names[e.Attr("id")] = name
	r.Children(func(child xmlwalk.Element) {
		value := r.Text()
		if child.Tag() != "default" || value == "" {
			return
		}
		for _, part := range []string{"graph", "node", "edge"} {
			if scope := cmp.Or(e.Attr("for"), "all"); scope == part || scope == "all" {
				r.defaults[part] = append(r.defaults[part], draft.Attribute{Name: name, Value: value, Line: child.Line})
			}
			if len(r.defaults[part]) > scan.DefaultLimit {
				r.Fail(scan.TooManyDefaults(e.Line))
			}
		}
	})
}

// subgraph reads a graph at any depth: all make up one network.
func (r reader) subgraph(graph xmlwalk.Element, attributes *draft.Item, directed bool) {
	if kind := graph.Attr("edgedefault"); kind != "" {
		directed = kind == "directed"
	}
	r.Children(func(e xmlwalk.Element) {
		switch e.Tag() {
		case "data":
			r.data(e, attributes)
		case "node":
			r.node(e, directed)
		case "edge":
			r.edge(e, directed)
		case "hyperedge":
			r.Fail(scan.ErrorAt(e.Line, "a hyperedge joins many nodes at once; draw it as a node with a link to each"))
		}
	})
}

func (r reader) node(e xmlwalk.Element, directed bool) {
	it, frame := draft.Item{Line: e.Line, Defaults: r.defaults["node"]}, false
	r.Children(func(child xmlwalk.Element) {
		switch child.Tag() {
		case "data":
			r.data(child, &it)
		case "graph":
			frame = true
			r.subgraph(child, &draft.Item{}, directed)
		}
	})
	r.Declare(e.Attr("id"), it).Frame = frame
}

func (r reader) edge(e xmlwalk.Element, directed bool) {
	it := draft.Item{Line: e.Line, Defaults: r.defaults["edge"]}
	if id := e.Attr("id"); id != "" {
		it.Set("id", id, e.Line)
	}
	r.Children(func(child xmlwalk.Element) {
		if child.Tag() == "data" {
			r.data(child, &it)
		}
	})
	if own := e.Attr("directed"); own != "" {
		directed = scan.IsTrue(own)
	}
	r.Link(e.Attr("source"), e.Attr("target"), directed, it)
}

func (r reader) data(e xmlwalk.Element, it *draft.Item) {
	if value := r.Children(func(child xmlwalk.Element) { r.graphics(child, it) }); value != "" {
		it.Set(cmp.Or(r.names[e.Attr("key")], e.Attr("key")), value, e.Line)
	}
}

// graphics finds the label and the centre in the drawing that yEd keeps as data.
func (r reader) graphics(e xmlwalk.Element, it *draft.Item) {
	switch e.Tag() {
	case "geometry", "rectd":
		r.YDown = true
		for _, axis := range [][2]string{{"x", "width"}, {"y", "height"}} {
			if corner, err := number.Parse(e.Attr(axis[0])); err == nil {
				size, _ := number.Parse(e.Attr(axis[1]))
				it.Set(axis[0], draft.FormatReal(corner+size/2), e.Line)
			}
		}
	case "nodelabel", "edgelabel", "label.text":
		it.Set("label", r.Text(), e.Line)
	case "label":
		it.Set("label", e.Attr("text"), e.Line)
		fallthrough
	default:
		r.Children(func(child xmlwalk.Element) { r.graphics(child, it) })
	}
}
