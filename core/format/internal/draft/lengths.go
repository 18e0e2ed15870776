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

// lengthUnit is a unit of length, by its name for people.
type lengthUnit struct {
	name string
	km   float64
}

var (
	kilometres = lengthUnit{"kilometres", 1}
	metres     = lengthUnit{"metres", 1e-3}
	miles      = lengthUnit{"miles", 1.609344}
	feet       = lengthUnit{"feet", 0.3048e-3}
)

func findLengthUnit(word string) (lengthUnit, bool) {
	switch strings.TrimSuffix(strings.ToLower(word), "s") {
	case "km", "kilometre", "kilometer":
		return kilometres, true
	case "m", "metre", "meter":
		return metres, true
	case "mi", "mile":
		return miles, true
	case "ft", "foot", "feet":
		return feet, true
	}
	return lengthUnit{}, false
}

// inKilometres rounds away the last bit that the product may add.
func (u lengthUnit) inKilometres(x float64) float64 {
	if u != kilometres {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x*u.km, 'g', 15, 64), 64)
	}
	return x
}

// parseLengthName knows names such as "dist", "length_m" and "Fibre length (km)".
// The unit is the zero value if the name gives none.
func parseLengthName(name string) (unit lengthUnit, isLength bool) {
	for _, word := range scan.Words(name) {
		u, isUnit := findLengthUnit(word)
		switch {
		case isUnit:
			unit, isLength = u, isLength || u == kilometres || u == miles && word != "mi"
		case scan.IsOneOf(word, "length distance dist"):
			isLength = true
		case !scan.IsOneOf(word, "link edge line span route cable fibre fiber pipe in"):
			return lengthUnit{}, false
		}
	}
	return unit, isLength
}

// IsLengthName reports whether an attribute of that name is read as a length.
func IsLengthName(name string) bool {
	_, isLength := parseLengthName(name)
	return isLength
}

// lengthAttribute is the attribute that holds the links' lengths.
type lengthAttribute struct {
	name string
	unit lengthUnit
}

// findLengths prefers an attribute that names its unit.
func (d *Draft) findLengths() (found lengthAttribute) {
	seen := map[string]bool{}
	for _, l := range d.Links {
		for _, list := range [2][]Attribute{l.Own, l.Defaults} {
			for _, a := range list {
				if seen[a.Name] || scan.IsMissing(a.Value) || len(seen) == scan.ColumnLimit {
					continue
				}
				seen[a.Name] = true
				if unit, ok := parseLengthName(a.Name); ok && (found.name == "" || found.unit.km == 0 && unit.km > 0) {
					found = lengthAttribute{a.Name, unit}
				}
			}
		}
	}
	return found
}

// fillLengths reads all the lengths, or none. Those without a unit stay as
// written, until [Draft.settleLengthUnit]; bare lists their links.
func (d *Draft) fillLengths(n *network.Network, from lengthAttribute) (bare []int, ok bool) {
	if from.name == "" {
		return nil, false
	}
	lengths := make([]*float64, len(d.Links))
	for i := range d.Links {
		a := d.Links[i].Get(from.name)
		if scan.IsMissing(a.Value) {
			continue
		}
		digits := strings.TrimRight(a.Value, "abcdefghijklmnopqrstuvwxyzKM")
		unit, hasUnit := findLengthUnit(a.Value[len(digits):])
		x, err := number.Parse(digits)
		if err != nil || x < 0 || x > 1e100 || !hasUnit && digits != a.Value {
			d.Noticef("unused-columns", "Line %d: %.40q is not a length, so %.40q was not used.", a.Line, a.Value, from.name)
			return nil, false
		}
		if !hasUnit && from.unit.km == 0 {
			bare = append(bare, i)
		}
		lengths[i] = new(cmp.Or(unit, from.unit, kilometres).inKilometres(x))
	}
	for i := range lengths {
		n.Links[i].Length = lengths[i]
	}
	return bare, true
}

// settleLengthUnit takes lengths without a unit for kilometres, unless the
// distances between the nodes show otherwise: a route is no shorter than the
// great circle, and seldom three times as long.
func (d *Draft) settleLengthUnit(n *network.Network, from lengthAttribute, bare []int) {
	if len(bare) == 0 {
		d.Noticef("length", "%.40q was read as the length of a link.", from.name)
		return
	}
	unit, reason := kilometres, "The file gives no unit: check this before you use a cut rate."
	if ratios := detours(n, func(v int32) network.Node { return n.Nodes[v] }, d.Links); len(ratios) > 0 {
		median := ratios[len(ratios)/2]
		units := []lengthUnit{kilometres, miles, metres, feet}
		if k := slices.IndexFunc(units, func(u lengthUnit) bool { return median*u.km > 0.9 && median*u.km < 2.9 }); k >= 0 {
			unit, reason = units[k], "The file gives no unit, and this one fits the distances between the nodes."
		}
	}
	for _, i := range bare {
		n.Links[i].Length = new(unit.inKilometres(*n.Links[i].Length))
	}
	d.Noticef("length", "%.40q was read as the length of a link, in %s. %s", from.name, unit.name, reason)
}
