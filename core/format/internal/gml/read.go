// Package gml reads and writes the Graph Modelling Language.
package gml

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// reader reads GML (Himsolt, "GML: a portable graph file format"): pairs of
// a key and a number, a string or a list in brackets.
type reader struct {
	*draft.Draft
	scan.Cursor
	depth int
}

// Read reads the first graph of a file.
func Read(d *draft.Draft, text string) error {
	d.Format, d.Numbered, d.YDown, d.StatesDirections = "GML", true, true, true
	r := reader{Draft: d, Cursor: scan.Cursor{Text: text, Line: 1}}
	var top draft.Item
	graphs := 0
	r.pairs(&top, func(key string) {
		if key == "graph" {
			graphs++
		}
		if key == "graph" && graphs == 1 {
			r.pairs(&d.Graph, r.member)
		} else {
			r.pairs(&draft.Item{}, nil)
		}
	})
	d.NoteOtherGraphs(graphs)
	// yEd and Cytoscape write a screen's coordinates, these two a plot's.
	if creator := strings.ToLower(top.Get("creator").Value); strings.Contains(creator, "gephi") || strings.Contains(creator, "igraph") {
		d.YDown = false
	}
	if scan.IsTrue(d.Graph.Get("directed").Value) {
		for i := range d.Links {
			d.Links[i].Directed = d.Links[i].Get("directed").Value != "0"
		}
	}
	return nil
}

// member reads a list within the graph.
func (r *reader) member(key string) {
	it := draft.Item{Line: r.Line}
	var flatten func(string)
	flatten = func(inner string) {
		if scan.IsOneOf(inner, "graphics center labelgraphics") && (key == "node" || inner == "labelgraphics") {
			r.pairs(&it, flatten)
		} else {
			r.pairs(&draft.Item{}, nil)
		}
	}
	r.pairs(&it, flatten)
	if r.Err != nil {
		return
	}
	if shown := it.Get("text"); shown.Value != "" {
		it.Set("label", shown.Value, shown.Line)
	}
	switch key {
	case "node":
		// NetworkX writes a pair as the same key twice.
		if i := slices.IndexFunc(it.Own, func(a draft.Attribute) bool { return a.Name == "pos" }); i >= 0 && i+1 < len(it.Own) && it.Own[i+1].Name == "pos" {
			it.Own[i].Value += " " + it.Own[i+1].Value
			r.YDown = false
		}
		r.Declare(it.Get("id", "label", "name").Value, it).Frame = scan.IsTrue(it.Get("isGroup").Value)
	case "edge":
		from, to := it.Get("source").Value, it.Get("target").Value
		it.Own = slices.DeleteFunc(it.Own, func(a draft.Attribute) bool {
			return strings.EqualFold(a.Name, "source") || strings.EqualFold(a.Name, "target")
		})
		r.Link(from, to, scan.IsTrue(it.Get("directed").Value), it)
	}
}

// pairs reads to the end of the current list. It puts numbers and strings in
// it, and hands the keys of inner lists to list, or skips them if that is nil.
func (r *reader) pairs(it *draft.Item, list func(key string)) {
	for r.SkipFiller(); r.Err == nil; r.SkipFiller() {
		if r.depth == 0 && r.Done() || r.depth > 0 && r.Take(']') {
			r.depth--
			return
		}
		line := r.Line
		key := r.Until(" \t\n[]\"")
		if key == "" {
			r.Fail(r.Unexpected(`a key or "]"`))
			return
		}
		if r.SkipFiller(); !r.Take('[') {
			if value := r.scalar(key); len(it.Own) < scan.ColumnLimit {
				it.Set(key, value, line)
			}
			continue
		}
		switch r.depth++; {
		case r.depth > scan.DepthLimit:
			r.Fail(scan.TooDeep(line))
		case list == nil:
			r.pairs(&draft.Item{}, nil)
		default:
			list(strings.ToLower(key))
		}
	}
}

func (r *reader) scalar(key string) string {
	if !r.Take('"') {
		word := r.Until(" \t\n[]\"")
		if word == "" {
			r.Fail(r.Unexpected("the value of " + scan.QuoteSome([]string{key})))
		}
		return word
	}
	length := strings.IndexByte(r.Text[r.At:], '"')
	if length < 0 {
		r.Fail(scan.ErrorAt(r.Line, "a quote is never closed"))
		return ""
	}
	value := r.Advance(length)
	r.At++
	return scan.UnescapeEntities(value)
}
