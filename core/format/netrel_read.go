package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// netrelReader reads netrel's own file. It keeps the first error and reads on.
type netrelReader struct {
	// version is 0 for a file that gives none.
	version float64
	places  places
	notices []Notice
	ignored []string
	err     error
}

const netrelFormat = "netrel"

// isNetrel also knows a file that omits "format", by fields that only netrel has.
func isNetrel(fields map[string]jsonValue) bool {
	if strings.EqualFold(strings.TrimSpace(fields["format"].text()), netrelFormat) {
		return true
	}
	for _, link := range fields["links"].members() {
		if link.fields()["from"].isNull() {
			return false
		}
		break
	}
	return fields["nodes"].isArray() && fields["links"].isArray() &&
		(!fields["terminals"].isNull() || !fields["groups"].isNull() || !fields["version"].isNull() ||
			!fields["criterion"].isNull() || !fields["cable"].isNull())
}

func readNetrel(root, version jsonValue, o Options) (*Imported, error) {
	v, _ := number.Parse(version.text())
	if v != 1 && v != 2 && !version.isNull() {
		return nil, errorAt(version.line, "the file is of version %.20s, and this netrel reads versions 1 and 2; a newer netrel may open it", version.raw)
	}
	if o.Column != "" && o.Column != "q" || o.Meaning == meansAvailability || o.Meaning == meansRate {
		return nil, errors.New("a netrel file has no column to choose: its q is always the probability of failure")
	}
	r := netrelReader{version: v, places: places{}}
	n := r.network(root)
	if r.err == nil && n.Validate() != nil {
		respell(n)
		r.err = r.places.validate(n)
	}
	if r.err != nil {
		return nil, r.err
	}
	return &Imported{Network: n, Format: netrelFormat, Notices: r.notices, Columns: []Column{}}, nil
}

// respell mends references that differ from a node's id only in stray spaces or
// in the way an accent is stored.
func respell(n *network.Network) {
	spelling := make(map[string]string, len(n.Nodes))
	for _, v := range n.Nodes {
		spelling[tidy(v.ID)] = v.ID
	}
	for _, v := range n.Nodes {
		spelling[v.ID] = v.ID
	}
	mend := func(id string) string { return cmp.Or(spelling[id], spelling[tidy(id)], id) }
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

func (r *netrelReader) network(root jsonValue) *network.Network {
	n := &network.Network{Nodes: []network.Node{}, Links: []network.Link{}, Terminals: []string{}}
	r.object(root, "the network", func(key string, v jsonValue) bool {
		switch key {
		case "format", "version":
		case "name":
			n.Name = r.text(key, v)
		case "notation":
			n.Notation = r.text(key, v)
		case "q":
			n.Q = r.probability(v)
		case "criterion":
			r.decisive(key, v, func() { n.Criterion = criterion(r.text(key, v)) })
		case "cable":
			r.decisive(key, v, func() { n.Cable = r.cable(v) })
		case "nodes":
			r.list(key, v, "node", func(item jsonValue) { n.Nodes = append(n.Nodes, r.node(item)) })
		case "links":
			r.list(key, v, "link", func(item jsonValue) { n.Links = append(n.Links, r.link(item)) })
		case "groups":
			r.list(key, v, "group", func(item jsonValue) { n.Groups = append(n.Groups, r.group(item)) })
		case "terminals":
			r.list(key, v, key, func(item jsonValue) { n.Terminals = append(n.Terminals, r.text("a terminal", item)) })
		default:
			return false
		}
		return true
	})
	return n
}

func (r *netrelReader) node(item jsonValue) (node network.Node) {
	if !item.isObject() {
		return network.Node{ID: r.text("a node", item)}
	}
	r.object(item, "a node", func(key string, v jsonValue) bool {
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
			node.RepairHours = r.measure(key, v)
		case "supply":
			node.Supply = r.optionalAmount(key, v)
		case "demand":
			node.Demand = r.optionalAmount(key, v)
		default:
			return false
		}
		return true
	})
	if r.version != 2 && (node.Lat == nil) != (node.Lon == nil) {
		node.Lat, node.Lon = nil, nil
		r.ignore("position", `Line %d: a position was ignored, since it needs both "lat" and "lon".`, item.line)
	}
	return node
}

func (r *netrelReader) link(item jsonValue) (l network.Link) {
	r.object(item, "a link", func(key string, v jsonValue) bool {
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
			l.Length = r.measure(key, v)
		case "repair_hours":
			l.RepairHours = r.measure(key, v)
		default:
			return false
		}
		return true
	})
	if l.From == "" || l.To == "" {
		r.fail(item, `a link needs "from" and "to"`)
	}
	return l
}

func (r *netrelReader) group(item jsonValue) (g network.Group) {
	r.object(item, "a group", func(key string, v jsonValue) bool {
		switch key {
		case "name":
			g.Name = r.text(key, v)
		case "q":
			g.Q = r.probability(v)
		case "repair_hours":
			g.RepairHours = r.measure(key, v)
		case "links":
			r.list(key, v, "", func(id jsonValue) { g.Links = append(g.Links, r.text("a link's id", id)) })
		case "nodes":
			r.list(key, v, "", func(id jsonValue) { g.Nodes = append(g.Nodes, r.text("a node's id", id)) })
		default:
			return false
		}
		return true
	})
	return g
}

func (r *netrelReader) fail(v jsonValue, format string, args ...any) {
	if r.err == nil {
		r.err = errorAt(v.line, format, args...)
	}
}

// object hands each member to field, which reports whether it knows the name.
func (r *netrelReader) object(v jsonValue, what string, field func(key string, v jsonValue) bool) {
	if !v.isObject() {
		r.fail(v, "%s must be an object in braces, not %.20s", what, v.raw)
		return
	}
	seen := make([]string, 0, 10)
	for written, member := range v.members() {
		key := strings.ToLower(strings.TrimSpace(written))
		switch {
		case slices.Contains(seen, key):
			r.fail(member, "%s has %q twice", what, key)
		case field(key, member):
			seen = append(seen, key)
		default:
			r.ignore(what+key, "Line %d: %s has the field %.40q, which is unknown and was ignored.", member.line, what, written)
		}
	}
}

// ignore tells once of each field that was passed over.
func (r *netrelReader) ignore(field, format string, args ...any) {
	const mostNotices = 10
	if len(r.ignored) < mostNotices && !slices.Contains(r.ignored, field) {
		r.ignored = append(r.ignored, field)
		r.notices = append(r.notices, noticef("unknown-field", format, args...))
	}
}

// list hands each item to read, and keeps its line under part, if there is one.
func (r *netrelReader) list(key string, v jsonValue, part string, read func(jsonValue)) {
	if !v.isArray() && !v.isNull() {
		r.fail(v, "%q must be a list in brackets, not %.20s", key, v.raw)
	}
	items := 0
	for _, item := range v.members() {
		if items++; items > nodeLimit {
			r.fail(item, "%q is longer than the limits of 100,000 links and 200,000 nodes allow", key)
		}
		if r.err != nil {
			return
		}
		if read(item); part != "" {
			r.places.add(part, item.line)
		}
	}
}

func (r *netrelReader) text(what string, v jsonValue) string {
	if v.isObject() || v.isArray() {
		r.fail(v, "%s must be text or a number, not %.20s", what, v.raw)
	}
	return v.text()
}

func (r *netrelReader) probability(v jsonValue) *float64 {
	return r.number("q", v, parseProbability)
}

func parseProbability(text string) (float64, error) { return number.Probability(text, "") }

func (r *netrelReader) number(key string, v jsonValue, parse func(string) (float64, error)) *float64 {
	if v.text() == "" {
		return nil
	}
	x, err := parse(v.text())
	if err != nil {
		r.fail(v, "%s: %w", key, err)
	}
	return &x
}
