package draft

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/format/internal/native"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// Finish gives the attributes their meaning, and returns a valid network.
func (d *Draft) Finish() (*Imported, error) {
	if err := cmp.Or(d.settleNodes(), d.checkExpansion()); err != nil {
		return nil, err
	}
	n := &network.Network{Name: scan.Tidy(d.Graph.Get("name", "label", "network", "title").Value)}
	var costs []*float64
	if d.Options.Costs {
		var err error
		if costs, err = d.takeCosts(); err != nil {
			return nil, err
		}
	}
	columns, err := d.linkProbabilities(n)
	if err != nil {
		return nil, err
	}
	hasCapacities := d.readCapacities()
	if d.settleDirections(d.Options.Directed); !d.isOwn() {
		d.noteRepeats()
	}
	d.fillNodes(n)
	d.fillLinks(n)
	d.fillMeasures(n, d.findLengths(), hasCapacities)
	lines := native.Places{}
	d.fillTerminals(n, lines)
	if err := cmp.Or(d.Err, d.nodeProbabilities(n), d.fillGroups(n), d.fillOwn(n, lines), lines.Validate(n)); err != nil {
		return nil, err
	}
	d.noteRoles()
	return &Imported{Network: n, Format: d.Format, Notices: d.notices, Columns: columns, Costs: costs}, nil
}

// settleNodes checks that links end at listed nodes, and drops unlinked frames.
func (d *Draft) settleNodes() error {
	for _, l := range d.Links {
		d.Nodes[l.From].Frame, d.Nodes[l.To].Frame = false, false
	}
	position := make([]int32, len(d.Nodes))
	kept := d.Nodes[:0]
	for i, v := range d.Nodes {
		if d.DeclaresNodes && !v.declared {
			return scan.ErrorAt(v.Line, "a link ends at %.40q, which is not among the file's nodes", v.ID)
		}
		if position[i] = int32(len(kept)); !v.Frame {
			kept = append(kept, v)
		}
	}
	if frames := len(d.Nodes) - len(kept); frames > 0 {
		d.Noticef("frames", "The nodes inside %s were kept, and the boxes around them were not.", scan.Count(frames, "drawn group"))
	}
	for i, l := range d.Links {
		d.Links[i].From, d.Links[i].To = position[l.From], position[l.To]
	}
	if d.Nodes, d.Index = kept, nil; len(kept) == 0 && !d.isOwn() {
		return errors.New("the file holds no nodes and no links")
	}
	return nil
}

func (d *Draft) fillNodes(n *network.Network) {
	n.Nodes = make([]network.Node, len(d.Nodes))
	labels := map[string]bool{}
	for i, v := range d.Nodes {
		n.Nodes[i] = network.Node{ID: v.ID, Label: scan.Tidy(v.Get(OwnLabel, "label", "name").Value)}
		if _, err := strconv.Atoi(n.Nodes[i].Label); d.Numbered && err == nil {
			labels[n.Nodes[i].Label] = true
		}
	}
	for i := range n.Nodes {
		v := &n.Nodes[i]
		switch {
		case d.Numbered && d.isOwn():
			v.ID = cmp.Or(scan.Tidy(d.Nodes[i].Get("name").Value), v.ID)
		case len(labels) == len(n.Nodes):
			// Node 0 labelled 1 beside node 1 labelled 2 would make any terminal ambiguous.
			v.ID = v.Label
		}
		if v.Label == v.ID {
			v.Label = ""
		}
	}
}

// fillLinks keeps the links' ids unless some are the same.
func (d *Draft) fillLinks(n *network.Network) {
	n.Links = make([]network.Link, len(d.Links))
	ids := make(map[string]bool, len(d.Links))
	for i, l := range d.Links {
		n.Links[i] = network.Link{ID: scan.Tidy(l.Get("id").Value), From: n.Nodes[l.From].ID, To: n.Nodes[l.To].ID, Q: l.q,
			Directed: l.Directed, Capacity: l.capacity, RepairHours: l.repair}
		ids[n.LinkID(i)] = true
	}
	if len(ids) < len(n.Links) {
		for i := range n.Links {
			n.Links[i].ID = ""
		}
	}
}

// fillTerminals takes those that the file lists, and the nodes whose attribute
// "terminal" is true or a rank from 1.
func (d *Draft) fillTerminals(n *network.Network, lines native.Places) {
	rank := map[string]float64{}
	var marked []Attribute
	for i, v := range d.Nodes {
		a, id := v.Get("terminal", "is_terminal"), n.Nodes[i].ID
		if r, _ := number.Parse(cmp.Or(a.Value, "0")); r > 0 || scan.IsTrue(a.Value) {
			rank[id], marked = r, append(marked, Attribute{Value: id, Line: a.Line})
		}
	}
	slices.SortStableFunc(marked, func(a, b Attribute) int { return cmp.Compare(rank[a.Value], rank[b.Value]) })
	n.Terminals = []string{}
	seen := map[string]bool{}
	for _, a := range slices.Concat(d.Terminals, marked) {
		if id := scan.Tidy(a.Value); !seen[id] {
			seen[id], n.Terminals = true, append(n.Terminals, id)
			lines.Add("terminals", a.Line)
		}
	}
}

func (d *Draft) checkExpansion() error {
	size := 0
	add := func(it *Item) {
		for _, list := range [2][]Attribute{it.Own, it.Defaults} {
			for _, a := range list {
				size += len(a.Name) + len(a.Value)
			}
		}
	}
	for i := range d.Nodes {
		add(&d.Nodes[i].Item)
	}
	for i := range d.Links {
		add(&d.Links[i].Item)
	}
	if size > scan.ExpansionLimit {
		return errors.New("with their defaults, the attributes exceed the limit of 200 MB")
	}
	return nil
}

// Options are those of package format.
type Options struct {
	Column, Meaning              string
	Directed                     bool
	Sheet, NodeSheet, GroupSheet string
	Costs                        bool
	Map                          []Assignment
	GroupQ                       *float64
}

// Imported is a network and an account of how it was read.
type Imported struct {
	Network *network.Network
	Format  string
	Notices []scan.Notice
	Columns []Column
	Costs   []*float64
}

// Column says how a numeric attribute of the links was read.
type Column struct {
	Name     string
	Examples []string
	Meaning  string
}
