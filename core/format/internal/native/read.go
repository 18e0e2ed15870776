// Package native reads and writes netrel's own file, versions 1 and 2.
package native

import (
	"cmp"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// Reader reads netrel's own file. It keeps the first error and reads on.
type Reader struct {
	// Version is 0 for a file that gives none.
	Version float64
	Places  Places
	notices []scan.Notice
	ignored []string
	Err     error
}

// Name is the format's name, in the file and for people.
const Name = "netrel"

// Matches also knows a file that omits "format", by fields that only netrel has.
func Matches(fields map[string]scan.JSON) bool {
	if strings.EqualFold(strings.TrimSpace(fields["format"].Text()), Name) {
		return true
	}
	for _, link := range fields["links"].Members() {
		if link.Fields()["from"].IsNull() {
			return false
		}
		break
	}
	return fields["nodes"].IsArray() && fields["links"].IsArray() &&
		(!fields["terminals"].IsNull() || !fields["groups"].IsNull() || !fields["version"].IsNull() ||
			!fields["criterion"].IsNull() || !fields["cable"].IsNull())
}

// Read reads a file of either version.
func Read(root, version scan.JSON) (*network.Network, []scan.Notice, error) {
	v, _ := number.Parse(version.Text())
	if v != 1 && v != 2 && !version.IsNull() {
		return nil, nil, scan.ErrorAt(version.Line, "the file is of version %.20s, and this netrel reads versions 1 and 2; a newer netrel may open it", version.Raw)
	}
	r := Reader{Version: v, Places: Places{}}
	n := r.network(root)
	if r.Err == nil && n.Validate() != nil {
		respell(n)
		r.Err = r.Places.Validate(n)
	}
	return n, r.notices, r.Err
}

// respell mends references that differ from a node's id only in stray spaces or
// in the way an accent is stored.
func respell(n *network.Network) {
	spelling := make(map[string]string, len(n.Nodes))
	for _, v := range n.Nodes {
		spelling[scan.Tidy(v.ID)] = v.ID
	}
	for _, v := range n.Nodes {
		spelling[v.ID] = v.ID
	}
	mend := func(id string) string { return cmp.Or(spelling[id], spelling[scan.Tidy(id)], id) }
	for i, l := range n.Links {
		n.Links[i].From, n.Links[i].To = mend(l.From), mend(l.To)
	}
	lists := [][]string{n.Terminals}
	for _, g := range n.Groups {
		lists = append(lists, g.Nodes)
	}
	for _, ids := range lists {
		for i, id := range ids {
			ids[i] = mend(id)
		}
	}
}

func (r *Reader) network(root scan.JSON) *network.Network {
	n := &network.Network{Nodes: []network.Node{}, Links: []network.Link{}, Terminals: []string{}}
	r.object(root, "the network", func(key string, v scan.JSON) bool {
		switch key {
		case "format", "version":
		case "name":
			n.Name = r.text(key, v)
		case "notation":
			n.Notation = r.text(key, v)
		case "q":
			n.Q = r.probability(v)
		case "criterion":
			r.decisive(key, v, func() { n.Criterion = Criterion(r.text(key, v)) })
		case "cable":
			r.decisive(key, v, func() { n.Cable = r.Cable(v) })
		case "nodes":
			r.List(key, v, "node", func(item scan.JSON) { n.Nodes = append(n.Nodes, r.node(item)) })
		case "links":
			r.List(key, v, "link", func(item scan.JSON) { n.Links = append(n.Links, r.link(item)) })
		case "groups":
			r.List(key, v, "group", func(item scan.JSON) { n.Groups = append(n.Groups, r.Group(item)) })
		case "terminals":
			r.List(key, v, key, func(item scan.JSON) { n.Terminals = append(n.Terminals, r.text("a terminal", item)) })
		default:
			return false
		}
		return true
	})
	return n
}

func (r *Reader) node(item scan.JSON) (node network.Node) {
	if !item.IsObject() {
		return network.Node{ID: r.text("a node", item)}
	}
	r.object(item, "a node", func(key string, v scan.JSON) bool {
		switch key {
		case "id":
			node.ID = r.text(key, v)
		case "label":
			node.Label = r.text(key, v)
		case "x":
			node.X = r.number(key, v, number.Parse)
		case "y":
			node.Y = r.number(key, v, number.Parse)
		case "q":
			node.Q = r.probability(v)
		case "lat":
			node.Lat = r.between(-90, 90, key, v)
		case "lon":
			node.Lon = r.between(-180, 360, key, v)
		case "repair_hours":
			node.RepairHours = r.Measure(key, v)
		case "supply":
			node.Supply = r.optionalAmount(key, v)
		case "demand":
			node.Demand = r.optionalAmount(key, v)
		default:
			return false
		}
		return true
	})
	if r.Version != 2 && (node.Lat == nil) != (node.Lon == nil) {
		node.Lat, node.Lon = nil, nil
		r.ignore("position", `Line %d: a position was ignored, since it needs both "lat" and "lon".`, item.Line)
	}
	return node
}

func (r *Reader) link(item scan.JSON) (l network.Link) {
	r.object(item, "a link", func(key string, v scan.JSON) bool {
		switch key {
		case "id":
			l.ID = r.text(key, v)
		case "from":
			l.From = r.text(key, v)
		case "to":
			l.To = r.text(key, v)
		case "q":
			l.Q = r.probability(v)
		case "directed":
			r.decisive(key, v, func() { l.Directed = r.flag(key, v) })
		case "capacity":
			l.Capacity = r.optionalAmount(key, v)
		case "length":
			l.Length = r.Measure(key, v)
		case "repair_hours":
			l.RepairHours = r.Measure(key, v)
		default:
			return false
		}
		return true
	})
	if l.From == "" || l.To == "" {
		r.Fail(item, `a link needs "from" and "to"`)
	}
	return l
}

// Group reads a shared risk.
func (r *Reader) Group(item scan.JSON) (g network.Group) {
	r.object(item, "a group", func(key string, v scan.JSON) bool {
		switch key {
		case "name":
			g.Name = r.text(key, v)
		case "q":
			g.Q = r.probability(v)
		case "repair_hours":
			g.RepairHours = r.Measure(key, v)
		case "links":
			r.List(key, v, "", func(id scan.JSON) { g.Links = append(g.Links, r.text("a link's id", id)) })
		case "nodes":
			r.List(key, v, "", func(id scan.JSON) { g.Nodes = append(g.Nodes, r.text("a node's id", id)) })
		default:
			return false
		}
		return true
	})
	return g
}

// Fail keeps the first error, with the line of v.
func (r *Reader) Fail(v scan.JSON, format string, args ...any) {
	if r.Err == nil {
		r.Err = scan.ErrorAt(v.Line, format, args...)
	}
}

// object hands each member to field, which reports whether it knows the name.
func (r *Reader) object(v scan.JSON, what string, field func(key string, v scan.JSON) bool) {
	if !v.IsObject() {
		r.Fail(v, "%s must be an object in braces, not %.20s", what, v.Raw)
		return
	}
	seen := make([]string, 0, 10)
	for written, member := range v.Members() {
		key := strings.ToLower(strings.TrimSpace(written))
		switch {
		case slices.Contains(seen, key):
			r.Fail(member, "%s has %q twice", what, key)
		case field(key, member):
			seen = append(seen, key)
		default:
			r.ignore(what+key, "Line %d: %s has the field %.40q, which is unknown and was ignored.", member.Line, what, written)
		}
	}
}

// ignore tells once of each field that was passed over.
func (r *Reader) ignore(field, format string, args ...any) {
	const mostNotices = 10
	if len(r.ignored) < mostNotices && !slices.Contains(r.ignored, field) {
		r.ignored = append(r.ignored, field)
		r.notices = append(r.notices, scan.Noticef("unknown-field", format, args...))
	}
}

// List hands each item to read, and keeps its line under part, if there is one.
func (r *Reader) List(key string, v scan.JSON, part string, read func(scan.JSON)) {
	if !v.IsArray() && !v.IsNull() {
		r.Fail(v, "%q must be a list in brackets, not %.20s", key, v.Raw)
	}
	items := 0
	for _, item := range v.Members() {
		if items++; items > scan.NodeLimit {
			r.Fail(item, "%q is longer than the limits of 100,000 links and 200,000 nodes allow", key)
		}
		if r.Err != nil {
			return
		}
		if read(item); part != "" {
			r.Places.Add(part, item.Line)
		}
	}
}

func (r *Reader) text(what string, v scan.JSON) string {
	if v.IsObject() || v.IsArray() {
		r.Fail(v, "%s must be text or a number, not %.20s", what, v.Raw)
	}
	return v.Text()
}

func (r *Reader) probability(v scan.JSON) *float64 {
	return r.number("q", v, parseProbability)
}

func parseProbability(text string) (float64, error) { return number.Probability(text, "") }

func (r *Reader) number(key string, v scan.JSON, parse func(string) (float64, error)) *float64 {
	if v.Text() == "" {
		return nil
	}
	x, err := parse(v.Text())
	if err != nil {
		r.Fail(v, "%s: %w", key, err)
	}
	return &x
}
