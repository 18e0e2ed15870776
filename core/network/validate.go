package network

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// sizeLimit caps the links, and at twice that the nodes, of one network.
const sizeLimit = 100_000

// Problem is one fault of a network, and where it lies.
type Problem struct {
	// Code names the kind of fault, for programs.
	Code string `json:"code"`
	// Part is "network", "node", "link", "group" or "terminals".
	//ts:type "network" | "node" | "link" | "group" | "terminals"
	Part string `json:"part"`
	// Index is the position of the node, link, group or terminal at fault,
	// from 0, or -1 when the fault lies with the part as a whole.
	Index   int    `json:"index"`
	Message string `json:"message"`
}

// Problems is the error that [Network.Validate] and [Network.Ready] return.
type Problems []Problem

// Error lists the first few problems, one a line.
func (ps Problems) Error() string {
	const shown = 5
	var lines []string
	for _, p := range ps[:min(shown, len(ps))] {
		lines = append(lines, p.Message)
	}
	if len(ps) > shown {
		lines = append(lines, fmt.Sprintf("and %d more problems", len(ps)-shown))
	}
	return strings.Join(lines, "\n")
}

// Validate checks that ids are unique, references resolve, probabilities lie
// between 0 and 1, and amounts, lengths and times are in range. A draft passes. The error is a [Problems].
func (n *Network) Validate() error {
	c := checker{n: n}
	c.structure()
	return c.err()
}

// Ready is [Network.Validate], and also checks that nothing an estimate needs
// is missing: a probability for every link and group, and two terminals or,
// under [Flow], a supply and a demand.
func (n *Network) Ready() error {
	c := checker{n: n}
	c.structure()
	if n.Criterion == Flow {
		c.supplyAndDemand()
	} else {
		c.terminals()
	}
	c.probabilities()
	return c.err()
}

type checker struct {
	n     *Network
	found Problems
	// levels counts those of the random amounts seen so far.
	levels int
}

func (c *checker) err() error {
	if len(c.found) == 0 {
		return nil
	}
	return c.found
}

func (c *checker) add(code, part string, index int, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if place := c.place(part, index); place != "" {
		message = place + ": " + message
	}
	c.found = append(c.found, Problem{Code: code, Part: part, Index: index, Message: message})
}

func (c *checker) place(part string, i int) string {
	switch {
	case i < 0:
		return ""
	case part == "node" && c.n.Nodes[i].ID != "":
		return "node " + strconv.Quote(c.n.Nodes[i].ID)
	case part == "link":
		l := c.n.Links[i]
		return fmt.Sprintf("link %q from %q to %q", c.n.LinkID(i), l.From, l.To)
	case part == "group" && c.n.Groups[i].Name != "":
		return "group " + strconv.Quote(c.n.Groups[i].Name)
	case part == "terminals":
		return "terminal " + strconv.Quote(c.n.Terminals[i])
	}
	return part + " " + strconv.Itoa(i+1)
}

func (c *checker) probability(q *float64, part string, index int) {
	if q != nil && !(*q >= 0 && *q <= 1) {
		c.add("bad-probability", part, index, "q is %g, but a probability lies between 0 and 1", *q)
	}
}

// measure checks a length, a rate or a time.
func (c *checker) measure(x *float64, name, part string, index int) {
	if x != nil && !(*x >= 0 && finite(x)) {
		c.add("bad-measure", part, index, "%s is %g, but must be a finite number, 0 or more", name, *x)
	}
}

func (c *checker) structure() {
	n := c.n
	if len(n.Links) > sizeLimit || len(n.Nodes) > 2*sizeLimit {
		c.add("too-large", "network", -1, "the network has %d links and %d nodes; the limit is 100,000 links and 200,000 nodes",
			len(n.Links), len(n.Nodes))
		return
	}
	c.probability(n.Q, "network", -1)
	if !slices.Contains([]string{"", "availability", "rate", "mtbf"}, n.Notation) {
		c.add("bad-notation", "network", -1, "notation is %q, but must be availability, rate or mtbf", n.Notation)
	}
	if !slices.Contains([]string{"", Connected, Flow}, n.Criterion) {
		c.add("bad-criterion", "network", -1, "criterion is %q, but must be connected or flow", n.Criterion)
	}
	if n.Cable != nil {
		c.measure(&n.Cable.CutRate, "the cable's cut rate", "network", -1)
		c.measure(&n.Cable.RepairHours, "the cable's repair time", "network", -1)
	}
	nodes := c.nodes()
	links := c.links(nodes)
	if c.levels > maxTotalLevels {
		c.add("too-large", "network", -1, "the random amounts have %d levels in all; the limit is 1,000,000", c.levels)
	}
	seen := make(map[string]bool, len(n.Terminals))
	for i, id := range n.Terminals {
		if !nodes[id] {
			c.add("unknown-node", "terminals", i, "there is no such node")
		} else if seen[id] {
			c.add("duplicate-terminal", "terminals", i, "it is listed twice")
		}
		seen[id] = true
	}
	for i, g := range n.Groups {
		c.probability(g.Q, "group", i)
		c.measure(g.RepairHours, "the repair time", "group", i)
		c.known(links, "link", "group", i, g.Links...)
		c.known(nodes, "node", "group", i, g.Nodes...)
	}
}

func (c *checker) known(set map[string]bool, kind, part string, index int, ids ...string) {
	for _, id := range ids {
		if !set[id] {
			c.add("unknown-"+kind, part, index, "there is no %s %q", kind, id)
		}
	}
}

func (c *checker) nodes() map[string]bool {
	ids := make(map[string]bool, len(c.n.Nodes))
	for i, v := range c.n.Nodes {
		if v.ID == "" {
			c.add("missing-id", "node", i, "it has no id")
			continue
		}
		if ids[v.ID] {
			c.add("duplicate-id", "node", i, "another node has the same id")
		}
		ids[v.ID] = true
		c.probability(v.Q, "node", i)
		if !finite(v.X) || !finite(v.Y) {
			c.add("bad-coordinate", "node", i, "its coordinates are not finite numbers")
		}
		c.position(v, i)
		c.measure(v.RepairHours, "the repair time", "node", i)
		c.amount(v.Supply, "supply", "node", i)
		c.amount(v.Demand, "demand", "node", i)
	}
	return ids
}

func (c *checker) position(v Node, i int) {
	switch {
	case v.Lat == nil && v.Lon == nil:
	case v.Lat == nil || v.Lon == nil:
		c.add("bad-coordinate", "node", i, "it has only one of lat and lon")
	case !(math.Abs(*v.Lat) <= 90):
		c.add("bad-coordinate", "node", i, "lat is %g, but a latitude lies between -90 and 90", *v.Lat)
	case !(*v.Lon >= -180 && *v.Lon <= 360):
		c.add("bad-coordinate", "node", i, "lon is %g, but a longitude lies between -180 and 180, or 0 and 360", *v.Lon)
	}
}

func (c *checker) amount(a *Amount, name, part string, index int) {
	if a == nil {
		return
	}
	if a.Random() {
		c.levels += len(a.Levels)
	}
	if a.Unlimited && name == "demand" {
		c.add("bad-amount", part, index, "a demand cannot be unlimited")
	} else if err := a.Validate(); err != nil {
		c.add("bad-amount", part, index, "%s: %v", name, err)
	}
}

func finite(x *float64) bool { return x == nil || !math.IsNaN(*x) && !math.IsInf(*x, 0) }

func (c *checker) links(nodes map[string]bool) map[string]bool {
	// Positions cannot clash, so they are listed only if a group may name one.
	var ids map[string]bool
	if len(c.n.Groups) > 0 || slices.ContainsFunc(c.n.Links, func(l Link) bool { return l.ID != "" }) {
		ids = make(map[string]bool, len(c.n.Links))
	}
	for i, l := range c.n.Links {
		if ids != nil {
			id := c.n.LinkID(i)
			if ids[id] {
				c.add("duplicate-id", "link", i, "another link has the same id (a link without an id takes its position)")
			}
			ids[id] = true
		}
		c.known(nodes, "node", "link", i, slices.Compact([]string{l.From, l.To})...)
		c.probability(l.Q, "link", i)
		c.measure(l.Length, "the length", "link", i)
		c.measure(l.RepairHours, "the repair time", "link", i)
		c.amount(l.Capacity, "capacity", "link", i)
	}
	return ids
}

func (c *checker) terminals() {
	if k := len(c.n.Terminals); k < 2 {
		c.add("missing-terminals", "terminals", -1, "two or more terminals are needed, and %s",
			[]string{"none is marked", "only one is marked"}[k])
	}
}

func (c *checker) supplyAndDemand() {
	if !slices.ContainsFunc(c.n.Nodes, func(v Node) bool { return v.Supply != nil }) {
		c.add("missing-supply", "network", -1, "no node has a supply")
	}
	if !slices.ContainsFunc(c.n.Nodes, func(v Node) bool { return v.Demand != nil }) {
		c.add("missing-demand", "network", -1, "no node has a demand")
	}
}

func (c *checker) probabilities() {
	n := c.n
	var lacking []int
	given := false
	for i, q := range n.LinkQs() {
		l := &n.Links[i]
		if l.Q == nil && math.IsNaN(q) {
			lacking = append(lacking, i)
		} else if l.Q != nil || l.From != l.To {
			given = true
		}
	}
	switch {
	case len(lacking) == 0:
	case !given && n.Cable != nil:
		c.add("missing-probability", "network", -1, "the links have no failure probability, and no length for the cut rate to apply to")
	case !given:
		c.add("missing-probability", "network", -1, "the links have no failure probability")
	default:
		message := "it has no failure probability"
		if n.Cable != nil {
			message += ", and no length for the cut rate to apply to"
		}
		for _, i := range lacking {
			c.add("missing-probability", "link", i, "%s", message)
		}
	}
	for i, g := range n.Groups {
		if g.Q == nil {
			c.add("missing-probability", "group", i, "it has no failure probability")
		}
	}
}
