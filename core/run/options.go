package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/netrel/netrel/core/internal/batch"
)

// Options say how to run. The zero value is the method auto, to within 1% or
// for at most 10 seconds.
type Options struct {
	// Method is the name of one of [Methods].
	Method string `json:"method"`
	// Samples stops a sampler after so many, and lifts the default Precision.
	// Alone, it lifts the default Seconds too, except for the method bounds.
	Samples int64 `json:"samples"`
	// Precision is the relative half-width of the interval at which to stop.
	Precision float64 `json:"precision"`
	// Seconds limits the wall time. The method exact has no default limit.
	Seconds float64 `json:"seconds"`
	// Seed fixes the answer, whatever the number of workers, unless the run
	// ends on time or is interrupted.
	Seed uint64 `json:"seed"`
	// Workers is how many batches are drawn at once; one a core by default.
	Workers int `json:"workers"`
	// Order is "file" to draw the links as they are listed, or "auto" to let
	// short pilots choose.
	//ts:type "auto" | "file"
	Order string `json:"order"`
	// NoBounds skips the proven bounds and the witness that a named sampler is
	// checked against. Only a ceiling on its weights can then make it trusted.
	NoBounds bool `json:"no_bounds"`
	// Alpha is, for blend, "sa", "heuristic", "kl" or a number from 0 to 1.
	Alpha string `json:"alpha"`
	// Blend is, for blend, "linear", "geometric" or "per-step".
	Blend string `json:"blend"`
	// Paths are, for paths and paths-mincut, disjoint paths as lists of link
	// ids. By default they are found.
	Paths [][]string `json:"paths"`
	// Settings are the values of any method's own options, by the names that
	// [Methods] gives. They take precedence over the three fields above.
	Settings map[string]string `json:"settings"`
	// States is the exact sweep's budget, which sets its memory. The default
	// suits a browser tab.
	States int `json:"states"`
	// OnProgress, if set, is called now and then from the calling goroutine.
	OnProgress func(Progress) `json:"-"`
}

const (
	defaultPrecision = 0.01
	defaultSeconds   = 10
	// mostSamples keeps counts exact in a JavaScript number.
	mostSamples = 1 << 53
)

// complete checks the options and fills in the defaults.
func (o Options) complete(ctx context.Context) (Options, error) {
	o.Method = cmp.Or(o.Method, autoName)
	switch {
	case o.Samples < 0 || o.Samples > mostSamples:
		return o, fmt.Errorf("samples is %d, but must lie between 1 and 9e15", o.Samples)
	case !(o.Precision >= 0 && o.Precision < 1):
		return o, fmt.Errorf("precision is %g, but must lie between 0 and 1: 0.01 means ±1%%", o.Precision)
	case !(o.Seconds >= 0):
		return o, fmt.Errorf("the time limit is %g s, but must be above 0", o.Seconds)
	case o.Workers < 0 || o.Workers > batch.MaxWorkers:
		return o, fmt.Errorf("workers is %d, but must lie between 1 and %d", o.Workers, batch.MaxWorkers)
	case o.States < 0:
		return o, errors.New("the budget of states must be above 0")
	case o.Order != "" && o.Order != "auto" && o.Order != "file":
		return o, fmt.Errorf("order is %q, but must be auto or file", o.Order)
	}
	if o.Seconds == 0 && o.Method != exactName && (o.Samples == 0 || o.Precision > 0 || o.Method == boundsName) {
		o.Seconds = defaultSeconds
	}
	if o.Precision == 0 && o.Samples == 0 {
		o.Precision = defaultPrecision
	}
	o.Workers = cmp.Or(o.Workers, batch.PoolOf(ctx).Workers())
	return o, cmp.Or(checkMethod(o.Method), checkSettings(o.Settings))
}

// limit applies the time limit to ctx.
func (o Options) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.Seconds == 0 || o.Seconds > math.MaxInt32 {
		return ctx, func() {}
	}
	limited, cancel := context.WithTimeout(ctx, time.Duration(o.Seconds*float64(time.Second)))
	return polling{limited, ctx}, cancel
}

// polling passes every poll on to the parent context, whose Err is what yields
// to the event loop under wasm.
type polling struct {
	context.Context
	parent context.Context
}

func (p polling) Err() error {
	if err := p.parent.Err(); err != nil {
		return err
	}
	return p.Context.Err()
}

// Setting returns the value of one of a method's options, or of "order", as
// text: that in Settings, or else that of the field of the same name.
func (o Options) Setting(name string) string {
	var paths strings.Builder
	for _, path := range o.Paths {
		for _, id := range path {
			paths.WriteString(`"` + strings.ReplaceAll(id, `"`, `""`) + `",`)
		}
		paths.WriteString("\"\"\n")
	}
	return cmp.Or(o.Settings[name], map[string]string{"order": o.Order, "alpha": o.Alpha, "blend": o.Blend, "paths": paths.String()}[name])
}
