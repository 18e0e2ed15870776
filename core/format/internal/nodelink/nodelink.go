// Package nodelink reads JSON that lists nodes and links.
package nodelink

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/format/internal/table"
)

// Read reads the node-link JSON of NetworkX and D3, the like from
// Cytoscape, Graphology and vis.js, and a bare list of links.
func Read(d *draft.Draft, root scan.JSON, fields map[string]scan.JSON) error {
	d.Format = "node-link JSON"
	if root.IsArray() {
		return readJSONList(d, root)
	}
	for _, wrapper := range []string{"graph", "elements", "network"} {
		if fields["nodes"].IsArray() || fields["nodes"].IsObject() || !fields[wrapper].IsObject() {
			continue
		}
		if inner := fields[wrapper].Fields(); !inner["nodes"].IsNull() {
			fields = inner
		}
	}
	links := cmp.Or(listOf(fields["links"]), listOf(fields["edges"]))
	if links.IsNull() {
		return scan.ErrorAt(root.Line, `this JSON has no list named "links" or "edges"`)
	}
	// NetworkX always says whether a graph is directed, and plots y upwards.
	d.YDown, d.StatesDirections = fields["directed"].IsNull(), !fields["directed"].IsNull()
	for _, name := range []string{"name", "label", "q", "crs"} {
		if v := fields[name]; !v.IsObject() && !v.IsArray() {
			d.Graph.Set(name, v.Text(), v.Line)
		}
	}
	flattenJSON(fields["graph"], &d.Graph)
	for _, id := range fields["terminals"].Members() {
		if d.Terminals = append(d.Terminals, draft.Attribute{Value: jsonID(id), Line: id.Line}); len(d.Terminals) > scan.NodeLimit {
			return scan.TooManyNodes(id.Line)
		}
	}
	if groups := fields["groups"]; !groups.IsNull() {
		d.Noticef("unknown-field", `Line %d: "groups" was ignored. Shared risks are read only from a netrel file.`, groups.Line)
	}
	readJSONNodes(d, fields["nodes"])
	return readJSONLinks(d, links, scan.IsTrue(fields["directed"].Text()))
}

func listOf(v scan.JSON) scan.JSON {
	if v.IsArray() || v.IsObject() {
		return v
	}
	return scan.JSON{}
}

// readJSONList reads a list of objects as links, and a list of lists as a table.
func readJSONList(d *draft.Draft, list scan.JSON) error {
	var rows []table.Row
	for _, v := range list.Members() {
		if !v.IsArray() {
			return readJSONLinks(d, list, false)
		}
		r := table.Row{Line: v.Line}
		for _, cell := range v.Members() {
			if r.Cells = append(r.Cells, jsonID(cell)); len(r.Cells) > scan.ColumnLimit {
				return scan.TooManyColumns(v.Line)
			}
		}
		if rows = append(rows, r); len(rows) > scan.RowLimit {
			return scan.TooManyLinks(v.Line)
		}
	}
	if m, ok := table.FindMatrix(rows); ok {
		return m.Read(d)
	}
	return readJSONLinks(d, list, false)
}

// flattenJSON collects an object's values, and those of the objects in which
// libraries keep attributes.
func flattenJSON(object scan.JSON, it *draft.Item) {
	for key, v := range object.Members() {
		switch key = strings.TrimSpace(key); {
		case len(it.Own) >= scan.ColumnLimit:
			return
		case v.IsObject() && scan.IsOneOf(key, "data attributes properties metadata position"):
			for inner, value := range v.Members() {
				it.Set(inner, value.Text(), value.Line)
			}
		case v.IsArray() && scan.IsOneOf(key, "pos position coordinates capacity supply demand"):
			it.Set(key, v.Raw, v.Line)
		case !v.IsObject() && !v.IsArray() || scan.IsOneOf(key, "id source target"):
			it.Set(key, jsonID(v), v.Line)
		}
	}
}

// jsonID spells a tuple without spaces, and takes the id of a whole node, which
// D3 leaves at the ends of links.
func jsonID(v scan.JSON) string {
	switch {
	case v.IsArray():
		return strings.Join(strings.Fields(strings.ReplaceAll(v.Raw, `"`, "")), "")
	case v.IsObject():
		fields := v.Fields()
		return cmp.Or(fields["id"], fields["name"], fields["index"]).Text()
	}
	return v.Text()
}

// readJSONNodes names nodes without ids by their names if these differ, or else
// by their positions from 0.
func readJSONNodes(d *draft.Draft, list scan.JSON) {
	var items []draft.Item
	names := map[string]bool{}
	for key, v := range list.Members() {
		it := draft.Item{Line: v.Line}
		if v.IsObject() {
			flattenJSON(v, &it)
		}
		if it.Set("id", key, v.Line); !v.IsObject() {
			it.Set("id", jsonID(v), v.Line)
		}
		if it.Get("pos").Value != "" {
			d.YDown = false
		}
		if items = append(items, it); len(items) > scan.NodeLimit {
			d.Fail(scan.TooManyNodes(v.Line))
			return
		}
		names[scan.Tidy(it.Get("name", "label").Value)] = true
	}
	byName := len(names) == len(items) && !names[""]
	for i, it := range items {
		id := it.Get("id", "key").Value
		if id == "" && byName {
			id = it.Get("name", "label").Value
		}
		d.Declare(cmp.Or(id, strconv.Itoa(i)), it)
	}
}

type jsonLink struct {
	draft.Item
	ends [2]string
}

func readJSONLinks(d *draft.Draft, list scan.JSON, directed bool) error {
	var links []jsonLink
	for _, v := range list.Members() {
		l := parseJSONLink(v)
		if l.ends[0] == "" || l.ends[1] == "" {
			return scan.ErrorAt(v.Line, `a link needs "source" and "target", or "from" and "to"`)
		}
		if links = append(links, l); len(links) > scan.ListedLinkLimit {
			return scan.TooManyLinks(v.Line)
		}
	}
	resolve := endResolver(d, links)
	for _, l := range links {
		isArc := directed
		if own := l.Get("directed").Value; own != "" {
			isArc, d.StatesDirections = scan.IsTrue(own), true
		}
		d.Link(resolve(l.ends[0]), resolve(l.ends[1]), isArc, l.Item)
	}
	return nil
}

// parseJSONLink reads an object, or a list of two ends and then values.
func parseJSONLink(v scan.JSON) jsonLink {
	l := jsonLink{Item: draft.Item{Line: v.Line}}
	if v.IsArray() {
		k := 0
		for _, cell := range v.Members() {
			switch k++; {
			case k <= 2:
				l.ends[k-1] = scan.Tidy(jsonID(cell))
			case cell.IsObject():
				flattenJSON(cell, &l.Item)
			case k <= scan.ColumnLimit:
				l.Set(mapping.UnnamedColumn(k-1), cell.Text(), cell.Line)
			}
		}
		return l
	}
	flattenJSON(v, &l.Item)
	from := l.Get("source", "from", "src", "node1", "u")
	to := l.Get("target", "to", "dst", "dest", "destination", "node2", "v")
	l.ends = [2]string{scan.Tidy(from.Value), scan.Tidy(to.Value)}
	for i, a := range l.Own {
		if a.Name == from.Name || a.Name == to.Name {
			l.Own[i].Value = ""
		}
	}
	return l
}

// endResolver decides for the file as a whole whether links name their ends by
// id, by position from 0 or by label, and returns what turns an end into an id.
func endResolver(d *draft.Draft, links []jsonLink) func(end string) string {
	allEnds := func(known func(string) bool) bool {
		for _, l := range links {
			if !known(l.ends[0]) || !known(l.ends[1]) {
				return false
			}
		}
		return true
	}
	asWritten := func(end string) string { return end }
	if !d.DeclaresNodes || allEnds(func(end string) bool { _, ok := d.Index[end]; return ok }) {
		return asWritten
	}
	byPosition, byLabel := map[string]string{}, map[string]string{}
	for i, v := range d.Nodes {
		byPosition[strconv.Itoa(i)] = v.ID
		label := scan.Tidy(v.Get("label", "name").Value)
		if _, repeated := byLabel[label]; repeated {
			byLabel[label] = ""
		} else {
			byLabel[label] = v.ID
		}
	}
	if allEnds(func(end string) bool { return byPosition[end] != "" }) {
		d.Noticef("ends-by-position", "The links name their ends by position in the list of nodes, from 0.")
		return func(end string) string { return byPosition[end] }
	}
	if allEnds(func(end string) bool { return byLabel[end] != "" }) {
		return func(end string) string { return byLabel[end] }
	}
	return asWritten
}
