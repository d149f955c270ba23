package web

import (
	"maps"
	"slices"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// results is what the embedder has been told, and what it is still owed.
type results struct {
	published *protocol.State
	// owed counts the orders and saved configurations that are on their way. Until
	// they are out, no event counts as answered, and the calls in held wait.
	owed int
	held []func()
	// submitting is set while a submit waits behind a choice.
	submitting bool
}

// paid notes that something owed has come.
func (a *App) paid() {
	r := &a.results
	if r.owed--; r.owed == 0 {
		a.screen.after, r.held = append(a.screen.after, r.held...), nil
	}
}

// afterResults calls a function once the embedder knows all that the page does.
func (a *App) afterResults(call func()) {
	if a.results.owed > 0 {
		a.results.held = append(a.results.held, call)
	} else {
		a.screen.after = append(a.screen.after, call)
	}
}

// report tells the embedder of a state that an operation gave, if it is news.
func (a *App) report(op protocol.Op) {
	last := a.results.published
	if last != nil && sameResult(last, a.page.State) || op == protocol.OpLoad {
		return
	}
	if op == protocol.OpChoose && (last == nil || !slices.Equal(last.Choices, a.page.State.Choices)) {
		a.storeChoices()
	}
	a.publish("change", func() {})
	if a.unsaved = true; op != protocol.OpChoose {
		a.store()
	}
}

// publish hands the proposal to the embedder, with its order.
func (a *App) publish(kind string, done func()) {
	p, loads := &a.page, a.loads
	deliver := func(reply protocol.Reply, _ bool) {
		if loads == a.loads && p.State != nil {
			a.screen.effects = append(a.screen.effects, Effect{Kind: kind, Result: a.result(reply.Order)})
			done()
		}
		a.paid()
	}
	a.results.published = p.State
	a.results.owed++
	a.ask(protocol.Request{Op: protocol.OpOrder}, func(reply protocol.Reply, first bool) {
		if reply.Order == nil || p.State == nil || maps.Equal(reply.Order.Instance, p.State.Proposal) {
			deliver(reply, first)
			return
		}
		// A refinement has found a better schedule than the page shows. The order must
		// be what the customer sees, so the page catches up while the refinement rests.
		a.ask(protocol.Request{Op: protocol.OpState, Refine: new(false)}, nil)
		a.ask(protocol.Request{Op: protocol.OpOrder}, func(reply protocol.Reply, first bool) {
			deliver(reply, first)
			a.refine()
		})
	})
}

func (a *App) result(order *protocol.Order) *Result {
	p := &a.page
	result := &Result{
		Instance: p.State.Proposal, Choices: append([]protocol.Choice{}, p.State.Choices...), Currency: p.Outline.Currency,
		Price: p.State.Proposal[protocol.TotalPrice], Finish: p.State.Proposal[protocol.TotalTime], Order: order,
	}
	switch dates := p.State.Dates; {
	case dates == nil:
	case p.Undated:
		result.Order = nil
	default:
		result.StartDate, result.FinishDate = dates.Start, dates.Finish
	}
	return result
}

// submit waits its turn behind any choice that has no answer yet.
func (a *App) submit() {
	switch path, _ := a.page.Invalid(); {
	case len(a.waiting) > 0:
		a.results.submitting = true
	case path != "":
		a.attend()
	default:
		a.store()
		a.publish("submit", func() {})
	}
}

// resumeSubmit goes on with a submit that waited, unless the choice was refused.
func (a *App) resumeSubmit(accepted bool) {
	waited := a.results.submitting
	a.results.submitting = false
	if waited && accepted {
		a.submit()
	}
}

// attend leads to the field that keeps the form from being sent.
func (a *App) attend() {
	p := &a.page
	path, message := p.Invalid()
	if path == "" {
		return
	}
	if p.Remark == nil || p.Remark.Path != path {
		p.Remark = &view.Remark{Choice: protocol.Choice{Path: path}, Fault: message}
	}
	a.remark(p.Remark)
	a.effect("focus", view.ID("field", path))
}
