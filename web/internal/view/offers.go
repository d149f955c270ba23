package view

import (
	"slices"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/locale"
)

const mostRepairs = 3

// Offer is a way out of a conflict.
type Offer struct {
	Label   string
	Request protocol.Request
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
		offers = append(offers, Offer{p.Say("Take {1} instead", p.named(r.Path, nearest)), instead})
	}
	return offers
}

func (p *Page) nearestOffers(asked protocol.Request) []Offer {
	var offers []Offer
	for _, nearest := range p.Remark.Reply.Nearest {
		offer := Offer{Request: asked}
		if nearest.Path == protocol.TotalPrice {
			nearest.Choice = p.Budget(locale.Round(nearest.Max, p.Outline.Quote.MinorDigits))
		}
		if nearest.Path == asked.Path {
			offer.Request.Choice = nearest.Choice
		} else {
			offer.Request.With = []protocol.Choice{nearest.Choice}
		}
		switch value := p.valueAt(nearest.Path, nearest.Max); {
		case nearest.Path == protocol.TotalPrice:
			offer.Label = p.Say("Raise the budget to {1}", value)
		case p.isDate(nearest.Max):
			offer.Label = p.Say("Move the date to {1}", value)
		default:
			offer.Label = p.Say("Allow {1}", value)
		}
		offers = append(offers, offer)
	}
	return offers
}
