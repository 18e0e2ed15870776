package graph

import (
	"cmp"
	"slices"
)

const (
	// MaxDemand limits the sum of the greatest demands, in units.
	MaxDemand = 1e15
	// Unlimited is an amount above any total demand. A sum of two thousand of
	// them overflows, so a long sum must saturate.
	Unlimited = 1 << 52
)

// Flow holds the amounts of a model whose criterion is [DemandMet], as whole
// numbers of a unit, so that a demand that is met exactly is met. Amounts are
// numbered capacities first, then supplies, then demands.
//
// An amount with several levels is a chain of binary shocks, one for each level
// but the best, and takes the worst level whose shock has failed. A shock's q is
// the probability of its level given no worse one.
type Flow struct {
	// Exponent says that the unit is 10^Exponent of the network's own.
	Exponent int `json:"exponent"`
	// Best is each amount when none of its shocks has failed.
	Best []int64 `json:"best"`
	// Levels are in order of amount, and within one amount worst first: the
	// least capacity or supply, and the greatest demand.
	Levels []Level `json:"levels"`
}

// Level is the value to which a shock brings an amount.
type Level struct {
	Amount int32 `json:"amount"`
	Value  int64 `json:"value"`
}

// CapacityAmount returns the amount that is the capacity of link l.
func (m *Model) CapacityAmount(l int32) int32 { return l }

// SupplyAmount returns the amount that is the supply of node v.
func (m *Model) SupplyAmount(v int32) int32 { return m.NodeElement(v) }

// DemandAmount returns the amount that is the demand of node v.
func (m *Model) DemandAmount(v int32) int32 { return int32(len(m.From)+m.Nodes) + v }

// LevelElement returns the element that is the shock of m.Flow.Levels[i].
func (m *Model) LevelElement(i int32) int32 { return m.GroupElement(int32(len(m.Groups))) + i }

// LevelsOf returns the range of f.Levels that belongs to amount a.
func (f *Flow) LevelsOf(a int32) (first, end int32) {
	find := func(a int32) int32 {
		i, _ := slices.BinarySearchFunc(f.Levels, a, func(l Level, a int32) int { return cmp.Compare(l.Amount, a) })
		return int32(i)
	}
	return find(a), find(a + 1)
}

// Distribution returns the values of amount a, worst first, and their
// probabilities. The failure of its link or node comes on top.
func (m *Model) Distribution(a int32) (values []int64, probabilities []float64) {
	first, end := m.Flow.LevelsOf(a)
	values, probabilities = make([]int64, 0, end-first+1), make([]float64, 0, end-first+1)
	notWorse := 1.0
	for i := first; i < end; i++ {
		q := m.Q[m.LevelElement(i)]
		values, probabilities = append(values, m.Flow.Levels[i].Value), append(probabilities, notWorse*q)
		notWorse *= 1 - q
	}
	return append(values, m.Flow.Best[a]), append(probabilities, notWorse)
}

// AsFlow returns a model of criterion [DemandMet] that has the elements of m
// and fails when m does: the first terminal supplies one unit to each of the
// others, over links without limit. It takes any of the three built-in criteria.
func (m *Model) AsFlow() *Model {
	if m.Criterion == DemandMet {
		return m
	}
	f := *m
	f.Criterion, f.Terminals = DemandMet, nil
	f.Flow = &Flow{Best: append(slices.Repeat([]int64{Unlimited}, m.Links()), make([]int64, 2*m.Nodes)...)}
	f.Flow.Best[m.SupplyAmount(m.Terminals[0])] = Unlimited
	for _, t := range m.Terminals[1:] {
		f.Flow.Best[m.DemandAmount(t)] = 1
	}
	return &f
}

// Owner returns the element of the link or node that a level belongs to. Any
// other element is its own.
func (m *Model) Owner(e int32) int32 {
	if e < m.LevelElement(0) {
		return e
	}
	a := m.Flow.Levels[e-m.LevelElement(0)].Amount
	if a >= m.DemandAmount(0) {
		a -= int32(m.Nodes)
	}
	return a
}

// HasMilder reports whether elements e and e+1 are levels of one amount.
func (m *Model) HasMilder(e int32) bool {
	i := int(e - m.LevelElement(0))
	return i >= 0 && int(e)+1 < len(m.Q) && m.Flow.Levels[i].Amount == m.Flow.Levels[i+1].Amount
}

// AtLeastAsBad returns the q of an element or, for a level, the probability of
// that level or a worse one.
func (m *Model) AtLeastAsBad(e int32) float64 {
	p := m.Q[e]
	for ; m.HasMilder(e - 1); e-- {
		p += (1 - p) * m.Q[e-1]
	}
	return p
}
