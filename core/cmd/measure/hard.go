package main

import (
	"compress/gzip"
	"embed"
	"fmt"
	"io"
	"strings"

	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

// hardNetworks are generated networks that defeat a sweep, cheap bounds and most
// samplers, each for a reason of its own.
//
//go:embed hard/*.json.gz
var hardNetworks embed.FS

func hardNetwork(file string) *network.Network {
	packed, err := hardNetworks.Open("hard/" + file)
	check(err)
	unpacked, err := gzip.NewReader(packed)
	check(err)
	data, err := io.ReadAll(unpacked)
	check(err)
	imported, err := format.Read(data, "network.json", format.Options{})
	check(err)
	imported.Network.Name = strings.TrimSuffix(file, ".json.gz")
	return imported.Network
}

// hard times auto to a trusted ±1% on each hard network.
func hard(w io.Writer) {
	files, err := hardNetworks.ReadDir("hard")
	check(err)
	var list []benchmark
	for _, file := range files {
		list = append(list, benchmark{Network: hardNetwork(file.Name()), Options: run.Options{Seed: 1, Seconds: 30}, Workers: []int{2}})
	}
	browser := inBrowser(list)
	header(w, "network", "links", "u", "method", "evidence", "native, one core", "Chromium, two workers")
	var native, inPage float64
	for i, b := range list {
		one, two := b.native(), browser[i][0]
		row(w, b.Network.Name, len(b.Network.Links), short(one.Unreliability), "`"+one.Method+"`", one.Evidence.Kind, timeToTrust(one), timeToTrust(two))
		native, inPage = native+one.Seconds, inPage+two.Seconds
	}
	row(w, fmt.Sprintf("**all %d**", len(list)), "", "", "", "", fmt.Sprintf("**%.1f s**", native), fmt.Sprintf("**%.1f s**", inPage))
}

func timeToTrust(r *run.Result) string {
	if !r.Trusted || r.Stop != run.StopPrecision && r.Stop != run.StopExact {
		return fmt.Sprintf("not in %.0f s", r.Seconds)
	}
	return fmt.Sprintf("%.2g s", r.Seconds)
}
