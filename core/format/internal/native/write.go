package native

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/json"
)

// Write puts each node, link and group on a line, so that files compare well.
func Write(n *network.Network) ([]byte, error) {
	var w writer
	w.WriteString("{\n  \"format\": \"netrel\",\n  \"version\": ")
	w.value(version(n))
	if n.Name != "" {
		w.field("name", n.Name)
	}
	if n.Criterion == network.Flow {
		w.field("criterion", n.Criterion)
	}
	if n.Q != nil {
		w.field("q", *n.Q)
	}
	if n.Cable != nil {
		w.field("cable", n.Cable)
	}
	if n.Notation != "" {
		w.field("notation", n.Notation)
	}
	w.list("nodes", len(n.Nodes), func(i int) any { return &n.Nodes[i] })
	w.list("links", len(n.Links), func(i int) any { return &n.Links[i] })
	w.field("terminals", append([]string{}, n.Terminals...))
	if len(n.Groups) > 0 {
		w.list("groups", len(n.Groups), func(i int) any { return &n.Groups[i] })
	}
	w.WriteString("\n}\n")
	return w.Bytes(), w.err
}

type writer struct {
	bytes.Buffer
	err error
}

func (w *writer) value(v any) {
	data, err := json.Marshal(v)
	w.Write(data)
	w.err = cmp.Or(w.err, err)
}

func (w *writer) field(key string, v any) {
	fmt.Fprintf(w, ",\n  %q: ", key)
	w.value(v)
}

func (w *writer) list(key string, length int, item func(int) any) {
	fmt.Fprintf(w, ",\n  %q: [", key)
	for i := range length {
		if i > 0 {
			w.WriteByte(',')
		}
		w.WriteString("\n    ")
		w.value(item(i))
	}
	if length > 0 {
		w.WriteString("\n  ")
	}
	w.WriteByte(']')
}
