package levels

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/internal/words"
	"github.com/netrel/netrel/core/network"
)

// Filled is the rows of a distribution, and what to know about them.
type Filled struct {
	Rows []Row  `json:"rows"`
	Note string `json:"note"`
}

// rowsOf lists values with their probabilities. The likeliest takes the rest, so
// that rounding the others leaves the sum at 1. Values too rare to hold are left out.
func rowsOf(values, probabilities []float64) (rows []Row) {
	likeliest := slices.Index(probabilities, slices.Max(probabilities))
	for i, x := range values {
		row := Row{Value: strconv.FormatFloat(rounded(x, 12), 'f', -1, 64)}
		if i != likeliest {
			row.Probability = number.FormatProbability(rounded(probabilities[i], 10), "")
		}
		if probabilities[i] >= 1e-305 {
			rows = append(rows, row)
		}
	}
	return rows
}

// field reads one named input of a distribution, and keeps the first mistake.
func field(first *error, name string, read func(string) (float64, error), text string) float64 {
	x, err := read(text)
	if err != nil && *first == nil {
		*first = fmt.Errorf("%s: %w", name, err)
	}
	return x
}

func positive(text string) (float64, error) {
	x, err := value(text)
	if err == nil && x == 0 {
		err = errors.New("it must be above 0")
	}
	return x, err
}

func wholeBetween(least, most int) func(string) (float64, error) {
	return func(text string) (float64, error) {
		n, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || n < least || n > most {
			return 0, fmt.Errorf("give a whole number from %d to %s", least, words.Count(int64(most)))
		}
		return float64(n), nil
	}
}

// Units returns the binomial levels of so many like units, each of which gives
// its size, or fails by itself with probability q and gives nothing.
func Units(count, size, q string) (Filled, error) {
	var err error
	n := field(&err, "units", wholeBetween(1, network.MaxLevels-1), count)
	each := field(&err, "size of each", positive, size)
	fails := field(&err, "failure probability", func(text string) (float64, error) { return number.Probability(text, "") }, q)
	if err != nil {
		return Filled{}, err
	}
	// working[k] is the probability that k of the units so far work.
	working, values := []float64{1}, []float64{0}
	for range int(n) {
		working, values = append(working, 0), append(values, float64(len(values))*each)
		for k := len(working) - 1; k > 0; k-- {
			working[k] = fails*working[k] + (1-fails)*working[k-1]
		}
		working[0] *= fails
	}
	return Filled{rowsOf(values, working), "There is a level for each number of units that work."}, nil
}

// Normal returns a normal distribution in equal steps, from reach standard
// deviations below the mean to as many above. A level takes the probability of
// all values nearer to it than to any other.
func Normal(mean, deviation, steps, reach string) (Filled, error) {
	var err error
	mu := field(&err, "mean", value, mean)
	sigma := field(&err, "standard deviation", positive, deviation)
	n := field(&err, "steps", wholeBetween(2, network.MaxLevels), steps)
	far := field(&err, "reach", positive, reach)
	if err != nil {
		return Filled{}, err
	} else if far > 30 {
		return Filled{}, errors.New("reach: it must be at most 30 standard deviations")
	}
	above := func(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }
	step := 2 * far / (n - 1)
	// Three digits of a step keep the values short, and their sums few.
	unit := math.Pow10(int(math.Floor(math.Log10(step*sigma))) - 2)
	var values, probabilities []float64
	for i := range int(n) {
		z := float64(i)*step - far
		low, high := z-step/2, z+step/2
		if i == 0 {
			low = math.Inf(-1)
		} else if i == int(n)-1 {
			high = math.Inf(1)
		}
		// Each tail is worked out from its own side, so that nothing cancels.
		p := above(low) - above(high)
		if z < 0 {
			p = above(-high) - above(-low)
		}
		if x := max(0, mu+math.Round(z*sigma/unit)*unit); x < unit/1000 && i > 0 {
			probabilities[0] += p
		} else {
			values, probabilities = append(values, x), append(probabilities, p)
		}
	}
	note := fmt.Sprintf("The levels stop %g standard deviations from the mean. A true normal amount goes further with probability %s "+
		"on each side, so failures about that rare or rarer may be missed.", far, words.Scientific(above(far), 2))
	if mu < far*sigma {
		note += " Values below 0 count as 0."
	}
	return Filled{rowsOf(values, probabilities), note}, nil
}
