package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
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
	// Workers are the numbers of them that the browser tries.
	Workers []int `json:"workers"`

	figure func(r *run.Result) float64
	unit   string
}

// native returns the median of three runs on one core.
func (b benchmark) native() *run.Result {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	b.Options.Workers = 1
	runs := []*run.Result{estimate(b.Network, b.Options), estimate(b.Network, b.Options), estimate(b.Network, b.Options)}
	slices.SortFunc(runs, func(a, b *run.Result) int { return cmp.Compare(a.Seconds, b.Seconds) })
	return runs[1]
}

func perSample(r *run.Result) float64 { return 1e6 * r.SamplingSeconds / float64(*r.Samples) }

func benchmarks() []benchmark {
	of := func(name, method string, samples int64) benchmark {
		return benchmark{Network: reference.Network(name), Options: run.Options{Method: method, Samples: samples, Seed: 1, NoBounds: true}, Workers: []int{1, 2}}
	}
	sample := func(name, method string, samples int64) benchmark {
		b := of(name, method, samples)
		b.figure, b.unit = perSample, "µs a sample"
		return b
	}
	splitting := func(name string, samples int64) benchmark {
		b := of(name, "splitting", samples)
		b.figure = func(r *run.Result) float64 { return *r.RelativeSD * *r.RelativeSD * perSample(r) / 1e6 }
		b.unit = "variance × s"
		return b
	}
	whole := func(name, method string) benchmark {
		b := of(name, method, 0)
		b.figure, b.unit, b.Workers = func(r *run.Result) float64 { return r.Seconds }, "s", []int{1}
		return b
	}
	return []benchmark{
		sample("dodecahedron_1e-3", "mincut", 2e7),
		sample("dodecahedron_0.1", "mincut", 3e6),
		sample("lattice20_1e-3", "mincut", 2e7),
		sample("lattice20_0.1", "mincut", 5e6),
		sample("dodecahedron_1e-3", "mincut-lar", 2e7),
		sample("dodecahedron_1e-3", "turnip", 1e6),
		sample("lattice20_1e-3", "turnip", 3e4),
		sample("dodecahedron_0.1", "crude", 5e7),
		splitting("lattice20-shocks_1e-5", 10_000),
		splitting("lattice40-shocks_1e-5", 4000),
		splitting("complete100-shocks_0.5", 3000),
		whole("lattice10_0.1", "exact"),
		whole("lattice12_0.1", "exact"),
		whole("lattice40_0.1", "auto"),
		whole("lattice40-shocks_1e-5", "auto"),
		whole("complete100-shocks_0.5", "auto"),
		sample("lattice4-levels_1e-4", "turnip", 1e5),
		whole("lattice4-levels_1e-4", "auto"),
		whole("dodecahedron-levels_1e-4", "auto"),
		whole("lattice10-levels_1e-6", "auto"),
		whole("lattice25-levels_1e-6", "auto"),
	}
}

func speed(w io.Writer) {
	list := benchmarks()
	browser := inBrowser(list)
	header(w, "method", "network", "samples", "unit", "native", "Chromium", "× native", "two workers, × one")
	for i, b := range list {
		native, one := b.figure(b.native()), b.figure(browser[i][0])
		samples, gain := "", ""
		if b.Options.Samples > 0 {
			samples, gain = fmt.Sprintf("%.0e", float64(b.Options.Samples)), fmt.Sprintf("%.2f", one/b.figure(browser[i][1]))
		}
		row(w, "`"+b.Options.Method+"`", b.Network.Name, strings.Replace(samples, "e+0", "e", 1), b.unit,
			fmt.Sprintf("**%.2g**", native), fmt.Sprintf("%.2g", one), fmt.Sprintf("%.1f", one/native), gain)
	}
	fmt.Fprintln(w)
	growth(w)
}

// inBrowser returns each benchmark's median run for each number of workers.
func inBrowser(list []benchmark) (results [][]*run.Result) {
	dir, err := os.MkdirTemp("", "netrel")
	check(err)
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "benchmarks.json")
	text, err := json.Marshal(list)
	check(err)
	check(os.WriteFile(file, text, 0o600))
	cmd := exec.Command("npx", "playwright", "test", "-c", "web/bench", "engine.spec", "-g", "the runs of a table")
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), "BENCHMARKS="+file), os.Stderr, os.Stderr
	check(cmd.Run())
	text, err = os.ReadFile(file)
	check(err)
	check(json.Unmarshal(text, &results))
	return results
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
