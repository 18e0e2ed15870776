package draft

import (
	"cmp"
	"errors"
	"strings"

	"github.com/netrel/netrel/core/format/internal/native"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// levelsSuffix marks the attribute that holds an amount as JSON text, since in
// GraphML one attribute cannot hold both numbers and text.
const levelsSuffix = "Levels"

// parseAmount reads a number, a word for no limit, or a JSON list of levels.
func parseAmount(a Attribute) (*network.Amount, error) {
	if scan.IsOneOf(strings.ToLower(a.Value), "unlimited inf +inf infinity ∞") {
		return &network.Amount{Unlimited: true}, nil
	}
	if !strings.HasPrefix(a.Value, "[") {
		x, err := number.Parse(a.Value)
		if err != nil {
			return nil, scan.ErrorAt(a.Line, "%.40s: %w", a.Name, err)
		}
		return network.Fixed(x), nil
	}
	list, err := scan.ParseJSON(a.Value)
	if err != nil {
		return nil, scan.ErrorAt(a.Line, "%.40s is damaged: it is not valid JSON", a.Name)
	}
	list.Line = a.Line
	var r native.Reader
	amount := r.Amount(a.Name, list)
	return amount, r.Err
}

// amounts reads one attribute of all the items, or of none, since a link that
// was passed over would be unlimited. Bad levels are an error; a bad number is
// one only in netrel's own files, as others may mean something else by the name.
func (d *Draft) amounts(name string, items int, at func(int) *Item) []*network.Amount {
	all := make([]*network.Amount, items)
	for i := range all {
		a := at(i).Get(name+levelsSuffix, name)
		if scan.IsMissing(a.Value) {
			continue
		}
		amount, err := parseAmount(a)
		if err == nil {
			if err = checkAmount(*amount, name); err != nil {
				err = scan.ErrorAt(a.Line, "%s: %w", name, err)
			}
		}
		switch {
		case err == nil:
			all[i] = amount
		case d.isOwn() || strings.Contains(a.Value, `"value"`):
			d.Fail(err)
		default:
			d.Noticef("unused-columns", "%q was not used (%v).", name, err)
			d.dropRole(name)
			return make([]*network.Amount, items)
		}
	}
	return all
}

// checkAmount lets a demand be negative, which is a supply in NetworkX and in DIMACS.
func checkAmount(a network.Amount, name string) error {
	switch {
	case name != "demand":
	case a.Unlimited:
		return errors.New("it cannot be unlimited")
	case isNegative(&a):
		a = *network.Fixed(-a.Levels[0].Value)
	}
	return a.Validate()
}

func isNegative(a *network.Amount) bool {
	return a != nil && len(a.Levels) == 1 && a.Levels[0].Value < 0
}

func (d *Draft) readCapacities() (found bool) {
	for i, capacity := range d.amounts("capacity", len(d.Links), func(i int) *Item { return &d.Links[i].Item }) {
		if capacity != nil && (!capacity.Unlimited || d.isOwn()) {
			d.Links[i].capacity, found = capacity, true
		}
	}
	return found
}

func (d *Draft) fillSupplies(n *network.Network) (found bool) {
	node := func(i int) *Item { return &d.Nodes[i].Item }
	supplies, demands := d.amounts("supply", len(d.Nodes), node), d.amounts("demand", len(d.Nodes), node)
	for i, demand := range demands {
		v := &n.Nodes[i]
		if v.Supply, v.Demand = supplies[i], demand; isNegative(demand) {
			v.Supply, v.Demand = cmp.Or(v.Supply, network.Fixed(-demand.Levels[0].Value)), nil
		}
		found = found || v.Supply != nil || v.Demand != nil
	}
	return found
}

// fillMeasures reads what says nothing of failure by itself: lengths, positions,
// supplies and demands.
func (d *Draft) fillMeasures(n *network.Network, lengths lengthAttribute, hasCapacities bool) {
	bare, hasLengths := d.fillLengths(n, lengths)
	d.fillCoordinates(n)
	hasSupplies := d.fillSupplies(n)
	if d.isOwn() {
		return
	}
	if hasLengths {
		d.settleLengthUnit(n, lengths, bare)
	}
	var kept []string
	if hasCapacities {
		kept = append(kept, "capacities")
	}
	if hasSupplies {
		kept = append(kept, "supplies and demands")
	}
	if kept != nil {
		d.Noticef("amounts", "The file's %s were kept. They count only if you ask whether demand is met.", strings.Join(kept, ", "))
	}
}
