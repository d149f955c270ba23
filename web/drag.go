package web

import (
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/view"
)

// drag is a slider in the customer's hand. Each move undoes the one before, so
// that all of them are one step, and the way to a value leaves no trace.
type drag struct {
	// origin is the choice that the slider had before, if any.
	origin protocol.Choice
	// stepped is set while the engine's last step is a move of this drag.
	stepped bool
}

// slide follows a slider to a value that is not known to be ruled out.
func (a *App) slide(event Event) {
	p := &a.page
	item := p.Item(event.Path)
	if item == nil || len(a.waiting) > 0 {
		return
	}
	value, ok := view.ValueOf(item, event.Value)
	if !ok || !p.Allows(event.Path, value) {
		return
	}
	if a.drag == nil || p.Drag.Path != event.Path {
		origin, _ := p.Choice(event.Path)
		a.drag, p.Drag = &drag{origin: origin}, &view.Drag{Path: event.Path, From: p.State}
	}
	held, quickly := a.drag, new(false)
	request := protocol.Request{Op: protocol.OpChoose, Choice: protocol.Choice{Path: event.Path, Value: value}, Refine: quickly}
	if request.Choice == held.origin {
		request = protocol.Request{Op: protocol.OpState, Refine: quickly}
	}
	a.composing = true
	a.takeBack(held)
	a.ask(request, func(reply protocol.Reply, _ bool) {
		held.stepped = reply.OK && request.Op == protocol.OpChoose
		if !reply.OK {
			a.ask(protocol.Request{Op: protocol.OpState, Refine: quickly}, nil)
		}
		a.composed()
	})
}

// takeBack undoes the last move without showing it.
func (a *App) takeBack(held *drag) {
	if held.stepped {
		a.send(protocol.Request{Op: protocol.OpUndo, Refine: new(false)}, func(protocol.Reply) {})
	}
}

// release ends a drag with the choice that the slider was let go at.
func (a *App) release(choice protocol.Choice) {
	held, resume := a.drag, protocol.Request{Op: protocol.OpState}
	a.takeBack(held)
	if choice == held.origin {
		a.change(resume)
		return
	}
	a.changeThen(protocol.Request{Op: protocol.OpChoose, Choice: choice}, func(reply protocol.Reply) {
		if !reply.OK {
			remark := a.page.Remark
			a.ask(resume, func(_ protocol.Reply, first bool) {
				if first {
					a.remark(remark) // Going back from the last move has cleared it.
				}
			})
		}
	})
}
