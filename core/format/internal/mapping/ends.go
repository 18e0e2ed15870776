package mapping

import (
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// endFinder proposes the columns of the ends from their names and their contents.
type endFinder struct {
	*mapper
	cells *contents
	named []namedPair
}

// proposeEnds gives two columns the roles from and to, or one the role ends, or
// leaves the ends to their coordinates. It returns the marks in the names, if any.
func (m *mapper) proposeEnds() (marks [2]string, err error) {
	e := endFinder{mapper: m, cells: newContents(m.rows)}
	words := make([][]string, len(m.columns))
	for i, c := range m.columns {
		if c.Role == "" || c.Role == from || c.Role == to || c.Role == id && !c.given {
			words[i] = c.words
		}
	}
	e.named = namedPairs(words)
	ends := [2]int{m.find(from), m.find(to)}
	if ends == noEnds && m.find(bothEnds) < 0 && m.isPlain() {
		ends, m.columns[0].given, m.columns[1].given = [2]int{0, 1}, true, true
	}
	if m.find(bothEnds) >= 0 {
		return marks, nil
	}
	if ends[0] < 0 || ends[1] < 0 {
		e.named = slices.DeleteFunc(e.named, func(p namedPair) bool { return !agrees(p.ends, ends) })
		if ends, err = e.choose(ends); err != nil || ends[0] < 0 {
			return marks, err
		}
	}
	m.columns[ends[0]].Role, m.columns[ends[1]].Role = from, to
	if i := slices.IndexFunc(e.named, func(p namedPair) bool { return p.ends == ends }); i >= 0 {
		marks = e.named[i].marks
	}
	return marks, nil
}

// isPlain reports whether the header is one that netrel writes, whose nodes may have any names.
func (m *mapper) isPlain() bool {
	return len(m.columns) > 1 && m.columns[0].Column == from && m.columns[1].Column == to && !m.columns[0].given && !m.columns[1].given &&
		!slices.ContainsFunc(m.columns[2:], func(c column) bool {
			return !scan.IsOneOf(strings.TrimSuffix(c.Column, " (km)"), "q id from_label to_label length capacity directed")
		})
}

// agrees reports whether ends keep the one end that the user may have given.
func agrees(ends, given [2]int) bool {
	return (given[0] < 0 || ends[0] == given[0]) && (given[1] < 0 || ends[1] == given[1])
}

var noEnds = [2]int{-1, -1}

func (e endFinder) choose(given [2]int) ([2]int, error) {
	var ofNodes, networks []fit
	for _, p := range e.named {
		f := e.cells.fit(p.ends)
		if p.ofNodes {
			ofNodes = append(ofNodes, f)
		} else if isPlain := p.bare || p.marks[0] == ""; (f.isNetwork() || f.isStar() || isPlain && f.isPossible()) && !e.hasFractions(p.ends) {
			networks = append(networks, f)
		}
	}
	if len(ofNodes) > 0 {
		return e.chooseNamed(ofNodes, networks, given)
	}
	// "A" and "B" come before "SRLG1" and "SRLG2", and names of places before numbers.
	networks = narrow(networks, func(f fit) bool {
		return slices.ContainsFunc(e.named, func(p namedPair) bool { return p.ends == f.ends && (p.bare || p.certainty > PerhapsEnds) })
	})
	if i := slices.IndexFunc(e.named, func(p namedPair) bool { return p.marks[0] == "" }); i >= 0 && len(networks) == 0 &&
		e.any(e.named[i].ends[1], func(cell string) bool { return strings.ContainsAny(cell, ";,|") }) {
		return e.named[i].ends, nil
	} else if len(networks) > 0 {
		if rivals := e.networks(given); !e.isNumeric(networks[0].ends) || len(rivals) == 0 || e.isNumeric(rivals[0].ends) || !rivals[0].isNetwork() {
			return e.only(networks)
		}
	}
	return e.chooseUnnamed(given)
}

// narrow keeps those that pass a test, unless none does.
func narrow(fits []fit, keep func(fit) bool) []fit {
	if kept := slices.DeleteFunc(slices.Clone(fits), func(f fit) bool { return !keep(f) }); len(kept) > 0 {
		return kept
	}
	return fits
}

// chooseNamed takes the pair that is named for nodes, unless the contents speak for another.
func (e endFinder) chooseNamed(named, others []fit, given [2]int) ([2]int, error) {
	named = narrow(named, func(f fit) bool { return !e.hasFractions(f.ends) })
	named = narrow(named, func(f fit) bool { return f.isPossible() || f.isStar() })
	// Beside "Site A" and "Site B", numbers under "Start" and "End" are positions.
	named = narrow(named, func(f fit) bool { return len(e.columns[f.ends[0]].words) > 1 || !e.isNumeric(f.ends) || e.isGapless(f) })
	named = narrow(named, fit.isNetwork)
	best := named[0]
	if len(named) > 1 {
		return e.only(named)
	}
	if !best.isPossible() || e.hasFractions(best.ends) {
		others = append(others, e.networks(given)...)
	} else if !e.isNumeric(best.ends) {
		return best.ends, nil
	}
	for _, f := range others {
		// Positions along a route also run from and to. Ports and the like make fewer nodes than the ends.
		isApart := !slices.Contains(best.ends[:], f.ends[0]) && !slices.Contains(best.ends[:], f.ends[1])
		if isApart && f.isNetwork() && !e.isNumeric(f.ends) && (e.isNumeric(best.ends) && !best.isNetwork() || 2*best.loops >= best.links) && !e.cells.isSame(best.ends, f.ends) {
			return noEnds, e.doubt(f.ends, "the names say that the ends are %s, but the contents say %s", e.quote(best.ends), e.quote(f.ends))
		}
	}
	if e.hasFractions(best.ends) && !best.isPossible() {
		return noEnds, e.doubt(noEnds, "%s hold measures, not the names of nodes", e.quote(best.ends))
	}
	return best.ends, nil
}

// only returns the first pair, provided that the others are the same network.
func (e endFinder) only(fits []fit) ([2]int, error) {
	for _, f := range fits[1:] {
		if !e.cells.isSame(fits[0].ends, f.ends) && !e.isLabelOf(f, fits[0]) {
			return noEnds, e.doubt(fits[0].ends, "the ends could be %s, or %s", e.quote(fits[0].ends), e.quote(f.ends))
		}
	}
	return fits[0].ends, nil
}

// isLabelOf reports whether a pair holds names that go with another: those of its nodes, which may repeat, or of their ports.
func (e endFinder) isLabelOf(names, ids fit) bool {
	return slices.Contains(e.columns[names.ends[0]].words, "name") && !slices.Contains(e.columns[ids.ends[0]].words, "name") && names.nodes <= ids.nodes
}

func (e endFinder) hasFractions(ends [2]int) bool {
	return e.any(ends[0], IsFraction) || e.any(ends[1], IsFraction)
}

func (e endFinder) isNumeric(ends [2]int) bool {
	return e.every(ends[0], number.Valid) && e.every(ends[1], number.Valid)
}

func (e endFinder) quote(ends [2]int) string {
	return fmt.Sprintf("%.40q and %.40q", e.columns[ends[0]].Column, e.columns[ends[1]].Column)
}

func (m *mapper) doubt(ends [2]int, format string, args ...any) error {
	return draft.Doubtf([]draft.Assignment{m.answer(from, ends[0]), m.answer(to, ends[1])}, format, args...)
}
