package calendar

import (
	"errors"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// MaxYearly bounds the days that come every year, in one range and in all holidays.
const MaxYearly = 180

// Days is a set of days. The zero Days is empty.
type Days struct {
	// Weekdays is indexed by [Date.Weekday].
	Weekdays [7]bool
	// ranges are in order, and apart.
	ranges []dateRange
	// yearly is indexed by month and day, and fromEaster holds distances in days.
	yearly     [13][32]bool
	fromEaster []Date
	yearlyDays int
}

type dateRange struct{ first, last Date }

// Contains reports whether the set has the date.
func (s *Days) Contains(date Date) bool {
	if at := s.firstReaching(date); s.Weekdays[date.Weekday()] || at < len(s.ranges) && s.ranges[at].first <= date {
		return true
	}
	if s.yearlyDays == 0 {
		return false
	}
	year, month, day := date.Civil()
	return s.yearly[month][day] || s.fromEaster != nil && slices.Contains(s.fromEaster, date-Easter(year))
}

// Yearly counts the days that come every year, weekdays aside.
func (s *Days) Yearly() int { return s.yearlyDays }

// firstReaching returns the position of the first range that ends on or after a date.
func (s *Days) firstReaching(date Date) int {
	return sort.Search(len(s.ranges), func(i int) bool { return s.ranges[i].last >= date })
}

var (
	errNoDay     = errors.New(`this is no date; write one as "2027-03-26", as "12-25" for every year, as "easter+1", or as a range such as "2027-08-02..2027-08-13"`)
	errMixed     = errors.New("both ends of a range are written alike: as dates, as month and day, or from Easter")
	errBackwards = errors.New("this range runs backwards; write the earlier day first")
)

// Add puts in a date, a month and day for every year, a day such as easter-2, or
// a range between two of a kind with ".." between them.
func (s *Days) Add(text string) error {
	from, to, isRange := strings.Cut(text, "..")
	if !isRange {
		to = from
	}
	first, kind, err := parseDay(strings.TrimSpace(from))
	if err != nil {
		return err
	}
	last, lastKind, err := parseDay(strings.TrimSpace(to))
	switch {
	case err != nil:
		return err
	case kind != lastKind:
		return errMixed
	case kind == yearlyDay && last < first && last+daysInLeapYear-first < MaxYearly:
		s.add(kind, dateRange{first, NewDate(leapYear, 12, 31)})
		s.add(kind, dateRange{NewDate(leapYear, 1, 1), last})
	case last < first:
		return errBackwards
	default:
		s.add(kind, dateRange{first, last})
	}
	return nil
}

type dayKind uint8

const (
	singleDay dayKind = iota
	yearlyDay         // held as its date in leapYear
	easterDay         // held as its distance from Easter
)

const (
	leapYear       = 2000
	daysInLeapYear = 366
	// A day within these distances of Easter lies in Easter's own year.
	maxBeforeEaster, maxAfterEaster = 80, 250
)

func parseDay(text string) (Date, dayKind, error) {
	switch distance, fromEaster := strings.CutPrefix(text, "easter"); {
	case hasForm(text, "0000-00-00"):
		date, err := ParseDate(text)
		return date, singleDay, err
	case hasForm(text, "00-00"):
		date, err := ParseDate(strconv.Itoa(leapYear) + "-" + text)
		if err != nil {
			err = errors.New("no year has the day " + text + `; write the month first, as in "12-25"`)
		}
		return date, yearlyDay, err
	case text == "easter":
		return 0, easterDay, nil
	case fromEaster && (distance[0] == '+' || distance[0] == '-'):
		days, err := strconv.Atoi(distance)
		if err != nil || days < -maxBeforeEaster || days > maxAfterEaster {
			err = errors.New("a day from Easter lies between easter-" + strconv.Itoa(maxBeforeEaster) + " and easter+" + strconv.Itoa(maxAfterEaster))
		}
		return Date(days), easterDay, err
	default:
		return 0, singleDay, errNoDay
	}
}

func (s *Days) add(kind dayKind, r dateRange) {
	if kind == singleDay {
		from := s.firstReaching(r.first)
		to := from
		for ; to < len(s.ranges) && s.ranges[to].first <= r.last; to++ {
			r = dateRange{min(r.first, s.ranges[to].first), max(r.last, s.ranges[to].last)}
		}
		s.ranges = slices.Replace(s.ranges, from, to, r)
		return
	}
	for date := r.first; date <= r.last; date++ {
		if _, month, day := date.Civil(); kind == yearlyDay && !s.yearly[month][day] {
			s.yearly[month][day] = true
			s.yearlyDays++
		} else if kind == easterDay && !slices.Contains(s.fromEaster, date) {
			s.fromEaster = append(s.fromEaster, date)
			s.yearlyDays++
		}
	}
}
