package bounds

import (
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/stats"
)

// bands bounds each term from above by solving a narrow sub-network, which
// deleting the other nodes leaves. Each step adds paths to the bundle that it
// is made from.
type bands struct {
	*part
	bands []band
	// length is the cost of each link and node to a path, and rank the place of
	// each node in the order of the terminals.
	length []float64
	rank   []int32
}

type band struct {
	sweeps sweeps
	// paths holds the links of each path.
	paths [][]int32
	// pending is the band to be solved next, if it has been built.
	pending *graph.Model
	// links is the size of the last band built.
	links int
	// high is the last bound, and expectedGain what the next might gain on it.
	high, expectedGain float64
}

func newBands(p *part) *bands { return &bands{part: p} }

func (b *bands) prepare() {
	b.length = b.independentQ()
	for e, q := range b.length {
		// An element is worth its capacity −ln q to a cut. Rounding that keeps
		// the paths the same on every platform.
		if q > 0 {
			b.length[e] = 1 / math.Ceil(0.1-16*stats.Log(q))
		}
	}
	b.rank = make([]int32, b.Nodes)
	for v := range b.rank {
		b.rank[v] = math.MaxInt32
	}
	for i, t := range b.order {
		b.rank[t] = int32(i)
	}
	b.bands = make([]band, len(b.terms))
	for i := range b.bands {
		b.bands[i] = band{sweeps: sweeps{meter: b.meter, need: 50 * int64(len(b.Q))}, high: 1, expectedGain: 1}
	}
	b.spend(30 * len(b.Q))
}

func (b *bands) tighten(allowance int64) progress {
	if b.bands == nil {
		if allowance < 100*int64(len(b.Q)) {
			return idle
		}
		b.prepare()
	}
	result, before := idle, b.gap()
	for deadline := b.work + allowance; !b.precise(); {
		i := b.mostPromising()
		if i == none {
			return finished
		}
		band, term := &b.bands[i], &b.terms[i]
		if deadline-b.work < band.sweeps.need {
			break
		}
		if band.pending == nil && !b.widen(i) {
			continue
		}
		if high, ok := band.sweeps.sweep(band.pending, overrun*max(deadline-b.work, band.sweeps.need)); ok {
			result = upperProgress(band.high-term.low, high-term.low, term.gap())
			band.pending, band.high, band.expectedGain = nil, high, max(band.high-high, band.expectedGain/16)
			term.narrow(0, high)
			b.combineTerms()
		} else if band.high-term.low > 10*term.gap() {
			result = stalled
		}
	}
	// One band of very many can do well and still make no difference.
	if result == improved && len(b.terms) > fewTerms && b.gap() > 0.8*before {
		return stalled
	}
	return result
}

// mostPromising returns the term with the most to gain for the work, or none.
func (b *bands) mostPromising() int {
	best, most := none, 0.0
	for i := range b.bands {
		band := &b.bands[i]
		if rate := min(b.terms[i].gap(), band.expectedGain) / float64(band.sweeps.need); rate > most && band.sweeps.possible() {
			best, most = i, rate
		}
	}
	b.spend(8 * len(b.bands))
	return best
}

// widen adds paths to a term's band, and reports whether that made it larger.
func (b *bands) widen(term int) bool {
	band, bundle := &b.bands[term], newBundle(b, term)
	for _, path := range band.paths {
		bundle.add(path)
	}
	for range max(1+len(band.paths)/8, 3-len(band.paths)) {
		band.paths = append(band.paths, bundle.extend())
	}
	m := bundle.subnetwork()
	if m.Links() <= band.links {
		band.sweeps.tooWide = len(band.paths)*len(band.paths) > 4*b.Nodes
		return false
	}
	band.pending, band.links = m, m.Links()
	return true
}
