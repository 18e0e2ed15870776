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

// Kind says how importance was found.
type Kind int

// The kinds of report.
const (
	Exact Kind = iota
	// Bounded intervals are proven.
	Bounded
	// Sampled intervals are 95%, once the report is confirmed: see [Report.Confirm].
	Sampled
)

// CutSearch says how complete the list of cuts is.
type CutSearch int

// How the search for cuts went.
const (
	Complete CutSearch = iota
	// EndedEarly cuts are the most probable, but there are more than are listed.
	EndedEarly
	// SampledCuts are the most probable of those met in samples.
	SampledCuts
)

// Report lists the weak points of a network, by its links, nodes and groups.
type Report struct {
	Kind          Kind
	Unreliability float64
	// Range is an interval for it, or the value twice when Exact.
	Range [2]float64
	// Q is the probability that each is not at its best: that it has failed, or
	// that an amount of its own is at a worse level.
	Q []float64
	// Birnbaum is u(not at its best) − u(at its best) for each. It is NaN for one
	// with a q of 0 whose value was out of reach.
	Birnbaum []float64
	// Interval holds one for each Birnbaum, and is nil when Exact.
	Interval [][2]float64
	// Cuts are the most probable minimal cuts, the likeliest first. They leave
	// out the elements that cannot fail, and those that surely do.
	Cuts      []Cut
	CutSearch CutSearch
	// SinglePoints are the elements that are such a cut by themselves.
	SinglePoints []int32
	// CutNodes are the nodes that every route between some two other terminals
	// crosses, whether or not they can fail.
	CutNodes []int32
	// Doubt is empty, or says why the estimates should not be believed.
	Doubt string

	// sampled lists the elements of the sampled parts, and unsampled is the
	// unreliability of all else.
	sampled                    []int32
	unsampled, fewestEffective float64
}

// newReport returns that of a network which is certain to fail.
func newReport(q []float64) *Report {
	return &Report{Unreliability: 1, Range: [2]float64{1, 1}, Q: q, Birnbaum: make([]float64, len(q)), fewestEffective: math.Inf(1)}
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
	// Effort multiplies the work, which at 1 is a native second or two.
	Effort float64
}

// Find returns the weak points of m.
func Find(ctx context.Context, m *graph.Model, o Options) (*Report, error) {
	// A diagram's memory grows with its work, so the sweeps cannot have much more.
	sweeps := min(o.Effort, 4)
	return find(ctx, m, o, budgets{
		sweeps: int64(2e8 * sweeps), perfectNodes: int64(1e8 * sweeps), samples: int64(4e8 * o.Effort), cuts: int64(2e8 * o.Effort),
	})
}

func find(ctx context.Context, m *graph.Model, o Options, e budgets) (*Report, error) {
	if m.Criterion != graph.Connected {
		return findForCriterion(ctx, m, o, e)
	}
	report := newReport(m.Q)
	pieces, connected := reduce.Split(m)
	if !connected {
		return report, nil
	}
	causes, wide, err := sweepParts(ctx, fatalCauses(m, pieces), pieces.Parts, e)
	if err != nil {
		return nil, err
	}
	for i, work := range shares(wide, e.samples) {
		sampled, err := estimateImportance(ctx, wide[i], wide[i].Q, stats.NewStream(o.Seed, uint64(i)), work)
		if err != nil {
			return nil, err
		}
		causes, report.Kind = append(causes, sampled), Sampled
	}
	report.combine(causes)
	if !m.Best().Fails {
		err = report.findCuts(ctx, withoutCertainFailures(m), o.Cuts, e.cuts)
	}
	return report, err
}

func fatalCauses(m *graph.Model, pieces reduce.Pieces) []importance {
	causes := make([]importance, 0, len(pieces.Fatal)+len(pieces.Parts))
	certain := []estimate{exactly(1)}
	for i, fatal := range pieces.Fatal {
		q := m.Q[fatal]
		causes = append(causes, importance{
			elements: pieces.Fatal[i : i+1], unreliability: exactly(q), reliability: exactly(1 - q), birnbaum: certain,
		})
	}
	return causes
}

// estimate is a value, and the low and high ends of its interval.
type estimate struct{ value, low, high float64 }

func exactly(x float64) estimate { return estimate{x, x, x} }

func (a estimate) times(b estimate) estimate {
	return estimate{a.value * b.value, a.low * b.low, a.high * b.high}
}

// importance describes one of the independent causes of failure by itself.
type importance struct {
	unreliability, reliability estimate
	// elements names those that birnbaum is about; it skips any below 0.
	elements []int32
	birnbaum []estimate
	// effective is the effective number of failures, if it was sampled.
	sampled   bool
	effective float64
}

// combine fills in the importance of each element: that within its own cause,
// times the probability that no other cause has brought the network down.
func (r *Report) combine(causes []importance) {
	if r.Kind != Exact {
		r.Interval = make([][2]float64, len(r.Birnbaum))
	}
	later := make([]estimate, len(causes)+1)
	later[len(causes)] = exactly(1)
	for i := len(causes) - 1; i >= 0; i-- {
		later[i] = later[i+1].times(causes[i].reliability)
	}
	earlier := exactly(1)
	r.Unreliability, r.Range = 0, [2]float64{}
	for i, c := range causes {
		others := earlier.times(later[i+1])
		for k, e := range c.elements {
			if e < 0 {
				continue
			}
			b := c.birnbaum[k].times(others)
			if r.Birnbaum[e] = b.value; r.Kind != Exact {
				r.Interval[e] = [2]float64{b.low, b.high}
			}
			if c.sampled {
				r.sampled = append(r.sampled, e)
			}
		}
		if c.sampled {
			r.fewestEffective = min(r.fewestEffective, c.effective)
		} else {
			r.unsampled = reduce.Either(r.unsampled, c.unreliability.value)
		}
		earlier, r.Unreliability = earlier.times(c.reliability), reduce.Either(r.Unreliability, c.unreliability.value)
		r.Range = [2]float64{reduce.Either(r.Range[0], c.unreliability.low), reduce.Either(r.Range[1], c.unreliability.high)}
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
