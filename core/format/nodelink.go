package format

import (
	"cmp"
	"strconv"
	"strings"
)

// readNodeLink reads the node-link JSON of NetworkX and D3, the like from
// Cytoscape, Graphology and vis.js, and a bare list of links.
func readNodeLink(d *draft, root jsonValue, fields map[string]jsonValue) error {
	d.format = "node-link JSON"
	if root.isArray() {
		return readJSONList(d, root)
	}
	for _, wrapper := range []string{"graph", "elements", "network"} {
		if fields["nodes"].isArray() || fields["nodes"].isObject() || !fields[wrapper].isObject() {
			continue
		}
		if inner := fields[wrapper].fields(); !inner["nodes"].isNull() {
			fields = inner
		}
	}
	links := cmp.Or(listOf(fields["links"]), listOf(fields["edges"]))
	if links.isNull() {
		return errorAt(root.line, `this JSON has no list named "links" or "edges"`)
	}
	// NetworkX always says whether a graph is directed, and plots y upwards.
	d.yDown, d.statesDirections = fields["directed"].isNull(), !fields["directed"].isNull()
	for _, name := range []string{"name", "label", "q", "crs"} {
		if v := fields[name]; !v.isObject() && !v.isArray() {
			d.graph.set(name, v.text(), v.line)
		}
	}
	flattenJSON(fields["graph"], &d.graph)
	for _, id := range fields["terminals"].members() {
		if d.terminals = append(d.terminals, attribute{value: jsonID(id), line: id.line}); len(d.terminals) > nodeLimit {
			return tooManyNodes(id.line)
		}
	}
	if groups := fields["groups"]; !groups.isNull() {
		d.noticef("unknown-field", `Line %d: "groups" was ignored. Shared risks are read only from a netrel file.`, groups.line)
	}
	readJSONNodes(d, fields["nodes"])
	return readJSONLinks(d, links, isTrue(fields["directed"].text()))
}

func listOf(v jsonValue) jsonValue {
	if v.isArray() || v.isObject() {
		return v
	}
	return jsonValue{}
}

// readJSONList reads a list of objects as links, and a list of lists as a table.
func readJSONList(d *draft, list jsonValue) error {
	var rows []row
	for _, v := range list.members() {
		if !v.isArray() {
			return readJSONLinks(d, list, false)
		}
		r := row{line: v.line}
		for _, cell := range v.members() {
			if r.cells = append(r.cells, jsonID(cell)); len(r.cells) > columnLimit {
				return tooManyColumns(v.line)
			}
		}
		if rows = append(rows, r); len(rows) > rowLimit {
			return tooManyLinks(v.line)
		}
	}
	if m, ok := findMatrix(rows); ok {
		return m.read(d)
	}
	return readJSONLinks(d, list, false)
}

// flattenJSON collects an object's values, and those of the objects in which
// libraries keep attributes.
func flattenJSON(object jsonValue, it *item) {
	for key, v := range object.members() {
		switch key = strings.TrimSpace(key); {
		case len(it.own) >= columnLimit:
			return
		case v.isObject() && isOneOf(key, "data attributes properties metadata position"):
			for inner, value := range v.members() {
				it.set(inner, value.text(), value.line)
			}
		case v.isArray() && isOneOf(key, "pos position coordinates capacity supply demand"):
			it.set(key, v.raw, v.line)
		case !v.isObject() && !v.isArray() || isOneOf(key, "id source target"):
			it.set(key, jsonID(v), v.line)
		}
	}
}

// jsonID spells a tuple without spaces, and takes the id of a whole node, which
// D3 leaves at the ends of links.
func jsonID(v jsonValue) string {
	switch {
	case v.isArray():
		return strings.Join(strings.Fields(strings.ReplaceAll(v.raw, `"`, "")), "")
	case v.isObject():
		fields := v.fields()
		return cmp.Or(fields["id"], fields["name"], fields["index"]).text()
	}
	return v.text()
}

// readJSONNodes names nodes without ids by their names if these differ, or else
// by their positions from 0.
func readJSONNodes(d *draft, list jsonValue) {
	var items []item
	names := map[string]bool{}
	for key, v := range list.members() {
		it := item{line: v.line}
		if v.isObject() {
			flattenJSON(v, &it)
		}
		if it.set("id", key, v.line); !v.isObject() {
			it.set("id", jsonID(v), v.line)
		}
		if it.get("pos").value != "" {
			d.yDown = false
		}
		if items = append(items, it); len(items) > nodeLimit {
			d.fail(tooManyNodes(v.line))
			return
		}
		names[tidy(it.get("name", "label").value)] = true
	}
	byName := len(names) == len(items) && !names[""]
	for i, it := range items {
		id := it.get("id", "key").value
		if id == "" && byName {
			id = it.get("name", "label").value
		}
		d.declare(cmp.Or(id, strconv.Itoa(i)), it)
	}
}

type jsonLink struct {
	item
	ends [2]string
}

func readJSONLinks(d *draft, list jsonValue, directed bool) error {
	var links []jsonLink
	for _, v := range list.members() {
		l := parseJSONLink(v)
		if l.ends[0] == "" || l.ends[1] == "" {
			return errorAt(v.line, `a link needs "source" and "target", or "from" and "to"`)
		}
		if links = append(links, l); len(links) > listedLinkLimit {
			return tooManyLinks(v.line)
		}
	}
	resolve := d.endResolver(links)
	for _, l := range links {
		isArc := directed
		if own := l.get("directed").value; own != "" {
			isArc, d.statesDirections = isTrue(own), true
		}
		d.link(resolve(l.ends[0]), resolve(l.ends[1]), isArc, l.item)
	}
	return nil
}

// parseJSONLink reads an object, or a list of two ends and then values.
func parseJSONLink(v jsonValue) jsonLink {
	l := jsonLink{item: item{line: v.line}}
	if v.isArray() {
		k := 0
		for _, cell := range v.members() {
			switch k++; {
			case k <= 2:
				l.ends[k-1] = tidy(jsonID(cell))
			case cell.isObject():
				flattenJSON(cell, &l.item)
			case k <= columnLimit:
				l.set(unnamedColumn(k-1), cell.text(), cell.line)
			}
		}
		return l
	}
	flattenJSON(v, &l.item)
	from := l.get("source", "from", "src", "node1", "u")
	to := l.get("target", "to", "dst", "dest", "destination", "node2", "v")
	l.ends = [2]string{tidy(from.value), tidy(to.value)}
	for i, a := range l.own {
		if a.name == from.name || a.name == to.name {
			l.own[i].value = ""
		}
	}
	return l
}

// endResolver decides for the file as a whole whether links name their ends by
// id, by position from 0 or by label, and returns what turns an end into an id.
func (d *draft) endResolver(links []jsonLink) func(end string) string {
	allEnds := func(known func(string) bool) bool {
		for _, l := range links {
			if !known(l.ends[0]) || !known(l.ends[1]) {
				return false
			}
		}
		return true
	}
	asWritten := func(end string) string { return end }
	if !d.declaresNodes || allEnds(func(end string) bool { _, ok := d.index[end]; return ok }) {
		return asWritten
	}
	byPosition, byLabel := map[string]string{}, map[string]string{}
	for i, v := range d.nodes {
		byPosition[strconv.Itoa(i)] = v.id
		label := tidy(v.get("label", "name").value)
		if _, repeated := byLabel[label]; repeated {
			byLabel[label] = ""
		} else {
			byLabel[label] = v.id
		}
	}
	if allEnds(func(end string) bool { return byPosition[end] != "" }) {
		d.noticef("ends-by-position", "The links name their ends by position in the list of nodes, from 0.")
		return func(end string) string { return byPosition[end] }
	}
	if allEnds(func(end string) bool { return byLabel[end] != "" }) {
		return func(end string) string { return byLabel[end] }
	}
	return asWritten
}
