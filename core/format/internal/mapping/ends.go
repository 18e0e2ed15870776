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
		} else if f.isNetwork() && !e.hasFractions(p.ends) || p.bare && f.isPossible() && !e.hasFractions(p.ends) {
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
	if len(networks) > 0 {
		if rivals := e.networks(given); !e.isNumeric(networks[0].ends) || len(rivals) == 0 || e.isNumeric(rivals[0].ends) {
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
	named = narrow(narrow(named, fit.isPossible), fit.isNetwork)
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
		if isApart && !e.isNumeric(f.ends) && (e.isNumeric(best.ends) && !best.isNetwork() || 2*best.loops >= best.links) && !e.cells.isSame(best.ends, f.ends) {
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

// candidates are the columns that could hold nodes, going by neither role nor name.
func (e endFinder) candidates() (columns []int) {
	const most = 24
	for i, c := range e.columns {
		isRowNumber := e.hasHeader && len(c.words) == 0 && i == 0 && len(e.columns) > 2
		if (c.Role == "" && !isOfNoNodes(c) && !isRowNumber && !e.isChosen(i) || c.Role == from || c.Role == to) && len(columns) < most && e.any(i, func(string) bool { return true }) {
			columns = append(columns, i)
		}
	}
	return columns
}

// networks returns the pairs of candidates that look like one, names before numbers.
func (e endFinder) networks(given [2]int) (fits []fit) {
	columns := slices.DeleteFunc(e.candidates(), func(i int) bool { return e.any(i, IsFraction) })
	for k, i := range columns {
		for _, j := range columns[k+1:] {
			ends := [2]int{i, j}
			if !agrees(ends, given) {
				ends = [2]int{j, i}
			}
			if agrees(ends, given) {
				if f := e.cells.fit(ends); f.isNetwork() {
					fits = append(fits, f)
				}
			}
		}
	}
	return narrow(fits, func(f fit) bool { return !e.isNumeric(f.ends) })
}

// chooseUnnamed goes by contents, and by the custom that the ends come first.
func (e endFinder) chooseUnnamed(given [2]int) ([2]int, error) {
	hasPlaces := given == noEnds && e.proposePlaces()
	columns := e.candidates()
	var first fit
	if len(columns) > 1 && agrees([2]int(columns), given) {
		first = e.cells.fit([2]int(columns))
	}
	// A first column that never repeats may only number the rows, unless it walks along a path or ring.
	numbersRows := first.rows > 2 && first.distinct[0] == first.rows && (first.loops > 0 || first.distinct[1] < first.rows)
	if !e.hasHeader && first.isPossible() && (!numbersRows || len(columns) == 2) {
		return first.ends, nil
	}
	fits := e.networks(given)
	// Of numbers, a column beside the other is the likelier end.
	fits = narrow(fits, func(f fit) bool { return !e.isNumeric(f.ends) || f.ends[1] == f.ends[0]+1 })
	if numbersRows && first.loops > 0 {
		fits = slices.DeleteFunc(fits, func(f fit) bool { return f.ends[0] == first.ends[0] })
	}
	switch {
	case len(fits) > 0 && fits[0].ends == first.ends && !numbersRows:
		return e.only(slices.DeleteFunc(fits, func(f fit) bool { return f.ends[0] == first.ends[1] }))
	case len(fits) > 0 && fits[0].ends != first.ends && (!e.hasHeader && !numbersRows && fits[0].ends[1] > 2 || first.isPossible() && !numbersRows):
		return noEnds, e.doubt(fits[0].ends, "the ends could be %s, or %s", e.quote(fits[0].ends), e.quote(first.ends))
	case len(fits) > 0 && fits[0].ends != first.ends && e.isNumeric(fits[0].ends) && first.links > 0 && !e.hasHeader && first.distinct[0] < first.rows:
	case len(fits) > 0:
		return e.only(fits)
	}
	if slices.ContainsFunc(e.named, func(p namedPair) bool { return p.ends == first.ends && p.bare }) && !e.hasFractions(first.ends) {
		return first.ends, nil
	} else if given == noEnds && e.proposePairs() || hasPlaces {
		return noEnds, nil
	}
	return first.ends, e.checkFirst(first)
}

// checkFirst accepts the first two columns where they are no plain network: a star, or several networks.
func (e endFinder) checkFirst(f fit) error {
	switch {
	case f.links == 0 && len(e.columns) > 1 && !e.hasHeader:
		return e.doubt(noEnds, "no row has two nodes")
	case f.links == 0:
		return e.doubt(noEnds, "no two columns look like the ends of links")
	case f.shared == 0 && e.hasFractions(f.ends):
		return e.doubt(noEnds, "%s hold values, not the names of nodes; write one link a row, with its two ends", e.quote(f.ends))
	case f.rows > 2 && f.nodes == 2*f.rows:
		return e.doubt(f.ends, "no two rows share a node, so this looks like a table of nodes and not of links")
	case e.hasHeader && f.rows > 2 && (!f.isPossible() || e.isNumeric(f.ends) && !f.isNetwork()) && min(f.distinct[0], f.distinct[1]) > 1,
		e.hasHeader && f.rows > 2 && f.distinct[0] == f.rows && f.shared == 0 && len(e.columns) > 2:
		return e.doubt(f.ends, "no two columns are named or filled like the ends of links; this may be a table of nodes")
	}
	return nil
}

// splitEnds cuts "(1, 2)", "1-2" or "Le Mans – Paris" in two.
func splitEnds(cell string) (a, b string, ok bool) {
	if len(cell) > 2 && strings.ContainsRune("([{", rune(cell[0])) && strings.ContainsRune(")]}", rune(cell[len(cell)-1])) {
		cell = cell[1 : len(cell)-1]
	}
	for _, sign := range [...]string{"<->", "->", "--", "↔", "→", " - ", " – ", " to ", ",", "–", "-", "/", "_"} {
		if a, b, found := strings.Cut(cell, sign); found {
			a, b = strings.Trim(a, `'" `), strings.Trim(b, `'" `)
			return a, b, a != "" && b != "" && !strings.Contains(b, sign)
		}
	}
	return "", "", false
}

// proposePairs looks for a column in which each cell names both ends.
func (e endFinder) proposePairs() bool {
	isPair := func(cell string) bool { _, _, ok := splitEnds(cell); return ok && !number.Valid(cell) }
	for i, c := range e.columns {
		// Two such columns side by side are more likely nodes, such as (0, 1) and (0, 2).
		if c.given || c.Role != "" && c.Role != id || !e.every(i, isPair) || e.every(i+1, isPair) || e.every(i-1, isPair) {
			continue
		}
		rows := make([]Row, len(e.rows))
		for k, r := range e.rows {
			a, b, _ := splitEnds(scan.CellAt(r.Cells, i))
			rows[k].Cells = []string{a, b}
		}
		if newContents(rows).fit([2]int{0, 1}).isNetwork() {
			c.Role = bothEnds
			return true
		}
	}
	return false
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
