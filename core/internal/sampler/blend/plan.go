package blend

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// The values of the option alpha, other than numbers.
const (
	byHeuristic = "heuristic"
	byVariance  = "sa"
	byEntropy   = "kl"
)

// The values of the option blend.
const (
	linear    = "linear"
	geometric = "geometric"
	perStep   = "per-step"
)

type plan struct {
	// Form is how cut and path are combined.
	Form string `json:"form"`
	// Logits hold ln(α/(1−α)): one, or one a step.
	Logits []float64 `json:"logits"`
	// Learning is how α was found, thinned to a few hundred points.
	Learning []sampler.Iterate `json:"learning"`
}

func prepare(ctx context.Context, m *graph.Model, o sampler.Options, r *stats.Stream, p *sampler.Plan) error {
	form := cmp.Or(o.Settings["blend"], linear)
	if !slices.Contains([]string{linear, geometric, perStep}, form) {
		return fmt.Errorf("blend is %q: it must be linear, geometric or per-step", form)
	}
	way := cmp.Or(o.Settings["alpha"], byVariance)
	if !slices.Contains([]string{byHeuristic, byVariance, byEntropy}, way) {
		logit, err := parseLogit(way)
		p.Own.Value = plan{Form: form, Logits: []float64{logit}}
		return err
	}

	pilot, effort := newPilot(ctx, newBlended(m, p.Order, form), r), cmp.Or(o.Effort, sampler.DefaultEffort)
	var logits []float64
	if way == byHeuristic {
		logits = pilot.heuristic(effort, form == perStep)
	} else {
		logits = pilot.learn(effort, way == byEntropy, form == perStep)
	}
	p.Own.Value = plan{form, logits, pilot.learning}
	return ctx.Err()
}

// parseLogit reads α as a decimal, so that 1−α keeps its digits however many
// nines α has.
func parseLogit(text string) (float64, error) {
	alpha, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	rest := 1 - alpha
	if err == nil && alpha > 0.5 && alpha <= 1 {
		rest, err = number.Probability(text, "availability")
	}
	if err != nil || !(alpha >= 0 && rest >= 0) {
		return 0, fmt.Errorf("alpha is %q: it must be sa, kl, heuristic or a number from 0 to 1", text)
	}
	return min(max(math.Log(alpha)-math.Log(rest), -boundary), boundary), nil
}

func describe(p *sampler.Plan, _ *stats.Tally) sampler.Details {
	own := sampler.OwnPlan[plan](p)
	alpha, rest := typical(own.Logits)
	return sampler.Details{
		Alpha: &alpha, OneMinusAlpha: &rest, Learning: own.Learning,
		Figures: []sampler.Figure{{Label: "α", Text: fmt.Sprintf("%.10g", alpha)}, {Label: "1 − α", Text: fmt.Sprintf("%.4g", rest)}},
	}
}

// typical returns α and 1−α for the median of the logits. The lesser is cut to
// the 12 digits that survive a logit, so a given α reads back as it was typed.
func typical(logits []float64) (alpha, rest float64) {
	x := newMix(slices.Sorted(slices.Values(logits))[len(logits)/2])
	round := func(v float64, digits int) float64 {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
		return v
	}
	lesser := round(min(x.alpha, x.rest), 12)
	greater := round(1-lesser, 15)
	if x.alpha < x.rest {
		return lesser, greater
	}
	return greater, lesser
}
