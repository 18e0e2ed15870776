package run

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/network"
)

// DemandCurve is the probability that demand is not met, against the demand.
type DemandCurve struct {
	// Demand is the network's own total, with each node at its most probable level.
	Demand float64       `json:"demand"`
	Points []DemandPoint `json:"points"`
	// Fraction is the share of the points that are done.
	Fraction float64 `json:"fraction"`
}

// DemandPoint is one run, with every level of every demand multiplied by Factor
// to make the total Demand.
type DemandPoint struct {
	Demand float64 `json:"demand"`
	Factor float64 `json:"factor"`
	// Result is nil when the run failed, and Error then says why.
	Result *Result `json:"result"`
	Error  string  `json:"error,omitempty"`
}

// VaryDemand runs o.Method on a network of criterion [network.Flow] at each of
// the total demands. With none given it takes up to about twenty round ones,
// until the network cannot meet the demand even when nothing fails, and the
// network's own. By default a run lasts at most two seconds.
//
// onPoint, if not nil, is called after each run. Cancelling ctx returns the
// points done so far.
func VaryDemand(ctx context.Context, n *network.Network, demands []float64, o Options, onPoint func(*DemandCurve)) (*DemandCurve, error) {
	if o.Samples == 0 && o.Precision == 0 && o.Seconds == 0 {
		o.Precision, o.Seconds = defaultPrecision, 2
	}
	o.OnProgress = nil
	if n.Criterion != network.Flow {
		return nil, errors.New("the network has no demand to vary: it works when its terminals are connected")
	}
	if _, err := newRunner(ctx, n, o); err != nil {
		return nil, err
	}
	curve := &DemandCurve{Demand: usualDemand(n), Points: []DemandPoint{}}
	if curve.Demand == 0 {
		return nil, errors.New("every demand is most probably 0, so there is no total to scale")
	}
	for _, demand := range demands {
		if !(demand >= 0 && demand <= network.MaxAmount) {
			return nil, fmt.Errorf("a total demand is %g, but must lie between 0 and 1e15", demand)
		}
	}
	if len(demands) == 0 {
		demands = roundDemands(ctx, n, curve.Demand)
	}
	for _, demand := range demands {
		point := DemandPoint{Demand: demand, Factor: demand / curve.Demand}
		result, err := Estimate(ctx, scaleDemand(n, point.Factor), o)
		if ctx.Err() != nil {
			break
		}
		if point.Result = result; err != nil {
			point.Error = err.Error()
		}
		curve.Points = append(curve.Points, point)
		curve.Fraction = float64(len(curve.Points)) / float64(len(demands))
		if onPoint != nil {
			onPoint(curve)
		}
	}
	if len(curve.Points) == 0 {
		return nil, ctx.Err()
	}
	return curve, nil
}

// usualDemand sums the most probable level of each demand.
func usualDemand(n *network.Network) (total float64) {
	for _, v := range n.Nodes {
		if v.Demand != nil {
			p := v.Demand.Probabilities()
			total += v.Demand.Levels[slices.Index(p, slices.Max(p))].Value
		}
	}
	return toDigits(total, 15)
}

func toDigits(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return rounded
}

// scaleDemand rounds down to 12 digits, so that three thirds of a capacity
// still fit it.
func scaleDemand(n *network.Network, factor float64) *network.Network {
	if factor == 1 {
		return n
	}
	scaled := *n
	scaled.Nodes = slices.Clone(n.Nodes)
	for i, v := range n.Nodes {
		if v.Demand == nil {
			continue
		}
		levels := slices.Clone(v.Demand.Levels)
		for j, level := range levels {
			value := toDigits(level.Value*factor, 14)
			if levels[j].Value = toDigits(value, 12); levels[j].Value > value {
				levels[j].Value = toDigits(levels[j].Value-math.Pow(10, math.Floor(math.Log10(value))-11), 12)
			}
		}
		scaled.Nodes[i].Demand = &network.Amount{Levels: levels}
	}
	return &scaled
}

// roundDemands returns the multiples of 1, 2 or 5 times a power of ten that lead
// to certain failure, or to four times the usual demand, and that demand itself.
func roundDemands(ctx context.Context, n *network.Network, usual float64) []float64 {
	const points, halvings = 20, 7
	hopeless := func(demand float64) bool {
		m, err := graph.Compile(scaleDemand(n, demand/usual))
		return err != nil || m.Best().Fails
	}
	met, end := 0.0, 4*usual
	for range halvings {
		if middle := (met + end) / 2; ctx.Err() == nil && hopeless(middle) {
			end = middle
		} else {
			met = middle
		}
	}
	step := math.Pow(10, math.Floor(math.Log10(end/points)))
	for _, multiple := range []float64{1, 2, 5, 10} {
		if multiple*step*points >= end {
			step *= multiple
			break
		}
	}
	demands := []float64{usual}
	for i := 1.0; (i-1)*step < end; i++ {
		demands = append(demands, toDigits(i*step, 12))
	}
	slices.Sort(demands)
	return slices.Compact(demands)
}
