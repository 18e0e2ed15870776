// Package replay draws a few samples slowly, to be looked at: whole
// configurations for the gallery, and the steps of any one of them.
package replay

import (
	"context"
	"fmt"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/internal/weak"
	"github.com/netrel/netrel/core/internal/words"
)

// Sample is one state of the network, ready to draw.
type Sample struct {
	// Failed are the elements that failed by themselves, and LinksDown and
	// NodesDown all that is down as a result.
	Failed    []int32 `json:"failed"`
	LinksDown []int32 `json:"links_down"`
	NodesDown []int32 `json:"nodes_down"`
	// Pieces numbers the piece that each node lies in, -1 for one that holds
	// no working terminal.
	Pieces      []int32  `json:"pieces"`
	Apart       bool     `json:"apart"`
	Log10Weight *float64 `json:"log10_weight"`
	// Cut are the links among those down that a failure hangs on.
	Cut []int32 `json:"cut,omitempty"`
	// Flow is set when the criterion is that demand is met.
	Flow *Flow `json:"flow,omitempty"`
	// Index replays it in [Player.Trace].
	Index int `json:"index"`
}

// Gallery is a handful of samples.
type Gallery struct {
	Method  string   `json:"method"`
	Samples []Sample `json:"samples"`
	// Log10Weights are those of a longer draw, for a histogram.
	Log10Weights []*float64 `json:"log10_weights"`
	Note         string     `json:"note"`
	// Doubt says why scenarios may not be typical, if they may not.
	Doubt string `json:"doubt,omitempty"`
}

// Trace is a sample with the steps that drew it.
type Trace struct {
	Method string         `json:"method"`
	Steps  []sampler.Step `json:"steps"`
	Sample Sample         `json:"sample"`
}

// Describe returns the state in which those elements have failed.
func Describe(m *graph.Model, failed []int32) Sample { return describe(m, failed, 0) }

func describe(m *graph.Model, failed []int32, index int) Sample {
	state := m.Evaluate(m.Mark(failed))
	s := Sample{
		Failed: append([]int32{}, failed...), LinksDown: graph.Marked(state.LinkDown), NodesDown: graph.Marked(state.NodeDown),
		Pieces: make([]int32, m.Nodes), Apart: state.Fails, Index: index,
	}
	numbers := map[int32]int32{} // from 1, so that a missing root gives piece -1
	for _, t := range m.Terminals {
		if root := state.Pieces.Find(t); !state.NodeDown[t] && numbers[root] == 0 {
			numbers[root] = int32(len(numbers) + 1)
		}
	}
	for v := range s.Pieces {
		s.Pieces[v] = numbers[state.Pieces.Find(int32(v))] - 1
	}
	describeCriterion(m, &state, &s)
	if state.Fails {
		s.Cut = cut(m, &state, &s)
	}
	return s
}

// Scenarios returns failures drawn from their true distribution. Where they have
// to be resampled, it asks for a reference to hold them against.
func Scenarios(ctx context.Context, m *graph.Model, seed uint64, count int, reference func() weak.Reference) (*Gallery, error) {
	g := &Gallery{Method: "scenarios", Samples: []Sample{}, Log10Weights: []*float64{}}
	if !m.Worst().Fails {
		g.Note = "This network cannot fail."
		return g, nil
	}
	scenarios, resampled, err := weak.Scenarios(ctx, m, stats.PilotStream(seed, plan.FirstFreeStream), count)
	for i, failed := range scenarios {
		g.Samples = append(g.Samples, describe(m, failed, i))
	}
	g.Note = "Failures as they would really happen: each is drawn from the true distribution, given that " + m.Criterion.Failure() + "."
	if resampled != nil {
		g.Note = "Failures much as they would really happen: each is picked from weighted samples in proportion to its weight."
		_, g.Doubt = reference().Missed(resampled.Low)
	}
	return g, err
}

// Player replays the samples of one planned job.
type Player struct {
	trial   *plan.Trial
	sampler sampler.Sampler
}

// NewPlayer returns a player for the trial's job.
func NewPlayer(trial *plan.Trial) *Player {
	return &Player{trial, trial.Method.New(trial.Job.Model, trial.Job.Plan)}
}

func (p *Player) stream(index int) *stats.Stream {
	return stats.PilotStream(p.trial.Job.Seed, plan.FirstFreeStream+1+uint64(index))
}

// Trace returns sample number index.
func (p *Player) Trace(index int) Trace {
	trace := p.sampler.Trace(p.stream(index))
	s := describe(p.trial.Job.Model, trace.Failed, index)
	s.Log10Weight = trace.Log10Weight
	return Trace{Method: p.trial.Method.Name, Steps: append([]sampler.Step{}, trace.Steps...), Sample: s}
}

// Gallery returns count samples. Where few samples fail, it looks further for
// failures, so that there is something to see.
func (p *Player) Gallery(ctx context.Context, count int) (*Gallery, error) {
	const work, most = 3e7, 2000
	cost := p.trial.WorkPerSample()
	g := &Gallery{Method: p.trial.Method.Name, Note: "Samples as this method draws them. The estimate is the mean of their weights."}
	traceCost := 4*cost + 100*float64(len(p.trial.Job.Model.Q))
	var spare []Sample
	looked := 0
	for ; looked < count || 2*len(g.Samples) < count && looked < int(min(most, work/traceCost)); looked++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if s := p.Trace(looked).Sample; s.Apart {
			g.Samples = append(g.Samples, s)
		} else if len(spare) < count {
			spare = append(spare, s)
		}
	}
	if failure := p.trial.Job.Model.Criterion.Failure(); len(g.Samples) == 0 {
		g.Note = fmt.Sprintf("None of the first %s samples is one in which %s, so all have weight 0.", words.Count(int64(looked)), failure)
	} else if looked > count {
		g.Note = fmt.Sprintf("In %d of the first %s samples %s. Those come first; the rest have weight 0.", len(g.Samples), words.Count(int64(looked)), failure)
	}
	g.Samples = append(g.Samples, spare[:count-len(g.Samples)]...)
	r := p.stream(-1)
	for range int(max(50, min(most, 3*work/cost))) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g.Log10Weights = append(g.Log10Weights, sampler.Log10(p.logWeight(r)))
	}
	return g, nil
}
