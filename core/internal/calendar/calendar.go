package calendar

// Calendar says when work is done.
type Calendar struct {
	// Start, if HasStart, is where a schedule begins unless a start is chosen.
	Start    Date
	HasStart bool
	// Notice is the number of calendar days from today to the earliest start.
	Notice int64

	// WorkingDays is indexed by [Date.Weekday].
	WorkingDays [7]bool
	// WorkingDates are worked whatever WorkingDays and Holidays say.
	Holidays, WorkingDates Days

	// Unit is [Day], [Hour] or [Minute].
	Unit Moment
	// Hours holds the periods of a working day from its midnight, in order and
	// apart. With the unit Day, that is the whole day.
	Hours []Span
}

// HasHours reports whether times are local times, and not whole days.
func (c *Calendar) HasHours() bool { return c.Unit != Day }

// Works reports whether a day is worked. Every day past [LastDate] is, so that
// counting working days always ends.
func (c *Calendar) Works(date Date) bool {
	return date > LastDate || c.WorkingDays[date.Weekday()] && !c.Holidays.Contains(date) || c.WorkingDates.Contains(date)
}

// FirstWorkingDay returns the first working day on or after a date.
func (c *Calendar) FirstWorkingDay(date Date) Date {
	for !c.Works(date) {
		date++
	}
	return date
}

// PerDay returns the working minutes of a working day.
func (c *Calendar) PerDay() Moment { return c.workedBy(Day) }

// workedBy returns the minutes of a working day that are over by a time of day.
func (c *Calendar) workedBy(timeOfDay Moment) (minutes Moment) {
	for _, period := range c.Hours {
		minutes += max(0, min(period.To, timeOfDay)-period.From)
	}
	return minutes
}

// timeOfMinute returns the time of day at which a day's working minute begins,
// counting from 0.
func (c *Calendar) timeOfMinute(minute Moment) Moment {
	for _, period := range c.Hours {
		if minute < period.To-period.From {
			return period.From + minute
		}
		minute -= period.To - period.From
	}
	panic("calendar: a minute past the working day")
}
