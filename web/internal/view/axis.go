package view

import (
	"time"

	g "maragu.dev/gomponents"

	"github.com/prodproc/prodproc/core/protocol"
)

// mostTicks is how many labels the axis has room for. A narrow one drops every other.
const mostTicks = 8

type tick struct {
	time  int64
	label string
}

// span returns the time at the chart's right edge. A near deadline is in sight.
func (p *Page) span() int64 {
	end := p.Outline.Schedule.End
	if deadline := whole(p.limit(protocol.TotalTime)); deadline > end && deadline <= end+end/2 {
		return deadline
	}
	return max(end, 1)
}

func (c chart) x(t int64) string { return percent(float64(t) / float64(c.span)) }

func (c chart) ticks() []tick {
	if c.Dates == nil || c.Dates.Start(c.span) == "" {
		return c.numberTicks()
	}
	var days, weeks, months []tick
	var previous time.Time
	for t := range c.span {
		date := c.Dates.Start(t)
		day := date.Time()
		days = append(days, tick{time: t})
		if t == 0 && day.Weekday() == time.Monday || t > 0 && week(day) != week(previous) {
			weeks = append(weeks, tick{time: t})
		}
		if t > 0 && day.Month() != previous.Month() {
			months = append(months, tick{time: t})
		}
		previous = day
	}
	if len(months) >= 4 {
		return c.monthTicks(thinned(months))
	}
	if len(weeks) >= 3 {
		days = weeks
	}
	days = thinned(days)
	for i := range days {
		days[i].label = c.Day(c.Dates.Start(days[i].time))
	}
	return days
}

// week numbers the weeks from Monday to Sunday. 1970 began on a Thursday.
func week(day time.Time) int64 { return (day.Unix()/(24*60*60) + 3) / 7 }

func (c chart) monthTicks(ticks []tick) []tick {
	year := ""
	for i := range ticks {
		date := c.Dates.Start(ticks[i].time)
		ticks[i].label = c.Month(date)
		if string(date[:4]) != year && i%2 == 0 {
			year = string(date[:4])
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
		x := c.x(tick.time)
		lines = append(lines, tag("line", attrs("x1", x, "x2", x, "y2", "100%")))
		if at := float64(tick.time) / float64(c.span); at < lastLabel {
			texts = append(texts, tag("line", attrs("x1", x, "x2", x, "y2", "100%")),
				tag("text"+when(i%2 == 1 || at > 0.8, ".minor"), attrs("x", x, "y", "70%", "dx", "4"), g.Text(tick.label)))
		}
	}
	if c.showsDeadline() {
		x := c.x(whole(c.limit(protocol.TotalTime)))
		lines = append(lines, tag("line.deadline", attrs("x1", x, "x2", x, "y2", "100%")))
	}
	return tag("svg.axis", attrs("aria-hidden", "true"), texts), tag("svg.grid", attrs("aria-hidden", "true"), lines)
}

func (c chart) showsDeadline() bool {
	deadline := c.limit(protocol.TotalTime)
	return !deadline.IsZero() && whole(deadline) <= c.span
}

// cursorTime returns the time that the picture shows, or nil for the finish.
func (p *Page) cursorTime() *int64 {
	if p.Cursor == nil || !p.scheduled() || *p.Cursor >= p.Outline.Schedule.End {
		return nil
	}
	return p.Cursor
}

// timeSlider moves the time cursor from 0 to last.
func (p *Page) timeSlider(id, label string, last int64) (slider g.Node, now int64, words string) {
	now, words = p.Outline.Schedule.End, p.Say("Finished")
	if t := p.cursorTime(); t != nil {
		now, words = *t, p.moment(*t)
	}
	return tag("input", does("cursor", ""), attrs("type", "range", "id", id, "min", "0", "max", protocol.Int(last).String(),
		"value", protocol.Int(now).String(), "aria-label", label, "aria-valuetext", words)), now, words
}

// cursor lies over the chart: a handle on the axis, and a line down from it.
func (p *Page) cursor() g.Node {
	c := chart{Page: p, span: p.span()}
	slider, now, words := p.timeSlider("chart-time", p.Say("Time cursor"), c.span)
	var line g.Node
	if p.cursorTime() != nil {
		side := attrs("dx", "14")
		if now > c.span/2 {
			side = attrs("dx", "-14", "text-anchor", "end")
		}
		line = tag("svg", attrs("aria-hidden", "true"), tag("line", attrs("x1", c.x(now), "x2", c.x(now), "y2", "100%")),
			tag("text", attrs("x", c.x(now), "y", "0", "dy", "0.35em"), side, g.Text(words)))
	}
	return tag("div.cursor", attrs("id", "cursor"), slider, line)
}
