package bridge

import (
	"context"
	"strings"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/internal/words"
)

func init() {
	call.Register("parseProbability", parseProbability)
	call.Register("formatProbabilities", formatProbabilities)
	call.Register("word", word)
}

func parseProbability(_ context.Context, r struct {
	Text     string `json:"text"`
	Notation string `json:"notation,omitempty"`
}) (float64, error) {
	return number.Probability(r.Text, r.Notation)
}

func formatProbabilities(_ context.Context, r struct {
	Q        []float64 `json:"q"`
	Notation string    `json:"notation,omitempty"`
}) ([]string, error) {
	texts := make([]string, len(r.Q))
	for i, q := range r.Q {
		texts[i] = number.FormatProbability(q, r.Notation)
	}
	return texts, nil
}

// figure is a number for the page to show.
type figure struct {
	//ts:type "padded" | "figure" | "power" | "log10" | "probability" | "percent" | "duration" | "change" | "availability" | "minutes" | "nines" | "frequency" | "hours"
	Style  string  `json:"style"`
	Value  float64 `json:"value"`
	Digits int     `json:"digits"`
}

var styles = map[string]func(value float64, digits int) string{
	"padded":       words.Padded,
	"figure":       words.Figure,
	"log10":        words.FromLog10,
	"percent":      words.Share,
	"power":        func(x float64, _ int) string { return words.Power(int(x)) },
	"probability":  func(x float64, _ int) string { return words.Chance(x) },
	"duration":     func(x float64, _ int) string { return words.RunTime(x) },
	"availability": func(x float64, _ int) string { return words.Availability(x) },
	"minutes":      words.Minutes,
	"nines":        func(x float64, _ int) string { return words.Nines(x) },
	"frequency":    func(x float64, _ int) string { return words.Frequency(x) },
	"hours":        func(x float64, _ int) string { return words.Hours(x) },
	"change":       func(x float64, _ int) string { return words.Change(x) },
}

// word writes figures with spaces at which no line breaks.
func word(_ context.Context, figures []figure) ([]string, error) {
	texts := make([]string, len(figures))
	for i, f := range figures {
		texts[i] = strings.ReplaceAll(styles[f.Style](f.Value, f.Digits), " ", "\u00a0")
	}
	return texts, nil
}
