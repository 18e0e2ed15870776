package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/netrel/netrel/core/format"
)

// tableFlags say how tables are read.
type tableFlags struct {
	Map        []string     `group:"Tables" sep:"none" placeholder:"ROLE=COLUMN" help:"Give a column its role, once for each: from, to, id, q, availability, rate, repair, mtbf, length, capacity, directed, in-service, circuits, group, group-q, cost or ignore. A rate is a year's and a repair in hours, unless the name or ROLE:UNIT gives a unit."`
	Nodes      string       `group:"Tables" placeholder:"TABLE" help:"A second table, with a row for each node. Map its columns as nodes.ROLE=COLUMN."`
	Groups     string       `group:"Tables" placeholder:"TABLE" help:"A table with a row for each shared-risk group. Map its columns as groups.ROLE=COLUMN."`
	GroupSheet string       `group:"Tables" placeholder:"NAME" help:"A workbook's sheet of groups, or none."`
	GroupQ     *probability `group:"Tables" placeholder:"Q" help:"The failure probability of a table's groups that have none."`
}

func (f *tableFlags) tableOptions() (*format.TableOptions, error) {
	nodes, errNodes := readFile(f.Nodes)
	groups, errGroups := readFile(f.Groups)
	return &format.TableOptions{Map: f.Map, Nodes: nodes, Groups: groups, GroupQ: (*float64)(f.GroupQ)}, errors.Join(errNodes, errGroups)
}

// readFile gives nil for no path.
func readFile(path string) ([]byte, error) {
	if path == "" {
		return nil, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, readLimit))
}

// withMappingHint adds the columns, and the flags to type, to an error that asks for them.
func withMappingHint(err error, flag string) error {
	asked, isAsked := errors.AsType[*format.MappingError](err)
	if !isAsked || asked.Mapping.Doubt == "" {
		return err
	}
	const listed = 60
	var text strings.Builder
	for _, t := range asked.Mapping.Tables {
		fmt.Fprintf(&text, "\nthe columns of the %s:", t.Of)
		for i, c := range t.Columns[:min(listed, len(t.Columns))] {
			var examples []string
			for _, r := range t.Rows[:min(3, len(t.Rows))] {
				examples = append(examples, fmt.Sprintf("%.16s", strings.ReplaceAll(r[i], "\n", " ")))
			}
			fmt.Fprintf(&text, "\n  %2d  %-24.40s %-12s %s", i+1, c.Name, c.Role, strings.Join(examples, ", "))
		}
	}
	if len(asked.Mapping.Suggested) > 0 {
		text.WriteString("\nhint: " + suggestion(asked.Mapping, flag))
	}
	return fmt.Errorf("%w%s", err, text.String())
}

// suggestion writes the flags as a shell takes them, with nothing from the file left to expand.
func suggestion(m format.Mapping, flag string) string {
	text := "to settle it, add"
	for _, entry := range m.Suggested {
		if strings.HasSuffix(entry, "=COLUMN") {
			text = strings.Replace(text, "to settle it, add", "name the columns with", 1)
		}
		if strings.ContainsAny(entry, "$`\\\"!") {
			entry = "'" + strings.ReplaceAll(entry, "'", `'\''`) + "'"
		} else if strings.Trim(strings.ToLower(entry), "abcdefghijklmnopqrstuvwxyz0123456789=_-.") != "" {
			entry = `"` + entry + `"`
		}
		text += " " + flag + " " + entry
	}
	return text
}
