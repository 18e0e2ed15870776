package sampler

import "math"

// Trace tells how one sample was drawn, in the elements of the model that the
// sampler was given.
type Trace struct {
	// Log10Weight is the sample's weight, nil for 0.
	Log10Weight *float64 `json:"log10_weight"`
	// Failed is a whole configuration that agrees with the steps. It keeps the
	// terminals apart exactly when the weight is above 0.
	Failed []int32 `json:"failed"`
	Steps  []Step  `json:"steps"`
}

// The kinds of step.
const (
	// Draw decides whether Elements fail, with probability Used in place of Q.
	Draw = "draw"
	// Reduce only simplifies the network.
	Reduce = "reduce"
	// Repair repairs Elements in a network that began with everything failed.
	Repair = "repair"
	// Shock fails Elements in a network that began whole.
	Shock = "shock"
	// Split reaches a level; Elements are those failed in one state there.
	Split = "level"
)

// Step is one move of a sampler.
type Step struct {
	//ts:type "draw" | "reduce" | "repair" | "shock" | "level"
	Kind string `json:"kind"`
	// Elements is one element, or the links that reductions merged into one.
	Elements []int32 `json:"elements"`
	// Failed, Q and Used are the outcome of a draw, its true probability of
	// failure and the probability it was drawn with.
	Failed bool    `json:"failed"`
	Q      float64 `json:"q"`
	Used   float64 `json:"used"`
	// Cut and Path are the elements that steered the draw.
	Cut  []int32 `json:"cut,omitempty"`
	Path []int32 `json:"path,omitempty"`
	// Reductions are those made after the step.
	Reductions []Reduction `json:"reductions,omitempty"`
	// Discarded are the elements that the step made irrelevant.
	Discarded []int32 `json:"discarded,omitempty"`
	// Critical marks the repair that joins the terminals or the shock that
	// disconnects them.
	Critical bool `json:"critical,omitempty"`
	// Threshold and Population are a level and the states that reached it.
	Threshold  float64 `json:"threshold,omitempty"`
	Population int     `json:"population,omitempty"`
	// Log10Weight is the weight so far, nil for 0 or where there is none yet.
	Log10Weight *float64 `json:"log10_weight"`
}

// Reduction is one simplification: "series", "parallel", "loop", "dead-end"
// or "pendant-terminal".
type Reduction struct {
	//ts:type "series" | "parallel" | "loop" | "dead-end" | "pendant-terminal"
	Kind  string  `json:"kind"`
	Links []int32 `json:"links"`
}

// Log10 turns the natural logarithm of a weight into a trace's form.
func Log10(logWeight float64) *float64 {
	if math.IsInf(logWeight, -1) {
		return nil
	}
	return new(logWeight / math.Ln10)
}
