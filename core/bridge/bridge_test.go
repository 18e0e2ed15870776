package bridge

import (
	"context"
	"strings"
	"testing"

	"github.com/netrel/netrel/core/bridge/internal/call"
)

// ask makes one call that draws no batches, and returns its reply or error.
func ask(name, body string) Message {
	sent := make(chan Message, 100)
	New(Host{Send: func(m Message) { sent <- m }, Yield: func() {}, Workers: 1}).Receive(Message{Kind: "call", Name: name, Body: body})
	for {
		if m := <-sent; m.Kind != "update" {
			return m
		}
	}
}

const oneLink = `{"q":0.25,"nodes":[{"id":"a"},{"id":"b"}],"links":[{"from":"a","to":"b"}],"terminals":["a","b"]}`

func TestACallThatExtendsAQuestionHasItsFieldsAndDefaults(t *testing.T) {
	call.Register("echo", func(_ context.Context, r struct {
		question
		Count int `json:"count"`
	}) ([]any, error) {
		return []any{r.Network.Q, r.Options.Seed, r.Count}, nil
	})
	defer delete(call.All, "echo")
	if m := ask("echo", `{"network":`+oneLink+`,"options":{},"count":3}`); m.Body != "[0.25,1,3]" {
		t.Errorf("got %s", m.Body)
	}
}

func TestAPanicReadsAsAnInternalError(t *testing.T) {
	call.Register("third", func(_ context.Context, list []int) (int, error) { return list[2], nil })
	defer delete(call.All, "third")
	m := ask("third", "[1]")
	if m.Kind != "error" || !strings.Contains(m.Body, `"code":"internal"`) || !strings.Contains(m.Body, "index out of range") {
		t.Errorf("got %s %s", m.Kind, m.Body)
	}
}
