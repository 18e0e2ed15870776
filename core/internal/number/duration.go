package number

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/netrel/netrel/core/network"
)

// Hours returns the length of a unit of time, such as "min", "d" or "years",
// or 0 for any other word.
func Hours(unit string) float64 {
	switch strings.ToLower(unit) {
	case "ms":
		return 1.0 / 3600e3
	case "s", "sec", "secs", "second", "seconds":
		return 1.0 / 3600
	case "min", "mins", "minute", "minutes":
		return 1.0 / 60
	case "h", "hr", "hrs", "hour", "hours":
		return 1
	case "d", "day", "days":
		return 24
	case "w", "wk", "week", "weeks":
		return 7 * 24
	case "mo", "month", "months":
		return network.HoursPerYear / 12
	case "y", "yr", "yrs", "year", "years":
		return network.HoursPerYear
	}
	return 0
}

// Unavailability returns MTTR / (MTBF + MTTR). Both times have a unit, or neither.
func Unavailability(mtbf, mttr string) (float64, error) {
	up, upUnit, err := duration(mtbf)
	if err != nil {
		return 0, err
	}
	down, downUnit, err := duration(mttr)
	switch {
	case err != nil:
		return 0, err
	case (upUnit == 0) != (downUnit == 0):
		return 0, errors.New("only one of the two times has a unit; give both, like 2 years / 4 h")
	case up == 0 && down == 0:
		return 0, errors.New("the time between failures and the time to repair cannot both be 0")
	case upUnit != downUnit:
		up = up * upUnit / downUnit
	}
	return down / (up + down), nil
}

// InHours reads a time such as "90 min" or "3d". A bare number is in hours.
func InHours(text string) (float64, error) {
	x, unit, err := duration(text)
	return x * cmp.Or(unit, 1), err
}

// duration returns a time and the hours in its unit, 0 if it has none.
func duration(text string) (x, hours float64, err error) {
	text = strings.TrimSpace(text)
	digits := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := text[len(digits):]
	if hours = Hours(unit); strings.TrimSpace(digits) == "" || unit != "" && hours == 0 {
		return 0, 0, fmt.Errorf("%.40q is not a time; write a number and one of s, min, h, days, weeks, months or years", text)
	}
	x, err = Amount(digits)
	return x, hours, err
}

// formatTimes writes q as two times. Only their ratio is known, so it picks the
// least repair time, in whole hours up to a week, that makes the other short.
func formatTimes(q float64) string {
	if q < 1e-305 {
		return "1 h / 0 h"
	}
	best := ""
	for mttr := 1.0; mttr <= 7*24; mttr++ {
		mtbf := short(mttr*(1-q)/q, 12)
		if best == "" || len(mtbf) <= 8 {
			best = mtbf + " h / " + short(mttr, -1) + " h"
		}
		if len(mtbf) <= 8 {
			break
		}
	}
	return best
}
