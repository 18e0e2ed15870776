package format

import (
	"cmp"

	"github.com/netrel/netrel/core/internal/number"
)

type graphMLReader struct {
	*xmlReader
	// names gives each key's attribute name, and defaults the values by part.
	names    map[string]string
	defaults map[string][]attribute
}

func readGraphML(x *xmlReader) {
	r := graphMLReader{x, map[string]string{}, map[string][]attribute{}}
	r.format, r.statesDirections = "GraphML", true
	graphs := 0
	r.children(func(e element) {
		switch e.name() {
		case "key":
			r.key(e)
		case "graph":
			if graphs++; graphs == 1 {
				r.graph.defaults = r.defaults["graph"]
				r.subgraph(e, &r.graph, false)
			}
		}
	})
	r.noteOtherGraphs(graphs)
}

func (d *draft) noteOtherGraphs(graphs int) {
	if graphs > 1 {
		d.noticef("other-graphs", "The file holds more than one network. Only the first was read.")
	}
}

func (r graphMLReader) key(e element) {
	name := cmp.Or(e.attr("attr.name"), e.attr("id"))
	r.names[e.attr("id")] = name
	r.children(func(child element) {
		value := r.text()
		if child.name() != "default" || value == "" {
			return
		}
		for _, part := range []string{"graph", "node", "edge"} {
			if scope := cmp.Or(e.attr("for"), "all"); scope == part || scope == "all" {
				r.defaults[part] = append(r.defaults[part], attribute{name, value, child.line})
			}
			if len(r.defaults[part]) > defaultLimit {
				r.fail(tooManyDefaults(e.line))
			}
		}
	})
}

// subgraph reads a graph at any depth: all make up one network.
func (r graphMLReader) subgraph(graph element, attributes *item, directed bool) {
	if kind := graph.attr("edgedefault"); kind != "" {
		directed = kind == "directed"
	}
	r.children(func(e element) {
		switch e.name() {
		case "data":
			r.data(e, attributes)
		case "node":
			r.node(e, directed)
		case "edge":
			r.edge(e, directed)
		case "hyperedge":
			r.fail(errorAt(e.line, "a hyperedge joins many nodes at once; draw it as a node with a link to each"))
		}
	})
}

func (r graphMLReader) node(e element, directed bool) {
	it, frame := item{line: e.line, defaults: r.defaults["node"]}, false
	r.children(func(child element) {
		switch child.name() {
		case "data":
			r.data(child, &it)
		case "graph":
			frame = true
			r.subgraph(child, &item{}, directed)
		}
	})
	r.declare(e.attr("id"), it).frame = frame
}

func (r graphMLReader) edge(e element, directed bool) {
	it := item{line: e.line, defaults: r.defaults["edge"]}
	if id := e.attr("id"); id != "" {
		it.set("id", id, e.line)
	}
	r.children(func(child element) {
		if child.name() == "data" {
			r.data(child, &it)
		}
	})
	if own := e.attr("directed"); own != "" {
		directed = isTrue(own)
	}
	r.link(e.attr("source"), e.attr("target"), directed, it)
}

func (r graphMLReader) data(e element, it *item) {
	if value := r.children(func(child element) { r.graphics(child, it) }); value != "" {
		it.set(cmp.Or(r.names[e.attr("key")], e.attr("key")), value, e.line)
	}
}

// graphics finds the label and the centre in the drawing that yEd keeps as data.
func (r graphMLReader) graphics(e element, it *item) {
	switch e.name() {
	case "geometry", "rectd":
		r.yDown = true
		for _, axis := range [][2]string{{"x", "width"}, {"y", "height"}} {
			if corner, err := number.Parse(e.attr(axis[0])); err == nil {
				size, _ := number.Parse(e.attr(axis[1]))
				it.set(axis[0], formatReal(corner+size/2), e.line)
			}
		}
	case "nodelabel", "edgelabel", "label.text":
		it.set("label", r.text(), e.line)
	case "label":
		it.set("label", e.attr("text"), e.line)
		fallthrough
	default:
		r.children(func(child element) { r.graphics(child, it) })
	}
}
