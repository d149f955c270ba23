package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/protocol"
)

var (
	calendarKeys = keys{"the calendar", []string{"start", "working_days", "holidays"}}
	// dayNames are in the order of time.Weekday.
	dayNames = []string{"sun", "mon", "tue", "wed", "thu", "fri", "sat"}
)

// maxYearlyHolidays leaves working days in every year, so counting them ends.
const maxYearlyHolidays = 180

func (l *loader) readCalendar(v *jsontree.Value) *protocol.Calendar {
	if v == nil {
		return nil
	}
	f := l.object(v, calendarKeys)
	if process := l.model.Process; process.Source == nil || !isDay(process.Unit) {
		l.errorAt(v, `a calendar counts working days, so it needs a process whose "unit" is "day"`, "")
	}
	calendar := &protocol.Calendar{WorkingDays: l.readWorkingDays(f.get("working_days"))}
	if start, ok := l.string(f.get("start")); ok && !isDate(start) {
		l.errorAt(f.get("start"), `this is no date; write year, month and day, as in "2027-03-01"`, "")
	} else {
		calendar.Start = start
	}
	yearly := 0
	for _, holiday := range l.list(f.get("holidays")) {
		const leapYear = "2000-"
		date, ok := l.string(holiday)
		if isDate(leapYear + date) {
			yearly++
		} else if ok && !isDate(date) {
			l.errorAt(holiday, `this is no date; write one as "2027-03-26", or as "12-25" for every year`, "")
		}
		calendar.Holidays = append(calendar.Holidays, date)
	}
	if yearly > maxYearlyHolidays {
		l.errorAt(f.get("holidays"), "a calendar has at most "+strconv.Itoa(maxYearlyHolidays)+" yearly holidays", "")
	}
	return calendar
}

func isDay(unit Text) bool {
	return unit == nil || slices.ContainsFunc(unit, func(t Translation) bool {
		return strings.HasSuffix(strings.TrimSuffix(strings.ToLower(t.Text), "s"), "day")
	})
}

func (l *loader) readWorkingDays(list *jsontree.Value) []int {
	if list == nil {
		return []int{1, 2, 3, 4, 5}
	}
	var days []int
	items := l.list(list)
	for _, v := range items {
		if day, ok := l.oneOf(v, "a working day", dayNames); ok {
			days = append(days, day)
		}
	}
	if list.Kind() == jsontree.Array && len(items) == 0 {
		l.errorAt(list, "a week needs at least one working day", "")
	}
	slices.Sort(days)
	return slices.Compact(days)
}

// isDate reports whether text is a day that exists, in the form 2027-03-01.
func isDate(text string) bool {
	if len(text) != len("2027-03-01") || text[4] != '-' || text[7] != '-' {
		return false
	}
	digits, err := strconv.ParseUint(text[:4]+text[5:7]+text[8:], 10, 32)
	year, month, day := digits/10000, digits/100%100, digits%100
	lengths := [...]uint64{0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}
	if year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		lengths[2]++
	}
	return err == nil && month <= 12 && day >= 1 && day <= lengths[month]
}
