// Package calendar turns a schedule's times into dates and back. Time n is the
// morning of working day n + 1, which is also the evening of working day n.
package calendar

import (
	"slices"
	"strconv"
	"time"

	"github.com/prodproc/prodproc/core/protocol"
)

// Date is a day, written as 2027-05-14, so that dates order as strings do.
// The empty Date is none.
type Date string

const (
	secondsPerDay = 24 * 60 * 60
	// reach is how many days a calendar looks ahead: a century.
	reach = 36525
)

// ParseDate returns the date with this text, or none.
func ParseDate(text string) Date {
	if day := Date(text).Time(); day.Year() < 1900 || day.Year() > 9000 || dateOf(day) != Date(text) {
		return ""
	}
	return Date(text)
}

// Time returns the date's midnight in UTC. It and dateOf stand in for time.Parse
// and Time.Format, which would add 15 kB to the customer's download.
func (d Date) Time() time.Time {
	if len(d) != len(time.DateOnly) {
		return time.Time{}
	}
	number := func(digits Date) int {
		n, _ := strconv.Atoi(string(digits)) // ParseDate finds what is wrong, by writing it again.
		return n
	}
	return time.Date(number(d[:4]), time.Month(number(d[5:7])), number(d[8:]), 0, 0, 0, 0, time.UTC)
}

func dateOf(t time.Time) Date {
	year, month, day := t.Date()
	twoDigits := func(n int) string { return strconv.Itoa(100 + n)[1:] }
	return Date(strconv.Itoa(year) + "-" + twoDigits(int(month)) + "-" + twoDigits(day))
}

// Calendar numbers the working days from a start.
type Calendar struct {
	works    [7]bool
	holidays map[string]bool
	days     []Date // the working days found so far
	next     int64  // the next day to look at, in days since 1970
	last     int64
}

// New returns the calendar that begins on or after start.
func New(rules *protocol.Calendar, start Date) *Calendar {
	first := start.Time().Unix() / secondsPerDay
	c := &Calendar{holidays: map[string]bool{}, next: first, last: first + reach}
	for _, weekday := range rules.WorkingDays {
		c.works[weekday] = true
	}
	for _, holiday := range rules.Holidays {
		c.holidays[holiday] = true
	}
	return c
}

// extend finds one more working day, if there is one within reach.
func (c *Calendar) extend() bool {
	for c.next <= c.last {
		day := time.Unix(c.next*secondsPerDay, 0).UTC()
		c.next++
		if !c.works[day.Weekday()] {
			continue
		}
		if text := string(dateOf(day)); !c.holidays[text] && !c.holidays[text[len("2027-"):]] {
			c.days = append(c.days, Date(text))
			return true
		}
	}
	return false
}

// Start returns the day on which work that starts at time t begins, or none if
// that is more than a century away.
func (c *Calendar) Start(t int64) Date {
	for t < reach && int64(len(c.days)) <= t && c.extend() {
	}
	if t < 0 || t >= int64(len(c.days)) {
		return ""
	}
	return c.days[t]
}

// End returns the day on which work that ends at time t is done.
func (c *Calendar) End(t int64) Date { return c.Start(max(t-1, 0)) }

// Morning returns the first time that is not before the morning of a date.
func (c *Calendar) Morning(date Date) int64 {
	for (len(c.days) == 0 || c.days[len(c.days)-1] < date) && c.extend() {
	}
	before, _ := slices.BinarySearch(c.days, date)
	return int64(before)
}

// Evening returns the last time that is not after the evening of a date.
func (c *Calendar) Evening(date Date) int64 {
	t := c.Morning(date)
	if c.Start(t) == date {
		t++
	}
	return t
}
