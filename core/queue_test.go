package core

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

// endless is a model whose Hard = true is impossible, with no proof in reach: it asks
// for 15 different values out of 14.
func endless() string {
	variables, rules := `"Easy": {"min": 1, "max": 3}, "Hard": {"type": "bool"}`, `"true"`
	for i := range 15 {
		variables += fmt.Sprintf(`, "p%d": {"min": 1, "max": 14, "hidden": true}`, i)
		for j := range i {
			rules += fmt.Sprintf(`, "Hard -> p%d != p%d"`, i, j)
		}
	}
	return oneNode(`"variables": {`+variables+`}, "rules": [`+rules+`]`, "")
}

const forever = `, "time_limit_ms": 1e9}`

// pipeline sends the first message, and the others on its first early reply. It
// returns the final replies as they came.
func pipeline(c client, messages ...string) (finals []protocol.Reply) {
	var receive func([]byte)
	receive = func(text []byte) {
		if reply := c.decode(text); reply.Final {
			finals = append(finals, reply)
		}
		for ; len(messages) > 0; messages = messages[1:] {
			c.SendJSON([]byte(messages[0]), receive)
		}
	}
	first := messages[0]
	messages = messages[1:]
	c.SendJSON([]byte(first), receive)
	c.Close()
	return finals
}

func idsOf(replies []protocol.Reply) string {
	var ids []string
	for _, reply := range replies {
		ids = append(ids, string(reply.ID))
	}
	return strings.Join(ids, " ")
}

func TestANewerChoiceCutsARefinementShortAndIsNeverDropped(t *testing.T) {
	finals := pipeline(client{NewEngine(Options{}), t},
		`{"id": 1, "op": "load", "model": `+endless()+forever,
		`{"id": 2, "op": "choose", "path": "Easy", "value": 2`+forever,
		`{"id": 3, "op": "choose", "path": "Hard", "value": false, "refine": false}`)
	if idsOf(finals) != "1 2 3" || len(finals[2].State.Choices) != 2 {
		t.Fatalf("replies %s: %+v", idsOf(finals), finals)
	}
	if hard := finals[0].State.Variables["Hard"]; hard.Proof != protocol.ProofPending || len(hard.Values) != 2 {
		t.Errorf("what was not proved must stay pending: %+v", hard)
	}
}

func TestAQuestionIsAnsweredDuringARefinementAndCancelEndsIt(t *testing.T) {
	c := client{NewEngine(Options{}), t}
	var finals []protocol.Reply
	var receive func([]byte)
	next := []string{`{"id": 2, "op": "why", "path": "Easy", "value": 3}`, `{"id": 3, "op": "cancel"}`}
	receive = func(text []byte) {
		reply := c.decode(text)
		if reply.Final {
			finals = append(finals, reply)
		}
		if len(next) == 2 || string(reply.ID) == "2" {
			c.SendJSON([]byte(next[0]), receive)
			next = next[1:]
		}
	}
	c.SendJSON([]byte(`{"id": 1, "op": "load", "model": `+endless()+forever), receive)
	c.Close()
	if len(finals) != 3 || !finals[0].Possible || slices.ContainsFunc(finals, func(r protocol.Reply) bool { return !r.OK }) {
		t.Errorf("replies %s: %+v", idsOf(finals), finals)
	}
}

func TestRunningOutOfTimeIsSaidAsSuch(t *testing.T) {
	c := client{NewEngine(Options{}), t}
	c.state(`{"op": "load", "refine": false, "model": ` + endless() + `}`)
	for _, op := range []string{"choose", "why"} {
		if reply := c.ask(`{"op": "` + op + `", "path": "Hard", "value": true, "time_limit_ms": 30}`); reply.OK || reply.Error.Code != protocol.Undecided {
			t.Errorf("%s: %+v", op, reply)
		}
	}
	solved := c.ask(`{"op": "solve", "maximize": "10 * R.Hard", "time_limit_ms": 30}`)
	if solved.Status != protocol.Feasible || solved.Objective != protocol.Int(0) || solved.Bound != protocol.Int(10) {
		t.Errorf("solve: %+v", solved)
	}
	if listed := c.ask(`{"op": "enumerate", "limit": 2}`); len(listed.Configurations) != 2 || *listed.Complete {
		t.Errorf("enumerate: %+v", listed)
	}
}
