package monotone

import (
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
)

// newSideTracker returns a view of m whose State.Side is a set of nodes that
// holds the first terminal and lacks another. The cut has a failed shock for
// every link that leads out of the side.
//
// The side need not be connected, so a failure costs nothing, and nor does a
// repair away from its border. Only a link that comes up across the border
// starts a search, from its own ends and towards the terminals.
func newSideTracker(m *graph.Model) *sideTracker {
	p := &sideTracker{network: newNetwork(m)}
	nodes, terminals := p.shape.Nodes, p.shape.Terminals
	p.toFirst, p.toOthers = p.newGoal(terminals[:1], p.shape.Inward()), p.newGoal(terminals[1:], p.shape.Outward())
	p.nowhere, p.tried = NewSet(nodes), slices.Repeat([]int32{unseen}, nodes)
	p.found, p.behind = make([]int32, 0, nodes), make([]int32, nodes)
	p.waiting = slices.Repeat([]int32{-1}, nodes)
	// Looking round every terminal must cost far less than one search of the whole.
	if limit := min(4*firstLimit, nodes/(16*len(terminals))); nodes > large && limit >= firstLimit {
		p.smallPiece = limit
	}
	return p
}

// On a network of more than large nodes, a search is first tried on firstLimit.
const large, firstLimit = 2000, 16

type sideTracker struct {
	network
	toFirst, toOthers goal
	nowhere           Set
	// smallPiece is the most nodes that cutsOffSmallPiece looks at round each
	// terminal, and 0 where that does not pay.
	smallPiece int
	// searched is the goal of the last search.
	searched *goal
	// found lists the nodes of the last search. During it, tried counts the arcs
	// that it has tried at each.
	found, tried []int32
	// waiting is the top of a stack of nodes for each distance, or -1, and
	// behind is the node under each.
	waiting, behind []int32
}

const unseen = -1

// goal guides a best-first search to some nodes.
type goal struct {
	// distance counts links, with nothing failed and whichever way they lead.
	distance []int32
	// adjacency lists the arcs that lead nearest first.
	adjacency graph.Adjacency
}

func (n *network) newGoal(nodes []int32, adjacency graph.Adjacency) goal {
	distance, reached := n.adjacency.Distances(nodes...)
	for _, v := range reached {
		slices.SortStableFunc(adjacency.At(v), func(a, b graph.Arc) int { return int(distance[a.Head] - distance[b.Head]) })
	}
	return goal{distance, adjacency}
}

func (p *sideTracker) SideBits() int { return p.shape.Nodes }

func (p *sideTracker) FindCut(s *State) bool {
	if p.cutsOffSmallPiece(s) {
		return true
	}
	terminals := p.shape.Terminals
	if p.search(s.Failed, terminals[0], p.nowhere, &p.toOthers, len(terminals)-1, p.shape.Nodes) == arrived {
		return false
	}
	p.cutAroundFound(s)
	return true
}

// cutsOffSmallPiece reports whether it finds a terminal cut off in a small piece,
// and if so makes that piece's border the cut. A search from elsewhere would learn
// as much only by visiting the whole network, and would leave a border round every
// island in it, where each repair starts another search.
func (p *sideTracker) cutsOffSmallPiece(s *State) bool {
	if p.smallPiece == 0 {
		return false
	}
	to, wanted := &p.toOthers, len(p.shape.Terminals)-1
	for _, t := range p.shape.Terminals {
		if p.search(s.Failed, t, p.nowhere, to, wanted, p.smallPiece) == exhausted {
			p.cutAroundFound(s)
			return true
		}
		to, wanted = &p.toFirst, 1
	}
	return false
}

// cutAroundFound makes the cut anew, after an exhausted search from a terminal.
func (p *sideTracker) cutAroundFound(s *State) {
	if clear(s.Side); p.found[0] != p.shape.Terminals[0] {
		s.Side.Fill()
	}
	clear(s.Cut)
	p.changeSides(s)
}

func (p *sideTracker) UpdateCut(s *State, c int32) bool {
	links := []int32{c}
	if !p.oneToOne {
		links = p.links.At(c)
	}
	p.work += int64(15 + 3*len(links))
	for _, l := range links {
		inside, outside := p.shape.From[l], p.shape.To[l]
		if s.Side.Has(inside) == s.Side.Has(outside) || p.shape.OneWay(l) && s.Side.Has(outside) {
			continue
		}
		if shock := p.failedShock(s.Failed, l); shock >= 0 {
			s.Cut.Add(shock)
			continue
		}
		if s.Side.Has(outside) {
			inside, outside = outside, inside
		}
		end := stopped
		if p.smallPiece > 0 {
			if end = p.joins(s, inside, outside, p.smallPiece); end == stopped && p.cutsOffSmallPiece(s) {
				return true
			}
		}
		if end == stopped {
			end = p.joins(s, inside, outside, p.shape.Nodes)
		}
		if end == arrived {
			// Two terminals have met, but a third may be cut off elsewhere.
			return len(p.shape.Terminals) > 2 && p.FindCut(s)
		}
		// One end is in a piece that its side can do without.
		p.changeSides(s)
	}
	s.Cut.Remove(c)
	return true
}

// joins finds whether both ends of a link across the border reach a terminal on
// their own sides, by searches of at most so many nodes. If it is exhausted, found
// is all that one of them reaches.
//
// On a large network one end is usually in a small piece, and the other has far
// to go, so the two searches take turns with a growing limit.
func (p *sideTracker) joins(s *State, inside, outside int32, most int) ending {
	limit := most
	if p.shape.Nodes > large {
		limit = firstLimit
	}
	for outer, inner := stopped, stopped; ; limit = min(4*limit, most) {
		if outer == arrived || inner == arrived {
			limit = most
		}
		if outer == stopped {
			if outer = p.search(s.Failed, outside, s.Side, &p.toOthers, 1, limit); outer == exhausted {
				return exhausted
			}
		}
		if inner == stopped {
			if inner = p.search(s.Failed, inside, s.Side, &p.toFirst, 1, limit); inner == exhausted {
				return exhausted
			}
		}
		if outer == arrived && inner == arrived {
			return arrived
		} else if limit == most {
			return stopped
		}
	}
}

// failedShock returns a component that keeps l down, or -1 when l works.
func (p *sideTracker) failedShock(failed Set, l int32) int32 {
	shocks := []int32{l}
	if !p.oneToOne {
		shocks = p.shocks.At(l)
	}
	for _, c := range shocks {
		if failed.Has(c) {
			return c
		}
	}
	return -1
}

// ending is how a search ends.
type ending int

const (
	arrived ending = iota
	exhausted
	// stopped is a search that met more nodes than its limit.
	stopped
)

// search finds whether working links lead from a node to the wanted number of
// goals, without crossing the border of side. It always tries the best arc left
// at the nearest node, so where few links are down it walks straight there, and
// looks at little else. When it is exhausted, found is all that it could reach.
func (p *sideTracker) search(failed Set, from int32, side Set, to *goal, wanted, limit int) ending {
	distance, tried, waiting, behind := to.distance, p.tried, p.waiting, p.behind
	oneToOne := p.oneToOne
	inside, found, nearest := side.Has(from), p.found[:0], distance[from]
	scanned := 0
	for w, open := from, 0; w >= 0 && len(found) <= limit; {
		d := distance[w]
		found, tried[w] = append(found, w), 0
		if d == 0 {
			if wanted--; wanted == 0 {
				break
			}
		}
		behind[w], waiting[d], nearest = waiting[d], w, min(nearest, d)
		open++
		for w = -1; w < 0 && open > 0; {
			for waiting[nearest] < 0 {
				nearest++
			}
			v := waiting[nearest]
			arcs := to.adjacency.At(v)
			i := int(tried[v])
			for ; i < len(arcs) && w < 0; i++ {
				if arc := arcs[i]; tried[arc.Head] == unseen && side.Has(arc.Head) == inside &&
					(oneToOne && !failed.Has(arc.Link) || !oneToOne && p.failedShock(failed, arc.Link) < 0) {
					w = arc.Head
				}
			}
			scanned += i - int(tried[v])
			if tried[v] = int32(i); w < 0 {
				waiting[nearest] = behind[v]
				open--
			}
		}
	}
	for _, v := range found {
		tried[v], waiting[distance[v]] = unseen, -1
	}
	p.found, p.searched = found, to
	p.work += int64(10 + 4*scanned + 8*len(found))
	switch {
	case wanted == 0:
		return arrived
	case len(found) > limit:
		return stopped
	}
	return exhausted
}

// changeSides moves what a failed search found across the border, and adds the
// new stretch of border to the cut.
func (p *sideTracker) changeSides(s *State) {
	inside, adjacency := !s.Side.Has(p.found[0]), &p.adjacency
	if p.shape.Directed == nil {
		// The same arcs, which the search has just brought into the cache.
		adjacency = &p.searched.adjacency
	}
	for _, v := range p.found {
		s.Side.Toggle(v)
	}
	for _, v := range p.found {
		arcs := adjacency.At(v)
		p.work += int64(5 + 4*len(arcs))
		for _, arc := range arcs {
			if s.Side.Has(arc.Head) != inside && (!p.shape.OneWay(arc.Link) || p.shape.Leads(arc.Link, arc.Head) == inside) {
				s.Cut.Add(p.failedShock(s.Failed, arc.Link))
			}
		}
	}
}
