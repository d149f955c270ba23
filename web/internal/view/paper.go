package view

import (
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/picture"
	"github.com/prodproc/prodproc/web/internal/timeline"
)

// PaperTitle names the document, and so the file that it is printed to.
func (p *Page) PaperTitle() string {
	return strings.TrimSpace(p.Outline.Title + " " + p.Outline.Quote.Reference)
}

// Paper returns the quote as a document to print, with the link that reopens it.
func (p *Page) Paper(link string) string {
	kind, terms := p.Say("Your configuration"), ""
	var lines g.Node
	if p.priced() {
		kind, lines = p.Say("Quote"), p.paperLines()
	}
	if p.Outline.Seller != nil {
		terms = p.Outline.Seller.Terms
	}
	return html(tag("article.paper", attrs("lang", p.Language), p.letterhead(),
		tag("div.subject", tag("div", text("p.kind", kind), text("h2", p.Outline.Title), p.particulars()), p.picture(picture.Options{})),
		p.values(), lines, p.phases(),
		section(p.Say("Terms"), text("p.terms", terms)),
		g.If(link != "", section(p.Say("This link opens your configuration."), tag("a.reopen", attrs("href", link), g.Text(link))))))
}

func section(title string, content g.Node) g.Node {
	if content == nil {
		return nil
	}
	return all(text("h3", title), content)
}

func (p *Page) letterhead() g.Node {
	seller := p.Outline.Seller
	if seller == nil {
		return nil
	}
	return tag("header", tag("div", image("logo", seller.Logo), text("strong", seller.Name)),
		text("p", seller.Address), text("p", seller.Contact))
}

// particulars lists the reference, the dates and the total.
func (p *Page) particulars() g.Node {
	var lines g.Group
	add := func(label, value string) {
		if value != "" {
			lines = append(lines, tag("div", text("dt", label), text("dd", value)))
		}
	}
	add(p.Say("Reference"), when(!p.Undated, p.Outline.Quote.Reference))
	add(p.Say("Date"), p.Date(p.Today))
	if seller := p.Outline.Seller; seller != nil && seller.ValidDays > 0 && p.Today != "" {
		add(p.Say("Valid until"), p.Date(timeline.After(p.Today, seller.ValidDays)))
	}
	if p.Dates != nil {
		add(p.Say("Work starts"), p.Date(p.State.Dates.Start))
	}
	if p.scheduled() {
		add(p.finishCaption(), p.promise())
	}
	add(p.Say("Total price"), when(p.priced(), p.money(p.Outline.Quote.Total)))
	return tag("dl.particulars", lines)
}

func (p *Page) paperLines() g.Node {
	quote, number := &p.Outline.Quote, int64(0)
	both := len(quote.Parts) > 0 && len(quote.Work) > 0
	body := func(title string, lines []protocol.QuoteLine, sum protocol.Value) g.Node {
		var rows g.Group
		for _, line := range lines {
			number++
			rows = append(rows, tag("tr.line", text("td.number", p.Count(number)),
				tag("th", attrs("scope", "row"), g.Text(line.Label), text("span.help", when(line.SKU != "", p.Say("Article no.")+" "+line.SKU)), text("span.help", line.Detail)),
				text("td", p.Number(line.Quantity)), text("td", p.unitPrice(line)), text("td.amount", p.Amount(line.Amount, quote.Decimals))))
		}
		return tag("tbody", rows, g.If(both, p.quoteRow("tr.subtotal", "4", g.Text(title), sum)))
	}
	return tag("table.lines.priced", tag("thead", headings(p.Say("No."), p.Say("Item"), p.Say("Quantity"), p.Say("Unit price"), p.Say("Amount"))),
		body(p.Say("Parts"), quote.Parts, quote.PartsTotal), body(p.Say("Work"), quote.Work, quote.WorkTotal), p.sums("4"))
}

// phases lists the top of the schedule.
func (p *Page) phases() g.Node {
	if !p.scheduled() || len(p.Outline.Schedule.Activities) == 0 {
		return nil
	}
	return section(p.Say("Schedule"), tag("table.lines", tag("tbody", g.Map(p.Outline.Schedule.Activities, func(a protocol.Activity) g.Node {
		return tag("tr.phase", text("th", a.Label), text("td", p.period(&a)))
	}))))
}

// values lists the options of the parts that have no line to detail them.
func (p *Page) values() g.Node {
	quoted := map[string]bool{}
	for _, line := range p.Outline.Quote.Parts {
		quoted[line.Path] = true
	}
	var values g.Group
	for _, at := range p.indexed().fields {
		if !quoted[at.owner().Path] && (at.Kind == protocol.VariableItem || !isConstant(at.Item)) && p.State.Proposal[at.Path].String() != "" {
			values = append(values, p.valueLine(at.fullLabel(), at.Item))
		}
	}
	return g.If(len(values) > 0, tag("dl.values", values))
}

func (p *Page) valueLine(label string, item *protocol.Item) g.Node {
	return tag("div", text("dt", label), tag("dd", g.Text(p.value(item, p.State.Proposal[item.Path]))))
}
