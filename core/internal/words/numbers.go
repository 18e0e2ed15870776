// Package words puts probabilities into words, with no more digits than are
// justified. The page and the command line both speak through it.
package words

import (
	"math"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/network"
)

var superscript = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// Scientific writes x to so many significant digits: "2.15 × 10⁻²".
func Scientific(x float64, digits int) string {
	if x == 0 {
		return "0"
	}
	mantissa, exponent := split(x, digits)
	if exponent == 0 {
		return mantissa
	}
	return mantissa + " × 10" + superscript.Replace(strconv.Itoa(exponent))
}

func split(x float64, digits int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return mantissa, exponent
}

// round returns x to so many significant digits.
func round(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return rounded
}

// Down is Scientific rounded down, for a lower limit.
func Down(x float64, digits int) string { return outward(x, digits, -1) }

// Up is Scientific rounded up, for an upper limit.
func Up(x float64, digits int) string { return outward(x, digits, 1) }

func outward(x float64, digits int, direction float64) string {
	rounded := round(x, digits)
	if direction*(x-rounded) > 0 {
		_, exponent := split(x, 17)
		rounded += direction * math.Pow(10, float64(exponent-digits+1))
	}
	return Scientific(rounded, digits)
}

// Count writes n with its thousands apart: "12,500".
func Count(n int64) string {
	s := strconv.FormatInt(n, 10)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// plain writes x to so many significant digits, with no exponent.
func plain(x float64, digits int) string { return strconv.FormatFloat(round(x, digits), 'f', -1, 64) }

// percent writes a relative margin to two digits, "0.82%", and none smaller
// than the six digits of an answer could show.
func percent(x float64) string {
	if x > 1e3 {
		return Scientific(100*x, 1) + "%"
	}
	return plain(100*max(x, 1e-6), 2) + "%"
}

// large writes a number of 1 or more as people say it: "46", "500 million".
func large(x float64, digits int) string {
	x = round(x, digits)
	switch {
	case x < 1e3:
		return plain(x, digits)
	case x < 1e6:
		return Count(int64(x))
	case x < 1e9:
		return plain(x/1e6, digits) + " million"
	case x < 1e12:
		return plain(x/1e9, digits) + " billion"
	case x < 1e15:
		return plain(x/1e12, digits) + " trillion"
	}
	return Scientific(x, digits)
}

const secondsAYear = network.HoursPerYear * 3600

func duration(seconds float64, digits int) string {
	for _, unit := range []struct {
		name       string
		from, size float64
	}{
		{"days", 2 * 86400, 86400}, {"hours", 2 * 3600, 3600}, {"minutes", 120, 60},
		{"s", 1, 1}, {"ms", 1e-3, 1e-3}, {"µs", 1e-6, 1e-6}, {"ns", 1e-9, 1e-9},
	} {
		if seconds >= unit.from {
			if seconds > 100*86400 { // so that no year has 370 days
				digits = 3
			}
			return plain(seconds/unit.size, digits) + " " + unit.name
		}
	}
	return Scientific(seconds, digits) + " s"
}
