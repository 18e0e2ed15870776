package network

import (
	"errors"
	"math"
	"slices"
)

// Changes are assumptions laid over a network, for a file that does not hold
// them. Each may be left out.
type Changes struct {
	// Criterion replaces the network's.
	Criterion string `json:"criterion,omitempty"`
	// Capacity goes to every link that has none.
	Capacity *float64 `json:"capacity,omitempty"`
	// Demand asks for [Flow] in place of any supplies and demands: the first
	// terminal's supply is unlimited, and each other terminal wants this much.
	Demand *float64 `json:"demand,omitempty"`
	// CutRate and RepairHours set the [Cable]. One alone will do where the
	// network already has the other.
	CutRate     *float64 `json:"cut_rate,omitempty"`
	RepairHours *float64 `json:"repair_hours,omitempty"`
}

// With returns a valid copy of n with the changes made. The copy shares with n
// whatever did not change.
func (n *Network) With(changes Changes) (*Network, error) {
	c := *n
	if changes.Capacity != nil {
		capacity := Fixed(*changes.Capacity)
		if err := capacity.Validate(); err != nil {
			return nil, errors.New("capacity: " + err.Error())
		}
		c.Links = slices.Clone(n.Links)
		for i := range c.Links {
			if c.Links[i].Capacity == nil {
				c.Links[i].Capacity = capacity
			}
		}
	}
	if changes.Demand != nil {
		if err := c.demandAtTerminals(Fixed(*changes.Demand)); err != nil {
			return nil, err
		}
	}
	if changes.Criterion != "" {
		c.Criterion = changes.Criterion
	}
	if changes.CutRate != nil || changes.RepairHours != nil {
		if err := c.setCable(changes.CutRate, changes.RepairHours); err != nil {
			return nil, err
		}
	}
	if err := c.Validate(); err != nil {
		return nil, err
	}
	return &c, nil
}

func (n *Network) demandAtTerminals(demand *Amount) error {
	if err := demand.Validate(); err != nil {
		return errors.New("demand: " + err.Error())
	}
	c := checker{n: n}
	if c.terminals(); c.err() != nil {
		return c.err()
	}
	wants := make(map[string]bool, len(n.Terminals))
	for _, id := range n.Terminals[1:] {
		wants[id] = true
	}
	n.Criterion, n.Nodes = Flow, slices.Clone(n.Nodes)
	for i := range n.Nodes {
		v := &n.Nodes[i]
		v.Supply, v.Demand = nil, nil
		if v.ID == n.Terminals[0] {
			v.Supply = &Amount{Unlimited: true}
		} else if wants[v.ID] {
			v.Demand = demand
		}
	}
	return nil
}

func (n *Network) setCable(cutRate, repairHours *float64) error {
	var cable Cable
	switch {
	case n.Cable != nil:
		cable = *n.Cable
	case cutRate == nil:
		return errors.New("a repair time needs a cut rate beside it")
	case repairHours == nil && slices.ContainsFunc(n.Links, func(l Link) bool { return l.Q == nil && l.RepairHours == nil }):
		return errors.New("a cut rate needs a repair time beside it")
	}
	if !slices.ContainsFunc(n.LinkLengths(), func(km float64) bool { return !math.IsNaN(km) }) {
		return errors.New("a cut rate needs lengths, and no link has a length, or a longitude and latitude at both ends")
	}
	if cutRate != nil {
		cable.CutRate = *cutRate
	}
	if repairHours != nil {
		cable.RepairHours = *repairHours
	}
	n.Cable = &cable
	return nil
}
