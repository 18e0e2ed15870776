package draft

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// What a column's numbers can stand for.
const (
	MeansQ            = "q"
	MeansAvailability = "availability"
	MeansRate         = "rate"
	MeansMTBF         = "mtbf"
	MeansRepair       = "repair"
	MeansRepairRate   = "repair-rate"
	MeansLength       = "length"
	MeansCost         = "cost"
	MeansNothing      = "ignore"
)

// Heading is what the name of a column or attribute says of its numbers.
type Heading struct {
	Meaning string
	// Given says that the user chose the meaning, so that its faults are errors.
	Given bool
	// unit is a share such as "%", a unit of time or of length, or empty.
	unit string
	// period and perKm are the hours and the kilometres that a value is counted over, or 0.
	period, perKm float64
	// duration marks a name such as "Duration": a time to repair, if it stands beside a rate.
	duration bool
}

// IsShare reports whether a unit is a share of the whole, such as percent.
func IsShare(unit string) bool { return scan.IsOneOf(unit, "% ‰ ppm") }

// synonyms gives the one word that stands for several, in English and in the
// languages whose spreadsheets turn up most. "" drops a word.
var synonyms = scan.Synonyms(map[string]string{
	"": "link edge node line branch cable pipe span section segment component element fibre fiber site bus station of the in to " +
		"between mean average avg expected estimated value steady state perm permanent sustained unplanned equivalent number no " +
		"de du des d la le del di da der moyen moyenne medio media mittlere mittlerer",
	"failure": "fail fails failing failures outage outages out down fault faults cut cuts break breaks burst bursts interruption interruptions " +
		"ausfall ausfalle defaillance defaillances panne pannes falla fallas fallo fallos falha falhas guasto guasti отказа отказов",
	"success":        "up work working survival operation operational operating",
	"probability":    "prob proba pr probabilite probabilidad probabilidade probabilita wahrscheinlichkeit вероятность", //nolint:misspell // French
	"rate":           "frequency freq intensity taux tasa taxa tasso интенсивность",
	"repair":         "repairs restoration restore recovery reparation reparacion reparo reparacao riparazione восстановления",
	"time":           "temps tiempo tempo время",
	"duration":       "dur duree duracion duracao durata dauer",
	"lambda":         "λ",
	"mu":             "μ µ",
	"availability":   "avail uptime disponibilite disponibilidad disponibilidade disponibilita verfugbarkeit beschikbaarheid fiabilite zuverlassigkeit confiabilidad confiabilidade 可用性 可用率",
	"unavailability": "unavail indisponibilite indisponibilidad indisponibilidade indisponibilita nichtverfugbarkeit ausfallwahrscheinlichkeit 故障概率",
	"failure rate":   "failurerate failrate outrate ausfallrate ausfallhaufigkeit fehlerrate 故障率",
	"failure p":      "pfail pfailure failprob probfail failureprob failureprobability",
	"success p":      "psuccess",
	"mttr":           "mdt ttr repairtime reparaturzeit reparaturdauer ausfalldauer 修复时间",
	"hour":           "heure heures hora horas ora ore std stunde stunden ч 小时",
	"day":            "jour jours dia dias giorni tag tage tagen",
	"year":           "an ans ano anos anno anni annum jahr jahre jahren jaar год 年",
	"per":            "par por pro je each",
	"per year":       "annual annually yearly annualized annualised",
	"per 1000000 h":  "fpmh",
	"1000000":        "million",
	"%":              "pct percent percentage",
})

// signs spells out "1/yr", "%" and powers of ten.
var signs = strings.NewReplacer("(1/", " per ", "[1/", " per ", " 1/", " per ", "/", " per ", "%", " pct ", ",000", "000",
	"10^3", "1000", "1e3", "1000", "10³", "1000", "10^6", "1000000", "1e6", "1000000", "1E6", "1000000", "10⁶", "1000000",
	"10^9", "1000000000", "1e9", "1000000000", "1E9", "1000000000", "10⁹", "1000000000", "^-1", " inverse ", "⁻¹", " inverse ", "-1", " inverse ")

func headingWords(name string) (words []string) {
	for _, word := range scan.PlainWords(signs.Replace(scan.Narrow(name))) {
		if last := len(words) - 1; word == "inverse" && last >= 0 {
			words = slices.Insert(words, last, "per")
		} else if same, known := synonyms[word]; known {
			words = append(words, strings.Fields(same)...)
		} else {
			words = append(words, word)
		}
	}
	if strings.Contains(name, "‰") {
		words = append(words, "‰")
	}
	return words
}

// takeUnits reads the units in a name, and returns its other words, sorted.
// ok is false if the units contradict each other.
func (h *Heading) takeUnits(name string) (kept []string, ok bool) {
	words, per, times, ok := headingWords(name), false, 1.0, true
	set := func(field *float64, x float64) { ok, *field, times = ok && (*field == 0 || *field == x), x, 1 }
	for i, word := range words {
		if per && word == "a" {
			word = "year"
		}
		next := scan.CellAt(words, i+1)
		length, isLength := findLengthUnit(word)
		count, err := strconv.Atoi(word)
		switch hours := number.Hours(word); {
		case word == "per":
			per = true
		case err == nil && per && count > 0 && next != "":
			times *= float64(count)
		case next == "per" && i > 0 && scan.IsOneOf(word, "f occ occurrences events times 次"):
		case hours > 0 && per:
			set(&h.period, hours*times)
		case isLength && (per || i > 0):
			set(&h.perKm, length.km*times)
		case IsShare(word) || hours > 0 && i > 0:
			ok, h.unit = ok && (h.unit == "" || h.unit == word || hours > 0 && hours == number.Hours(h.unit)), word
		default:
			kept = append(kept, word)
		}
	}
	slices.Sort(kept)
	// "q-1" is a name of its own, not a rate.
	ok = ok && (!per || h.period > 0 || h.perKm > 0 || !strings.Contains(name, "-1"))
	return slices.Compact(kept), ok
}

// ParseHeading finds the meaning that a name gives its numbers, if any.
func ParseHeading(name string) Heading {
	if unit, ok := parseLengthName(name); ok {
		return Heading{Meaning: MeansLength, unit: unit.name}
	}
	var h Heading
	words, ok := h.takeUnits(name)
	if h.settleMeaning(words, scan.PlainWords(name)); !ok || !h.fitsUnit() {
		h.Meaning, h.duration = "", false
	}
	return h
}

func (h *Heading) settleMeaning(words, written []string) {
	forced := slices.Contains(words, "forced")
	name := strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "forced" }), "+")
	isTime := number.Hours(h.unit) > 0
	isMean := scan.IsOneOf(scan.CellAt(written, 0), "mean average avg")
	switch {
	case scan.IsOneOf(scan.CellAt(written, 0), "from to"): // of a link's end
	case scan.IsOneOf(name, "fit fits fit+rate failure+fit+rate failure+fit fit+lambda") && h.period == 0:
		h.Meaning, h.period = MeansRate, 1e9
	case isTime && h.period > 0 && scan.IsOneOf(name, "u u+unavailability unavailability downtime failure failure+time duration+failure"):
		h.Meaning = MeansQ
	case scan.IsOneOf(name, "mtbf mttf failure+mtbf+time"), name == "failure+time" && slices.ContainsFunc(written, func(word string) bool { return scan.IsOneOf(word, "between to") }):
		h.Meaning = MeansMTBF
	case scan.IsOneOf(name, "mttr repair+time duration+repair r+repair+time mttr+repair+time mttr+r"), name == "repair" && isTime,
		isMean && scan.IsOneOf(name, "failure+time duration+failure downtime"):
		h.Meaning = MeansRepair
	case scan.IsOneOf(name, "duration r duration+failure failure+time duration+failure+r failure+r+time") && !slices.Contains(written, "down"):
		h.duration = true
	case scan.IsOneOf(name, "mu rate+repair mu+rate+repair mu+repair"), name == "repair" && h.period > 0:
		h.Meaning = MeansRepairRate
	case scan.IsOneOf(name, "q unreliability unavailability failure+probability failure+p failure+q failure+probability+q q+unavailability q+unreliability "+
		"u+unavailability for efor failure+for+rate"), forced && name == "failure+rate" && h.period == 0:
		h.Meaning = MeansQ
	case scan.IsOneOf(name, "p reliability p+reliability r+reliability availability a+availability probability+success p+success"):
		h.Meaning = MeansAvailability
	case scan.IsOneOf(name, "rate failure+rate rate+shock hazard+rate lambda lambda+rate failure+lambda failure+lambda+rate") && !slices.Equal(written, []string{"frequency"}),
		name == "failure" && h.period > 0:
		h.Meaning = MeansRate
	}
}

func (h Heading) fitsUnit() bool {
	isTime := number.Hours(h.unit) > 0
	switch h.Meaning {
	case MeansRate, MeansRepairRate:
		return h.Meaning == MeansRate || h.perKm == 0
	case MeansQ:
		return h.perKm == 0 && isTime == (h.period > 0)
	case MeansAvailability:
		return h.perKm == 0 && !isTime && h.period == 0
	}
	return !IsShare(h.unit) && h.perKm == 0 && h.period == 0
}

// Meant returns the heading of a column whose meaning the user gave, with the
// unit given, or else that of its name. Without either, a rate is a year's and
// a time is in hours. ok is false if the unit does not fit the meaning.
func Meant(meaning, name, unit string) (h Heading, ok bool) {
	text := cmp.Or(unit, name)
	if meaning == MeansLength || meaning == MeansCost {
		h = Heading{Meaning: meaning, Given: true}
		for _, word := range scan.Words(text) {
			if u, known := findLengthUnit(word); known {
				h.unit = u.name
			}
		}
		return h, unit == "" || h.unit != ""
	}
	words, ok := h.takeUnits("x " + text)
	if meaning == MeansRate && h.period == 0 && slices.Contains(words, "fit") {
		h.period = 1e9
	}
	h.Meaning, h.Given = meaning, true
	if understood := h != (Heading{Meaning: meaning, Given: true}); !ok || !h.fitsUnit() {
		// Outside brackets, a word such as the "h" of "loss_h" need not be a unit.
		return Heading{Meaning: meaning, Given: true}, unit == "" && !strings.ContainsAny(name, "([")
	} else if unit != "" && !understood {
		return h, false
	}
	if h.isRate() && h.hoursCounted() == 0 {
		h.period = network.HoursPerYear
	}
	return h, true
}

// HasMeaning reports whether a name says how its numbers give a probability.
func HasMeaning(name string) bool { return ParseHeading(name).OfFailure() }

// OfFailure reports whether the numbers tell how often, or for how long, something fails.
func (h Heading) OfFailure() bool {
	return h.Meaning != "" && h.Meaning != MeansLength && h.Meaning != MeansCost
}

// IsDuration reports whether the numbers are times to repair, provided that a rate stands beside them.
func (h Heading) IsDuration() bool { return h.duration }

func (h Heading) isRate() bool { return h.Meaning == MeansRate || h.Meaning == MeansRepairRate }

// hoursCounted is the period of a rate: that of "rate (1/yr)", or of "rate_yr".
func (h Heading) hoursCounted() float64 { return cmp.Or(h.period, number.Hours(h.unit)) }

// HasShare reports whether a number ends in %, ‰ or ppm.
func HasShare(value string) bool { return strings.TrimRight(value, "%％‰pm") != value }

// withUnit adds the heading's unit to a value that has none of its own.
func (h Heading) withUnit(value string) string {
	if h.unit != "" && (IsShare(h.unit) || !h.isRate()) && !HasShare(value) && number.Valid(value) {
		return value + h.unit
	}
	return value
}
