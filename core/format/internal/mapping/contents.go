package mapping

import (
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// candidates are the columns that could hold nodes, going by role and name.
func (e endFinder) candidates() (columns []int) {
	const most = 24
	for i, c := range e.columns {
		isRowNumber := e.hasHeader && len(e.columns) > 2 && (len(c.words) == 0 && i == 0 || hasWord(c.words, "no nr nro num id") && !speaksOfNodes(without(c.words, "no")) && e.isCounter(i))
		isFree := c.Role == "" && !isOfNoNodes(c) && !isRowNumber && !e.isChosen(i)
		if (isFree || c.Role == from || c.Role == to) && len(columns) < most && e.any(i, func(string) bool { return true }) {
			columns = append(columns, i)
		}
	}
	return columns
}

// isCounter reports whether a column counts up by one.
func (e endFinder) isCounter(i int) bool {
	first, _ := strconv.Atoi(scan.CellAt(e.rows[0].Cells, i))
	for k, r := range e.rows {
		if scan.CellAt(r.Cells, i) != strconv.Itoa(first+k) {
			return false
		}
	}
	return len(e.rows) > 1
}

// isGapless reports whether a pair's nodes are numbered without gaps, as values seldom are.
func (e endFinder) isGapless(f fit) bool {
	var all []int
	for _, r := range e.rows {
		for _, i := range f.ends {
			if n, err := strconv.Atoi(scan.CellAt(r.Cells, i)); err == nil {
				all = append(all, n)
			}
		}
	}
	return len(all) > 0 && slices.Max(all)-slices.Min(all) == f.nodes-1
}

// networks returns the pairs of candidates that look like one. Names come before
// numbers, of which only neighbouring columns count, and a star comes last, since
// any constant makes one.
func (e endFinder) networks(given [2]int) (fits []fit) {
	columns := slices.DeleteFunc(e.candidates(), func(i int) bool { return e.any(i, IsFraction) })
	isNumeric := map[int]bool{}
	for _, i := range columns {
		isNumeric[i] = e.every(i, number.Valid)
	}
	for k, i := range columns {
		for n, j := range columns[k+1:] {
			ends := [2]int{i, j}
			if !agrees(ends, given) {
				ends = [2]int{j, i}
			}
			if !agrees(ends, given) {
				continue
			}
			f := e.cells.fit(ends)
			if f.isNetwork() && (isNumeric[i] == isNumeric[j] || f.isClean()) && (n == 0 || !isNumeric[j] || given != noEnds) || f.isStar() && n == 0 && isNumeric[i] == isNumeric[j] {
				fits = append(fits, f)
			}
		}
	}
	if slices.ContainsFunc(fits, func(f fit) bool { return f.isNetwork() && !isNumeric[f.ends[0]] }) {
		return slices.DeleteFunc(fits, func(f fit) bool { return !f.isNetwork() || isNumeric[f.ends[0]] })
	}
	return fits
}

// chooseUnnamed goes by contents, and by the custom that the ends come first.
func (e endFinder) chooseUnnamed(given [2]int) ([2]int, error) {
	hasPlaces := given == noEnds && e.proposePlaces()
	columns := e.candidates()
	var first fit
	if len(columns) > 1 && agrees([2]int(columns), given) {
		first = e.cells.fit([2]int(columns))
	}
	if first.links > 0 && len(columns) > 2 && given == noEnds && e.isCounter(columns[0]) && e.isNumeric([2]int(columns[1:])) && !e.hasFractions([2]int(columns[1:])) {
		if ends, err := e.chooseAfterCounter(first, e.cells.fit([2]int(columns[1:]))); ends != noEnds || err != nil {
			return ends, err
		}
	}
	if !e.hasHeader && (first.isPossible() || first.isStar() && e.isNumeric(first.ends)) {
		return first.ends, nil
	}
	fits := e.networks(given)
	if given == noEnds && !slices.ContainsFunc(fits, fit.isNetwork) && (e.proposePairs() || hasPlaces) {
		return noEnds, nil
	}
	if len(fits) == 0 || !e.hasHeader && fits[0].ends[1] > 2 && e.isNumeric(fits[0].ends) {
		return first.ends, e.checkFirst(first)
	}
	if i := slices.IndexFunc(e.columns, isNodeKey); i >= 0 && given == noEnds && !slices.Contains(fits[0].ends[:], i) && len(e.values(i, 1000)) == min(len(e.rows), 1000) {
		return noEnds, e.doubt(fits[0].ends, "%.40q names a node in each row, so this looks like a table of nodes and not of links", e.columns[i].Column)
	}
	// Some column of numbers often makes a network with its neighbour, but seldom a flawless one.
	fits = narrow(fits, func(f fit) bool { return f.isClean() || f.ends == first.ends && f.isNetwork() })
	fits = narrow(fits, func(f fit) bool {
		return e.isGapless(f) || f.ends == first.ends && !e.hasHeader || !e.isNumeric(f.ends)
	})
	if fits[0].ends != first.ends && (first.isPossible() && 4*first.loops < first.links && !e.isNumeric(first.ends) || !e.hasHeader && fits[0].ends[1] > 2) {
		return noEnds, e.doubt(fits[0].ends, "the ends could be %s, or %s", e.quote(fits[0].ends), e.quote(first.ends))
	}
	if len(fits) > 1 && e.cells.isSame(fits[0].ends, fits[1].ends) && fits[0].ends[1] == fits[1].ends[0] {
		return noEnds, e.doubt(fits[0].ends, "the ends could be %s, or %s", e.quote(fits[0].ends), e.quote(fits[1].ends))
	}
	return e.only(fits)
}

func isNodeKey(c column) bool {
	return len(c.words) <= 2 && scan.IsOneOf(scan.CellAt(c.words, 0), "node bus site station junction substation")
}

// chooseAfterCounter tells "id from to" from "from to value" where the first
// column counts the rows, as it does too in a path, a ring or a list of parents.
func (e endFinder) chooseAfterCounter(first, next fit) ([2]int, error) {
	successors := 0
	for k, r := range e.rows[1:] {
		if scan.CellAt(e.rows[k].Cells, first.ends[1]) == scan.CellAt(r.Cells, first.ends[0]) {
			successors++
		}
	}
	// In a list of parents, each node's is an earlier one.
	listsParents := next.rows > 5 && !slices.ContainsFunc(e.rows, func(r Row) bool {
		node, _ := strconv.Atoi(scan.CellAt(r.Cells, next.ends[0]))
		parent, _ := strconv.Atoi(scan.CellAt(r.Cells, next.ends[1]))
		return parent >= node
	}) && next.distinct[1] > 2
	isNext := next.isClean() || next.isNetwork()
	switch {
	case successors == len(e.rows)-1 && first.loops == 0 && !listsParents && !e.hasHeader:
		return first.ends, nil
	case isNext && (first.loops > 0 && next.loops == 0 || first.shared == 0 && !first.isStar() || next.isClean() && e.isCounter(next.ends[1]) && next.rows > 2):
		return next.ends, nil
	case next.isClean() && e.isGapless(next) && !first.isClean():
		return next.ends, nil
	case next.isClean() && e.isGapless(next) && next.rows > 2, first.loops > 0 && next.isPossible():
		return noEnds, e.doubt(next.ends, "%.40q could number the links, which then end at %s, or be their first end", e.columns[first.ends[0]].Column, e.quote(next.ends))
	case first.isClean():
		return first.ends, nil
	}
	return noEnds, nil
}

// checkFirst accepts the first two columns where they are no plain network: a star, or several networks.
func (e endFinder) checkFirst(f fit) error {
	switch {
	case slices.ContainsFunc(e.named, func(p namedPair) bool { return p.ends == f.ends && p.bare }) && !e.hasFractions(f.ends):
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
		if f := newContents(rows).fit([2]int{0, 1}); f.isNetwork() || f.isStar() && hasWord(c.words, "ends endpoints nodes") ||
			strings.HasPrefix(scan.CellAt(e.rows[0].Cells, i), "(") && e.every(i+1, number.Valid) {
			c.Role = bothEnds
			return true
		}
	}
	return false
}
