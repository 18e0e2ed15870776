// Package monotone is all that crude, permutation and splitting methods know of
// what they estimate: a system of components that fail independently, in which
// no repair does harm. The components of a network are the shocks of the
// Marshall–Olkin model: links, nodes, groups and levels alike.
//
// A system must work when no component has failed and be down when all have.
// It holds scratch memory, so it serves one goroutine.
package monotone

import (
	"math"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// System is what every view of a monotone system has.
type System interface {
	Components() *Components
	// Work returns the work done so far, in units of about a nanosecond.
	Work() int64
}

// Repairer follows a system as its components are repaired one by one. The
// slices that it returns last until the next call.
type Repairer interface {
	System
	// FailAll starts again with every component failed.
	FailAll()
	// Repair mends c and reports whether the system now works. If not, it may
	// name failed components whose repair can no longer matter, each once;
	// those are never repaired.
	Repair(c int32) (works bool, irrelevant []int32)
}

// ReverseScanner goes on repairing a system that works, to learn in reverse
// when each shock of a destruction ceased to matter.
type ReverseScanner interface {
	Repairer
	// Relevant returns the working components whose failure could matter. It is
	// called once, when Repair has reported that the system works.
	Relevant() []int32
	// Undo repairs c and returns the components that this makes relevant: either
	// none, or c and any others.
	Undo(c int32) []int32
}

// CutTracker keeps a cut of a system that is down while its state changes. More
// failures leave a cut valid, and so does any repair outside it.
type CutTracker interface {
	System
	// SideBits is the size of State.Side.
	SideBits() int
	// FindCut reports whether the system is down, and if so writes a cut.
	FindCut(s *State) bool
	// UpdateCut is called when c, a member of the cut, has just been taken out of
	// s.Failed. If the system is still down it finds a cut without c. If not it
	// returns false, and leaves a cut that holds once c has failed again.
	UpdateCut(s *State, c int32) bool
}

// Tester decides one configuration at a time, fastest when few have failed.
type Tester interface {
	System
	// Fails reports whether the system is down when just these have failed.
	Fails(components []int32) bool
}

// State is a configuration in which the system is down, with a cut.
type State struct {
	Failed Set
	// Cut is part of Failed, and enough to keep the system down.
	Cut Set
	// Side is the tracker's own record of where the cut lies.
	Side Set
}

// NewState returns a state of the size that p needs.
func NewState(p CutTracker) *State {
	n := len(p.Components().Q)
	return &State{Failed: NewSet(n), Cut: NewSet(n), Side: NewSet(p.SideBits())}
}

// Copy makes s equal to o.
func (s *State) Copy(o *State) {
	copy(s.Failed, o.Failed)
	copy(s.Cut, o.Cut)
	copy(s.Side, o.Side)
}

// Components lists the parts of a system that may or may not fail.
type Components struct {
	// Q holds their failure probabilities, strictly between 0 and 1.
	Q []float64
	// Element is the number by which a trace knows each of them.
	Element []int32
	// AlwaysFailed are the elements that have always failed.
	AlwaysFailed []int32
	// Worse is nil unless some components are jumps of an amount to a better
	// level. The repair of one also repairs the component that Worse names, if
	// that is not −1, and so on down.
	Worse []int32
	// jumpRates then take the place of the repair rates.
	jumpRates []float64
}

// newComponents lists some elements of m as components.
func newComponents(m *graph.Model, elements []int32) Components {
	c := Components{Element: elements, Q: make([]float64, len(elements))}
	for i, e := range elements {
		c.Q[i] = m.Q[e]
	}
	for e, q := range m.Q {
		if q == 1 {
			c.AlwaysFailed = append(c.AlwaysFailed, int32(e))
		}
	}
	return c
}

// RepairRates returns the rates μ = −ln q at which a repair comes after time 1
// with probability q.
func (c *Components) RepairRates() []float64 {
	if c.jumpRates != nil {
		return c.jumpRates
	}
	return c.rates(func(q float64) float64 { return -stats.Log(q) })
}

// ShockRates returns the rates λ = −ln(1 − q) at which a shock comes before
// time 1 with probability q.
func (c *Components) ShockRates() []float64 {
	return c.rates(func(q float64) float64 { return -math.Log1p(-q) })
}

func (c *Components) rates(of func(q float64) float64) []float64 {
	rates := make([]float64, len(c.Q))
	for i, q := range c.Q {
		rates[i] = of(q)
	}
	return rates
}

// Elements returns the elements that some components stand for.
func (c *Components) Elements(components []int32) []int32 {
	elements := make([]int32, len(components))
	for i, component := range components {
		elements[i] = c.Element[component]
	}
	return elements
}

// Configuration returns, in order, every element that has failed when the
// given components have.
func (c *Components) Configuration(failed Set) []int32 {
	elements := append([]int32{}, c.AlwaysFailed...)
	for component, element := range c.Element {
		if failed.Has(int32(component)) {
			elements = append(elements, element)
		}
	}
	slices.Sort(elements)
	return elements
}
