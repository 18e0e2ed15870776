// Package gexf reads Gephi's Graph Exchange XML Format, versions 1.1 to 1.3.
package gexf

import (
	"cmp"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/xmlwalk"
)

type reader struct {
	*xmlwalk.Reader
	// titles gives each attribute's name by its class and id, and defaults the values by class.
	titles   map[[2]string]string
	defaults map[string][]draft.Attribute
	edgeType string
	// parents are the nodes that others name as holding them.
	parents []string
}

// Read reads the children of the element gexf.
func Read(x *xmlwalk.Reader) {
	r := reader{Reader: x, titles: map[[2]string]string{}, defaults: map[string][]draft.Attribute{}}
	r.Format, r.StatesDirections, r.Numbered = "GEXF", true, true
	r.Children(func(graph xmlwalk.Element) {
		if graph.Tag() != "graph" {
			return
		}
		r.edgeType = graph.Attr("defaultedgetype")
		r.Graph.Set("name", graph.Attr("name"), graph.Line)
		if graph.Attr("mode") == "dynamic" {
			r.Noticef("dynamic", "The network changes over time. Every node and link was read, whenever it exists, with the first value of each attribute.")
		}
		r.Children(r.member)
	})
	for _, id := range r.parents {
		if v, known := r.Index[scan.Tidy(id)]; known {
			r.Nodes[v].Frame = true
		}
	}
}

// member reads what a graph holds, or a node that holds a graph.
func (r *reader) member(e xmlwalk.Element) {
	switch e.Tag() {
	case "attributes":
		r.Children(func(attribute xmlwalk.Element) { r.attribute(e.Attr("class"), attribute) })
	case "nodes", "edges":
		r.Children(r.member)
	case "node":
		r.node(e)
	case "edge":
		r.edge(e)
	}
}

func (r *reader) attribute(class string, e xmlwalk.Element) {
	title := cmp.Or(e.Attr("title"), e.Attr("id"))
	r.titles[[2]string{class, e.Attr("id")}] = title
	r.Children(func(child xmlwalk.Element) {
		if child.Tag() == "default" {
			r.defaults[class] = append(r.defaults[class], draft.Attribute{Name: title, Value: r.Text(), Line: child.Line})
		}
		if len(r.defaults[class]) > scan.DefaultLimit {
			r.Fail(scan.TooManyDefaults(e.Line))
		}
	})
}

func (r *reader) values(class string, it *draft.Item) {
	r.Children(func(e xmlwalk.Element) {
		// Version 1.0 has "id" for "for".
		if id := cmp.Or(e.Attr("for"), e.Attr("id")); len(it.Own) < scan.ColumnLimit {
			it.Set(cmp.Or(r.titles[[2]string{class, id}], id), e.Attr("value"), e.Line)
		}
	})
}

func (r *reader) node(e xmlwalk.Element) {
	it, frame := draft.Item{Line: e.Line, Defaults: r.defaults["node"]}, false
	it.Set("label", e.Attr("label"), e.Line)
	if parent := e.Attr("pid"); parent != "" {
		r.parents = append(r.parents, parent)
	}
	r.Children(func(child xmlwalk.Element) {
		switch child.Tag() {
		case "attvalues":
			r.values("node", &it)
		case "position":
			it.Set("x", child.Attr("x"), child.Line)
			it.Set("y", child.Attr("y"), child.Line)
		case "nodes", "edges":
			frame = true
			r.member(child)
		}
	})
	r.Declare(e.Attr("id"), it).Frame = frame
}

func (r *reader) edge(e xmlwalk.Element) {
	it := draft.Item{Line: e.Line, Defaults: r.defaults["edge"]}
	it.Set("id", e.Attr("id"), e.Line)
	it.Set("weight", e.Attr("weight"), e.Line)
	r.Children(func(child xmlwalk.Element) {
		if child.Tag() == "attvalues" {
			r.values("edge", &it)
		}
	})
	r.Link(e.Attr("source"), e.Attr("target"), cmp.Or(e.Attr("type"), r.edgeType) == "directed", it)
}
