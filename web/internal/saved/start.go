package saved

import (
	"slices"

	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/internal/timeline"
)

// Dated returns the configuration as the engine takes it. A start date beside the
// choices becomes one of them, unless it has passed or is what the model gives
// anyway. A deadline that was counted from that start keeps its date.
func (c Configuration) Dated(dates *protocol.Dates, schedule *protocol.Schedule) *protocol.Saved {
	isStart := func(choice protocol.Choice) bool { return choice.Path == protocol.TotalStart }
	if c.Start == "" || dates == nil || schedule == nil || slices.ContainsFunc(c.Choices, isStart) {
		return &c.Saved
	}
	rules := schedule.Calendar
	c.Choices = slices.Clone(c.Choices)
	for i, choice := range c.Choices {
		if days := choice.Max.Float(); choice.Path == protocol.TotalTime && days >= 1 && rules != nil && dates.Start == timeline.Day(dates.Start) {
			c.Choices[i].Max = protocol.Text(workingDay(rules, c.Start, days))
		}
	}
	if c.Start > dates.Earliest && (rules == nil || c.Start != rules.Start) {
		c.Choices = slices.Insert(c.Choices, 0, protocol.Choice{Path: protocol.TotalStart, Value: protocol.Text(c.Start)})
	}
	return &c.Saved
}

// workingDay returns the nth working day from a start, as the release that wrote
// such deadlines counted them. It gives up after a century.
func workingDay(rules *protocol.Calendar, day string, n float64) string {
	const century = 36525
	for range century {
		isHoliday := slices.Contains(rules.Holidays, day) || slices.Contains(rules.Holidays, day[len("2027-"):])
		if !isHoliday && slices.Contains(rules.WorkingDays, int(timeline.Midnight(day).Weekday())) {
			n--
		}
		if n < 1 {
			break
		}
		day = timeline.After(day, 1)
	}
	return day
}
