package bridge

import (
	"context"
	"strconv"
	"strings"
	"sync"

	"github.com/netrel/netrel/core/internal/batch"
	"github.com/netrel/netrel/core/internal/sampler"
	"github.com/netrel/netrel/internal/fault"
	"github.com/netrel/netrel/internal/json"
)

// remotePool is the coordinator's end of the workers that draw batches.
type remotePool struct {
	host Host

	mu      sync.Mutex
	last    int
	waiting map[int]chan Message
}

func newRemotePool(host Host) *remotePool {
	return &remotePool{host: host, waiting: map[int]chan Message{}}
}

func (p *remotePool) Workers() int { return p.host.Workers }

func (p *remotePool) Open(job *batch.Job) (batch.Drawer, func()) {
	p.mu.Lock()
	p.last++
	name := strconv.Itoa(p.last)
	p.mu.Unlock()
	body, err := json.Marshal(job)
	p.host.Send(Message{Kind: "job", Name: name, Body: string(body)})
	draw := func(ctx context.Context, task batch.Task) (*batch.Outcome, error) {
		if err != nil {
			return nil, err
		}
		return p.draw(ctx, name, task)
	}
	return draw, func() { p.host.Send(Message{Kind: "release", Name: name}) }
}

func (p *remotePool) draw(ctx context.Context, job string, task batch.Task) (*batch.Outcome, error) {
	body, err := json.Marshal(task)
	if err != nil {
		return nil, err
	}
	arrival := make(chan Message, 1)
	p.mu.Lock()
	p.last++
	id := p.last
	p.waiting[id] = arrival
	p.mu.Unlock()
	defer p.deliver(Message{ID: id})
	p.host.Send(Message{Kind: "task", ID: id, Name: job, Body: string(body)})
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case m := <-arrival:
		if m.Kind == "lost" {
			cause, stack, _ := strings.Cut(m.Body, "\n")
			return nil, &fault.Error{Cause: "a batch could not be drawn: " + cause, Stack: []byte(stack)}
		}
		var out batch.Outcome
		return &out, json.Unmarshal([]byte(m.Body), &out)
	}
}

// deliver hands a message to the task that waits for it, if one still does.
func (p *remotePool) deliver(m Message) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if arrival := p.waiting[m.ID]; arrival != nil {
		arrival <- m
		delete(p.waiting, m.ID)
	}
}

// openJob is the other end: a job whose batches this worker draws.
type openJob struct {
	body    string
	job     batch.Job
	sampler sampler.Sampler
}

func (j *openJob) draw(m Message) Message {
	body, err := j.outcome(m.Body)
	if err != nil {
		return Message{Kind: "lost", ID: m.ID, Body: err.Error()}
	}
	return Message{Kind: "outcome", ID: m.ID, Body: string(body)}
}

func (j *openJob) outcome(body string) (outcome []byte, err error) {
	defer fault.Recover(&err)
	if j.sampler == nil {
		if err := json.Unmarshal([]byte(j.body), &j.job); err != nil {
			return nil, err
		}
		if j.sampler, err = j.job.Sampler(); err != nil {
			return nil, err
		}
	}
	var task batch.Task
	if err := json.Unmarshal([]byte(body), &task); err != nil {
		return nil, err
	}
	return json.Marshal(batch.Draw(j.sampler, j.job.Seed, task))
}
