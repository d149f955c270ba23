package locale

import (
	"strconv"
	"strings"

	"github.com/prodproc/prodproc/web/internal/timeline"
)

// Date writes a date with its year, and with its time of day if it has one. What
// is no date stays as it is.
func (l *Locale) Date(date string) string {
	if clock := l.Clock(date); clock != "" {
		return l.day(l.Dates, date) + ", " + clock
	}
	return l.day(l.Dates, date)
}

// Day writes a date's day and month.
func (l *Locale) Day(date string) string { return l.day(l.Days, date) }

// Month writes a date's month in short.
func (l *Locale) Month(date string) string { return l.day(l.Months, date) }

func (l *Locale) day(patterns []string, date string) string {
	if !timeline.IsDay(timeline.Day(date)) {
		return date
	}
	day := date[8:10]
	return fill(patterns[timeline.Midnight(date).Month()-1], strings.TrimPrefix(day, "0"), date[:4], day)
}

// Clock writes a date's time of day, if it has one.
func (l *Locale) Clock(date string) string {
	_, clock, _ := strings.Cut(date, "T")
	hours, minutes, _ := strings.Cut(clock, ":")
	if hour, err := strconv.Atoi(hours); err == nil && hour >= 0 && hour < len(l.Hours) {
		return fill(l.Hours[hour], minutes)
	}
	return clock
}
