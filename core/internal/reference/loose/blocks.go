package loose

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/internal/exact"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/network"
)

// block is a network between the terminals 0 and 1, with its unreliability.
type block struct {
	nodes  int
	links  []link
	groups []group
	u      float64
}

type link struct {
	a, b int
	q    float64
}

type group struct {
	links []int
	q     float64
}

// join adds o to b with o's terminals at the nodes s and t.
func (b block) join(o block, s, t int) block {
	node := func(v int) int { return []int{s, t, b.nodes + v - 2}[min(v, 2)] }
	whole := block{nodes: b.nodes + o.nodes - 2, links: slices.Clone(b.links), groups: slices.Clone(b.groups)}
	for _, l := range o.links {
		whole.links = append(whole.links, link{node(l.a), node(l.b), l.q})
	}
	for _, g := range o.groups {
		moved := group{q: g.q}
		for _, l := range g.links {
			moved.links = append(moved.links, len(b.links)+l)
		}
		whole.groups = append(whole.groups, moved)
	}
	return whole
}

func series(a, b block) block {
	whole := block{nodes: 3}.join(a, 0, 2).join(b, 2, 1)
	whole.u = a.u + (1-a.u)*b.u
	return whole
}

func parallel(a, b block) block {
	whole := a.join(b, 0, 1)
	whole.u = a.u * b.u
	return whole
}

// tieWorks is the probability that a weak tie works, and so the most by which it
// lowers the unreliability, relatively.
const tieWorks = 1e-11

// tied adds links that all but never work, so that b no longer splits: one
// between its terminals' neighbourhoods, and more between nodes at random.
func (b block) tied(r *stats.Stream) block {
	b.links = slices.Clone(b.links)
	inner := func() int { return 2 + r.Below(b.nodes-2) }
	for _, ends := range [][2]int{{0, b.nodes - 1}, {1, min(3, b.nodes-1)}, {2, b.nodes - 1}, {inner(), inner()}, {inner(), inner()}} {
		b.links = append(b.links, link{ends[0], ends[1], 1 - tieWorks})
	}
	return b
}

// bundle is one cut: k links side by side.
func bundle(k int, u float64) block {
	return block{nodes: 2, links: slices.Repeat([]link{{0, 1, math.Pow(u, 1/float64(k))}}, k), u: u}
}

// clique is the complete graph on n nodes. With A(k) the probability that k
// nodes are connected, u = Σ C(n−2, k−1) A(k) q^(k(n−k)), after Gilbert. The
// recursion for A cancels, hence the long numbers.
func clique(n int, q float64) block {
	b := block{nodes: n}
	for i := range n {
		for j := range i {
			b.links = append(b.links, link{j, i, q})
		}
	}
	number := func(x float64) *big.Float { return big.NewFloat(x).SetPrec(1000) }
	powers := []*big.Float{number(1)}
	for range n * n / 4 {
		powers = append(powers, number(0).Mul(powers[len(powers)-1], number(q)))
	}
	connected := make([]*big.Float, n)
	apart := func(nodes, free int) *big.Float {
		sum := number(0)
		for k := 1; k < nodes; k++ {
			term := number(0).SetInt(new(big.Int).Binomial(int64(free), int64(k-1)))
			sum.Add(sum, term.Mul(term, connected[k]).Mul(term, powers[k*(nodes-k)]))
		}
		return sum
	}
	for k := 1; k < n; k++ {
		connected[k] = number(0).Sub(number(1), apart(k, k-1))
	}
	b.u, _ = apart(n, n-2).Float64()
	return b
}

// lattice is crossed from side to side: each terminal is joined to a whole side.
func lattice(rows, columns int, q func() float64) block {
	b := block{nodes: 2 + rows*columns}
	for row := range rows {
		before := 0
		for column := range columns {
			v := 2 + column*rows + row
			if b.links = append(b.links, link{before, v, q()}); row > 0 {
				b.links = append(b.links, link{v - 1, v, q()})
			}
			before = v
		}
		b.links = append(b.links, link{before, 1, q()})
	}
	return b
}

// selfDual is a lattice that is its own planar dual, so it fails half the time.
func selfDual(rows int) block {
	b := lattice(rows, rows-1, func() float64 { return 0.5 })
	b.u = 0.5
	return b
}

// solved gives a narrow block its unreliability by the frontier sweep.
func (b block) solved() block {
	m, err := graph.Compile(b.network())
	if err != nil {
		panic(err)
	}
	solution, err := exact.Solve(context.Background(), m, exact.Budget{}, nil)
	if err != nil {
		panic(err)
	}
	b.u = solution.Unreliability
	return b
}

// overlapping is a small clique with many groups of up to three links. Its
// unreliability is summed over the distribution of the set of links down.
func overlapping(r *stats.Stream, nodes, groups int, q float64) block {
	b := clique(nodes, q)
	down := map[uint]float64{0: 1}
	fail := func(g group) {
		next := map[uint]float64{}
		for set := range uint(1) << len(b.links) {
			more := set
			for _, l := range g.links {
				more |= 1 << l
			}
			next[set] += down[set] * (1 - g.q)
			next[more] += down[set] * g.q
		}
		down = next
	}
	for l := range b.links {
		fail(group{[]int{l}, q})
	}
	for range groups {
		g := group{q: 2 * q * r.Float64()}
		for range 2 + r.Below(2) {
			g.links = append(g.links, r.Below(len(b.links)))
		}
		b.groups = append(b.groups, g)
		fail(g)
	}
	b.u = 0
	for set := range uint(1) << len(b.links) {
		pieces := graph.NewUnionFind(nodes)
		for i, l := range b.links {
			if set>>i&1 == 0 {
				pieces.Union(int32(l.a), int32(l.b))
			}
		}
		if pieces.Find(0) != pieces.Find(1) {
			b.u += down[set]
		}
	}
	return b
}

func (b block) network() *network.Network {
	n := &network.Network{Terminals: []string{"0", "1"}}
	for v := range b.nodes {
		n.Nodes = append(n.Nodes, network.Node{ID: strconv.Itoa(v)})
	}
	for _, l := range b.links {
		n.Links = append(n.Links, network.Link{From: strconv.Itoa(l.a), To: strconv.Itoa(l.b), Q: new(l.q)})
	}
	for _, g := range b.groups {
		var ids []string
		for _, l := range slices.Compact(slices.Sorted(slices.Values(g.links))) {
			ids = append(ids, n.LinkID(l))
		}
		n.Groups = append(n.Groups, network.Group{Q: new(g.q), Links: ids})
	}
	return n
}
