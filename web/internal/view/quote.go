package view

import (
	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/picture"
)

// quote renders the itemised price, and the ways to take the result away.
func (p *Page) quote() g.Node {
	title := p.Say("Your configuration")
	var table g.Node
	if p.priced() {
		title, table = p.Say("Quote"), p.quoteTable(false)
	}
	return tag("section.card.quote", attrs("id", "quote", "part", "panel quote", "aria-label", title),
		tag("div.card-head", text("h3", title), g.If(!p.Kiosk, command("", "print", "", iconPrint, p.Say("Print")))),
		table, g.If(!p.Kiosk, p.files()))
}

func (p *Page) files() g.Node {
	return tag("div.buttons.files",
		command("", "download", "configuration", iconDownload, p.Say("Configuration (JSON)")),
		g.If(len(p.Outline.Materials) > 0, command("", "download", "materials", iconDownload, p.Say("Bill of materials (CSV)"))),
		g.If(p.scheduled(), command("", "download", "schedule", iconDownload, p.Say("Schedule (CSV)"))),
		tag("label.button", attrs("part", "button"), icon(iconOpen), text("span", p.Say("Open a configuration")),
			tag("input.unseen", does("open", ""), attrs("type", "file", "id", "open", "accept", ".json,application/json"))))
}

// quoteTable renders the lines; on paper all of them, with nothing to fold.
func (p *Page) quoteTable(paper bool) g.Node {
	quote := p.Outline.Quote
	return tag("table.lines",
		tag("thead.unseen", tag("tr", tag("th", attrs("scope", "col"), g.Text(p.Say("Item"))), tag("th", attrs("scope", "col"), g.Text(p.Say("Price"))))),
		p.quoteSection("parts", p.Say("Parts"), quote.Parts, quote.PartsTotal, paper),
		p.quoteSection("work", p.Say("Work"), quote.Work, quote.WorkTotal, paper),
		tag("tfoot", p.quoteRow("tr.total", g.Text(p.Say("Total")), quote.Total)))
}

func (p *Page) quoteRow(selector string, name g.Node, amount protocol.Value) g.Node {
	return tag(selector, tag("th", attrs("scope", "row"), name), text("td", p.Money(amount, p.Outline.Currency, p.Outline.Quote.Decimals)))
}

func (p *Page) quoteSection(key, title string, lines []protocol.QuoteLine, sum protocol.Value, paper bool) g.Node {
	if len(lines) == 0 {
		return nil
	}
	heading, open, pager := g.Text(title), true, g.Node(nil)
	if !paper {
		var from, to int
		from, to, pager = p.page(key, len(lines))
		lines, open = lines[from:to], p.isOpen(key, key == "parts" || len(lines) <= tinyChart)
		heading = foldButton("", key, open, text("span.name", title))
	}
	rows := g.Map(lines, func(line protocol.QuoteLine) g.Node {
		return p.quoteRow("tr.line", g.Group{g.Text(line.Label), text("span.help", line.Detail)}, line.Amount)
	})
	return tag("tbody"+when(!open, ".folded"), p.quoteRow("tr.subtotal", heading, sum), rows,
		g.If(pager != nil, tag("tr.line", tag("td", attrs("colspan", "2"), pager))))
}

// Paper returns the whole result as a document to print.
func (p *Page) Paper() string {
	var table, phases g.Node
	if p.priced() {
		table = g.Group{text("h3", p.Say("Quote")), p.quoteTable(true)}
	}
	if p.scheduled() {
		phases = g.Group{text("h3", p.Say("Schedule")), tag("table.lines", tag("tbody", g.Map(p.Outline.Schedule.Activities, func(a protocol.Activity) g.Node {
			return tag("tr.line", text("th", a.Label), text("td", p.period(a.Start, a.End)))
		})))}
	}
	var today string
	if p.Today != "" {
		today = p.Date(p.Today)
	}
	return html(tag("div", attrs("id", "app", "lang", p.Language), tag("article.paper",
		tag("header", tag("div", text("h2", p.Outline.Title), text("p.help", today)), p.totals()),
		picture.Render(p.Outline, picture.Options{Title: p.Outline.Title}),
		text("h3", p.Say("Your configuration")), p.values(), phases, table)))
}

// values lists the root's options, and those of the parts that the quote does not detail.
func (p *Page) values() g.Node {
	quoted := map[string]bool{}
	for _, line := range p.Outline.Quote.Parts {
		quoted[line.Path] = true
	}
	var values g.Group
	for _, at := range p.indexed().fields {
		owner, label := at.owner(), at.Label
		if owner.Path != "" {
			label = owner.Label + " › " + label
		}
		if (owner.Path == "" || !quoted[owner.Path]) && (at.Kind == protocol.VariableItem || !isConstant(at.Item)) {
			values = append(values, tag("div", text("dt", label), text("dd", p.value(at.Item, p.State.Proposal[at.Path]))))
		}
	}
	return tag("dl.values", values)
}
