package words

import (
	"math"
	"strconv"
	"strings"
)

// Padded writes x to so many significant digits, "0.0200" or "2.00 × 10⁻⁹",
// with the zeros that make a column line up.
func Padded(x float64, digits int) string {
	if x < 0 {
		return "-" + Padded(-x, digits)
	}
	_, exponent := split(x, digits)
	switch {
	case x == 0 || exponent < -3 || exponent >= 5:
		return Scientific(x, digits)
	case exponent >= 3:
		whole, fraction, _ := strings.Cut(strconv.FormatFloat(round(x, digits), 'f', max(0, digits-1-exponent), 64), ".")
		n, _ := strconv.ParseInt(whole, 10, 64)
		return strings.TrimSuffix(Count(n)+"."+fraction, ".")
	}
	return strconv.FormatFloat(round(x, digits), 'f', max(0, digits-1-exponent), 64)
}

// Figure is Padded without the digits that say nothing: "0.02" or "10⁻⁶".
func Figure(x float64, digits int) string { return trim(Padded(x, digits)) }

func trim(figure string) string {
	mantissa, power, scientific := strings.Cut(figure, " × ")
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	switch {
	case !scientific:
		return mantissa
	case mantissa == "1":
		return power
	}
	return mantissa + " × " + power
}

// Power writes a power of ten: "10⁻³", or "1".
func Power(exponent int) string {
	if exponent == 0 {
		return "1"
	}
	return "10" + superscript.Replace(strconv.Itoa(exponent))
}

// FromLog10 writes the number with this logarithm, which may lie beyond the
// range of a float64.
func FromLog10(log10 float64, digits int) string {
	if math.Abs(log10) < 300 {
		return Figure(math.Pow(10, log10), digits)
	}
	exponent := math.Floor(log10)
	mantissa, carry := split(math.Pow(10, log10-exponent), digits)
	return trim(mantissa + " × " + Power(int(exponent)+carry))
}

// Chance writes a probability, and never rounds it to 1, since how far it falls
// short of that is what matters.
func Chance(p float64) string {
	switch rest := 1 - p; {
	case rest <= 0 || rest >= 0.01:
		return Figure(p, 3)
	case rest < 1e-5:
		return "1 − " + Figure(rest, 2)
	default:
		return Figure(p, 1-int(math.Floor(math.Log10(rest))))
	}
}

// Share writes a part of a whole in percent.
func Share(share float64, digits int) string {
	if share > 0 && share < 1e-5 {
		return "< 0.001%"
	}
	return Figure(100*share, digits) + "%"
}

// RunTime writes how long a computation took.
func RunTime(seconds float64) string {
	if seconds < 1 {
		return Figure(1000*seconds, 2) + " ms"
	}
	return Figure(seconds, 2) + " s"
}

// Change writes by how much a value moved, up or down, given the ratio of the
// new one to the old: "12%" or "3.5-fold".
func Change(ratio float64) string {
	switch factor := max(ratio, 1/ratio); {
	case factor >= 1e6:
		return plain(math.Round(math.Log10(factor)), 3) + " orders of magnitude"
	case factor >= 1e3:
		return Count(int64(round(factor, 2))) + "-fold"
	case factor >= 2:
		return plain(factor, 2) + "-fold"
	case factor < 1.0001:
		return "less than 0.01%"
	}
	return plain(100*math.Abs(ratio-1), 2) + "%"
}
