package replay

import (
	"slices"
	"testing"

	"github.com/netrel/netrel/core/example"
	"github.com/netrel/netrel/core/internal/graph"
)

func exampleModel(t *testing.T, name string) *graph.Model {
	t.Helper()
	n, err := example.New(name, 0)
	if err != nil {
		t.Fatal(err)
	}
	m, err := graph.Compile(n)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestDescribeShowsTheShortfall(t *testing.T) {
	// With the main down, the bypass carries 40 of the 60 that the town needs.
	f := describe(exampleModel(t, "bottleneck"), []int32{1}, 0).Flow
	if !slices.Equal(f.Carried, []float64{0, 0, 40, 40}) || !slices.Equal(f.Short, []float64{0, 0, 0, 20}) ||
		!slices.Equal(f.Cut, []int32{1, 3}) || f.Shortfall != 20 || f.TotalDemand != 60 || f.Supply[0] != nil || *f.Capacity[1] != 0 {
		t.Errorf("got %+v", f)
	}
}

func TestDescribeFollowsOneWayLinks(t *testing.T) {
	// Without s→a and c→d, only c is reached, although a→c still joins it to the rest.
	s := describe(exampleModel(t, "one-way"), []int32{0, 3}, 0)
	if want := []int32{0, 1, -1, -1, 0, -1}; !s.Apart || !slices.Equal(s.Pieces, want) {
		t.Errorf("got %+v, want the pieces %v", s, want)
	}
}
