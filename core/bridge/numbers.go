package bridge

import (
	"context"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/internal/number"
)

func init() {
	call.Register("parseProbability", parseProbability)
	call.Register("formatProbabilities", formatProbabilities)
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
