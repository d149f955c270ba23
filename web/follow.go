package web

import (
	"cmp"
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// ask sends a request, and shows whatever state its replies carry. Each reply
// then goes to answer, which may be nil; first is set for the first of them.
func (a *App) ask(request protocol.Request, answer func(reply protocol.Reply, first bool)) {
	request.Outline = true
	request.Language = cmp.Or(request.Language, a.settings.Language, "en")
	request.Today = cmp.Or(request.Today, a.settings.Today)
	refines := refines(request)
	a.inFlight++
	if refines {
		a.refining++
		a.changing++
	}
	first, loads := true, a.loads
	a.send(request, func(reply protocol.Reply) {
		a.do(func() {
			if reply.Final && refines {
				a.refining--
			}
			if reply.State != nil && loads == a.loads {
				a.show(request.Op, reply, first)
			}
			if answer != nil {
				answer(reply, first)
			}
			first = false
			if reply.Final {
				a.finished()
			}
		})
	})
}

func refines(request protocol.Request) bool {
	return (request.Refine == nil || *request.Refine) && slices.Contains([]protocol.Op{
		protocol.OpLoad, protocol.OpChoose, protocol.OpRetract, protocol.OpUndo, protocol.OpRedo,
		protocol.OpReset, protocol.OpState, protocol.OpPropose, protocol.OpRestore, protocol.OpFollow,
	}, request.Op)
}

func (a *App) finished() {
	a.inFlight--
	if a.refining == 0 {
		a.page.Fresh = false
	}
	if a.page.Refining != (a.refining > 0) && len(a.waiting) == 0 {
		a.touchFields()
	}
	a.preview()
	if a.inFlight == 0 && a.onIdle != nil {
		a.screen.after = append(a.screen.after, a.onIdle)
	}
}

// show takes a state over. Most refinements keep the outline and change only
// domains, and those that a newer choice is about to replace are not worth a frame.
func (a *App) show(op protocol.Op, reply protocol.Reply, first bool) {
	p := &a.page
	before, state := p.State, reply.State
	p.Show(state)
	if a.currency != p.Outline.Currency {
		a.currency = p.Outline.Currency
		a.localise()
	}
	if first || before == nil || before.Outline != state.Outline {
		a.touch()
	} else if len(a.waiting) == 0 && !p.Fresh {
		a.touchFields()
	}
	if a.loading || before == nil {
		return
	}
	if first && a.refining > 0 {
		p.Fresh = true
		a.stir()
	}
	if !sameResult(before, state) {
		a.moved(before)
	}
	if first && len(reply.Reasons) > 0 && op != protocol.OpRestore {
		a.notify(p.Dropped(before.Choices, reply))
	}
	if a.drag == nil {
		a.report(op)
	}
}

// sameResult reports whether two states offer the same thing for the same choices.
func sameResult(a, b *protocol.State) bool {
	sameDates := a.Dates == b.Dates || a.Dates != nil && b.Dates != nil && *a.Dates == *b.Dates
	return sameDates && slices.Equal(a.Choices, b.Choices) && maps.Equal(a.Proposal, b.Proposal)
}

// moved drops all that was said of an earlier proposal.
func (a *App) moved(before *protocol.State) {
	p := &a.page
	a.forgetPreviews()
	a.screen.urgent = true
	if slices.Equal(before.Choices, p.State.Choices) {
		return
	}
	p.Remark, p.Search, p.Frontier, p.Domains, p.Changes = nil, nil, nil, nil, view.Changes{}
	if p.Notice != nil && p.Notice.Passing() {
		p.Notice = nil
	}
	a.askDomains()
}

// askDomains finds out what remains for the activity being edited.
func (a *App) askDomains() {
	p := &a.page
	if p.Activity == "" {
		return
	}
	const patience = 2000.0
	domains := map[string]protocol.Domain{}
	p.Domains = domains
	for _, path := range p.ActivityPaths() {
		a.ask(protocol.Request{Op: protocol.OpDomain, Choice: protocol.Choice{Path: path}, TimeLimitMS: new(patience)}, func(reply protocol.Reply, _ bool) {
			if reply.Variable != nil {
				domains[path] = *reply.Variable
				a.touch("schedule")
			}
		})
	}
}

// refine goes on with a state that is pending while nothing works on it.
func (a *App) refine() {
	if a.refining == 0 && a.page.State != nil && a.page.Unsettled() {
		a.ask(protocol.Request{Op: protocol.OpState}, nil)
	}
}

// change sends what the customer did to the choices or the proposal.
func (a *App) change(request protocol.Request) { a.changeThen(request, func(protocol.Reply) {}) }

// changeThen is change, and calls answered once the page has the answer.
func (a *App) changeThen(request protocol.Request, answered func(protocol.Reply)) {
	p := &a.page
	before := p.State
	a.drag, p.Drag = nil, nil
	a.waiting = append(a.waiting, a.sequence)
	a.touch("status")
	a.ask(request, func(reply protocol.Reply, first bool) {
		if !first {
			return
		}
		a.waiting = slices.Delete(a.waiting, 0, 1) // Answers come in order.
		a.touch()
		switch {
		case p.State == nil:
			return
		case reply.OK:
			p.Remark, p.Search = nil, nil
			p.Changed(request.Path, before, reply)
			a.effect("announce", p.Announcement())
		case request.Op == protocol.OpChoose:
			a.refuse(request.Choice, reply)
			a.refine()
		default:
			a.notify(&view.Notice{Title: p.Say("That is not possible."), Lines: []string{reply.Error.Message}})
			a.refine()
		}
		answered(reply)
		a.resumeSubmit(reply.OK)
	})
}

func (a *App) refuse(choice protocol.Choice, reply protocol.Reply) {
	remark := &view.Remark{Choice: choice, Reply: reply}
	if code := reply.Error.Code; code != protocol.Conflict && code != protocol.Undecided {
		remark.Fault = reply.Error.Message
		if item := a.page.Item(choice.Path); code == protocol.BadValue && item != nil && item.Range != nil {
			remark.Fault = a.page.Expected(item)
		}
	}
	a.remark(remark)
}

func (a *App) remark(remark *view.Remark) {
	a.page.Remark = remark
	a.page.Bring(remark.Path)
	delete(a.page.Open, "rules")
	a.touch()
	a.effect("reveal", "remark")
}

// relay serves a request from outside.
func (a *App) relay(request protocol.Request, reply func(protocol.Reply)) {
	a.drag, a.page.Drag = nil, nil
	before := a.page.State
	a.ask(request, func(answer protocol.Reply, first bool) {
		if request.Op == protocol.OpChoose && first && answer.OK && before != nil {
			a.page.Changed(request.Path, before, answer)
		}
		if answer.Final && answer.State != nil {
			// The embedder may read the page, or leave it, as soon as it has its reply.
			a.screen.catchUp = true
			a.store()
		}
		if request.Op == protocol.OpLoad && first {
			a.loadedFromOutside(request, answer)
		}
		if request.Op == protocol.OpRestore && request.Saved != nil && first {
			a.restored(request.Saved.Choices, answer)
		}
		if answer.State != nil && !request.Outline {
			bare := *answer.State
			bare.Outline = nil
			answer.State = &bare
		}
		a.afterResults(func() { reply(answer) })
		if request.Op == protocol.OpSolve && answer.Final {
			a.refine()
		}
	})
}
