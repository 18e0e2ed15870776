package draft

import (
	"cmp"
	"fmt"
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
	case "km", "км", "kilometre", "kilometer":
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
	for _, word := range scan.PlainWords(name) {
		u, isUnit := findLengthUnit(word)
		switch {
		case isUnit:
			unit, isLength = u, isLength || u == kilometres || u == miles && word != "mi"
		case scan.IsOneOf(word, "length distance dist longueur lange laenge longitud distancia comprimento lunghezza lengte entfernung длина 长度"):
			isLength = true
		case !scan.IsOneOf(word, "link edge line span route cable fibre fiber pipe in section segment branch road total of"):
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
				h := d.heading(OfLinks, a.Name)
				if unit, _ := findLengthUnit(h.unit); h.Meaning == MeansLength && (found.name == "" || found.unit.km == 0 && unit.km > 0) {
					found = lengthAttribute{a.Name, unit}
				}
			}
		}
	}
	return found
}

// parseLength returns a length in kilometres, and whether it gave a unit of its own.
func parseLength(value string, otherwise lengthUnit) (km float64, hasUnit bool, err error) {
	digits := strings.TrimRight(value, "abcdefghijklmnopqrstuvwxyzKM")
	unit, hasUnit := findLengthUnit(value[len(digits):])
	if x, err := number.Parse(digits); err != nil || x < 0 || x > 1e100 || !hasUnit && digits != value {
		return 0, false, fmt.Errorf("%.40q is not a length", value)
	}
	x, err := number.Amount(digits)
	return cmp.Or(unit, otherwise).inKilometres(x), hasUnit, err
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
		km, hasUnit, err := parseLength(a.Value, cmp.Or(from.unit, kilometres))
		if err != nil {
			d.Noticef("unused-columns", "Line %d: %v, so %.40q was not used.", a.Line, err, from.name)
			d.dropRole(MeansLength)
			return nil, false
		}
		if !hasUnit && from.unit.km == 0 {
			bare = append(bare, i)
		}
		lengths[i] = &km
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
		if len(d.Tables) == 0 {
			d.Noticef("length", "%.40q was read as the length of a link.", from.name)
		}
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
