package calendar

import (
	"sort"
	"sync"
)

// Timeline numbers a calendar's working time from a start. Time t is the boundary
// after t units of it, so it has two moments: the evening that ends unit t - 1,
// and the morning that begins unit t. It is safe for concurrent use.
type Timeline struct {
	Calendar *Calendar
	// Start is a working day.
	Start Date

	perDay Moment
	// days lists the working days from Start, as far as they have been asked for
	// and no further than LastDate. Next is the first date not looked at.
	mutex sync.Mutex
	days  []Date
	next  Date
}

// Stretch is the working time from From until To.
type Stretch struct{ From, To int64 }

// From returns the timeline that starts on the first working day on or after a date.
func (c *Calendar) From(date Date) *Timeline {
	start := c.FirstWorkingDay(date)
	return &Timeline{Calendar: c, Start: start, perDay: c.PerDay(), next: start}
}

func (l *Timeline) extend() {
	if l.Calendar.Works(l.next) {
		l.days = append(l.days, l.next)
	}
	l.next++
}

// workingDay returns the working day that has so many before it.
func (l *Timeline) workingDay(index int64) Date {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for int64(len(l.days)) <= index && l.next <= LastDate {
		l.extend()
	}
	if past := index - int64(len(l.days)); past >= 0 {
		return l.next + Date(past)
	}
	return l.days[index]
}

// daysBefore counts the working days from the start until a date.
func (l *Timeline) daysBefore(date Date) int64 {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for l.next < date && l.next <= LastDate {
		l.extend()
	}
	return int64(sort.Search(len(l.days), func(i int) bool { return l.days[i] >= date })) + int64(max(0, date-l.next))
}

// worked returns the working minutes from the start until a moment.
func (l *Timeline) worked(m Moment) Moment {
	date := m.Date()
	minutes := Moment(l.daysBefore(date)) * l.perDay
	if date >= l.Start && l.Calendar.Works(date) {
		minutes += l.Calendar.workedBy(m.timeOfDay())
	}
	return minutes
}

// unitsDone counts the units that are over by a moment, and unitsBegun those
// that begin before it.
func (l *Timeline) unitsDone(m Moment) int64 { return int64(l.worked(m) / l.Calendar.Unit) }

func (l *Timeline) unitsBegun(m Moment) int64 {
	return int64((l.worked(m) + l.Calendar.Unit - 1) / l.Calendar.Unit)
}

// minute returns the moment at which a working minute begins, counting from 0.
func (l *Timeline) minute(index Moment) Moment {
	return l.workingDay(int64(index/l.perDay)).Midnight() + l.Calendar.timeOfMinute(index%l.perDay)
}

// StartOf returns the moment at which work that starts at a time t ≥ 0 begins.
func (l *Timeline) StartOf(t int64) Moment { return l.minute(Moment(t) * l.Calendar.Unit) }

// EndOf returns the end of the working time before t, or at time 0 the start itself.
func (l *Timeline) EndOf(t int64) Moment {
	if t <= 0 {
		return l.StartOf(0)
	}
	return l.minute(Moment(t)*l.Calendar.Unit-Minute) + Minute
}

// FirstDay returns the first day of work that starts at t.
func (l *Timeline) FirstDay(t int64) Date { return l.StartOf(t).Date() }

// LastDay returns the last day of work that ends at t, or at time 0 the start.
func (l *Timeline) LastDay(t int64) Date { return max(l.Start, (l.EndOf(t) - Minute).Date()) }

// FormatStart writes a start as a date or, with hours, as a local time.
func (l *Timeline) FormatStart(t int64) string {
	if l.Calendar.HasHours() {
		return l.StartOf(t).String()
	}
	return l.FirstDay(t).String()
}

// FormatEnd writes an end, or either time of an activity of no duration. Work
// that lasts until midnight ends at 24:00 of its last day.
func (l *Timeline) FormatEnd(t int64) string {
	switch end, day := l.EndOf(t), l.LastDay(t); {
	case !l.Calendar.HasHours():
		return day.String()
	case end.Date() > day:
		return day.String() + "T24:00"
	default:
		return end.String()
	}
}

// Starts returns the first time that, as a start, is not dated before a day or
// an instant, and the last that is not dated after it. The last is below the
// first if no start has that date, and -1 if all are later.
func (l *Timeline) Starts(s Span) (first, last int64) {
	return l.unitsBegun(s.From), l.unitsBegun(max(s.To, s.From+Minute)) - 1
}

// Ends is [Timeline.Starts] for ends, and for both times of an activity of no duration.
func (l *Timeline) Ends(s Span) (first, last int64) {
	zeroFirst, zeroLast := l.Starts(s)
	if zeroFirst > 0 {
		first = l.unitsDone(min(s.From, s.To-Minute)) + 1
	}
	if zeroLast < 0 {
		return first, -1
	}
	return first, l.unitsDone(s.To)
}

// ElapsedEnd returns the end of an activity that starts at a time and takes so
// many units on the clock. It never falls as either argument rises.
func (l *Timeline) ElapsedEnd(start, elapsed int64) int64 {
	const pastAnyHorizon = 1 << 50
	return l.unitsBegun(l.EndOf(start) + Moment(min(elapsed, pastAnyHorizon))*l.Calendar.Unit)
}

// Covered returns the units before horizon that a span takes some of. It is
// empty, with From = To, if there are none.
func (l *Timeline) Covered(s Span, horizon int64) Stretch {
	s = Span{l.clip(s.From, horizon), l.clip(s.To, horizon)}
	from := min(l.unitsDone(s.From), horizon)
	if l.worked(s.From) == l.worked(s.To) {
		return Stretch{from, from}
	}
	return Stretch{from, min(l.unitsBegun(s.To), horizon)}
}

// clip moves a moment that is far past a horizon to one that is just past it, so
// that the days between need not be counted.
func (l *Timeline) clip(m Moment, horizon int64) Moment {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for l.next <= m.Date() && l.next <= LastDate {
		if Moment(len(l.days))*l.perDay > Moment(horizon)*l.Calendar.Unit {
			return l.next.Midnight()
		}
		l.extend()
	}
	return m
}

// Stretches returns the units before horizon that lie on a day of a set, in order
// and with no two touching.
func (l *Timeline) Stretches(horizon int64, set *Days) []Stretch {
	var found []Stretch
	for index := int64(0); Moment(index)*l.perDay < Moment(horizon)*l.Calendar.Unit; index++ {
		if date := l.workingDay(index); set.Contains(date) {
			found = append(found, l.Covered(date.Span(), horizon))
		}
	}
	return Union(found)
}

// Union sorts stretches and joins those that touch, in place.
func Union(stretches []Stretch) []Stretch {
	sort.Slice(stretches, func(i, j int) bool { return stretches[i].From < stretches[j].From })
	joined := stretches[:0]
	for _, next := range stretches {
		if last := len(joined) - 1; last >= 0 && joined[last].To >= next.From {
			joined[last].To = max(joined[last].To, next.To)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}
