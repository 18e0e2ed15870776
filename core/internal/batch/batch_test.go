package batch

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/internal/reference"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/internal/fault"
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

func TestAPanicInAWorkerReachesTheCaller(t *testing.T) {
	job := &Job{Method: "mincut", Model: reference.Model("bridge_0.1"), Plan: &sampler.Plan{Order: []int32{99}}}
	for name, draw := range map[string]func(){
		"pilot": func() { _, _, _ = Pilot(t.Context(), job, 0, 1) },
		"batch": func() { _ = NewSampling(job, Schedule{}, 2).Next(t.Context()) },
	} {
		err := func() (err error) {
			defer fault.Recover(&err)
			draw()
			return nil
		}()
		if e, ok := errors.AsType[*fault.Error](err); !ok || !strings.Contains(string(e.Stack), "mincut.NewWalk") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
