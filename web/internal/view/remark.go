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
	// Typed marks the refusal of an entry, which the customer may think was taken.
	Typed bool
}

// mostRules is how many of an explanation's rules are in sight at first.
const mostRules = 2

func (p *Page) remarkOn(path string) g.Node {
	r := p.Remark
	if r == nil || r.Path != path {
		return nil
	}
	if r.Fault != "" {
		return tag("p.fault", attrs("id", "remark", "part", "remark"), text("span", r.Fault+" "),
			g.If(r.Typed, button(".link", "dismiss", "", g.Text(p.dismissal()))))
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
	path, asks := p.Remark.Path, p.Remark.Typed || len(p.Offers()) > 0
	current, exists := p.State.Proposal[path]
	if item := p.Item(path); item != nil && exists && asks && !item.Boolean && item.Text == nil && !isOptionalPart(item) {
		return p.Say("Keep {1}", p.named(path, current))
	}
	if asks {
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
	// A limit is passed by many small things together, of which no few tell anything.
	shown, label := 0, p.Say("The rules behind this ({1})", p.Count(int64(len(messages))))
	if len(p.Remark.Reply.Nearest) == 0 {
		if len(messages) <= mostRules {
			return bullets(messages)
		}
		shown, label = mostRules, p.Say("More reasons ({1})", p.Count(int64(len(messages)-mostRules)))
	}
	open := p.isOpen("rules", false)
	return all(g.If(shown > 0, bullets(messages[:shown])), foldButton(".more", "rules", open, g.Text(label)),
		g.If(open, tag("div.scroller", attrs("tabindex", "0"), bullets(messages[shown:]))))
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
