package main

import (
	"strconv"

	"github.com/netrel/netrel/core/run"
)

type demandCommand struct {
	input
	Totals []float64 `group:"Network" placeholder:"10,20" help:"The total demands to scale to; by default some twenty, up to certain failure."`
	Method string    `group:"Method" default:"auto" help:"The method to run at each demand, for at most 2 s unless told otherwise."`
	runFlags
	studyOutput
}

func (cmd *demandCommand) Run(c *console) error {
	n, err := cmd.load(c)
	if err != nil {
		return err
	}
	bar := c.progress()
	curve, err := run.VaryDemand(c.ctx, n, cmd.Totals, cmd.options(c, cmd.Method), func(d *run.DemandCurve) { bar.set(d.Fraction, "running") })
	bar.clear()
	if err != nil {
		return withHints(err)
	}
	return cmd.print(c, curve, func(digits int) [][]string { return demandCells(curve, digits) })
}

func demandCells(curve *run.DemandCurve, digits int) [][]string {
	number := func(x float64) string { return strconv.FormatFloat(x, 'g', digits, 64) }
	table := [][]string{{"demand", "factor", "unreliability", "low", "high", "method", "verdict"}}
	for _, p := range curve.Points {
		row := []string{strconv.FormatFloat(p.Demand, 'f', -1, 64), number(p.Factor)}
		if r := p.Result; r != nil {
			row = append(row, number(r.Unreliability), number(r.Interval[0]), number(r.Interval[1]), r.Method, verdictCell(r))
		} else {
			row = append(row, "", "", "", "", "refused: "+printable(p.Error))
		}
		table = append(table, row)
	}
	return table
}
