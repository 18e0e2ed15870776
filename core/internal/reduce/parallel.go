package reduce

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// Parallel splits a part with two terminals into branches that share nothing
// else, so that it fails exactly when they all do. Branches that a group ties
// together stay as one. A part that does not split is its only branch.
func Parallel(part *graph.Model) (branches []*graph.Model) {
	if part.Criterion != graph.Connected || len(part.Terminals) != 2 {
		return []*graph.Model{part}
	}
	isTerminal, inner := part.IsTerminal(), graph.NewUnionFind(part.Nodes)
	for l, a := range part.From {
		if b := part.To[l]; !isTerminal[a] && !isTerminal[b] {
			inner.Union(a, b)
		}
	}
	var blocks []block
	index := slices.Repeat([]int{none}, part.Nodes)
	for l, v := range part.From {
		// Links between the terminals gather at one of them.
		if isTerminal[v] {
			v = part.To[l]
		}
		root := inner.Find(v)
		if index[root] == none {
			index[root], blocks = len(blocks), append(blocks, block{top: part.Terminals[0]})
		}
		blocks[index[root]].links = append(blocks[index[root]].links, int32(l))
	}
	fatal := make([]bool, len(part.Q))
	for _, t := range part.Terminals {
		fatal[part.NodeElement(t)] = true
	}
	c := copier{m: part, fatal: fatal, holders: part.Holders(), local: slices.Repeat([]int32{none}, len(part.Q))}
	tied := c.tie(blocks)
	if len(tied) == 1 {
		return []*graph.Model{part}
	}
	for _, some := range tied {
		branches = append(branches, c.part(some).Model)
	}
	return branches
}
