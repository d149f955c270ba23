package view

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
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
		{"changes", "summary", (*Page).changes},
		{"summary", "summary", (*Page).summary},
		{"status", "summary", (*Page).status},
	}
}

func find(name string) region {
	list := regions()
	return list[slices.IndexFunc(list, func(r region) bool { return r.name == name })]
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
func (p *Page) Render(name string) string { return html(p.region(name)) }

func html(node g.Node) string {
	var text strings.Builder
	_ = node.Render(&text) // A Builder never fails.
	return text.String()
}

func (p *Page) region(name string) g.Node {
	switch {
	case name == "app":
		return separately(name, p.app())
	case !p.has(name):
		return nil
	}
	return separately(name, find(name).render(p))
}

func (p *Page) app() g.Node {
	root := attrs("id", "app", "lang", p.Language, "class", when(p.Kiosk, "kiosk"))
	if p.Failure != nil {
		return tag("div", root, tag("div.page", p.failure()))
	}
	layout := "div.layout" + when(p.has("stage"), ".pictured") + when(p.has("options"), ".choosing") +
		when(!p.has("stage") && !p.has("schedule"), ".plain")
	beside, raised := p.region("targets"), g.Node(nil)
	if p.Steps && p.has("summary") {
		beside, raised = nil, beside
	}
	layout += when(beside == nil, ".untargeted")
	return tag("div", root, tag("div.page", attrs("part", "page"), p.region("header"),
		tag(layout, p.region("options"),
			tag("div.overview", p.region("stage"), beside, p.region("choices")),
			tag("div.details", p.region("schedule"), p.region("frontier"), p.region("quote"))),
		tag("div.dock", p.region("notice"), raised, p.region("changes"), p.region("summary"))))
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
