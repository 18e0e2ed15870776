package format

import (
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/json"
)

// Attributes of the graph in the GraphML, GML and DOT that netrel writes.
const (
	ownMark     = "netrel"
	ownNotation = "netrelNotation"
	// ownGroups holds the groups as JSON text.
	ownGroups = "netrelGroups"
	// ownLabel holds the label of a node whose "label" had to be made distinct.
	ownLabel     = "netrelLabel"
	ownCriterion = "netrelCriterion"
	// ownCable holds the cable as JSON text.
	ownCable = "netrelCable"
)

const repairHours = "repair_hours"

// field is an attribute to write. Its kind is its type in GraphML.
type field struct{ name, kind, value string }

const (
	textField    = "string"
	integerField = "int"
	realField    = "double"
)

type fields []field

func (f *fields) text(name, value string) {
	if value != "" {
		*f = append(*f, field{name, textField, value})
	}
}

func (f *fields) integer(name string, value int) {
	if value != 0 {
		*f = append(*f, field{name, integerField, strconv.Itoa(value)})
	}
}

func (f *fields) real(name string, value *float64) {
	if value != nil {
		*f = append(*f, field{name, realField, formatReal(*value)})
	}
}

// json writes what holds no NaN, the one thing that cannot be encoded.
func (f *fields) json(name string, value any) {
	text, _ := json.Marshal(value)
	f.text(name, string(text))
}

func (f *fields) amount(name string, a *network.Amount) {
	switch {
	case a == nil:
	case a.Unlimited:
		f.text(name+levelsSuffix, "unlimited")
	case a.Random() || a.Levels[0].Probability != nil:
		f.json(name+levelsSuffix, a)
	default:
		f.real(name, &a.Levels[0].Value)
	}
}

func formatReal(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// exported is a network with the attributes that GraphML, GML and DOT all write
// alike. Each has its own way with ids, labels and coordinates.
type exported struct {
	*network.Network
	graph        fields
	nodes, links []fields
	// allDirected says that there are links, and that each is one-way.
	allDirected bool
}

func export(n *network.Network) exported {
	e := exported{Network: n, nodes: make([]fields, len(n.Nodes)), links: make([]fields, len(n.Links))}
	e.graph.integer(ownMark, 1)
	e.graph.text("name", n.Name)
	e.graph.real("q", n.Q)
	e.graph.text(ownNotation, n.Notation)
	if len(n.Groups) > 0 {
		e.graph.json(ownGroups, n.Groups)
	}
	e.graph.text(ownCriterion, criterion(n.Criterion))
	if n.Cable != nil {
		e.graph.json(ownCable, n.Cable)
	}
	e.allDirected = len(n.Links) > 0 && !slices.ContainsFunc(n.Links, func(l network.Link) bool { return !l.Directed })
	rank := make(map[string]int, len(n.Terminals))
	for i, id := range n.Terminals {
		rank[id] = i + 1
	}
	for i, v := range n.Nodes {
		e.nodes[i].real("q", v.Q)
		e.nodes[i].integer("terminal", rank[v.ID])
		e.nodes[i].real("lat", v.Lat)
		e.nodes[i].real("lon", v.Lon)
		e.nodes[i].real(repairHours, v.RepairHours)
		e.nodes[i].amount("supply", v.Supply)
		e.nodes[i].amount("demand", v.Demand)
	}
	for i, l := range n.Links {
		e.links[i].text("id", l.ID)
		e.links[i].real("q", l.Q)
		e.links[i].real("length", l.Length)
		e.links[i].real(repairHours, l.RepairHours)
		e.links[i].amount("capacity", l.Capacity)
	}
	return e
}

// fillOwn reads back the attributes that only netrel writes.
func (d *draft) fillOwn(n *network.Network, lines places) error {
	n.Notation = d.graph.get(ownNotation).value
	n.Criterion = criterion(d.graph.get(ownCriterion).value)
	r := netrelReader{version: 2, places: lines}
	n.Cable = r.cable(r.embedded(d.graph.get(ownCable)))
	if d.isOwn() {
		for i := range d.nodes {
			n.Nodes[i].RepairHours = r.measure(repairHours, r.embedded(d.nodes[i].get(repairHours)))
		}
		for i := range d.links {
			n.Links[i].RepairHours = r.measure(repairHours, r.embedded(d.links[i].get(repairHours)))
		}
	}
	r.list(ownGroups, r.embedded(d.graph.get(ownGroups)), "group", func(v jsonValue) {
		g := r.group(v)
		for _, ids := range [][]string{g.Links, g.Nodes} {
			for i, id := range ids {
				ids[i] = tidy(id)
			}
		}
		n.Groups = append(n.Groups, g)
	})
	return r.err
}

// embedded returns the JSON that an attribute holds.
func (r *netrelReader) embedded(a attribute) jsonValue {
	if a.value == "" {
		return jsonValue{}
	}
	v, err := parseJSON(a.value)
	if v.line = a.line; err != nil {
		r.fail(v, "%s is damaged: it is not valid JSON", a.name)
		return jsonValue{}
	}
	return v
}

// untidyNames lists the names that reading would change.
func untidyNames(n *network.Network) []string {
	names := []string{n.Name}
	for _, v := range n.Nodes {
		names = append(names, v.ID, v.Label)
	}
	for _, l := range n.Links {
		names = append(names, l.ID)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == tidy(name) })
}
