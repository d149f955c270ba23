package view

import (
	"time"

	"github.com/prodproc/prodproc/web/internal/timeline"
)

// mostTicks is how many labels the axis has room for. A narrow one drops every other.
const mostTicks = 8

// tick is a label at so many units from the left edge.
type tick struct {
	at    int64
	label string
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
	} else if len(days) > 0 && len(days) < mostTicks && days[0].at >= c.span/mostTicks {
		days = append([]tick{{}}, days...) // The first day began before the chart, and has room for its name.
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
