package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/fault"
)

// source is a network file, and how to read it.
type source struct {
	File      string   `arg:"" help:"A network in any known format, or - for standard input."`
	Terminals []string `group:"Network" placeholder:"A,B" help:"The terminals, by id or label, or all, in place of the file's."`
	Column    string   `group:"Network" placeholder:"NAME" help:"The column or attribute that holds the links' probabilities."`
	Meaning   string   `group:"Network" placeholder:"KIND" help:"What that column holds: q, availability, rate or ignore."`
	Directed  bool     `group:"Network" help:"Keep the file's directions, so that a link works one way."`
	Sheet     string   `group:"Network" placeholder:"NAME" help:"A workbook's sheet of links, or several with commas between them."`
	NodeSheet string   `group:"Network" placeholder:"NAME" help:"Its sheet of nodes, or none."`
	tableFlags
	changeFlags
}

// input is a source whose links may all be given one probability.
type input struct {
	source
	Q *probability `name:"q" group:"Network" placeholder:"Q" help:"The failure probability of every link, in place of the file's."`
}

type probability float64

func (p *probability) UnmarshalText(text []byte) error {
	q, err := format.Probability(string(text))
	*p = probability(q)
	return err
}

// readLimit lets the reader see that a file is past its limit, and say so,
// without all of it being loaded.
const readLimit = 32 << 20

func (s *source) read(stdin io.Reader) (*format.Imported, error) {
	reader, name := stdin, "standard input"
	if s.File != "-" {
		file, err := os.Open(s.File)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		reader, name = file, s.File
	}
	data, err := io.ReadAll(io.LimitReader(reader, readLimit))
	if err != nil {
		return nil, err
	}
	tables, err := s.tableOptions()
	if err != nil {
		return nil, err
	}
	imported, err := format.Read(data, s.File, format.Options{
		Column: s.Column, Meaning: s.Meaning, Directed: s.Directed, Sheet: s.Sheet, NodeSheet: s.NodeSheet, GroupSheet: s.GroupSheet, Tables: tables,
	})
	if choice, isOpen := errors.AsType[*format.SheetError](err); isOpen {
		flag := "--sheet"
		if choice.Nodes {
			flag = "--node-sheet"
		} else if choice.Groups {
			flag = "--group-sheet"
		}
		return nil, fmt.Errorf("%s: %w\nhint: add %s %q", name, err, flag, choice.Candidates[0])
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, withMappingHint(err, "--map"))
	}
	return imported, nil
}

// load reads the network and applies the flags. replacesQ says that --q will
// give every link its probability.
func (s *source) load(c *console, replacesQ bool) (*network.Network, error) {
	n, err := s.open(c, replacesQ)
	if err != nil {
		return nil, err
	}
	return s.apply(c, n)
}

func (s *source) open(c *console, replacesQ bool) (*network.Network, error) {
	imported, err := fault.Await(c.ctx, func() (*format.Imported, error) { return s.read(c.in) })
	if err != nil {
		return nil, err
	}
	n, notices := imported.Network, imported.Notices
	if s.CutRate != nil {
		notices = slices.DeleteFunc(notices, func(n format.Notice) bool { return n.Code == "missing-probability" })
	}
	if replacesQ {
		notices = slices.DeleteFunc(notices, func(n format.Notice) bool { return n.Code == "missing-probability" })
		if slices.ContainsFunc(imported.Columns, func(c format.Column) bool { return c.Meaning != "" }) {
			notices = append(notices, format.Notice{Message: "--q replaces the probabilities that the file gives its links."})
		}
	}
	for i, notice := range notices {
		if notice.Code == "directed" && !s.Directed {
			notices[i].Message += " --directed keeps them."
		}
	}
	c.notices(notices)
	if m := imported.Mapping; m != nil && len(m.Suggested) > 0 {
		fmt.Fprintln(c.err, "hint:", printable(suggestion(*m, "--map")))
	}
	if s.Terminals != nil {
		if n.Terminals, err = format.Terminals(n, rejoin(n, s.Terminals)); err != nil {
			return nil, fmt.Errorf("--terminals: %w", err)
		}
	}
	return n, nil
}

// rejoin mends names such as "Paris, TX", which the flag's commas cut up. A
// piece that names a node by itself stays as it is.
func rejoin(n *network.Network, pieces []string) (names []string) {
	const mostPieces = 8
	fold := func(name string) string { return strings.ToLower(strings.TrimSpace(name)) }
	known := map[string]bool{}
	for _, v := range n.Nodes {
		known[fold(v.ID)], known[fold(v.Label)] = true, true
	}
	for len(pieces) > 0 {
		taken := 1
		for k := 1; k <= min(len(pieces), mostPieces); k++ {
			if known[fold(strings.Join(pieces[:k], ","))] {
				taken = k
				break
			}
		}
		names, pieces = append(names, strings.Join(pieces[:taken], ",")), pieces[taken:]
	}
	return names
}

func (in *input) load(c *console) (*network.Network, error) {
	n, err := in.open(c, in.Q != nil)
	if err != nil {
		return nil, err
	}
	if in.Q != nil { // first, so that beside --cut-rate it serves the links that have no length
		n = n.WithQ(float64(*in.Q))
	}
	return in.apply(c, n)
}

func (c *console) notices(notices []format.Notice) {
	for _, notice := range notices {
		fmt.Fprintln(c.err, "note:", printable(notice.Message))
	}
}

// withHints says which flags supply what a draft lacks.
func withHints(err error) error {
	var problems network.Problems
	if !errors.As(err, &problems) {
		return err
	}
	for _, hint := range [][2]string{
		{"missing-terminals", "name the terminals with --terminals a,b or --terminals all"},
		{"missing-demand", "give --terminals and --demand, or ask whether terminals are connected with --criterion connected"},
		{"missing-probability", "give every link a probability with --q, or one by its length with --cut-rate and --repair, or give a column its role, as in --map q=COLUMN"},
	} {
		if slices.ContainsFunc(problems, func(p network.Problem) bool { return p.Code == hint[0] && p.Part != "group" }) {
			err = fmt.Errorf("%w\nhint: %s", err, hint[1])
		}
	}
	if slices.ContainsFunc(problems, func(p network.Problem) bool { return p.Code == "missing-probability" && p.Part == "group" }) {
		err = fmt.Errorf("%w\nhint: for a table, give the groups a probability with --group-q, --map group-q=COLUMN or --groups TABLE", err)
	}
	return err
}

// printable keeps text from a file from sending commands to the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
