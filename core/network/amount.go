package network

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	"github.com/netrel/netrel/internal/json"
)

const (
	// MaxLevels is the most levels that one amount may have.
	MaxLevels = 1000
	// MinAmount is the least value of an amount, other than 0.
	MinAmount = 1e-9
	// MaxAmount is the greatest.
	MaxAmount = 1e15

	maxTotalLevels = 1_000_000
	// sumTolerance is how far from 1 rounding may leave the sum of the levels' probabilities.
	sumTolerance = 1e-9
)

// Amount is a capacity, a supply or a demand. Amounts are independent of each
// other and of failures. In JSON one is a number, a list of levels, or "unlimited".
//
//ts:type number | "unlimited" | readonly Level[]
type Amount struct {
	// Unlimited takes the place of Levels. A demand cannot be unlimited.
	Unlimited bool
	// Levels are the values that the amount can take, in any order. One of them
	// may leave out its probability and takes the rest; otherwise they sum to 1.
	Levels []Level
}

// Level is one value of an [Amount].
type Level struct {
	Value       float64  `json:"value"`
	Probability *float64 `json:"probability,omitempty"`
}

// Fixed returns the amount that is always value.
func Fixed(value float64) *Amount { return &Amount{Levels: []Level{{Value: value}}} }

// Random reports whether a has several levels. A nil amount has none.
func (a *Amount) Random() bool { return a != nil && len(a.Levels) > 1 }

// Max returns the highest level's value, which is +Inf for an unlimited amount.
func (a *Amount) Max() float64 {
	if a.Unlimited {
		return math.Inf(1)
	}
	most := 0.0
	for _, l := range a.Levels {
		most = max(most, l.Value)
	}
	return most
}

// Probabilities returns the probability of each level of a valid amount.
func (a *Amount) Probabilities() []float64 {
	// What rounding leaves of levels that sum to 1 must not pass for a rare level.
	rest := 1 - a.givenProbability()
	if rest < 1e-15 {
		rest = 0
	}
	ps := make([]float64, len(a.Levels))
	for i, l := range a.Levels {
		ps[i] = rest
		if l.Probability != nil {
			ps[i] = *l.Probability
		}
	}
	return ps
}

func (a *Amount) givenProbability() float64 {
	sum := 0.0
	for _, l := range a.Levels {
		if l.Probability != nil {
			sum += *l.Probability
		}
	}
	return sum
}

// Validate checks the number of levels, their values and their probabilities.
func (a *Amount) Validate() error {
	switch count := len(a.Levels); {
	case a.Unlimited && count > 0:
		return errors.New("it is unlimited and also has levels")
	case a.Unlimited:
		return nil
	case count == 0:
		return errors.New("it has no levels")
	case count > MaxLevels:
		return fmt.Errorf("it has %d levels; the limit is 1,000", count)
	}
	open := 0
	for i, l := range a.Levels {
		if err := l.validate(); err != nil {
			if a.Random() {
				return fmt.Errorf("level %d: %w", i+1, err)
			}
			return err
		}
		if l.Probability == nil && open > 0 {
			return fmt.Errorf("levels %d and %d both leave out their probability; only one can take the rest", open, i+1)
		} else if l.Probability == nil {
			open = i + 1
		}
	}
	switch sum := a.givenProbability(); {
	case sum > 1+sumTolerance:
		return fmt.Errorf("the levels' probabilities sum to %.10g, which is over 1", sum)
	case open == 0 && sum < 1-sumTolerance:
		return fmt.Errorf("the levels' probabilities sum to %.10g, not 1; leave one out, and it takes the rest", sum)
	}
	return nil
}

func (l Level) validate() error {
	switch p := l.Probability; {
	case l.Value < 0:
		return fmt.Errorf("the value is %g, but an amount cannot be negative", l.Value)
	case l.Value != 0 && !(l.Value >= MinAmount && l.Value <= MaxAmount):
		return fmt.Errorf("the value is %g, but an amount is 0 or lies between 1e-9 and 1e15; choose another unit", l.Value)
	case p != nil && !(*p >= 0 && *p <= 1):
		return fmt.Errorf("the probability is %g, but a probability lies between 0 and 1", *p)
	}
	return nil
}

// MarshalJSON writes the shortest of the three forms that holds a.
func (a Amount) MarshalJSON() ([]byte, error) {
	switch {
	case a.Unlimited:
		return []byte(`"unlimited"`), nil
	case len(a.Levels) == 0:
		return []byte("[]"), nil
	case len(a.Levels) == 1 && a.Levels[0].Probability == nil:
		return json.Marshal(a.Levels[0].Value)
	}
	return json.Marshal(a.Levels)
}

// UnmarshalJSON reads any of the three forms. It does not validate the levels.
func (a *Amount) UnmarshalJSON(data []byte) error {
	errForm := errors.New(`an amount is a number, "unlimited", or a list such as [{"value": 0, "probability": 0.1}, {"value": 5}]`)
	switch data = bytes.TrimSpace(data); {
	case string(data) == "null":
	case string(data) == `"unlimited"`:
		*a = Amount{Unlimited: true}
	case bytes.HasPrefix(data, []byte("[")):
		var levels []struct {
			Value       *float64 `json:"value"`
			Probability *float64 `json:"probability"`
		}
		if json.Unmarshal(data, &levels) != nil {
			return errForm
		}
		*a = Amount{}
		for i, l := range levels {
			if l.Value == nil {
				return fmt.Errorf("level %d has no value", i+1)
			}
			a.Levels = append(a.Levels, Level{Value: *l.Value, Probability: l.Probability})
		}
	default:
		var value float64
		if json.Unmarshal(data, &value) != nil {
			return errForm
		}
		*a = *Fixed(value)
	}
	return nil
}
