package view

import (
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// Notice is a message about the whole configuration.
type Notice struct {
	Title string
	Lines []string
	// Link is a share link, shown for where the clipboard is out of reach.
	Link string
	// Undoable offers to take back the step that the notice is about.
	Undoable bool
}

// Passing reports whether the next choice outdates the notice.
func (n *Notice) Passing() bool { return n.Link != "" || n.Undoable }

// Forbidden says what to do where the embedding page forbids "print" or "download".
func (p *Page) Forbidden(what string) *Notice {
	if what == "print" {
		return &Notice{Title: p.Say("This page does not allow printing from here."), Lines: []string{p.Say("Use your browser’s own Print command: it prints the quote.")}}
	}
	return &Notice{Title: p.Say("This page may not allow downloads."), Lines: []string{p.Say("If no file has arrived, open the configurator in a tab of its own.")}}
}

// Impossible says why a restore could not keep a choice that it was all about.
func (p *Page) Impossible(choice protocol.Choice, reply protocol.Reply) *Notice {
	notice := &Notice{Title: p.Say("{1} is not possible, whatever else you choose.", p.choice(choice))}
	notice.Lines = ruleMessages(reply.Reasons[choice.Path].Explanation)
	return notice
}

func (p *Page) notice() g.Node {
	n := p.Notice
	if n == nil {
		return tag("div", attrs("id", "notice", "hidden", "hidden"))
	}
	var lines, link g.Node
	if len(n.Lines) > 0 {
		lines = bullets(n.Lines, attrs("tabindex", "0"))
	}
	if n.Link != "" {
		link = all(
			tag("span.copied", g.Text(" "+p.Say("Copied to the clipboard."))),
			tag("span.box", tag("input", attrs("type", "text", "id", "link", "readonly", "readonly", "value", n.Link, "aria-label", p.Say("Link")))),
		)
	}
	return tag("div.notice", attrs("id", "notice", "part", "notice"),
		tag("div", text("strong", n.Title), lines, link, g.If(n.Undoable, button(".link", "undo", "notice", g.Text(p.Say("Undo"))))),
		iconButton("close", "", iconClose, p.Say("Close"), true))
}

// Dropped says which of the choices asked for a restore could not keep, and why.
func (p *Page) Dropped(asked []protocol.Choice, reply protocol.Reply) *Notice {
	const mostLines = 200
	notice := &Notice{Title: p.Say("Some choices no longer fit, and were left out:")}
	byPath := make(map[string]protocol.Choice, len(asked))
	for _, choice := range asked {
		byPath[choice.Path] = choice
	}
	for i, path := range reply.Dropped {
		if i == mostLines {
			notice.Lines = append(notice.Lines, p.Say("{1} more", p.Count(int64(len(reply.Dropped)-i))))
			break
		}
		name := p.label(path)
		if choice := byPath[path]; choice != (protocol.Choice{Path: choice.Path}) {
			name = p.choice(choice)
		}
		notice.Lines = append(notice.Lines, clipped(name)+" – "+p.reason(reply.Reasons[path]))
	}
	return notice
}

// clipped shortens a text that came from a link.
func clipped(s string) string {
	const most = 120
	if runes := []rune(s); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return s
}

func (p *Page) reason(reason protocol.Reason) string {
	switch {
	case reason.Code == protocol.UnknownPath:
		return p.Say("This option no longer exists.")
	case reason.Code == protocol.BadValue:
		return p.Say("This value is no longer offered.")
	case reason.Code == protocol.Undecided:
		return p.Say("There was not enough time to check it.")
	case reason.Explanation == nil:
		return reason.Message
	}
	words := p.Say("It is no longer possible.")
	if others := p.chosen(reason.Explanation.Choices); others != "" {
		words = p.Say("It does not go with {1}.", others)
	}
	messages := ruleMessages(reason.Explanation)
	for _, message := range messages[:min(len(messages), mostRules)] {
		words += " " + message
	}
	return words
}

// failure says why a model was refused.
func (p *Page) failure() g.Node {
	lines := ruleMessages(p.Failure.Explanation)
	for _, fault := range p.Failure.Diagnostics {
		lines = append(lines, p.Say("Line {1}, column {2}: {3}", strconv.Itoa(fault.Line), strconv.Itoa(fault.Column), fault.Message))
	}
	if len(lines) == 0 {
		lines = []string{p.Failure.Error.Message}
	}
	return tag("div.card.failure", attrs("role", "alert", "part", "failure"), text("h2", p.Say("This product’s model can’t be used.")),
		bullets(lines))
}
