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
	refines := refines(request)
	a.inFlight++
	if refines {
		a.refining++
	}
	first, loads := true, a.loads
	a.send(request, func(reply protocol.Reply) {
		a.do(func() {
			if reply.Final && refines {
				a.refining--
			}
			if reply.State != nil && loads == a.loads {
				a.show(reply.State, first)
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
		protocol.OpReset, protocol.OpState, protocol.OpPropose, protocol.OpRestore,
	}, request.Op)
}

func (a *App) finished() {
	a.inFlight--
	if a.refining == 0 && a.page.Hushed {
		a.page.Hushed = false
		a.hushing.Stop()
	}
	if a.page.Refining != (a.refining > 0) && len(a.waiting) == 0 {
		a.touchFields()
	}
	if a.inFlight == 0 && a.onIdle != nil {
		a.screen.after = append(a.screen.after, a.onIdle)
	}
}

// show takes a state over. Most refinements keep the outline and change only
// domains, and those that a newer choice is about to replace are not worth a frame.
func (a *App) show(state *protocol.State, first bool) {
	p := &a.page
	before := p.State
	p.Show(state)
	if first || before == nil || before.Outline != state.Outline {
		a.touch()
	} else if len(a.waiting) == 0 && !p.Hushed {
		a.touchFields()
	}
	if first && a.refining > 0 {
		a.hush()
	}
	if a.loading || before == nil {
		return
	}
	newChoices := !slices.Equal(before.Choices, state.Choices)
	if newChoices {
		p.Remark, p.Search, p.Frontier, p.Domains = nil, nil, nil, nil
		a.askDomains()
	}
	if newChoices || !maps.Equal(before.Proposal, state.Proposal) {
		a.publish("change")
		a.store()
	}
}

// publish hands the proposal to the embedder.
func (a *App) publish(kind string) {
	p := &a.page
	result := &Result{
		Instance: p.State.Proposal, Choices: append([]protocol.Choice{}, p.State.Choices...), Currency: p.Outline.Currency,
		Price: p.State.Proposal[protocol.TotalPrice], Finish: p.State.Proposal[protocol.TotalTime],
	}
	if p.Dates != nil && p.Outline.Schedule != nil {
		result.StartDate, result.FinishDate = string(p.Dates.Start(0)), string(p.Dates.End(p.Outline.Schedule.End))
	}
	a.screen.effects = append(a.screen.effects, Effect{Kind: kind, Result: result})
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
func (a *App) change(request protocol.Request) {
	p := &a.page
	sequence, before := a.sequence, p.State.Proposal
	a.waiting = append(a.waiting, sequence)
	a.touch("status")
	a.ask(request, func(reply protocol.Reply, first bool) {
		if !first {
			return
		}
		a.waiting = slices.Delete(a.waiting, 0, 1) // Answers come in order.
		a.touch()
		switch {
		case p.State == nil:
		case reply.OK:
			p.Remark, p.Search = nil, nil
			a.effect("announce", p.Announcement(before))
		case request.Op == protocol.OpChoose:
			a.refuse(request.Choice, reply)
			a.refine()
		}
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
	delete(a.page.Open, "rules")
	a.touch()
	a.effect("reveal", "remark")
}

func (a *App) stopSearches() {
	running := func(search *view.Search) bool { return search != nil && !search.Final }
	if running(a.page.Search) || running(a.page.Frontier) {
		a.ask(protocol.Request{Op: protocol.OpCancel}, nil)
	}
}

// search runs an optimisation or a frontier in a slot of the page.
func (a *App) search(request protocol.Request, slot **view.Search, region string, outcome func() string) {
	a.stopSearches()
	search := &view.Search{Objective: request.Minimize}
	*slot = search
	a.touch(region)
	a.ask(request, func(reply protocol.Reply, _ bool) {
		search.Reply = reply
		a.touch(region)
		if reply.Final && *slot == search {
			a.effect("announce", outcome())
			a.refine()
		}
	})
}

// relay serves a request from outside.
func (a *App) relay(request protocol.Request, reply func(protocol.Reply)) {
	a.ask(request, func(answer protocol.Reply, first bool) {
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
		a.screen.after = append(a.screen.after, func() { reply(answer) })
		if request.Op == protocol.OpSolve && answer.Final {
			a.refine()
		}
	})
}
