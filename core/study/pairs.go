package study

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/words"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

// Pairs is the unreliability between each two of some nodes.
type Pairs struct {
	// Nodes are their ids.
	Nodes []string `json:"nodes"`
	// Ordered is set when there are one-way links. Each pair is then listed in
	// both orders, and From must reach To.
	Ordered bool `json:"ordered"`
	// Pairs has the worst first.
	Pairs []Pair `json:"pairs"`
	Summary
}

// Pair is the probability that one of two nodes is down, or that they are cut
// off from each other.
type Pair struct {
	From string `json:"from"`
	To   string `json:"to"`
	Answer
}

const mostPairs = 1_000_000

// FindPairs answers for each two of the named nodes, or of all if none is named.
func FindPairs(ctx context.Context, n *network.Network, among []string, o Options) (*Pairs, error) {
	s, err := newSession(ctx, o)
	if err != nil {
		return nil, err
	}
	plain, m, err := s.connectivity(n)
	if err != nil {
		return nil, err
	}
	if len(among) == 0 {
		among = []string{"all"}
	}
	t := pairTable{m: m, ordered: m.Criterion != graph.Connected}
	if t.nodes, err = newNodeIndex(n).all(among); err != nil {
		return nil, err
	}
	if count := t.count(); count == 0 {
		return nil, errors.New("name at least two nodes")
	} else if count > mostPairs {
		return nil, fmt.Errorf("%s nodes make %s pairs, but at most %s can be listed; name fewer nodes, or ask for sites",
			words.Count(int64(len(t.nodes))), words.Count(int64(count)), words.Count(mostPairs))
	}
	t.list()
	t.rows = s.newRows(len(t.ends), 1, func(i int) *network.Network {
		return withTerminals(plain, t.nodes[t.ends[i][0]], t.nodes[t.ends[i][1]])
	})
	if err := t.fill(); err != nil {
		return nil, err
	}
	result := &Pairs{Ordered: t.ordered, Pairs: make([]Pair, len(t.ends))}
	for _, v := range t.nodes {
		result.Nodes = append(result.Nodes, n.Nodes[v].ID)
	}
	// Sorting positions moves far less memory than sorting rows.
	order := make([]int32, len(t.ends))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int {
		if c := worstFirst(t.answers[i], t.answers[j]); c != 0 {
			return c
		}
		return int(i - j)
	})
	for at, i := range order {
		result.Pairs[at] = Pair{result.Nodes[t.ends[i][0]], result.Nodes[t.ends[i][1]], t.answers[i]}
	}
	result.Summary = s.summary(t.answers)
	return result, nil
}

// pairTable has a row for each pair of its nodes.
type pairTable struct {
	*rows
	m       *graph.Model
	nodes   []int32
	ordered bool
	// ends are the positions in nodes of each row's two, sorted by the first.
	ends [][2]int32
}

func (t *pairTable) count() int {
	count := len(t.nodes) * (len(t.nodes) - 1)
	if t.ordered {
		return count
	}
	return count / 2
}

func (t *pairTable) list() {
	t.ends = make([][2]int32, 0, t.count())
	for a := range int32(len(t.nodes)) {
		for b := range int32(len(t.nodes)) {
			if a < b || t.ordered && a != b {
				t.ends = append(t.ends, [2]int32{a, b})
			}
		}
	}
}

// row returns that of an unordered pair.
func (t *pairTable) row(a, b int32) int {
	i, j := int(min(a, b)), int(max(a, b))
	return i*(2*len(t.nodes)-i-1)/2 + j - i - 1
}

func (t *pairTable) fill() error {
	if t.ordered || !t.sweep() {
		t.boundByIsolation()
	}
	return t.answerSharing(t.m, t.countFailures(), t.boundThroughOneNode)
}

// sweep answers for the pairs of each component that one sweep can take, and
// reports whether that was all of them.
func (t *pairTable) sweep() (all bool) {
	position := slices.Repeat([]int32{-1}, t.m.Nodes)
	for i, v := range t.nodes {
		position[v] = int32(i)
	}
	parts, of := components(t.m)
	for i, ends := range t.ends {
		if a, b := of[t.nodes[ends[0]]], of[t.nodes[ends[1]]]; a != b || a < 0 {
			t.answers[i] = exactly(1)
		}
	}
	all = true
	perfect := t.m.Worst().Pieces
	for _, c := range parts {
		chosen, count := make([]bool, c.Nodes), 0
		for i, v := range c.nodes {
			if chosen[i] = position[v] >= 0; chosen[i] {
				count++
			}
		}
		if count < 2 {
			continue
		}
		t.report("solving", 0)
		err := exact.Pairs(t.ctx, c.Model, chosen, exact.Budget{States: t.States, Work: t.workFor(0.5)}, func(a, b int32, u float64) {
			a, b = c.nodes[a], c.nodes[b]
			t.answers[t.row(position[a], position[b])] = solved(u, func() bool { return perfect.Find(a) != perfect.Find(b) })
		}, func(fraction float64) { t.report("solving", fraction) })
		all = all && err == nil
	}
	return all
}

// boundByIsolation bounds each row from below by the isolation of either end.
// The two are independent unless a link joins the ends.
func (t *pairTable) boundByIsolation() {
	isolated, adjacency := isolation(t.m), t.m.Adjacency()
	for i, ends := range t.ends {
		a, b := t.nodes[ends[0]], t.nodes[ends[1]]
		low := reduce.Either(isolated[a], isolated[b])
		if slices.ContainsFunc(adjacency.At(a), func(arc graph.Arc) bool { return arc.Head == b }) {
			low = max(isolated[a], isolated[b])
		}
		t.answers[i].improve(between(low, 1))
	}
}

// boundThroughOneNode bounds the rows of the best connected node c, and from
// those all the others: unreliability obeys the triangle inequality, so u(a, b)
// lies between |u(a, c) − u(b, c)| and u(a, c) + u(b, c).
func (t *pairTable) boundThroughOneNode() error {
	if t.ordered || len(t.unsettled()) < 4*len(t.nodes) {
		return nil
	}
	isolated, centre := isolation(t.m), int32(0)
	// Of two nodes that are equally hard to isolate, the one with the stronger neighbours is better.
	adjacency := t.m.Adjacency()
	weakness := func(i int32) float64 {
		v := t.nodes[i]
		worst := 0.0
		for _, arc := range adjacency.At(v) {
			worst = max(worst, isolated[arc.Head])
		}
		return isolated[v] * (1 + worst)
	}
	for i := range int32(len(t.nodes)) {
		if weakness(i) < weakness(centre) {
			centre = i
		}
	}
	var list []int
	for i := range int32(len(t.nodes)) {
		if i != centre && !t.settled(t.answers[t.row(i, centre)]) {
			list = append(list, t.row(i, centre))
		}
	}
	if err := t.bound(list); err != nil {
		return err
	}
	for i, ends := range t.ends {
		if ends[0] == centre || ends[1] == centre {
			continue
		}
		if a, b := t.answers[t.row(ends[0], centre)], t.answers[t.row(ends[1], centre)]; a.Kind != run.KindEstimate && b.Kind != run.KindEstimate {
			high := (a.Interval[1] + b.Interval[1]) * (1 + rounding)
			t.answers[i].improve(between(max(0, max(a.Interval[0]-b.Interval[1], b.Interval[0]-a.Interval[1])-rounding*high), high))
		}
	}
	return nil
}

func (t *pairTable) countFailures() func(c *sharedSamples) {
	// Without one-way links, a node that the first reaches reaches what the first does.
	ofFirst, own := make([]uint64, t.m.Nodes), make([]uint64, t.m.Nodes)
	return func(c *sharedSamples) {
		if !t.ordered {
			c.reach(ofFirst, ^uint64(0), t.nodes[0])
		}
		from := int32(-1)
		for i, ends := range t.ends {
			a, b := t.nodes[ends[0]], t.nodes[ends[1]]
			if a != from {
				from = a
				c.reach(own, ^ofFirst[a], a)
			}
			c.failures[i] += unreached(own[b] | ofFirst[a]&ofFirst[b])
		}
	}
}
