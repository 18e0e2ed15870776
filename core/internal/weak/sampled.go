package weak

import (
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/stats"
)

// estimateImportance samples a part, whose first elements have the probabilities q.
//
// An element's criticality is the share of failures that its repair alone would
// have ended, and its Birnbaum importance is criticality × u / q.
func estimateImportance(ctx context.Context, part reduce.Part, q []float64, r *stats.Stream, work int64) (importance, error) {
	c := importance{elements: part.Origin[:len(q)], reliability: exactly(1), birnbaum: make([]estimate, len(q))}
	for e := range q {
		if q[e] == 0 {
			c.birnbaum[e] = unknown
		}
	}
	if !part.Worst().Fails {
		return c, nil
	}
	p, err := populationSampler{m: part.Model, pivots: newPivotTester(part.Model), r: r, onlyPivots: true}.sample(ctx, work)
	if err != nil {
		return c, err
	}
	u := p.unreliability()
	c.unreliability, c.reliability = u, estimate{1 - u.value, 1 - u.high, 1 - u.low}
	c.sampled, c.effective = true, p.effective()
	for e, criticality := range p.criticalities(len(q)) {
		if q[e] > 0 {
			c.birnbaum[e] = criticality.times(u).over(q[e])
		}
	}
	return c, nil
}

// criticalities returns each element's share of the weight.
//
// The interval is Wilson's, for as many samples of equal weight as would give
// the share its variance. Each end allows for one more sample of the largest
// weight, since most elements are seen rarely or never.
func (p *population) criticalities(elements int) []estimate {
	sums, squares := make([]float64, elements), make([]float64, elements)
	var sum, square float64
	for i, pivots := range p.elements {
		w := p.weight(i)
		sum, square = sum+w, square+w*w
		for _, e := range pivots {
			sums[e] += w
			squares[e] += w * w
		}
	}
	limit := func(own, ownSquare, side float64) float64 {
		const z = 1.96
		total := sum + 1
		share := own / total
		if share <= 0 || share >= 1 {
			return min(1, share)
		}
		variance := ((1-share)*(1-share)*ownSquare + share*share*max(0, square+1-ownSquare)) / (total * total)
		spread := z * z * variance / (share * (1 - share))
		return (share + spread/2 + side*math.Sqrt(z*z*variance+spread*spread/4)) / (1 + spread)
	}
	shares := make([]estimate, elements)
	for e, own := range sums {
		shares[e] = estimate{own / max(sum, 1), limit(own, squares[e], -1), limit(own+1, squares[e]+1, 1)}
	}
	return shares
}
