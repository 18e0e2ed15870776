package run

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/solver"
)

// Method describes a way to find the unreliability.
type Method struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
	// Sampler is false for auto, exact and bounds.
	Sampler bool `json:"sampler"`
	// Shocks is set when it takes node failures and groups, OneWay when it takes
	// one-way links, and Flow when it takes the criterion flow.
	Shocks  bool           `json:"shocks"`
	OneWay  bool           `json:"one_way"`
	Flow    bool           `json:"flow"`
	Options []MethodOption `json:"options"`
}

// MethodOption describes one of the [Options.Settings].
//
//	Name    string
//	Label   string   // a word or two for a form
//	Summary string
//	Default string
//	Choices []string
//	Free    bool     // it also takes values other than the choices
//	Line    string   // if the value has several lines, the flag that gives one
type MethodOption = sampler.Option

// The methods that are not samplers.
const (
	autoName   = "auto"
	exactName  = "exact"
	boundsName = "bounds"
)

var solvers = []sampler.Method{{
	Name: autoName, Title: "Automatic", Shocks: true, Criteria: sampler.AnyCriterion,
	Summary: "Exact when that is cheap, proven bounds when they are tight enough, and otherwise the sampler that short pilots find best.",
}, {
	Name: exactName, Title: "Exact", Shocks: true, Criteria: solver.Takes,
	Summary: "Reduces the network, then sweeps its links while keeping every way the frontier can be connected. It has no error, but only narrow networks fit.",
}, {
	Name: boundsName, Title: "Proven bounds", Shocks: true, Criteria: solver.Takes,
	Summary: "Solves a stronger and a weaker network exactly, and widens both until they meet. Best on large sparse networks.",
}}

// Methods lists every method, the default first.
func Methods() (methods []Method) {
	for _, m := range slices.Concat(solvers, registry.Methods) {
		methods = append(methods, Method{
			Name: m.Name, Title: m.Title, Summary: m.Summary, Sampler: m.New != nil, Options: append([]MethodOption{}, m.Options...),
			Shocks: m.Shocks, OneWay: m.TakesCriterion(graph.Reached), Flow: m.TakesCriterion(graph.DemandMet),
		})
	}
	return methods
}

func checkMethod(name string) error {
	var names []string
	for _, m := range Methods() {
		if m.Name == name {
			return nil
		}
		names = append(names, m.Name)
	}
	return fmt.Errorf("there is no method %q; choose from %s", name, strings.Join(names, ", "))
}

func checkSettings(settings map[string]string) error {
	var names []string
	for _, m := range registry.Methods {
		for _, option := range m.Options {
			names = append(names, option.Name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if !slices.Contains(names, name) {
			return fmt.Errorf("no method has the setting %q; choose from %s", name, strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), ", "))
		}
	}
	return nil
}
