package draft

import (
	"cmp"
	"slices"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/network"
)

// Group is a shared risk that a table names. Links and nodes list their groups by position.
type Group struct {
	Item
	Name string
}

// Group returns the position of a group, adding it at its first mention.
func (d *Draft) Group(name string, line int) int32 {
	name = scan.Tidy(name)
	g, known := d.GroupIndex[name]
	if !known {
		g = int32(len(d.Groups))
		d.GroupIndex[name], d.Groups = g, append(d.Groups, Group{Item{Line: line}, name})
	}
	return g
}

func (d *Draft) fillGroups(n *network.Network) error {
	items := make([]*Item, len(d.Groups))
	for g := range d.Groups {
		items[g] = &d.Groups[g].Item
	}
	columns := d.numericColumns(OfGroups, items)
	q, repair, err := d.probabilities(OfGroups, items, columns)
	if err != nil {
		return err
	}
	groups := make([]network.Group, len(d.Groups))
	for i, l := range d.Links {
		for _, g := range distinct(l.Groups) {
			groups[g].Links = append(groups[g].Links, n.LinkID(i))
		}
	}
	for i, v := range d.Nodes {
		for _, g := range distinct(v.Groups) {
			groups[g].Nodes = append(groups[g].Nodes, n.Nodes[i].ID)
		}
	}
	var lacking []string
	for g, group := range groups {
		group.Name, group.Q, group.RepairHours = d.Groups[g].Name, cmp.Or(q[g], d.Options.GroupQ), repair[g]
		if group.Links != nil || group.Nodes != nil {
			if n.Groups = append(n.Groups, group); group.Q == nil {
				lacking = append(lacking, group.Name)
			}
		}
	}
	if len(n.Groups) > 0 {
		d.Noticef("groups", "%s of shared risk read. The members of each fail together, besides failing alone.", scan.Count(len(n.Groups), "group"))
	}
	if len(lacking) > 0 {
		d.Noticef("missing-group-probability", "No probability is given for the groups %s.", scan.QuoteSome(lacking))
	}
	return nil
}

func distinct(groups []int32) []int32 {
	if len(groups) < 2 {
		return groups
	}
	return slices.Compact(slices.Sorted(slices.Values(groups)))
}
