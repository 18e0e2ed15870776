package reference

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// Enumerate sums the probability of every failed configuration. It takes time
// exponential in the number of elements whose q is neither 0 nor 1.
func Enumerate(m *graph.Model) float64 {
	failed := make([]bool, len(m.Q))
	var given func(e int) float64
	given = func(e int) float64 {
		if e == len(m.Q) {
			if m.Evaluate(failed).Fails {
				return 1
			}
			return 0
		}
		u := 0.0
		if q := m.Q[e]; q > 0 {
			failed[e] = true
			u += q * given(e+1)
		}
		if q := m.Q[e]; q < 1 {
			failed[e] = false
			u += (1 - q) * given(e+1)
		}
		return u
	}
	return given(0)
}

// Shape describes a kind of random model.
type Shape struct {
	// Criterion also mixes in one-way links, unless it is Connected.
	Criterion graph.Criterion
	// Nodes and Links are the most it may have.
	Nodes, Links int
	// Shocks adds node failures and groups.
	Shocks bool
	// Probabilities are log-uniform between Low and High, but for a few that
	// are 0 or 1.
	Low, High float64
}

// Random draws a model with all that a user may bring: two, some or all nodes
// as terminals, parallel links, loops and isolated nodes.
func Random(r *stats.Stream, s Shape) *graph.Model {
	m := &graph.Model{Nodes: 2 + r.Below(s.Nodes-1)}
	q := func() float64 {
		if pick := r.Below(20); pick < 2 {
			return float64(pick)
		}
		return s.Low * math.Pow(s.High/s.Low, r.Float64())
	}
	some := func(n, most int) (chosen []int32) {
		for range r.Below(most + 1) {
			chosen = append(chosen, int32(r.Below(n)))
		}
		slices.Sort(chosen)
		return slices.Compact(chosen)
	}
	for range s.Links - r.Below(s.Links/2+1) {
		a, b := r.Below(m.Nodes), r.Below(m.Nodes)
		if a == b {
			b = r.Below(m.Nodes)
		}
		m.From, m.To, m.Q = append(m.From, int32(a)), append(m.To, int32(b)), append(m.Q, q())
	}
	for v := range int32(m.Nodes) {
		m.Q = append(m.Q, 0)
		if s.Shocks && r.Below(3) == 0 {
			m.Q[m.NodeElement(v)] = q()
		}
		m.Terminals = slices.Insert(m.Terminals, r.Below(int(v)+1), v)
	}
	m.Terminals = m.Terminals[:[]int{2, 2, 2 + r.Below(m.Nodes-1), m.Nodes}[r.Below(4)]]
	if s.Shocks {
		for range r.Below(4) {
			m.Groups = append(m.Groups, graph.Group{Links: some(m.Links(), 4), Nodes: some(m.Nodes, r.Below(3))})
			m.Q = append(m.Q, q())
		}
	}
	if m.Criterion = s.Criterion; m.Criterion != graph.Connected {
		for range m.Links() {
			m.Directed = append(m.Directed, r.Below(2) == 0)
		}
	}
	if m.Criterion == graph.DemandMet {
		addAmounts(r, m, q)
	}
	return m
}

// addAmounts gives m small capacities, several supplies and demands, and up to
// six levels in all. A third of its links cease to fail by themselves.
func addAmounts(r *stats.Stream, m *graph.Model, q func() float64) {
	f := &graph.Flow{Best: make([]int64, m.Links()+2*m.Nodes)}
	amount := func() int64 { return []int64{1, 2, 3, 4, 5, 7, graph.Unlimited}[r.Below(7)] }
	for l := range int32(m.Links()) {
		if f.Best[m.CapacityAmount(l)] = amount(); r.Below(3) == 0 {
			m.Q[l] = 0
		}
	}
	for range 1 + r.Below(3) {
		f.Best[m.SupplyAmount(int32(r.Below(m.Nodes)))] = amount()
		f.Best[m.DemandAmount(int32(r.Below(m.Nodes)))] = int64(r.Below(5))
	}
	for a, best := range f.Best {
		demand := int32(a) >= m.DemandAmount(0)
		if best == 0 && r.Below(6) > 0 || best == graph.Unlimited || r.Below(3) > 0 {
			continue
		}
		for gap := int64(4); gap > 0 && len(f.Levels) < 6; gap-- {
			level := graph.Level{Amount: int32(a), Value: best - gap}
			if demand {
				level.Value = best + gap
			}
			if level.Value >= 0 && r.Below(2) == 0 {
				f.Levels, m.Q = append(f.Levels, level), append(m.Q, q())
			}
		}
	}
	m.Flow, m.Terminals = f, nil
}

// Uncertain draws random models until one has an unreliability that is neither
// 0 nor 1.
func Uncertain(r *stats.Stream, s Shape) *graph.Model {
	for {
		if m := Random(r, s); m.Worst().Fails && !m.Best().Fails {
			return m
		}
	}
}
