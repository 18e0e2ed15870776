package graph

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/network"
)

// compileFlow adds the amounts of n to a model that has its other elements.
func (m *Model) compileFlow(n *network.Network, poll func() error) error {
	amounts := make([]*network.Amount, m.Links()+2*m.Nodes)
	unlimited := &network.Amount{Unlimited: true}
	for l := range n.Links {
		amounts[l] = cmp.Or(n.Links[l].Capacity, unlimited)
	}
	none, total := network.Fixed(0), 0.0
	for v, node := range n.Nodes {
		demand := cmp.Or(node.Demand, none)
		amounts[m.SupplyAmount(int32(v))], amounts[m.DemandAmount(int32(v))] = cmp.Or(node.Supply, none), demand
		total += demand.Max()
	}
	m.Flow = &Flow{Exponent: unitExponent(amounts, total), Best: make([]int64, len(amounts))}
	levels := 0
	for _, amount := range amounts {
		levels += max(0, len(amount.Levels)-1)
	}
	m.Flow.Levels, m.Q = slices.Grow(m.Flow.Levels, levels), slices.Grow(m.Q, levels)
	for a, amount := range amounts {
		if a%pollEvery == 0 {
			if err := poll(); err != nil {
				return err
			}
		}
		if tooSmall := m.addAmount(int32(a), amount); tooSmall > 0 {
			return m.rangeProblem(n, int32(a), tooSmall, total)
		}
	}
	return nil
}

// addAmount sets amount a and appends its shocks. It returns a value that the
// unit would round to fewer than four digits, if there is one.
func (m *Model) addAmount(a int32, amount *network.Amount) (tooSmall float64) {
	f := m.Flow
	if amount.Unlimited {
		f.Best[a] = Unlimited
		return 0
	}
	type outcome struct {
		value       int64
		probability float64
	}
	outcomes := make([]outcome, 0, 8)
	for i, p := range amount.Probabilities() {
		if p == 0 {
			continue
		}
		value, exact := toUnits(amount.Levels[i].Value, f.Exponent)
		if !exact && value < 1000 {
			return amount.Levels[i].Value
		}
		outcomes = append(outcomes, outcome{value, p})
	}
	// Best first, so that P(this level or better) is a sum of positive terms.
	slices.SortStableFunc(outcomes, func(x, y outcome) int { return cmp.Compare(x.value, y.value) })
	if a < m.DemandAmount(0) {
		slices.Reverse(outcomes)
	}
	f.Best[a] = outcomes[0].value
	levels, elements, notWorse := len(f.Levels), len(m.Q), 0.0
	for i := range outcomes {
		o := outcomes[i]
		if next := i + 1; next < len(outcomes) && outcomes[next].value == o.value {
			outcomes[next].probability += o.probability
		} else if notWorse += o.probability; o.value != f.Best[a] {
			f.Levels, m.Q = append(f.Levels, Level{a, o.value}), append(m.Q, o.probability/notWorse)
		}
	}
	slices.Reverse(f.Levels[levels:])
	slices.Reverse(m.Q[elements:])
	return 0
}

func (m *Model) rangeProblem(n *network.Network, a int32, value, total float64) error {
	p := network.Problem{Code: "bad-amount", Part: "link", Index: int(a)}
	var place string
	if links := m.Links(); p.Index < links {
		place = fmt.Sprintf("link %q from %q to %q: capacity", n.LinkID(p.Index), n.Links[a].From, n.Links[a].To)
	} else {
		p.Part, p.Index = "node", (p.Index-links)%m.Nodes
		place = fmt.Sprintf("node %q: %s", n.Nodes[p.Index].ID, []string{"supply", "demand"}[(int(a)-links)/m.Nodes])
	}
	p.Message = fmt.Sprintf("%s: %g is too small beside a total demand of %g, since amounts are kept to at most 15 digits of that total; round it, or make it 0",
		place, value, total)
	return network.Problems{p}
}

// unitExponent returns the largest power of ten that divides every amount, or
// the least that keeps the total demand within MaxDemand.
func unitExponent(amounts []*network.Amount, totalDemand float64) int {
	finest := 0
	for _, amount := range amounts {
		for _, level := range amount.Levels {
			if level.Value != math.Trunc(level.Value) {
				_, exponent := decimal(level.Value)
				finest = min(finest, exponent)
			}
		}
	}
	// A sum of all the amounts, each cut down to the total demand, must fit an int64.
	most := min(MaxDemand, 4e18/float64(len(amounts)))
	for totalDemand > most*math.Pow10(finest) {
		finest++
	}
	return finest
}

// decimal returns x > 0 as digits × 10^exponent, to 15 digits, which gives back
// what was typed and drops the noise of arithmetic such as 0.1 + 0.2.
func decimal(x float64) (digits int64, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', 14, 64), "e")
	mantissa = strings.TrimRight(mantissa[:1]+mantissa[2:], "0")
	digits, _ = strconv.ParseInt(mantissa, 10, 64)
	exponent, _ = strconv.Atoi(power)
	return digits, exponent - len(mantissa) + 1
}

// toUnits returns x in units of 10^unit, rounded, and at most Unlimited.
func toUnits(x float64, unit int) (units int64, exact bool) {
	if x == 0 || unit == 0 && x == math.Trunc(x) {
		return int64(min(x, Unlimited)), true
	}
	units, exponent := decimal(x)
	if exponent < unit {
		return int64(math.Round(float64(units) / math.Pow10(unit-exponent))), false
	}
	for ; exponent > unit && units < Unlimited; exponent-- {
		units *= 10
	}
	return min(units, Unlimited), true
}

// Real returns a number of units in the network's own terms, +Inf for Unlimited.
func (f *Flow) Real(units int64) float64 {
	switch {
	case units >= Unlimited:
		return math.Inf(1)
	case f.Exponent < 0:
		return float64(units) / math.Pow10(-f.Exponent)
	}
	return float64(units) * math.Pow10(f.Exponent)
}
