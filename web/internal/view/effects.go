package view

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
	"github.com/prodproc/prodproc/web/internal/timeline"
)

// Drag is a slider that is being dragged, and the state that it began in.
type Drag struct {
	Path string
	From *protocol.State
}

func (p *Page) hasEffects() bool { return p.priced() || p.scheduled() }

// Previews lists what to ask the engine, to know the effects of these fields' options.
// First come the two steps that a key may take on the slider that has the focus, if one has.
func (p *Page) Previews(paths []string, slider string) (wanted []protocol.Choice) {
	if item := p.Item(slider); item != nil && item.Range != nil && p.hasEffects() {
		f := p.newField(item)
		wanted = f.ifPossible(f.ifPossible(nil, f.stepped(1)), f.stepped(-1))
	}
	for _, path := range paths {
		item := p.Item(path)
		if !p.indexed().inTree(path) || !p.hasEffects() {
			continue
		}
		f := p.newField(item)
		switch kind := kindOf(item); {
		case f.standing == forced || kind == outputControl || kind == textControl || kind == sliderControl:
		case kind == listControl && p.List != path:
		case kind == stepperControl:
			wanted = f.ifPossible(wanted, f.stepped(1))
		case item.Range != nil && item.Kind == protocol.VariableItem:
			for _, option := range options(item) {
				wanted = f.ifPossible(wanted, option.Value)
			}
		default:
			wanted = append(wanted, protocol.Choice{Path: path})
		}
	}
	return wanted
}

func (f field) ifPossible(wanted []protocol.Choice, value protocol.Value) []protocol.Choice {
	if value == f.current || !allows(f.remaining, value) {
		return wanted
	}
	return append(wanted, protocol.Choice{Path: f.item.Path, Value: value})
}

// effect renders what a value would cost, after a lead-in if there is one. Its room
// is there before the figures are.
func (f field) effect(value protocol.Value, lead string) g.Node {
	if !f.hasEffects() || !f.indexed().inTree(f.item.Path) {
		return nil
	}
	effect, known := f.Effects[protocol.Choice{Path: f.item.Path, Value: value}]
	if !known || value == f.current {
		return tag("span.effect")
	}
	return f.difference(totalsOf(f.State), effect, lead)
}

// dragEffect renders what a slider has cost since it was taken in hand.
func (f field) dragEffect() g.Node {
	if f.Drag == nil || f.Drag.Path != f.item.Path || !f.hasEffects() {
		return nil
	}
	return tag("span.live", f.difference(totalsOf(f.Drag.From), totalsOf(f.State), ""))
}

func totalsOf(state *protocol.State) protocol.Effect {
	totals := protocol.Effect{Price: state.Proposal[protocol.TotalPrice], Time: state.Proposal[protocol.TotalTime]}
	if state.Dates != nil {
		totals.Finish = state.Dates.Finish
	}
	return totals
}

func (p *Page) difference(from, to protocol.Effect, lead string) g.Node {
	price, time := p.priceDifference(from.Price, to.Price), p.timeDifference(from, to)
	switch {
	case price != "" || time != "":
	case p.priced():
		price = p.Say("same price")
	default:
		time = p.Say("same time")
	}
	return tag("span.effect.figures", attrs("part", "effect"), g.Text(when(lead != "", lead+": ")),
		text("span", price), text("span.and", when(price != "" && time != "", " · ")), text("span", time))
}

// priceDifference subtracts rounded amounts, so that it agrees with the totals shown.
func (p *Page) priceDifference(from, to protocol.Value) string {
	digits := p.Outline.Quote.MinorDigits
	written := strconv.FormatFloat(locale.Round(to, digits).Float()-locale.Round(from, digits).Float(), 'f', digits, 64)
	amount, _ := protocol.ParseNumber(written) // Prices have far fewer digits than a number may.
	if !strings.Contains(amount.String(), ".") {
		digits = 0
	}
	return when(amount.Float() != 0, when(amount.Float() > 0, "+")+p.Amount(amount, digits))
}

// timeDifference counts days on the calendar where there are dates, as the customer does.
func (p *Page) timeDifference(from, to protocol.Effect) string {
	length, unit := whole(to.Time)-whole(from.Time), p.TimeUnit()
	if p.Dates != nil && timeline.Day(from.Finish) != timeline.Day(to.Finish) && to.Finish != "" {
		length, unit = timeline.Between(from.Finish, to.Finish), "day"
	}
	switch {
	case length > 0:
		return p.Say("{1} later", p.Duration(length, unit))
	case length < 0:
		return p.Say("{1} sooner", p.Duration(-length, unit))
	}
	return ""
}
