package main

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

type studyOutput struct {
	JSON bool `name:"json" xor:"output" help:"Write JSON."`
	CSV  bool `name:"csv" xor:"output" help:"Write CSV."`
}

type compareCommand struct {
	input
	Methods []string `group:"Method" help:"The methods to compare; by default crude, mincut (karp-luby for flows), turnip and splitting. Each runs for 0.5 s unless told otherwise."`
	runFlags
	studyOutput
}

func (cmd *compareCommand) Run(c *console) error {
	n, err := cmd.load(c)
	if err != nil {
		return err
	}
	if cmd.Methods == nil {
		cmd.Methods = []string{"crude", cutMethod(n), "turnip", "splitting"}
	}
	return cmd.write(c, func(onRow func(*run.Study)) (*run.Study, error) {
		return run.Compare(c.ctx, n, cmd.Methods, cmd.options(c, cmd.Methods...), onRow)
	})
}

type curveCommand struct {
	source
	Q       []probabilities `name:"q" sep:"none" group:"Network" placeholder:"0.1,1e-3" default:"1e-1,1e-2,1e-3,1e-4,1e-5,1e-6" help:"The values to give every link in turn; by default ${default}."`
	Methods []string        `group:"Method" help:"The methods to run beside auto; by default mincut, or karp-luby for flows. Each draws 10,000 samples unless told otherwise."`
	runFlags
	studyOutput
}

func (cmd *curveCommand) Run(c *console) error {
	n, err := cmd.load(c, true)
	if err != nil {
		return err
	}
	if cmd.Methods == nil {
		cmd.Methods = []string{cutMethod(n)}
	}
	return cmd.write(c, func(onRow func(*run.Study)) (*run.Study, error) {
		return run.Sweep(c.ctx, n, cmd.Methods, slices.Concat(cmd.Q...), cmd.options(c, cmd.Methods...), onRow)
	})
}

// cutMethod is the method steered by cuts that a study runs unless told otherwise.
func cutMethod(n *network.Network) string {
	if n.Criterion == network.Flow {
		return "karp-luby"
	}
	return "mincut"
}

func (o studyOutput) write(c *console, study func(onRow func(*run.Study)) (*run.Study, error)) error {
	bar := c.progress()
	s, err := study(func(s *run.Study) { bar.set(s.Fraction, "running") })
	bar.clear()
	if err != nil {
		return withHints(err)
	}
	return o.print(c, s, func(digits int) [][]string { return cells(s, digits) })
}

// print writes a result as JSON, or else its cells.
func (o studyOutput) print(c *console, result any, cells func(digits int) [][]string) error {
	switch {
	case o.JSON:
		return c.json(result)
	case o.CSV:
		return csv.NewWriter(c.out).WriteAll(cells(-1))
	}
	t := c.table()
	for _, row := range cells(4) {
		fmt.Fprintln(t, strings.Join(row, "\t"))
	}
	return t.Flush()
}

func verdictCell(r *run.Result) string {
	switch {
	case !r.Trusted:
		return "doubted: " + r.Warnings[0].Code
	case r.Samples != nil:
		return "trusted"
	}
	return r.Kind
}

// cells lays a study out with each reference above the rows of its q.
func cells(s *run.Study, digits int) [][]string {
	number := func(x *float64) string {
		if x == nil {
			return ""
		}
		return strconv.FormatFloat(*x, 'g', digits, 64)
	}
	line := func(row run.Row) []string {
		r := row.Result
		if r == nil {
			return []string{number(row.Q), row.Method, "", "", "", "", "", "", "", "", "", "refused: " + printable(row.Error)}
		}
		samples := ""
		if r.Samples != nil {
			samples = strconv.FormatInt(*r.Samples, 10)
		}
		return []string{
			number(row.Q), row.Method, number(&r.Unreliability), number(&r.Interval[0]), number(&r.Interval[1]), samples,
			number(r.RelativeSD), number(row.RelativeError), number(&r.Seconds), number(row.WorkVariance), number(row.Speedup), verdictCell(r),
		}
	}
	table := [][]string{strings.Fields("q method unreliability low high samples relative_sd relative_error seconds work_variance speedup verdict")}
	for _, reference := range s.References {
		table = append(table, line(reference))
		for _, row := range s.Rows {
			if row.Q == reference.Q {
				table = append(table, line(row))
			}
		}
	}
	if s.References[0].Q == nil {
		for i := range table {
			table[i] = table[i][1:]
		}
	}
	return table
}
