package main

import (
	_ "embed"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/words"
	"github.com/netrel/netrel/core/run"
)

// published has a "# title" for each table, then lines of: network, method
// with its α, the samples we draw, and the published estimate and relative
// deviation of one sample.
//
//go:embed published.csv
var published string

func papers(w io.Writer) {
	for line := range strings.SplitSeq(strings.TrimSpace(published), "\n") {
		if title, ok := strings.CutPrefix(line, "# "); ok {
			fmt.Fprintf(w, "\n### %s\n\n", title)
			header(w, "network", "method", "true", "published", "ours", "published RE", "our RE", "our samples", "verdict")
			continue
		}
		f := strings.Split(line, ",")
		method, alpha, _ := strings.Cut(f[1], " ")
		samples, err := strconv.ParseInt(f[2], 10, 64)
		check(err)
		n := reference.Network(f[0])
		truth := estimate(n, run.Options{Precision: 1e-4}).Unreliability
		r := estimate(n, run.Options{Method: method, Alpha: alpha, Samples: samples, Order: "file", Seed: 1})
		deviation, verdict := "", "trusted"
		if r.RelativeSD != nil {
			deviation = fmt.Sprintf("%.3g", *r.RelativeSD)
			if *r.RelativeSD < 1e-9 {
				deviation = "0"
			}
		}
		if !r.Trusted {
			verdict = "**" + r.Warnings[0].Code + "**"
		}
		row(w, f[0], f[1], short(truth), f[3], short(r.Unreliability), f[4], deviation, words.Count(samples), verdict)
	}
}

func short(x float64) string { return strings.Replace(fmt.Sprintf("%.3e", x), "e-0", "e-", 1) }
