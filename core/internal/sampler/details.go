package sampler

// Details is what a method has to say about its run, beyond the estimate. A new
// method fills only Figures. The other fields are those of the released API,
// where this type is run.Details: keep the comment there in step.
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
