package format

import (
	"slices"
	"strings"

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
func (r *netrelReader) decisive(key string, v jsonValue, read func()) {
	if r.version != 1 {
		read()
	} else if !v.isNull() && !isOneOf(v.text(), "false connected") {
		r.ignore(key, "Line %d: %q was ignored, since it needs \"version\": 2.", v.line, key)
	}
}

// optional reads a field that version 1 may hold. Files of that version could
// always have anything under its name, so there a bad value is only left out.
func optional[T any](r *netrelReader, key string, v jsonValue, read func() *T, valid func(*T) bool) *T {
	if r.version == 2 || r.err != nil {
		return read()
	}
	x := read()
	if r.err != nil || x != nil && !valid(x) {
		r.err = nil
		r.ignore(key, "Line %d: %q was ignored, since %.40s is no value for it.", v.line, key, v.raw)
		return nil
	}
	return x
}

func (r *netrelReader) between(low, high float64, key string, v jsonValue) *float64 {
	return optional(r, key, v, func() *float64 { return r.number(key, v, number.Parse) }, func(x *float64) bool { return *x >= low && *x <= high })
}

func (r *netrelReader) measure(key string, v jsonValue) *float64 { return r.between(0, 1e300, key, v) }

func (r *netrelReader) optionalAmount(key string, v jsonValue) *network.Amount {
	return optional(r, key, v, func() *network.Amount { return r.amount(key, v) }, func(a *network.Amount) bool {
		// Levels were new in version 2, so their faults are always errors.
		return a.Random() || a.Validate() == nil && (key != "demand" || !a.Unlimited)
	})
}

func (r *netrelReader) amount(key string, v jsonValue) *network.Amount {
	switch {
	case v.text() == "":
		return nil
	case strings.EqualFold(strings.TrimSpace(v.text()), "unlimited"):
		return &network.Amount{Unlimited: true}
	case !v.isArray() && !number.Valid(v.text()):
		r.fail(v, `%s must be a number, a list of levels or "unlimited", not %.20s`, key, v.raw)
		return nil
	case !v.isArray():
		return network.Fixed(*r.number(key, v, number.Parse))
	}
	a := &network.Amount{}
	r.list(key, v, "", func(item jsonValue) { a.Levels = append(a.Levels, r.level(item)) })
	return a
}

func (r *netrelReader) level(item jsonValue) (l network.Level) {
	var value *float64
	r.object(item, "a level", func(key string, v jsonValue) bool {
		switch key {
		case "value":
			value = r.number(key, v, number.Parse)
		case "probability":
			l.Probability = r.number(key, v, parseProbability)
		default:
			// Passed over, a misspelt probability would give this level all the rest.
			r.fail(v, `a level has "value" and "probability", not %.40q`, key)
		}
		return true
	})
	if value == nil {
		r.fail(item, `a level needs a "value"`)
		return l
	}
	l.Value = *value
	return l
}

func (r *netrelReader) cable(item jsonValue) *network.Cable {
	if item.isNull() {
		return nil
	}
	var cutRate, repairHours *float64
	r.object(item, "the cable", func(key string, v jsonValue) bool {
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
		r.fail(item, `the cable needs "cut_rate" and "repair_hours"`)
		return nil
	}
	return &network.Cable{CutRate: *cutRate, RepairHours: *repairHours}
}

func (r *netrelReader) flag(key string, v jsonValue) bool {
	if !v.isNull() && !isOneOf(strings.ToLower(v.text()), "true false 1 0") {
		r.fail(v, "%s must be true or false, not %.20s", key, v.raw)
	}
	return isTrue(v.text())
}

// criterion spells the default one way, as nothing.
func criterion(text string) string {
	if text = strings.ToLower(strings.TrimSpace(text)); text != network.Connected {
		return text
	}
	return ""
}
