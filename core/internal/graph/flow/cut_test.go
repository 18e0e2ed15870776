package flow

import (
	"math"
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

// bestCut finds the most probable cut by trying every way to put each node on
// the first terminal's side, on the other side, or in the cut. An element that
// is fixed has a q of 0 or 1.
func bestCut(m *graph.Model, q []float64) float64 {
	const near, far, down = 0, 1, 2
	place, isTerminal := make([]int, m.Nodes), m.IsTerminal()
	var best func(v int32, logP float64) float64
	best = func(v int32, logP float64) float64 {
		if int(v) < m.Nodes {
			found := math.Inf(-1)
			for place[v] = near; place[v] <= far; place[v]++ {
				found = max(found, best(v+1, logP))
			}
			if qv := q[m.NodeElement(v)]; qv > 0 && !isTerminal[v] {
				place[v] = down
				found = max(found, best(v+1, logP+math.Log(qv)))
			}
			return found
		}
		if place[m.Terminals[0]] != near || !slices.ContainsFunc(m.Terminals, func(t int32) bool { return place[t] == far }) {
			return math.Inf(-1)
		}
		for l, a := range m.From {
			if place[a]+place[m.To[l]] == near+far && (place[a] == near || !m.OneWay(int32(l))) {
				logP += math.Log(q[l])
			}
		}
		return logP
	}
	return best(0, 0)
}

func TestCutAgainstEnumeration(t *testing.T) {
	for i := range uint64(1000) {
		r := stats.NewStream(1, i)
		shape := reference.Shape{Nodes: 7, Links: 14, Shocks: i%2 == 1, Low: 1e-3, High: 0.9}
		if i%5 < 2 {
			shape.Criterion = graph.Reached
		}
		if i%3 == 0 {
			shape.Low, shape.High = 0.1, 0.1 // Equal capacities tie many cuts.
		}
		m := reference.Uncertain(r, shape)
		c := NewCut(m)
		for range 2 {
			c.Reset()
			walk(t, m, c, r)
		}
	}
}

// walk fails some groups, then fixes the nodes and the links in a random order,
// checking the cut at most steps and leaving it unasked at the others.
func walk(t *testing.T, m *graph.Model, c *Cut, r *stats.Stream) {
	q := slices.Clone(m.Q)
	check := func(what string, got float64) {
		t.Helper()
		if want := bestCut(m, q); got != want && !(math.Abs(got-want) < 1e-7) {
			t.Fatalf("%s is %v, want %v, with q = %v in %+v", what, got, want, q, m)
		}
	}
	for g, group := range m.Groups {
		if m.GroupQ()[g] > 0 && r.Below(2) == 0 {
			for _, l := range group.Links {
				q[l] = 1
				c.Fix(l, true)
			}
			for _, v := range group.Nodes {
				q[m.NodeElement(v)] = 1
				c.Fix(m.NodeElement(v), true)
			}
		}
	}
	var order []int32
	for l := range int32(m.Links()) {
		order = slices.Insert(order, r.Below(len(order)+1), l)
	}
	for _, l := range order {
		for _, e := range []int32{m.NodeElement(m.From[l]), m.NodeElement(m.To[l]), l} {
			if q[e] == 0 || q[e] == 1 {
				c.Fix(e, q[e] == 1)
				continue
			}
			if r.Below(4) > 0 {
				check("the cut", c.LogProbability())
				checkElements(t, m, c, q)
				carries, now := c.Carries(e), c.LogProbability()
				ifFails, ifWorks := c.Try(e)
				q[e] = 1
				check("the cut if it fails", ifFails)
				q[e] = 0
				check("the cut if it works", ifWorks)
				if !carries && ifFails != now {
					t.Fatalf("element %d matters yet carries no flow, in %+v", e, m)
				}
			}
			q[e] = float64(r.Below(2))
			c.Fix(e, q[e] == 1)
		}
	}
	check("the last cut", c.LogProbability())
	if c.Apart() == c.Joined() {
		t.Fatalf("with everything fixed, Apart and Joined are both %v in %+v", c.Apart(), m)
	}
}

func checkElements(t *testing.T, m *graph.Model, c *Cut, q []float64) {
	t.Helper()
	if c.Joined() {
		return
	}
	failed, logP := make([]bool, len(q)), 0.0
	for e := range m.Links() + m.Nodes {
		failed[e] = q[e] == 1
	}
	for _, v := range m.Terminals {
		failed[m.NodeElement(v)] = false
	}
	cut := c.AppendElements(nil)
	for _, e := range cut {
		failed[e] = true
		logP += math.Log(q[e])
	}
	if !m.Evaluate(failed).Fails || math.Abs(logP-c.LogProbability()) > 1e-7 {
		t.Fatalf("%v is not a cut of log probability %v, with q = %v in %+v", cut, c.LogProbability(), q, m)
	}
}
