package web

import (
	"strconv"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// turn is an event, or else other work that must keep its place among them.
type turn struct {
	event Event
	other func()
}

func (a *App) queue(next turn) {
	a.turns = append(a.turns, next)
	a.takeTurns()
}

// takeTurns acts on what waits. Of a slider's moves only the last counts.
func (a *App) takeTurns() {
	for len(a.turns) > 0 && !a.composing {
		event, other := a.turns[0].event, a.turns[0].other
		a.turns = a.turns[1:]
		a.sequence = max(a.sequence, event.Sequence)
		overtaken := event.Action == "drag" && len(a.turns) > 0 && a.turns[0].event.Path == event.Path
		if other != nil {
			other()
		} else if a.page.State != nil && !a.loading && !overtaken {
			a.handle(event)
		}
	}
}

// composed ends work of several requests, unless a load has overtaken it.
func (a *App) composed() {
	a.composing = a.loading
	a.takeTurns()
}

func (a *App) handle(event Event) {
	switch event.Action {
	case "choose", "type", "budget", "deadline", "start", "pin", "hold", "least", "most", "write":
		a.enter(event)
	case "drag":
		a.slide(event)
	case "add", "copy", "remove", "earlier", "later":
		a.arrange(event)
	case "follow":
		if advice, found := pick(a.page.State.Advice, event.Value); found {
			a.change(protocol.Request{Op: protocol.OpFollow, Advice: &advice})
		}
	case "retract", "undo", "redo":
		a.change(protocol.Request{Op: protocol.Op(event.Action), Choice: protocol.Choice{Path: event.Path}})
	case "reset":
		a.startOver()
	case "restart":
		a.restart()
	case "why", "repair", "dismiss":
		a.explain(event)
	case "minimize", "further", "frontier", "vary", "take", "stop", "refine":
		a.optimise(event)
	case "share":
		a.share()
	case "download":
		a.download(event.Path)
	case "open":
		a.openFile(event.Value)
	case "print":
		a.paper("print")
	case "submit":
		a.submit()
	case "attend":
		a.attend()
	case "forbidden":
		a.notify(a.page.Forbidden(event.Path))
	default:
		a.browse(event)
	}
}

// pick returns the element of a list whose number an event names.
func pick[T any](list []T, number string) (element T, found bool) {
	if i, err := strconv.Atoi(number); err == nil && i >= 0 && i < len(list) {
		return list[i], true
	}
	return element, false
}

func (a *App) explain(event Event) {
	p := &a.page
	switch event.Action {
	case "why":
		a.ask(protocol.Request{Op: protocol.OpWhy, Choice: protocol.Choice{Path: event.Path}}, func(reply protocol.Reply, _ bool) {
			if !reply.Final || p.State == nil {
				return
			}
			remark := &view.Remark{Choice: protocol.Choice{Path: event.Path}, Reply: reply}
			if !reply.OK {
				remark.Fault = reply.Error.Message
			}
			a.remark(remark)
		})
	case "repair":
		if offer, found := pick(p.Offers(), event.Path); found {
			a.change(offer.Request)
		}
	case "dismiss":
		p.Remark = nil
		a.touch()
	}
}

// browse handles what changes the view alone.
func (a *App) browse(event Event) {
	p := &a.page
	switch event.Action {
	case "fold":
		p.Fold(event.Path, event.Value != "true")
		a.touch()
	case "page":
		p.Pages[event.Path], _ = strconv.Atoi(event.Value) // No number is the first page.
		a.touch()
	case "search":
		p.Query, p.Pages[view.ResultsKey] = event.Value, 0
		a.touch("options")
	case "list":
		a.toggleList(event.Path)
		a.touchFields()
	case "filter":
		p.Filter, p.Pages[view.ListKey] = event.Value, 0
		a.touchFields()
	case "reveal":
		a.effect("focus", p.Reveal(event.Path))
		fallthrough
	case "point":
		p.Point(event.Path)
		a.touch("options", "stage")
	case "activity":
		a.toggleEditor(event.Path)
		a.touch("schedule")
	case "close":
		if event.Path == "" || p.Notice != nil && p.Notice.Link != "" {
			p.Notice = nil
		}
		a.touch("notice")
	case "turn":
		p.Turn(event.Value)
		a.touch("options")
		a.effect("top", "options")
	case "targets":
		a.raiseTargets()
	case "cursor":
		p.SetCursor(event.Value, event.Path == view.ChartKey)
		a.touch("stage", "cursor")
	}
}

// raiseTargets brings the budget and the deadline into sight, or lowers them again.
func (a *App) raiseTargets() {
	p := &a.page
	p.Raised = p.Steps && !p.Raised
	a.touch("targets", "summary")
	if p.Steps && !p.Raised {
		a.effect("focus", view.ID("targets", ""))
	} else {
		a.effect("focus", "targets")
	}
}

func (a *App) toggleList(path string) {
	p := &a.page
	p.Filter, p.Pages[view.ListKey] = "", 0
	if p.List == path {
		p.List = ""
		a.effect("focus", view.ID("list", path))
	} else {
		p.List = path
		a.effect("focus", view.ID("filter", path))
	}
}

func (a *App) toggleEditor(path string) {
	p := &a.page
	if path == "" || path == p.Activity {
		a.effect("focus", view.ID("activity", p.Activity))
		p.Activity = ""
		return
	}
	p.Activity = path
	a.askDomains()
}
