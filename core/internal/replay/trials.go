package replay

import (
	"context"
	"fmt"
	"math"

	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/verdict"
	"github.com/netrel/netrel/core/internal/words"
)

// What a tally of trials shows so far.
const (
	// Early is too few trials to say anything.
	Early = "early"
	// Unseen is many trials, and hardly a failure among them.
	Unseen = "unseen"
	// Closing is an estimate with an interval that means something.
	Closing = "closing"
	// Uneven is an estimate that a few heavy weights rule.
	Uneven = "uneven"
	// Missing is an interval that lies well clear of the answer.
	Missing = "missing"
)

const (
	// mostRecent is how many trials have their weights listed one by one.
	mostRecent = 50
	// frameWork is the most that one call of [Player.Trials] spends, unless a
	// single trial takes more.
	frameWork = 1e7
	// firstTrialStream lies past the streams of any gallery.
	firstTrialStream = 1 << 32
)

// Trials is a run that is watched as it goes: its tally so far, and its latest trial.
type Trials struct {
	Method string      `json:"method"`
	Tally  stats.Tally `json:"tally"`
	Latest Sample      `json:"latest"`
	// Recent are the log₁₀ weights of the last few trials just drawn, nil for 0.
	Recent   []*float64 `json:"recent"`
	Estimate float64    `json:"estimate"`
	// Interval is 95%, and nil while there are too few trials to set one by.
	Interval *[2]float64 `json:"interval"`
	//ts:type "early" | "unseen" | "closing" | "uneven" | "missing"
	Stage string     `json:"stage"`
	Words TrialWords `json:"words"`
}

// TrialWords has the figures of [Trials] for people.
type TrialWords struct {
	Estimate string `json:"estimate"`
	Margin   string `json:"margin"`
	// Weight is that of the latest trial.
	Weight string `json:"weight"`
	// Remark says what the tally shows, once it is past the early stage.
	Remark string `json:"remark"`
}

// Trials adds count trials to a tally, or fewer if those would take long. The
// answer, if one is known and trusted, is only for the remark.
func (p *Player) Trials(ctx context.Context, tally stats.Tally, count int, answer *verdict.Range) (*Trials, error) {
	cost := max(1, p.trial.WorkPerSample())
	count = max(1, min(count, int(frameWork/cost)))
	singly := max(1, min(count, mostRecent, int(frameWork/(cost*float64(max(1, p.trial.Method.AtOnce))))))
	r := p.stream(firstTrialStream + int(tally.N))
	p.sampler.Draw(r, count-singly, &tally)
	t := &Trials{Method: p.trial.Method.Name}
	for range singly - 1 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t.Recent = append(t.Recent, sampler.Log10(p.logWeight(r)))
	}
	trace := p.sampler.Trace(r)
	t.Recent, t.Words.Weight = append(t.Recent, trace.Log10Weight), "0"
	for _, weight := range t.Recent {
		if weight == nil {
			tally.Add(0)
		} else {
			tally.AddLog(*weight * math.Ln10)
		}
	}
	t.Tally, t.Latest = tally, Describe(p.trial.Job.Model, trace.Failed)
	if t.Latest.Log10Weight = trace.Log10Weight; trace.Log10Weight != nil {
		t.Words.Weight = words.FromLog10(*trace.Log10Weight, 3)
	}
	t.judge(p.trial.Estimate(&t.Tally), answer)
	return t, nil
}

// logWeight draws one sample.
func (p *Player) logWeight(r *stats.Stream) float64 {
	var t stats.Tally
	if p.sampler.Draw(r, 1, &t); t.Hits == 0 {
		return math.Inf(-1)
	}
	return t.LogEstimate()
}

func (t *Trials) judge(e verdict.Estimate, answer *verdict.Range) {
	const manyTrials, manyFailures, fewestWeights = 2000, 100, 20
	plain, tally := e.Binary && e.Ceiling == 1, e.Tally
	t.Stage, t.Estimate, t.Words.Estimate = Early, e.Value, "0"
	if tally.Hits > 0 {
		t.Words.Estimate = words.FromLog10(tally.LogEstimate()/math.Ln10, 3)
	}
	if !plain && tally.Hits < fewestWeights {
		return
	}
	t.Interval = &e.Interval
	halfWidth := (e.Interval[1] - e.Interval[0]) / (2 * e.Value)
	if e.Value > 0 && halfWidth < 0.5 {
		t.Words.Margin = "± " + words.Share(max(halfWidth, 1e-4), 2)
	}
	// The page looks after every batch, so chance has many tries at a narrow miss.
	reach := e.Reach(2 * verdict.Refuting)
	switch {
	case tally.Hits < manyFailures && (!plain || tally.N < manyTrials || tally.Hits*manyTrials > 5*tally.N):
	case tally.Hits < manyFailures:
		t.Stage, t.Words.Remark = Unseen, unseen(e, answer)
	case answer != nil && (reach[1] < 0.99*answer[0] || reach[0] > 1.01*answer[1]):
		t.Stage, t.Words.Remark = Missing, "The tally misses the answer, however sure it looks: failures that matter have not come up yet. The answer at the top is checked against this."
	case !plain && (t.Words.Margin == "" || e.TooFew() != nil):
		t.Stage, t.Words.Remark = Uneven, "The weights are very uneven, so the tally mostly runs low and jumps when a heavy one comes. That is common where many cuts are alike."
	case plain:
		t.Stage, t.Words.Remark = Closing, "The share of trials that fail closes on the answer. Each further digit takes 100 times the trials."
	default:
		t.Stage, t.Words.Remark = Closing, "The mean weight closes on the answer."
		if needed := 1.96 * 1.96 * (1 - e.Value) / (e.Value * math.Pow(max(halfWidth, 1e-4), 2)); needed > 2*float64(tally.N) && !math.IsInf(needed, 1) {
			t.Words.Remark += fmt.Sprintf(" To come this close, plain trials would need about %s.", roughly(needed))
		}
	}
}

func unseen(e verdict.Estimate, answer *verdict.Range) string {
	remark := "Too few failures have come to estimate by."
	if e.Tally.Hits == 0 {
		remark = fmt.Sprintf("No failure comes, which shows only that the answer is below %s.", words.Up(e.Interval[1], 1))
	}
	if answer != nil && answer[0] > 0 {
		remark += fmt.Sprintf(" One is due in about %s trials.", roughly(2/(answer[0]+answer[1])))
	}
	return remark
}

// roughly writes a large count to two digits.
func roughly(n float64) string {
	if n >= 1e9 {
		return words.Figure(n, 2)
	}
	unit := math.Pow(10, max(0, math.Floor(math.Log10(n))-1))
	return words.Count(int64(math.Round(n/unit) * unit))
}
