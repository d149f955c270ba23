package view

import (
	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// optimum renders how the search for the cheapest or the fastest stands.
func (p *Page) optimum() g.Node {
	s := p.Search
	if s == nil {
		return text("p.outcome.help", when(p.scheduled(), p.Say("The product stays as it is; only how it is made may change.")))
	}
	if s.Final {
		return all(tag("p.outcome", g.If(s.Status == protocol.Optimal, icon(iconCheck)), text("span", p.Outcome())), p.further())
	}
	words := p.Say("Searching…")
	if !s.Reply.Objective.IsZero() {
		words = p.Say("Best so far: {1}.", p.total(s.Objective, s.Reply.Objective)) + p.searchBound()
	}
	return p.searching(words)
}

func (p *Page) searching(words string) g.Node {
	return tag("p.outcome", spinner(), text("span", words), button(".link", "stop", "search", g.Text(p.Say("Stop"))))
}

// further offers a better product than the one shown, and says what would change.
func (p *Page) further() g.Node {
	s := p.Search.Further
	switch {
	case s.Running():
		return p.searching(p.Say("Trying other options…"))
	case s == nil:
		return nil
	case s.Instance == nil || s.Instance[s.Objective].Float() >= p.State.Proposal[s.Objective].Float():
		if s.Status == protocol.Optimal {
			return text("p.outcome.help", p.Say("No other options do better with your choices."))
		}
		return text("p.outcome.help", p.Say("Nothing better was found in the time."))
	}
	var changes []string
	for _, held := range p.Product() {
		if to, stays := s.Instance[held.Path]; stays && to != held.Value {
			at := p.indexed().byPath[held.Path]
			changes = append(changes, at.fullLabel()+": "+p.value(at.Item, held.Value)+" → "+p.value(at.Item, to))
		}
	}
	best := s.Instance[s.Objective]
	if len(changes) == 0 {
		return nil
	}
	const most = 8
	if len(changes) > most {
		changes = append(changes[:most-1], p.Say("{1} more", p.Count(int64(len(changes)-most+1))))
	}
	totals := p.total(s.Objective, best)
	if p.priced() && p.scheduled() {
		totals = p.money(s.Instance[protocol.TotalPrice]) + " · " + p.finish(whole(s.Instance[protocol.TotalTime]))
	}
	return tag("div.remark.reason.further", tag("p", p.emphasised("With these changes to the product: {1}", totals)),
		bullets(changes),
		tag("div.buttons", command("", "further", "", "", p.Say("Change the product"))))
}

// Outcome says what the finished optimisation found, and whether it is proved.
func (p *Page) Outcome() string {
	s := p.Search
	switch {
	case s.Reply.Objective.IsZero():
		return p.Say("Nothing better was found in the time.")
	case s.Status != protocol.Optimal:
		return p.Say("Best found: {1}.", p.total(s.Objective, s.Reply.Objective)) + p.searchBound()
	case s.Objective == protocol.TotalPrice:
		return p.Say("For this product, nothing is cheaper.")
	}
	return p.Say("For this product, nothing is faster.")
}

func (p *Page) searchBound() string {
	if p.Search.Bound.Float() <= 0 {
		return ""
	}
	return " " + p.Say("Nothing can beat {1}.", p.total(p.Search.Objective, p.Search.Bound))
}
