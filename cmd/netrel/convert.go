package main

import (
	"fmt"

	"github.com/netrel/netrel/core/example"
	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/fault"
)

type destination struct {
	To string `default:"json" enum:"json,csv,graphml,dot,gml" help:"The format to write: json, csv, graphml, dot or gml."`
}

func (d destination) write(c *console, n *network.Network) error {
	data, notices, err := format.Write(n, d.To)
	if err != nil {
		return err
	}
	c.notices(notices)
	_, err = c.out.Write(data)
	return err
}

type convertCommand struct {
	input
	destination
}

func (cmd *convertCommand) Run(c *console) error {
	n, err := cmd.load(c)
	if err != nil {
		return err
	}
	if cmd.To != "csv" { // which has no place for coordinates
		if _, err := fault.Await(c.ctx, func() (any, error) { format.Place(n); return nil, nil }); err != nil {
			return err
		}
	}
	return cmd.write(c, n)
}

type exampleCommand struct {
	Name string       `arg:"" optional:"" help:"The example. Without one they are listed."`
	Size count        `placeholder:"N" help:"Its size, where it has one."`
	Q    *probability `name:"q" placeholder:"Q" help:"The failure probability of every link."`
	destination
}

func (cmd *exampleCommand) Run(c *console) error {
	if cmd.Name == "" {
		t := c.table()
		for _, e := range example.All() {
			size := ""
			if e.Size != nil {
				size = fmt.Sprintf("--size %d (%s)", e.Size.Default, e.Size.Meaning)
			}
			fmt.Fprintf(t, "%s\t%s\t%s\n", e.Name, size, e.Summary)
		}
		return t.Flush()
	}
	n, err := example.New(cmd.Name, int(cmd.Size))
	if err != nil {
		return err
	}
	if cmd.Q != nil {
		n = n.WithQ(float64(*cmd.Q))
	}
	return cmd.write(c, n)
}
