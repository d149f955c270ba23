package view

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/picture"
)

// region is an element that is updated on its own. Its id is its name.
type region struct {
	name, panel string
	render      func(*Page) g.Node
}

// Regions names those that the page has now. "app" holds them all.
func (p *Page) Regions() []string {
	var names []string
	for _, r := range regions() {
		if p.has(r.name) {
			names = append(names, r.name)
		}
	}
	return names
}

func regions() []region {
	return []region{
		{"header", "header", (*Page).header},
		{"options", "options", (*Page).options},
		{"stage", "picture", (*Page).stage},
		{"targets", "options", (*Page).targets},
		{"choices", "options", (*Page).choiceList},
		{"schedule", "schedule", (*Page).schedule},
		{"cursor", "schedule", (*Page).cursor},
		{"frontier", "frontier", (*Page).frontier},
		{"quote", "quote", (*Page).quote},
		{"notice", "", (*Page).notice},
		{"summary", "summary", (*Page).summary},
		{"status", "summary", (*Page).status},
	}
}

func find(name string) region {
	all := regions()
	return all[slices.IndexFunc(all, func(r region) bool { return r.name == name })]
}

// has reports whether a region is wanted, and has something to show.
func (p *Page) has(name string) bool {
	if panel := find(name).panel; p.State == nil || len(p.Panels) > 0 && panel != "" && !slices.Contains(p.Panels, panel) {
		return false
	}
	switch name {
	case "stage":
		return len(p.Outline.Shapes) > 0
	case "targets":
		return p.priced() || p.scheduled()
	case "schedule":
		return p.scheduled()
	case "cursor":
		return p.has("stage") && p.scheduled() && len(p.Outline.Schedule.Activities) > 0
	case "frontier":
		return p.priced() && p.scheduled()
	case "quote":
		return p.priced() || !p.Kiosk
	}
	return true
}

// Render returns a region's outer HTML.
func (p *Page) Render(name string) string {
	if name == "app" {
		return html(p.app())
	}
	return html(p.region(name))
}

func html(node g.Node) string {
	var text strings.Builder
	_ = node.Render(&text) // A Builder never fails.
	return text.String()
}

func (p *Page) region(name string) g.Node {
	if !p.has(name) {
		return nil
	}
	return find(name).render(p)
}

func (p *Page) app() g.Node {
	root := attrs("id", "app", "lang", p.Language, "class", when(p.Kiosk, "kiosk"))
	if p.Failure != nil {
		return tag("div", root, tag("div.page", p.failure()))
	}
	layout := "div.layout" + when(p.has("stage"), ".pictured") + when(p.has("options"), ".choosing") +
		when(!p.has("stage") && !p.has("schedule"), ".plain")
	return tag("div", root, tag("div.page", attrs("part", "page"), p.region("header"),
		tag(layout, p.region("options"),
			tag("div.overview", p.region("stage"), p.region("targets"), p.region("choices")),
			tag("div.details", p.region("schedule"), p.region("frontier"), p.region("quote"))),
		tag("div.dock", p.region("notice"), p.region("summary"))))
}

func (p *Page) header() g.Node {
	return tag("div.header", attrs("id", "header", "part", "header"),
		tag("div", text("h2", p.Outline.Title), text("p.help", p.Outline.Help)),
		tag("div.tools",
			iconButton("undo", "", iconUndo, p.Say("Undo"), p.State.CanUndo),
			iconButton("redo", "", iconRedo, p.Say("Redo"), p.State.CanRedo),
			command(".quiet", "reset", "", iconRestart, p.Say("Start over")),
			g.If(p.CanShare, command("", "share", "", iconShare, p.Say("Share")))))
}

// stage renders the picture, and the slider that winds its time back.
func (p *Page) stage() g.Node {
	var scrubber g.Node
	if p.scheduled() && p.Outline.Schedule.End > 0 {
		slider, _, words := p.timeSlider("stage-time", p.Say("Time shown in the picture"), p.Outline.Schedule.End)
		scrubber = tag("div.scrubber", button(".icon-button.play", "play", "", attrs("aria-label", p.Say("Watch it being built"),
			"title", p.Say("Watch it being built")), icon(iconPlay), icon(iconPause)), slider, text("span.when", words))
	}
	return tag("div.card.stage", attrs("id", "stage", "part", "panel picture"),
		tag("div.canvas", p.picture()), scrubber)
}

// drawing is a picture with all that it depends on. It costs more to render than
// the rest of the page together.
type drawing struct {
	outline *protocol.Outline
	options picture.Options
	markup  string
}

func (p *Page) picture() g.Node {
	options := picture.Options{Title: p.Say("Picture of {1}", p.Outline.Title), Selected: p.Part, Time: p.cursorTime()}
	if p.drawing.outline != p.Outline || p.drawing.options != options {
		p.drawing = drawing{p.Outline, options, html(g.Group{picture.Render(p.Outline, options)})}
	}
	return g.Raw(p.drawing.markup)
}

func (p *Page) totals() g.Node {
	var totals g.Group
	if p.priced() {
		totals = append(totals, tag("div", text("dt", p.Say("Total price")), tag("dd", attrs("part", "price"), g.Text(p.money(p.Outline.Quote.Total)))))
	}
	if p.scheduled() {
		totals = append(totals, tag("div", text("dt", p.finishCaption()), tag("dd", attrs("part", "finish"), g.Text(p.finish(p.Outline.Schedule.End)))))
	}
	return g.If(len(totals) > 0, tag("dl.totals", totals))
}

func (p *Page) summary() g.Node {
	bare := !p.priced() && !p.scheduled() && !p.CanSubmit
	return tag("div.summary"+when(bare, ".bare"), attrs("id", "summary", "part", "summary"), p.totals(), p.status(),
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
