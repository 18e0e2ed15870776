package run

import (
	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/internal/json"
)

// Details is what a sampler reports beyond its estimate. Figures has all of it
// for people; the other fields give programs the numbers of some methods.
type Details struct {
	// Alpha is the share of the cut in blend, and Learning how it was found.
	Alpha         *float64  `json:"alpha,omitempty"`
	OneMinusAlpha *float64  `json:"one_minus_alpha,omitempty"`
	Learning      []Iterate `json:"learning,omitempty"`
	// Paths are the ids of the links conditioned on, and Conditioning the
	// probability that every one of the paths has failed.
	Paths        [][]string `json:"paths,omitempty"`
	Conditioning *float64   `json:"conditioning,omitempty"`
	// Reductions and LinksSampled are means for one sample.
	Reductions   *float64 `json:"reductions,omitempty"`
	LinksSampled *float64 `json:"links_sampled,omitempty"`
	// Critical is the mean rank of the critical repair or shock.
	Critical *float64 `json:"critical,omitempty"`
	// Levels are those of splitting.
	Levels  []Level  `json:"levels,omitempty"`
	Figures []Figure `json:"figures"`
}

// Iterate is α after some iterations of learning.
type Iterate struct {
	Iteration     int     `json:"iteration"`
	OneMinusAlpha float64 `json:"one_minus_alpha"`
}

// Level is a threshold of splitting, and the share of trials that reached it.
type Level struct {
	Threshold float64 `json:"threshold"`
	Survival  float64 `json:"survival"`
}

// Figure is one line of a sampler's details, in words.
type Figure struct {
	Label string `json:"label"`
	Text  string `json:"text"`
}

func (r *runner) details(trial *plan.Trial, t *stats.Tally) *Details {
	if trial.Method.Describe == nil {
		return nil
	}
	own, d := trial.Method.Describe(trial.Job.Plan, t), &Details{}
	// Whatever fails to pass leaves the figures, which say the same.
	if text, err := json.Marshal(own.Fields); err == nil {
		_ = json.Unmarshal(text, d)
	}
	for _, f := range own.Figures {
		d.Figures = append(d.Figures, Figure(f))
	}
	if trial.Job.Model != r.model {
		return d // the links of a reduced network have no ids
	}
	for _, path := range own.Links {
		ids := make([]string, len(path))
		for i, l := range path {
			ids[i] = r.network.LinkID(int(l))
		}
		d.Paths = append(d.Paths, ids)
	}
	return d
}
