package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
	"github.com/netrel/netrel/internal/json"
)

// benchmark is one timed run. The browser is handed the same ones.
type benchmark struct {
	Network *network.Network `json:"network"`
	Options run.Options      `json:"options"`

	figure func(r *run.Result) float64
	unit   string
	goal   float64
}

func perSample(r *run.Result) float64 { return 1e6 * r.SamplingSeconds / float64(*r.Samples) }

func benchmarks() []benchmark {
	of := func(name, method string, samples int64) benchmark {
		return benchmark{Network: reference.Network(name), Options: run.Options{Method: method, Samples: samples, Seed: 1, Workers: 1, NoBounds: true}}
	}
	sample := func(name, method string, samples int64, goal float64) benchmark {
		b := of(name, method, samples)
		b.figure, b.unit, b.goal = perSample, "µs a sample", goal
		return b
	}
	splitting := func(name string, samples int64, goal float64) benchmark {
		b := of(name, "splitting", samples)
		b.figure = func(r *run.Result) float64 { return *r.RelativeSD * *r.RelativeSD * perSample(r) / 1e6 }
		b.unit, b.goal = "variance × s", goal
		return b
	}
	whole := func(name, method string, goal float64) benchmark {
		b := of(name, method, 0)
		b.figure, b.unit, b.goal = func(r *run.Result) float64 { return r.Seconds }, "s", goal
		return b
	}
	return []benchmark{
		sample("dodecahedron_1e-3", "mincut", 4e7, 2.5),
		sample("dodecahedron_0.1", "mincut", 6e6, 0),
		sample("lattice20_1e-3", "mincut", 3e7, 50),
		sample("lattice20_0.1", "mincut", 1e7, 0),
		sample("dodecahedron_1e-3", "mincut-lar", 4e7, 15),
		sample("dodecahedron_1e-3", "turnip", 2e6, 3),
		sample("lattice20_1e-3", "turnip", 6e4, 300),
		sample("dodecahedron_0.1", "crude", 1e8, 0.05),
		splitting("lattice20-shocks_1e-5", 10_000, 0.2),
		splitting("lattice40-shocks_1e-5", 4000, 1.5),
		splitting("complete100-shocks_0.5", 3000, 2),
		whole("lattice10_0.1", "exact", 0.5),
		whole("lattice12_0.1", "exact", 20),
		whole("lattice40_0.1", "auto", 0.3),
		whole("lattice40-shocks_1e-5", "auto", 0.3),
		whole("complete100-shocks_0.5", "auto", 0),
		sample("lattice4-levels_1e-4", "turnip", 3e5, 15),
		whole("lattice4-levels_1e-4", "auto", 1),
		whole("dodecahedron-levels_1e-4", "auto", 1),
		whole("lattice10-levels_1e-6", "auto", 1),
		whole("lattice25-levels_1e-6", "auto", 3),
	}
}

func speed(w io.Writer) {
	list := benchmarks()
	browser := inBrowser(list)
	header(w, "method", "network", "samples", "unit", "goal", "native", "Chromium", "× native", "two workers, × one")
	for i, b := range list {
		var figures []float64
		for range 3 {
			figures = append(figures, b.figure(estimate(b.Network, b.Options)))
		}
		slices.Sort(figures)
		native, one, two := figures[1], b.figure(browser[i][0]), b.figure(browser[i][1])
		samples, goal, gain := "", "", ""
		if b.Options.Samples > 0 {
			samples, gain = fmt.Sprintf("%.0e", float64(b.Options.Samples)), fmt.Sprintf("%.2f", one/two)
		}
		if b.goal > 0 {
			goal = fmt.Sprint(b.goal)
		}
		row(w, "`"+b.Options.Method+"`", b.Network.Name, strings.Replace(samples, "e+0", "e", 1), b.unit, goal,
			fmt.Sprintf("**%.2g**", native), fmt.Sprintf("%.2g", one), fmt.Sprintf("%.1f", one/native), gain)
	}
	fmt.Fprintln(w)
	fromScratch(w)
	fmt.Fprintln(w)
	growth(w)
}

// inBrowser returns each benchmark's median run on one worker and on two.
func inBrowser(list []benchmark) (results [][2]*run.Result) {
	dir, err := os.MkdirTemp("", "netrel")
	check(err)
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "benchmarks.json")
	text, err := json.Marshal(list)
	check(err)
	check(os.WriteFile(file, text, 0o600))
	cmd := exec.Command("npx", "playwright", "test", "-c", "web/bench", "engine.spec", "page.spec")
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), "BENCHMARKS="+file), os.Stderr, os.Stderr
	check(cmd.Run())
	text, err = os.ReadFile(file)
	check(err)
	check(json.Unmarshal(text, &results))
	return results
}

// fromScratch times the plain mincut that the tests keep as a reference.
func fromScratch(w io.Writer) {
	out, err := exec.Command("go", "test", "-run=^$", "-bench=Mincut/./scratch", "./core/internal/sampler/mincut").Output()
	check(err)
	header(w, "`mincut` with every cut found from scratch", "µs a sample, native")
	for line := range strings.Lines(string(out)) {
		var name string
		var runs, nanoseconds float64
		if _, err := fmt.Sscan(line, &name, &runs, &nanoseconds); err == nil && strings.HasPrefix(name, "Benchmark") {
			row(w, strings.Split(name, "/")[1], fmt.Sprintf("%.0f", nanoseconds/1e3))
		}
	}
}

func growth(w io.Writer) {
	header(w, "µs a sample on a lattice, q = 0.01", "924 links", "9,940 links", "99,904 links")
	for _, method := range []string{"crude", "mincut", "mincut-lar", "minpath", "paths", "turnip", "splitting"} {
		cells := []any{"`" + method + "`"}
		for _, side := range []int{22, 71, 224} {
			o := run.Options{Method: method, Samples: 1e15, Seconds: 2, Seed: 1, Workers: 1, NoBounds: true, Order: "file"}
			study, err := run.Compare(context.Background(), reference.Network(fmt.Sprintf("lattice%d_1e-2", side)), []string{method}, o, nil)
			check(err)
			if r := study.Rows[0].Result; r != nil && r.Samples != nil {
				cells = append(cells, strings.TrimSuffix(fmt.Sprintf("%.1f", perSample(r)), ".0"))
			} else {
				cells = append(cells, "over 2 s")
			}
		}
		row(w, cells...)
	}
}
