package native

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// version is the lowest version whose readers give the right answer for n.
// Those of version 1 pass over the fields that they do not know.
func version(n *network.Network) int {
	if n.Criterion == network.Flow || n.Cable != nil || slices.ContainsFunc(n.Links, func(l network.Link) bool { return l.Directed }) {
		return 2
	}
	return 1
}

// decisive reads a field that changes the answer, unless the file is of version 1,
// where it never did.
func (r *Reader) decisive(key string, v scan.JSON, read func()) {
	if r.Version != 1 {
		read()
	} else if !v.IsNull() && !scan.IsOneOf(v.Text(), "false connected") {
		r.ignore(key, "Line %d: %q was ignored, since it needs \"version\": 2.", v.Line, key)
	}
}

// optional reads a field that version 1 may hold. Files of that version could
// always have anything under its name, so there a bad value is only left out.
func optional[T any](r *Reader, key string, v scan.JSON, read func() *T, valid func(*T) bool) *T {
	if r.Version == 2 || r.Err != nil {
		return read()
	}
	x := read()
	if r.Err != nil || x != nil && !valid(x) {
		r.Err = nil
		r.ignore(key, "Line %d: %q was ignored, since %.40s is no value for it.", v.Line, key, v.Raw)
		return nil
	}
	return x
}

func (r *Reader) between(low, high float64, key string, v scan.JSON) *float64 {
	return optional(r, key, v, func() *float64 { return r.number(key, v, number.Parse) }, func(x *float64) bool { return *x >= low && *x <= high })
}

// Measure reads a length or a time.
func (r *Reader) Measure(key string, v scan.JSON) *float64 { return r.between(0, 1e300, key, v) }

func (r *Reader) optionalAmount(key string, v scan.JSON) *network.Amount {
	return optional(r, key, v, func() *network.Amount { return r.Amount(key, v) }, func(a *network.Amount) bool {
		// Levels were new in version 2, so their faults are always errors.
		return a.Random() || a.Validate() == nil && (key != "demand" || !a.Unlimited)
	})
}

// Amount reads a capacity, a supply or a demand, and does not validate it.
func (r *Reader) Amount(key string, v scan.JSON) *network.Amount {
	switch {
	case v.Text() == "":
		return nil
	case strings.EqualFold(strings.TrimSpace(v.Text()), "unlimited"):
		return &network.Amount{Unlimited: true}
	case !v.IsArray() && !number.Valid(v.Text()):
		r.Fail(v, `%s must be a number, a list of levels or "unlimited", not %.20s`, key, v.Raw)
		return nil
	case !v.IsArray():
		return network.Fixed(*r.number(key, v, number.Parse))
	}
	a := &network.Amount{}
	r.List(key, v, "", func(item scan.JSON) { a.Levels = append(a.Levels, r.level(item)) })
	return a
}

func (r *Reader) level(item scan.JSON) (l network.Level) {
	var value *float64
	r.object(item, "a level", func(key string, v scan.JSON) bool {
		switch key {
		case "value":
			value = r.number(key, v, number.Parse)
		case "probability":
			l.Probability = r.number(key, v, parseProbability)
		default:
			// Passed over, a misspelt probability would give this level all the rest.
			r.Fail(v, `a level has "value" and "probability", not %.40q`, key)
		}
		return true
	})
	if value == nil {
		r.Fail(item, `a level needs a "value"`)
		return l
	}
	l.Value = *value
	return l
}

// Cable reads the cut rate and the repair time, or nothing from null.
func (r *Reader) Cable(item scan.JSON) *network.Cable {
	if item.IsNull() {
		return nil
	}
	var cutRate, repairHours *float64
	r.object(item, "the cable", func(key string, v scan.JSON) bool {
		switch key {
		case "cut_rate":
			cutRate = r.number(key, v, number.Parse)
		case "repair_hours":
			repairHours = r.number(key, v, number.Parse)
		default:
			return false
		}
		return true
	})
	if cutRate == nil || repairHours == nil {
		r.Fail(item, `the cable needs "cut_rate" and "repair_hours"`)
		return nil
	}
	return &network.Cable{CutRate: *cutRate, RepairHours: *repairHours}
}

func (r *Reader) flag(key string, v scan.JSON) bool {
	if !v.IsNull() && !scan.IsOneOf(strings.ToLower(v.Text()), "true false 1 0") {
		r.Fail(v, "%s must be true or false, not %.20s", key, v.Raw)
	}
	return scan.IsTrue(v.Text())
}

// Criterion spells the default one way, as nothing.
func Criterion(text string) string {
	if text = strings.ToLower(strings.TrimSpace(text)); text != network.Connected {
		return text
	}
	return ""
}
