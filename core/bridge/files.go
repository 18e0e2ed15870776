package bridge

import (
	"context"
	"slices"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/example"
	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/internal/layout"
	"github.com/netrel/netrel/core/internal/sheet"
	"github.com/netrel/netrel/core/network"
)

func init() {
	call.Register("examples", func(context.Context, struct{}) ([]example.Example, error) { return example.All(), nil })
	call.Register("example", newExample)
	call.Register("read", read)
	call.Register("write", write)
	call.Register("terminals", terminals)
	call.Register("csv", func(_ context.Context, rows [][]string) (string, error) { return string(sheet.CSV(rows)), nil })
	call.Register("layout", arrange)
}

func newExample(_ context.Context, r struct {
	Name string `json:"name"`
	Size int    `json:"size,omitempty"`
}) (*network.Network, error) {
	return example.New(r.Name, r.Size)
}

type file struct {
	Base64  []byte         `json:"base64"`
	Name    string         `json:"name"`
	Options format.Options `json:"options,omitzero"`
}

// read gives every node coordinates.
func read(_ context.Context, r file) (*format.Imported, error) {
	imported, err := format.Read(r.Base64, r.Name, r.Options)
	if err != nil {
		return nil, err
	}
	layout.Complete(imported.Network)
	withLists(imported.Network)
	return imported, nil
}

type written struct {
	Text    string          `json:"text"`
	Notices []format.Notice `json:"notices"`
}

func write(_ context.Context, r struct {
	Network network.Network `json:"network"`
	Format  string          `json:"format"`
}) (written, error) {
	data, notices, err := format.Write(&r.Network, r.Format)
	return written{string(data), append([]format.Notice{}, notices...)}, err
}

// terminals returns the ids of the nodes with these ids or labels, or of every
// node for "all".
func terminals(_ context.Context, r struct {
	Network network.Network `json:"network"`
	Names   []string        `json:"names"`
}) ([]string, error) {
	return format.Terminals(&r.Network, r.Names)
}

// arrange lays the network out anew. One with no coordinates at all goes by its
// longitudes and latitudes, if it has any.
func arrange(_ context.Context, n network.Network) (*network.Network, error) {
	if slices.ContainsFunc(n.Nodes, func(v network.Node) bool { return v.X != nil }) {
		layout.Arrange(&n)
	} else {
		layout.Complete(&n)
	}
	return withLists(&n), nil
}

// withLists makes empty lists reach the page as [] and not as null.
func withLists(n *network.Network) *network.Network {
	n.Nodes = append([]network.Node{}, n.Nodes...)
	n.Links = append([]network.Link{}, n.Links...)
	n.Terminals = append([]string{}, n.Terminals...)
	return n
}
