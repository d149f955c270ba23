package web

import (
	"strings"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/calendar"
	"github.com/prodproc/prodproc/web/internal/locale"
	"github.com/prodproc/prodproc/web/internal/view"
)

// enter turns what was clicked or typed into a choice. An emptied field clears one.
func (a *App) enter(event Event) {
	p, path := &a.page, event.Path
	p.KeepOpen(path)
	switch blank := strings.TrimSpace(event.Value) == ""; {
	case event.Action == "start":
		a.moveStart(calendar.ParseDate(event.Value))
	case event.Action == "hold":
		a.choose(protocol.Choice{Path: path, Value: p.State.Proposal[path]})
	case event.Action == "choose":
		a.enterValue(path, event.Value)
	case blank:
		if _, chosen := p.Choice(path); chosen {
			a.change(protocol.Request{Op: protocol.OpRetract, Choice: protocol.Choice{Path: path}})
		}
	case event.Action == "type":
		a.enterNumber(path, event.Value)
	case event.Action == "budget":
		a.enterBudget(event.Value)
	case p.Outline.Schedule != nil:
		a.enterTime(path, event.Value)
	}
}

func (a *App) choose(choice protocol.Choice) {
	if made, _ := a.page.Choice(choice.Path); made == choice && len(a.waiting) == 0 {
		a.page.Remark = nil
		a.touch()
		return
	}
	a.change(protocol.Request{Op: protocol.OpChoose, Choice: choice})
}

func (a *App) fault(path, message string) {
	a.remark(&view.Remark{Choice: protocol.Choice{Path: path}, Fault: message})
}

func (a *App) enterValue(path, written string) {
	if item := a.page.Item(path); item != nil {
		if value, ok := view.ValueOf(item, written); ok {
			a.choose(protocol.Choice{Path: path, Value: value})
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
	a.choose(protocol.Choice{Path: path, Value: value})
}

func (a *App) enterBudget(typed string) {
	p := &a.page
	amount, ok := p.ParseNumber(typed, p.Outline.Currency, locale.Symbol(p.Outline.Currency))
	if !ok {
		a.fault(protocol.TotalPrice, p.Say("Enter an amount, such as {1}.", p.Count(25000)))
		return
	}
	a.choose(protocol.Choice{Path: protocol.TotalPrice, Max: amount})
}

// enterTime takes the deadline, or an activity's start.
func (a *App) enterTime(path, typed string) {
	p, unit := &a.page, a.page.Outline.Schedule.Unit
	t, ok := p.ParseNumber(typed, unit, p.Unit(unit, 1), p.Unit(unit, 2))
	switch date := calendar.ParseDate(typed); {
	case p.Dates == nil && (!ok || strings.ContainsAny(t.String(), "-.")):
		a.fault(path, p.Say("Enter a whole number."))
		return
	case p.Dates == nil:
	case date < p.Dates.Start(0):
		a.fault(path, p.Say("Enter a date from {1} on.", p.Date(p.Dates.Start(0))))
		return
	case path == protocol.TotalTime:
		p.Deadline, t = date, protocol.Int(p.Dates.Evening(date))
	default:
		t = protocol.Int(p.Dates.Morning(date))
	}
	if path == protocol.TotalTime {
		a.choose(protocol.Choice{Path: path, Max: t})
	} else {
		a.choose(protocol.Choice{Path: path, Value: t})
	}
}

// moveStart shifts the schedule. A deadline keeps its date, if it can.
func (a *App) moveStart(start calendar.Date) {
	p := &a.page
	if p.Dates == nil {
		return
	}
	if start != "" && start < p.EarliestStart() {
		a.fault(view.StartKey, p.Say("Enter a date from {1} on.", p.Date(p.EarliestStart())))
		return
	}
	deadline := p.DeadlineDate()
	p.SetStart(start)
	p.Remark = nil
	a.touch()
	a.publish("change")
	a.store()
	if deadline != "" {
		p.Deadline = deadline
		a.choose(protocol.Choice{Path: protocol.TotalTime, Max: protocol.Int(p.Dates.Evening(deadline))})
	}
}
