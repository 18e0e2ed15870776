package study

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

// Outages is how often the network fails in the long run, and for how long.
//
// An outage ends when a repair is pivotal. An element that is down for a share q
// of the time, r hours at a time, is repaired q/r times an hour, so outages come
// at the rate Σ Birnbaum importance × q/r, and last u over that rate on average.
type Outages struct {
	// Answer is the share of the time that they take.
	Answer
	PerYear   float64 `json:"per_year"`
	MeanHours float64 `json:"mean_hours"`
	// The intervals are nil when the values are exact.
	PerYearInterval   *[2]float64   `json:"per_year_interval,omitempty"`
	MeanHoursInterval *[2]float64   `json:"mean_hours_interval,omitempty"`
	Warnings          []run.Warning `json:"warnings"`
}

// repairHours returns the mean time to repair each link, node and group, or 0.
func repairHours(n *network.Network) []float64 {
	hours := make([]float64, len(n.Links), len(n.Links)+len(n.Nodes)+len(n.Groups))
	for l := range hours {
		hours[l], _ = n.LinkRepairHours(l)
	}
	add := func(own *float64) {
		if hours = append(hours, 0); own != nil {
			hours[len(hours)-1] = *own
		}
	}
	for _, v := range n.Nodes {
		add(v.RepairHours)
	}
	for _, g := range n.Groups {
		add(g.RepairHours)
	}
	return hours
}

// FindOutages needs a repair time for everything that fails now and then. What
// has none gets defaultRepairHours, unless that is 0.
func FindOutages(ctx context.Context, n *network.Network, defaultRepairHours float64, o run.WeakPointOptions) (*Outages, error) {
	if !(defaultRepairHours >= 0) {
		return nil, fmt.Errorf("the repair time is %g hours, but must be above 0", defaultRepairHours)
	}
	m, err := graph.Compile(n)
	if err != nil {
		return nil, err
	}
	hours, assumed, err := requireRepairHours(n, m, defaultRepairHours)
	if err != nil {
		return nil, err
	}
	o.Cuts = 1
	w, err := run.FindWeakPointsWith(ctx, n, o)
	if err != nil {
		return nil, err
	}
	result := outagesOf(w, m.Q, hours)
	if assumed > 0 {
		result.Warnings = append(result.Warnings, run.Warning{Code: "assumed-repair", Message: fmt.Sprintf(
			"A repair time of %g hours is assumed for %d links, nodes or groups that have none.", defaultRepairHours, assumed)})
	}
	return result, nil
}

// requireRepairHours also counts the elements that were given the default.
func requireRepairHours(n *network.Network, m *graph.Model, defaultRepairHours float64) (hours []float64, assumed int, err error) {
	hours = repairHours(n)
	if len(m.Q) > len(hours) {
		return nil, 0, errors.New("outages cannot be counted with amounts that have several levels, as nothing says how long a level lasts")
	}
	var lacking []int
	for e, q := range m.Q {
		if q > 0 && q < 1 && hours[e] == 0 {
			lacking, hours[e] = append(lacking, e), defaultRepairHours
		}
	}
	if lacking != nil && defaultRepairHours == 0 {
		what := newNames(n).element(lacking[0]) + " has"
		if len(lacking) > 1 {
			what = fmt.Sprintf("%s and %d more have", newNames(n).element(lacking[0]), len(lacking)-1)
		}
		return nil, 0, fmt.Errorf("outages cannot be counted, as %s %w", what, ErrNoRepairTime)
	}
	return hours, len(lacking), nil
}

// ErrNoRepairTime is wrapped by the error for a network that lacks repair times.
var ErrNoRepairTime = errors.New("no repair time")

func outagesOf(w *run.WeakPoints, q, hours []float64) *Outages {
	result := &Outages{Answer: Answer{w.Unreliability, w.Interval, w.Kind, w.Trusted}, Warnings: []run.Warning{}}
	for _, warning := range w.Warnings {
		if !strings.HasSuffix(warning.Code, "-cuts") && warning.Code != "perfect-nodes" {
			result.Warnings = append(result.Warnings, warning)
		}
	}
	// An outage under way ends at the rate Σ criticality / r.
	var ending, low, high float64
	for _, e := range slices.Concat(w.Links, w.Nodes, w.Groups) {
		if q[e.Element] == 0 || q[e.Element] == 1 {
			continue
		}
		rate := 1 / hours[e.Element]
		ending += e.Criticality * rate
		if in := e.CriticalityInterval; in != nil {
			low, high = low+in[0]*rate, high+in[1]*rate
		}
	}
	if ending == 0 {
		return result
	}
	result.PerYear, result.MeanHours = w.Unreliability*ending*network.HoursPerYear, 1/ending
	if result.Kind != run.KindExact {
		// Every upper limit allows for the same unseen failures, so their sum is far too
		// high. The margin above is taken to be that below.
		low = max(low, ending*rounding)
		high = min(high, ending*ending/low)
		result.PerYearInterval = &[2]float64{w.Interval[0] * low * network.HoursPerYear, w.Interval[1] * high * network.HoursPerYear}
		result.MeanHoursInterval = &[2]float64{1 / high, 1 / low}
	}
	return result
}
