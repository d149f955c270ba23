package web

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/saved"
)

// arrange adds a part to an edge, or copies, moves or removes one of its like parts.
func (a *App) arrange(event Event) {
	p := &a.page
	edge, number := p.Sibling(event.Path)
	if event.Action == "add" {
		edge = p.Item(event.Path)
	}
	if edge == nil {
		return
	}
	order := arranged(event.Action, len(edge.Items), number)
	count := protocol.Choice{Path: edge.Path, Value: protocol.Int(int64(len(order)))}
	if event.Action == "add" || len(order) > len(edge.Items) && !p.Allows(count.Path, count.Value) {
		// If the number is ruled out, the answer says why.
		a.changeThen(protocol.Request{Op: protocol.OpChoose, Choice: count}, func(reply protocol.Reply) {
			if reply.OK {
				a.leadTo(edge.Path, len(order))
			}
		})
		return
	}
	arrangement := saved.Arrangement{Edge: edge.Path, Order: order}
	a.composing = true
	a.save(func(configuration saved.Configuration) {
		a.rearrange(arrangement, configuration.Saved, func() {
			if event.Action == "copy" {
				a.leadTo(edge.Path, number+1)
			}
		})
	})
}

// leadTo folds the part before a new one, and opens the new one.
func (a *App) leadTo(edge string, number int) {
	path := func(number int) string { return edge + "[" + strconv.Itoa(number) + "]" }
	a.page.Fold(string(protocol.PartItem)+":"+path(number-1), false)
	a.page.Point(path(number))
	a.effect("focus", a.page.Reveal(path(number)))
}

// arranged returns the old number of the part in each place, after an action on one.
func arranged(action string, count, number int) []int {
	order := make([]int, count)
	for i := range order {
		order[i] = i + 1
	}
	switch at := number - 1; {
	case action == "add":
		return append(order, 0)
	case action == "copy":
		return slices.Insert(order, at, number)
	case action == "remove":
		return slices.Delete(order, at, number)
	case action == "earlier" && at > 0:
		order[at-1], order[at] = number, number-1
	case action == "later" && number < count:
		order[at], order[at+1] = number+1, number
	}
	return order
}

// rearrange restores a configuration with its parts in a new order, as one step.
// Each part stays as it is shown, even where it only has suggested values.
func (a *App) rearrange(arrangement saved.Arrangement, old protocol.Saved, done func()) {
	p := &a.page
	shown := protocol.Instance{}
	maps.Copy(shown, old.Preferred)
	for _, held := range p.Product() {
		shown[held.Path] = held.Value
	}
	old.Preferred = shown
	asked := arrangement.Apply(old)
	a.changeThen(protocol.Request{Op: protocol.OpRestore, Saved: asked}, func(reply protocol.Reply) {
		switch {
		case !reply.OK:
		case slices.Contains(reply.Dropped, arrangement.Edge):
			a.changeThen(protocol.Request{Op: protocol.OpUndo}, func(protocol.Reply) {
				a.notify(p.Impossible(asked.Choices[0], reply))
			})
		default:
			a.moveFolds(arrangement)
			done()
			if len(reply.Dropped) > 0 {
				notice := p.Dropped(asked.Choices, reply)
				notice.Undoable = true
				a.notify(notice)
			}
		}
		a.composed()
	})
}

// moveFolds lets each part stay folded or unfolded in its new place.
func (a *App) moveFolds(arrangement saved.Arrangement) {
	open := map[string]bool{}
	for key, isOpen := range a.page.Open {
		kind, path, isItem := strings.Cut(key, ":")
		if !isItem {
			open[key] = isOpen
			continue
		}
		for _, moved := range arrangement.Paths(path) {
			open[kind+":"+moved] = isOpen
		}
	}
	a.page.Open, a.page.Part = open, nil
}
