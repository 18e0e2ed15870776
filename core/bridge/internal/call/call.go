// Package call is the table of what the page can ask of Go. The bridge answers
// from it, and the page's types are generated from it.
package call

import (
	"context"
	"fmt"
	"reflect"

	"github.com/netrel/netrel/internal/json"
)

// Call is one entry of the table.
type Call struct {
	// Update is nil for a call that reports no progress.
	Request, Reply, Update reflect.Type
	Answer                 func(ctx context.Context, body []byte, update func(any)) (any, error)
}

// All holds every call, by name.
var All = map[string]Call{}

// Defaulter is a request with fields that are not zero when left out.
type Defaulter interface{ SetDefaults() }

// Register adds a call. Requests and replies travel as JSON.
func Register[Request, Reply any](name string, handle func(context.Context, Request) (Reply, error)) {
	add(name, nil, func(ctx context.Context, r Request, _ func(any)) (Reply, error) { return handle(ctx, r) })
}

// RegisterWithProgress adds a call that sends updates before its reply.
func RegisterWithProgress[Request, Update, Reply any](name string, handle func(context.Context, Request, func(Update)) (Reply, error)) {
	add(name, reflect.TypeFor[Update](), func(ctx context.Context, r Request, update func(any)) (Reply, error) {
		return handle(ctx, r, func(u Update) { update(u) })
	})
}

func add[Request, Reply any](name string, update reflect.Type, handle func(context.Context, Request, func(any)) (Reply, error)) {
	if _, taken := All[name]; taken {
		panic("two calls are named " + name)
	}
	answer := func(ctx context.Context, body []byte, update func(any)) (any, error) {
		var request Request
		if d, ok := any(&request).(Defaulter); ok {
			d.SetDefaults()
		}
		if err := json.Unmarshal(body, &request); err != nil {
			return nil, fmt.Errorf("a value has the wrong type: %w", err)
		}
		return handle(ctx, request, update)
	}
	All[name] = Call{reflect.TypeFor[Request](), reflect.TypeFor[Reply](), update, answer}
}
