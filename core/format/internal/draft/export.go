package draft

import (
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/format/internal/native"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/json"
)

// Attributes of the graph in the GraphML, GML and DOT that netrel writes.
const (
	ownMark     = "netrel"
	ownNotation = "netrelNotation"
	// ownGroups holds the groups as JSON text.
	ownGroups = "netrelGroups"
	// OwnLabel holds the label of a node whose "label" had to be made distinct.
	OwnLabel     = "netrelLabel"
	ownCriterion = "netrelCriterion"
	// ownCable holds the cable as JSON text.
	ownCable = "netrelCable"
)

const repairHours = "repair_hours"

// Field is an attribute to write. Its kind is its type in GraphML.
type Field struct{ Name, Kind, Value string }

// The kinds of a [Field].
const (
	TextField    = "string"
	integerField = "int"
	RealField    = "double"
)

// Fields are the attributes of one item, in the order of writing.
type Fields []Field

// Text adds a text, unless it is empty.
func (f *Fields) Text(name, value string) {
	if value != "" {
		*f = append(*f, Field{name, TextField, value})
	}
}

// Integer adds a whole number, unless it is 0.
func (f *Fields) Integer(name string, value int) {
	if value != 0 {
		*f = append(*f, Field{name, integerField, strconv.Itoa(value)})
	}
}

// Real adds a number, unless it is nil.
func (f *Fields) Real(name string, value *float64) {
	if value != nil {
		*f = append(*f, Field{name, RealField, FormatReal(*value)})
	}
}

// json writes what holds no NaN, the one thing that cannot be encoded.
func (f *Fields) json(name string, value any) {
	text, _ := json.Marshal(value)
	f.Text(name, string(text))
}

func (f *Fields) amount(name string, a *network.Amount) {
	switch {
	case a == nil:
	case a.Unlimited:
		f.Text(name+levelsSuffix, "unlimited")
	case a.Random() || a.Levels[0].Probability != nil:
		f.json(name+levelsSuffix, a)
	default:
		f.Real(name, &a.Levels[0].Value)
	}
}

// FormatReal writes the shortest text that reads back as x.
func FormatReal(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// Exported is a network with the attributes that GraphML, GML and DOT all write
// alike. Each has its own way with ids, labels and coordinates.
type Exported struct {
	*network.Network
	Graph                  Fields
	NodeFields, LinkFields []Fields
	// AllDirected says that there are links, and that each is one-way.
	AllDirected bool
}

// Export lists the attributes of a valid network.
func Export(n *network.Network) Exported {
	e := Exported{Network: n, NodeFields: make([]Fields, len(n.Nodes)), LinkFields: make([]Fields, len(n.Links))}
	e.Graph.Integer(ownMark, 1)
	e.Graph.Text("name", n.Name)
	e.Graph.Real("q", n.Q)
	e.Graph.Text(ownNotation, n.Notation)
	if len(n.Groups) > 0 {
		e.Graph.json(ownGroups, n.Groups)
	}
	e.Graph.Text(ownCriterion, native.Criterion(n.Criterion))
	if n.Cable != nil {
		e.Graph.json(ownCable, n.Cable)
	}
	e.AllDirected = len(n.Links) > 0 && !slices.ContainsFunc(n.Links, func(l network.Link) bool { return !l.Directed })
	rank := make(map[string]int, len(n.Terminals))
	for i, id := range n.Terminals {
		rank[id] = i + 1
	}
	for i, v := range n.Nodes {
		e.NodeFields[i].Real("q", v.Q)
		e.NodeFields[i].Integer("terminal", rank[v.ID])
		e.NodeFields[i].Real("lat", v.Lat)
		e.NodeFields[i].Real("lon", v.Lon)
		e.NodeFields[i].Real(repairHours, v.RepairHours)
		e.NodeFields[i].amount("supply", v.Supply)
		e.NodeFields[i].amount("demand", v.Demand)
	}
	for i, l := range n.Links {
		e.LinkFields[i].Text("id", l.ID)
		e.LinkFields[i].Real("q", l.Q)
		e.LinkFields[i].Real("length", l.Length)
		e.LinkFields[i].Real(repairHours, l.RepairHours)
		e.LinkFields[i].amount("capacity", l.Capacity)
	}
	return e
}

// fillOwn reads back the attributes that only netrel writes.
func (d *Draft) fillOwn(n *network.Network, lines native.Places) error {
	n.Notation = d.Graph.Get(ownNotation).Value
	n.Criterion = native.Criterion(d.Graph.Get(ownCriterion).Value)
	r := &native.Reader{Version: 2, Places: lines}
	n.Cable = r.Cable(embedded(r, d.Graph.Get(ownCable)))
	if d.isOwn() {
		for i := range d.Nodes {
			n.Nodes[i].RepairHours = r.Measure(repairHours, embedded(r, d.Nodes[i].Get(repairHours)))
		}
		for i := range d.Links {
			n.Links[i].RepairHours = r.Measure(repairHours, embedded(r, d.Links[i].Get(repairHours)))
		}
	}
	r.List(ownGroups, embedded(r, d.Graph.Get(ownGroups)), "group", func(v scan.JSON) {
		g := r.Group(v)
		for _, ids := range [][]string{g.Links, g.Nodes} {
			for i, id := range ids {
				ids[i] = scan.Tidy(id)
			}
		}
		n.Groups = append(n.Groups, g)
	})
	return r.Err
}

// embedded returns the JSON that an attribute holds.
func embedded(r *native.Reader, a Attribute) scan.JSON {
	if a.Value == "" {
		return scan.JSON{}
	}
	v, err := scan.ParseJSON(a.Value)
	if v.Line = a.Line; err != nil {
		r.Fail(v, "%s is damaged: it is not valid JSON", a.Name)
		return scan.JSON{}
	}
	return v
}

// UntidyNames lists the names that reading would change.
func UntidyNames(n *network.Network) []string {
	names := []string{n.Name}
	for _, v := range n.Nodes {
		names = append(names, v.ID, v.Label)
	}
	for _, l := range n.Links {
		names = append(names, l.ID)
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == scan.Tidy(name) })
}
