package view

import (
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// quote renders the itemised price, and the ways to take the result away.
func (p *Page) quote() g.Node {
	title := p.Say("Your configuration")
	var table g.Node
	if p.priced() {
		title, table = p.Say("Quote"), p.quoteTable()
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

func (p *Page) quoteTable() g.Node {
	quote := p.Outline.Quote
	return tag("table.lines", tag("thead.unseen", headings(p.Say("Item"), p.Say("Price"))),
		p.quoteSection("parts", p.Say("Parts"), quote.Parts, quote.PartsTotal),
		p.quoteSection("work", p.Say("Work"), quote.Work, quote.WorkTotal), p.sums(""))
}

func headings(labels ...string) g.Node {
	return tag("tr", g.Map(labels, func(label string) g.Node { return tag("th", attrs("scope", "col"), g.Text(label)) }))
}

// quoteRow renders a name, across so many columns, and an amount.
func (p *Page) quoteRow(selector, columns string, name g.Node, amount protocol.Value) g.Node {
	return tag(selector, tag("th", attrs("scope", "row", "colspan", columns), name), text("td", p.Amount(amount, p.Outline.Quote.Decimals)))
}

func (p *Page) quoteSection(key, title string, lines []protocol.QuoteLine, sum protocol.Value) g.Node {
	if len(lines) == 0 {
		return nil
	}
	from, to, pager := p.page(key, len(lines))
	open := p.isOpen(key, key == "parts" || to-from <= tinyChart)
	rows := g.Map(lines[from:to], func(line protocol.QuoteLine) g.Node {
		each := when(line.Quantity.Float() != 1, p.Number(line.Quantity)+" × "+p.unitPrice(line))
		facts := each + when(each != "" && line.SKU != "", " · ") + line.SKU
		return p.quoteRow("tr.line", "", all(g.Text(line.Label), text("span.help", facts), text("span.help", line.Detail)), line.Amount)
	})
	return tag("tbody"+when(!open, ".folded"), p.quoteRow("tr.subtotal", "", foldButton("", key, open, text("span.name", title)), sum),
		rows, g.If(pager != nil, tag("tr.line", tag("td", attrs("colspan", "2"), pager))))
}

func (p *Page) unitPrice(line protocol.QuoteLine) string {
	_, fraction, _ := strings.Cut(line.UnitPrice.String(), ".")
	if fraction == "" {
		return p.Amount(line.UnitPrice, p.Outline.Quote.Decimals)
	}
	return p.Amount(line.UnitPrice, max(len(fraction), p.Outline.Quote.MinorDigits))
}

// sums renders the charges that are not 0, each sum that one builds on, and the total.
func (p *Page) sums(columns string) g.Node {
	quote := &p.Outline.Quote
	var added, included g.Group
	row := func(class, label string, amount protocol.Value) g.Node {
		return p.quoteRow("tr."+class, columns, g.Text(label), amount)
	}
	netShown := quote.Net.IsZero()
	for i, charge := range quote.Charges {
		switch {
		case charge.Amount.Float() == 0:
			continue
		case charge.Included:
			included = append(included, row("included", p.Say("Includes {1}", charge.Label), charge.Amount))
			continue
		case !netShown && charge.Tax && charge.Subtotal == quote.Net:
			added, netShown = append(added, row("sum", p.Say("Net"), quote.Net)), true
		case len(added) == 0 || i == len(quote.Charges)-1:
			added = append(added, row("sum", p.Say("Subtotal"), charge.Subtotal))
		}
		added = append(added, row("charge", charge.Label, charge.Amount))
	}
	if !netShown {
		included = append(included, row("included", p.Say("Net"), quote.Net))
	}
	total := p.Say("Total")
	if !quote.Tax.IsZero() {
		total = p.Say("Total (gross)")
	}
	return tag("tfoot", added, row("total", total, quote.Total), included)
}
