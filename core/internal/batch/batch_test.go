package batch

import (
	"context"
	"errors"
	"reflect"
	"testing"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
)

// On a large network one word of crude is all that a pilot or a batch affords.
func TestCrudeAlwaysFillsItsWords(t *testing.T) {
	job := &Job{Method: "crude", Model: reference.Model("bridge_0.1"), Plan: &sampler.Plan{}}
	if pilot, _, err := Pilot(t.Context(), job, 0, 1); err != nil || pilot.N != 64 {
		t.Errorf("the shortest pilot is %+v, %v", pilot, err)
	}
	s := NewSampling(job, Schedule{WorkPerSample: batchWork}, 1)
	defer s.Release()
	if err := s.Next(t.Context()); err != nil || s.Tally.N != 64 {
		t.Errorf("the smallest batch is %+v, %v", s.Tally, err)
	}
}

func TestNeitherTheFloorNorAReleaseChangesTheTally(t *testing.T) {
	job := &Job{Method: "turnip", Model: reference.Model("dodecahedron_0.1"), Plan: &sampler.Plan{}}
	schedule := Schedule{WorkPerSample: batchWork / 200, Total: 10_000}
	s, err := job.Sampler()
	if err != nil {
		t.Fatal(err)
	}
	var want stats.Tally
	for _, tally := range Draw(s, job.Seed, Task{Samples: new(schedule).take(0, 1000)}).Tallies {
		want.Merge(&tally)
	}
	got := NewSampling(job, schedule, 3)
	defer got.Release()
	for i := 0; !got.Spent() && err == nil; i++ {
		if err = got.Next(t.Context()); i%7 == 0 {
			got.Release()
		}
	}
	if err != nil || !reflect.DeepEqual(got.Tally, want) {
		t.Errorf("got %+v, %v; want %+v", got.Tally, err, want)
	}
}

func TestAwaitDoesNotWaitForWorkThatIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := await(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 1, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
