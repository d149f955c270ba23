package view

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// Remark is the answer that stands under a field: why a choice was refused, why
// a value is forced, or what is wrong with an entry.
type Remark struct {
	// Choice is what was asked for; of a forced value, just the path.
	protocol.Choice
	Reply protocol.Reply
	// Fault, if set, is all that there is to say.
	Fault string
}

// mostRules is how many of an explanation's many rules are in sight at first.
const mostRules = 3

func (p *Page) remarkOn(path string) g.Node {
	r := p.Remark
	if r == nil || r.Path != path {
		return nil
	}
	if r.Fault != "" {
		return tag("p.fault", attrs("id", "remark", "part", "remark"), g.Text(r.Fault))
	}
	var buttons g.Group
	for i, offer := range p.Offers() {
		buttons = append(buttons, command(when(i == 0, ".primary"), "repair", strconv.Itoa(i), "", offer.Label))
	}
	return tag("div.remark"+when(r.Reply.OK, ".reason"), attrs("id", "remark", "part", "remark", "role", "dialog", "aria-labelledby", "verdict"),
		tag("p", attrs("id", "verdict"), p.verdict()), p.rules(r.Reply.Explanation),
		tag("div.buttons", buttons, command("", "dismiss", "", "", p.dismissal())))
}

func (p *Page) dismissal() string {
	path := p.Remark.Path
	current, exists := p.State.Proposal[path]
	if item := p.Item(path); item != nil && exists && len(p.Offers()) > 0 && !item.Boolean && !isOptionalPart(item) {
		return p.Say("Keep {1}", p.named(path, current))
	}
	if len(p.Offers()) > 0 {
		return p.Say("Cancel")
	}
	return p.Say("Close")
}

// named words a value for a button. A bare number needs its label.
func (p *Page) named(path string, value protocol.Value) string {
	words := p.valueAt(path, value)
	if words == p.Plain(value) && value.Kind() == protocol.Number {
		return p.Say("“{1}”", p.choice(protocol.Choice{Path: path, Value: value}))
	}
	return words
}

// verdict says in a sentence or two what stands in the way.
func (p *Page) verdict() g.Node {
	r := p.Remark
	var blamed []string
	if r.Reply.Explanation != nil {
		blamed = r.Reply.Explanation.Choices
	}
	if r.Reply.OK {
		return p.forcedVerdict(blamed)
	}
	asked := p.choice(r.Choice)
	switch {
	case r.Reply.Error.Code == protocol.Undecided:
		return p.emphasised("There was not enough time to find out whether {1} is possible.", asked)
	case isLimit(r.Choice):
		return p.limitVerdict(blamed)
	case len(blamed) == 0:
		return p.emphasised("{1} is not possible, whatever else you choose.", asked)
	case p.removesChoices():
		return g.Group{p.emphasised("{1} removes a part in which you chose", asked), g.Text(" " + p.chosen(r.Reply.Repairs[0]) + ".")}
	}
	for _, nearest := range r.Reply.Nearest {
		if limit := p.choices[nearest.Path]; isLimit(limit) && slices.Contains(blamed, limit.Path) {
			return g.Group{p.beyondLimit(asked, limit), g.Text(" "), p.nearestVerdict(nearest)}
		}
	}
	return g.Group{p.emphasised("{1} does not go with", asked), g.Text(" " + p.chosen(blamed) + ".")}
}

func (p *Page) forcedVerdict(blamed []string) g.Node {
	path := p.Remark.Path
	fixed := p.choice(protocol.Choice{Path: path, Value: p.State.Proposal[path]})
	switch {
	case p.Remark.Reply.Explanation == nil:
		return p.emphasised("{1} is the only possibility here.", fixed)
	case len(blamed) == 0:
		return p.emphasised("{1} is the only possibility, whatever else you choose.", fixed)
	}
	return g.Group{p.emphasised("{1} follows from", fixed), g.Text(" " + p.chosen(blamed) + ".")}
}

func (p *Page) beyondLimit(asked string, limit protocol.Choice) g.Node {
	value := p.valueAt(limit.Path, limit.Max)
	switch {
	case limit.Path == protocol.TotalPrice:
		return p.emphasised("{1} does not fit your budget of {2}.", asked, value)
	case p.Dates != nil:
		return p.emphasised("{1} can’t be ready by {2}, the date you chose.", asked, value)
	}
	return p.emphasised("{1} can’t be ready within {2}, the deadline you chose.", asked, value)
}

// limitVerdict explains a refused budget or deadline.
func (p *Page) limitVerdict(blamed []string) g.Node {
	r := p.Remark
	verdict := g.Group{p.emphasised("{1} can’t be met.", p.choice(r.Choice))}
	if len(blamed) > 0 {
		verdict = g.Group{p.emphasised("{1} can’t be met with", p.choice(r.Choice)), g.Text(" " + p.chosen(blamed) + ".")}
	}
	for _, nearest := range r.Reply.Nearest {
		if nearest.Path == r.Path {
			verdict = append(verdict, g.Text(" "), p.nearestVerdict(nearest))
		}
	}
	return verdict
}

func (p *Page) nearestVerdict(nearest protocol.Nearest) g.Node {
	value := p.total(nearest.Path, nearest.Max)
	switch isTime := nearest.Path == protocol.TotalTime; {
	case isTime && nearest.Proved:
		return p.emphasised("The earliest is {1}.", value)
	case isTime:
		return p.emphasised("The earliest found is {1}.", value)
	case nearest.Proved:
		return p.emphasised("The lowest price is {1}.", value)
	}
	return p.emphasised("The lowest price found is {1}.", value)
}

// removesChoices reports whether all that is in the way lies in the parts that
// the refused cardinality would take away.
func (p *Page) removesChoices() bool {
	r := p.Remark
	current, exists := p.State.Proposal[r.Path]
	if !exists || len(r.Reply.Repairs) == 0 || r.Value.Float() >= current.Float() {
		return false
	}
	return !slices.ContainsFunc(r.Reply.Repairs[0], func(path string) bool {
		rest, inside := strings.CutPrefix(path, r.Path)
		number, _, _ := strings.Cut(strings.TrimPrefix(rest, "["), "]")
		child, _ := strconv.Atoi(number)
		return !inside || !strings.HasPrefix(rest, ".") && float64(child) <= r.Value.Float()
	})
}

// rules lists the messages of an explanation, each once, the first few in sight.
func (p *Page) rules(explanation *protocol.Explanation) g.Node {
	messages := ruleMessages(explanation)
	if len(messages) == 0 {
		return nil
	}
	list := func(messages []string) g.Node {
		return tag("ul.rules", g.Map(messages, func(message string) g.Node { return text("li", message) }))
	}
	if len(messages) <= mostRules+1 {
		return list(messages)
	}
	// A limit is passed by many small things together, of which no few tell anything.
	shown, label := 0, p.Say("The {1} rules behind this", p.Count(int64(len(messages))))
	if len(p.Remark.Reply.Nearest) == 0 {
		shown, label = mostRules, p.Say("{1} more reasons", p.Count(int64(len(messages)-mostRules)))
	}
	open := p.isOpen("rules", false)
	return g.Group{g.If(shown > 0, list(messages[:shown])), foldButton(".more", "rules", open, g.Text(label)),
		g.If(open, tag("div.scroller", attrs("tabindex", "0"), list(messages[shown:])))}
}

func ruleMessages(explanation *protocol.Explanation) []string {
	if explanation == nil {
		return nil
	}
	var messages []string
	seen := map[string]bool{}
	for _, rule := range explanation.Rules {
		if !seen[rule.Message] {
			seen[rule.Message] = true
			messages = append(messages, rule.Message)
		}
	}
	return messages
}

// Expected says what a number field takes.
func (p *Page) Expected(item *protocol.Item) string {
	r := item.Range
	if r.Step == protocol.Int(1) && !strings.Contains(r.Min.String(), ".") {
		return p.Say("Enter a whole number from {1} to {2}.", p.Plain(r.Min), p.value(item, r.Max))
	}
	return p.Say("Enter a number from {1} to {2}, in steps of {3}.", p.Plain(r.Min), p.value(item, r.Max), p.Plain(r.Step))
}
