// Package sampler says what a Monte Carlo method is. A sampler only draws:
// batches, stopping and the verdict belong to the run. Each family of methods
// is a package below this one, and the registry lists them.
package sampler

import (
	"context"
	"errors"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// Sampler draws independent weights whose mean is the unreliability. It holds
// scratch memory, so it serves one goroutine. What it returns depends on the
// stream alone, never on what it drew before.
type Sampler interface {
	// Draw adds n samples to the tally, and allocates nothing for a sample.
	Draw(r *stats.Stream, n int, t *stats.Tally)
	// Trace draws one sample from the same distribution, and tells how.
	Trace(r *stats.Stream) Trace
	// Work returns the work done so far. It is counted, never timed, so that
	// choices based on it repeat; a unit is about a nanosecond of native code.
	Work() int64
}

// Method describes a sampler to the run, the command line and the page, none of
// which knows a method by its name.
//
// Prepare and New are only given models that the method takes, and whose
// unreliability is neither 0 nor 1.
type Method struct {
	// Name is what --method takes.
	Name string
	// Title is a few words for a menu.
	Title string
	// Summary says in a sentence or two what it does, and when it does well.
	Summary string
	Family  Family
	// Criteria are those that it takes; nil stands for [graph.Connected] alone.
	Criteria func(graph.Criterion) bool
	// Shocks is set when it takes node failures and groups.
	Shocks bool
	// Ordered is set when its variance depends on Plan.Order.
	Ordered bool
	// Bounded is set when its relative error stays bounded, or grows only
	// with ln u, as the probabilities of a small network go to 0.
	Bounded bool
	Weights Weights
	// Configurations is set when a trace's Failed is a whole configuration, and each
	// that fails comes with a mean weight equal to its probability. Weak points and
	// scenarios then draw from it, by its method Configuration if it has one.
	Configurations bool
	// AtOnce is how many samples it draws for the price of one, if several.
	AtOnce  int64
	Options []Option
	// Pilot, if not nil, makes it a candidate of auto.
	Pilot *Pilot
	// Prepare completes a plan whose Order is set, with pilots that draw from
	// r. It polls ctx.Err every few milliseconds. Nil means nothing to prepare.
	Prepare func(ctx context.Context, m *graph.Model, o Options, r *stats.Stream, p *Plan) error
	// New returns a sampler. It keeps m and p and changes neither.
	New func(m *graph.Model, p *Plan) Sampler
	// Describe reports on a run from its plan and merged tally. It may be nil.
	Describe func(p *Plan, t *stats.Tally) Details
	// Paths, if not nil, returns the paths or trees that a plan relies on.
	Paths func(p *Plan) [][]int32
}

// Family is a set of methods that miss failures in the same way, so that none
// of them can confirm another.
type Family string

// The families.
const (
	// Conditional methods are crude Monte Carlo, given some event.
	Conditional Family = "conditional"
	// Steered methods draw towards a most probable cut or path. They miss
	// failures that are many and each improbable.
	Steered Family = "steered"
	// Listing methods draw from a list of cuts. The search for it starts from
	// splitting's failures, so it can miss what those do.
	Listing Family = "listing"
	// Permutation methods miss the rare orders that carry the weight, and with them
	// the same cuts as splitting.
	Permutation Family = "permutation"
	// Splitting finds failures that are many, and can miss a single probable cut
	// of very reliable elements.
	Splitting Family = "splitting"
)

// Weights is what is proven of a method's weights.
type Weights int

// What can be proven.
const (
	Unbounded Weights = iota
	// Capped weights never exceed exp(Plan.LogCeiling).
	Capped
	// Binary weights are either that or 0.
	Binary
)

// AnyCriterion is the Method.Criteria of a method that needs no more of a
// criterion than its definition.
func AnyCriterion(graph.Criterion) bool { return true }

// Criteria returns the Method.Criteria of a method that takes those listed.
func Criteria(list ...graph.Criterion) func(graph.Criterion) bool {
	return func(c graph.Criterion) bool { return slices.Contains(list, c) }
}

// TakesCriterion reports whether the method takes models of that criterion.
func (method Method) TakesCriterion(c graph.Criterion) bool {
	if method.Criteria == nil {
		return c == graph.Connected
	}
	return method.Criteria(c)
}

// Refuses returns what m has that the method cannot take, or "".
func (method Method) Refuses(m *graph.Model) string {
	switch {
	case !method.TakesCriterion(m.Criterion):
		return m.Criterion.Feature()
	case !method.Shocks && !m.LinksOnly():
		return "node failures or groups"
	}
	return ""
}

// Pilot is a method's place among the candidates of auto, which tries them in
// order of Rank for as long as the best so far needs more work than a pilot.
type Pilot struct {
	Rank int
	// Effort is the most that Prepare is given; 0 means [PilotWork].
	Effort int64
	// Worthwhile, if not nil, can rule the method out. Auto asks again whenever
	// it raises its budgets.
	Worthwhile func(m *graph.Model, p Prospect) bool
}

// PilotWork is what auto spends on the samples of one pilot.
const PilotWork = 2e7

// Prospect is what auto knows before a pilot.
type Prospect struct {
	// Bounds are proven, and Guess is the likeliest unreliability between them.
	Bounds [2]float64
	Guess  float64
	// Precision is the relative half-width that is wanted, and Work what the
	// best candidate so far needs for it: +Inf if there is none.
	Precision, Work float64
	// SampleWork is the least work of a sample in each family tried so far.
	SampleWork map[Family]float64
}

// SteeringIsCheap is the Pilot.Worthwhile of the steered methods that do more
// than follow a cut. On a long network their samples cost a hundred times as
// much, and a pilot cannot stop within one.
func SteeringIsCheap(_ *graph.Model, p Prospect) bool {
	work, tried := p.SampleWork[Steered]
	return tried && work < PilotWork/20
}

// LeastSum is the least total probability to draw from. It is below the range of
// answers, and a float64 still has all its digits there.
const LeastSum = 1e-305

// ErrBelowRange is the error of a Method.Prepare whose pilot finds failure too
// rare to plan for.
var ErrBelowRange = errors.New("the method's pilot puts the unreliability below 1e-300, further than it can go; try auto or bounds")
