package pathsets

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// mask is a subset of the path sets.
type mask = uint64

// breaks returns, for each element, the path sets that its failure breaks.
func breaks(m *graph.Model, sets [][]int32) []mask {
	masks := make([]mask, len(m.Q))
	for i, links := range sets {
		for _, l := range links {
			masks[l] |= 1 << i
			masks[m.NodeElement(m.From[l])] |= 1 << i
			masks[m.NodeElement(m.To[l])] |= 1 << i
		}
	}
	for g, group := range m.Groups {
		for _, e := range m.Members(group) {
			masks[m.GroupElement(int32(g))] |= masks[e]
		}
	}
	return masks
}

// class is the elements that break the same path sets.
type class struct {
	mask mask
	// The class is elements[start:end], and has a hazard of its own, in which a
	// small probability is not lost beside those of other classes.
	start, end int32
	hazard     stats.Hazard
	// q is the probability that one of them fails, and clear that none does in
	// any class before.
	q, clear float64
}

// classes sorts the elements whose q is neither 0 nor 1 by the path sets that
// they break. Those that break none come last, and are in no class.
func classes(m *graph.Model, sets [][]int32) (elements []int32, list []class) {
	masks := breaks(m, sets)
	for e, q := range m.Q {
		if q > 0 && q < 1 {
			elements = append(elements, int32(e))
		}
	}
	slices.SortStableFunc(elements, func(a, b int32) int { return cmp.Compare(masks[b], masks[a]) })
	total := 0.0
	for start, end := 0, 0; start < len(elements) && masks[elements[start]] != 0; start = end {
		for end < len(elements) && masks[elements[end]] == masks[elements[start]] {
			end++
		}
		h := stats.NewHazard(m.Q, elements[start:end])
		list = append(list, class{masks[elements[start]], int32(start), int32(end), h, -math.Expm1(-h[end-start]), math.Exp(-total)})
		total += h[end-start]
	}
	return elements, list
}

// table draws the elements given that every path set is broken.
type table struct {
	elements []int32
	hazard   stats.Hazard
	classes  []class
	sets     int
	// broken[j<<sets|A] is the probability that the classes from j on break all
	// of the path sets A: q f(j+1, A∖mask) + (1 − q) f(j+1, A).
	broken []float64
}

func newTable(m *graph.Model, sets [][]int32) *table {
	t := &table{sets: len(sets)}
	t.elements, t.classes = classes(m, sets)
	t.hazard = stats.NewHazard(m.Q, t.elements)
	t.broken = make([]float64, (len(t.classes)+1)<<t.sets)
	t.row(len(t.classes))[0] = 1
	for j, c := range slices.Backward(t.classes) {
		row, next := t.row(j), t.row(j+1)
		for a := range row {
			row[a] = c.q*next[mask(a)&^c.mask] + (1-c.q)*next[a]
		}
	}
	return t
}

func (t *table) row(j int) []float64 { return t.broken[j<<t.sets : (j+1)<<t.sets] }

// allBroken returns the probability that every path set is broken.
func (t *table) allBroken() float64 { return t.broken[1<<t.sets-1] }

// draw appends the failed elements of one sample.
func (t *table) draw(r *stats.Stream, failed []int32) []int32 {
	from := int32(0)
	for j, whole := 0, mask(1)<<t.sets-1; whole != 0; j++ {
		j = t.nextClass(r, j, whole)
		c := &t.classes[j]
		size := c.end - c.start
		limit := -math.Log1p(-r.Float64() * c.q)
		i := int32(sort.Search(int(size-1), func(i int) bool { return c.hazard[i+1] > limit }))
		for ; i < size; i = c.hazard.Next(r, i+1) {
			failed = append(failed, t.elements[c.start+i])
		}
		whole, from = whole&^c.mask, c.end
	}
	for i := t.hazard.Next(r, from); int(i) < len(t.elements); i = t.hazard.Next(r, i+1) {
		failed = append(failed, t.elements[i])
	}
	return failed
}

// nextClass draws the first class from j on in which something fails, given that
// those classes break the path sets that are still whole. It comes after class k
// with probability P(none fails in j…k) f(k+1, whole) / f(j, whole).
func (t *table) nextClass(r *stats.Stream, j int, whole mask) int {
	u, scale := r.Float64()*t.broken[j<<t.sets|int(whole)], 1/t.classes[j].clear
	return j + sort.Search(len(t.classes)-1-j, func(i int) bool {
		after := j + i + 1
		return t.broken[after<<t.sets|int(whole)]*(t.classes[after].clear*scale) <= u
	})
}

// given returns the probability that an element of probability q fails, when its
// class is reached with the path sets whole still to be broken.
func (t *table) given(breaks, whole mask, q float64) float64 {
	j := slices.IndexFunc(t.classes, func(c class) bool { return c.mask == breaks })
	return min(1, q*t.row(j + 1)[whole&^breaks]/t.row(j)[whole])
}
