package sampler

import "github.com/netrel/netrel/internal/json"

// Option declares one setting of a method. The flag, the page's control and the
// element's option all follow from it. Its value is text. It is run.MethodOption.
type Option struct {
	Name string `json:"name"`
	// Label is a word or two for the page.
	Label   string   `json:"label"`
	Summary string   `json:"summary"`
	Default string   `json:"default"`
	Choices []string `json:"choices"`
	// Free is set when it also takes values other than the choices.
	Free bool `json:"free"`
	// Line, if not empty, says that the value has several lines, and names the
	// flag that gives one of them.
	Line string `json:"line,omitempty"`
}

// Options are what Method.Prepare is told.
type Options struct {
	// Settings are the values that the user gave, by the option's name.
	Settings map[string]string
	// LinkID names a link as the user does.
	LinkID func(link int) string
	// Effort caps the work of the pilots, in the units of Sampler.Work.
	Effort int64
	// Precision is the relative half-width that the run aims at, or 0 if not known.
	Precision float64
}

// DefaultEffort is the Options.Effort of a run of a named method.
const DefaultEffort = 1e9

// Plan is everything that is decided once for a run. It travels to the workers
// as JSON, so it holds no NaN and no infinity.
type Plan struct {
	// Order lists every link once, in the order to draw them.
	Order []int32 `json:"order"`
	// LogCeiling is the logarithm of the largest weight possible, unless the
	// method's weights are [Unbounded].
	LogCeiling float64 `json:"log_ceiling"`
	// Work is what Prepare took, if it says.
	Work int64 `json:"-"`
	// Own is the rest, of a type that only the method knows. See [OwnPlan].
	Own Own `json:"own"`
}

// Own holds a method's part of a plan: the value itself where it was made, with
// any tables in its unexported fields, and JSON in a worker that it was sent to.
type Own struct {
	Value any
	text  []byte
}

// MarshalJSON writes the value.
func (o Own) MarshalJSON() ([]byte, error) {
	if o.text != nil {
		return o.text, nil
	}
	return json.Marshal(o.Value)
}

// UnmarshalJSON keeps the text until the method asks for it.
func (o *Own) UnmarshalJSON(text []byte) error {
	o.text = append([]byte(nil), text...)
	return nil
}

// OwnPlan returns what Prepare put in p.Own.Value, or else the zero value.
func OwnPlan[T any](p *Plan) (own T) {
	if p.Own.Value != nil {
		return p.Own.Value.(T)
	}
	if p.Own.text != nil {
		if err := json.Unmarshal(p.Own.text, &own); err != nil {
			panic(err) // the same program wrote it
		}
	}
	return own
}
