package main

import (
	"encoding/json"
	"time"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/protocol"
)

// engine is ours, in this process or in a Worker. Both speak JSON text.
type engine interface {
	exchange(request []byte) answer
	// health is only known of a Worker.
	health() health
	close()
}

// answer is a final reply, and when replies came after the request was sent.
type answer struct {
	// First is the time to the first reply, and Final to the last.
	First, Final millis
	// Best is the time to the last early reply that had an objective.
	Best  millis
	Reply protocol.Reply
}

// health is the size of a Worker's memory, which never shrinks, and the longest
// time since the last look for which it took no messages.
type health struct {
	Memory size
	Stall  millis
}

func ask(e engine, request protocol.Request) answer {
	request.ID = json.RawMessage("1")
	return e.exchange(must(json.Marshal(request)))
}

// accepted asks for something that must not be refused.
func accepted(e engine, request protocol.Request) answer {
	a := ask(e, request)
	require(a.Reply.OK, "%s %s was refused: %v %v", request.Op, request.Path, a.Reply.Error, a.Reply.Diagnostics)
	return a
}

func load(model []byte) protocol.Request { return protocol.Request{Op: protocol.OpLoad, Model: model} }

func choose(choice protocol.Choice) protocol.Request {
	return protocol.Request{Op: protocol.OpChoose, Choice: choice}
}

// unrefined makes a request end with its first proposal.
func unrefined(request protocol.Request) protocol.Request {
	request.Refine = new(false)
	return request
}

func within(limit time.Duration, request protocol.Request) protocol.Request {
	request.TimeLimitMS = new(float64(limit.Milliseconds()))
	return request
}

type native struct{ engine *core.Engine }

func newNative() engine { return native{core.NewEngine(core.Options{})} }

func (n native) health() health { return health{} }

func (n native) close() { n.engine.Close() }

func (n native) exchange(request []byte) answer {
	replies, began := make(chan timed, 1024), time.Now()
	n.engine.SendJSON(request, func(text []byte) { replies <- timed{since(began), text} })
	return await(func() timed { return <-replies })
}

// timed is a reply, and when it came.
type timed struct {
	at   millis
	text []byte
}

func since(began time.Time) millis { return millis(time.Since(began).Seconds() * 1000) }

// await reads replies up to the final one.
func await(next func() timed) (a answer) {
	for !a.Reply.Final {
		reply := next()
		a.Reply, a.Final = protocol.Reply{}, reply.at
		check(json.Unmarshal(reply.text, &a.Reply))
		if a.First == 0 {
			a.First = reply.at
		}
	}
	return a
}

// verified makes sure that an engine's verifier accepts an instance.
func verified(e engine, instance protocol.Instance) {
	violations := accepted(e, protocol.Request{Op: protocol.OpVerify, Instance: instance}).Reply.Violations
	require(len(violations) == 0, "the answer is no instance: %v", violations)
}
