package draft

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// What a column's numbers can stand for.
const (
	MeansQ            = "q"
	MeansAvailability = "availability"
	MeansRate         = "rate"
	meansMTBF         = "mtbf"
	meansMTTR         = "mttr"
	MeansNothing      = "ignore"
)

// heading is what the name of a column or attribute says of its numbers.
type heading struct {
	meaning string
	// unit is a share such as "%", a unit of time, or empty.
	unit string
}

// IsShare reports whether a unit is a share of the whole, such as percent.
func IsShare(unit string) bool { return scan.IsOneOf(unit, "% ‰ ppm") }

func parseHeading(name string) heading {
	var units, kept []string
	for _, sign := range [...]string{"%", "‰"} {
		if strings.Contains(name, sign) {
			units = append(units, sign)
		}
	}
	all := scan.Words(strings.Replace(name, "1/", "/", 1))
	isTime := slices.Contains(all, "time")
	for i, word := range all {
		switch {
		case word == "pct" || word == "percent" || word == "percentage":
			units = append(units, "%")
		case word == "ppm" || number.Hours(word) > 0 && len(kept) > 0:
			units = append(units, word)
		case scan.IsOneOf(word, "link edge node line of the in per between mean time value steady state"):
		case word == "to" && i > 0 && i < len(all)-1: // "to_q" is about a link's end
		case word == "prob" || word == "proba" || word == "pr":
			kept = append(kept, "probability")
		case isTime && scan.IsOneOf(word, "outage down"):
			// A down time may be a yearly total, unless it is called a mean.
			if kept = append(kept, "repair"); all[0] != "mean" {
				return heading{}
			}
		case scan.IsOneOf(word, "fail fails failing failures outage down"):
			kept = append(kept, "failure")
		case scan.IsOneOf(word, "up work working success survival operation operational operating"):
			kept = append(kept, "success")
		default:
			kept = append(kept, word)
		}
	}
	h := heading{meaning: meaningOf(kept, isTime)}
	if h.isTime() && strings.Contains(name, "1/") {
		h.meaning = ""
	}
	for _, unit := range units {
		// Neither "unavailability (h/year)" nor "MTBF (%)" is what its name says.
		if h.unit = unit; !h.fitsUnit() || unit != units[0] && (IsShare(unit) || number.Hours(unit) != number.Hours(units[0])) {
			h.meaning = ""
		}
	}
	return h
}

// HasMeaning reports whether a name says how its numbers give a probability.
func HasMeaning(name string) bool { return parseHeading(name).meaning != "" }

func (h heading) isTime() bool { return h.meaning == meansMTBF || h.meaning == meansMTTR }

func (h heading) fitsUnit() bool {
	return h.unit == "" || h.meaning == MeansRate || h.isTime() != IsShare(h.unit)
}

func meaningOf(words []string, isTime bool) string {
	// "Failure probability (q)" and "p_fail" are both read by their words.
	if last := len(words) - 1; last > 0 && scan.IsOneOf(words[last], "q λ") && meaningOf(words[:last], isTime) != "" {
		words = words[:last]
	}
	name := strings.Join(words, "")
	switch {
	case isTime && name == "success":
		return ""
	case scan.IsOneOf(name, "mtbf mttf") || isTime && name == "failure":
		return meansMTBF
	case name == "mttr" || isTime && name == "repair":
		return meansMTTR
	case isTime:
		return ""
	case scan.IsOneOf(name, "q unreliability unavailability unavail failureprobability probabilityfailure failprob failureprob probfail pfail pfailure failurep qfailure"):
		return MeansQ
	case scan.IsOneOf(name, "p reliability reliabilityp availability avail successprobability probabilitysuccess psuccess"):
		return MeansAvailability
	case scan.IsOneOf(name, "rate failurerate failrate ratefailure shockrate hazardrate lambda λ"):
		return MeansRate
	}
	return ""
}

// HasShare reports whether a number ends in %, ‰ or ppm.
func HasShare(value string) bool { return strings.TrimRight(value, "%％‰pm") != value }

// withUnit adds the heading's unit to a value that has none of its own.
func (h heading) withUnit(value string) string {
	if h.unit != "" && h.isTime() != IsShare(h.unit) && !HasShare(value) && number.Valid(value) {
		return value + h.unit
	}
	return value
}
