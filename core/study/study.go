// Package study answers an engineer's questions about a network: which sites and
// pairs are worst off, which links to add, what happens while something is out
// of service, and how often outages come.
//
// Most answers are tables in which each row is an unreliability. Rows share their
// work where they can, and each has its own interval and verdict.
//
// Nodes are named by id, or by a label that only one node has. Cancelling the
// context, like running out of time, returns the rows as they stand.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/netrel/netrel/core/format"
	"github.com/netrel/netrel/core/network"
	"github.com/netrel/netrel/core/run"
)

// Options say how hard to work on the rows that cannot be solved exactly. The zero
// value aims at ±1% for each, within a minute for them all.
type Options struct {
	// Precision is the relative half-width of a row's interval at which to stop.
	Precision float64 `json:"precision,omitempty"`
	// Seconds limits the wall time of the whole study. Its stages share the work
	// that so much time allows.
	Seconds float64 `json:"seconds,omitempty"`
	// Seed fixes the answer, unless the study ends on time or is interrupted.
	Seed uint64 `json:"seed,omitempty"`
	// Workers and States are those of [run.Options].
	Workers int `json:"workers,omitempty"`
	States  int `json:"states,omitempty"`
	// OnProgress, if set, is called now and then from the calling goroutine.
	OnProgress func(Progress) `json:"-"`
}

// Progress is a report from a study under way.
type Progress struct {
	// Phase says what is being done to the rows, or that a plan is being sought.
	//
	//ts:type "solving" | "sampling" | "bounding" | "refining" | "planning"
	Phase string `json:"phase"`
	// Fraction goes from 0 to 1 within a phase.
	Fraction float64 `json:"fraction"`
}

// Answer is one unreliability, and whether to believe it. Its fields mean what
// they do in a [run.Result].
type Answer struct {
	Unreliability float64    `json:"unreliability"`
	Interval      [2]float64 `json:"interval"`
	//ts:type "exact" | "bounds" | "estimate"
	Kind    string `json:"kind"`
	Trusted bool   `json:"trusted"`
}

// Summary says how a study went.
type Summary struct {
	// Seconds is its wall time.
	Seconds float64 `json:"seconds"`
	// Stop is why it ended.
	//
	//ts:type "done" | "time" | "interrupted"
	Stop     string        `json:"stop"`
	Warnings []run.Warning `json:"warnings"`
}

const (
	defaultPrecision = 0.01
	defaultSeconds   = 60
	// smallest is the least unreliability that the arithmetic is good for.
	smallest = 1e-300
	// rounding is the relative difference below which two exact values are equal.
	rounding = 1e-11
)

func exactly(u float64) Answer {
	return Answer{Unreliability: u, Interval: [2]float64{u, u}, Kind: run.KindExact, Trusted: true}
}

// solved is [exactly] for a u that may have underflowed, unless it cannot be above 0.
func solved(u float64, canFail func() bool) Answer {
	if u < smallest && canFail() {
		return between(0, smallest)
	}
	return exactly(u)
}

// between is the answer that proven bounds give.
func between(low, high float64) Answer {
	high = min(high, 1)
	low = min(low, high)
	a := Answer{Unreliability: (low + high) / 2, Interval: [2]float64{low, high}, Kind: run.KindBounds, Trusted: high <= 2*low || high <= smallest}
	switch {
	case high == 0:
		return exactly(0)
	case high <= smallest:
		a.Unreliability = high
	case !a.Trusted && high == 1:
		a.Unreliability = low
	case !a.Trusted && low > 0:
		a.Unreliability = math.Sqrt(low) * math.Sqrt(high)
	}
	return a
}

func answerOf(r *run.Result) Answer {
	return Answer{Unreliability: r.Unreliability, Interval: r.Interval, Kind: r.Kind, Trusted: r.Trusted}
}

// halfWidth is that of the interval, relative to its middle.
func (a Answer) halfWidth() float64 {
	low, high := a.Interval[0], a.Interval[1]
	if high <= smallest {
		return 0
	}
	return (high - low) / (high + low)
}

// improve takes b in place of a if it says more.
func (a *Answer) improve(b Answer) {
	switch {
	case a.Kind == run.KindBounds && b.Kind == run.KindBounds:
		*a = between(max(a.Interval[0], b.Interval[0]), min(a.Interval[1], b.Interval[1]))
	case a.Trusted != b.Trusted:
		if b.Trusted {
			*a = b
		}
	case b.halfWidth() < a.halfWidth() || b.Kind == run.KindExact:
		*a = b
	}
}

// worstFirst orders answers. Those that differ only by rounding are equal.
func worstFirst(a, b Answer) int {
	const lowBits = 16
	return cmp.Compare(math.Float64bits(b.Unreliability)>>lowBits, math.Float64bits(a.Unreliability)>>lowBits)
}

// session is one study under way.
type session struct {
	Options
	// ctx ends with the caller's, or when the time is up.
	ctx             context.Context
	start, reported time.Time
	phase           string
	warnings        []run.Warning
	// work counts what has been spent, at about a nanosecond a unit.
	work int64
	// timedOut is set once a row has been cut short by its share of the time.
	timedOut bool
}

func newSession(ctx context.Context, o Options) (*session, error) {
	switch {
	case !(o.Precision >= 0 && o.Precision < 1):
		return nil, fmt.Errorf("precision is %g, but must lie between 0 and 1: 0.01 means ±1%%", o.Precision)
	case !(o.Seconds >= 0):
		return nil, fmt.Errorf("the time limit is %g s, but must be above 0", o.Seconds)
	case o.Workers < 0 || o.States < 0:
		return nil, errors.New("workers and states must be above 0")
	}
	o.Precision, o.Seconds = cmp.Or(o.Precision, defaultPrecision), min(cmp.Or(o.Seconds, defaultSeconds), 1e7)
	s := &session{Options: o, start: time.Now(), warnings: []run.Warning{}}
	s.ctx = timeLimit{ctx, s.start.Add(time.Duration(o.Seconds * float64(time.Second)))}
	return s, nil
}

// timeLimit is a context that ends at a deadline for those who poll it. Unlike
// the standard one it passes each poll on, which is what yields under wasm.
type timeLimit struct {
	context.Context
	deadline time.Time
}

func (t timeLimit) Err() error {
	if err := t.Context.Err(); err != nil || time.Now().Before(t.deadline) {
		return err
	}
	return context.DeadlineExceeded
}

// workFor returns the work that a share of the time limit stands for.
func (s *session) workFor(share float64) int64 { return int64(s.Seconds * 1e9 * share) }

func (s *session) secondsLeft() float64 { return s.Seconds - time.Since(s.start).Seconds() }

func (s *session) report(phase string, fraction float64) {
	if s.OnProgress != nil && (phase != s.phase || time.Since(s.reported) > 100*time.Millisecond) {
		s.phase, s.reported = phase, time.Now()
		s.OnProgress(Progress{Phase: phase, Fraction: min(1, fraction)})
	}
}

func (s *session) warn(code, message string) {
	s.warnings = append(s.warnings, run.Warning{Code: code, Message: message})
}

// summary ends a study whose rows have these answers.
func (s *session) summary(answers []Answer) Summary {
	doubted, wide := 0, 0
	for _, a := range answers {
		if !a.Trusted {
			doubted++
		} else if !s.settled(a) {
			wide++
		}
	}
	if doubted > 0 {
		s.warn("doubtful-rows", fmt.Sprintf("%d of %d rows are not to be trusted beyond their ranges. Allow more time, or ask for fewer.", doubted, len(answers)))
	}
	if wide > 0 {
		s.warn("wide-rows", fmt.Sprintf("%d of %d rows are less precise than was asked for.", wide, len(answers)))
	}
	stop := "done"
	if err := s.ctx.Err(); errors.Is(err, context.Canceled) {
		stop = "interrupted"
	} else if err != nil || s.timedOut {
		stop = "time"
	}
	return Summary{Seconds: time.Since(s.start).Seconds(), Stop: stop, Warnings: s.warnings}
}

// nodeIndex finds nodes by name.
type nodeIndex struct {
	n    *network.Network
	byID map[string]int32
}

func newNodeIndex(n *network.Network) nodeIndex {
	x := nodeIndex{n, make(map[string]int32, len(n.Nodes))}
	for i, v := range n.Nodes {
		x.byID[v.ID] = int32(i)
	}
	return x
}

// all returns the named nodes, each once. The single name "all" is every node.
func (x nodeIndex) all(names []string) ([]int32, error) {
	ids, err := format.Terminals(x.n, names)
	if err != nil {
		return nil, errors.New(strings.Replace(err.Error(), "terminal", "node", 1))
	}
	nodes := make([]int32, len(ids))
	for i, id := range ids {
		nodes[i] = x.byID[id]
	}
	return nodes, nil
}

func (x nodeIndex) one(name string) (int32, error) {
	if v, ok := x.byID[name]; ok {
		return v, nil
	}
	nodes, err := x.all([]string{name, name})
	if err != nil {
		return 0, err
	} else if len(nodes) == 0 {
		return 0, errors.New("a node is not named")
	}
	return nodes[0], nil
}
