package web

import (
	"strings"
	"unicode/utf8"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/timeline"
	"github.com/prodproc/prodproc/web/internal/view"
)

// enter turns what was clicked or typed into a choice. An emptied field clears one.
func (a *App) enter(event Event) {
	p, path := &a.page, event.Path
	p.KeepOpen(path)
	switch blank := strings.TrimSpace(event.Value) == ""; {
	case event.Action == "hold":
		a.choose(protocol.Choice{Path: path, Value: p.Held(path)}, false)
	case event.Action == "choose":
		a.enterValue(path, event.Value)
	case event.Action == "least" || event.Action == "most":
		a.enterLimit(event)
	case blank:
		a.clear(path)
	case event.Action == "type":
		a.enterNumber(path, event.Value)
	case event.Action == "write":
		a.enterText(path, event.Value)
	case event.Action == "budget":
		a.enterBudget(event.Value)
	case p.Dates != nil:
		a.enterDate(path, event.Value)
	case p.Outline.Schedule != nil:
		a.enterTime(path, event.Value)
	}
}

// choose makes a choice. If one that was typed is refused, no form is sent until
// the customer has answered the refusal.
func (a *App) choose(choice protocol.Choice, typed bool) {
	p := &a.page
	switch made, _ := p.Choice(choice.Path); {
	case a.drag != nil && p.Drag.Path == choice.Path:
		a.release(choice)
	case made == choice && len(a.waiting) == 0:
		p.Remark = nil
		a.touch()
	default:
		a.changeThen(protocol.Request{Op: protocol.OpChoose, Choice: choice}, func(reply protocol.Reply) {
			if !reply.OK {
				p.Remark.Typed = typed
			}
		})
	}
}

func (a *App) clear(path string) {
	a.page.Remark = nil
	a.touch()
	if _, chosen := a.page.Choice(path); chosen {
		a.change(protocol.Request{Op: protocol.OpRetract, Choice: protocol.Choice{Path: path}})
	}
}

func (a *App) fault(path, message string) {
	a.remark(&view.Remark{Choice: protocol.Choice{Path: path}, Fault: message, Typed: true})
}

func (a *App) enterValue(path, written string) {
	if item := a.page.Item(path); item != nil {
		if value, ok := view.ValueOf(item, written); ok {
			a.choose(protocol.Choice{Path: path, Value: value}, false)
		}
	}
}

func (a *App) enterNumber(path, typed string) {
	item := a.page.Item(path)
	if item == nil || item.Range == nil {
		return
	}
	value, ok := a.page.ParseNumber(typed, item.Unit)
	if !ok || value.Float() < item.Range.Min.Float() || value.Float() > item.Range.Max.Float() {
		a.fault(path, a.page.Expected(item))
		return
	}
	a.choose(protocol.Choice{Path: path, Value: value}, true)
}

// enterLimit sets or clears one end of the limits on a number, and keeps the other.
func (a *App) enterLimit(event Event) {
	p := &a.page
	item := p.Item(event.Path)
	if item == nil {
		return
	}
	value, ok := p.ParseNumber(event.Value, item.Unit)
	made, _ := p.Choice(item.Path)
	limits := protocol.Choice{Path: item.Path, Min: value, Max: made.Max}
	if event.Action == "most" {
		limits.Min, limits.Max = made.Min, value
	}
	switch {
	case !ok && strings.TrimSpace(event.Value) != "":
		a.fault(item.Path, p.Say("Enter a number."))
	case limits.Min.IsZero() && limits.Max.IsZero():
		if made.Value.IsZero() {
			a.clear(item.Path)
		}
	case !limits.Min.IsZero() && !limits.Max.IsZero() && limits.Min.Float() > limits.Max.Float():
		a.fault(item.Path, p.Say("The lower limit must not be above the upper one."))
	default:
		a.choose(limits, true)
	}
}

func (a *App) enterText(path, typed string) {
	switch item := a.page.Item(path); {
	case item == nil || item.Text == nil:
	case utf8.RuneCountInString(typed) > item.Text.MaxLength:
		a.fault(path, a.page.Say("Enter at most {1} characters.", a.page.Count(int64(item.Text.MaxLength))))
	default:
		a.choose(protocol.Choice{Path: path, Value: protocol.Text(typed)}, true)
	}
}

func (a *App) enterBudget(typed string) {
	p := &a.page
	amount, ok := p.ParseNumber(typed, p.Outline.Currency, p.Symbol)
	if !ok {
		a.fault(protocol.TotalPrice, p.Say("Enter an amount, such as {1}.", p.Count(25000)))
		return
	}
	a.choose(p.Budget(amount), true)
}

// enterDate takes the start, the deadline, or an activity's start.
func (a *App) enterDate(path, date string) {
	p := &a.page
	switch earliest, day := p.Earliest(path), timeline.Day(date); {
	case !timeline.IsDay(day):
		a.fault(path, p.Say("Enter a date."))
	case day < earliest:
		a.fault(path, p.Say("Enter a date from {1} on.", p.Date(earliest)))
	default:
		a.chooseTime(path, protocol.Text(date))
	}
}

// enterTime takes the deadline, or an activity's start, where there are no dates.
func (a *App) enterTime(path, typed string) {
	p, unit := &a.page, a.page.TimeUnit()
	t, ok := p.ParseNumber(typed, unit, p.Unit(unit, 1), p.Unit(unit, 2))
	if !ok || strings.ContainsAny(t.String(), "-.") {
		a.fault(path, p.Say("Enter a whole number."))
		return
	}
	a.chooseTime(path, t)
}

func (a *App) chooseTime(path string, t protocol.Value) {
	if path == protocol.TotalTime {
		a.choose(protocol.Choice{Path: path, Max: t}, true)
	} else {
		a.choose(protocol.Choice{Path: path, Value: t}, true)
	}
}
