package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
	"github.com/netrel/netrel/core/study"
)

// studyInput is a network, what is out of service in it, and how hard to work.
type studyInput struct {
	input
	OutLink   []string `group:"Out of service" sep:"none" placeholder:"ID" help:"A link that is down. Repeat it for each."`
	OutNode   []string `group:"Out of service" sep:"none" placeholder:"NAME" help:"A node that is down."`
	OutGroup  []string `group:"Out of service" sep:"none" placeholder:"NAME" help:"A group that is down."`
	Precision fraction `group:"Stopping" placeholder:"0.01" help:"The relative half-width to aim at, for rows that cannot be solved exactly."`
	Time      duration `group:"Stopping" placeholder:"60s" help:"The time for all the rows together."`
	Seed      uint64   `group:"Method" default:"1" help:"The same seed gives the same answer."`
	Workers   count    `group:"Method" placeholder:"W" help:"Batches drawn at once; one a core by default."`
	States    count    `group:"Method" placeholder:"N" help:"The exact sweep's budget of states."`
}

func (in *studyInput) out() study.OutOfService {
	return study.OutOfService{Links: in.OutLink, Nodes: in.OutNode, Groups: in.OutGroup}
}

func (in *studyInput) loadAsItIsNow(c *console) (*network.Network, error) {
	n, err := in.load(c)
	if err != nil {
		return nil, err
	}
	return in.out().Apply(n)
}

// runStudy shows the progress of a study, and adds hints to its error.
func runStudy[Result any](c *console, in *studyInput, find func(study.Options) (Result, error)) (Result, error) {
	bar := c.progress()
	defer bar.clear()
	result, err := find(study.Options{
		Precision: float64(in.Precision), Seconds: time.Duration(in.Time).Seconds(), Seed: in.Seed, Workers: int(in.Workers), States: int(in.States),
		OnProgress: func(p study.Progress) { bar.set(p.Fraction, p.Phase) },
	})
	return result, withHints(err)
}

type rowsOutput struct {
	Top count `default:"15" help:"How many rows to show. JSON and CSV have them all."`
	studyOutput
}

type tabulated interface {
	Table(n *network.Network, most int) study.Table
}

func (o rowsOutput) print(c *console, n *network.Network, result interface {
	tabulated
	CSV() []byte
}) error {
	if o.CSV {
		_, err := c.out.Write(result.CSV())
		return err
	}
	return c.study(n, result, o.JSON, o.Top)
}

func (c *console) study(n *network.Network, result tabulated, asJSON bool, top count) error {
	if asJSON {
		return c.json(result)
	}
	table, t := result.Table(n, int(top)), c.table()
	oneLine := strings.NewReplacer("\t", " ", "\n", " ")
	line := func(cells ...string) {
		for i, cell := range cells {
			cells[i] = printable(oneLine.Replace(cell))
		}
		fmt.Fprintln(t, strings.Join(cells, "\t"))
	}
	line(table.Caption)
	line()
	if table.Header != nil && table.Total > 0 {
		line(table.Header...)
	}
	for _, row := range table.Rows {
		line(row...)
	}
	if more := table.Total - len(table.Rows); more > 0 {
		line(fmt.Sprintf("and %d more; see --top", more))
	}
	for _, note := range table.Notes {
		line()
		line(note)
	}
	return t.Flush()
}

type sourcesFlag struct {
	From []string `group:"Network" placeholder:"A,B" help:"The nodes that serve the others, by id or label; by default the first terminal, or those with a supply."`
}

type sitesCommand struct {
	studyInput
	sourcesFlag
	rowsOutput
}

func (cmd *sitesCommand) Run(c *console) error {
	n, err := cmd.loadAsItIsNow(c)
	if err != nil {
		return err
	}
	sites, err := runStudy(c, &cmd.studyInput, func(o study.Options) (*study.Sites, error) {
		return study.FindSites(c.ctx, n, rejoin(n, cmd.From), o)
	})
	if errors.Is(err, study.ErrNoSources) {
		return fmt.Errorf("%w\nhint: use --from a,b", err)
	} else if err != nil {
		return err
	}
	return cmd.print(c, n, sites)
}

type pairsCommand struct {
	studyInput
	rowsOutput
}

func (cmd *pairsCommand) Run(c *console) error {
	n, err := cmd.loadAsItIsNow(c)
	if err != nil {
		return err
	}
	var among []string
	if cmd.Terminals != nil {
		among = n.Terminals
	}
	pairs, err := runStudy(c, &cmd.studyInput, func(o study.Options) (*study.Pairs, error) { return study.FindPairs(c.ctx, n, among, o) })
	if err != nil {
		return err
	}
	return cmd.print(c, n, pairs)
}

type choiceFlags struct {
	Candidates    string   `group:"New links" placeholder:"TABLE" help:"The links that could be added: from, to, and if known q, length and cost. Without it, some are proposed."`
	CandidatesMap []string `group:"New links" sep:"none" placeholder:"ROLE=COLUMN" help:"Like --map, for that table."`
	Budget        *float64 `group:"New links" placeholder:"C" help:"Find the best set that costs at most this much. A link with no cost costs its length in km, or else 1."`
}

func (f *choiceFlags) choices(c *console, s *source) (study.Choices, error) {
	choices := study.Choices{Budget: f.Budget}
	if f.Candidates == "" {
		return choices, nil
	}
	data, err := readFile(f.Candidates)
	if err != nil {
		return choices, err
	}
	var notices []format.Notice
	if choices.Candidates, notices, err = study.ReadCandidates(data, f.Candidates, format.Options{Directed: s.Directed, Tables: &format.TableOptions{Map: f.CandidatesMap}}); err != nil {
		return choices, fmt.Errorf("%s: %w", f.Candidates, withMappingHint(err, "--candidates-map"))
	}
	for i := range notices {
		notices[i].Message = filepath.Base(f.Candidates) + ": " + notices[i].Message
	}
	c.notices(notices)
	return choices, nil
}

type improveCommand struct {
	studyInput
	choiceFlags
	rowsOutput
}

func (cmd *improveCommand) Run(c *console) error {
	n, err := cmd.loadAsItIsNow(c)
	if err != nil {
		return err
	}
	choices, err := cmd.choices(c, &cmd.source)
	if err != nil {
		return err
	}
	found, err := runStudy(c, &cmd.studyInput, func(o study.Options) (*study.Improvements, error) {
		return study.FindImprovements(c.ctx, n, choices, o)
	})
	if err != nil {
		return err
	}
	return cmd.print(c, n, found)
}

type maintenanceCommand struct {
	studyInput
	rowsOutput
}

func (cmd *maintenanceCommand) Run(c *console) error {
	n, err := cmd.loadAsItIsNow(c)
	if err != nil {
		return err
	}
	found, err := runStudy(c, &cmd.studyInput, func(o study.Options) (*study.Maintenance, error) { return study.FindMaintenance(c.ctx, n, o) })
	if err != nil {
		return err
	}
	return cmd.print(c, n, found)
}

type whatIfCommand struct {
	studyInput
	JSON bool `name:"json" help:"Write JSON."`
}

func (cmd *whatIfCommand) Run(c *console) error {
	if len(cmd.OutLink)+len(cmd.OutNode)+len(cmd.OutGroup) == 0 {
		return errors.New("nothing is out of service\nhint: use --out-link, --out-node or --out-group, or see them all ranked with netrel maintenance")
	}
	n, err := cmd.load(c)
	if err != nil {
		return err
	}
	found, err := runStudy(c, &cmd.studyInput, func(o study.Options) (*study.WhatIf, error) { return study.FindWhatIf(c.ctx, n, cmd.out(), o) })
	if err != nil {
		return err
	}
	return c.study(n, found, cmd.JSON, 0)
}

type outagesCommand struct {
	input
	DefaultRepair hours  `group:"Network" placeholder:"4h" help:"The mean time to repair whatever has none."`
	Seed          uint64 `default:"1" help:"The seed, where importance must be estimated."`
	JSON          bool   `name:"json" help:"Write JSON."`
}

func (cmd *outagesCommand) Run(c *console) error {
	n, err := cmd.load(c)
	if err != nil {
		return err
	}
	found, err := study.FindOutages(c.ctx, n, float64(cmd.DefaultRepair), run.WeakPointOptions{Seed: cmd.Seed})
	if errors.Is(err, study.ErrNoRepairTime) {
		return fmt.Errorf("%w\nhint: give one to all such with --default-repair 4h", err)
	} else if err != nil {
		return withHints(err)
	}
	return c.study(n, found, cmd.JSON, 0)
}

type reportCommand struct {
	studyInput
	sourcesFlag
	choiceFlags
}

func (cmd *reportCommand) Run(c *console) error {
	// What is said of the files as they are read belongs among the assumptions.
	var notes strings.Builder
	noting := &console{c.ctx, c.in, c.out, io.MultiWriter(c.err, &notes)}
	n, err := cmd.load(noting)
	if err != nil {
		return err
	}
	brief := study.Brief{From: rejoin(n, cmd.From), OutOfService: cmd.out()}
	if brief.Choices, err = cmd.choices(noting, &cmd.source); err != nil {
		return err
	}
	for line := range strings.Lines(notes.String()) {
		brief.Notes = append(brief.Notes, "On reading the file: "+strings.TrimSpace(strings.TrimPrefix(line, "note:")))
	}
	page, err := runStudy(c, &cmd.studyInput, func(o study.Options) ([]byte, error) { return study.Report(c.ctx, n, brief, o) })
	if err == nil {
		_, err = c.out.Write(page)
	}
	return err
}
