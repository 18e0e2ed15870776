package draft

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// candidate is an attribute across all links, or all nodes.
type candidate struct {
	heading
	name     string
	examples []string
	used     bool
}

// source is where probabilities come from: a column, or MTBF with MTTR.
type source struct {
	*candidate
	repair *candidate
	// chosen says that the user named it, so that its faults are errors.
	chosen bool
}

// numericColumns lists the attributes that are named for a probability or whose
// first value is a number, in the order of their first appearance.
func numericColumns(items []*Item) []*candidate {
	const examples, most = 3, 200
	var columns []*candidate
	byName := map[string]*candidate{}
	for _, it := range items {
		for _, list := range [2][]Attribute{it.Own, it.Defaults} {
			for _, a := range list {
				if scan.IsMissing(a.Value) {
					continue
				}
				key := strings.ToLower(a.Name)
				c, seen := byName[key]
				if !seen && len(byName) < scan.ColumnLimit {
					c = newColumn(a)
					if byName[key] = c; c != nil && (len(columns) < most || c.meaning != "" && len(columns) < 2*most) {
						columns = append(columns, c)
					}
				}
				if c != nil && len(c.examples) < examples && !slices.Contains(c.examples, a.Value) {
					c.examples = append(c.examples, a.Value)
				}
			}
		}
	}
	return columns
}

func newColumn(a Attribute) *candidate {
	h := parseHeading(a.Name)
	if h.meaning == "" && !number.Valid(a.Value) || scan.IsOneOf(strings.ToLower(a.Name), "id key") {
		return nil
	}
	return &candidate{heading: h, name: a.Name}
}

// linkProbabilities sets the q of the draft's links, and the default q of n.
func (d *Draft) linkProbabilities(n *network.Network, o Options, lengths string) ([]Column, error) {
	items := make([]*Item, len(d.Links))
	for i := range d.Links {
		items[i] = &d.Links[i].Item
	}
	columns := numericColumns(items)
	sources, err := d.choose(columns, o)
	if err != nil {
		return nil, err
	}
	q, err := d.probabilities("link", items, sources)
	if err != nil {
		return nil, err
	}
	if a := d.Graph.Get("q"); a.Value != "" && !o.ignoresAll() {
		shared, err := number.Probability(a.Value, "")
		if err != nil {
			return nil, scan.ErrorAt(a.Line, "q: %w", err)
		}
		n.Q = &shared
	}
	var lacking []int
	for i := range q {
		if d.Links[i].q = q[i]; q[i] == nil {
			lacking = append(lacking, items[i].Line)
		}
	}
	switch {
	case d.isOwn():
	case n.Q != nil:
		d.Noticef("probability", "The network's q of %g is the probability of failure of links that have none of their own.", *n.Q)
	case len(lacking) > 0:
		d.Noticef("missing-probability", "No probability is given for %s, the first on line %d.", scan.Count(len(lacking), "link"), lacking[0])
	}
	listed := []Column{}
	var unused []string
	for _, c := range columns {
		listed = append(listed, Column{Name: c.name, Examples: c.examples})
		if c.used {
			listed[len(listed)-1].Meaning = c.meaning
		} else if c.meaning == "" && !strings.EqualFold(c.name, lengths) && !strings.EqualFold(c.name, "capacity") && !d.isOwn() {
			unused = append(unused, c.name)
		}
	}
	if q == nil && len(unused) > 0 && o.Meaning != MeansNothing {
		d.Noticef("unused-columns", "The numbers under %s were not read as probabilities. To use them, choose the column and say what it means.", scan.QuoteSome(unused))
	}
	return listed, nil
}

func (d *Draft) nodeProbabilities(n *network.Network, o Options) error {
	if o.ignoresAll() {
		return nil
	}
	items := make([]*Item, len(d.Nodes))
	for i := range d.Nodes {
		items[i] = &d.Nodes[i].Item
	}
	q, err := d.probabilities("node", items, d.named(numericColumns(items)))
	for i := range q {
		n.Nodes[i].Q = q[i]
	}
	return err
}

func (o Options) ignoresAll() bool { return o.Column == "" && o.Meaning == MeansNothing }

// choose applies the options to the links' columns.
func (d *Draft) choose(columns []*candidate, o Options) ([]source, error) {
	switch {
	case o.Column == "" && o.Meaning == "":
		return d.named(columns), nil
	case o.ignoresAll():
		return nil, nil
	}
	c, err := findColumn(columns, strings.TrimSpace(o.Column))
	if err != nil {
		return nil, err
	}
	switch c.meaning = cmp.Or(o.Meaning, c.meaning); c.meaning {
	case "":
		return nil, fmt.Errorf("say what the numbers under %q mean: q, availability or rate", c.name)
	case MeansNothing:
		return d.named(columns), nil
	case meansMTBF, meansMTTR:
		mtbf, mttr := withMeaning(columns, meansMTBF), withMeaning(columns, meansMTTR)
		if mtbf == nil || mttr == nil {
			return nil, errors.New("a probability needs both MTBF and MTTR, and the file has only one")
		}
		return []source{{mtbf, mttr, true}}, nil
	}
	if !c.fitsUnit() && strings.ContainsAny(c.name, "([") {
		return nil, fmt.Errorf("%q is a time, not a probability; divide it by the length of the period", c.name)
	}
	return []source{{candidate: c, chosen: true}}, nil
}

// findColumn returns the column of that name or, given none, the only candidate.
func findColumn(columns []*candidate, name string) (*candidate, error) {
	var names []string
	var named, withUnit []*candidate
	for _, c := range columns {
		if strings.EqualFold(c.name, name) || strings.EqualFold(c.name, "column "+name) {
			return c, nil
		}
		if bare, _, _ := strings.Cut(c.name, " ("); strings.EqualFold(bare, name) {
			withUnit = append(withUnit, c)
		}
		if names = append(names, c.name); c.meaning != "" {
			named = append(named, c)
		}
	}
	switch {
	case len(columns) == 0:
		return nil, errors.New("the links have no column of numbers to choose")
	case len(withUnit) == 1:
		return withUnit[0], nil
	case name != "":
		return nil, fmt.Errorf("the links have no column of numbers named %q; they have %s", name, scan.QuoteSome(names))
	case len(columns) == 1:
		return columns[0], nil
	case len(named) == 1:
		return named[0], nil
	}
	return nil, fmt.Errorf("choose the column that holds the probabilities: %s", scan.QuoteSome(names))
}

func withMeaning(columns []*candidate, meaning string) *candidate {
	for _, c := range columns {
		if c.meaning == meaning {
			return c
		}
	}
	return nil
}

// named returns the columns whose names say what they mean.
func (d *Draft) named(columns []*candidate) (sources []source) {
	mtbf, mttr := withMeaning(columns, meansMTBF), withMeaning(columns, meansMTTR)
	if mtbf != nil && mttr != nil {
		sources = append(sources, source{candidate: mtbf, repair: mttr})
	} else if half := cmp.Or(mtbf, mttr); half != nil {
		d.Noticef("unused-columns", "%.40q was not used: a probability needs both MTBF and MTTR.", half.name)
	}
	const most = 8
	repairs := mttr != nil || slices.ContainsFunc(columns, func(c *candidate) bool {
		name := scan.Words(c.name)
		return scan.IsOneOf(scan.CellAt(name, 0), "mu μ µ") || slices.Contains(name, "repair") && slices.Contains(name, "rate")
	})
	for _, c := range columns {
		switch {
		case c.meaning == MeansRate && repairs:
			// Beside a time or rate of repair, a rate is 1/MTBF, not that of a shock.
			if mtbf == nil {
				d.Noticef("unused-columns", "%.40q was not used: where links are repaired, give MTBF, which is one over the rate, and MTTR.", c.name)
			}
		case scan.IsOneOf(c.meaning, "q availability rate") && len(sources) < most:
			sources = append(sources, source{candidate: c})
		}
	}
	return sources
}

// probabilities returns each item's q, or nil if no source can be used. Where
// sources overlap they must agree.
func (d *Draft) probabilities(part string, items []*Item, sources []source) ([]*float64, error) {
	var all []*float64
	var used []source
	for _, s := range sources {
		if d.PointsMayGroup && s.repair != nil {
			if err := cmp.Or(s.checkPoints(items), s.repair.checkPoints(items)); err != nil {
				return nil, err
			}
		}
		q, read, err := s.readAll(items)
		switch {
		case err != nil && (s.chosen || read > 0 || s.meaning == MeansQ && part == "link"):
			return nil, err
		case err != nil:
			d.Noticef("unused-columns", "No value under %.40q is a probability, so it was not used (%v).", s.name, err)
		case all == nil && read > 0:
			all, used = q, append(used, s)
		case read > 0:
			for i := range q {
				if all[i] != nil && q[i] != nil && !agree(*all[i], *q[i]) {
					d.Noticef("conflict", "Line %d: %.40q and %.40q give different probabilities, so neither was used. Choose one.",
						items[i].Line, used[0].name, s.name)
					return nil, nil
				}
				all[i] = cmp.Or(all[i], q[i])
			}
			used = append(used, s)
		}
	}
	for _, s := range used {
		if s.used = true; s.repair != nil {
			s.repair.used = true
		}
		if !d.isOwn() {
			d.Noticef("probability", "%s", s.describe(part))
		}
		if d.PercentLine > 0 && s.unit == "" && s.repair == nil && !slices.ContainsFunc(s.examples, HasShare) {
			d.Noticef("percent", "Line %d speaks of percent, but %.40q was not read in percent. If it should be, add (%%) to its name.", d.PercentLine, s.name)
		}
	}
	return all, nil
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

func agree(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(a, b) }

// readAll returns the items' probabilities, how many there are, and the first fault.
func (s source) readAll(items []*Item) (all []*float64, read int, fault error) {
	all = make([]*float64, len(items))
	values := make([]float64, len(items))
	for i, it := range items {
		a := it.Get(s.name)
		if scan.IsMissing(a.Value) {
			continue
		}
		var err error
		if s.repair == nil {
			values[i], err = number.Probability(s.withUnit(a.Value), strings.TrimPrefix(s.meaning, MeansQ))
		} else if repair := it.Get(s.repair.name).Value; scan.IsMissing(repair) {
			continue
		} else {
			values[i], err = number.Unavailability(s.withUnit(a.Value), s.repair.withUnit(repair))
		}
		if err == nil {
			all[i] = &values[i]
			read++
		} else if fault == nil {
			fault = scan.ErrorAt(a.Line, "%.40s: %w", s.name, err)
		}
	}
	return all, read, fault
}

func (s source) describe(part string) string {
	share, period := "", cmp.Or(s.unit, "unit of time")
	if IsShare(s.unit) {
		share, period = ", in "+strings.Replace(s.unit, "%", "percent", 1), "unit of time"
	}
	switch s.meaning {
	case MeansAvailability:
		return fmt.Sprintf("%.40q was read as the probability that a %s works%s: q is 1 minus it.", s.name, part, share)
	case MeansRate:
		return fmt.Sprintf("%.40q was read as a %s's rate of failure λ over one %s%s: q = 1 − exp(−λ).", s.name, part, period, share)
	case meansMTBF:
		return fmt.Sprintf("%.40q and %.40q were read as a %s's mean times between failures and to repair: q = MTTR / (MTBF + MTTR).", s.name, s.repair.name, part)
	}
	return fmt.Sprintf("%.40q was read as the probability that a %s fails%s.", s.name, part, share)
}
