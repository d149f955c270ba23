package view

import (
	"slices"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
)

// facts lists an activity's times, resources and price.
func (p *Page) facts(activity *protocol.Activity) g.Node {
	facts := g.Group{text("span", p.period(activity))}
	if activity.Elapsed || len(activity.Waiting) > 0 {
		facts = append(facts, text("span", p.waiting(activity)))
	}
	for _, use := range activity.Uses {
		facts = append(facts, text("span", use.Label+": "+when(use.Produces, "+")+locale.WithUnit(p.Number(use.Amount), use.Unit)))
	}
	if !activity.Price.IsZero() {
		facts = append(facts, text("span", p.money(activity.Price)))
	}
	if activity.Critical {
		facts = append(facts, text("span.decisive", p.Say("Decides the finish")))
	}
	return facts
}

// waiting says how much of an activity is no work.
func (p *Page) waiting(activity *protocol.Activity) string {
	if activity.Elapsed {
		return p.Say("Waiting")
	}
	var length int64
	for _, span := range activity.Waiting {
		length += span.To - span.From
	}
	return p.Say("Waiting") + ": " + p.duration(length)
}

// Held returns the choice that pins a path where it is: a date, for a start that has one.
func (p *Page) Held(path string) protocol.Value {
	if activity := p.timed(path); activity != nil && p.Dates != nil && p.Dates.Reaches(activity.Start+1) {
		return protocol.Text(p.Dates.Start(activity.Start))
	}
	return p.State.Proposal[path]
}

func (p *Page) isPinned(activity *protocol.Activity) bool {
	_, pinned := p.choices[activity.Path+".start"]
	return pinned || slices.ContainsFunc(fieldsOf(activity.Items), func(item *protocol.Item) bool {
		_, chosen := p.choices[item.Path]
		return chosen
	})
}

// editor opens under an activity's bar, to pin its start and its crews.
func (p *Page) editor(activity *protocol.Activity) g.Node {
	return tag("div.editor", attrs("id", "editor", "role", "group", "aria-label", activity.Label),
		tag("div.card-head", tag("div", text("h4", activity.Label), tag("p.facts", p.facts(activity)), text("p.help", activity.Help)),
			iconButton("activity", "", iconClose, p.Say("Close"), true)),
		tag("div.pins", p.startPin(activity),
			g.Map(fieldsOf(activity.Items), func(item *protocol.Item) g.Node { return p.field(item, nil) })))
}

func (p *Page) startPin(activity *protocol.Activity) g.Node {
	f := p.newField(&protocol.Item{Kind: protocol.VariableItem, Path: activity.Path + ".start", Label: p.Say("Start")})
	control := numberBox("pin", f.item.Path, p.Plain(f.current), p.Unit(p.TimeUnit(), 2), f.named(), attrs("inputmode", "numeric"))
	if p.Dates != nil {
		control = p.dateBox("pin", f.item.Path, p.Dates.Start(activity.Start), f.named())
	}
	var earliest, pin g.Node
	if ranges := f.remaining.Ranges; len(ranges) > 0 {
		earliest = text("p.help.lowest", p.Say("Not before {1}", p.moment(whole(ranges[0][0]))))
	}
	if f.standing == proposed {
		pin = command("", "hold", f.item.Path, iconPin, p.Say("Pin"))
	}
	return f.frame(nil, nil, all(tag("div.range", control, pin), earliest))
}
