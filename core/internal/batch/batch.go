// Package batch spreads the samples of a run over workers, and merges their
// tallies so that the answer does not depend on how many workers there are.
package batch

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"github.com/netrel/netrel/core/internal/graph"
	"github.com/netrel/netrel/core/internal/registry"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/core/internal/stats"
	"github.com/netrel/netrel/internal/fault"
)

// Job is all that a worker needs to draw any batch of a run. It is plain data.
type Job struct {
	Method string        `json:"method"`
	Model  *graph.Model  `json:"model"`
	Plan   *sampler.Plan `json:"plan"`
	Seed   uint64        `json:"seed"`
}

// Sampler returns a new sampler for the job.
func (j *Job) Sampler() (sampler.Sampler, error) {
	method, ok := registry.Find(j.Method)
	if !ok {
		return nil, fmt.Errorf("there is no sampler %q", j.Method)
	}
	return method.New(j.Model, j.Plan), nil
}

// Task is consecutive batches: batch Index+i draws Samples[i] samples from the
// stream of that number. With Work set it is a pilot instead, which draws from
// pilot stream Index, in multiples of AtOnce, until it has done that work.
type Task struct {
	Index   uint64  `json:"index"`
	Samples []int64 `json:"samples"`
	Work    int64   `json:"work"`
	AtOnce  int64   `json:"at_once"`
	// Floor, if set, is the least in the tail of the run so far. Weights up to
	// it cannot enter that tail, so the tallies need not carry them back.
	Floor *float64 `json:"floor"`
}

// Outcome is a tally for each batch of a task, and the work of them all.
type Outcome struct {
	Tallies []stats.Tally `json:"tallies"`
	Work    int64         `json:"work"`
}

// Draw carries out a task.
func Draw(s sampler.Sampler, seed uint64, task Task) *Outcome {
	tallies := make([]stats.Tally, max(1, len(task.Samples)))
	before := s.Work()
	for i, samples := range task.Samples {
		s.Draw(stats.NewStream(seed, task.Index+uint64(i)), int(samples), &tallies[i])
		if task.Floor != nil {
			tallies[i].Tail = slices.DeleteFunc(tallies[i].Tail, func(w float64) bool { return w <= *task.Floor })
		}
	}
	const mostInPilot = 1 << 24
	for r, t := stats.PilotStream(seed, task.Index), &tallies[0]; s.Work()-before < task.Work && t.N < mostInPilot; {
		s.Draw(r, int(wholeDraws(t.N/4+1, task.AtOnce)), t)
	}
	return &Outcome{Tallies: tallies, Work: s.Work() - before}
}

// atOnce returns how many samples the job's method draws for the price of one.
func (j *Job) atOnce() int64 {
	method, _ := registry.Find(j.Method)
	return method.AtOnce
}

// wholeDraws rounds samples up to a multiple of atOnce.
func wholeDraws(samples, atOnce int64) int64 {
	atOnce = max(atOnce, 1)
	return (samples + atOnce - 1) / atOnce * atOnce
}

// Drawer carries out tasks of one job, several at once if it is called so. It
// returns as soon as ctx is done, even in the middle of a task.
type Drawer func(ctx context.Context, task Task) (*Outcome, error)

// Pool is where batches are drawn: goroutines natively, Web Workers in a page.
type Pool interface {
	// Workers returns how many tasks it can usefully do at once.
	Workers() int
	// Open makes a job known to the workers, until release is called.
	Open(job *Job) (draw Drawer, release func())
}

type poolKey struct{}

// WithPool returns a context whose runs draw their batches in the given pool.
func WithPool(ctx context.Context, pool Pool) context.Context {
	return context.WithValue(ctx, poolKey{}, pool)
}

// PoolOf returns the context's pool, goroutines by default.
func PoolOf(ctx context.Context) Pool {
	if pool, ok := ctx.Value(poolKey{}).(Pool); ok {
		return pool
	}
	return goroutines{}
}

// MaxWorkers caps the tasks that one run has under way.
const MaxWorkers = 256

type goroutines struct{}

func (goroutines) Workers() int { return min(runtime.GOMAXPROCS(0), MaxWorkers) }

func (goroutines) Open(job *Job) (Drawer, func()) {
	idle := make(chan sampler.Sampler, MaxWorkers)
	carryOut := func(task Task) (out *Outcome, err error) {
		var s sampler.Sampler
		select {
		case s = <-idle:
		default:
			if s, err = job.Sampler(); err != nil {
				return nil, err
			}
		}
		out = Draw(s, job.Seed, task)
		idle <- s
		return out, nil
	}
	draw := func(ctx context.Context, task Task) (*Outcome, error) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		return fault.Await(ctx, func() (*Outcome, error) { return carryOut(task) })
	}
	return draw, func() {}
}
