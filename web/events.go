package web

import (
	"strconv"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// frontierPoints is how many offers the chart of price against time asks for.
const frontierPoints = 6

func (a *App) handle(event Event) {
	switch event.Action {
	case "choose", "type", "budget", "deadline", "start", "pin", "hold":
		a.enter(event)
	case "retract", "undo", "redo":
		a.change(protocol.Request{Op: protocol.Op(event.Action), Choice: protocol.Choice{Path: event.Path}})
	case "reset":
		a.startOver()
	case "restart":
		a.restart()
	case "why", "repair", "dismiss":
		a.explain(event)
	case "minimize", "frontier", "vary", "take", "stop", "refine":
		a.optimise(event)
	case "share":
		a.share()
	case "download":
		a.download(event.Path)
	case "open":
		a.openFile(event.Value)
	case "print":
		a.screen.effects = append(a.screen.effects, Effect{Kind: "print", Name: a.page.Outline.Title, Text: a.page.Paper()})
	case "submit":
		a.submit()
	default:
		a.browse(event)
	}
}

// submit waits its turn behind any choice that has no answer yet, and is
// withheld if that one is refused.
func (a *App) submit() {
	if len(a.waiting) == 0 {
		a.publish("submit")
		return
	}
	a.ask(protocol.Request{Op: protocol.OpSave}, func(protocol.Reply, bool) {
		if a.page.State != nil && a.page.Remark == nil {
			a.publish("submit")
		}
	})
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

func (a *App) optimise(event Event) {
	p := &a.page
	switch event.Action {
	case "minimize":
		a.search(protocol.Request{Op: protocol.OpSolve, Minimize: event.Path, Undoable: true}, &p.Search, "targets", p.Outcome)
		p.Frontier = nil
		a.touch("frontier")
	case "vary":
		p.Varying = event.Value == "true"
		fallthrough
	case "frontier":
		request := protocol.Request{Op: protocol.OpFrontier, Limit: frontierPoints, With: p.Held()}
		a.search(request, &p.Frontier, "frontier", p.FrontierCaption)
	case "take":
		if p.Frontier == nil {
			return
		}
		if point, found := pick(p.Frontier.Points, event.Path); found {
			a.change(protocol.Request{Op: protocol.OpPropose, Instance: point.Instance, Undoable: true})
		}
	case "stop":
		a.stopSearches()
	case "refine":
		a.refine()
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
		p.Notice = nil
		a.touch("notice")
	case "cursor":
		p.SetCursor(event.Value)
		a.touch("stage", "cursor")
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
