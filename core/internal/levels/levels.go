// Package levels reads amounts as people type them, and works out the levels of
// common distributions.
package levels

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// Parse reads a fixed amount: a number or, where that may be, "unlimited".
func Parse(text string, mayBeUnlimited bool) (*network.Amount, error) {
	if slices.Contains([]string{"unlimited", "inf", "∞"}, strings.ToLower(strings.TrimSpace(text))) {
		if !mayBeUnlimited {
			return nil, errors.New("a demand cannot be unlimited")
		}
		return &network.Amount{Unlimited: true}, nil
	}
	x, err := value(text)
	if err != nil {
		return nil, err
	}
	return network.Fixed(x), nil
}

func value(text string) (float64, error) {
	if text = strings.TrimSpace(text); text == "" {
		return 0, errors.New("a number is needed")
	} else if !number.Valid(text) || strings.HasSuffix(text, "%") {
		return 0, fmt.Errorf("%.40q is not an amount; write a number with no unit, like 40 or 2.5", text)
	}
	x, err := number.Amount(text)
	if err != nil {
		return 0, err
	}
	return x, network.Fixed(x).Validate()
}

// Row is a level as typed. An empty probability takes the rest.
type Row struct {
	Value       string `json:"value"`
	Probability string `json:"probability"`
}

// Table is what some rows come to: an amount, or else what is wrong with them.
type Table struct {
	Amount *network.Amount `json:"amount"`
	// Rest is the probability that a row takes by leaving out its own.
	Rest  string `json:"rest"`
	Mean  string `json:"mean"`
	Fault *Fault `json:"fault"`
}

// Fault is a mistake in a table. Row counts from 0, and is -1 for the whole.
type Fault struct {
	Row int `json:"row"`
	//ts:type "value" | "probability"
	Column  string `json:"column"`
	Message string `json:"message"`
}

// Read makes an amount of the rows, and passes over those that are blank.
func Read(rows []Row) Table {
	fault := func(row int, column string, err error) Table { return Table{Fault: &Fault{row, column, err.Error()}} }
	a, rest := &network.Amount{}, -1
	for i, row := range rows {
		if strings.TrimSpace(row.Value+row.Probability) == "" {
			continue
		}
		x, err := value(row.Value)
		if err != nil {
			return fault(i, "value", err)
		}
		level := network.Level{Value: x}
		switch p, err := number.Probability(row.Probability, ""); {
		case err == nil:
			level.Probability = &p
		case strings.TrimSpace(row.Probability) != "":
			return fault(i, "probability", err)
		case rest >= 0:
			return fault(i, "probability", errors.New("only one level can leave out its probability and take the rest"))
		default:
			rest = len(a.Levels)
		}
		a.Levels = append(a.Levels, level)
	}
	if len(a.Levels) == 0 {
		return fault(-1, "value", errors.New("give at least one level"))
	} else if err := a.Validate(); err != nil {
		return fault(-1, "probability", err)
	}
	t, mean := Table{Amount: a}, 0.0
	for i, p := range a.Probabilities() {
		if mean += p * a.Levels[i].Value; i == rest {
			t.Rest = number.FormatProbability(rounded(p, 10), "")
		}
	}
	t.Mean = strconv.FormatFloat(rounded(mean, 6), 'f', -1, 64)
	return t
}

func rounded(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return x
}
