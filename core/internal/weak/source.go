package weak

import (
	"context"
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/splitting"
	"github.com/netrel/netrel/core/internal/stats"
)

// failureSource returns karp-luby, for a criterion other than connectivity. If
// that refuses m it returns splitting, whose samples are dependent.
func failureSource(ctx context.Context, m *graph.Model, r *stats.Stream, work int64) (s source, dependent bool, err error) {
	if method, _ := registry.Find("karp-luby"); method.Refuses(m) == "" {
		var p sampler.Plan
		if method.Prepare(ctx, m, sampler.Options{Effort: work}, r, &p) == nil {
			return method.New(m, &p).(source), false, nil
		}
	}
	return &splittingSource{ctx: ctx, Population: splitting.NewPopulation(m, 64)}, true, ctx.Err()
}

// splittingSource hands out the failures of one population after another, each
// with the population's estimate as its weight.
type splittingSource struct {
	*splitting.Population
	ctx  context.Context
	left [][]int32
	u    float64
}

func (s *splittingSource) Configuration(r *stats.Stream, failed []int32) ([]int32, float64) {
	if len(s.left) == 0 {
		var err error
		if s.left, s.u, err = s.Draw(s.ctx, r); err != nil {
			return failed, math.Inf(-1)
		}
	}
	failed, s.left = append(failed, s.left[0]...), s.left[1:]
	return failed, stats.Log(s.u)
}

// resampleFailures picks count failures from weighted samples, in proportion to
// their weights. It returns none if it could sample none.
func resampleFailures(ctx context.Context, m *graph.Model, r *stats.Stream, count int, work int64) (picked [][]int32, err error) {
	s, _, err := failureSource(ctx, m, r, work)
	if err != nil {
		return nil, err
	}
	var drawn [][]int32
	var logSums []float64
	logSum := math.Inf(-1)
	for n, start := 0, s.Work(); n < 500+20*count && (n < count || s.Work()-start < work) && ctx.Err() == nil; n++ {
		if failed, logWeight := s.Configuration(r, nil); !math.IsInf(logWeight, -1) {
			logSum = stats.LogAdd(logSum, logWeight)
			drawn, logSums = append(drawn, slices.Sorted(slices.Values(failed))), append(logSums, logSum)
		}
	}
	for len(drawn) > 0 && len(picked) < count {
		i, _ := slices.BinarySearch(logSums, logSum-r.Exp())
		picked = append(picked, drawn[i])
	}
	return picked, ctx.Err()
}
