package core

import (
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

func refusal(code protocol.Code, message string) protocol.Reply {
	return protocol.Reply{Error: &protocol.Error{Code: code, Message: message}}
}

// guarded turns a panic, which is a fault of the engine, into an error reply.
func guarded(run func() protocol.Reply) (reply protocol.Reply) {
	defer func() {
		if fault := recover(); fault != nil {
			reply = refusal(protocol.Internal, "a fault in the engine, not in the model: "+describe(fault))
		}
	}()
	return run()
}

// describe words what was panicked with. Package fmt would add to the customer's download.
func describe(fault any) string {
	switch fault := fault.(type) {
	case error:
		return fault.Error()
	case string:
		return fault
	default:
		return "a panic"
	}
}

// serve answers a request, and reports whether its state is still to be refined.
func (e *Engine) serve(j *job) bool {
	j.begin()
	e.running, e.lastPause = j, j.started
	j.result = guarded(func() protocol.Reply { return e.dispatch(j) })
	if j.result.Error != nil || !j.supersedes() {
		j.reply(j.result, true)
		return false
	}
	if j.Refine != nil && !*j.Refine || e.changes.Load() > 0 {
		e.finishRefining(j)
		return false
	}
	if fault := guarded(func() protocol.Reply { e.announce(j); return protocol.Reply{} }); fault.Error != nil {
		j.reply(fault, true)
		return false
	}
	j.refining = true
	return true
}

// refine goes on with a job's refinement, and reports whether it has ended.
func (e *Engine) refine(j *job) bool {
	e.running = j
	ended := e.expired(j, time.Now())
	fault := guarded(func() protocol.Reply {
		ended = ended || e.session.Refine(func() { e.announce(j) })
		return protocol.Reply{}
	})
	if fault.Error != nil {
		j.reply(fault, true)
		return true
	}
	if ended {
		e.finishRefining(j)
	}
	return ended
}

// announce sends the state so far as an early reply.
func (e *Engine) announce(j *job) {
	j.replyEarly(func() protocol.Reply { return e.withState(j, j.result) })
}

func (e *Engine) finishRefining(j *job) {
	e.running, j.news = j, nil
	j.reply(guarded(func() protocol.Reply { return e.withState(j, j.result) }), true)
}

func (e *Engine) withState(j *job, reply protocol.Reply) protocol.Reply {
	if reply.Error == nil {
		reply.State = e.session.State()
		if j.Statistics {
			reply.Statistics = e.session.Statistics()
		}
		if j.Outline {
			reply.State.Outline = e.outlines.get(e.session.World(), reply.State, e.language)
		}
	}
	return reply
}
