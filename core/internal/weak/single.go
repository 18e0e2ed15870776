package weak

import (
	"context"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
)

// withoutCertainFailures returns m without what surely fails. Those links become loops, so
// that the elements keep their numbers.
func withoutCertainFailures(m *graph.Model) *graph.Model {
	left := *m
	left.To = slices.Clone(m.To)
	for l, down := range m.Best().LinkDown {
		if down {
			left.To[l] = left.From[l]
		}
	}
	return &left
}

// singlePoints returns the elements that can fail, and disconnect the terminals when
// they do.
func singlePoints(ctx context.Context, m *graph.Model, pieces reduce.Pieces) ([]int32, error) {
	points := slices.Clone(pieces.Fatal)
	for _, part := range pieces.Parts {
		if len(part.Groups) == 0 {
			continue
		}
		s := groupSearch{ctx: ctx, part: part, minor: graph.NewMinor(part.Model), affected: newAffectedLinks(part.Model)}
		points = append(points, s.run()...)
	}
	points = slices.DeleteFunc(points, func(e int32) bool { return m.Q[e] == 0 })
	slices.Sort(points)
	return points, ctx.Err()
}

// cutNodes returns the nodes that lie in more than one block between terminals.
func cutNodes(m *graph.Model) (nodes []int32) {
	ungrouped := *m
	ungrouped.Groups = nil
	pieces, _ := reduce.Split(&ungrouped)
	blocks, lastBlock := make([]int, m.Nodes), make([]int, m.Nodes)
	block := 0
	count := func(links []int32) {
		block++
		for _, l := range links {
			for _, v := range [...]int32{m.From[l], m.To[l]} {
				if lastBlock[v] != block {
					lastBlock[v] = block
					blocks[v]++
				}
			}
		}
	}
	for i, e := range pieces.Fatal {
		if int(e) < m.Links() {
			count(pieces.Fatal[i : i+1])
		}
	}
	for _, part := range pieces.Parts {
		count(part.Origin[:part.Links()])
	}
	for v, count := range blocks {
		if count > 1 {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

// groupSearch finds the groups that are a cut by themselves. It halves the
// groups again and again, and contracts the links that none in the half at hand
// takes down, so each link is contracted a logarithmic number of times.
type groupSearch struct {
	ctx      context.Context
	part     reduce.Part
	minor    *graph.Minor
	affected affectedLinks
	// downBy counts, for each link, the groups at hand that take it down.
	downBy   []int32
	found    []int32
	unpolled int
}

func (s *groupSearch) run() []int32 {
	first, end := s.part.GroupElement(0), int32(len(s.part.Q))
	s.downBy = make([]int32, s.part.Links())
	s.addFailures(first, end, 1)
	for l := range int32(len(s.downBy)) {
		s.contractIfUp(l)
	}
	s.among(first, end)
	return s.found
}

func (s *groupSearch) among(first, end int32) {
	if s.unpolled > 20_000 {
		if s.ctx.Err() != nil {
			return
		}
		s.unpolled = 0
	}
	if s.minor.Joined() {
		return
	}
	if end-first == 1 {
		s.found = append(s.found, s.part.Origin[first])
		return
	}
	middle := (first + end) / 2
	for _, halves := range [2][4]int32{{first, middle, middle, end}, {middle, end, first, middle}} {
		mark := s.minor.Mark()
		s.addFailures(halves[2], halves[3], -1)
		s.among(halves[0], halves[1])
		s.addFailures(halves[2], halves[3], 1)
		s.minor.Undo(mark)
	}
}

func (s *groupSearch) addFailures(first, end, change int32) {
	for e := first; e < end; e++ {
		for _, l := range s.affected.of(e) {
			s.downBy[l] += change
			s.contractIfUp(l)
			s.unpolled++
		}
	}
}

func (s *groupSearch) contractIfUp(l int32) {
	if s.downBy[l] == 0 && s.minor.Has(l) {
		s.minor.Contract(l)
	}
}
