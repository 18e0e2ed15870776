// Package fault carries a panic, which is a fault of netrel's own whatever the
// input, from any goroutine to the program that reports it.
package fault

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
)

// Error is an internal error.
type Error struct {
	Cause any
	// Stack is that of the goroutine that panicked, if one did.
	Stack []byte
}

func (e *Error) Error() string { return fmt.Sprintf("internal error: %v\n%s", e.Cause, e.Stack) }

// Summary is the error without its stack.
func (e *Error) Summary() string { return fmt.Sprintf("internal error: %v", e.Cause) }

// Recover turns a panic into an [*Error]. It must be deferred.
func Recover(err *error) {
	switch cause := recover().(type) {
	case nil:
	case *Error:
		*err = cause
	default:
		*err = &Error{cause, debug.Stack()}
	}
}

// Resume panics again if err is an internal error, and otherwise returns it.
// Callers pass over a method that returns an error, and must not pass over a bug.
func Resume(err error) error {
	if e, ok := errors.AsType[*Error](err); ok {
		panic(e)
	}
	return err
}

// Await does work in a goroutine, and returns its result or its panic, or ctx's
// error as soon as ctx is done. The work is then left to end by itself.
func Await[T any](ctx context.Context, work func() (T, error)) (none T, _ error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() { done <- err }()
		defer Recover(&err)
		result, err = work()
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
