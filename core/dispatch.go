package core

import (
	"cmp"
	"maps"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// dispatch checks a request, takes its settings and hands it to its operation.
func (e *Engine) dispatch(j *job) protocol.Reply {
	if fault := j.check(); fault != nil {
		return protocol.Reply{Error: fault}
	}
	needsSession := j.Op != protocol.OpLoad && j.Op != protocol.OpCancel && !j.bringsModel()
	if needsSession && e.session == nil {
		return refusal(protocol.NoModel, "no model is loaded; send load first")
	}
	if j.Today != "" {
		today, err := calendar.ParseDate(j.Today)
		if err != nil {
			return refusal(protocol.BadRequest, "in today: "+err.Error())
		}
		e.today = &today
	}
	e.language = cmp.Or(j.Language, e.language)
	if needsSession {
		return e.ask(j, handlers[j.Op])
	}
	return handlers[j.Op](e, j)
}

func (j *job) check() *protocol.Error {
	switch {
	case j.fault != nil:
		return j.fault
	case handlers[j.Op] == nil:
		return refusal(protocol.BadRequest, "there is no op "+strconv.Quote(string(j.Op[:min(len(j.Op), 80)]))).Error
	case j.TimeLimitMS != nil && *j.TimeLimitMS < 0:
		return refusal(protocol.BadRequest, "time_limit_ms must not be negative").Error
	case j.Limit < 0:
		return refusal(protocol.BadRequest, "limit must not be negative").Error
	default:
		return nil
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
	protocol.OpOrder:     (*Engine).order,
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
	if j.Order != nil {
		return e.verifyOrder(j)
	}
	if j.Instance == nil {
		return refusal(protocol.BadRequest, "verify needs an instance or an order")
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
