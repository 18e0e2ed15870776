package mapping

import (
	"math"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// IsFraction reports whether cell is a number that is not whole, or is a percentage.
func IsFraction(cell string) bool {
	if !strings.ContainsAny(cell, ".,eE%‰p") || !number.Valid(cell) {
		return false
	}
	x, _ := number.Parse(cell)
	return x != math.Trunc(x) || draft.HasShare(cell)
}

// asWhole rewrites 2.0 and 2.0e+00, as pandas and NumPy save node 2. ok is false for any other name.
func asWhole(name string) (whole string, ok bool) {
	x, err := strconv.ParseFloat(name, 64)
	_, decimals, hasPoint := strings.Cut(name, ".")
	// Three decimals could be thousands.
	if ok = err == nil && x == math.Trunc(x) && math.Abs(x) <= 1e15 && len(decimals) != 3; ok && hasPoint {
		return strconv.FormatInt(int64(x), 10), true
	}
	return name, ok
}

// contents numbers the values of a table's columns, so that pairs of them are quick to try as ends.
type contents struct {
	rows    []Row
	index   map[string]int32
	columns map[int][]int32
}

func newContents(rows []Row) *contents {
	return &contents{rows: rows, index: map[string]int32{}, columns: map[int][]int32{}}
}

// column has -1 for an empty cell.
func (c *contents) column(i int) []int32 {
	if c.columns[i] == nil {
		values := make([]int32, len(c.rows))
		for k, r := range c.rows {
			cell := scan.CellAt(r.Cells, i)
			if strings.Contains(cell, ".0") {
				cell, _ = asWhole(cell)
			}
			v, known := c.index[cell]
			if cell == "" {
				v = -1
			} else if !known {
				v = int32(len(c.index))
				c.index[cell] = v
			}
			values[k] = v
		}
		c.columns[i] = values
	}
	return c.columns[i]
}

// fit describes the network that two columns would make.
type fit struct {
	ends [2]int
	// distinct counts the names in each column, and shared those in both.
	distinct                     [2]int
	rows, links, loops, shared   int
	nodes, pairs, largestNetwork int
}

func (c *contents) fit(ends [2]int) fit {
	a, b := c.column(ends[0]), c.column(ends[1])
	f := fit{ends: ends, rows: len(a)}
	seen, parent, size := make([]uint8, len(c.index)), make([]int32, len(c.index)), make([]int, len(c.index))
	root := func(v int32) int32 {
		for parent[v] != v {
			v, parent[v] = parent[v], parent[parent[v]]
		}
		return v
	}
	pairs := make(map[[2]int32]struct{}, len(a))
	for k := range a {
		if a[k] < 0 || b[k] < 0 {
			continue
		}
		for end, v := range [2]int32{a[k], b[k]} {
			if seen[v] == 0 {
				f.nodes, parent[v], size[v] = f.nodes+1, v, 1
			}
			if seen[v]&(1<<end) == 0 {
				seen[v] |= 1 << end
				f.distinct[end]++
			}
		}
		if f.links++; a[k] == b[k] {
			f.loops++
		}
		pairs[[2]int32{a[k], b[k]}] = struct{}{}
		if x, y := root(a[k]), root(b[k]); x != y {
			parent[y], size[x] = x, size[x]+size[y]
			f.largestNetwork = max(f.largestNetwork, size[x])
		}
	}
	f.pairs, f.shared = len(pairs), f.distinct[0]+f.distinct[1]-f.nodes
	return f
}

// isNetwork reports whether the columns look like a network's ends by their
// contents alone: names recur across them, few rows are loops or repeats, and
// most nodes hang together.
func (f fit) isNetwork() bool {
	least := min(f.distinct[0], f.distinct[1])
	return least > 1 && 4*f.shared >= least && 20*f.loops <= f.links && 10*f.links >= 9*f.rows && 3*f.pairs > f.links && 3*f.largestNetwork >= 2*f.nodes
}

// isStar reports whether one column has a single name, and the other as many others as it has rows.
func (f fit) isStar() bool {
	return min(f.distinct[0], f.distinct[1]) == 1 && f.nodes == f.rows+1 && f.links == f.rows
}

// isClean reports whether all nodes hang together, with no loop and few repeats.
func (f fit) isClean() bool {
	return (f.shared > 0 || f.isStar()) && f.loops == 0 && f.largestNetwork == f.nodes && 4*f.pairs >= 3*f.rows
}

// isPossible is the least that ends must do: have some name in common, and not mostly be loops.
func (f fit) isPossible() bool { return f.shared > 0 && 2*f.loops < f.links }

// isSame reports whether two pairs of columns are the same network under other names.
func (c *contents) isSame(p, q [2]int) bool {
	forth, back := map[int32]int32{}, map[int32]int32{}
	for end := range 2 {
		others := c.column(q[end])
		for k, v := range c.column(p[end]) {
			w := others[k]
			if x, known := forth[v]; known && x != w {
				return false
			} else if y, known := back[w]; known && y != v {
				return false
			}
			forth[v], back[w] = w, v
		}
	}
	return true
}
