package geojson

import (
	"math"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/draft"
	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
)

// findEnds returns the properties that name the ends. Names such as start_km
// and end_km only look like them, so any but the plainest must fit the map.
func (r *reader) findEnds() (from, to string, found bool) {
	var names []string
	for _, a := range r.lines[0].Own {
		names = append(names, a.Name)
	}
	if from, to = r.TakeAssignment("from"), r.TakeAssignment("to"); from != "" || to != "" {
		return from, to, true
	}
	const pairsTried = 10
	for range pairsTried {
		ends, certainty := mapping.NamedEnds(names)
		if certainty == mapping.NotEnds {
			break
		}
		from, to = names[ends[0]], names[ends[1]]
		words := scan.Words(to)
		isPlain := scan.IsOneOf(strings.Join(words, ""), "to target toid targetid") ||
			slices.ContainsFunc(words, func(word string) bool { return scan.IsOneOf(word, "node bus site") })
		if r.lines[0].Get(from).Value != "" && r.lines[0].Get(to).Value != "" && (isPlain || r.fitsMap(from, to)) {
			return from, to, true
		}
		names[ends[0]], names[ends[1]] = "", ""
	}
	return "", "", false
}

// linesAt lists the lines that name each end.
func (r *reader) linesAt(from, to string) map[string][]*feature {
	at := map[string][]*feature{}
	for i := range r.lines {
		for _, property := range []string{from, to} {
			name := scan.Tidy(r.lines[i].Get(property).Value)
			at[name] = append(at[name], &r.lines[i])
		}
	}
	return at
}

// fitsMap reports whether names recur, and nine in ten of those that do stand
// for a place where their lines meet.
func (r *reader) fitsMap(from, to string) bool {
	recurring, fitting := 0, 0
	names := r.linesAt(from, to)
	for _, lines := range names {
		if len(lines) > 1 {
			recurring++
			if _, gap := meeting(lines, 0); gap < 0.1 {
				fitting++
			}
		}
	}
	return 3*recurring >= len(names) && 10*fitting >= 9*recurring
}

// meeting returns the end of the first line that lies nearest to ends of the
// others, the preferred one on a tie, since lines are drawn in either direction.
// gap is the widest miss, as a share of its line's span.
func meeting(lines []*feature, preferred int) (p position, gap float64) {
	gap = math.Inf(1)
	for _, end := range []int{preferred, 1 - preferred} {
		candidate, widest := lines[0].ends()[end], 0.0
		for _, f := range lines[1:] {
			ends := f.ends()
			if miss := min(apart(candidate, ends[0]), apart(candidate, ends[1])); miss > 0 {
				widest = max(widest, miss/max(apart(ends[0], ends[1]), 1e-12))
			}
		}
		if widest < gap {
			p, gap = candidate, widest
		}
	}
	return p, gap
}

func apart(a, b position) float64 { return math.Hypot(a.x-b.x, a.y-b.y) }

func (r *reader) joinByName(from, to string) {
	for i := range r.lines {
		f := &r.lines[i]
		a, b := f.Get(from).Value, f.Get(to).Value
		if scan.Tidy(a) == "" || scan.Tidy(b) == "" {
			r.Fail(scan.ErrorAt(f.Line, "feature %d lacks %.40q or %.40q, which name the ends of the other lines", f.number, from, to))
			return
		}
		r.Link(a, b, false, without(r.measured(f, f.parts...), from, to))
	}
	if r.Err != nil {
		return
	}
	r.Noticef("header", "The properties %.40q and %.40q were read as the ends of each line.", from, to)
	placed := map[int32]position{}
	for i := range r.points {
		for _, property := range []string{"id", "name", "label", "node_id"} {
			v, isEnd := r.Index[scan.Tidy(r.points[i].Get(property).Value)]
			if _, taken := placed[v]; isEnd && !taken {
				r.Nodes[v].Defaults, placed[v] = r.points[i].Own, r.points[i].parts[0][0]
				break
			}
		}
	}
	r.noteUnusedPoints(len(r.points) - len(placed))
	r.placeEnds(r.linesAt(from, to), from, placed)
	// A link whose route was never drawn still counts.
	r.others = slices.DeleteFunc(r.others, func(f feature) bool {
		a, b := f.Get(from).Value, f.Get(to).Value
		if a != "" && b != "" {
			r.Link(a, b, false, without(draft.Item{Line: f.Line, Defaults: f.Own}, from, to))
		}
		return a != "" && b != ""
	})
}

func without(it draft.Item, names ...string) draft.Item {
	it.Defaults = slices.DeleteFunc(slices.Clone(it.Defaults), func(a draft.Attribute) bool { return slices.Contains(names, a.Name) })
	return it
}

// placeEnds puts a node where its lines meet, or else at the free end of its one line.
func (r *reader) placeEnds(linesAt map[string][]*feature, from string, placed map[int32]position) {
	for i, node := range r.Nodes {
		if _, known := placed[int32(i)]; !known && len(linesAt[node.ID]) > 1 {
			lines, end := linesAt[node.ID], 1
			if scan.Tidy(lines[0].Get(from).Value) == node.ID {
				end = 0
			}
			placed[int32(i)], _ = meeting(lines, end)
		}
	}
	for i, l := range r.Links {
		ends := r.lines[i].ends()
		a, hasA := placed[l.From]
		b, hasB := placed[l.To]
		if hasA && apart(a, ends[1]) < apart(a, ends[0]) || !hasA && hasB && apart(b, ends[0]) < apart(b, ends[1]) {
			ends[0], ends[1] = ends[1], ends[0]
		}
		if !hasA {
			placed[l.From] = ends[0]
		}
		if !hasB {
			placed[l.To] = ends[1]
		}
	}
	for v := range int32(len(r.Nodes)) {
		r.place(v, placed[v])
	}
}

func (r *reader) noteUnusedPoints(count int) {
	if count > 0 {
		r.Noticef("skipped", "%s that no line ends at left out.", scan.Count(count, "point"))
	}
}
