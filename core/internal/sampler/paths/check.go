package paths

import (
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/netrel/netrel/core/internal/graph"
)

// parse reads a user's paths: one a line, as link ids in CSV.
func parse(m *graph.Model, text string, id func(link int) string) (paths [][]int32, _ error) {
	if text == "" || text == "auto" {
		return nil, nil
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.FieldsPerRecord, reader.TrimLeadingSpace, reader.LazyQuotes = -1, true, true
	lines, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("paths: %w", err)
	}
	index := make(map[string]int32, m.Links())
	for l := range m.Links() {
		index[id(l)] = int32(l)
	}
	for i, line := range lines {
		paths = append(paths, nil)
		for _, name := range line {
			if l, known := index[name]; known {
				paths[i] = append(paths[i], l)
			} else if name != "" {
				return nil, fmt.Errorf("path %d: there is no link %q", i+1, name)
			}
		}
	}
	return paths, check(m, paths, id)
}

// check says what is wrong with a user's paths, if anything. Paths may share a
// link that never fails, since they still fail independently.
func check(m *graph.Model, paths [][]int32, id func(link int) string) error {
	holder, pieces := make([]int, m.Links()), graph.NewUnionFind(m.Nodes)
	for j, path := range paths {
		number := j + 1
		if len(path) == 0 {
			return fmt.Errorf("path %d has no links", number)
		}
		for _, l := range path {
			switch {
			case holder[l] == number:
				return fmt.Errorf("path %d: link %q is listed twice", number, id(int(l)))
			case holder[l] != 0 && m.Q[l] > 0:
				return fmt.Errorf("path %d: link %q is also in path %d, and paths must share no link that can fail", number, id(int(l)), holder[l])
			}
			holder[l] = number
			pieces.Union(m.From[l], m.To[l])
		}
		for i, t := range m.Terminals {
			if pieces.Find(t) != pieces.Find(m.Terminals[0]) {
				return fmt.Errorf("path %d does not join the terminals: its links do not lead from the first terminal to terminal %d of %d", number, i+1, len(m.Terminals))
			}
		}
		for _, l := range path {
			pieces[m.From[l]], pieces[m.To[l]] = -1, -1
		}
	}
	return nil
}
