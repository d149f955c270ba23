package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// dayNames are in the order of [calendar.Date.Weekday].
var dayNames = []string{"sun", "mon", "tue", "wed", "thu", "fri", "sat"}

func (l *loader) readCalendar(v, process *jsontree.Value) {
	if v == nil {
		return
	}
	m, f := l.model, l.object(v, calendarKeys)
	c := &calendar.Calendar{Start: calendar.DefaultStart, WorkingDays: l.readWorkingDays(f.get("working_days"))}
	if written, ok := l.string(f.get("start")); ok {
		start, err := calendar.ParseDate(written)
		c.Start, c.HasStart = start, l.succeeds(f.get("start"), err)
	}
	c.Notice, _ = l.whole(f.get("notice"), MaxDays)
	l.readDays(f.get("holidays"), &c.Holidays)
	if c.Holidays.Yearly() > calendar.MaxYearly {
		l.errorAt(f.get("holidays"), "a calendar has at most "+strconv.Itoa(calendar.MaxYearly)+" yearly holidays", "")
	}
	l.readDays(f.get("working_dates"), &c.WorkingDates)
	l.readHours(v, f.get("hours"), process, c)
	m.Calendar = c
}

// startTimeline needs a model with no errors.
func (m *Model) startTimeline() {
	if c := m.Calendar; c != nil {
		m.Timeline, m.Dated = c.From(c.Start), c.HasStart
		m.placeDates()
	}
}

// succeeds reports an error, if there is one, at a value.
func (l *loader) succeeds(v *jsontree.Value, err error) bool {
	if err != nil {
		l.errorAt(v, err.Error(), "")
	}
	return err == nil
}

func (l *loader) readDays(list *jsontree.Value, days *calendar.Days) {
	for _, v := range l.list(list) {
		if written, ok := l.string(v); ok {
			l.succeeds(v, days.Add(written))
		}
	}
}

// readOff is readDays with weekdays among them. It returns nil for no days.
func (l *loader) readOff(list *jsontree.Value) *calendar.Days {
	items := l.list(list)
	if len(items) == 0 || !l.needsCalendar(list) {
		return nil
	}
	if c := l.model.Calendar; c.Hours != nil && calendar.Moment(l.model.Process.Horizon)*c.Unit > MaxDays*c.PerDay() {
		l.errorAtKey(list, `with "off", the horizon is limited to `+text.Count(MaxDays)+" working days", "")
	}
	days := new(calendar.Days)
	for _, v := range items {
		written, ok := l.string(v)
		switch weekday := slices.Index(dayNames, written); {
		case !ok:
		case weekday >= 0:
			days.Weekdays[weekday] = true
		case !strings.ContainsAny(written, "0123456789") && !strings.HasPrefix(written, "easter"):
			l.errorAtString(v, "a day off is a date, a range or one of "+strings.Join(dayNames, ", "), meant(strings.ToLower(written), dayNames))
		default:
			l.succeeds(v, days.Add(written))
		}
	}
	return days
}

func (l *loader) needsCalendar(v *jsontree.Value) bool {
	if l.model.Calendar == nil {
		l.errorAtKey(v, text.Quote(v.Key)+` holds dates, so the model needs a calendar; add "calendar": {}`, "")
	}
	return l.model.Calendar != nil
}

func (l *loader) readWorkingDays(list *jsontree.Value) (days [7]bool) {
	if list == nil {
		return [7]bool{false, true, true, true, true, true, false}
	}
	items := l.list(list)
	for _, v := range items {
		if day, ok := l.oneOf(v, "a working day", dayNames); ok {
			days[day] = true
		}
	}
	if list.Kind() == jsontree.Array && len(items) == 0 {
		l.errorAt(list, "a week needs at least one working day", "")
	}
	return days
}

func (l *loader) readHours(v, list, process *jsontree.Value, c *calendar.Calendar) {
	unit := l.model.Process.Unit
	c.Unit, c.Hours = calendar.Day, []calendar.Span{{To: calendar.Day}}
	switch inDays := unit == nil || isUnit(unit, "day"); {
	case process != nil && inDays && list == nil:
	case list == nil && (isUnit(unit, "hour") || isUnit(unit, "minute")):
		l.errorAt(v, `with this unit a calendar needs the hours of a working day, such as "hours": ["08:00-12:00", "13:00-17:00"]`, "")
	case list == nil:
		l.errorAt(v, `a calendar counts working time, so it needs a process whose "unit" is "day", "hour" or "minute"`, "")
	case isUnit(unit, "hour"):
		c.Unit, c.Hours = calendar.Hour, l.readPeriods(list)
	case isUnit(unit, "minute"):
		c.Unit, c.Hours = calendar.Minute, l.readPeriods(list)
	default:
		c.Unit = calendar.Hour
		l.errorAtKey(list, `"hours" needs a process whose "unit" is "hour" or "minute"`, "")
	}
}

// isUnit reports whether a translation of a unit ends in a word, or in its plural.
func isUnit(unit Text, word string) bool {
	return slices.ContainsFunc(unit, func(t Translation) bool {
		return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(t.Text), "s"), word)
	})
}

func (l *loader) readPeriods(list *jsontree.Value) []calendar.Span {
	var periods []calendar.Span
	items := l.list(list)
	for _, v := range items {
		written, ok := l.string(v)
		period, err := calendar.ParsePeriod(written)
		switch {
		case !ok || !l.succeeds(v, err):
		case periods != nil && period.From < periods[len(periods)-1].To:
			l.errorAt(v, "this period begins before the one before it ends; list them in order, with no overlap", "")
		default:
			periods = append(periods, period)
		}
	}
	if list.Kind() == jsontree.Array && len(items) == 0 {
		l.errorAt(list, "a working day needs at least one period", "")
	}
	return periods
}

// presentCalendar returns the calendar as an outline has it.
func (l *loader) presentCalendar() *protocol.Calendar {
	if l.model.Calendar == nil {
		return nil
	}
	written := l.model.Source.Get("calendar")
	shown := &protocol.Calendar{Start: written.Get("start").Text()}
	for day, works := range l.model.Calendar.WorkingDays {
		if works {
			shown.WorkingDays = append(shown.WorkingDays, day)
		}
	}
	for _, holiday := range written.Get("holidays").Children() {
		shown.Holidays = append(shown.Holidays, holiday.Text())
	}
	return shown
}
