package view

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// Changes is what the last choice has changed beside its own field.
type Changes struct {
	Line  string
	paths []string
}

// Changed takes note of the answer to a change on a path, made in an earlier state.
func (p *Page) Changed(path string, before *protocol.State, reply protocol.Reply) {
	p.Changes = Changes{}
	var words, given []string
	for _, change := range reply.Changes {
		if at := p.indexed().byPath[change.Path]; at != nil {
			p.Changes.paths = append(p.Changes.paths, change.Path)
			if !slices.Contains(reply.Dropped, change.Path) {
				words = append(words, at.fullLabel()+": "+p.value(at.Item, change.To))
			}
		}
	}
	for _, choice := range before.Choices {
		if len(reply.Reasons) == 0 && slices.Contains(reply.Dropped, choice.Path) {
			given = append(given, p.Say("“{1}”", p.choice(choice)))
		}
	}
	if len(given) > 0 {
		p.Changes.Line = p.Say("Given up: {1}.", p.few(given, 3)) + " "
	}
	if len(words) > 0 {
		p.Changes.Line += p.Say("Changed to fit: {1}.", p.few(words, 3))
	}
	for _, advice := range p.State.Advice {
		if !slices.ContainsFunc(before.Advice, func(old protocol.Advice) bool { return old.Pointer == advice.Pointer }) {
			p.causes[advice.Pointer] = path
		}
	}
}

// adviceAt renders the recommendations that belong beside a part, or beside a field.
// One for the whole product stands by the field that broke it, or else at the top.
func (p *Page) adviceAt(part, field string) g.Node {
	var notes g.Group
	for i, advice := range p.State.Advice {
		here := part != "" && slices.Contains(advice.Parts, part)
		if part == "" && !slices.ContainsFunc(advice.Parts, func(path string) bool { return path != "" && p.indexed().parts[path] != nil }) {
			cause := p.causes[advice.Pointer]
			here = field == when(p.indexed().inTree(cause), cause)
		}
		if here {
			notes = append(notes, p.note(i, part))
		}
	}
	return notes
}

// note renders a recommendation that is not followed, at one of its places.
func (p *Page) note(number int, place string) g.Node {
	advice := p.State.Advice[number]
	return tag("div.advice", attrs("part", "advice", "role", "note"), icon(iconIdea), text("p", advice.Message),
		button(".link", "follow", advice.Pointer+" "+place, attrs("data-value", strconv.Itoa(number)), g.Text(p.Say("Follow this advice"))))
}
