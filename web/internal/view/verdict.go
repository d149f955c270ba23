package view

import (
	"slices"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// verdict says in three sentences at most what stands in the way.
func (p *Page) verdict() g.Node {
	r := p.Remark
	var blamed []string
	if r.Reply.Explanation != nil {
		blamed = r.Reply.Explanation.Choices
	}
	if r.Reply.OK {
		return p.forcedVerdict(blamed)
	}
	asked, price, time := p.choice(r.Choice), p.nearest(protocol.TotalPrice), p.nearest(protocol.TotalTime)
	switch {
	case r.Reply.Error.Code == protocol.Undecided:
		return p.emphasised("There was not enough time to find out whether {1} is possible.", asked)
	case price != nil && time != nil:
		return p.tradeVerdict(price, time)
	case isLimit(r.Choice):
		return p.limitVerdict(blamed)
	case len(blamed) == 0:
		return p.emphasised("{1} is not possible, whatever else you choose.", asked)
	case p.removesChoices():
		return all(p.emphasised("{1} removes a part in which you chose", asked), g.Text(" "+p.chosen(r.Reply.Repairs[0])+"."))
	}
	for _, nearest := range []*protocol.Nearest{time, price} {
		if nearest != nil && isLimit(p.choices[nearest.Path]) && slices.Contains(blamed, nearest.Path) {
			return all(p.beyondLimit(asked, p.choices[nearest.Path]), p.nearestVerdict(nearest))
		}
	}
	return all(p.emphasised("{1} does not go with", asked), g.Text(" "+p.chosen(blamed)+"."))
}

// nearest returns the limit on a total that would end the conflict, or nil.
func (p *Page) nearest(path string) *protocol.Nearest {
	limits := p.Remark.Reply.Nearest
	if at := slices.IndexFunc(limits, func(n protocol.Nearest) bool { return n.Path == path }); at >= 0 {
		return &limits[at]
	}
	return nil
}

// tradeVerdict explains a conflict that either a higher budget or a later deadline ends.
func (p *Page) tradeVerdict(price, time *protocol.Nearest) g.Node {
	r := p.Remark
	asked := func(path string) string {
		if r.Path == path {
			return p.valueAt(path, r.Max)
		}
		return p.valueAt(path, p.limit(path))
	}
	budget, deadline := asked(protocol.TotalPrice), asked(protocol.TotalTime)
	together := p.emphasised("Your budget and your deadline can each be met, but not together.")
	if !isLimit(r.Choice) {
		together = p.emphasised("{1} fits your budget or your deadline, but not the two together.", p.choice(r.Choice))
	}
	return all(together, g.Text(" "), p.emphasised("It can be {1} for {2}, or {3} for {4}.",
		deadline, p.money(price.Max), p.valueAt(time.Path, time.Max), budget))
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
	return all(p.emphasised("{1} follows from", fixed), g.Text(" "+p.chosen(blamed)+"."))
}

func (p *Page) beyondLimit(asked string, limit protocol.Choice) g.Node {
	value := p.valueAt(limit.Path, limit.Max)
	switch {
	case limit.Path == protocol.TotalPrice:
		return p.emphasised("{1} does not fit your budget of {2}.", asked, value)
	case p.isDate(limit.Max):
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
	if nearest := p.nearest(r.Path); nearest != nil {
		verdict = append(verdict, p.nearestVerdict(nearest))
	}
	return verdict
}

// nearestVerdict gives the limit that works and, for a deadline, what takes the time.
func (p *Page) nearestVerdict(nearest *protocol.Nearest) g.Node {
	var sentence g.Node
	switch value, isTime := p.valueAt(nearest.Path, nearest.Max), nearest.Path == protocol.TotalTime; {
	case isTime && nearest.Proved:
		sentence = p.emphasised("The earliest is {1}.", value)
	case isTime:
		sentence = p.emphasised("The earliest found is {1}.", value)
	case nearest.Proved:
		sentence = p.emphasised("The lowest price is {1}.", value)
	default:
		sentence = p.emphasised("The lowest price found is {1}.", value)
	}
	return all(g.Text(" "), sentence, g.Text(" "+p.bottleneck(nearest.Bottleneck)))
}

// bottleneck says in one sentence what decides a finish.
func (p *Page) bottleneck(b *protocol.Bottleneck) string {
	if b == nil {
		return ""
	}
	var phases []string
	for _, phase := range b.Phases {
		phases = append(phases, p.Say("“{1}”", phase))
	}
	switch {
	case b.BookedUntil != "" && !p.Undated:
		return p.Say("The work waits for {1}, booked until {2}.", b.Resource, p.Date(b.BookedUntil))
	case len(b.Phases) == 0:
		return ""
	case b.Resource != "":
		return p.Say("Most of the time goes to {1}, and the work waits for {2}.", p.Join(phases), b.Resource)
	}
	return p.Say("Most of the time goes to {1}.", p.Join(phases))
}
