package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// header says what the columns of a list of links hold.
type header struct {
	names []string
	// ends are the columns of a link's two nodes.
	ends [2]int
	// ofEnd lists for each end the columns that describe its node, such as
	// from_label or lat1, under the name that is left: label or lat.
	ofEnd [2]map[int]string
	// certainty is how surely the names say that these are the ends.
	certainty int
}

// endMarks are the words that tell the columns of the two ends apart. Those
// after the first strongMarks could as well be part of a node's name.
var endMarks = [...][2]string{
	{"from", "to"}, {"source", "target"}, {"source", "destination"}, {"source", "dest"}, {"src", "dst"}, {"src", "dest"},
	{"src", "tgt"}, {"origin", "destination"}, {"start", "end"}, {"tail", "head"}, {"fbus", "tbus"}, {"von", "nach"},
	{"origen", "destino"}, {"origine", "destination"}, {"fromnode", "tonode"},
	{"local", "remote"}, {"parent", "child"},
	{"1", "2"}, {"0", "1"}, {"a", "b"}, {"a", "z"}, {"u", "v"}, {"i", "j"}, {"f", "t"}, {"nodea", "nodeb"},
}

const strongMarks = 15

// How sure two column names are to be those of the ends.
const (
	notEnds     = iota
	perhapsEnds // station1 and station2, which could be nodes
	likelyEnds  // node1 and node2, u and v
	surelyEnds  // from and to
)

// nameEnds finds the columns of the ends by their names.
func nameEnds(names []string) header {
	const widest = 200
	h := header{names: names, ends: [2]int{0, 1}, ofEnd: [2]map[int]string{{}, {}}}
	split := make([][]string, min(len(names), widest))
	for i := range split {
		split[i] = scan.Words(names[i])
	}
	var best [2]string
	for k, marks := range endMarks {
		for i, name := range split {
			stem, marked := without(name, marks[0])
			certainty := rateStem(stem, k < strongMarks, marks[0])
			if !marked || certainty <= h.certainty {
				continue
			}
			j := slices.IndexFunc(split, func(other []string) bool { s, ok := without(other, marks[1]); return ok && s == stem })
			if j >= 0 && j != i {
				h.ends, h.certainty, best = [2]int{i, j}, certainty, marks
			}
		}
	}
	for i, name := range split {
		for end, mark := range best {
			stem, marked := without(name, mark)
			if marked && i != h.ends[0] && i != h.ends[1] && scan.IsOneOf(stem, "label name x y lat lon lng long latitude longitude") {
				h.ofEnd[end][i] = stem
			}
		}
	}
	return h
}

// NamedEnds returns the positions of the two names that are most like those of a link's ends.
func NamedEnds(names []string) (ends [2]int, found bool) {
	h := nameEnds(names)
	return h.ends, h.certainty > notEnds
}

// without returns the other words of a name that holds the word mark.
func without(name []string, mark string) (stem string, marked bool) {
	i := slices.Index(name, mark)
	if i < 0 {
		return "", false
	}
	return strings.Join(slices.Concat(name[:i], name[i+1:]), " "), true
}

func rateStem(stem string, strong bool, mark string) int {
	isNode := true
	for word := range strings.FieldsSeq(stem) {
		if scan.IsOneOf(word, "x y lat lon lng long latitude longitude date time year port interface") {
			return notEnds
		}
		isNode = isNode && scan.IsOneOf(word, "node vertex id site station end endpoint bus city point router device")
	}
	switch {
	case isNode && strong:
		return surelyEnds
	case stem == "" && mark != "u" && mark != "i":
		return notEnds
	case isNode || strong:
		return likelyEnds
	}
	return perhapsEnds
}

// headerRows is how far down a header is looked for.
const headerRows = 30

// findNamedHeader returns the first row that names the columns of the ends, or -1.
func findNamedHeader(rows []Row) (h header, at int) {
	for i, r := range rows[:min(len(rows), headerRows)] {
		if slices.ContainsFunc(r.Cells, number.Valid) {
			continue
		}
		h := nameEnds(r.Cells)
		if h.certainty == notEnds {
			continue
		}
		if i == 0 && h.certainty == surelyEnds && strings.EqualFold(r.Cells[h.ends[0]], "from") {
			return h, i
		}
		if _, isMatrix := FindMatrix(rows[i:]); isMatrix && (h.certainty < surelyEnds || isMatrixHeading(rows[i:])) {
			break
		}
		if recurs(rows, i, h.ends) {
			continue
		}
		if h.certainty == surelyEnds || isAboveNumbers(rows, i) || h.certainty == likelyEnds && i == 0 && !isSeries(rows, h.ends[0]) {
			return h, i
		}
	}
	return header{}, -1
}

// recurs reports whether a node that row i would name is named by another row,
// which makes it a link rather than a header. A repeated header does not count.
func recurs(rows []Row, i int, ends [2]int) bool {
	a, b := scan.CellAt(rows[i].Cells, ends[0]), scan.CellAt(rows[i].Cells, ends[1])
	for _, r := range rows {
		for _, end := range ends {
			if cell := scan.CellAt(r.Cells, end); cell != "" && (cell == a || cell == b) && !slices.Equal(r.Cells, rows[i].Cells) {
				return true
			}
		}
	}
	return false
}

// isAboveNumbers reports whether row i has a word where the next has a number.
func isAboveNumbers(rows []Row, i int) bool {
	if i+1 == len(rows) {
		return false
	}
	for k, cell := range rows[i].Cells {
		if !scan.IsMissing(cell) && !number.Valid(cell) && !strings.HasPrefix(cell, "{") && number.Valid(scan.CellAt(rows[i+1].Cells, k)) {
			return true
		}
	}
	return false
}

// isSeries reports whether a column starts like "node1", "node3".
func isSeries(rows []Row, column int) bool {
	if len(rows) < 2 {
		return true
	}
	first, second := scan.Words(scan.CellAt(rows[0].Cells, column)), scan.Words(scan.CellAt(rows[1].Cells, column))
	return len(first) > 1 && scan.CellAt(first, 0) == scan.CellAt(second, 0)
}

// guessEnds takes the first two columns that are not named as something else.
func guessEnds(names []string) (h header, found bool) {
	h.names = names
	var candidates []int
	for i, name := range names {
		isOther := isLinkID(name) || name == "" || draft.HasMeaning(name) || scan.IsOneOf(strings.ToLower(name), "weight probability no nr index") || strings.HasPrefix(name, "Unnamed: ")
		if !isOther || len(names) == 2 && !draft.HasMeaning(name) {
			candidates = append(candidates, i)
		}
	}
	if len(candidates) < 2 {
		return h, false
	}
	h.ends = [2]int(candidates)
	return h, true
}

func isLinkID(name string) bool {
	return scan.IsOneOf(strings.Join(scan.Words(name), ""), "id link edge linkid edgeid lid linkname edgename")
}

// UnnamedColumn names the column at position i, from 0.
func UnnamedColumn(i int) string { return "column " + strconv.Itoa(i+1) }
