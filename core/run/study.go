package run

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/auto"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/network"
)

// Study is several methods' runs on one network, beside the answer of auto.
type Study struct {
	// References are auto's answers: one, or one for each q of a [Sweep].
	References []Row `json:"references"`
	Rows       []Row `json:"rows"`
	// Fraction is the share of the runs that are done.
	Fraction float64 `json:"fraction"`
}

// Row is one run of a study. A figure is nil where it is undefined.
type Row struct {
	// Method is the one that was asked for.
	Method string `json:"method"`
	// Q is the links' probability, in a [Sweep].
	Q *float64 `json:"q"`
	// Result is nil when the method refused, and Error then says why.
	Result *Result `json:"result"`
	Error  string  `json:"error,omitempty"`
	// RelativeError is the standard error over the estimate. It is read off the
	// interval, so samples that merely happen to agree get no credit for it.
	RelativeError *float64 `json:"relative_error"`
	// WorkVariance is relative variance × seconds a sample: the time it takes
	// to bring the relative error down to 1.
	WorkVariance *float64 `json:"work_variance"`
	// Speedup is the WorkVariance of crude over that of this method.
	Speedup *float64 `json:"speedup"`
}

// Compare runs each of the methods on n: for o.Samples samples if that is set,
// else to o.Precision if that is, else for o.Seconds, by default half a second.
//
// onRow, if not nil, is called after each run. Cancelling ctx returns the runs
// done so far.
func Compare(ctx context.Context, n *network.Network, methods []string, o Options, onRow func(*Study)) (*Study, error) {
	if o.Samples == 0 && o.Precision == 0 {
		o.Samples = mostSamples
		if o.Seconds == 0 {
			o.Seconds = 0.5
		}
	}
	return study(ctx, n, methods, []*float64{nil}, o, onRow)
}

// Sweep is [Compare] with every link's probability set to each of qs in turn.
// By default a run draws 10,000 samples, for at most two seconds.
func Sweep(ctx context.Context, n *network.Network, methods []string, qs []float64, o Options, onRow func(*Study)) (*Study, error) {
	if o.Samples == 0 && o.Precision == 0 {
		o.Samples = 10_000
		if o.Seconds == 0 {
			o.Seconds = 2
		}
	}
	points := make([]*float64, len(qs))
	for i, q := range qs {
		if !(q >= 0 && q <= 1) {
			return nil, fmt.Errorf("q is %g, but a probability lies between 0 and 1", q)
		}
		points[i] = &q
	}
	return study(ctx, n, methods, points, o, onRow)
}

func study(ctx context.Context, n *network.Network, methods []string, points []*float64, o Options, onRow func(*Study)) (*Study, error) {
	o.OnProgress = nil
	for _, o.Method = range methods {
		if _, err := o.complete(ctx); err != nil {
			return nil, err
		}
	}
	s := &Study{References: []Row{}, Rows: []Row{}}
	add := func(rows *[]Row, row Row) {
		*rows = append(*rows, row)
		s.Fraction = float64(len(s.References)+len(s.Rows)) / float64(len(points)*(len(methods)+1))
		if onRow != nil {
			onRow(s)
		}
	}
	for _, q := range points {
		at := n
		if q != nil {
			at = n.WithQ(*q)
		}
		var reference *Result
		checker, err := newRunner(ctx, at, Options{Seed: o.Seed, Workers: o.Workers, States: o.States})
		if err == nil {
			reference, err = checker.run(ctx)
		}
		if ctx.Err() != nil {
			break
		}
		if err != nil {
			return nil, err
		}
		add(&s.References, Row{Method: autoName, Q: q, Result: reference})
		crude := crudeWorkVariance(ctx, at, reference, o.Workers)
		for _, o.Method = range methods {
			row := studyRow(ctx, at, o, checker.shared, crude)
			if ctx.Err() != nil {
				break
			}
			row.Q = q
			add(&s.Rows, row)
		}
	}
	if len(s.References) == 0 {
		return nil, errors.Join(ctx.Err(), errors.New("there is nothing to compare"))
	}
	return s, nil
}

// studyRow runs one method, and checks it against the reference, if that is not nil.
func studyRow(ctx context.Context, n *network.Network, o Options, reference *auto.Solver, crude float64) Row {
	row := Row{Method: o.Method}
	r, err := newRunner(ctx, n, o)
	if err == nil {
		r.equalTime = true
		if _, isSampler := registry.Find(o.Method); isSampler && !o.NoBounds && reference != nil {
			r.shared = reference
			r.learn(reference.Answer())
		}
		row.Result, err = r.run(ctx)
	}
	if err != nil {
		row.Error = err.Error()
		return row
	}
	if result := row.Result; result.RelativeSD != nil {
		relativeError := (result.Interval[1] - result.Interval[0]) / result.Unreliability / (2 * 1.96)
		workVariance := relativeError * relativeError * result.SamplingSeconds
		row.RelativeError, row.WorkVariance, row.Speedup = finite(relativeError), finite(workVariance), finite(crude/workVariance)
		if o.Method == "crude" {
			row.Speedup = new(1.0)
		}
	}
	return row
}

// crudeWorkVariance times crude, whose relative variance (1 − u)/u is known
// even where it would never see a failure.
func crudeWorkVariance(ctx context.Context, n *network.Network, reference *Result, workers int) float64 {
	words := 1 + 3_000_000/(len(n.Links)+len(n.Nodes)) // some 30 ms
	timed, err := Estimate(ctx, n, Options{Method: "crude", Samples: 64 * int64(words), NoBounds: true, Workers: workers})
	if err != nil || timed.Samples == nil {
		return math.NaN()
	}
	u := reference.Unreliability
	return timed.SamplingSeconds / float64(*timed.Samples) * (1 - u) / u
}

func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}
