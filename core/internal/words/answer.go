package words

import (
	"math"
	"strconv"
	"strings"
)

// Answer is an unreliability in the ways that people quote it. A field is
// empty where it does not apply.
type Answer struct {
	// Value is in scientific notation, and Decimal without an exponent.
	Value   string `json:"value"`
	Decimal string `json:"decimal"`
	// Odds reads "about 1 in 46".
	Odds  string `json:"odds"`
	Nines string `json:"nines"`
	// Margin is "exact", or the relative half-width of the interval.
	Margin   string `json:"margin"`
	Interval string `json:"interval"`
	Bounds   string `json:"bounds"`
	// Downtime is the time apart in a year, if u is an unavailability.
	Downtime string `json:"downtime"`
	// Availability is 1 − u in percent, and Minutes the downtime as minutes a year.
	Availability string `json:"availability"`
	Minutes      string `json:"minutes"`
}

const mostDigits = 6

// Exact words a value that is known exactly.
func Exact(u float64) Answer {
	switch u {
	case 0:
		return Answer{Value: "0", Odds: "never", Margin: "exact", Downtime: "none", Availability: "100%", Minutes: "0"}
	case 1:
		return Answer{Value: "1", Odds: "certain", Margin: "exact", Downtime: "all year", Availability: "0%", Minutes: Minutes(1, mostDigits)}
	}
	digits := mostDigits
	for digits < 16 && round(u, digits) == 1 {
		digits++ // what may work must not read as certain to fail
	}
	for digits > 1 && round(u, digits-1) == round(u, digits) {
		digits--
	}
	a := quote(u, digits, 2)
	a.Margin, a.Minutes = "exact", Minutes(u, 3)
	return a
}

// Within words a value that is known to within an interval.
func Within(u float64, interval [2]float64) Answer {
	halfWidth := (interval[1] - interval[0]) / 2
	digits := justified(u, halfWidth)
	a := quote(u, digits, min(2, digits))
	a.Margin = "± " + percent(halfWidth/u)
	a.Interval = Range(interval)
	return a
}

// Lopsided is [Within] for an interval that may reach much further on one side.
func Lopsided(u float64, interval [2]float64) Answer {
	a := Within(u, interval)
	if down, up := u-interval[0], interval[1]-u; max(down, up) > 2*min(down, up) {
		least := max(down, up) / 100
		a.Margin = "+" + percent(max(up, least)/u) + " −" + percent(max(down, least)/u)
	}
	return a
}

// Below words a value of which only an upper limit is known.
func Below(limit float64) Answer {
	a := Answer{Value: "below " + Up(limit, 2), Interval: "0 to " + Up(limit, 2)}
	if limit >= 1 {
		a.Value, a.Availability = "unknown", "unknown"
	} else {
		a.Odds = "rarer than about 1 in " + large(1/limit, 2)
		a.Nines = "over " + nines(limit)
		a.Downtime = "under " + duration(limit*secondsAYear, 2) + " a year"
		a.Availability, a.Minutes = "over "+strings.TrimPrefix(Availability(limit), "over "), "under "+Minutes(limit, 2)
	}
	return a
}

// Between words a range that is too wide for one number to stand for it.
func Between(r [2]float64) Answer {
	a := Below(r[1])
	if a.Interval = Range(r); r[0] > 0 {
		a.Value = a.Interval
		a.Availability, a.Minutes = Availability(r[1])+" to "+Availability(r[0]), Minutes(r[0], 2)+" to "+Minutes(r[1], 2)
	}
	return a
}

// Range words two limits, rounded outwards.
func Range(r [2]float64) string {
	digits := max(2, min(10, justified(r[1], (r[1]-r[0])/2)+1))
	return Down(r[0], digits) + " to " + Up(r[1], digits)
}

// justified counts the digits of u down to the first that is uncertain.
func justified(u, halfWidth float64) int {
	if halfWidth <= 0 {
		return mostDigits
	}
	return int(max(1, min(mostDigits, math.Floor(math.Log10(u))-math.Floor(math.Log10(halfWidth))+1)))
}

func quote(u float64, digits, roughDigits int) Answer {
	a := Answer{Value: Scientific(u, digits), Odds: "all but certain", Availability: Availability(u), Minutes: Minutes(u, min(digits, 3))}
	if _, exponent := split(u, digits); exponent >= -4 && exponent < 0 {
		a.Decimal = strconv.FormatFloat(u, 'f', digits-1-exponent, 64)
	}
	if u < 0.95 {
		a.Odds = "about 1 in " + large(1/u, roughDigits)
	}
	if u < 1 {
		a.Nines = nines(u)
		a.Downtime = duration(u*secondsAYear, roughDigits) + " a year"
	}
	return a
}

// nines rounds down, since "five nines" is a promise.
func nines(u float64) string {
	count := strings.TrimSuffix(strconv.FormatFloat(math.Floor(-10*math.Log10(u)+1e-9)/10, 'f', 1, 64), ".0")
	if count == "1" {
		return "1 nine"
	}
	return count + " nines"
}
