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

// candidate is an attribute across all links, all nodes or all groups.
type candidate struct {
	Heading
	name     string
	examples []string
	// large is the first value of a rate that is 1 or more, or no number.
	large string
	used  bool
}

// numericColumns lists the attributes that are named for a probability or whose
// first value is a number, in the order of their first appearance.
func (d *Draft) numericColumns(part string, items []*Item) []*candidate {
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
					c = newColumn(a, d.heading(part, a.Name))
					if byName[key] = c; c != nil && (len(columns) < most || c.Meaning != "" && len(columns) < 2*most) {
						columns = append(columns, c)
					}
				}
				if c != nil && c.Meaning == MeansRate && c.large == "" {
					if x, err := number.Parse(a.Value); err != nil || x >= 1 {
						c.large = a.Value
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

func newColumn(a Attribute, h Heading) *candidate {
	if _, err := number.InHours(a.Value); h.Meaning == "" && !number.Valid(a.Value) && (!h.duration || err != nil) || scan.IsOneOf(strings.ToLower(a.Name), "id key") {
		return nil
	}
	return &candidate{Heading: h, name: a.Name}
}

// linkProbabilities sets the q and the time to repair of the draft's links, and the default q of n.
func (d *Draft) linkProbabilities(n *network.Network) ([]Column, error) {
	items := make([]*Item, len(d.Links))
	for i := range d.Links {
		items[i] = &d.Links[i].Item
	}
	columns := d.numericColumns(OfLinks, items)
	chosen, err := d.Options.choose(columns)
	if err != nil {
		return nil, err
	}
	q, repair, err := d.probabilities(OfLinks, items, chosen)
	if err != nil {
		return nil, err
	}
	d.settleRoles(OfLinks, columns)
	if a := d.Graph.Get("q"); a.Value != "" && !d.Options.ignoresAll() {
		shared, err := number.Probability(a.Value, "")
		if err != nil {
			return nil, scan.ErrorAt(a.Line, "q: %w", err)
		}
		n.Q = &shared
	}
	var lacking []int
	for i := range q {
		if d.Links[i].q, d.Links[i].repair = q[i], repair[i]; q[i] == nil {
			lacking = append(lacking, items[i].Line)
		}
	}
	switch {
	case d.isOwn():
	case n.Q != nil:
		d.Noticef("probability", "The network's q of %g is the probability of failure of links that have none of their own.", *n.Q)
	case len(lacking) > 0 && slices.ContainsFunc(columns, func(c *candidate) bool { return c.used && c.givesProbability() }):
		d.Noticef("missing-probability", "No probability is given for %s, the first on line %d.", scan.Count(len(lacking), "link"), lacking[0])
	}
	listed := []Column{}
	var unused []string
	for _, c := range columns {
		listed = append(listed, Column{Name: c.name, Examples: c.examples})
		if c.used {
			listed[len(listed)-1].Meaning = cmp.Or(map[string]string{MeansRepair: "mttr"}[c.Meaning], c.Meaning)
		} else if c.Meaning == "" && !strings.EqualFold(c.name, "capacity") && !d.isOwn() {
			unused = append(unused, c.name)
		}
	}
	if len(lacking) == len(q) && len(unused) > 0 && d.Options.Meaning != MeansNothing && d.Doubt == nil {
		d.Noticef("unused-columns", "The numbers under %s were not read as probabilities. To use them, choose the column and say what it means.", scan.QuoteSome(unused))
	}
	return listed, nil
}

func (d *Draft) nodeProbabilities(n *network.Network) error {
	if d.Options.ignoresAll() {
		return nil
	}
	items := make([]*Item, len(d.Nodes))
	for i := range d.Nodes {
		items[i] = &d.Nodes[i].Item
	}
	q, repair, err := d.probabilities(OfNodes, items, d.numericColumns(OfNodes, items))
	for i := range q {
		n.Nodes[i].Q, n.Nodes[i].RepairHours = q[i], repair[i]
	}
	return err
}

func (o Options) ignoresAll() bool { return o.Column == "" && o.Meaning == MeansNothing }

// choose applies the options to the links' columns, and returns those that may be used.
func (o Options) choose(columns []*candidate) ([]*candidate, error) {
	switch {
	case o.Column == "" && o.Meaning == "":
		return columns, nil
	case o.ignoresAll():
		return nil, nil
	}
	c, err := findColumn(columns, strings.TrimSpace(o.Column))
	if err != nil {
		return nil, err
	}
	others := slices.DeleteFunc(slices.Clone(columns), func(other *candidate) bool { return other == c })
	switch meaning := cmp.Or(o.Meaning, c.Meaning); meaning {
	case "", MeansLength:
		return nil, fmt.Errorf("say what the numbers under %q mean: q, availability or rate", c.name)
	case MeansNothing:
		return others, nil
	case MeansMTBF, MeansRepair:
		mtbf, mttr := withMeaning(columns, MeansMTBF), withMeaning(columns, MeansRepair)
		if mtbf == nil || mttr == nil {
			return nil, errors.New("a probability needs both MTBF and MTTR, and the file has only one")
		}
		mtbf.Given = true
		return []*candidate{mtbf, mttr}, nil
	default:
		var fits bool
		if c.Heading, fits = Meant(meaning, c.name, ""); !fits {
			return nil, fmt.Errorf("%q is a time, not a probability; divide it by the length of the period", c.name)
		}
	}
	// The meaning "rate" is that of a shock, which is never repaired.
	return append(slices.DeleteFunc(others, func(other *candidate) bool { return o.Meaning != "" || other.givesProbability() }), c), nil
}

func (h Heading) givesProbability() bool { return scan.IsOneOf(h.Meaning, "q availability rate mtbf") }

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
		if names = append(names, c.name); c.OfFailure() {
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
		if c.Meaning == meaning {
			return c
		}
	}
	return nil
}

// probabilities returns each item's q and hours to repair, where the columns give them.
func (d *Draft) probabilities(part string, items []*Item, columns []*candidate) (q, repair []*float64, err error) {
	sources, doubt := named(columns)
	q, used, err := d.combine(part, items, sources)
	if err != nil {
		return nil, nil, err
	}
	if doubt != nil && len(used) == 0 && part == OfNodes && len(d.Tables) > 0 && doubt.Map[0].Role != "capacity" && doubt.Map[0].Role != MeansLength {
		// A node with no probability never fails, so nothing later would stop the answer.
		return nil, nil, d.forPart(part, doubt)
	} else if doubt != nil && len(used) == 0 {
		d.NoteDoubt("unused-columns", d.forPart(part, doubt))
	}
	repairs := withMeaning(columns, MeansRepair)
	isTimed := repairs != nil && (repairs.hasTimeUnit() || repairs.Given)
	for _, s := range used {
		if !d.isOwn() {
			d.Noticef("probability", "%s", s.describe(strings.TrimSuffix(part, "s")))
		}
		if s.used = true; s.repair != nil {
			repairs, isTimed = s.repair, s.repair.hasTimeUnit() || s.repair.Given
			repairs.used, repairs.Meaning = true, cmp.Or(repairs.Meaning, MeansRepair)
		} else if d.PercentLine > 0 && s.unit == "" && !slices.ContainsFunc(s.examples, HasShare) {
			d.Noticef("percent", "Line %d speaks of percent, but %.40q was not read in percent. If it should be, add (%%) to its name.", d.PercentLine, s.name)
		}
		if s.perKm > 0 {
			d.SetHeading(part, s.length.name, Heading{Meaning: MeansLength, unit: s.lengthUnit().name})
		}
	}
	repair = make([]*float64, len(items))
	for i := 0; isTimed && i < len(items); i++ {
		if hours, err := repairs.repairHours(items[i]); err == nil && hours > 0 {
			repair[i], repairs.used = &hours, true
		}
	}
	if part != OfLinks {
		d.settleRoles(part, columns)
	}
	return q, repair, nil
}

// forPart rewrites a doubt's answer for the table that holds the columns.
func (d *Draft) forPart(part string, doubt *Doubt) *Doubt {
	hasTable := slices.ContainsFunc(d.Tables, func(t Table) bool { return t.Part == part })
	if part == OfNodes && !hasTable && len(d.Tables) > 0 {
		doubt.Map = slices.DeleteFunc(slices.Clone(d.Tables[0].Columns), func(a Assignment) bool {
			end, base, _ := strings.Cut(a.Role, "-")
			return end != "from" && end != "to" || base == "" || IsReserved(base)
		})
		return doubt
	}
	for i := range doubt.Map {
		if a := &doubt.Map[i]; part == OfGroups && !hasTable && a.Role != MeansNothing {
			a.Role = "group-" + a.Role
		} else if hasTable {
			a.Part = part
		}
	}
	return doubt
}

// combine reads the sources, which must agree where they overlap.
func (d *Draft) combine(part string, items []*Item, sources []source) (all []*float64, used []source, err error) {
	all = make([]*float64, len(items))
	for _, s := range sources {
		if d.PointsMayGroup && s.repair != nil {
			if err := cmp.Or(s.checkPoints(items), s.repair.checkPoints(items)); err != nil {
				return nil, nil, err
			}
		}
		q, read, err := s.readAll(items)
		if err != nil && (s.Given || read > 0 || s.Meaning == MeansQ && part != OfNodes) {
			return nil, nil, err
		} else if x, _ := number.Parse(s.examples[0]); err != nil && s.Meaning == MeansAvailability && s.unit == "" && x > 50 && x <= 100 && len(s.name) > 1 {
			answer := []Assignment{{Role: s.Meaning, Unit: "%", Column: s.name}}
			d.NoteDoubt("unused-columns", d.forPart(part, Doubtf(answer, "the values under %.40q exceed 1, and its name does not say percent", s.name)))
		} else if err != nil {
			d.Noticef("unused-columns", "No value under %.40q is a probability, so it was not used (%v).", s.name, err)
		}
		if read == 0 {
			continue
		}
		used = append(used, s)
		for i := range q {
			// A figure that was worked out from a rate and a time has few digits.
			if all[i] != nil && q[i] != nil && !agree(*all[i], *q[i]) && (used[0].repair == nil || math.Abs(*all[i]-*q[i]) > 0.05**all[i]) {
				answer := []Assignment{{Role: MeansNothing, Column: s.name}}
				d.NoteDoubt("conflict", d.forPart(part, Doubtf(answer, "%.40q and %.40q give different probabilities on line %d, so one must be ignored", used[0].name, s.name, items[i].Line)))
				return make([]*float64, len(items)), nil, nil
			}
			all[i] = cmp.Or(all[i], q[i])
		}
	}
	return all, used, nil
}

func agree(a, b float64) bool { return math.Abs(a-b) <= 1e-6*max(a, b) }
