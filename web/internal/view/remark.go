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

// Offer is a way out of a conflict.
type Offer struct {
	Label   string
	Request protocol.Request
}

const (
	mostRepairs = 3
	mostRules   = 3
)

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
		return p.Say("Keep {1}", p.value(item, current))
	}
	if len(p.Offers()) > 0 {
		return p.Say("Cancel")
	}
	return p.Say("Close")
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
	open := p.isOpen("rules", false)
	rest := messages[mostRules:]
	return g.Group{list(messages[:mostRules]), g.If(open, list(rest[:min(len(rest), pageSize)])),
		foldButton(".more", "rules", open, g.Text(p.Say("{1} more reasons", p.Count(int64(len(rest))))))}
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

// Offers lists the ways out of the conflict at hand, the gentlest first.
func (p *Page) Offers() []Offer {
	r := p.Remark
	if r == nil || r.Fault != "" || r.Reply.OK {
		return nil
	}
	asked := protocol.Request{Op: protocol.OpChoose, Choice: r.Choice}
	if r.Reply.Error.Code == protocol.Undecided {
		const patience = 60_000.0
		asked.TimeLimitMS = new(patience)
		return []Offer{{p.Say("Try for longer"), asked}}
	}
	offers := p.nearestOffers(asked)
	for _, repair := range r.Reply.Repairs[:min(len(r.Reply.Repairs), mostRepairs)] {
		if len(repair) == 1 && slices.ContainsFunc(r.Reply.Nearest, func(n protocol.Nearest) bool { return n.Path == repair[0] }) {
			continue // Moving the limit is offered already.
		}
		asked.Drop = repair
		if p.removesChoices() {
			return []Offer{{p.Say("Remove anyway"), asked}}
		}
		offers = append(offers, Offer{p.Say("Give up {1}", p.chosen(repair)), asked})
	}
	if nearest := closest(p.domain(r.Path), r.Value); r.Value.Kind() == protocol.Number && !nearest.IsZero() &&
		nearest != p.State.Proposal[r.Path] && !allows(p.domain(r.Path), r.Value) {
		instead := protocol.Request{Op: protocol.OpChoose, Choice: protocol.Choice{Path: r.Path, Value: nearest}}
		offers = append(offers, Offer{p.Say("Take {1} instead", p.valueAt(r.Path, nearest)), instead})
	}
	return offers
}

func (p *Page) nearestOffers(asked protocol.Request) []Offer {
	var offers []Offer
	for _, nearest := range p.Remark.Reply.Nearest {
		offer := Offer{Request: asked}
		if nearest.Path == asked.Path {
			offer.Request.Choice = nearest.Choice
		} else {
			offer.Request.With = []protocol.Choice{nearest.Choice}
		}
		switch value := p.total(nearest.Path, nearest.Max); {
		case nearest.Path == protocol.TotalPrice:
			offer.Label = p.Say("Raise the budget to {1}", value)
		case p.Dates != nil:
			offer.Label = p.Say("Move the date to {1}", value)
		default:
			offer.Label = p.Say("Allow {1}", value)
		}
		offers = append(offers, offer)
	}
	return offers
}

// Expected says what a number field takes.
func (p *Page) Expected(item *protocol.Item) string {
	r := item.Range
	if r.Step == protocol.Int(1) && !strings.Contains(r.Min.String(), ".") {
		return p.Say("Enter a whole number from {1} to {2}.", p.Plain(r.Min), p.value(item, r.Max))
	}
	return p.Say("Enter a number from {1} to {2}, in steps of {3}.", p.Plain(r.Min), p.value(item, r.Max), p.Plain(r.Step))
}
