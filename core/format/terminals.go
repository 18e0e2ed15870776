package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/network"
)

// Terminals returns the ids of the named nodes, each once. A name is an id, or
// else a label that only one node has; letter case counts only where it tells
// nodes apart. The single name "all" stands for every node.
func Terminals(n *network.Network, names []string) ([]string, error) {
	ids := []string{}
	if len(names) == 1 && strings.EqualFold(strings.TrimSpace(names[0]), "all") {
		for _, v := range n.Nodes {
			ids = append(ids, v.ID)
		}
		return ids, nil
	}
	exact, labelled, folded := map[string]bool{}, map[string][]string{}, map[string][]string{}
	for _, v := range n.Nodes {
		exact[v.ID] = true
		labelled[v.Label] = append(labelled[v.Label], v.ID)
		for _, name := range slices.Compact([]string{strings.ToLower(scan.Tidy(v.ID)), strings.ToLower(scan.Tidy(v.Label))}) {
			folded[name] = append(folded[name], v.ID)
		}
	}
	seen := map[string]bool{}
	for _, name := range names {
		if !exact[name] {
			name = strings.TrimSpace(name)
		}
		var found []string
		switch {
		case name == "":
			continue
		case exact[name]:
			found = []string{name}
		case labelled[name] != nil:
			found = labelled[name]
		default:
			found = folded[strings.ToLower(scan.Tidy(name))]
		}
		switch {
		case len(found) == 0:
			return nil, fmt.Errorf("terminal %q: no node has that id or label", name)
		case len(found) > 1:
			return nil, fmt.Errorf("terminal %q: %d nodes have that label; name one by its id: %s", name, len(found), scan.QuoteSome(found))
		case !seen[found[0]]:
			seen[found[0]] = true
			ids = append(ids, found[0])
		}
	}
	return ids, nil
}
