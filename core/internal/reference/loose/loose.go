// Package loose draws networks on which cheap bounds are loose and samplers miss
// failures, and whose unreliability is known by construction. They are where a
// verdict is most likely to be wrong.
package loose

import (
	"math"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/core/network"
)

// Family is a kind of network.
type Family struct {
	Name string
	// States, if not 0, is the budget under which a network of the family is too
	// wide to sweep, although its true value came from a sweep.
	States int
	draw   func(r *stats.Stream) block
}

// Draw returns the network of that seed, and its unreliability.
func (f Family) Draw(seed uint64) (*network.Network, reference.Value) {
	b := f.draw(stats.NewStream(seed, uint64(len(f.Name))))
	n := b.network()
	n.Name = f.Name
	return n, reference.Value{Low: b.u * (1 - 10*tieWorks), High: b.u}
}

const fewStates = 12

// Families are all of them.
var Families = []Family{
	{"blocks in series", fewStates, inSeries},
	{"blocks in series, tied", fewStates, tied(inSeries)},
	{"blocks in parallel", fewStates, inParallel},
	{"blocks in parallel, tied", fewStates, tied(inParallel)},
	{"self-dual lattices", 0, selfDuals},
	{"strips", fewStates, func(r *stats.Stream) block { return strip(r, logUniform(r, 1e-14, 1e-3)) }},
	{"a cut hiding many", fewStates, tied(hiding)},
	{"mixed probabilities", fewStates, mixed},
	{"many groups", 0, manyGroups},
	{"many groups, tied", fewStates, tied(func(r *stats.Stream) block {
		b := manyGroups(r)
		return series(b, anyBlock(r, b.u))
	})},
}

func tied(draw func(*stats.Stream) block) func(*stats.Stream) block {
	return func(r *stats.Stream) block { return draw(r).tied(r) }
}

func logUniform(r *stats.Stream, low, high float64) float64 {
	return low * math.Pow(high/low, r.Float64())
}

// strip is a long lattice with very many cuts alike, and an unreliability near u.
func strip(r *stats.Stream, u float64) block {
	rows, columns := 4+r.Below(4), 10+r.Below(30)
	q := min(0.2, math.Pow(u/float64(columns), 1/float64(rows)))
	return lattice(rows, columns, func() float64 { return q }).solved()
}

// anyBlock has an unreliability near u.
func anyBlock(r *stats.Stream, u float64) block {
	if r.Below(2) == 0 {
		return strip(r, u)
	}
	n := 12 + r.Below(18)
	return clique(n, math.Pow(u/2, 1/float64(n-1)))
}

func inSeries(r *stats.Stream) block {
	b := anyBlock(r, logUniform(r, 1e-12, 1e-3))
	for range 1 + r.Below(2) {
		b = series(b, anyBlock(r, b.u*logUniform(r, 0.03, 3)))
	}
	return b
}

func inParallel(r *stats.Stream) block {
	b := anyBlock(r, logUniform(r, 1e-5, 0.1))
	for range 1 + r.Below(2) {
		b = parallel(b, anyBlock(r, logUniform(r, 1e-5, 0.1)))
	}
	return b
}

func selfDuals(r *stats.Stream) block {
	b := selfDual(15)
	for range 1 + r.Below(3) {
		b = parallel(b, selfDual(14+r.Below(3)))
	}
	return b
}

// hiding has one cut far more probable than any other, and the others together
// matter from a tenth to thirty times as much.
func hiding(r *stats.Stream) block {
	many := parallel(anyBlock(r, logUniform(r, 1e-6, 0.01)), anyBlock(r, logUniform(r, 0.01, 0.5)))
	return series(many, bundle(1+r.Below(4), many.u*logUniform(r, 0.03, 10)))
}

// mixed is a lattice whose links range from very reliable to useless.
func mixed(r *stats.Stream) block {
	low := logUniform(r, 1e-6, 0.05)
	return lattice(5+r.Below(3), 8+r.Below(20), func() float64 { return logUniform(r, low, 0.9) }).solved()
}

func manyGroups(r *stats.Stream) block {
	return overlapping(r, 4+r.Below(2), 70+r.Below(300), logUniform(r, 1e-5, 1e-3))
}
