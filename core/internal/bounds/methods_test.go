package bounds

import (
	"slices"
	"testing"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reduce"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/stats"
)

// eachPart runs check on small random parts, of which it gets a fresh one and
// its unreliability.
func eachPart(t *testing.T, check func(p *part, u float64)) {
	t.Helper()
	r := stats.NewStream(3, 0)
	for i := range rounds(600) {
		m := reference.Uncertain(r, reference.Shape{Nodes: 9, Links: 22, Shocks: i%3 > 0, Low: []float64{1e-5, 0.05}[i%2], High: 0.9})
		reduced, err := reduce.Reduce(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range reduced.Parts {
			check(newPart(newDirect(m, newMeter(t.Context(), Goal{}))), solve(t, m))
		}
	}
}

// runAlone gives the methods ever more work until they are done, and checks the
// part's bounds after each turn.
func runAlone(t *testing.T, p *part, u float64, methods ...method) {
	t.Helper()
	for _, m := range methods {
		a := scheduled{method: m}
		for allowance := int64(1000); !a.done && !p.precise(); allowance = min(2*allowance, unlimited) {
			if a.turn(p, allowance); !(p.low <= u*(1+1e-12) && u <= p.high*(1+1e-12)) {
				t.Fatalf("%T: %g is outside %v for %+v", m, u, p.interval, p.Model)
			}
		}
	}
}

// termOf returns the network whose unreliability is that of a term.
func termOf(p *part, term int) *graph.Model {
	x := newMinorBuilder(p)
	from, to := x.copyNode(p.order[term+1]), x.addNode(none)
	for _, t := range p.order[:term+1] {
		x.merge(t, to)
	}
	for l := range int32(p.Links()) {
		x.copyLink(l)
	}
	return x.finish(from, to).Model
}

func mustReach(t *testing.T, p *part, bound func(interval) float64) {
	t.Helper()
	for i, term := range p.terms {
		if u := solve(t, termOf(p, i)); bound(term) < u*(1-1e-8)-finest*p.high || bound(term) > u*(1+1e-8)+2*finest*p.high {
			t.Fatalf("term %d has %v for %g in %+v", i, term, u, p.Model)
		}
	}
}

func low(b interval) float64  { return b.low }
func high(b interval) float64 { return b.high }

func TestFactoringAloneSolvesEachTerm(t *testing.T) {
	eachPart(t, func(p *part, u float64) {
		runAlone(t, p, u, newFactoring(p), &p.cuts)
		mustReach(t, p, low)
		mustReach(t, p, high)
	})
}

func TestBandsAloneGrowToEachTerm(t *testing.T) {
	eachPart(t, func(p *part, u float64) {
		runAlone(t, p, u, newBands(p))
		if len(p.terms) == 1 {
			mustReach(t, p, high)
		}
	})
}

func TestLowerBoundsAlone(t *testing.T) {
	eachPart(t, func(p *part, u float64) { runAlone(t, p, u, &bottlenecks{part: p}, &p.cuts, newContraction(p)) })
}

// Whichever nodes are kept, the rest made perfect can only lower the value, and
// with all of them kept it is unchanged.
func TestContractionOfAnyNodes(t *testing.T) {
	r := stats.NewStream(4, 0)
	eachPart(t, func(p *part, u float64) {
		c, nodes, last := newContraction(p), slices.Clone(p.Terminals), 0.0
		for _, v := range permutation(r, p.Nodes) {
			nodes = append(nodes, v)
			now := solve(t, c.keeping(nodes).Model)
			if now < last*(1-1e-12) {
				t.Fatalf("keeping %v lowers %g to %g in %+v", nodes, last, now, p.Model)
			}
			last = now
		}
		if last < u*(1-1e-12) || last > u*(1+1e-12) {
			t.Fatalf("keeping all gives %g for %g in %+v", last, u, p.Model)
		}
	})
}

func TestUnionOfCutsWithFailingNodes(t *testing.T) {
	// Three terminals hang on the same two nodes, so their cuts overlap.
	s := newShape(5)
	for terminal := range 3 {
		s.link(terminal, 3)
		s.link(terminal, 4)
	}
	m := s.with(0.01, 0.01, 0, 1, 2)
	p := newPart(newDirect(m, newMeter(t.Context(), Goal{})))
	one := p.low
	p.cuts.tighten(1e6)
	if u := reference.Enumerate(m); p.low > u || p.low < 2*one {
		t.Errorf("got %g from three cuts of %g, for %g", p.low, one, u)
	}
}

func TestUnionOfCuts(t *testing.T) {
	// Any two links of a ring are a cut.
	const q = 0.1
	p := newPart(newDirect(grid(true, 3).with(q, 0), newMeter(t.Context(), Goal{})))
	p.cuts.tighten(1e6)
	u, want := 3*q*q-2*q*q*q, reduce.Either(reduce.Either(q*q, q*q*(1-q)), q*q*(1-q)*(1-q))
	if p.low > u || p.low < want*(1-1e-12) || p.low > want*(1+1e-12) {
		t.Errorf("got %g, want %g, just below %g", p.low, want, u)
	}
}

func TestAllCutsAlone(t *testing.T) {
	eachPart(t, func(p *part, u float64) { runAlone(t, p, u, &allCuts{part: p}) })
}
