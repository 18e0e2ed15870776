package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/reference/loose"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

// score counts how a set of runs was judged.
type score struct {
	runs, trusted, covered int
	wrong, wrongTrusted    int
	sound, soundDoubted    int
}

// add judges a run against the truth, and reports whether it is wrong and yet
// trusted. It is wrong when off by more than three half-widths and 0.1%, and sound
// when its interval holds the truth and is no wider than ±20%.
func (s *score) add(r *run.Result, truth reference.Value) (misleading bool) {
	u, low, high := r.Unreliability, r.Interval[0], r.Interval[1]
	within := func(halfWidths float64) bool {
		return u-halfWidths*(u-low) <= truth.High*(1+1e-9) && u+halfWidths*(high-u) >= truth.Low*(1-1e-9)
	}
	count := func(n *int, holds bool) {
		if holds {
			*n++
		}
	}
	wrong := !within(3) && math.Abs(u/truth.Low-1) > 1e-3
	sound := within(1) && high-low <= 0.4*u
	s.runs++
	count(&s.trusted, r.Trusted)
	count(&s.covered, r.Trusted && within(1))
	count(&s.wrong, wrong)
	count(&s.wrongTrusted, wrong && r.Trusted)
	count(&s.sound, sound)
	count(&s.soundDoubted, sound && !r.Trusted)
	return wrong && r.Trusted
}

func (s *score) write(w io.Writer, label string) {
	share := func(part, whole int) string {
		return fmt.Sprintf("%.1f%% of %d", 100*float64(part)/float64(max(whole, 1)), whole)
	}
	row(w, label, s.runs, share(s.covered, s.trusted), fmt.Sprintf("%d of %d", s.wrongTrusted, s.wrong), share(s.soundDoubted, s.sound))
}

// verdicts runs every sampler, and auto, on networks of each loose family, and
// then the samplers on the reference networks.
func verdicts(w io.Writer) {
	const networks = 3
	header(w, "networks", "runs", "trusted intervals that cover", "wrong, yet trusted", "sound, yet doubted")
	var named, automatic, easy score
	for _, family := range loose.Families {
		var own score
		for seed := range uint64(networks) {
			n, truth := family.Draw(seed)
			o := run.Options{Seed: seed, States: family.States, Workers: 1}
			everySampler(n, truth, o, &own, &named)
			for _, o.Seconds = range []float64{0.03, 0.3, 3} {
				judge(n, truth, o, &automatic)
			}
		}
		own.write(w, family.Name)
	}
	named.write(w, "**all these, named samplers**")
	automatic.write(w, "**all these, `auto`**")
	for i, name := range reference.Names() {
		everySampler(reference.Network(name), reference.Truth(name), run.Options{Seed: uint64(i), Workers: 1}, &easy)
	}
	easy.write(w, "reference networks, whose bounds are tight")
}

func everySampler(n *network.Network, truth reference.Value, o run.Options, scores ...*score) {
	m, err := graph.Compile(n)
	check(err)
	for _, method := range registry.Methods {
		if method.Refuses(m) == "" {
			o.Method, o.Samples, o.Seconds = method.Name, []int64{1000, 5000, 30_000}[o.Seed%3], 2
			judge(n, truth, o, scores...)
		}
	}
}

func judge(n *network.Network, truth reference.Value, o run.Options, scores ...*score) {
	r, err := run.Estimate(context.Background(), n, o)
	if err != nil { // such as no answer in the time allowed, which misleads nobody
		log.Printf("left out: %v, on %s", err, n.Name)
		return
	}
	for _, s := range scores {
		if s.add(r, truth) {
			log.Printf("wrong, yet trusted: %+v on %s", o, n.Name)
		}
	}
}
