// Package bridge is the engine behind the page: messages in, messages out.
//
// Every Web Worker runs one Bridge. One worker, the coordinator, answers the
// page's calls; the batches of its runs go out as messages, and the page hands
// them to other workers without reading them.
//
// A call is added with one line, [call.Register], in the file that answers it.
// The messages are private to a build: the page and the wasm always come from
// the same one. Programs should use packages run and format instead.
package bridge

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/netrel/netrel/core/bridge/internal/call"
	"github.com/netrel/netrel/core/internal/batch"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/internal/fault"
	"github.com/netrel/netrel/internal/json"
)

// Message is what crosses between Go and JavaScript. Body is JSON.
type Message struct {
	Kind string
	ID   int
	Name string
	Body string
}

// Host is what a bridge needs from its worker.
type Host struct {
	Send func(Message)
	// Yield blocks until the event loop has had a turn. Go under wasm has one
	// thread, so without it no message could arrive during a computation.
	Yield func()
	// Workers is the size of the pool.
	Workers int
}

// Bridge serves one worker.
type Bridge struct {
	host Host
	pool *remotePool
	// jobs are those that this worker draws batches of, by name.
	jobs map[string]*openJob

	mu     sync.Mutex
	aborts map[int]context.CancelFunc
}

// New returns a bridge that talks to the host.
func New(host Host) *Bridge {
	return &Bridge{host: host, pool: newRemotePool(host), jobs: map[string]*openJob{}, aborts: map[int]context.CancelFunc{}}
}

// Receive takes the next message. It never waits for another.
func (b *Bridge) Receive(m Message) {
	switch m.Kind {
	case "call":
		ctx, cancel := context.WithCancel(batch.WithPool(context.Background(), b.pool))
		b.mu.Lock()
		b.aborts[m.ID] = cancel
		b.mu.Unlock()
		go b.serve(&yielding{Context: ctx, yield: b.host.Yield, since: time.Now()}, m)
	case "abort":
		b.abort(m.ID)
	case "outcome", "lost":
		b.pool.deliver(m)
	case "job":
		b.jobs[m.Name] = &openJob{body: m.Body}
	case "release":
		delete(b.jobs, m.Name)
	case "task":
		b.host.Send(b.jobs[m.Name].draw(m))
	}
}

func (b *Bridge) abort(id int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if cancel := b.aborts[id]; cancel != nil {
		cancel()
		delete(b.aborts, id)
	}
}

func (b *Bridge) serve(ctx context.Context, m Message) {
	defer b.abort(m.ID)
	if body, err := b.answer(ctx, m); err != nil {
		b.host.Send(failure(m.ID, err))
	} else {
		b.host.Send(Message{Kind: "reply", ID: m.ID, Body: string(body)})
	}
}

func (b *Bridge) answer(ctx context.Context, m Message) (body []byte, err error) {
	defer fault.Recover(&err)
	reply, err := call.All[m.Name].Answer(ctx, []byte(m.Body), func(update any) {
		if body, err := json.Marshal(update); err == nil {
			b.host.Send(Message{Kind: "update", ID: m.ID, Body: string(body)})
		}
	})
	if err != nil {
		return nil, err
	}
	if body, err = json.Marshal(reply); err != nil {
		return nil, &fault.Error{Cause: err}
	}
	return body, nil
}

func failure(id int, err error) Message {
	f := struct {
		Code     string           `json:"code"`
		Message  string           `json:"message"`
		Problems network.Problems `json:"problems,omitempty"`
	}{Code: "input", Message: err.Error()}
	switch internal, isInternal := errors.AsType[*fault.Error](err); {
	case errors.As(err, &f.Problems):
		f.Code = "network"
	case errors.Is(err, context.Canceled):
		f.Code, f.Message = "interrupted", "Stopped before there was an answer."
	case isInternal:
		fmt.Fprintln(os.Stderr, err) // the stack goes to the console
		f.Code, f.Message = "internal", internal.Summary()
	}
	body, _ := json.Marshal(f) // strings and integers always encode
	return Message{Kind: "error", ID: id, Body: string(body)}
}

// slice is how long a computation may keep the thread.
const slice = 15 * time.Millisecond

// yielding is a context whose Err gives the event loop a turn now and then.
// Long computations poll Err anyway, so this slices all of them at once, and
// lets an abort or another call in.
type yielding struct {
	context.Context
	yield func()

	mu    sync.Mutex
	since time.Time
}

func (y *yielding) Err() error {
	if err := y.Context.Err(); err != nil || !y.mu.TryLock() {
		return err
	}
	defer y.mu.Unlock()
	if time.Since(y.since) > slice {
		y.yield()
		y.since = time.Now()
	}
	return y.Context.Err()
}
