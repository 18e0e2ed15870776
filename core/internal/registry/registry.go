// Package registry lists the samplers. To be listed here is to be offered by
// the command line and the page, and to be put through the conformance suite.
package registry

import (
	"fmt"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/sampler/allcuts"
	"github.com/netrel/netrel/core/internal/sampler/blend"
	"github.com/netrel/netrel/core/internal/sampler/crude"
	"github.com/netrel/netrel/core/internal/sampler/karpluby"
	"github.com/netrel/netrel/core/internal/sampler/mincut"
	"github.com/netrel/netrel/core/internal/sampler/paths"
	"github.com/netrel/netrel/core/internal/sampler/pathsets"
	"github.com/netrel/netrel/core/internal/sampler/permutation"
	"github.com/netrel/netrel/core/internal/sampler/reducing"
	"github.com/netrel/netrel/core/internal/sampler/splitting"
)

// Methods are all the samplers, in the order of the menu.
var Methods = slices.Concat(
	crude.Methods,
	mincut.Methods,
	blend.Methods,
	reducing.Methods,
	paths.Methods,
	pathsets.Methods,
	allcuts.Methods,
	permutation.Methods,
	splitting.Methods,
	karpluby.Methods,
)

// Takes returns an error, naming methods that would do, unless the method can
// take m.
func Takes(method sampler.Method, m *graph.Model) error {
	refused := method.Refuses(m)
	if refused == "" {
		return nil
	}
	var others []string
	for _, other := range Methods {
		if other.Pilot != nil && other.Refuses(m) == "" {
			others = append(others, other.Name)
		}
	}
	return fmt.Errorf("%s cannot take %s, which this network has; %s can", method.Name, refused, strings.Join(append(others, "and auto"), ", "))
}

// Find returns the sampler of that name.
func Find(name string) (sampler.Method, bool) {
	for _, m := range Methods {
		if m.Name == name {
			return m, true
		}
	}
	return sampler.Method{}, false
}
