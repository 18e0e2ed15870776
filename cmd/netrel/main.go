// Command netrel finds how likely a network is to fall apart.
//
// Results go to standard output, and progress and notices to standard error.
// The exit status is 2 for bad input or a request that cannot be met, 70 for an
// internal error, and 130 when Ctrl-C came before any answer.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/netrel/netrel/internal/fault"
	"github.com/netrel/netrel/internal/json"
)

// version is that of package.json.
const version = "0.1.0"

type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Estimate    estimateCommand    `cmd:"" help:"Find the probability that the terminals are cut off."`
	Importance  importanceCommand  `cmd:"" help:"Rank the weak points, and list the most probable cuts."`
	Sites       sitesCommand       `cmd:"" help:"Find how likely each node is to be cut off from some sources."`
	Pairs       pairsCommand       `cmd:"" help:"Find how likely each two nodes are to be cut off from each other."`
	Improve     improveCommand     `cmd:"" help:"Rank links to add, and find the best set within a budget."`
	WhatIf      whatIfCommand      `cmd:"" help:"Find the unreliability while some links, nodes or groups are out of service."`
	Maintenance maintenanceCommand `cmd:"" help:"Rank links, nodes and groups by the unreliability while each is down."`
	Outages     outagesCommand     `cmd:"" help:"Find how often an outage comes, and how long it lasts."`
	Report      reportCommand      `cmd:"" help:"Write a printable HTML report."`
	Compare     compareCommand     `cmd:"" help:"Run several methods side by side."`
	Sweep       curveCommand       `cmd:"" help:"Find the unreliability, and each method's error, over a range of q."`
	Demand      demandCommand      `cmd:"" help:"Find the probability that demand is not met, over a range of demands."`
	Convert     convertCommand     `cmd:"" help:"Write a network in another format."`
	Example     exampleCommand     `cmd:"" help:"Write an example network, or list them."`
	Methods     methodsCommand     `cmd:"" help:"List the methods."`
	Serve       serveCommand       `cmd:"" help:"Serve the built page."`
}

// console is a command's connection to the world.
type console struct {
	ctx      context.Context
	in       io.Reader
	out, err io.Writer
}

func (c *console) json(v any) error {
	text, err := json.MarshalIndent(v)
	if err == nil {
		_, err = fmt.Fprintf(c.out, "%s\n", text)
	}
	return err
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	os.Exit(execute(&console{ctx, os.Stdin, os.Stdout, os.Stderr}, os.Args[1:]))
}

// fullVersion adds the commit and the toolchain, as a bug report needs them.
func fullVersion() string {
	commit := ""
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, s := range build.Settings {
			if s.Key == "vcs.revision" {
				commit = fmt.Sprintf("commit %.7s, ", s.Value)
			}
		}
	}
	return fmt.Sprintf("netrel %s (%s%s %s/%s)", version, commit, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

func execute(c *console, args []string) (status int) {
	err := dispatch(c, args)
	switch internal, isInternal := errors.AsType[*fault.Error](err); {
	case err == nil:
		return 0
	case isInternal:
		fmt.Fprintf(c.err, "netrel: %s\nThis is a bug in netrel, not in your input. Please report it with the command, the network and these lines.\n%s\n%s",
			printable(internal.Summary()), fullVersion(), internal.Stack)
		return 70 // EX_SOFTWARE of sysexits.h
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(c.err, "netrel: interrupted before there was an answer")
		return 130
	}
	fmt.Fprintln(c.err, "netrel:", printable(err.Error()))
	return 2
}

func dispatch(c *console, args []string) (err error) {
	defer fault.Recover(&err)
	if len(args) == 0 || args[0] == "help" {
		args = append(slices.Clone(args[min(1, len(args)):]), "--help")
	}
	helped := false
	parser := kong.Must(withMethodFlags(&commands{}), kong.Name("netrel"), kong.Writers(c.out, c.err), kong.Exit(func(int) { helped = true }),
		kong.Description("How likely is a network to fall apart? Try: netrel example bridge | netrel estimate -"),
		kong.Vars{"version": fullVersion()}, kong.WithHyphenPrefixedParameters(true), kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	command, err := parser.Parse(args)
	if helped {
		return nil
	}
	if usage, ok := errors.AsType[*kong.ParseError](err); ok {
		return fmt.Errorf("%w\nhint: see %s --help", err, cmp.Or(usage.Context.Selected(), parser.Model.Node).FullPath())
	} else if err != nil {
		return err
	}
	return command.Run(c)
}
