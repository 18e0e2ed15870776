package weak

import (
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/bounds"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
)

// estimateImportance samples a part, and returns a doubt too if there is one.
//
// An element's criticality is the share of failures that its repair alone would
// have ended, and its Birnbaum importance is criticality × u / q.
func estimateImportance(ctx context.Context, part reduce.Part, r *stats.Stream, work int64) (c importance, doubt string, err error) {
	c = importance{elements: part.Origin, reliability: exactly(1), birnbaum: make([]estimate, len(part.Q))}
	for e, q := range part.Q {
		if q == 0 {
			c.birnbaum[e] = unknown
		}
	}
	if !part.Worst().Apart {
		return c, "", nil
	}
	proven := bounds.Tighten(ctx, part.Model, bounds.Goal{Precision: 1e-4, Work: max(1, work/4)}, nil)
	p, err := populationSampler{pivots: newPivotFinder(part.Model), r: r, onlyPivots: true}.sample(ctx, 3*work/4)
	if err != nil {
		return c, "", err
	}
	u, doubt := p.unreliability(proven)
	c.unreliability, c.reliability = u.value, estimate{1 - u.value, 1 - u.high, 1 - u.low}
	for e, criticality := range p.criticalities(len(part.Q)) {
		if q := part.Q[e]; q > 0 {
			b := criticality.times(estimate{u.value / q, u.low / q, u.high / q})
			c.birnbaum[e] = estimate{min(b.value, 1), min(b.low, 1), min(b.high, 1)}
		}
	}
	return c, doubt, nil
}

// unreliability returns the samples' estimate, or the proven bounds where they
// are narrower or the samples are in doubt.
func (p *population) unreliability(proven bounds.Bounds) (u estimate, doubt string) {
	ceiling, bounds := math.Inf(1), verdict.Range{proven.Low, proven.High}
	if p.crude {
		ceiling = 1
	}
	e := verdict.NewEstimate(&p.tally, ceiling, p.crude)
	if _, doubts := verdict.Judge(e, verdict.Known{Bounds: bounds}); len(doubts) > 0 {
		doubt = doubts[0].Message
	}
	u = estimate{min(max(e.Value, proven.Low), proven.High), proven.Low, proven.High}
	if proven.High-proven.Low < e.Interval[1]-e.Interval[0] {
		u.value = (proven.Low + proven.High) / 2
	} else if doubt == "" {
		_, interval := verdict.Confine(e.Value, e.Interval, bounds)
		u.low, u.high = interval[0], interval[1]
	}
	return u, doubt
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
