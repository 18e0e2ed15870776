package bridge

import (
	"context"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/internal/levels"
	"github.com/netrel/netrel/core/network"
)

func init() {
	call.Register("parseAmount", parseAmount)
	call.Register("readLevels", func(_ context.Context, rows []levels.Row) (levels.Table, error) { return levels.Read(rows), nil })
	call.Register("unitLevels", func(_ context.Context, f []string) (levels.Filled, error) { return levels.Units(f[0], f[1], f[2]) })
	call.Register("normalLevels", func(_ context.Context, f []string) (levels.Filled, error) {
		return levels.Normal(f[0], f[1], f[2], f[3])
	})
}

func parseAmount(_ context.Context, r struct {
	Text           string `json:"text"`
	MayBeUnlimited bool   `json:"may_be_unlimited"`
}) (*network.Amount, error) {
	return levels.Parse(r.Text, r.MayBeUnlimited)
}
