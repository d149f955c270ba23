package view

import (
	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/calendar"
	"github.com/prodproc/prodproc/web/internal/locale"
)

// targets renders the budget, the deadline, and the searches for the best of each.
func (p *Page) targets() g.Node {
	title := p.Say("Budget and deadline")
	var fields, buttons g.Group
	if p.priced() {
		fields = append(fields, p.budgetField())
		buttons = append(buttons, command("", "minimize", protocol.TotalPrice, iconPrice, p.Say("Cheapest")))
	} else {
		title = p.Say("Finish")
	}
	if p.scheduled() {
		fields = append(fields, p.deadlineField(), p.startField())
		buttons = append(buttons, command("", "minimize", protocol.TotalTime, iconSpeed, p.Say("Fastest")))
	} else {
		title = p.Say("Price")
	}
	return tag("section.card.targets", attrs("id", "targets", "part", "panel targets", "aria-label", title),
		tag("div.card-head", text("h3", title)), tag("div.limits", fields),
		tag("div.buttons", buttons), p.searchProgress())
}

func (p *Page) limitField(path, label string, control g.Node) g.Node {
	standing, badge := proposed, g.Node(nil)
	if _, isChosen := p.choices[path]; isChosen {
		standing, badge = chosen, p.clearButton(path, label)
	}
	return tag("div.field", attrs("id", ID("field", path), "part", "field", "data-field", path, "data-state", standing),
		tag("div.field-head", tag("span.label", attrs("id", ID("label", path)), g.Text(label)), badge),
		control, tag("p.help.lowest", attrs("id", ID("help", path)), p.lowest(path)), p.remarkOn(path))
}

func limitControl(path string) g.Node {
	return attrs("id", ID("control", path), "data-path", path, "aria-labelledby", ID("label", path), "aria-describedby", ID("help", path))
}

// limit returns the highest value that the customer allows a total, if any.
func (p *Page) limit(path string) protocol.Value {
	if choice := p.choices[path]; !choice.Value.IsZero() {
		return choice.Value
	}
	return p.choices[path].Max
}

func (p *Page) limitBox(action, path, unit string) g.Node {
	return numberBox(action, path, p.Number(p.limit(path)), unit, limitControl(path), attrs("inputmode", "decimal", "placeholder", p.Say("No limit")))
}

func (p *Page) budgetField() g.Node {
	return p.limitField(protocol.TotalPrice, p.Say("Budget"), p.limitBox("budget", protocol.TotalPrice, locale.Symbol(p.Outline.Currency)))
}

func (p *Page) deadlineField() g.Node {
	const path = protocol.TotalTime
	if p.Dates == nil {
		return p.limitField(path, p.Say("Deadline"), p.limitBox("deadline", path, p.Unit(p.Outline.Schedule.Unit, 2)))
	}
	return p.limitField(path, p.Say("Deadline"), p.dateBox("deadline", path, p.DeadlineDate(), p.Dates.Start(0), limitControl(path)))
}

// dateBox covers the browser's own way of writing a date with the language's,
// except while the field has the focus.
func (p *Page) dateBox(action, path string, date, earliest calendar.Date, attributes g.Node) g.Node {
	written := p.Say("No limit")
	if date != "" {
		written = p.Date(date)
	}
	return tag("span.box.date"+when(date == "", ".empty"),
		tag("input", does(action, path), attributes, attrs("type", "date", "value", string(date), "min", string(earliest), "max", "2999-12-31")),
		tag("span.written", attrs("aria-hidden", "true"), g.Text(written)))
}

// StartKey is the path of a remark on the start date.
const StartKey = "total.start"

func (p *Page) startField() g.Node {
	if p.Dates == nil {
		return nil
	}
	date := p.Start
	if date == "" {
		date = p.Dates.Start(0)
	}
	return tag("div.field", attrs("id", ID("field", StartKey), "part", "field", "data-field", StartKey),
		tag("div.field-head", tag("label.label", attrs("for", "start"), g.Text(p.Say("Work starts")))),
		p.dateBox("start", StartKey, date, p.EarliestStart(), attrs("id", "start")), p.remarkOn(StartKey))
}

// lowest says how low a total can still go, and no more than is proved.
func (p *Page) lowest(path string) g.Node {
	domain := p.domain(path)
	proved := len(domain.Ranges) > 0 && (domain.Proof != protocol.ProofPending || domain.LowestProved)
	value := p.State.Proposal[path]
	if domain.Reached != nil {
		value = domain.Reached[0]
	} else if proved {
		value = domain.Ranges[0][0]
	}
	switch words := p.total(path, value); {
	case path == protocol.TotalPrice && proved:
		return p.emphasised("Lowest price: {1}", words)
	case path == protocol.TotalPrice:
		return p.emphasised("Lowest found: {1}", words)
	case proved:
		return p.emphasised("Earliest: {1}", words)
	default:
		return p.emphasised("Earliest found: {1}", words)
	}
}

func (p *Page) searchProgress() g.Node {
	s := p.Search
	if s == nil {
		return tag("p.outcome.help", attrs("id", "outcome"), g.Text(p.Say("Your choices stay; what is only suggested may change.")))
	}
	if s.Final {
		return tag("p.outcome", attrs("id", "outcome"), g.If(s.Status == protocol.Optimal, icon(iconCheck)), text("span", p.Outcome()))
	}
	words := p.Say("Searching…")
	if !s.Reply.Objective.IsZero() {
		words = p.Say("Best so far: {1}.", p.total(s.Objective, s.Reply.Objective)) + p.searchBound()
	}
	return tag("p.outcome", attrs("id", "outcome"), spinner(), text("span", words), button(".link", "stop", "search", g.Text(p.Say("Stop"))))
}

// Outcome says what the finished optimisation found, and whether it is proved.
func (p *Page) Outcome() string {
	s := p.Search
	switch {
	case s.Reply.Objective.IsZero():
		return p.Say("Nothing better was found in the time.")
	case s.Status != protocol.Optimal:
		return p.Say("Best found: {1}.", p.total(s.Objective, s.Reply.Objective)) + p.searchBound()
	case s.Objective == protocol.TotalPrice:
		return p.Say("With your choices, nothing is cheaper.")
	}
	return p.Say("With your choices, nothing is faster.")
}

func (p *Page) searchBound() string {
	if p.Search.Bound.Float() <= 0 {
		return ""
	}
	return " " + p.Say("Nothing can beat {1}.", p.total(p.Search.Objective, p.Search.Bound))
}

// choiceList shows every choice, those on hidden paths too, each to be cleared.
func (p *Page) choiceList() g.Node {
	from, to, pager := p.page("choices", len(p.State.Choices))
	chips := g.Map(p.State.Choices[from:to], func(choice protocol.Choice) g.Node {
		words := p.choice(choice)
		return tag("li", tag("button.chip", does("retract", choice.Path),
			attrs("type", "button", "id", ID("chip", choice.Path), "aria-label", p.Say("Clear {1}", words)), text("span", words), icon(iconClose)))
	})
	content := tag("ul.chips", chips)
	if len(chips) == 0 {
		content = text("p.help", p.Say("None yet. Whatever you leave open, we suggest."))
	}
	return tag("section.card.choices", attrs("id", "choices", "part", "panel choices", "tabindex", "-1", "aria-label", p.Say("Your choices")),
		tag("div.card-head", text("h3", p.Say("Your choices"))), content, pager)
}
