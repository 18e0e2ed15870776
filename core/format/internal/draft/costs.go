package draft

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// IsCostName reports whether an attribute of that name is what a link costs to build.
func IsCostName(name string) bool {
	words := scan.Words(name)
	has := func(list string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return scan.IsOneOf(word, list) })
	}
	return has("cost costs price capex") && !has("per repair outage")
}

// takeCosts returns what each link costs to build, or nil if nothing says. The
// attribute is then gone, so that it is not offered as a probability.
func (d *Draft) takeCosts() (costs []*float64, err error) {
	name := ""
	isCost := func(a Attribute) bool {
		h, isSet := d.headings[[2]string{OfLinks, strings.ToLower(a.Name)}]
		return h.Meaning == MeansCost || !isSet && IsCostName(a.Name)
	}
	for i := range d.Links {
		l := &d.Links[i]
		if at := slices.IndexFunc(l.Own, isCost); name == "" && at >= 0 {
			name, costs = l.Own[at].Name, make([]*float64, len(d.Links))
		}
		at := slices.IndexFunc(l.Own, func(a Attribute) bool { return name != "" && a.Name == name })
		if at < 0 {
			continue
		}
		if a := l.Own[at]; !scan.IsMissing(a.Value) {
			x, err := number.Parse(strings.Trim(a.Value, "$€£¥ "))
			if err != nil || x < 0 {
				return nil, scan.ErrorAt(a.Line, "%.40q under %.40q is not a cost: a number from 0 up", a.Value, name)
			}
			costs[i] = &x
		}
		l.Own = slices.Delete(slices.Clone(l.Own), at, at+1)
	}
	return costs, nil
}
