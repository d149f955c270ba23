package view

import (
	"strconv"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// frontier renders price against time, once the customer has asked for it.
func (p *Page) frontier() g.Node {
	title, f := p.Say("Price against time"), p.Frontier
	action := command("", "frontier", "", iconChart, p.Say("Compare"))
	var chart g.Node
	if f != nil && !f.Final {
		action = tag("span.outcome", spinner(), button(".link", "stop", "frontier", g.Text(p.Say("Stop"))))
	}
	if f != nil && len(f.Points) > 0 {
		chart = tag("div.tradeoff", p.plot(f.Points), p.pointList(f.Points))
	}
	var vary g.Node
	if f != nil {
		vary = tag("label.vary.field", tag("input.switch", does("vary", ""),
			attrs("type", "checkbox", "role", "switch", "id", "vary", "checked", when(p.Varying, "checked"))),
			g.Text(p.Say("Also change suggested options")))
	}
	return tag("section.card.frontier", attrs("id", "frontier", "part", "panel frontier", "aria-label", title),
		tag("div.card-head", tag("div", text("h3", title), text("p.help", p.FrontierCaption())), action), chart, vary)
}

// FrontierCaption says what the chart shows, and how much of that is proved.
func (p *Page) FrontierCaption() string {
	f := p.Frontier
	switch {
	case f == nil:
		return p.Say("See what finishing sooner would cost.")
	case !f.Final:
		return p.Say("Searching…")
	case len(f.Points) == 0:
		return p.Say("Nothing better was found in the time.")
	case f.Complete != nil && *f.Complete && len(f.Points) == 1:
		return p.Say("The cheapest is also the fastest.")
	}
	for _, point := range f.Points {
		if !point.Proved {
			return p.Say("The best offers found in the time. Pick one to take it.")
		}
	}
	return p.Say("Each offer is the cheapest for its finish. Pick one to take it.")
}

func (p *Page) isTaken(point protocol.Point) bool {
	return point.Price == p.State.Proposal[protocol.TotalPrice] && point.Time == p.State.Proposal[protocol.TotalTime]
}

// share places a number between two, with a margin at each end.
func share(number, low, high float64) float64 {
	const margin = 0.07
	if low == high {
		return 0.5
	}
	return margin + (1-2*margin)*(number-low)/(high-low)
}

// plot is for the pointer; pointList has the same offers for every other use.
func (p *Page) plot(points []protocol.Point) g.Node {
	first, last := points[0], points[len(points)-1]
	var lines, dots g.Group
	var previousX, previousY string
	for i, point := range points {
		x := percent(share(point.Time.Float(), first.Time.Float(), last.Time.Float()))
		y := percent(share(point.Price.Float(), first.Price.Float(), last.Price.Float()))
		if i > 0 {
			lines = append(lines, tag("line", attrs("x1", previousX, "y1", previousY, "x2", x, "y2", y)))
		}
		dots = append(dots, tag("g.point"+when(p.isTaken(point), ".taken"), does("take", strconv.Itoa(i)),
			text("title", p.finish(whole(point.Time))+": "+p.money(point.Price)),
			tag("circle.reach", attrs("cx", x, "cy", y, "r", "16")), tag("circle", attrs("cx", x, "cy", y, "r", "6"))))
		previousX, previousY = x, y
	}
	several := len(points) > 1
	return tag("div.plot", attrs("aria-hidden", "true"),
		tag("div.prices", text("span", p.money(first.Price)), text("span", when(several, p.money(last.Price)))),
		tag("svg", lines, dots),
		tag("div.times", text("span", p.finish(whole(first.Time))), text("span", when(several, p.finish(whole(last.Time))))))
}

func (p *Page) pointList(points []protocol.Point) g.Node {
	var rows g.Group
	for i, point := range points {
		rows = append(rows, button(".offer", "take", strconv.Itoa(i), attrs("aria-pressed", strconv.FormatBool(p.isTaken(point))),
			text("span", p.finish(whole(point.Time))), g.Text(" "), text("strong", p.money(point.Price))))
	}
	return tag("div.offers", rows)
}
