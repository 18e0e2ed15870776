package main

import (
	"fmt"
	"io"
	"log"
	"math"
	"sync"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/run"
)

// score counts how a set of runs was judged.
type score struct {
	runs, trusted, covered int
	wrong, wrongTrusted    int
	sound, soundDoubted    int
}

// add judges a run against the truth, and reports whether it is wrong: off by
// more than three half-widths and 0.1%. It is sound when its interval holds the
// truth and is no wider than ±20%.
func (s *score) add(r *run.Result, truth reference.Value) (wrong bool) {
	u, low, high := r.Unreliability, r.Interval[0], r.Interval[1]
	within := func(halfWidths, slack float64) bool {
		return u-halfWidths*(u-low) <= truth.High*(1+slack) && u+halfWidths*(high-u) >= truth.Low*(1-slack)
	}
	count := func(n *int, holds bool) {
		if holds {
			*n++
		}
	}
	wrong = !within(3, 1e-9) && math.Abs(u/truth.Low-1) > 1e-3
	sound := within(1, 1e-9) && high-low <= 0.4*u
	s.runs++
	count(&s.trusted, r.Trusted)
	count(&s.covered, r.Trusted && within(1, 1e-9))
	count(&s.wrong, wrong)
	count(&s.wrongTrusted, wrong && r.Trusted)
	count(&s.sound, sound)
	count(&s.soundDoubted, sound && !r.Trusted)
	return wrong
}

func (s *score) write(w io.Writer, label string) {
	share := func(part, whole int) string {
		return fmt.Sprintf("%.1f%% of %d", 100*float64(part)/float64(max(whole, 1)), whole)
	}
	row(w, label, s.runs, share(s.covered, s.trusted), fmt.Sprintf("%d of %d", s.wrongTrusted, s.wrong), share(s.soundDoubted, s.sound))
}

// judged is one run, with the cheap bounds and without.
type judged struct {
	checked, unchecked *run.Result
	truth              reference.Value
}

// verdicts runs every sampler on every reference network that it takes.
func verdicts(w io.Writer) {
	header(w, "method", "runs", "trusted intervals that cover", "wrong, yet trusted", "sound, yet doubted")
	var all, unchecked score
	for _, method := range registry.Methods {
		names := reference.Names()
		runs := make([][]judged, len(names))
		var group sync.WaitGroup
		for i, name := range names {
			if method.Shocks || reference.Model(name).LinksOnly() {
				group.Go(func() { runs[i] = judge(method.Name, name, uint64(10*i)) })
			}
		}
		group.Wait()
		var own score
		for i, name := range names {
			for _, r := range runs[i] {
				own.add(r.checked, r.truth)
				unchecked.add(r.unchecked, r.truth)
				if all.add(r.checked, r.truth) && r.checked.Trusted {
					log.Printf("wrong, yet trusted: %s on %s, %d samples, seed %d", method.Name, name, *r.checked.Samples, r.checked.Seed)
				}
			}
		}
		own.write(w, "`"+method.Name+"`")
	}
	all.write(w, "**all**")
	unchecked.write(w, "all, with `--no-bounds`")
}

func judge(method, name string, firstSeed uint64) (runs []judged) {
	n, truth := reference.Network(name), reference.Truth(name)
	sizes := []int64{500, 2000, 2000, 20_000}
	if len(n.Links) > 200 || truth.High < 1e-100 {
		sizes = []int64{100, 300, 1000}
	}
	for i, samples := range sizes {
		o := run.Options{Method: method, Samples: samples, Seed: firstSeed + uint64(i), Workers: 1}
		checked := estimate(n, o)
		o.NoBounds = true
		runs = append(runs, judged{checked, estimate(n, o), truth})
	}
	return runs
}
