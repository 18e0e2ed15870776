package format

import (
	"github.com/netrel/netrel/core/internal/layout"
	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/core/network"
)

// Probability reads a failure probability as people type it: "1e-4", "0,1" or
// "0.1%".
func Probability(text string) (float64, error) { return number.Probability(text, "") }

// Hours reads a time as people type it: "12h", "90 min" or "3 days". A bare
// number is in hours.
func Hours(text string) (float64, error) { return number.InHours(text) }

// Place gives coordinates to the nodes that lack them.
func Place(n *network.Network) { layout.Complete(n) }
