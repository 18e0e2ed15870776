// Package weak tells where a network is weak: how much each element matters,
// which cuts are the likeliest, and what its failures look like.
//
// The network is split at its cut vertices. Each part is swept exactly if that
// fits a budget, and sampled if not.
package weak

import (
	"context"
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/stats"
)

// Report lists the weak points of a network, by the elements of its model.
type Report struct {
	// Exact is set when no part was sampled.
	Exact         bool
	Unreliability float64
	// Birnbaum is u(failed) − u(working) for each element. It is NaN for one
	// with a q of 0 whose value was out of reach.
	Birnbaum []float64
	// Interval holds a 95% interval for each Birnbaum, and is nil when Exact.
	Interval [][2]float64
	// Cuts are the most probable minimal cuts, the likeliest first. They leave
	// out the elements that cannot fail, and those that surely do.
	Cuts []Cut
	// Incomplete is set when the work ran out before all the cuts were listed.
	Incomplete bool
	// SinglePoints are the elements that are such a cut by themselves.
	SinglePoints []int32
	// CutNodes are the nodes that every route between some two other terminals
	// crosses, whether or not they can fail.
	CutNodes []int32
	// Doubt is empty, or says why the estimates should not be believed.
	Doubt string
}

// Cut is a set of elements whose failure disconnects the terminals, while that of no
// smaller set of them does.
type Cut struct {
	Elements []int32
	// Probability is that of all of them failing.
	Probability float64
}

// budgets is the work that each stage may take, over all the parts.
type budgets struct{ sweeps, perfectNodes, samples, cuts int64 }

// Options say how much to look for.
type Options struct {
	Seed uint64
	// Cuts is how many to list.
	Cuts int
	// Effort multiplies the work, which at 1 is about a native second.
	Effort float64
}

// Find returns the weak points of m.
func Find(ctx context.Context, m *graph.Model, o Options) (*Report, error) {
	if err := m.Require("the search for weak points", graph.Connected); err != nil {
		return nil, err
	}
	// A diagram's memory grows with its work, so the sweeps cannot have much more.
	sweeps := min(o.Effort, 4)
	return find(ctx, m, o, budgets{
		sweeps: int64(2e8 * sweeps), perfectNodes: int64(1e8 * sweeps), samples: int64(5e8 * o.Effort), cuts: int64(2e8 * o.Effort),
	})
}

func find(ctx context.Context, m *graph.Model, o Options, e budgets) (*Report, error) {
	report := &Report{Exact: true, Unreliability: 1, Birnbaum: make([]float64, len(m.Q))}
	pieces, connected := reduce.Split(m)
	if !connected {
		return report, nil
	}
	causes := make([]importance, 0, len(pieces.Fatal)+len(pieces.Parts))
	certain := []estimate{exactly(1)}
	for i, fatal := range pieces.Fatal {
		q := m.Q[fatal]
		causes = append(causes, importance{
			elements: pieces.Fatal[i : i+1], unreliability: q, reliability: exactly(1 - q), birnbaum: certain,
		})
	}
	causes, wide, err := sweepParts(ctx, causes, pieces.Parts, e)
	if err != nil {
		return nil, err
	}
	for i, work := range shares(wide, e.samples) {
		sampled, doubt, err := estimateImportance(ctx, wide[i], stats.NewStream(o.Seed, uint64(i)), work)
		if err != nil {
			return nil, err
		}
		if causes, report.Exact = append(causes, sampled), false; doubt != "" {
			report.Doubt = doubt
		}
	}
	report.combine(causes)
	if !m.Best().Apart {
		err = report.findCuts(ctx, withoutCertainFailures(m), o.Cuts, e.cuts)
	}
	return report, err
}

// estimate is a value, and the low and high ends of its interval.
type estimate struct{ value, low, high float64 }

func exactly(x float64) estimate { return estimate{x, x, x} }

func (a estimate) times(b estimate) estimate {
	return estimate{a.value * b.value, a.low * b.low, a.high * b.high}
}

// importance describes one of the independent causes of failure by itself.
type importance struct {
	unreliability float64
	reliability   estimate
	// elements names those that birnbaum is about; it skips any below 0.
	elements []int32
	birnbaum []estimate
}

// combine fills in the importance of each element: that within its own cause,
// times the probability that no other cause has brought the network down.
func (r *Report) combine(causes []importance) {
	if !r.Exact {
		r.Interval = make([][2]float64, len(r.Birnbaum))
	}
	later := make([]estimate, len(causes)+1)
	later[len(causes)] = exactly(1)
	for i := len(causes) - 1; i >= 0; i-- {
		later[i] = later[i+1].times(causes[i].reliability)
	}
	earlier := exactly(1)
	r.Unreliability = 0
	for i, c := range causes {
		others := earlier.times(later[i+1])
		for k, e := range c.elements {
			if e < 0 {
				continue
			}
			b := c.birnbaum[k].times(others)
			if r.Birnbaum[e] = b.value; !r.Exact {
				r.Interval[e] = [2]float64{b.low, b.high}
			}
		}
		earlier, r.Unreliability = earlier.times(c.reliability), reduce.Either(r.Unreliability, c.unreliability)
	}
}

// unknown is the importance of an element that nothing was learnt about.
var unknown = estimate{math.NaN(), 0, 1}

// shares divides work among parts in proportion to their links.
func shares(parts []reduce.Part, work int64) (share []int64) {
	links := 0
	for _, p := range parts {
		links += p.Links()
	}
	for _, p := range parts {
		share = append(share, work*int64(p.Links())/int64(links))
	}
	return share
}
