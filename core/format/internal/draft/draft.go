// Package draft stands between a file and a network. A reader lists nodes and links
// with their attributes in a [Draft], and the rules that all formats share give
// those a meaning. [Export] goes the other way, for the writers.
package draft

import (
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/network"
)

// Draft is a file's content as its reader found it, before any of it is given a
// meaning. The rules that all formats share are in [Draft.Finish].
type Draft struct {
	Format  string
	Options Options
	// Graph holds the attributes of the network as a whole.
	Graph      Item
	Nodes      []Node
	Index      map[string]int32
	Links      []Link
	Terminals  []Attribute
	Groups     []Group
	GroupIndex map[string]int32
	// Tables tell how the columns were mapped, Sheets names those of a workbook, and Doubt is what is left to ask.
	Tables []Table
	Sheets []string
	Doubt  *Doubt
	// HasGroupTable says that a second table may give the groups their probabilities.
	HasGroupTable bool
	// headings are by part and lower-case name.
	headings map[[2]string]Heading
	// DeclaresNodes is set by formats in which a link may name only listed nodes.
	DeclaresNodes bool
	// Numbered is set by formats whose ids are mere serial numbers.
	Numbered bool
	// PointsMayGroup is set where 50.000 could be fifty thousand, as in the
	// locales whose spreadsheets part cells with semicolons.
	PointsMayGroup bool
	// PercentLine is that of a title or comment that speaks of percent, or 0.
	PercentLine int
	// YDown says that plain coordinates are those of a screen.
	YDown bool
	// StatesDirections is set by formats that say of each link whether it is one-way.
	StatesDirections bool
	// DistinctLinks is set by formats that never list a link from both ends.
	DistinctLinks bool
	notices       []scan.Notice
	// Err is the first fault found while adding nodes and links.
	Err error
}

// Attribute is a named value as written, and its line.
type Attribute struct {
	Name, Value string
	Line        int
}

// Item is anything that has attributes. Its defaults are shared with other items.
type Item struct {
	Line          int
	Own, Defaults []Attribute
}

// Node is a node that the file lists, or that a link names.
type Node struct {
	Item
	ID       string
	declared bool
	// Frame marks a box drawn around other nodes, a node only if a link ends at it.
	Frame  bool
	Groups []int32
}

// Link is a link as listed, with its ends by their positions among the nodes.
type Link struct {
	Item
	From, To int32
	Directed bool
	// Reversed marks an arc that points at the end written first.
	Reversed  bool
	Groups    []int32
	q, repair *float64
	capacity  *network.Amount
}

// New returns an empty draft.
func New(o Options) *Draft {
	return &Draft{Options: o, Index: map[string]int32{}, GroupIndex: map[string]int32{}, headings: map[[2]string]Heading{}}
}

// Set adds an attribute. Of several with one name, the first counts.
func (it *Item) Set(name, value string, line int) {
	it.Own = append(it.Own, Attribute{name, strings.TrimSpace(value), line})
}

// Get returns the attribute of the first name that has a value, in any letter case.
func (it *Item) Get(names ...string) Attribute {
	for _, name := range names {
		for _, list := range [2][]Attribute{it.Own, it.Defaults} {
			for _, a := range list {
				if a.Value != "" && strings.EqualFold(a.Name, name) {
					return a
				}
			}
		}
	}
	return Attribute{}
}

// Noticef tells the user of a choice made in reading.
func (d *Draft) Noticef(code, format string, args ...any) {
	d.notices = append(d.notices, scan.Noticef(code, format, args...))
}

// Fail keeps the first error. Readers stop once there is one.
func (d *Draft) Fail(err error) {
	if d.Err == nil {
		d.Err = err
	}
}

// Node returns the position of a node, adding it at its first mention.
func (d *Draft) Node(id string, line int) int32 {
	id = scan.Tidy(id)
	v, known := d.Index[id]
	if known {
		return v
	}
	if len(d.Nodes) == scan.NodeLimit {
		d.Fail(scan.TooManyNodes(line))
		return 0
	}
	if len(id) > scan.NameLimit {
		d.Fail(scan.ErrorAt(line, "the name %.20q is longer than the limit of 1,000 bytes", id))
	}
	v = int32(len(d.Nodes))
	d.Index[id] = v
	d.Nodes = append(d.Nodes, Node{ID: id, Item: Item{Line: line}})
	return v
}

// Declare adds a node that the file lists. The result is valid until the next is added.
func (d *Draft) Declare(id string, it Item) *Node {
	v := &d.Nodes[d.Node(id, it.Line)]
	switch {
	case v.ID == "":
		d.Fail(scan.ErrorAt(it.Line, "a node has no id"))
	case v.declared:
		d.Fail(scan.ErrorAt(it.Line, "the node %.40q is already listed on line %d", v.ID, v.Line))
	}
	v.Item, v.declared, d.DeclaresNodes = it, true, true
	return v
}

// Link adds a link between two ids, and the nodes too if they are new.
func (d *Draft) Link(from, to string, directed bool, it Item) {
	if d.Err == nil {
		d.Join(d.Node(from, it.Line), d.Node(to, it.Line), directed, it)
	}
}

// Join adds a link between the nodes at two positions.
func (d *Draft) Join(from, to int32, directed bool, it Item) {
	switch {
	case d.Nodes[from].ID == "" || d.Nodes[to].ID == "":
		d.Fail(scan.ErrorAt(it.Line, "a link needs a node at each end, and one is missing"))
	case len(d.Links) == scan.ListedLinkLimit:
		d.Fail(scan.TooManyLinks(it.Line))
	default:
		d.Links = append(d.Links, Link{Item: it, From: from, To: to, Directed: directed})
	}
}

// isOwn reports whether netrel wrote the file, which then needs no interpreting.
func (d *Draft) isOwn() bool { return d.Graph.Get(ownMark).Value != "" }

// NoteOtherGraphs tells of the networks after a file's first.
func (d *Draft) NoteOtherGraphs(graphs int) {
	if graphs > 1 {
		d.Noticef("other-graphs", "The file holds more than one network. Only the first was read.")
	}
}

// SetAmount adds a number that a reader computed, to 15 digits, unless it is too small to be an amount.
func (it *Item) SetAmount(name string, x float64, line int) {
	if x >= network.MinAmount {
		it.Set(name, strconv.FormatFloat(x, 'g', 15, 64), line)
	}
}

// DropAttributes removes the named attributes from every node and link.
func (d *Draft) DropAttributes(names ...string) {
	named := func(a Attribute) bool { return slices.Contains(names, a.Name) }
	for i := range d.Nodes {
		d.Nodes[i].Own = slices.DeleteFunc(d.Nodes[i].Own, named)
	}
	for i := range d.Links {
		d.Links[i].Own = slices.DeleteFunc(d.Links[i].Own, named)
	}
}

// NoteOutOfService tells of the links that were left out, by their lines.
func (d *Draft) NoteOutOfService(lines []int) {
	if len(lines) > 0 {
		d.Noticef("out-of-service", "Links that are out of service were left out: %s, the first on line %d.", scan.Count(len(lines), "link"), lines[0])
	}
}

// AddCountedNodes adds the nodes that a line counts and no link names, if the
// nodes are numbered from 1, or from 0, within that count.
func (d *Draft) AddCountedNodes(count, line int) {
	if count > scan.NodeLimit {
		d.Fail(scan.TooManyNodes(line))
	}
	if count == 0 || count == len(d.Nodes) || d.Err != nil {
		return
	}
	first := 1
	if _, fromZero := d.Index["0"]; fromZero {
		first = 0
	}
	for _, v := range d.Nodes {
		if id, err := strconv.Atoi(v.ID); err != nil || strconv.Itoa(id) != v.ID || id < first || id >= first+count {
			d.Noticef("counts", "Line %d counts %s, but the links name %d, among them %.40q.", line, scan.Count(count, "node"), len(d.Nodes), v.ID)
			return
		}
	}
	d.Noticef("unlinked", "Line %d counts %s, and links reach only %d. The others were kept.", line, scan.Count(count, "node"), len(d.Nodes))
	for id := range count {
		d.Node(strconv.Itoa(first+id), line)
	}
}
