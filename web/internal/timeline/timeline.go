// Package timeline reads the engine's [protocol.Timeline], to label and to draw
// a schedule. Which days are worked is the engine's business alone.
//
// A date is a string of the form 2027-05-14, or 2027-05-14T08:00 with hours, so
// dates order as strings do. A clock counts units from the origin's midnight,
// worked or not.
package timeline

import (
	"sort"
	"strconv"
	"strings"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

const minutesPerDay = 24 * 60

// Timeline has at least one run.
type Timeline protocol.Timeline

// Reaches reports whether the working time t has a date.
func (l *Timeline) Reaches(t int64) bool {
	last := l.Runs[len(l.Runs)-1]
	return t >= 0 && t <= last.Time+last.Length
}

func (l *Timeline) runAt(t int64) protocol.Run {
	return l.Runs[max(sort.Search(len(l.Runs), func(i int) bool { return l.Runs[i].Time > t })-1, 0)]
}

// Opening returns the clock at which work that starts at time t begins.
func (l *Timeline) Opening(t int64) int64 {
	run := l.runAt(t)
	return run.Clock + t - run.Time
}

// Closing returns the clock at which work that ends at time t is done.
func (l *Timeline) Closing(t int64) int64 {
	if t <= 0 {
		return l.Opening(0)
	}
	return l.Opening(t-1) + 1
}

// Worked returns the working time that has passed at a clock.
func (l *Timeline) Worked(clock int64) int64 {
	run := l.Runs[max(sort.Search(len(l.Runs), func(i int) bool { return l.Runs[i].Clock > clock })-1, 0)]
	return run.Time + min(max(clock-run.Clock, 0), run.Length)
}

// Start returns the date at which work that starts at time t begins.
func (l *Timeline) Start(t int64) string { return l.At(l.Opening(t), l.runAt(t).Minutes) }

// End returns the date at which work that ends at time t is done.
func (l *Timeline) End(t int64) string {
	if !l.HasHours() || t <= 0 {
		return l.Start(max(t-1, 0))
	}
	run := l.runAt(t - 1)
	if t == run.Time+run.Length {
		return l.At(l.Closing(t), run.Minutes+run.Break)
	}
	return l.At(l.Closing(t), run.Minutes)
}

// HasHours reports whether dates have a time of day.
func (l *Timeline) HasHours() bool { return l.UnitsPerDay > 1 }

// At returns the date so many minutes after a clock.
func (l *Timeline) At(clock, minutes int64) string {
	minutes += clock * minutesPerDay / l.UnitsPerDay
	day, minute := After(l.Origin, int(minutes/minutesPerDay)), int(minutes%minutesPerDay)
	if !l.HasHours() {
		return day
	}
	return day + "T" + twoDigits(minute/60) + ":" + twoDigits(minute%60)
}

// Until returns the clock at which a date is over. A day alone is over at its end.
func (l *Timeline) Until(date string) int64 {
	minute := minutesPerDay
	if _, clock, timed := strings.Cut(date, "T"); timed {
		hours, minutes, _ := strings.Cut(clock, ":")
		minute = 60*number(hours) + number(minutes)
	}
	return (Between(l.Origin, date)*minutesPerDay + int64(minute)) * l.UnitsPerDay / minutesPerDay
}

// Day returns a date without its time of day.
func Day(date string) string { return date[:min(len(date), len(time.DateOnly))] }

// IsDay reports whether a text is a date that exists, with no time of day.
func IsDay(text string) bool {
	return len(text) == len(time.DateOnly) && text >= "1900" && text < "9000" && After(text, 0) == text
}

// After returns the day so many days after a date's. It and Midnight stand in for
// Time.Format and time.Parse, which would add 15 kB to the customer's download.
func After(date string, days int) string {
	year, month, day := Midnight(date).AddDate(0, 0, days).Date()
	return strconv.Itoa(year) + "-" + twoDigits(int(month)) + "-" + twoDigits(day)
}

// Midnight returns the beginning of a date's day, in UTC.
func Midnight(date string) time.Time {
	if len(date) < len(time.DateOnly) {
		return time.Time{}
	}
	return time.Date(number(date[:4]), time.Month(number(date[5:7])), number(date[8:10]), 0, 0, 0, 0, time.UTC)
}

func twoDigits(n int) string { return strconv.Itoa(100 + n)[1:] }

// Between returns the number of days from one date's day to another's.
func Between(from, to string) int64 {
	return (Midnight(to).Unix() - Midnight(from).Unix()) / (60 * minutesPerDay)
}

func number(digits string) int {
	n, _ := strconv.Atoi(digits) // IsDay finds what is wrong, by writing it again.
	return n
}
