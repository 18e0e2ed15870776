package main

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
	"github.com/netrel/netrel/core/study"
)

type estimateCommand struct {
	input
	Method string `group:"Method" default:"auto" help:"One of those that 'netrel methods' lists."`
	runFlags
	JSON bool `name:"json" help:"Write the result as JSON."`
}

func (e *estimateCommand) Run(c *console) error {
	n, err := e.load(c)
	if err != nil {
		return err
	}
	o := e.options(c, e.Method)
	bar := c.progress()
	o.Method = e.Method
	if bar.bar != nil {
		o.OnProgress = func(p run.Progress) {
			text := p.Phase
			if p.Result != nil {
				text += "  " + p.Result.Words.Value + " " + p.Result.Words.Margin
			}
			bar.set(p.Fraction, text)
		}
	}
	result, err := run.Estimate(c.ctx, n, o)
	bar.clear()
	if err != nil {
		return withHints(err)
	}
	if e.JSON {
		return c.json(result)
	}
	return c.result(result, e.inTime(c, n, result))
}

func inAvailability(n *network.Network) bool {
	return n.Cable != nil || n.Notation == "availability" || n.Notation == "mtbf"
}

// inTime returns the lines that word a result as a share of the time. Outages are
// counted only beside an exact answer, where that takes a moment.
func (e *estimateCommand) inTime(c *console, n *network.Network, r *run.Result) (lines [][]string) {
	if inAvailability(n) {
		lines = [][]string{{"Availability", r.Words.Availability}, {"Downtime", r.Words.Downtime}}
	}
	if r.Kind == run.KindExact {
		if outages, err := study.FindOutages(c.ctx, n, 0, run.WeakPointOptions{Seed: e.Seed}); err == nil && outages.Trusted {
			lines = append(lines, outages.Table(n, 0).Rows...)
		}
	}
	return lines
}

// table returns a writer that aligns cells which end in a tab.
func (c *console) table() *tabwriter.Writer { return tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0) }

func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}

var stopReasons = map[string]string{
	"samples":     "all the samples were drawn",
	"precision":   "the precision was reached",
	"time":        "the time was up",
	"budget":      "the sweep's budget was spent",
	"interrupted": "interrupted",
}

func (c *console) result(r *run.Result, inTime [][]string) error {
	t := c.table()
	line := func(label, text string) {
		if text != "" {
			fmt.Fprintf(t, "%s\t%s\n", label, printable(text))
		}
	}
	w := r.Words
	line("Unreliability", joined("  ", joined(" = ", w.Value, w.Decimal), w.Margin))
	line("", joined(", ", w.Odds, w.Nines))
	line("Fails when", r.Failure)
	for _, cells := range inTime {
		line(cells[0], cells[1])
	}
	if r.Kind == "estimate" {
		line("95% interval", w.Interval)
	}
	line("Proven bounds", w.Bounds)
	line("Method", r.Method)
	line("", r.Reason)
	if r.Samples != nil {
		samples := fmt.Sprintf("%d, seed %d", *r.Samples, r.Seed)
		if r.RelativeSD != nil {
			samples += fmt.Sprintf(", relative deviation of one %.3g", *r.RelativeSD)
		}
		line("Samples", samples)
	}
	if r.Details != nil {
		for _, f := range r.Details.Figures {
			line(f.Label, f.Text)
		}
	}
	line("Time", joined("; ", fmt.Sprintf("%.3f s", r.Seconds), stopReasons[r.Stop]))
	if !r.Trusted {
		line("Verdict", "DO NOT TRUST any one number here")
	} else if r.Kind == "estimate" {
		line("Verdict", "trusted")
		line("Evidence", r.Evidence.Message)
	}
	for _, warning := range r.Warnings {
		line("Warning", warning.Message)
	}
	if len(r.Warnings) > 0 && r.Warnings[0].Try != "" {
		line("Try", "--method "+r.Warnings[0].Try)
	}
	return t.Flush()
}
