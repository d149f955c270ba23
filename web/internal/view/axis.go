package view

import (
	"cmp"
	"math"
	"strings"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// newChart lays the time out from the start to the finish, or to a near deadline.
// With dates, days off take their room too.
func (p *Page) newChart() chart {
	c := chart{Page: p, span: p.Outline.Schedule.End}
	if p.Dates != nil {
		c.origin = p.Dates.Opening(0)
		c.span = p.Dates.Closing(c.span) - c.origin
	}
	if deadline := c.deadline(); deadline > c.span && deadline <= c.span+c.span/2 {
		c.span = deadline
	}
	c.span = max(c.span, 1)
	return c
}

// deadline returns how far from the left edge the deadline lies, or -1.
func (c chart) deadline() int64 {
	limit := c.limit(protocol.TotalTime)
	switch {
	case c.Dates != nil && limit.Kind() == protocol.String:
		return c.Dates.Until(limit.String()) - c.origin
	case limit.Kind() != protocol.Number:
		return -1
	case c.Dates != nil:
		return c.Dates.Closing(whole(limit)) - c.origin
	}
	return whole(limit)
}

func (c chart) showsDeadline() bool { return c.deadline() >= 0 && c.deadline() <= c.span }

func (c chart) share(units int64) float64 { return float64(units) / float64(c.span) }

// opening returns the share of the width at which work that starts at time t begins.
func (c chart) opening(t int64) float64 {
	if c.Dates != nil {
		t = c.Dates.Opening(t) - c.origin
	}
	return c.share(t)
}

// closing returns the share of the width at which work that ends at time t is done.
func (c chart) closing(t int64) float64 {
	if c.Dates != nil {
		t = c.Dates.Closing(t) - c.origin
	}
	return c.share(t)
}

// axis returns the labels above the chart, and the lines behind it.
func (c chart) axis() (labels, grid g.Node) {
	const lastLabel = 0.93
	var texts, lines g.Group
	for i, tick := range c.ticks() {
		x := percent(c.share(tick.at))
		lines = append(lines, tag("line", attrs("x1", x, "x2", x, "y2", "100%")))
		if at := c.share(tick.at); at < lastLabel {
			texts = append(texts, tag("line", attrs("x1", x, "x2", x, "y2", "100%")),
				tag("text"+when(i%2 == 1 || at > 0.8, ".minor"), attrs("x", x, "y", "70%", "dx", "4"), g.Text(tick.label)))
		}
	}
	if c.showsDeadline() {
		x := percent(c.share(c.deadline()))
		lines = append(lines, tag("line.deadline", attrs("x1", x, "x2", x, "y2", "100%")))
	}
	return tag("svg.axis", attrs("aria-hidden", "true"), texts), block("svg.grid", "grid", attrs("aria-hidden", "true"), c.timeOff(), lines)
}

// timeOff shades what lies between the runs of work, unless it is too narrow to see.
func (c chart) timeOff() g.Node {
	const narrowest = 0.003
	if c.Dates == nil {
		return nil
	}
	var outline strings.Builder
	for _, run := range c.Dates.Runs[1:] {
		if from, to := c.closing(run.Time), c.opening(run.Time); from < 1 && to-from >= narrowest {
			outline.WriteString(stripe(from, to, 0, 100))
		}
	}
	return tag("svg", stretched(), tag("path.off", attrs("d", outline.String())))
}

// stretched gives an SVG 100 units each way, whatever its size.
func stretched() g.Node {
	return attrs("viewBox", "0 0 100 100", "preserveAspectRatio", "none", "aria-hidden", "true")
}

// stripe returns the path of a rectangle between two shares of a stretched SVG's width.
func stripe(from, to, top, bottom float64) string {
	left := decimal(100 * min(from, 1))
	return "M" + left + " " + decimal(top) + "H" + decimal(100*min(to, 1)) + "V" + decimal(bottom) + "H" + left + "z"
}

// cursor lies over the chart: a handle on the axis, and a line down from it.
func (p *Page) cursor() g.Node {
	c := p.newChart()
	now, words := p.now()
	at := c.closing(now)
	var line g.Node
	if p.cursorTime() != nil {
		at = c.opening(now)
		side := attrs("dx", "14")
		if at > 0.5 {
			side = attrs("dx", "-14", "text-anchor", "end")
		}
		line = tag("svg", attrs("aria-hidden", "true"), tag("line", attrs("x1", percent(at), "x2", percent(at), "y2", "100%")),
			tag("text", attrs("x", percent(at), "y", "0", "dy", "0.35em"), side, g.Text(words)))
	}
	return tag("div.cursor", attrs("id", "cursor"), timeSlider("chart-time", ChartKey, p.Say("Time cursor"), cmp.Or(p.handle, int64(math.Round(at*float64(c.span)))), c.span, words), line)
}
