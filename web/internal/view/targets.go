package view

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
	"github.com/prodproc/prodproc/web/internal/timeline"
)

// targets renders the budget, the deadline, and the searches for the best of each.
func (p *Page) targets() g.Node {
	var fields, buttons g.Group
	if p.priced() {
		fields = append(fields, p.budgetField())
		buttons = append(buttons, command("", "minimize", protocol.TotalPrice, iconPrice, p.Say("Cheapest")))
	}
	if p.scheduled() {
		fields = append(fields, p.timeFields())
		buttons = append(buttons, command("", "minimize", protocol.TotalTime, iconSpeed, p.Say("Fastest")))
	}
	title, docked := p.targetsTitle(), p.Steps && p.has("summary")
	return tag("section.card.targets", attrs("id", "targets", "part", "panel targets", "tabindex", "-1", "aria-label", title, "hidden", when(docked && !p.Raised, "hidden")),
		tag("div.card-head", text("h3", title), g.If(docked, iconButton("targets", "close", iconClose, p.Say("Close"), true))),
		tag("div.limits", fields), tag("div.buttons", buttons), block("div.optimum", "outcome", p.optimum()))
}

func (p *Page) targetsTitle() string {
	switch {
	case !p.priced():
		return p.Say("Deadline")
	case !p.scheduled():
		return p.Say("Budget")
	}
	return p.Say("Budget and deadline")
}

func (p *Page) limitField(path, label string, control, help g.Node) g.Node {
	standing, badge := proposed, g.Node(nil)
	if _, isChosen := p.choices[path]; isChosen {
		standing, badge = chosen, p.clearButton(path, label)
	}
	return block("div.field", ID("field", path), attrs("part", "field", "data-field", path, "data-state", standing),
		tag("div.field-head", tag("span.label", attrs("id", ID("label", path)), g.Text(label)), badge),
		control, tag("p.help.lowest", attrs("id", ID("help", path)), help), p.remarkOn(path))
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

func (p *Page) limitBox(action, path, unit string, limit protocol.Value) g.Node {
	return numberBox(action, path, p.Number(limit), unit, limitControl(path), attrs("inputmode", "decimal", "placeholder", p.Say("No limit")))
}

func (p *Page) budgetField() g.Node {
	const path = protocol.TotalPrice
	box := p.limitBox("budget", path, p.Symbol, locale.Round(p.limit(path), p.Outline.Quote.MinorDigits))
	return p.limitField(path, p.Say("Budget"), box, p.lowest(path))
}

// Budget returns the choice that an amount stands for. It is met by every price
// that rounds to no more, so where prices have more places than money, it reaches
// to just under half a minor unit above.
func (p *Page) Budget(amount protocol.Value) protocol.Choice {
	prices, digits, places := p.domain(protocol.TotalPrice), p.Outline.Quote.MinorDigits, 0
	for _, price := range []protocol.Value{prices.Step, p.State.Proposal[protocol.TotalPrice]} {
		_, fraction, _ := strings.Cut(price.String(), ".")
		places = max(places, len(fraction))
	}
	if places > digits && amount.Float() >= 0 {
		whole, fraction, _ := strings.Cut(amount.String(), ".")
		cents := (fraction + strings.Repeat("0", digits))[:digits]
		if widened, err := protocol.ParseNumber(whole + "." + cents + "4" + strings.Repeat("9", places-digits-1)); err == nil {
			amount = widened
		}
	}
	return protocol.Choice{Path: protocol.TotalPrice, Max: amount}
}

// timeFields renders the deadline and the start, unless no date may be promised.
func (p *Page) timeFields() g.Node {
	const deadline, start = protocol.TotalTime, protocol.TotalStart
	limit := p.limit(deadline)
	switch {
	case p.State.Dates == nil:
		return p.limitField(deadline, p.Say("Deadline"), p.limitBox("deadline", deadline, p.Unit(p.TimeUnit(), 2), limit), p.lowest(deadline))
	case p.Dates == nil:
		return nil
	case limit.Kind() == protocol.Number && p.isDate(limit):
		limit = protocol.Text(p.Dates.End(whole(limit)))
	}
	first := cmp.Or(p.choices[start].Value.String(), p.State.Dates.Start)
	return all(
		p.limitField(deadline, p.Say("Deadline"), p.dateBox("deadline", deadline, timeline.Day(limit.String()), limitControl(deadline)), p.lowest(deadline)),
		p.limitField(start, p.Say("Work starts"), p.dateBox("start", start, timeline.Day(first), limitControl(start)), nil),
	)
}

// Earliest returns the first day that the date field of a path takes, if it has one.
func (p *Page) Earliest(path string) string {
	if path == protocol.TotalStart {
		return timeline.Day(p.State.Dates.Earliest)
	}
	return timeline.Day(p.State.Dates.Start)
}

// dateBox covers the browser's own way of writing a date with the language's,
// except while the field has the focus.
func (p *Page) dateBox(action, path, date string, attributes g.Node) g.Node {
	kind, midnight, written := "date", "", p.Say("No limit")
	if date != timeline.Day(date) {
		kind, midnight = "datetime-local", "T00:00"
	}
	if date != "" {
		written = p.Date(date)
	}
	return tag("span.box.date"+when(date == "", ".empty"),
		tag("input", does(action, path), attributes, attrs("type", kind, "value", date, "min", p.Earliest(path)+midnight, "max", "2999-12-31"+midnight)),
		tag("span.written", attrs("aria-hidden", "true"), g.Text(written)))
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
