package format

import (
	"slices"
	"strings"
)

// gmlReader reads GML (Himsolt, "GML: a portable graph file format"): pairs of
// a key and a number, a string or a list in brackets.
type gmlReader struct {
	*draft
	cursor
	depth int
}

func readGML(d *draft, text string) error {
	d.format, d.numbered, d.yDown, d.statesDirections = "GML", true, true, true
	r := gmlReader{draft: d, cursor: cursor{text: text, line: 1}}
	var top item
	graphs := 0
	r.pairs(&top, func(key string) {
		if key == "graph" {
			graphs++
		}
		if key == "graph" && graphs == 1 {
			r.pairs(&d.graph, r.member)
		} else {
			r.pairs(&item{}, nil)
		}
	})
	d.noteOtherGraphs(graphs)
	// yEd and Cytoscape write a screen's coordinates, these two a plot's.
	if creator := strings.ToLower(top.get("creator").value); strings.Contains(creator, "gephi") || strings.Contains(creator, "igraph") {
		d.yDown = false
	}
	if isTrue(d.graph.get("directed").value) {
		for i := range d.links {
			d.links[i].directed = d.links[i].get("directed").value != "0"
		}
	}
	return nil
}

// member reads a list within the graph.
func (r *gmlReader) member(key string) {
	it := item{line: r.line}
	var flatten func(string)
	flatten = func(inner string) {
		if isOneOf(inner, "graphics center labelgraphics") && (key == "node" || inner == "labelgraphics") {
			r.pairs(&it, flatten)
		} else {
			r.pairs(&item{}, nil)
		}
	}
	r.pairs(&it, flatten)
	if r.err != nil {
		return
	}
	if shown := it.get("text"); shown.value != "" {
		it.set("label", shown.value, shown.line)
	}
	switch key {
	case "node":
		// NetworkX writes a pair as the same key twice.
		if i := slices.IndexFunc(it.own, func(a attribute) bool { return a.name == "pos" }); i >= 0 && i+1 < len(it.own) && it.own[i+1].name == "pos" {
			it.own[i].value += " " + it.own[i+1].value
			r.yDown = false
		}
		r.declare(it.get("id", "label", "name").value, it).frame = isTrue(it.get("isGroup").value)
	case "edge":
		from, to := it.get("source").value, it.get("target").value
		it.own = slices.DeleteFunc(it.own, func(a attribute) bool {
			return strings.EqualFold(a.name, "source") || strings.EqualFold(a.name, "target")
		})
		r.link(from, to, isTrue(it.get("directed").value), it)
	}
}

// pairs reads to the end of the current list. It puts numbers and strings in
// it, and hands the keys of inner lists to list, or skips them if that is nil.
func (r *gmlReader) pairs(it *item, list func(key string)) {
	for r.skipFiller(); r.err == nil; r.skipFiller() {
		if r.depth == 0 && r.done() || r.depth > 0 && r.take(']') {
			r.depth--
			return
		}
		line := r.line
		key := r.until(" \t\n[]\"")
		if key == "" {
			r.fail(r.unexpected(`a key or "]"`))
			return
		}
		if r.skipFiller(); !r.take('[') {
			if value := r.scalar(key); len(it.own) < columnLimit {
				it.set(key, value, line)
			}
			continue
		}
		switch r.depth++; {
		case r.depth > depthLimit:
			r.fail(tooDeep(line))
		case list == nil:
			r.pairs(&item{}, nil)
		default:
			list(strings.ToLower(key))
		}
	}
}

func (r *gmlReader) scalar(key string) string {
	if !r.take('"') {
		word := r.until(" \t\n[]\"")
		if word == "" {
			r.fail(r.unexpected("the value of " + quoteSome([]string{key})))
		}
		return word
	}
	length := strings.IndexByte(r.text[r.at:], '"')
	if length < 0 {
		r.fail(errorAt(r.line, "a quote is never closed"))
		return ""
	}
	value := r.advance(length)
	r.at++
	return unescapeEntities(value)
}
