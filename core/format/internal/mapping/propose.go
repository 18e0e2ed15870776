package mapping

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// propose gives a column a role, unless it has one or the role is taken.
func (m *mapper) propose(i int, role string, h draft.Heading) {
	c := &m.columns[i]
	if c.Role != "" || role == "" {
		return
	}
	owner, base := splitRole(role)
	givesQ := func(role string) bool { return scan.IsOneOf(role, "q availability rate mtbf") }
	isTaken := slices.ContainsFunc(m.columns, func(other column) bool {
		otherOwner, otherBase := splitRole(other.Role)
		// Columns of probabilities are checked against each other, unless the user chose one.
		repeats := givesQ(base) && owner != from && owner != to || owner == group || scan.IsOneOf(role, "group in-service length")
		return other.Role == role && (other.given || !repeats) || other.given && otherOwner == owner && givesQ(base) && givesQ(otherBase)
	})
	if !isTaken {
		c.Role, c.heading = role, h
	}
}

// isChosen reports whether the option Column names this one.
func (m *mapper) isChosen(i int) bool {
	return m.d.Options.Column != "" && Find([]string{m.columns[i].Column}, m.d.Options.Column) == 0 && !number.Valid(m.d.Options.Column)
}

// proposeByName gives the roles that names tell, where the contents bear them out.
func (m *mapper) proposeByName(other func(i int) string) {
	const widest = 500
	for i, c := range m.columns[:min(len(m.columns), widest)] {
		if c.Role != "" || len(c.words) == 0 {
			continue
		}
		switch h := draft.ParseHeading(c.Column); {
		case h.OfFailure() && m.part == draft.OfLinks && !m.isChosen(i) && (hasWord(c.words, "node site bus station") || m.isPower(c)):
			m.columns[i].heading = draft.Heading{Given: true}
		case h.OfFailure(), h.Meaning == draft.MeansLength && m.part == draft.OfLinks:
			m.propose(i, h.Meaning, h)
		case m.d.Options.Costs && m.part == draft.OfLinks && draft.IsCostName(c.Column):
			m.propose(i, draft.MeansCost, draft.Heading{Meaning: draft.MeansCost})
		case h.IsDuration() || m.isChosen(i):
			m.columns[i].heading = h
		default:
			m.columns[i].heading = h
			m.propose(i, other(i), draft.Heading{})
		}
	}
	// Of several lengths, one that gives its unit is used.
	if lengths := m.all(draft.MeansLength); len(lengths) > 1 {
		best := lengths[max(0, slices.IndexFunc(lengths, func(i int) bool { return m.columns[i].heading != draft.Heading{Meaning: draft.MeansLength} }))]
		for _, i := range lengths {
			if i != best {
				m.columns[i].Role, m.columns[i].heading = "", draft.Heading{}
			}
		}
	}
}

// isPower knows the P and Q of a load flow by the R and X beside them.
func (m *mapper) isPower(c column) bool {
	has := func(name string) bool {
		return slices.ContainsFunc(m.columns, func(c column) bool { return scan.CellAt(c.words, 0) == name })
	}
	return scan.IsOneOf(c.Column, "P Q") && has("p") && has("q") && has("r") && has("x")
}

// countsCircuits knows "circuits", "num_parallel" and "No. of lines", but not "Circuit No.".
func countsCircuits(words []string) bool {
	rest := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return scan.IsOneOf(word, "n no nr num number of count anzahl") })
	name := strings.Join(rest, "")
	return scan.IsOneOf(name, "circuits ckts parallel parallels parallelcircuits parallellines parallellinks parallelcables parallelpipes multiplicity stromkreise") ||
		len(rest) < len(words) && scan.IsOneOf(name, "lines links") || slices.Contains(words, "count") && scan.IsOneOf(name, "circuit link line")
}

func (m *mapper) linkRole(i int) string {
	c := m.columns[i]
	name := strings.Join(slices.DeleteFunc(slices.Clone(c.words), func(word string) bool { return scan.IsOneOf(word, linkWords+" road br is of") }), "")
	switch {
	case IsLinkID(c.Column) && !m.isParallelIndex(i):
		return id
	case m.every(i, isLineString):
		return geometry
	case m.isCapacity(i):
		return capacity
	case scan.IsOneOf(name, "directed oneway unidirectional bidirectional twoway direction directionality dir sensunique einbahn") && m.every(i, isDirection),
		name == "type" && m.every(i, func(cell string) bool { return scan.IsOneOf(strings.ToLower(cell), "directed undirected mutual") }):
		return directed
	case m.isStatus(i, name):
		return inService
	case countsCircuits(c.words) && m.every(i, isCircuitCount):
		return circuits
	}
	return ""
}

// isParallelIndex reports whether a column named like an id has too few values to be one.
func (m *mapper) isParallelIndex(i int) bool { return len(m.rows) > 8 && len(m.values(i, 3)) < 3 }

// isCircuitCount refuses a count of voice circuits, which is a capacity.
func isCircuitCount(cell string) bool { x, err := number.Parse(cell); return err == nil && x <= 16 }

func (m *mapper) isCapacity(i int) bool {
	c := m.columns[i]
	words := slices.DeleteFunc(slices.Clone(c.words), func(word string) bool {
		return scan.IsOneOf(word, linkWords+" max maximum total installed thermal cont continuous normal in per mw mva kw kva gw veh vph pcu h hr l s m 3 d lps") || bitRateUnit(word) > 0
	})
	name := strings.Join(words, "")
	isBitRate := slices.ContainsFunc(c.words, func(word string) bool { return bitRateUnit(word) > 0 })
	return scan.IsOneOf(name, "capacity cap bandwidth bw rating ratea capacite kapazitat capacidad capacidade capacita 容量") ||
		isBitRate && scan.IsOneOf(name, " rate speed bitrate datarate") || name == "limit" && hasWord(c.words, "mw mva thermal")
}

// proposeOfEnds gives their roles to columns such as "lat1" and "to_availability".
// areOfEnds says that the columns of the ends themselves have these marks.
func (m *mapper) proposeOfEnds(marks [2]string, areOfEnds bool) {
	const widest = 200
	for i, c := range m.columns[:min(len(m.columns), widest)] {
		for end, owner := range [2]string{from, to} {
			at := slices.Index(c.words, marks[end])
			if at < 0 || c.given || c.Role != "" && !c.heading.OfFailure() {
				continue
			}
			// "Availability A" and "Target availability" are an end's only beside the other end's.
			other := slices.Clone(c.words)
			other[at] = marks[1-end]
			if (c.Role != "" || !areOfEnds) && !slices.ContainsFunc(m.columns, func(c column) bool { return slices.Equal(c.words, other) }) {
				continue
			}
			// The rest of the name keeps its signs, which may be a unit.
			name, unit := cutUnit(c.Column)
			rest := without(without(nameWords(name), marks[end]), "end")
			if h := draft.ParseHeading(strings.Join(rest, " ") + unit); h.OfFailure() {
				c.Role = ""
				m.propose(i, owner+"-"+h.Meaning, h)
			} else if role := placeRole(rest); role != "" && (role != "label" || m.isOfNode(i, m.find(owner))) {
				m.propose(i, owner+"-"+role, draft.Heading{})
			}
		}
	}
}

// checkNodeColumns asks about a column such as "node availability", which does not say of which end.
func (m *mapper) checkNodeColumns() error {
	for i, c := range m.columns {
		if c.Role != "" || !hasWord(c.words, "node site bus station") || m.isChosen(i) {
			continue
		}
		if h := draft.ParseHeading(c.Column); h.OfFailure() && m.any(i, number.Valid) {
			return draft.Doubtf([]draft.Assignment{m.answer(from+"-"+h.Meaning, i)}, "%.40q is about nodes, and does not say which end of the link; a table of nodes would", c.Column)
		}
	}
	return nil
}

// cutUnit cuts a name before its brackets or its percent sign.
func cutUnit(name string) (bare, unit string) {
	if i := strings.IndexAny(name, "([%"); i > 0 {
		return name[:i], " " + name[i:]
	}
	return name, ""
}

// isOfNode reports whether a column has one value for each value of another.
func (m *mapper) isOfNode(i, node int) bool {
	values := map[string]string{}
	for _, r := range m.rows {
		name, value := scan.CellAt(r.Cells, node), scan.CellAt(r.Cells, i)
		if known := values[name]; known != "" && value != "" && known != value {
			return false
		} else if known == "" {
			values[name] = value
		}
	}
	return true
}

// hasLevels reports whether a link takes several rows, whose probabilities in a column sum to 1.
func (m *mapper) hasLevels(i int) bool {
	sums, repeats := map[string]float64{}, false
	for k, key := range m.rowKeys() {
		p, err := number.Parse(scan.CellAt(m.rows[k].Cells, i))
		if err != nil {
			return false
		}
		_, seen := sums[key]
		sums[key], repeats = sums[key]+p, repeats || seen
	}
	for _, sum := range sums {
		if sum < 0.999 || sum > 1.001 {
			return false
		}
	}
	return repeats
}

// rowKeys are equal for the rows that have the same id and ends.
func (m *mapper) rowKeys() []string {
	columns := [...]int{m.find(id), m.find(from), m.find(to), m.find(bothEnds)}
	keys := make([]string, len(m.rows))
	for k, r := range m.rows {
		for _, i := range columns {
			keys[k] += scan.CellAt(r.Cells, i) + "\x00"
		}
	}
	return keys
}
