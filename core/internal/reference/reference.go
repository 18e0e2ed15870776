// Package reference has the networks whose unreliability is known, for tests,
// benchmarks and the tables in the manual.
//
// A name is a family with its size, a variant, and after "_" the links' q or
// the shock rate λ: "lattice20-shocks_1e-5". The values in truth.json come
// from an independent frontier sweep, checked against enumeration, closed
// forms and TdZdd.
package reference

import (
	_ "embed"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/netrel/netrel/core/example"
	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/json"
)

// Value is a known unreliability: Low and High are equal to 12 digits where it
// is known exactly, and proven bounds elsewhere.
type Value struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	// RelativeSD is the exact value for one sample, by method, with the links
	// in file order.
	RelativeSD map[string]float64 `json:"relative_sd"`
}

//go:embed truth.json
var truthFile []byte

var truth = sync.OnceValue(func() (values map[string]Value) {
	err := json.Unmarshal(truthFile, &values)
	return must(values, err)
})

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Names lists the networks that have a known value.
func Names() []string { return slices.Sorted(maps.Keys(truth())) }

// Truth returns the known value of one of Names.
func Truth(name string) Value {
	v, ok := truth()[name]
	if !ok {
		panic("no known value for " + name)
	}
	return v
}

// Model is Network, compiled.
func Model(name string) *graph.Model { return must(graph.Compile(Network(name))) }

// Network builds the named network, which need not be one of Names. It panics
// on a name it cannot read.
func Network(name string) *network.Network {
	family, suffix, _ := strings.Cut(name, "_")
	variant := ""
	for v := range variants {
		if rest, ok := strings.CutSuffix(family, "-"+v); ok {
			family, variant = rest, v
			break
		}
	}
	stem := strings.TrimRight(family, "0123456789")
	size, _ := strconv.Atoi(family[len(stem):])
	var n *network.Network
	if stem == "prism" {
		n = prism()
	} else {
		n = must(example.New(stem, size))
	}
	n.Name = name
	if suffix != "" {
		n.Q = new(must(strconv.ParseFloat(suffix, 64)))
	} else if stem == "rows" {
		n.Q = new(rowsQ[size])
	}
	if variant != "" {
		variants[variant](n)
	}
	return n
}

// rowsQ keeps the unreliability of each number of rows near 10⁻⁸.
var rowsQ = map[int]float64{2: 7e-5, 5: 0.02, 10: 0.1245, 30: 0.371, 40: 0.427, 50: 0.4665, 70: 0.521, 90: 0.559, 100: 0.575, 200: 0.655}

func prism() *network.Network {
	n := &network.Network{}
	for _, id := range "123456" {
		n.Nodes = append(n.Nodes, network.Node{ID: string(id)})
	}
	for l := range strings.FieldsSeq("12 13 14 23 25 36 45 46 56") {
		n.Links = append(n.Links, network.Link{From: l[:1], To: l[1:]})
	}
	return n
}

func shock(rate float64) *float64 { return new(-math.Expm1(-rate)) }

var variants = map[string]func(n *network.Network){
	"all": func(n *network.Network) {
		n.Terminals = nil
		for _, v := range n.Nodes {
			n.Terminals = append(n.Terminals, v.ID)
		}
	},
	"oneway": func(n *network.Network) {
		for i := range n.Links {
			n.Links[i].Directed = true
		}
	},
	// The models of Botev, L'Ecuyer and Tuffin, with q for their ε: of b + 1
	// capacities, k < b has the probability ε ρ^(b−1−k).
	"levels": func(n *network.Network) {
		b, rho, demand := 8, 0.6, 10.0
		if strings.HasPrefix(n.Name, "dodecahedron") {
			b, rho, demand = 4, 0.7, 5
		}
		capacity := &network.Amount{Levels: []network.Level{{Value: float64(b)}}}
		for k := range b {
			capacity.Levels = append(capacity.Levels, network.Level{Value: float64(k), Probability: new(*n.Q * math.Pow(rho, float64(b-1-k)))})
		}
		for i := range n.Links {
			n.Links[i].Capacity = capacity
		}
		*n = *must(n.WithQ(0).With(network.Changes{Demand: &demand}))
	},
	"four": func(n *network.Network) { n.Terminals = []string{"1", "9", "12", "20"} },
	// Shocks of rate λ on the links and on every node but the terminals.
	"shocks": func(n *network.Network) {
		n.Q = shock(*n.Q)
		for i, v := range n.Nodes {
			if !slices.Contains(n.Terminals, v.ID) {
				n.Nodes[i].Q = n.Q
			}
		}
	},
	// Shocks of rate λ on every node and 10λ on every link.
	"nodes": func(n *network.Network) {
		for i := range n.Nodes {
			n.Nodes[i].Q = shock(*n.Q)
		}
		n.Q = shock(10 * *n.Q)
	},
	"ducts": func(n *network.Network) {
		n.Groups = []network.Group{
			{Name: "west duct", Q: new(1e-4), Links: []string{"1", "2"}},
			{Name: "east duct", Q: new(2e-4), Links: []string{"28", "29"}},
			{Name: "river", Q: new(1e-3), Links: []string{"3", "17", "24"}},
			{Name: "power feed", Q: new(5e-4), Nodes: []string{"4", "19"}},
		}
	},
	"mixed": func(n *network.Network) {
		for i, q := range []float64{
			0.0013, 0.0051, 0.0095, 0.052, 0.005, 0.041, 1.4e-06, 0.00021, 0.052, 0.0018, 0.032, 3.7e-06, 0.00022, 1.7e-05, 0.00052,
			0.00074, 1.2e-06, 1.2e-05, 2.5e-05, 0.038, 0.0067, 6.3e-06, 0.0097, 4.9e-06, 0.0012, 4.3e-06, 1e-06, 0.023, 1.1e-05, 1.2e-05,
		} {
			n.Links[i].Q = &q
		}
	},
}
