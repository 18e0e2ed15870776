package replay

import (
	"reflect"
	"testing"

	"github.com/netrel/netrel/core/internal/plan"
	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
)

func TestDescribeNumbersTheTerminalsPieces(t *testing.T) {
	// In the bridge A–B, A–C, B–C, B–D, C–D: fail A–C and node B.
	m := reference.Model("bridge_0.1")
	got := describe(m, []int32{1, m.NodeElement(1)}, 0)
	want := Sample{Failed: []int32{1, 6}, LinksDown: []int32{0, 1, 2, 3}, NodesDown: []int32{1}, Pieces: []int32{0, -1, 1, 1}, Apart: true, Cut: []int32{1}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestEverySampleOfAGalleryReplays(t *testing.T) {
	const name = "arpanet_0.1"
	for _, method := range registry.Methods {
		request := plan.Request{Setting: func(name string) string { return map[string]string{"order": "file", "alpha": "0.9"}[name] }, Seed: 1, Effort: sampler.DefaultEffort}
		trial, err := plan.Named(t.Context(), reference.Model(name), method, request)
		if err != nil {
			t.Fatal(err)
		}
		gallery, err := NewPlayer(trial).Gallery(t.Context(), 8)
		if err != nil || len(gallery.Samples) != 8 || !gallery.Samples[3].Apart || len(gallery.Log10Weights) < 50 {
			t.Fatalf("%s: the gallery is %+v, with error %v", method.Name, gallery, err)
		}
		for _, s := range gallery.Samples {
			if again := NewPlayer(trial).Trace(s.Index).Sample; !reflect.DeepEqual(again, s) {
				t.Errorf("%s: sample %+v replays as %+v", method.Name, s, again)
			}
		}
	}
}
