package view

import (
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

func (p *Page) totals(of protocol.Effect) g.Node {
	var totals g.Group
	if p.priced() {
		totals = append(totals, tag("div", text("dt", p.Say("Total price")), tag("dd", attrs("part", "price"), g.Text(p.money(of.Price)))))
	}
	if p.scheduled() {
		totals = append(totals, tag("div", text("dt", p.finishCaption()), tag("dd", attrs("part", "finish"), g.Text(p.promised(of)))))
	}
	return g.If(len(totals) > 0, block("dl.totals", "totals", totals))
}

// ownTotals returns those of the proposal, with the price that the quote has.
func (p *Page) ownTotals() protocol.Effect {
	totals := totalsOf(p.State)
	totals.Price = p.Outline.Quote.Total
	return totals
}

func (p *Page) finishCaption() string {
	if p.State.Dates != nil {
		return p.Say("Ready by")
	}
	return p.Say("Ready in")
}

// promise words the finish of the proposal.
func (p *Page) promise() string { return p.promised(totalsOf(p.State)) }

func (p *Page) promised(totals protocol.Effect) string {
	switch {
	case p.State.Dates == nil:
		return p.duration(whole(totals.Time))
	case p.Undated:
		return p.Say("To be agreed")
	}
	return p.Date(totals.Finish)
}

func (p *Page) summary() g.Node {
	var targets g.Node
	if p.has("targets") {
		title := p.targetsTitle()
		targets = button(".button.aim", "targets", "", attrs("part", "button", "title", title, "aria-expanded", when(p.Steps, strconv.FormatBool(p.Raised))),
			icon(iconTarget), text("span", title))
	}
	bare := !p.priced() && !p.scheduled() && !p.CanSubmit
	return tag("div.summary"+when(bare, ".bare")+when(p.CanSubmit, ".submitting"), attrs("id", "summary", "part", "summary"),
		p.totals(p.ownTotals()), p.region("status"), targets,
		g.If(p.CanSubmit, button(".button.primary.submit", "submit", "", attrs("part", "button submit"),
			tag("slot", attrs("name", "submit"), g.Text(p.Say("Request this offer"))))))
}

// status tells whether the values on offer are known to work.
func (p *Page) status() g.Node {
	id := attrs("id", "status")
	switch pending := p.optionsPending(); {
	case p.Deciding || pending && p.Refining:
		return tag("p.status.busy", id, spinner(), text("span", p.Say("Checking options…")))
	case pending:
		return tag("p.status", id, text("span", p.Say("Some options are not fully checked.")), button(".link", "refine", "", g.Text(p.Say("Keep checking"))))
	}
	return tag("p.status.settled", id)
}

// Announcement tells a screen reader what the last change has led to.
func (p *Page) Announcement() (words string) {
	if p.priced() {
		words = p.Say("Price") + ": " + p.money(p.Outline.Quote.Total) + ". "
	}
	if p.scheduled() {
		words += p.finishCaption() + ": " + p.promise() + ". "
	}
	return words + p.Changes.Line
}

// changes renders the line above the summary.
func (p *Page) changes() g.Node {
	var undated string
	if p.Undated && p.State.Dates != nil {
		undated = p.Say("Our current bookings could not be loaded, so we can’t promise a date.")
	}
	return tag("div.changes", attrs("id", "changes", "part", "changes"), text("p.undated", undated), text("p", p.Changes.Line))
}
