// Package example generates the benchmark networks of the literature, with
// their links in the published order and tidy coordinates.
package example

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/network"
)

// Example is a family of networks.
type Example struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
	// Q is the links' failure probability when none is asked for. It is 0
	// where lengths, levels or the links' own probabilities take its place.
	Q float64 `json:"q"`
	// Size is nil for a family of one.
	Size *Size `json:"size"`

	draw func(d *drawing, size int)
}

// Size is the parameter of a family.
type Size struct {
	Meaning string `json:"meaning"`
	Default int    `json:"default"`
	Min     int    `json:"min"`
	Max     int    `json:"max"`
}

// All lists the examples in the order of the gallery.
func All() []Example { return slices.Clone(examples) }

var examples = []Example{
	{"bridge", "Bridge", "Five links, and the smallest network that series and parallel rules cannot solve.", 0.1, nil, bridge},
	{"dodecahedron", "Dodecahedron", "The standard benchmark: three links must fail together, so failure is rare.", 1e-3, nil, dodecahedron},
	{"dodecahedra-series", "Dodecahedra in series", "Any copy can break the chain, so many cuts are equally likely.", 1e-3,
		&Size{"copies", 3, 1, 26}, inSeries},
	{"dodecahedra-parallel", "Dodecahedra in parallel", "Every copy must break: three give about 10⁻⁵³ at q = 10⁻⁶.", 1e-6,
		&Size{"copies", 3, 1, 26}, inParallel},
	{"arpanet", "ARPANET", "An early packet network, whose long chains are its weak points.", 1e-3, nil, arpanet},
	{"three-paths", "Three paths", "Separate routes: conditioning on paths gives the answer with no variance.", 1e-2,
		&Size{"links in a path", 5, 2, 10_000}, threePaths},
	{"almost-direct", "Almost direct", "The three paths with two cross links, which make failure almost four times rarer.", 1e-2, nil, almostDirect},
	{"rows", "Rows", "Many parallel rows of poor links: countless cuts matter, and no single one.", 0.1245,
		&Size{"rows", 10, 1, 20_000}, rows},
	{"ladder", "Ladder", "Long and narrow: easy to solve exactly, hard for a method steered by one cut.", 0.1,
		&Size{"rungs", 10, 1, 33_000}, ladder},
	{"line", "Line", "Every link is a single point of failure.", 1e-9, &Size{"links", 20, 1, 100_000}, line},
	{"lattice", "Lattice", "A square grid between opposite corners, where nearly all the risk lies.", 1e-3,
		&Size{"nodes on a side", 8, 2, 224}, lattice},
	{"complete", "Complete graph", "Everything is linked, so a failure all but always isolates a terminal.", 0.1,
		&Size{"nodes", 8, 2, 447}, complete},
	{"hypercube", "Hypercube", "A classic interconnect: few hops, and as many disjoint paths as dimensions.", 1e-2,
		&Size{"dimensions", 4, 1, 13}, hypercube},
	{"series", "Series", "Every link must work, so their risks nearly add up.", 0.1, &Size{"links", 3, 1, 20}, series},
	{"parallel", "Parallel", "One working link is enough, so their failure probabilities multiply.", 0.1, &Size{"links", 3, 1, 12}, parallel},
	{"backbone", "European backbone", "An invented fibre network between real cities, whose links fail by their length.", 0, nil, backbone},
	{"one-way", "One-way network", "The source must reach the sink along the arrows.", 0.05, nil, oneWay},
	{"bottleneck", "Bottleneck", "One failure leaves the town connected, and still short of water.", 0.01, nil, bottleneck},
	{"bridge-levels", "Bridge with levels", "Each link has several possible capacities, and three units must get across.", 0, nil, bridgeWithLevels},
	{"lattice-levels", "Lattice with levels", "Capacities from 0 to 8 and a demand of 10: the benchmark for rare shortfalls.", 0,
		&Size{"nodes on a side", 4, 2, 100}, latticeWithLevels},
	{"rbts", "Roy Billinton Test System", "A power system for teaching: 11 generators, 9 lines and 185 MW of load.", 0, nil, rbts},
}

// New returns the named example. A size of 0 means its usual size.
func New(name string, size int) (*network.Network, error) {
	var names []string
	for _, e := range examples {
		if e.Name == name {
			return e.build(size)
		}
		names = append(names, e.Name)
	}
	return nil, fmt.Errorf("there is no example %q; choose from %s", name, strings.Join(names, ", "))
}

func (e Example) build(size int) (*network.Network, error) {
	d := drawing{Name: e.Title, Q: new(e.Q)}
	switch s := e.Size; {
	case s == nil && size != 0:
		return nil, fmt.Errorf("the example %s comes in one size", e.Name)
	case s == nil:
	case size == 0:
		size = s.Default
	case size < s.Min || size > s.Max:
		return nil, fmt.Errorf("the example %s takes from %d to %d %s, not %d", e.Name, s.Min, s.Max, s.Meaning, size)
	case size != s.Default:
		d.Name = fmt.Sprintf("%s (%d %s)", e.Title, size, s.Meaning)
	}
	e.draw(&d, size)
	return (*network.Network)(&d), nil
}

// unit is the length of a typical link in the network's coordinates.
const unit = 90

// drawing is a network being built on a grid whose unit is a typical link.
type drawing network.Network

func (d *drawing) node(id string, x, y float64) {
	// Adding 0 turns a rounded -0 into 0.
	d.Nodes = append(d.Nodes, network.Node{ID: id, X: new(math.Round(x*unit) + 0), Y: new(math.Round(y*unit) + 0)})
}

// chain links each of the nodes to the next.
func (d *drawing) chain(ids ...string) {
	for i := 1; i < len(ids); i++ {
		d.Links = append(d.Links, network.Link{From: ids[i-1], To: ids[i]})
	}
}

// ends adds the terminals s and t, at either end of a horizontal line.
func (d *drawing) ends(width, y float64) {
	d.node("s", 0, y)
	d.node("t", width, y)
	d.Terminals = []string{"s", "t"}
}
