package core

import (
	"fmt"
	"maps"
	"strconv"
	"time"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

func refusal(code protocol.Code, message string) protocol.Reply {
	return protocol.Reply{Error: &protocol.Error{Code: code, Message: message}}
}

// guarded turns a panic, which is a fault of the engine, into an error reply.
func guarded(run func() protocol.Reply) (reply protocol.Reply) {
	defer func() {
		if fault := recover(); fault != nil {
			reply = refusal(protocol.Internal, fmt.Sprint("a fault in the engine, not in the model: ", fault))
		}
	}()
	return run()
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
			reply.State.Outline = e.outlines.get(e.session.Model(), reply.State, e.language)
		}
	}
	return reply
}

func (e *Engine) dispatch(j *job) protocol.Reply {
	switch handle := handlers[j.Op]; {
	case j.fault != nil:
		return protocol.Reply{Error: j.fault}
	case handle == nil:
		return refusal(protocol.BadRequest, "there is no op "+strconv.Quote(string(j.Op[:min(len(j.Op), 80)])))
	case j.TimeLimitMS != nil && *j.TimeLimitMS < 0:
		return refusal(protocol.BadRequest, "time_limit_ms must not be negative")
	case j.Limit < 0:
		return refusal(protocol.BadRequest, "limit must not be negative")
	case e.session == nil && j.Op != protocol.OpLoad && j.Op != protocol.OpCancel:
		return refusal(protocol.NoModel, "no model is loaded; send load first")
	default:
		if j.Language != "" {
			e.language = j.Language
		}
		if j.Today != "" {
			today, err := calendar.ParseDate(j.Today)
			if err != nil {
				return refusal(protocol.BadRequest, "in today: "+err.Error())
			}
			e.today = &today
		}
		if j.Op == protocol.OpLoad || j.Op == protocol.OpCancel {
			return handle(e, j)
		}
		return e.ask(j, handle)
	}
}

// ask puts a request to the session, as it stands today.
func (e *Engine) ask(j *job, handle handler) protocol.Reply {
	e.session.Language = e.language
	moved := e.session.SetToday(e.today)
	if moved.Error != nil {
		return moved
	}
	reply := handle(e, j)
	if len(moved.Dropped) > 0 {
		maps.Copy(moved.Reasons, reply.Reasons)
		reply.Dropped, reply.Reasons = append(moved.Dropped, reply.Dropped...), moved.Reasons
	}
	return reply
}

type handler func(*Engine, *job) protocol.Reply

var handlers = map[protocol.Op]handler{
	protocol.OpLoad:      (*Engine).load,
	protocol.OpDomain:    (*Engine).domain,
	protocol.OpSolve:     (*Engine).solve,
	protocol.OpVerify:    (*Engine).verify,
	protocol.OpChoose:    func(e *Engine, j *job) protocol.Reply { return e.session.Choose(&j.Request) },
	protocol.OpRetract:   func(e *Engine, j *job) protocol.Reply { return e.session.Retract(j.Path) },
	protocol.OpUndo:      func(e *Engine, _ *job) protocol.Reply { return e.session.Undo() },
	protocol.OpRedo:      func(e *Engine, _ *job) protocol.Reply { return e.session.Redo() },
	protocol.OpReset:     func(e *Engine, _ *job) protocol.Reply { return e.session.Reset() },
	protocol.OpWhy:       func(e *Engine, j *job) protocol.Reply { return e.session.Why(j.Choice) },
	protocol.OpFrontier:  func(e *Engine, j *job) protocol.Reply { return e.session.Frontier(&j.Request, j.replyEarly) },
	protocol.OpPropose:   func(e *Engine, j *job) protocol.Reply { return e.session.Propose(j.Instance, j.Undoable) },
	protocol.OpEnumerate: func(e *Engine, j *job) protocol.Reply { return e.session.Enumerate(j.Limit) },
	protocol.OpSave:      func(e *Engine, _ *job) protocol.Reply { return protocol.Reply{Saved: e.session.Save()} },
	protocol.OpRestore:   func(e *Engine, j *job) protocol.Reply { return e.session.Restore(j.Saved) },
	protocol.OpPreview:   func(e *Engine, j *job) protocol.Reply { return e.session.Preview(j.Choice) },
	protocol.OpFollow:    func(e *Engine, j *job) protocol.Reply { return e.session.Follow(j.Advice) },
	protocol.OpState:     func(*Engine, *job) protocol.Reply { return protocol.Reply{} },
	protocol.OpCancel:    func(*Engine, *job) protocol.Reply { return protocol.Reply{} },
}

func (e *Engine) domain(j *job) protocol.Reply {
	domains, err := e.session.Domains(j.Path)
	if err != nil {
		return protocol.Reply{Error: err}
	}
	return protocol.Reply{Variable: &domains[0]}
}

func (e *Engine) solve(j *job) protocol.Reply {
	if j.Minimize != "" && j.Maximize != "" {
		return refusal(protocol.BadRequest, "solve takes minimize or maximize, not both")
	}
	return e.withState(j, e.session.Optimise(&j.Request, func(build func() protocol.Reply) {
		if !j.wantsOnlyFinal {
			j.reply(build(), false)
		}
	}))
}

func (e *Engine) verify(j *job) protocol.Reply {
	if j.Instance == nil {
		return refusal(protocol.BadRequest, "verify needs an instance")
	}
	m := e.session.Model()
	if j.StartDate != "" {
		start, err := calendar.ParseSpan(j.StartDate)
		if err != nil {
			return refusal(protocol.BadRequest, "in start_date: "+err.Error())
		}
		m = m.From(start.From.Date())
	}
	return protocol.Reply{Violations: append([]protocol.Violation{}, verify.Check(m, j.Instance)...)}
}
