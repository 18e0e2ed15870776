package table

import (
	"slices"
	"strconv"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// counts are the numbers of nodes and links that many edge lists start with.
type counts struct {
	numbers []int
	line    int
}

// take reports whether the first row is one of counts, and keeps them if so. A
// row as wide as the links could be a link, so there the counts must fit.
func (c *counts) take(rows []Row, width int) bool {
	var numbers []int
	for _, cell := range rows[0].Cells {
		n, err := strconv.Atoi(cell)
		if numbers = append(numbers, n); err != nil || n < 0 || len(numbers) > 3 {
			return false
		}
	}
	if len(numbers) > 1 && (len(c.numbers) > 0 || !countsFit(numbers, rows[1:], len(numbers) != width)) {
		return false
	}
	if len(c.numbers) == 0 {
		c.line = rows[0].Line
	}
	c.numbers = append(c.numbers, numbers...)
	return true
}

func countsFit(numbers []int, links []Row, standsOut bool) bool {
	named := map[string]bool{}
	highest := -1
	for _, r := range links {
		for _, cell := range r.Cells[:min(2, len(r.Cells))] {
			named[cell] = true
			if v, err := strconv.Atoi(cell); err == nil {
				highest = max(highest, v)
			}
		}
	}
	fitsNodes := func(n int) bool { return n == len(named) || n == highest || n == highest+1 }
	fitsLinks := func(m int) bool { return m == len(links) || standsOut && 2*m == len(links) }
	isNode := func(n int) bool { return named[strconv.Itoa(n)] }
	n, m := numbers[0], numbers[len(numbers)-1]
	// In a long list, a first link is unlikely to fit by chance.
	long := len(links) >= 10
	switch {
	case standsOut:
		return slices.ContainsFunc(numbers, fitsLinks) || fitsNodes(n) && !isNode(m)
	case len(numbers) == 3:
		// Matrix Market: rows, columns, entries.
		return n == numbers[1] && n >= highest && fitsLinks(m) || long && fitsNodes(n) && fitsLinks(numbers[1])
	case fitsLinks(m) && n == len(named) && n >= highest:
		return len(links) >= 3 || len(links) == 2 && !isNode(n)
	case fitsLinks(m) && n >= max(highest, len(named)):
		return long || len(links) >= 3 && !isNode(n) && !isNode(m)
	}
	// The counts the other way round, or above a list that was cut short.
	return long && (fitsLinks(n) && fitsNodes(m) && !isNode(n) || fitsNodes(n) && m > highest+1)
}

// checkFit refuses layouts that counts give away: all the values on one line, or
// a line of terminals that looks just like a link.
func (c counts) checkFit(rows []Row, width int) error {
	if len(c.numbers) > 0 && width > 4 && len(rows) < 4 && !slices.Contains(c.numbers, len(rows)) {
		return scan.ErrorAt(rows[0].Line, "a count and then long lines of numbers is not a layout that netrel reads; write one link a row, or a square matrix")
	}
	if top := rows[0].Cells; len(c.numbers) == 0 && len(top) == 2 && len(rows) > 4 && top[1] == strconv.Itoa(len(rows)-2) {
		nodes := map[string]bool{}
		for _, r := range rows[1:] {
			nodes[r.Cells[0]], nodes[scan.CellAt(r.Cells, 1)] = true, true
		}
		if !nodes[top[1]] && top[0] == strconv.Itoa(len(nodes)) {
			return scan.ErrorAt(rows[0].Line, "this seems to count the nodes and links, but one line more follows, perhaps with the terminals; remove that line, or add a header with from and to")
		}
	}
	return nil
}

// dropOthers skips narrower rows at either end, such as one with the source and
// the sink, if the count of links is right without them.
func (c counts) dropOthers(d *draft.Draft, rows []Row, width int) []Row {
	if len(c.numbers) < 2 || len(rows) < 3 || slices.Contains(c.numbers, len(rows)) || !slices.Contains(c.numbers[1:], len(rows)-1) {
		return rows
	}
	for _, i := range [2]int{0, len(rows) - 1} {
		if len(rows[i].Cells) < width {
			d.Noticef("skipped", "Line %d is shorter than the links and is not counted among them, so it was skipped.", rows[i].Line)
			return slices.Delete(rows, i, i+1)
		}
	}
	return rows
}

// check compares the counts with what was read, and adds the numbered nodes
// that are counted but have no link.
func (c counts) check(d *draft.Draft, links int) {
	if len(c.numbers) == 0 {
		return
	}
	i := slices.IndexFunc(c.numbers, func(m int) bool { return m == links || 2*m == links && m != len(d.Nodes) })
	if i == 0 && len(c.numbers) > 1 && c.numbers[1] == links {
		i = 1
	}
	switch {
	case i < 0 && (len(c.numbers) > 1 || c.numbers[0] != len(d.Nodes)):
		d.Noticef("counts", "Line %d was read as counts, %v, but %s among %s follow. Is the file complete?",
			c.line, c.numbers, scan.Count(links, "link"), scan.Count(len(d.Nodes), "node"))
		return
	case i > 0:
		d.AddCountedNodes(c.numbers[0], c.line)
	}
	d.Noticef("counts", "The numbers from line %d, %v, were read as counts of nodes or links, not as a link.", c.line, c.numbers)
}
