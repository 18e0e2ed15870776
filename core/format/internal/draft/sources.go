package draft

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// source is where probabilities come from: a column, or a rate or MTBF with a
// time or rate of repair.
type source struct {
	*candidate
	repair *candidate
	// length is set for a rate that is counted by the kilometre.
	length *candidate
}

// named returns the sources that the columns' headings make. If it leaves a
// column out for want of a unit or a partner, doubt says why.
func named(columns []*candidate) (sources []source, doubt *Doubt) {
	const most = 8
	for _, c := range columns {
		s, open := source{candidate: c}, (*Doubt)(nil)
		switch c.Meaning {
		case MeansQ, MeansAvailability:
		case MeansRate, MeansMTBF:
			s.repair, s.length = findRepair(columns), withMeaning(columns, MeansLength)
			open = s.doubt(columns)
		default:
			continue
		}
		if doubt = cmp.Or(doubt, open); open == nil && len(sources) < most {
			sources = append(sources, s)
		}
	}
	// A probability that stands beside its own rate and time was rounded from them.
	slices.SortStableFunc(sources, func(a, b source) int { return b.columns() - a.columns() })
	return sources, doubt
}

func (s source) columns() int {
	if s.repair != nil {
		return 2
	}
	return 1
}

func findRepair(columns []*candidate) *candidate {
	if c := cmp.Or(withMeaning(columns, MeansRepair), withMeaning(columns, MeansRepairRate)); c != nil {
		return c
	}
	var bare *candidate
	for _, c := range columns {
		if c.duration && c.hasTimeUnit() {
			return c
		} else if c.duration && (bare == nil || len(c.name) > len(bare.name)) {
			bare = c
		}
	}
	return bare
}

// hasTimeUnit reports whether the heading, or the values themselves, give one.
func (c *candidate) hasTimeUnit() bool {
	return c.hoursCounted() > 0 || !c.isRate() && slices.ContainsFunc(c.examples, func(value string) bool { return !number.Valid(value) })
}

// doubt returns nil if the source's rate or MTBF can be turned into a probability.
func (s source) doubt(columns []*candidate) *Doubt {
	own := Assignment{Role: s.Meaning, Column: s.name}
	if s.perKm > 0 && s.length == nil {
		return Doubtf([]Assignment{{Role: MeansLength}}, "%.40q is counted by length, and no column gives the lengths", s.name)
	}
	if s.repair != nil {
		both := []Assignment{own, {Role: cmp.Or(s.repair.Meaning, MeansRepair), Column: s.repair.name}}
		// Two times, or two rates, with no unit are in the same one.
		alike := s.isRate() == s.repair.isRate() && !s.repair.duration && !s.hasTimeUnit() && !s.repair.hasTimeUnit()
		for _, c := range [2]*candidate{s.candidate, s.repair} {
			if !alike && !c.hasTimeUnit() && !c.Given {
				return Doubtf(both, "%.40q and %.40q would give a probability, but %.40q has no unit; if you give them these roles, a rate counts by the year and a time in hours",
					s.name, s.repair.name, c.name)
			}
		}
		return nil
	}
	for _, c := range columns {
		if words := headingWords(c.name); c.Meaning == "" && !c.Given && !slices.Contains(words, "cost") &&
			(number.Hours(c.unit) > 0 || slices.ContainsFunc(words, func(word string) bool { return scan.IsOneOf(word, "repair mttr downtime time duration hours") })) {
			return Doubtf([]Assignment{own, {Role: MeansRepair, Column: c.name}}, "%.40q needs a time to repair, and it is not clear that %.40q is one", s.name, c.name)
		}
	}
	isUnknown := func(c *candidate) bool { return c.Meaning == "" && !c.Given && c.name != "capacity" }
	switch {
	case s.Meaning == MeansMTBF || s.perKm > 0 || s.period > network.HoursPerYear:
		return Doubtf([]Assignment{own, {Role: MeansRepair}}, "%.40q needs a time to repair beside it to give a probability", s.name)
	case !s.Given && slices.Equal(headingWords(s.name), []string{"rate"}) && s.large != "":
		return Doubtf([]Assignment{{Role: "capacity", Column: s.name}}, "%.40q, with values such as %.40q, looks like a bit rate and not a rate of failure", s.name, s.large)
	case !s.Given && s.period > 0 && slices.ContainsFunc(columns, isUnknown):
		return Doubtf([]Assignment{own, {Role: MeansRepair}}, "%.40q needs a time to repair, and no column is named so; given its role alone, it is the rate of a failure that is never repaired", s.name)
	}
	return nil
}

// readAll returns the items' probabilities, how many there are, and the first fault.
func (s source) readAll(items []*Item) (all []*float64, read int, fault error) {
	all = make([]*float64, len(items))
	values := make([]float64, len(items))
	for i, it := range items {
		a := it.Get(s.name)
		if scan.IsMissing(a.Value) || s.repair != nil && scan.IsMissing(it.Get(s.repair.name).Value) || s.perKm > 0 && scan.IsMissing(it.Get(s.length.name).Value) {
			continue
		}
		var err error
		if values[i], err = s.read(s.withUnit(a.Value), it); err == nil {
			all[i] = &values[i]
			read++
		} else if fault == nil {
			fault = scan.ErrorAt(a.Line, "%.40s: %w", s.name, err)
		}
	}
	return all, read, fault
}

func (s source) read(value string, it *Item) (float64, error) {
	if s.Meaning == MeansQ && s.period > 0 {
		down, err := number.InHours(value)
		if err == nil && down > s.period {
			err = fmt.Errorf("%.40s is longer than the period", value)
		}
		return down / s.period, err
	} else if s.repair == nil {
		return number.Probability(value, strings.TrimPrefix(s.Meaning, MeansQ))
	}
	down, err := s.repair.repairHours(it)
	if err != nil {
		return 0, fmt.Errorf("%.40s: %w", s.repair.name, err)
	}
	if s.Meaning == MeansMTBF {
		up, err := number.InHours(value)
		if err == nil && up+down == 0 {
			_, err = number.Unavailability("0", "0")
		}
		return down / (up + down), err
	}
	rate, err := number.Amount(value)
	if err == nil && s.perKm > 0 {
		var km float64
		km, _, err = parseLength(it.Get(s.length.name).Value, s.lengthUnit())
		rate *= km / s.perKm
	}
	return network.Unavailability(rate*network.HoursPerYear/cmp.Or(s.hoursCounted(), 1), down), err
}

// lengthUnit is that of the lengths, which if they give none is that of the rate.
func (s source) lengthUnit() lengthUnit {
	if unit, known := findLengthUnit(s.length.unit); known {
		return unit
	} else if slices.ContainsFunc(headingWords(s.name), func(word string) bool { u, _ := findLengthUnit(word); return u == miles }) {
		return miles
	}
	return kilometres
}

// repairHours reads a time or a rate of repair. With no unit, it is in that of its source.
func (c *candidate) repairHours(it *Item) (float64, error) {
	value := c.withUnit(it.Get(c.name).Value)
	if c.Meaning != MeansRepairRate {
		return number.InHours(value)
	}
	rate, err := number.Amount(value)
	if hours := cmp.Or(c.hoursCounted(), 1) / rate; err == nil && !math.IsInf(hours, 0) {
		return hours, nil
	}
	return 0, cmp.Or(err, fmt.Errorf("a rate of repair cannot be %.40s", value))
}

// checkPoints refuses a time whose point could be a mark of thousands.
func (c *candidate) checkPoints(items []*Item) error {
	for _, it := range items {
		a := it.Get(c.name)
		whole, rest, _ := strings.Cut(strings.TrimRight(a.Value, " abcdefghijklmnopqrstuvwxyz"), ".")
		if len(rest) == 3 && len(whole) <= 3 && strings.Trim(whole, "0") != "" && strings.Trim(whole+rest, "0123456789") == "" {
			return scan.ErrorAt(a.Line, "%.40s: the point of %s.%s could mark decimals or thousands; write the number without it, or with another number of decimals", c.name, whole, rest)
		}
	}
	return nil
}

func (s source) describe(part string) string {
	share, period := "", "one unit of time"
	if IsShare(s.unit) {
		share = ", in " + strings.Replace(s.unit, "%", "percent", 1)
	}
	if hours := s.hoursCounted(); hours > 0 {
		period = cmp.Or(map[float64]string{1: "an hour", network.HoursPerYear: "a year"}[hours], fmt.Sprintf("%g hours", hours))
	}
	if s.perKm > 0 {
		period += fmt.Sprintf(" and %.6g km, with %.40q in %s", s.perKm, s.length.name, s.lengthUnit().name)
	}
	switch {
	case s.Meaning == MeansAvailability:
		return fmt.Sprintf("%.40q was read as the probability that a %s works%s: q is 1 minus it.", s.name, part, share)
	case s.Meaning == MeansMTBF:
		return fmt.Sprintf("%.40q and %.40q were read as a %s's mean times between failures and to repair: q = MTTR / (MTBF + MTTR).", s.name, s.repair.name, part)
	case s.repair != nil && s.repair.Meaning == MeansRepairRate:
		return fmt.Sprintf("%.40q and %.40q were read as a %s's rates of failure λ, over %s, and of repair μ: q = λ / (λ + μ).", s.name, s.repair.name, part, period)
	case s.repair != nil:
		return fmt.Sprintf("%.40q was read as a %s's rate of failure λ over %s, and %.40q as its time to repair r (%s): q = λr / (1 + λr).",
			s.name, part, period, s.repair.name, cmp.Or(s.repair.unit, "hours"))
	case s.Meaning == MeansRate:
		return fmt.Sprintf("%.40q was read as a %s's rate of failure λ over %s%s, with no repair: q = 1 − exp(−λ).", s.name, part, period, share)
	case s.period > 0:
		return fmt.Sprintf("%.40q was read as the time for which a %s is down in %s: q is that share of it.", s.name, part, period)
	}
	return fmt.Sprintf("%.40q was read as the probability that a %s fails%s.", s.name, part, share)
}
