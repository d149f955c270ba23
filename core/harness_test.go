package core

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

// client speaks JSON to an engine, one request at a time.
type client struct {
	*Engine
	t testing.TB
}

func open(t testing.TB, model string) client {
	t.Helper()
	c := client{NewEngine(Options{}), t}
	t.Cleanup(c.Close)
	c.state(`{"op": "load", "model": ` + model + `}`)
	return c
}

func shed(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile("testdata/shed.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// replies returns every reply to a message, as text.
func (c client) replies(message string) (texts [][]byte) {
	c.SendJSON([]byte(message), func(text []byte) { texts = append(texts, text) })
	c.Close()
	return texts
}

func (c client) decode(text []byte) (reply protocol.Reply) {
	c.t.Helper()
	if err := json.Unmarshal(text, &reply); err != nil {
		c.t.Fatalf("%v in %s", err, text)
	}
	return reply
}

func (c client) ask(message string) protocol.Reply {
	c.t.Helper()
	texts := c.replies(message)
	for i, text := range texts {
		if final := c.decode(text).Final; final != (i == len(texts)-1) {
			c.t.Fatalf("reply %d of %d to %s has final = %v", i+1, len(texts), message, final)
		}
	}
	return c.decode(texts[len(texts)-1])
}

func (c client) state(message string) *protocol.State {
	c.t.Helper()
	reply := c.ask(message)
	if !reply.OK {
		c.t.Fatalf("%s: %v", message, reply.Error)
	}
	return reply.State
}

func (c client) choose(path, value string) *protocol.State {
	c.t.Helper()
	return c.state(`{"op": "choose", "path": "` + path + `", "value": ` + value + `}`)
}

// expect compares values, given as pairs of a path and its text, with the proposal's.
func (c client) expect(state *protocol.State, pairs ...string) {
	c.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got := state.Proposal[pairs[i]].String(); got != pairs[i+1] {
			c.t.Errorf("%s is %q, want %q", pairs[i], got, pairs[i+1])
		}
	}
}

// oneNode returns a model whose only node has the given keys, and more keys of its own.
func oneNode(node, more string) string {
	return `{"prodproc": 1, "product": {"root": "R", "nodes": {"R": {` + node + `}}}` + more + `}`
}
