package study

import (
	"fmt"

	"github.com/netrel/netrel/core/network"
)

// names says what to call the parts of a network.
type names struct {
	n *network.Network
	// nodes gives for each id the label, with the id too where labels repeat.
	nodes map[string]string
	// parallel counts the links between each two nodes.
	parallel map[[2]string]int
}

func newNames(n *network.Network) names {
	x, uses := names{n, map[string]string{}, map[[2]string]int{}}, map[string]int{}
	for _, v := range n.Nodes {
		uses[v.Label]++
	}
	for _, v := range n.Nodes {
		switch {
		case v.Label == "":
			x.nodes[v.ID] = v.ID
		case uses[v.Label] == 1:
			x.nodes[v.ID] = v.Label
		default:
			x.nodes[v.ID] = fmt.Sprintf("%s (%s)", v.Label, v.ID)
		}
	}
	for _, l := range n.Links {
		x.parallel[endsOf(l.From, l.To)]++
	}
	return x
}

func endsOf(a, b string) [2]string { return [2]string{min(a, b), max(a, b)} }

func (x names) link(l network.Link) string {
	if l.Directed {
		return x.nodes[l.From] + "→" + x.nodes[l.To]
	}
	return x.nodes[l.From] + "–" + x.nodes[l.To]
}

func (x names) newLink(l NewLink) string {
	if x.parallel[endsOf(l.From, l.To)] > 0 {
		return x.link(l.Link) + " (second link)"
	}
	return x.link(l.Link)
}

// element takes a position among the links, then nodes, then groups.
func (x names) element(e int) string {
	switch v := e - len(x.n.Links); {
	case v < 0:
		return fmt.Sprintf("link %s (%s)", x.n.LinkID(e), x.link(x.n.Links[e]))
	case v < len(x.n.Nodes):
		return "node " + x.nodes[x.n.Nodes[v].ID]
	default:
		return "group " + groupID(x.n, v-len(x.n.Nodes))
	}
}
