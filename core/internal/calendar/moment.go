package calendar

import (
	"errors"
	"strings"
)

// Moment is a local time, in minutes from the midnight that begins 1970-01-01.
type Moment int64

// The units of working time, in minutes.
const (
	Minute Moment = 1
	Hour          = 60 * Minute
	Day           = 24 * Hour
)

// Midnight returns the moment at which the day begins.
func (d Date) Midnight() Moment { return Moment(d) * Day }

// Date returns the day that the moment lies in.
func (m Moment) Date() Date { return Date((m - m.timeOfDay()) / Day) }

func (m Moment) timeOfDay() Moment { return (m%Day + Day) % Day }

// String returns the moment in the form 2027-03-01T08:00.
func (m Moment) String() string {
	minutes := m.timeOfDay()
	return m.Date().String() + "T" + padded(int(minutes/Hour), 2) + ":" + padded(int(minutes%Hour), 2)
}

// Span is the time on the clock from From until To.
type Span struct{ From, To Moment }

// Span returns the whole day.
func (d Date) Span() Span { return Span{d.Midnight(), d.Midnight() + Day} }

// IsInstant reports whether the span has no length, as that of a local time.
func (s Span) IsInstant() bool { return s.From == s.To }

// ParseSpan reads a date as its whole day, and a local time such as
// 2027-03-01T08:00 as an instant.
func ParseSpan(text string) (Span, error) {
	day, clock, timed := strings.Cut(text, "T")
	date, err := ParseDate(day)
	if err != nil || !timed {
		return date.Span(), err
	}
	minutes, ok := parseClock(clock)
	if !ok {
		return Span{}, errors.New(`this is no local time; write one as "2027-03-01T08:00", with no seconds and no zone`)
	}
	return Span{date.Midnight() + minutes, date.Midnight() + minutes}, nil
}

// ParsePeriod reads a part of a day, such as 08:00-12:00, as minutes from midnight.
func ParsePeriod(text string) (Span, error) {
	first, last, _ := strings.Cut(text, "-")
	from, hasFrom := parseClock(first)
	to, hasTo := parseClock(last)
	switch {
	case !hasFrom || !hasTo:
		return Span{}, errors.New(`this is no period; write one as "08:00-12:00"`)
	case to <= from:
		return Span{}, errors.New(`this period must end after it begins; write a night shift as "00:00-06:00" and "22:00-24:00"`)
	}
	return Span{from, to}, nil
}

// parseClock reads a time from 00:00 to 24:00.
func parseClock(text string) (Moment, bool) {
	if !hasForm(text, "00:00") {
		return 0, false
	}
	hours, minutes := Moment(number(text[:2])), Moment(number(text[3:]))
	return hours*Hour + minutes, minutes < Hour && hours*Hour+minutes <= Day
}
