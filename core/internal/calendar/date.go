// Package calendar relates working time, in which a schedule is solved, to the
// dates and local times in which it is promised.
//
// A [Calendar] says when work is done, by a [Days] of holidays and the hours of
// a working day. A [Timeline] numbers that working time from one start. There
// are no time zones: every day has 24 hours.
package calendar

import (
	"errors"
	"strconv"
	"strings"
)

// Date is a day of the Gregorian calendar, counted from 1970-01-01.
type Date int64

const (
	// DefaultStart is Monday 2001-01-01, from which a schedule with no date counts.
	DefaultStart Date = 11323
	// LastDate is 9999-12-31, the last that can be written.
	LastDate Date = 2932896
)

// The arithmetic counts years from March, so that a leap day is the last of its year.
const (
	daysIn400Years = 146097
	// epoch is 1970-01-01, in days from 1 March of the year -400.
	epoch = 719468 + daysIn400Years
)

func daysBeforeYear(year int64) int64 { return 365*year + year/4 - year/100 + year/400 }

// daysBeforeMonth counts from March. The lengths repeat every five months, in 153 days.
func daysBeforeMonth(month int64) int64 { return (153*month + 2) / 5 }

// NewDate returns a date. A day past the end of its month runs on into the next.
func NewDate(year, month, day int) Date {
	months := int64(year+400)*12 + int64(month-3)
	return Date(daysBeforeYear(months/12) + daysBeforeMonth(months%12) + int64(day-1) - epoch)
}

// Civil returns the year, and the month and the day from 1.
func (d Date) Civil() (year, month, day int) {
	days := int64(d) + epoch
	years := days*400/daysIn400Years + 1
	for daysBeforeYear(years) > days {
		years--
	}
	days -= daysBeforeYear(years)
	fromMarch := (5*days + 2) / 153
	months := years*12 + fromMarch + 2
	return int(months/12) - 400, int(months%12) + 1, int(days-daysBeforeMonth(fromMarch)) + 1
}

// Weekday returns 0 for Sunday to 6 for Saturday.
func (d Date) Weekday() int {
	const thursday = 4
	return int((d%7 + 7 + thursday) % 7)
}

// String returns the date in the form 2027-03-01.
func (d Date) String() string {
	year, month, day := d.Civil()
	return padded(year, 4) + "-" + padded(month, 2) + "-" + padded(day, 2)
}

func padded(n, width int) string {
	digits := strconv.Itoa(n)
	return strings.Repeat("0", max(0, width-len(digits))) + digits
}

// Easter returns Western Easter Sunday, by the Gregorian computus.
func Easter(year int) Date {
	golden, century := year%19, year/100
	solar, lunar := century-century/4, (8*century+13)/25
	// The paschal full moon is so many days after 21 March.
	moon := (19*golden + 15 + solar - lunar) % 30
	if moon == 29 || moon == 28 && golden > 10 {
		moon--
	}
	fullMoon := NewDate(year, 3, 21+moon)
	return fullMoon + Date(7-fullMoon.Weekday())
}

var errNoDate = errors.New(`this is no date; write year, month and day, as in "2027-03-01"`)

// ParseDate reads a day that exists, in the form 2027-03-01.
func ParseDate(text string) (Date, error) {
	if !hasForm(text, "0000-00-00") {
		return 0, errNoDate
	}
	year, month, day := number(text[:4]), number(text[5:7]), number(text[8:])
	date := NewDate(year, month, day)
	if month < 1 || month > 12 || day < 1 || date >= NewDate(year, month+1, 1) {
		return 0, errors.New("the date " + text + " does not exist")
	}
	return date, nil
}

// hasForm reports whether text is form with any digit in place of each 0.
func hasForm(text, form string) bool {
	if len(text) != len(form) {
		return false
	}
	for i := range len(form) {
		if isDigit := text[i] >= '0' && text[i] <= '9'; text[i] != form[i] && (form[i] != '0' || !isDigit) {
			return false
		}
	}
	return true
}

// number reads digits that [hasForm] has passed.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
