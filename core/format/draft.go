package format

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// draft is a file's content as its reader found it, before any of it is given a
// meaning. The rules that all formats share are in [draft.finish].
type draft struct {
	format string
	// graph holds the attributes of the network as a whole.
	graph     item
	nodes     []draftNode
	index     map[string]int32
	links     []draftLink
	terminals []attribute
	// declaresNodes is set by formats in which a link may name only listed nodes.
	declaresNodes bool
	// numbered is set by formats whose ids are mere serial numbers.
	numbered bool
	// pointsMayGroup is set where 50.000 could be fifty thousand, as in the
	// locales whose spreadsheets part cells with semicolons.
	pointsMayGroup bool
	// percentLine is that of a title or comment that speaks of percent, or 0.
	percentLine int
	// yDown says that plain coordinates are those of a screen.
	yDown bool
	// statesDirections is set by formats that say of each link whether it is one-way.
	statesDirections bool
	// distinctLinks is set by formats that never list a link from both ends.
	distinctLinks bool
	notices       []Notice
	// err is the first fault found while adding nodes and links.
	err error
}

type attribute struct {
	name, value string
	line        int
}

// item is anything that has attributes. Its defaults are shared with other items.
type item struct {
	line          int
	own, defaults []attribute
}

type draftNode struct {
	item
	id       string
	declared bool
	// frame marks a box drawn around other nodes, a node only if a link ends at it.
	frame bool
}

type draftLink struct {
	item
	from, to int32
	directed bool
	// reversed marks an arc that points at the end written first.
	reversed bool
	q        *float64
	capacity *network.Amount
}

func newDraft() *draft { return &draft{index: map[string]int32{}} }

func (it *item) set(name, value string, line int) {
	it.own = append(it.own, attribute{name, strings.TrimSpace(value), line})
}

// get returns the attribute of the first name that has a value, in any letter case.
func (it *item) get(names ...string) attribute {
	for _, name := range names {
		for _, list := range [2][]attribute{it.own, it.defaults} {
			for _, a := range list {
				if a.value != "" && strings.EqualFold(a.name, name) {
					return a
				}
			}
		}
	}
	return attribute{}
}

func (d *draft) noticef(code, format string, args ...any) {
	d.notices = append(d.notices, noticef(code, format, args...))
}

// fail keeps the first error. Readers stop once there is one.
func (d *draft) fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

// node returns the position of a node, adding it at its first mention.
func (d *draft) node(id string, line int) int32 {
	id = tidy(id)
	v, known := d.index[id]
	if known {
		return v
	}
	if len(d.nodes) == nodeLimit {
		d.fail(tooManyNodes(line))
		return 0
	}
	if len(id) > nameLimit {
		d.fail(errorAt(line, "the name %.20q is longer than the limit of 1,000 bytes", id))
	}
	v = int32(len(d.nodes))
	d.index[id] = v
	d.nodes = append(d.nodes, draftNode{id: id, item: item{line: line}})
	return v
}

// declare adds a node that the file lists. The result is valid until the next is added.
func (d *draft) declare(id string, it item) *draftNode {
	v := &d.nodes[d.node(id, it.line)]
	switch {
	case v.id == "":
		d.fail(errorAt(it.line, "a node has no id"))
	case v.declared:
		d.fail(errorAt(it.line, "the node %.40q is already listed on line %d", v.id, v.line))
	}
	v.item, v.declared, d.declaresNodes = it, true, true
	return v
}

func (d *draft) link(from, to string, directed bool, it item) {
	if d.err == nil {
		d.join(d.node(from, it.line), d.node(to, it.line), directed, it)
	}
}

func (d *draft) join(from, to int32, directed bool, it item) {
	switch {
	case d.nodes[from].id == "" || d.nodes[to].id == "":
		d.fail(errorAt(it.line, "a link needs a node at each end, and one is missing"))
	case len(d.links) == listedLinkLimit:
		d.fail(tooManyLinks(it.line))
	default:
		d.links = append(d.links, draftLink{item: it, from: from, to: to, directed: directed})
	}
}

// isOwn reports whether netrel wrote the file, which then needs no interpreting.
func (d *draft) isOwn() bool { return d.graph.get(ownMark).value != "" }

func (d *draft) finish(o Options) (*Imported, error) {
	if err := cmp.Or(d.settleNodes(), d.checkExpansion()); err != nil {
		return nil, err
	}
	n := &network.Network{Name: tidy(d.graph.get("name", "label", "network", "title").value)}
	lengths := d.findLengths()
	columns, err := d.linkProbabilities(n, o, lengths.name)
	if err != nil {
		return nil, err
	}
	hasCapacities := d.readCapacities()
	if d.settleDirections(o.Directed); !d.isOwn() {
		d.noteRepeats()
	}
	d.fillNodes(n)
	d.fillLinks(n)
	d.fillMeasures(n, lengths, hasCapacities)
	lines := places{}
	d.fillTerminals(n, lines)
	if err := cmp.Or(d.err, d.nodeProbabilities(n, o), d.fillOwn(n, lines), lines.validate(n)); err != nil {
		return nil, err
	}
	return &Imported{Network: n, Format: d.format, Notices: d.notices, Columns: columns}, nil
}

// settleNodes checks that links end at listed nodes, and drops unlinked frames.
func (d *draft) settleNodes() error {
	for _, l := range d.links {
		d.nodes[l.from].frame, d.nodes[l.to].frame = false, false
	}
	position := make([]int32, len(d.nodes))
	kept := d.nodes[:0]
	for i, v := range d.nodes {
		if d.declaresNodes && !v.declared {
			return errorAt(v.line, "a link ends at %.40q, which is not among the file's nodes", v.id)
		}
		if position[i] = int32(len(kept)); !v.frame {
			kept = append(kept, v)
		}
	}
	if frames := len(d.nodes) - len(kept); frames > 0 {
		d.noticef("frames", "The nodes inside %s were kept, and the boxes around them were not.", count(frames, "drawn group"))
	}
	for i, l := range d.links {
		d.links[i].from, d.links[i].to = position[l.from], position[l.to]
	}
	if d.nodes, d.index = kept, nil; len(kept) == 0 && !d.isOwn() {
		return errors.New("the file holds no nodes and no links")
	}
	return nil
}

func (d *draft) fillNodes(n *network.Network) {
	n.Nodes = make([]network.Node, len(d.nodes))
	labels := map[string]bool{}
	for i, v := range d.nodes {
		n.Nodes[i] = network.Node{ID: v.id, Label: tidy(v.get(ownLabel, "label", "name").value)}
		if _, err := strconv.Atoi(n.Nodes[i].Label); d.numbered && err == nil {
			labels[n.Nodes[i].Label] = true
		}
	}
	for i := range n.Nodes {
		v := &n.Nodes[i]
		switch {
		case d.numbered && d.isOwn():
			v.ID = cmp.Or(tidy(d.nodes[i].get("name").value), v.ID)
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
func (d *draft) fillLinks(n *network.Network) {
	n.Links = make([]network.Link, len(d.links))
	ids := make(map[string]bool, len(d.links))
	for i, l := range d.links {
		n.Links[i] = network.Link{ID: tidy(l.get("id").value), From: n.Nodes[l.from].ID, To: n.Nodes[l.to].ID, Q: l.q,
			Directed: l.directed, Capacity: l.capacity}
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
func (d *draft) fillTerminals(n *network.Network, lines places) {
	rank := map[string]float64{}
	var marked []attribute
	for i, v := range d.nodes {
		a, id := v.get("terminal", "is_terminal"), n.Nodes[i].ID
		if r, _ := number.Parse(cmp.Or(a.value, "0")); r > 0 || isTrue(a.value) {
			rank[id], marked = r, append(marked, attribute{value: id, line: a.line})
		}
	}
	slices.SortStableFunc(marked, func(a, b attribute) int { return cmp.Compare(rank[a.value], rank[b.value]) })
	n.Terminals = []string{}
	seen := map[string]bool{}
	for _, a := range slices.Concat(d.terminals, marked) {
		if id := tidy(a.value); !seen[id] {
			seen[id], n.Terminals = true, append(n.Terminals, id)
			lines.add("terminals", a.line)
		}
	}
}

func isTrue(value string) bool {
	return value == "1" || strings.EqualFold(value, "true") || strings.EqualFold(value, "yes")
}
