// Command measure makes the tables of the manual, and rewrites them in place.
// Run it from the project's root as `./build.sh measure papers`, `verdict`,
// `hard` or `speed`.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

func main() {
	log.SetFlags(0)
	tables := map[string]struct {
		page  string
		write func(io.Writer)
	}{
		"papers":  {"docs/reproduction.md", papers},
		"verdict": {"docs/trust.md", verdicts},
		"hard":    {"docs/performance.md", hard},
		"speed":   {"docs/performance.md", speed},
	}
	name := strings.Join(os.Args[1:], " ")
	table, ok := tables[name]
	if !ok {
		log.Fatal("measure: choose hard, papers, verdict or speed")
	}
	var text strings.Builder
	table.write(io.MultiWriter(os.Stdout, &text))
	check(rewrite(table.page, name, text.String()))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// rewrite replaces what stands between a page's two markers.
func rewrite(page, name, table string) error {
	old, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	begin, end := "<!-- measure "+name+" -->\n", "<!-- end -->"
	before, rest, _ := strings.Cut(string(old), begin)
	_, after, ok := strings.Cut(rest, end)
	if !ok {
		return fmt.Errorf("%s has no place marked for the table", page)
	}
	return os.WriteFile(page, []byte(before+begin+table+end+after), 0o644)
}

func estimate(n *network.Network, o run.Options) *run.Result {
	result, err := run.Estimate(context.Background(), n, o)
	if err != nil {
		log.Fatalf("%s on %s: %v", o.Method, n.Name, err)
	}
	return result
}

func header(w io.Writer, titles ...any) {
	row(w, titles...)
	fmt.Fprintln(w, strings.Repeat("|---", len(titles))+"|")
}

func row(w io.Writer, cells ...any) {
	for _, cell := range cells {
		fmt.Fprintf(w, "| %v ", cell)
	}
	fmt.Fprintln(w, "|")
}
