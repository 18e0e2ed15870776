package words

import (
	"math"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/network"
)

// Availability writes 1 − u in percent, down to the second digit of u. It rounds
// down, since an availability is a promise: "99.99979%".
func Availability(u float64) string {
	const mostDecimals = 12
	if u <= 0 {
		return "100%"
	}
	_, exponent := split(100*u, 2)
	decimals := min(max(1, 1-exponent), mostDecimals)
	scale := math.Pow(10, float64(decimals))
	// The tolerance keeps a round u, whose float may lie just above it, from rounding up.
	units := 100*scale - math.Ceil(100*u*scale*(1-1e-9))
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(units/scale, 'f', decimals, 64), "0"), ".") + "%"
	if 100*u*scale < 1 {
		return "over " + text
	}
	return text
}

// Minutes writes the minutes in a year that a share u of the time comes to.
func Minutes(u float64, digits int) string {
	minutes := u * network.HoursPerYear * 60
	if minutes >= 1e4 {
		return Count(int64(min(round(minutes, digits), network.HoursPerYear*60)))
	}
	return Figure(minutes, digits)
}

// Hours writes a length of time in the unit that suits it.
func Hours(hours float64) string { return duration(3600*hours, 2) }

// Frequency writes how often something comes: "3.2 times a year", "once in 40 years".
func Frequency(perYear float64) string {
	switch {
	case perYear == 0:
		return "never"
	case round(perYear, 2) == 1:
		return "once a year"
	case perYear > 1:
		return large(perYear, 2) + " times a year"
	}
	return "once in " + large(1/perYear, 2) + " years"
}

// Nines writes −log₁₀ u, rounded down: "5.9 nines".
func Nines(u float64) string {
	if u <= 0 || u >= 1 {
		return ""
	}
	return nines(u)
}
