package run

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/weak"
	"github.com/netrel/netrel/core/network"
)

// WeakPoints says what makes a network fail.
type WeakPoints struct {
	// Kind is "exact", "estimate", or "bounds" when the intervals are proven.
	//
	//ts:type "exact" | "bounds" | "estimate"
	Kind          string  `json:"kind"`
	Unreliability float64 `json:"unreliability"`
	// Interval is 95% for an estimate, the bounds for bounds, and the value twice
	// when exact.
	Interval [2]float64 `json:"interval"`
	// Trusted is false when Warnings give a reason not to believe the estimates.
	// They are trusted only if they account for most of the unreliability that
	// [Estimate] finds and trusts.
	Trusted bool `json:"trusted"`
	// Links, Nodes and Groups are in the order of the network. On a wide
	// network, those that never fail may be left out.
	Links  []Importance `json:"links"`
	Nodes  []Importance `json:"nodes"`
	Groups []Importance `json:"groups"`
	// Cuts are the most probable minimal cuts, most probable first.
	Cuts []Cut `json:"cuts"`
	// SinglePoints are the cuts of one element.
	SinglePoints []Cut `json:"single_points"`
	// PerfectNodes counts the nodes that were given no probability, and so are
	// taken never to fail.
	PerfectNodes int `json:"perfect_nodes"`
	// PerfectCutNodes are the ids of those among them that every route between
	// some two other terminals crosses. Each is a single point of failure unless
	// it really is perfect.
	PerfectCutNodes []string  `json:"perfect_cut_nodes"`
	Warnings        []Warning `json:"warnings"`
}

// Importance is how much one link, node or group matters.
type Importance struct {
	// ID is a group's name, or else its position from "1".
	ID string `json:"id"`
	// Element is its position among the links, then nodes, then groups.
	Element int `json:"element"`
	// Birnbaum is u(failed) − u(working). A link or a node whose amounts have
	// levels counts as failed, here and in q, whenever it is not at its best.
	Birnbaum float64 `json:"birnbaum"`
	// Criticality is Birnbaum × q / u: the share of u that making it perfect
	// would remove.
	Criticality float64 `json:"criticality"`
	// The intervals are 95% for an estimate, and nil when the values are exact.
	BirnbaumInterval    *[2]float64 `json:"birnbaum_interval,omitempty"`
	CriticalityInterval *[2]float64 `json:"criticality_interval,omitempty"`
}

// Cut is a set of links, nodes, groups and levels that together make the network fail.
type Cut struct {
	Links  []string `json:"links"`
	Nodes  []string `json:"nodes"`
	Groups []string `json:"groups"`
	// Levels belong to the last of the Elements, in order.
	Levels   []CutLevel `json:"levels,omitempty"`
	Elements []int      `json:"elements"`
	// Probability is that of all its members failing, and Share is that over u.
	// Cuts overlap, so shares may sum to more than 1.
	Probability float64 `json:"probability"`
	Share       float64 `json:"share"`
}

// CutLevel says that a capacity or a supply is at most Value, or a demand at least.
type CutLevel struct {
	// Amount is "capacity", "supply" or "demand".
	Amount string `json:"amount"`
	// ID and Element are those of its link or node.
	ID      string  `json:"id"`
	Element int     `json:"element"`
	Value   float64 `json:"value"`
}

// Members words each member of the cut, given the names of links, nodes and groups.
func (c Cut) Members(name func(element int) string) (members []string) {
	for _, e := range c.Elements[:len(c.Elements)-len(c.Levels)] {
		members = append(members, name(e))
	}
	for _, l := range c.Levels {
		way := "down"
		if l.Amount == "demand" {
			way = "up"
		}
		members = append(members, fmt.Sprintf("%s of %s %s to %.15g", l.Amount, name(l.Element), way, l.Value))
	}
	return members
}

// WeakPointOptions say how much to look for. The zero value lists 20 cuts, and
// takes a few seconds at most.
type WeakPointOptions struct {
	// Seed matters only where importance must be estimated.
	Seed uint64 `json:"seed,omitempty"`
	// Cuts is how many of the most probable cuts to list, up to 10,000.
	Cuts int `json:"cuts,omitempty"`
	// Effort multiplies the work allowed, by up to 1,000: more of the network is
	// solved exactly, and the rest gets more samples.
	Effort float64 `json:"effort,omitempty"`
}

// FindWeakPoints is [FindWeakPointsWith] a seed and no other option.
func FindWeakPoints(ctx context.Context, n *network.Network, seed uint64) (*WeakPoints, error) {
	return FindWeakPointsWith(ctx, n, WeakPointOptions{Seed: seed})
}

// FindWeakPointsWith returns the importance of every link, node and group, and
// the most probable cuts.
func FindWeakPointsWith(ctx context.Context, n *network.Network, o WeakPointOptions) (*WeakPoints, error) {
	if o.Cuts < 0 || o.Cuts > 10_000 {
		return nil, fmt.Errorf("cuts is %d, but must lie between 1 and 10,000", o.Cuts)
	}
	if !(o.Effort >= 0 && o.Effort <= 1000) {
		return nil, fmt.Errorf("effort is %g, but must lie between 0 and 1,000", o.Effort)
	}
	m, err := graph.Compile(n)
	if err != nil {
		return nil, err
	}
	report, err := weak.Find(ctx, m, weak.Options{Seed: o.Seed, Cuts: cmp.Or(o.Cuts, 20), Effort: cmp.Or(o.Effort, 1)})
	if err != nil {
		return nil, err
	}
	if report.Kind == weak.Sampled {
		result, err := Estimate(ctx, n, Options{Seed: o.Seed, Precision: 0.02, Seconds: 5 * max(1, o.Effort)})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil { // out of time
			result = &Result{Interval: [2]float64{0, 1}}
		}
		report.Confirm(weak.Reference{Unreliability: result.Unreliability, Interval: result.Interval, Trusted: result.Trusted})
	}
	kinds := map[weak.Kind]string{weak.Exact: KindExact, weak.Bounded: KindBounds, weak.Sampled: KindEstimate}
	w := &WeakPoints{
		Kind: kinds[report.Kind], Unreliability: report.Unreliability, Interval: report.Range, Trusted: report.Doubt == "",
		Cuts: []Cut{}, SinglePoints: []Cut{}, Warnings: []Warning{},
	}
	if report.Doubt != "" {
		w.Warnings = append(w.Warnings, Warning{Code: "doubtful", Message: report.Doubt})
	}
	if isBelowRange(w.Unreliability) && report.Doubt == "" && m.Worst().Fails {
		w.Trusted, w.Warnings = false, append(w.Warnings, belowRange)
	}
	if warning, ok := cutWarnings[report.CutSearch]; ok {
		w.Warnings = append(w.Warnings, warning)
	}
	all := make([]Importance, len(report.Q))
	for e, q := range report.Q {
		all[e] = Importance{ID: elementID(n, e), Element: e, Birnbaum: report.Birnbaum[e], Criticality: share(report.Birnbaum[e], q, w.Unreliability)}
		if report.Interval != nil {
			interval := report.Interval[e]
			all[e].BirnbaumInterval = &interval
			all[e].CriticalityInterval = &[2]float64{share(interval[0], q, w.Interval[1]), share(interval[1], q, max(w.Interval[0], smallest))}
		}
	}
	nodes, groups := m.NodeElement(0), m.GroupElement(0)
	w.Links, w.Nodes, w.Groups = known(all[:nodes:nodes]), known(all[nodes:groups:groups]), known(all[groups:])
	for _, c := range report.Cuts {
		w.Cuts = append(w.Cuts, w.cut(n, m, c.Probability, c.Elements...))
	}
	for _, e := range report.SinglePoints {
		w.SinglePoints = append(w.SinglePoints, w.cut(n, m, m.AtLeastAsBad(e), e))
	}
	w.notePerfectNodes(n, report.CutNodes)
	return w, nil
}

var cutWarnings = map[weak.CutSearch]Warning{
	weak.EndedEarly:  {Code: "few-cuts", Message: "The search for cuts ended early. Those listed are the most probable, but there are more."},
	weak.SampledCuts: {Code: "sampled-cuts", Message: "With capacities or one-way links, the cuts listed are the most probable of those met in samples. A link or a node with levels counts as failed whenever it is not at its best."},
}

func (w *WeakPoints) notePerfectNodes(n *network.Network, cutNodes []int32) {
	for _, v := range n.Nodes {
		if v.Q == nil {
			w.PerfectNodes++
		}
	}
	w.PerfectCutNodes = []string{}
	var names []string
	for _, v := range cutNodes {
		if node := n.Nodes[v]; node.Q == nil {
			w.PerfectCutNodes, names = append(w.PerfectCutNodes, node.ID), append(names, cmp.Or(node.Label, node.ID))
		}
	}
	const mostNames, plural = 8, ", so each is a single point of failure if it can fail."
	var message string
	switch last := len(names) - 1; {
	case last < 0:
		return
	case last == 0:
		message = fmt.Sprintf("Every route crosses node %s, so it is a single point of failure if it can fail.", names[0])
	case last < mostNames:
		message = fmt.Sprintf("Every route crosses nodes %s and %s"+plural, strings.Join(names[:last], ", "), names[last])
	default:
		message = fmt.Sprintf("Every route crosses nodes %s and %d more"+plural, strings.Join(names[:mostNames-1], ", "), last+2-mostNames)
	}
	if n.Criterion == network.Flow {
		message = strings.Replace(message, "Every route crosses", "Demand cannot be met without", 1)
	} else if len(n.Terminals) > 2 {
		message = strings.Replace(message, "Every route", "Between some terminals every route", 1)
	}
	w.Warnings = append(w.Warnings, Warning{Code: "perfect-nodes", Message: message + " Nodes that were given no probability are taken as perfect."})
}

func known(list []Importance) []Importance {
	return slices.DeleteFunc(list, func(i Importance) bool { return math.IsNaN(i.Birnbaum) })
}

// share returns x × q / u, which is at most 1 but for noise.
func share(x, q, u float64) float64 {
	if u == 0 || q == 0 {
		return 0
	}
	return min(1, x/u*q)
}

func (w *WeakPoints) cut(n *network.Network, m *graph.Model, probability float64, elements ...int32) Cut {
	c := Cut{Links: []string{}, Nodes: []string{}, Groups: []string{}, Elements: []int{}, Probability: probability, Share: share(probability, 1, w.Unreliability)}
	for _, element := range elements {
		e, list := int(element), &c.Groups
		if c.Elements = append(c.Elements, e); element >= m.LevelElement(0) {
			c.Levels = append(c.Levels, cutLevel(n, m, element))
			continue
		}
		if e < len(n.Links) {
			list = &c.Links
		} else if e < len(n.Links)+len(n.Nodes) {
			list = &c.Nodes
		}
		*list = append(*list, elementID(n, e))
	}
	return c
}

func cutLevel(n *network.Network, m *graph.Model, element int32) CutLevel {
	level, owner, amount := m.Flow.Levels[element-m.LevelElement(0)], int(m.Owner(element)), "capacity"
	if level.Amount >= m.DemandAmount(0) {
		amount = "demand"
	} else if level.Amount >= m.SupplyAmount(0) {
		amount = "supply"
	}
	// JSON has no infinity, and no amount is above MaxAmount.
	return CutLevel{Amount: amount, ID: elementID(n, owner), Element: owner, Value: min(m.Flow.Real(level.Value), network.MaxAmount)}
}

func elementID(n *network.Network, e int) string {
	if e < len(n.Links) {
		return n.LinkID(e)
	}
	if e -= len(n.Links); e < len(n.Nodes) {
		return n.Nodes[e].ID
	}
	e -= len(n.Nodes)
	return cmp.Or(n.Groups[e].Name, strconv.Itoa(e+1))
}
