package number

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Probability reads text in a notation and returns the probability of failure.
//
//	""              q itself, also as a fraction: 1/500, 1 in 500
//	"availability"  1 − q, subtracted in decimal so that no digit is lost
//	"rate"          λ, with q = 1 − exp(−λ)
//	"mtbf"          MTBF / MTTR, as in "5000 h / 4 h", with q = MTTR / (MTBF + MTTR)
func Probability(text, notation string) (q float64, err error) {
	text = strings.TrimSpace(text)
	switch notation {
	case "", "availability":
		return share(text, notation == "availability")
	case "rate":
		return fromRate(text)
	case "mtbf":
		mtbf, mttr, ok := strings.Cut(text, "/")
		if !ok {
			return 0, errors.New("give the mean time between failures and the mean time to repair, like 5000 h / 4 h")
		}
		return Unavailability(mtbf, mttr)
	}
	return 0, fmt.Errorf("the notation %q is not availability, rate or mtbf", notation)
}

// share reads a number between 0 and 1 and returns it, or its complement.
func share(text string, complement bool) (float64, error) {
	if part, whole, ok := strings.Cut(strings.Replace(text, " in ", "/", 1), "/"); ok && Valid(part) && Valid(whole) {
		a, errA := Amount(part)
		b, errB := Amount(whole)
		switch {
		case errA != nil:
			return 0, errA
		case errB != nil:
			return 0, errB
		case a > b || b == 0:
			return 0, fmt.Errorf("%.40s is not a probability, which lies between 0 and 1", text)
		case complement:
			return (b - a) / b, nil
		}
		return a / b, nil
	}
	d, err := parseDecimal(text)
	if err != nil {
		return 0, err
	}
	if !d.isProbability() {
		hint := ""
		if d.exponent -= 2; d.isProbability() && !strings.HasSuffix(text, "%") {
			hint = fmt.Sprintf("; for a percentage write %.40s%%", text)
		}
		return 0, fmt.Errorf("%.40s is not a probability, which lies between 0 and 1%s", text, hint)
	}
	if complement {
		d = d.complement()
	}
	return d.float(text)
}

func fromRate(text string) (float64, error) {
	if text == "∞" || strings.EqualFold(text, "inf") {
		return 1, nil
	}
	rate, err := Amount(text)
	return -math.Expm1(-rate), err
}

// Amount reads a number that is not negative and may well exceed 1000, so that
// the comma of 5,000 could be either mark.
func Amount(text string) (float64, error) {
	text = strings.TrimSpace(text)
	x, err := Parse(text)
	if err != nil {
		return 0, err
	}
	if x < 0 {
		return 0, fmt.Errorf("%.40s cannot be negative", text)
	}
	if whole, rest, _ := strings.Cut(text, ","); x >= 1 && len(whole) <= 3 && len(rest) == 3 && strings.Trim(whole+rest, "0123456789") == "" {
		return 0, fmt.Errorf("%s could be %s or %g; write one of these", text, whole+rest, x)
	}
	return x, nil
}

// FormatProbability is the inverse of [Probability]. Failure probabilities and
// availabilities read back exactly, rates and times to 12 digits.
func FormatProbability(q float64, notation string) string {
	if !(q >= 0 && q <= 1) {
		return short(q, -1)
	}
	switch notation {
	case "availability":
		d, _ := scanDecimal(short(q, -1))
		if q == 0 || q == 1 {
			return short(1-q, -1)
		}
		return "0." + d.complement().fraction()
	case "rate":
		if q == 1 {
			return "∞"
		}
		return short(-math.Log1p(-q), 12)
	case "mtbf":
		return formatTimes(q)
	}
	return short(q, -1)
}

// short writes x to so many digits, or exactly for -1: 0.001, 1e-4, 250000.
func short(x float64, digits int) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	if x == 0 {
		return "0"
	}
	if x >= 1e-3 && x < 1e9 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	s := strconv.FormatFloat(x, 'e', -1, 64)
	for _, pair := range [][2]string{{"e-0", "e-"}, {"e+0", "e"}, {"e+", "e"}} {
		s = strings.Replace(s, pair[0], pair[1], 1)
	}
	return s
}
