package study

import (
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/netrel/netrel/core/internal/layout"
	"github.com/netrel/netrel/core/network"
)

const (
	mapWidth, mapHeight, mapMargin = 800.0, 760.0, 30.0
	// mostDrawn is the number of links beyond which a page shows only a blot.
	mostDrawn = 20_000
)

type point struct{ x, y float64 }

// places returns where each node goes on the map, and the map's height.
func places(n *network.Network) (at map[string]point, height float64) {
	c := *n
	c.Nodes = slices.Clone(n.Nodes)
	if !slices.ContainsFunc(c.Nodes, func(v network.Node) bool { return v.X != nil || v.Lat == nil }) {
		for i, v := range c.Nodes {
			c.Nodes[i].X, c.Nodes[i].Y = new(*v.Lon*math.Cos(*c.Nodes[0].Lat*math.Pi/180)), new(-*v.Lat)
		}
	}
	layout.Complete(&c)
	low, high := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for _, v := range c.Nodes {
		low, high = point{min(low.x, *v.X), min(low.y, *v.Y)}, point{max(high.x, *v.X), max(high.y, *v.Y)}
	}
	const tiny = 1e-9
	scale := min((mapWidth-5*mapMargin)/max(high.x-low.x, tiny), (mapHeight-2*mapMargin)/max(high.y-low.y, tiny))
	at = make(map[string]point, len(c.Nodes))
	for _, v := range c.Nodes {
		at[v.ID] = point{mapWidth/2 + (*v.X-(low.x+high.x)/2)*scale, mapMargin + (*v.Y-low.y)*scale}
	}
	return at, 2*mapMargin + (high.y-low.y)*scale
}

// siteColour goes from blue for the best, through pale yellow, to red for the worst.
func siteColour(badness float64) string {
	from, to := [3]float64{44, 123, 182}, [3]float64{255, 237, 160}
	if badness *= 2; badness > 1 {
		from, to, badness = to, [3]float64{200, 30, 30}, badness-1
	}
	mix := func(i int) int { return int(from[i] + (to[i]-from[i])*badness) }
	return fmt.Sprintf("#%02x%02x%02x", mix(0), mix(1), mix(2))
}

// siteColours returns the colour of each site that has a trusted answer, on a
// scale of nines, and a sentence that says so.
func (r *report) siteColours() (map[string]string, string) {
	if r.sites == nil {
		return nil, ""
	}
	sites := slices.DeleteFunc(slices.Clone(r.sites.Sites), func(s Site) bool { return !s.Trusted })
	if len(sites) == 0 {
		return nil, ""
	}
	nines := func(s Site) float64 { return -math.Log10(max(s.Unreliability, smallest)) }
	best := len(sites) - 1
	for best > 0 && sites[best].Unreliability == 0 {
		best--
	}
	colours, spread := map[string]string{}, max(1, nines(sites[best])-nines(sites[0]))
	for _, s := range sites {
		colours[s.ID] = siteColour(max(0, 1-(nines(s)-nines(sites[0]))/spread))
	}
	return colours, fmt.Sprintf(" Sites are coloured by how well %s serves them, from red at %.1f nines to blue at %.1f.",
		r.list(r.sites.From), math.Abs(nines(sites[0])), nines(sites[0])+spread)
}

func (r *report) writeMap(p *page) {
	n := r.n
	if len(n.Links) > mostDrawn {
		p.text("p", "The network is too large to draw here.")
		return
	}
	at, height := places(n)
	p.raw(fmt.Sprintf(`<figure><svg viewBox="0 0 %g %.0f" role="img" aria-label="Map of the network">`+"\n", mapWidth, height))
	caption := r.drawLinks(p, at)
	colours, meaning := r.siteColours()
	radius, isTerminal := max(1.5, min(7, 45/math.Sqrt(float64(len(n.Nodes))))), map[string]bool{}
	if n.Criterion != network.Flow && len(n.Terminals) < len(n.Nodes) {
		for _, id := range n.Terminals {
			isTerminal[id] = true
		}
		meaning += " Terminals have a black ring."
	}
	for _, v := range n.Nodes {
		fill, outline := "#fff", `stroke="#555c66" stroke-width=".6"`
		if colour, ok := colours[v.ID]; ok {
			fill = colour
		}
		if isTerminal[v.ID] {
			outline = `stroke="#000" stroke-width="2.5"`
		}
		p.raw(fmt.Sprintf(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" %s>`, at[v.ID].x, at[v.ID].y, radius, fill, outline))
		p.text("title", r.nodes[v.ID])
		p.raw("</circle>")
	}
	r.drawLabels(p, at, radius)
	p.raw("</svg>\n")
	p.text("figcaption", caption+meaning)
	p.raw("</figure>\n")
}

// drawLinks returns what its lines mean.
func (r *report) drawLinks(p *page, at map[string]point) (caption string) {
	// A second link between two nodes bows out from the first.
	drawn := map[[2]string]int{}
	line := func(l network.Link, style string) {
		ends := endsOf(l.From, l.To)
		a, b, k := at[ends[0]], at[ends[1]], drawn[ends]
		drawn[ends]++
		bow := float64((k+1)/2*(1-k%2*2)) * 18 / max(1, math.Hypot(b.x-a.x, b.y-a.y))
		control := point{(a.x+b.x)/2 + (b.y-a.y)*bow, (a.y+b.y)/2 - (b.x-a.x)*bow}
		p.raw(fmt.Sprintf(`<path d="M%.1f %.1fQ%.1f %.1f %.1f %.1f" fill="none" %s/>`, a.x, a.y, control.x, control.y, b.x, b.y, style))
		if l.Directed {
			from, to := at[l.From], at[l.To]
			p.raw(fmt.Sprintf(`<path d="M-4-4 4 0-4 4z" fill="#555c66" transform="translate(%.1f %.1f)rotate(%.0f)"/>`,
				(a.x+b.x+2*control.x)/4, (a.y+b.y+2*control.y)/4, math.Atan2(to.y-from.y, to.x-from.x)*180/math.Pi))
		}
	}
	criticality := make([]float64, len(r.n.Links)+1)
	if r.weak != nil {
		for _, l := range r.weak.Links {
			criticality[l.Element] = l.Criticality
		}
	}
	top := slices.Max(criticality)
	if top > 0 {
		caption = "The thicker and more orange a link, the more it matters."
	}
	anyOut := false
	for i, l := range r.n.Links {
		switch {
		case l.Q != nil && *l.Q == 1:
			anyOut = true
			line(l, `stroke="#555c66" stroke-dasharray="1 4"`)
		case criticality[i] > top/50:
			line(l, fmt.Sprintf(`stroke="#d9730d" stroke-width="%.1f"`, 1.2+5*criticality[i]/top))
		default:
			line(l, `stroke="#a3aab5"`)
		}
	}
	if anyOut {
		caption += " Dotted links are out of service."
	}
	var added []NewLink
	if plan := r.improvements.Plan; plan != nil && len(plan.Links) > 0 {
		added, caption = plan.Links, caption+" Green dashes are the links of the plan."
	} else if best := r.improvements.Candidates; len(best) > 0 && best[0].GainInterval[0] > 0 {
		added, caption = []NewLink{best[0].NewLink}, caption+" Green dashes are the best link to add."
	}
	for _, l := range added {
		line(l.Link, `stroke="#13834b" stroke-width="2.5" stroke-dasharray="7 6"`)
	}
	return caption
}

// drawLabels names as many nodes as fit, those that the report speaks of first.
func (r *report) drawLabels(p *page, at map[string]point, radius float64) {
	const mostTried, letter, lineHeight = 300, 6.6, 13.0
	ids := slices.Clone(r.n.Terminals[:min(len(r.n.Terminals), reportRows)])
	if r.sites != nil {
		ids = append(ids, r.sites.From...)
		for _, s := range r.sites.Sites[:min(len(r.sites.Sites), reportRows)] {
			ids = append(ids, s.ID)
		}
	}
	spokenOf := len(ids)
	type box struct{ low, high point }
	var nodes, labels []box
	for _, v := range r.n.Nodes {
		c := at[v.ID]
		ids, nodes = append(ids, v.ID), append(nodes, box{point{c.x - radius, c.y - radius}, point{c.x + radius, c.y + radius}})
	}
	tried := map[string]bool{}
	for i, id := range ids[:min(len(ids), mostTried)] {
		if tried[id] {
			continue
		}
		tried[id] = true
		c, width, gap := at[id], letter*float64(utf8.RuneCountInString(r.nodes[id])), radius+3
		for _, corner := range []point{{gap, -lineHeight / 2}, {-gap - width, -lineHeight / 2}, {-width / 2, -gap - lineHeight}, {-width / 2, gap}} {
			b := box{point{c.x + corner.x, c.y + corner.y}, point{c.x + corner.x + width, c.y + corner.y + lineHeight}}
			overlaps := func(o box) bool {
				return b.low.x < o.high.x && o.low.x < b.high.x && b.low.y < o.high.y && o.low.y < b.high.y
			}
			// In a crowd only the names that the report speaks of may cover other nodes.
			mayCover := i < spokenOf && len(nodes) > mostTried
			if b.low.x < 0 || b.high.x > mapWidth || slices.ContainsFunc(labels, overlaps) || !mayCover && slices.ContainsFunc(nodes, overlaps) {
				continue
			}
			x, anchor := c.x, "middle"
			if corner.x > 0 {
				x, anchor = b.low.x, "start"
			} else if b.high.x < c.x {
				x, anchor = b.high.x, "end"
			}
			p.text(fmt.Sprintf(`text x="%.1f" y="%.1f" text-anchor="%s"`, x, b.high.y-2.5, anchor), r.nodes[id])
			labels = append(labels, b)
			break
		}
	}
}
