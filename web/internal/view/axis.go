package view

import (
	"cmp"
	"math"
	"strings"
	"time"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/timeline"
)

// mostTicks is how many labels the axis has room for. A narrow one drops every other.
const mostTicks = 8

// tick is a label at so many units from the left edge.
type tick struct {
	at    int64
	label string
}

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

func (c chart) ticks() []tick {
	if c.Dates == nil {
		return c.numberTicks()
	}
	perDay := c.Dates.UnitsPerDay
	if c.Dates.HasHours() && c.span <= 2*perDay {
		return c.hourTicks()
	}
	var days, weeks, months []tick
	origin := timeline.Midnight(c.Dates.Origin)
	for n := (c.origin + perDay - 1) / perDay; n*perDay < c.origin+c.span; n++ {
		day, midnight := origin.AddDate(0, 0, int(n)), tick{at: n*perDay - c.origin}
		days = append(days, midnight)
		if day.Weekday() == time.Weekday(c.FirstWeekday) {
			weeks = append(weeks, midnight)
		}
		if day.Day() == 1 {
			months = append(months, midnight)
		}
	}
	if len(months) >= 4 {
		return c.monthTicks(thinned(months))
	}
	if len(weeks) >= 3 {
		days = weeks
	}
	days = thinned(days)
	for i := range days {
		days[i].label = c.Day(c.dateOf(days[i]))
	}
	return days
}

func (c chart) dateOf(t tick) string { return c.Dates.At(c.origin+t.at, 0) }

// hourTicks gives the time of day, and the day in its place where that changes.
func (c chart) hourTicks() []tick {
	var ticks []tick
	perHour := c.Dates.UnitsPerDay / 24
	for at := (perHour - c.origin%perHour) % perHour; at < c.span; at += perHour {
		ticks = append(ticks, tick{at: at})
	}
	ticks, day := thinned(ticks), c.Dates.Origin
	for i := range ticks {
		date := c.dateOf(ticks[i])
		if ticks[i].label = c.Clock(date); timeline.Day(date) != day && i%2 == 0 {
			day, ticks[i].label = timeline.Day(date), c.Day(date)
		}
	}
	return ticks
}

func (c chart) monthTicks(ticks []tick) []tick {
	year := ""
	for i := range ticks {
		date := c.dateOf(ticks[i])
		ticks[i].label = c.Month(date)
		if date[:4] != year && i%2 == 0 {
			year = date[:4]
			ticks[i].label += " " + year
		}
	}
	return ticks
}

func thinned(ticks []tick) []tick {
	var kept []tick
	for i, every := 0, (len(ticks)+mostTicks-1)/mostTicks; i < len(ticks); i += every {
		kept = append(kept, ticks[i])
	}
	return kept
}

// numberTicks are multiples of 1, 2 or 5 times a power of ten.
func (c chart) numberTicks() []tick {
	step := int64(1)
	for turn := 0; c.span > step*mostTicks; turn++ {
		if turn%3 == 1 {
			step = step / 2 * 5
		} else {
			step *= 2
		}
	}
	var ticks []tick
	for t := int64(0); t < c.span; t += step {
		ticks = append(ticks, tick{t, c.Count(t)})
	}
	return ticks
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
