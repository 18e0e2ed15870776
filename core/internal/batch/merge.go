package batch

import (
	"context"
	"time"

	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/internal/fault"
)

const (
	// batchWork is the work of a full batch: some 30 ms under wasm, so that
	// messages cost little and progress still flows.
	batchWork = 1e7
	// Batches get quicker as a sampler's cache warms. A task then takes more of
	// them, to last about taskTime. That alone goes by the clock, and it changes
	// no batch.
	taskTime    = 30 * time.Millisecond
	mostBatches = 64
)

// Schedule says how many samples each batch draws. Batches start small, so
// that an easy run ends early, and double up to a full one.
type Schedule struct {
	// WorkPerSample is what a pilot measured.
	WorkPerSample float64
	// Total is the number of samples to draw, or 0 for no limit.
	Total int64

	taken, atOnce int64
}

// doublings is how many batches are smaller than a full one.
const doublings = 5

// take returns the sizes of the next count batches, the first of which is
// number index; fewer once Total is reached.
func (s *Schedule) take(index uint64, count int) (sizes []int64) {
	for ; len(sizes) < count && (s.Total == 0 || s.taken < s.Total); index++ {
		size := max(1, int64(batchWork/max(s.WorkPerSample, 1))>>(doublings-min(index, doublings)))
		size = wholeDraws(size, s.atOnce)
		if s.Total > 0 {
			size = min(size, s.Total-s.taken)
		}
		s.taken += size
		sizes = append(sizes, size)
	}
	return sizes
}

// Sampling draws the batches of a job on several workers, and merges them in
// index order. It can be left and taken up again with the same result.
type Sampling struct {
	// Tally holds the batches merged so far.
	Tally stats.Tally

	job      *Job
	schedule Schedule
	workers  int
	merged   uint64
	// ready are the tallies that come next.
	ready []stats.Tally
	// tasks is nil while no worker has the job.
	tasks *tasks
}

// tasks are those under way, and those that ended before their turn.
type tasks struct {
	draw     func(Task) (*Outcome, error)
	release  func()
	arrivals chan arrival
	early    map[uint64]*Outcome
	// issued is the next batch to hand out, and batches how many a task takes.
	issued        uint64
	busy, batches int
}

type arrival struct {
	index uint64
	took  time.Duration
	out   *Outcome
	err   error
}

// NewSampling returns a sampling that has drawn nothing.
func NewSampling(job *Job, schedule Schedule, workers int) *Sampling {
	schedule.atOnce = job.atOnce()
	return &Sampling{job: job, schedule: schedule, workers: workers}
}

// Spent reports whether the schedule has no batch left.
func (s *Sampling) Spent() bool { return s.schedule.Total > 0 && s.Tally.N >= s.schedule.Total }

// Next merges one more batch, which must be left. Other workers stay busy with
// later ones until [Sampling.Release].
func (s *Sampling) Next(ctx context.Context) error {
	if s.tasks == nil {
		s.open(ctx)
	}
	for t := s.tasks; len(s.ready) == 0; {
		if out := t.early[s.merged]; out != nil {
			delete(t.early, s.merged)
			s.ready = out.Tallies
			break
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		s.issue()
		select {
		case <-ctx.Done():
			return ctx.Err()
		case a := <-t.arrivals:
			if a.err != nil {
				s.Release()
				return fault.Resume(a.err)
			}
			t.busy--
			if t.early[a.index] = a.out; a.index >= doublings {
				fit := int(taskTime) * len(a.out.Tallies) / int(a.took+1)
				t.batches = max(1, min(fit, 2*t.batches, mostBatches))
			}
		}
	}
	s.Tally.Merge(&s.ready[0])
	s.ready = s.ready[1:]
	s.merged++
	return nil
}

func (s *Sampling) open(ctx context.Context) {
	draw, release := PoolOf(ctx).Open(s.job)
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	s.schedule.taken = s.Tally.N
	s.tasks = &tasks{
		draw:     func(task Task) (*Outcome, error) { return draw(ctx, task) },
		release:  func() { cancel(); release() },
		arrivals: make(chan arrival, s.workers), early: map[uint64]*Outcome{}, issued: s.merged, batches: 1,
	}
}

// issue gives every idle worker a task. The cap on early outcomes keeps one slow
// task from piling up others.
func (s *Sampling) issue() {
	for t := s.tasks; t.busy < s.workers && len(t.early) < 16*s.workers; t.busy++ {
		task := Task{Index: t.issued, Samples: s.schedule.take(t.issued, t.batches), Floor: s.Tally.Floor()}
		if len(task.Samples) == 0 {
			return
		}
		t.issued += uint64(len(task.Samples))
		go func() {
			began, a := time.Now(), arrival{index: task.Index}
			defer func() { t.arrivals <- a }()
			defer fault.Recover(&a.err)
			a.out, a.err = t.draw(task)
			a.took = time.Since(began)
		}()
	}
}

// Release frees the workers and their memory, and drops what is not merged.
func (s *Sampling) Release() {
	if s.tasks != nil {
		s.tasks.release()
		s.tasks, s.ready = nil, nil
	}
}

// Pilot draws from pilot stream index until it has done the given work, and
// returns the work it did. Its sampler is new, so that no cache makes that
// depend on what came before.
func Pilot(ctx context.Context, job *Job, index uint64, work int64) (*stats.Tally, int64, error) {
	draw, release := PoolOf(ctx).Open(job)
	defer release()
	out, err := draw(ctx, Task{Index: index, Work: work, AtOnce: job.atOnce()})
	if err != nil {
		return nil, 0, fault.Resume(err)
	}
	return &out.Tallies[0], out.Work, nil
}
