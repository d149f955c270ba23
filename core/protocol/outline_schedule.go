package protocol

// Schedule is the process of a proposal. Times count from 0 in units of Unit.
type Schedule struct {
	// Unit is "minute", "hour", "day" or "week" in every language, for the view to
	// translate, or else as the model writes it. It may be empty.
	Unit    string `json:"unit,omitempty"`
	Horizon int64  `json:"horizon"`
	// End is the proposal's total.time.
	End int64 `json:"end"`
	// Calendar is nil when times are not working days with dates.
	Calendar *Calendar `json:"calendar,omitempty"`
	// Timeline is nil when [State.Dates] is.
	Timeline *Timeline `json:"timeline,omitempty"`
	// Bottleneck is nil when there is no work.
	Bottleneck *Bottleneck `json:"bottleneck,omitempty"`

	// Items holds the process's variables, and the cardinalities of its
	// activities where they can vary.
	Items []Item `json:"items,omitempty"`
	// Activities holds what is executed, in the model's order.
	Activities []Activity `json:"activities,omitempty"`
	Resources  []Resource `json:"resources,omitempty"`
}

// Timeline turns working time into dates, from time 0 to the horizon. It stops
// sooner, though never before the schedule's end, if that takes thousands of runs.
//
// What starts at time t is dated by the unit of working time from t to t + 1, and
// what ends at t by the one before, unless t is 0.
type Timeline struct {
	// Origin is the date of time 0, in the form 2027-03-01.
	Origin string `json:"origin"`
	// UnitsPerDay is 1, 24 or 1440, for the units day, hour and minute.
	UnitsPerDay int64 `json:"units_per_day"`
	// Runs follow each other in working time. Nobody works between them.
	Runs []Run `json:"runs"`
}

// Run is a stretch of working time without a break, from Time to Time + Length.
// It begins Clock units after the midnight that begins [Timeline.Origin].
type Run struct {
	Time   int64 `json:"time"`
	Length int64 `json:"length"`
	Clock  int64 `json:"clock"`
	// Where the unit is the hour and the working hours are not whole, Minutes is
	// how long after Clock the run begins, and Break how many minutes of a break
	// fall within its last unit.
	Minutes int64 `json:"minutes,omitempty"`
	Break   int64 `json:"break,omitempty"`
}

// Span is the working time from From up to To.
type Span struct {
	From int64 `json:"from"`
	To   int64 `json:"to"`
}

// Calendar holds a model's working week and plain holidays. Only [Timeline]
// takes in all of the calendar's rules.
type Calendar struct {
	// Start has the form 2027-03-01. When it is empty, the view picks a day.
	Start string `json:"start,omitempty"`
	// WorkingDays holds at least one of 0 (Sunday) to 6, as in time.Weekday.
	WorkingDays []int `json:"working_days"`
	// Holidays have the form 2027-03-26, or 12-25 for every year.
	Holidays []string `json:"holidays,omitempty"`
}

// Activity is an executed instance of an activity. Its times have the paths
// Path + ".start", ".end" and ".duration".
type Activity struct {
	Path string `json:"path"`
	// Label tells instances apart: "Finishing: Story 2".
	Label string `json:"label"`
	Help  string `json:"help,omitempty"`
	Start int64  `json:"start"`
	End   int64  `json:"end"`
	// StartDate and EndDate are its first and last day, in the form of [Dates].
	StartDate string `json:"start_date,omitempty"`
	EndDate   string `json:"end_date,omitempty"`
	// Elapsed marks time on the clock, such as curing, in which nobody works.
	Elapsed bool `json:"elapsed,omitempty"`
	// Waiting holds the stretches in which it rests, because a resource is off.
	Waiting []Span `json:"waiting,omitempty"`
	// Critical marks a link of an unbroken chain of activities up to the
	// finish, each waiting for the one before, by a rule or for a resource.
	Critical bool `json:"critical,omitempty"`
	// Part is the path of the part that a for_each instance, or the one that
	// encloses it, is for. It is empty for the root and for other activities.
	Part string `json:"part,omitempty"`
	// Price is rounded as in the [Quote], and unset when there is none.
	Price Value `json:"price,omitzero"`
	Uses  []Use `json:"uses,omitempty"`

	// Items and Activities are as in [Schedule].
	Items      []Item     `json:"items,omitempty"`
	Activities []Activity `json:"activities,omitempty"`
}

// Use is what an activity does to a resource.
type Use struct {
	// Resource is the resource's Name.
	Resource string `json:"resource"`
	Label    string `json:"label"`
	Unit     string `json:"unit,omitempty"`
	// Amount is positive. It is taken, unless Produces is set.
	Amount   Value `json:"amount"`
	Produces bool  `json:"produces,omitempty"`
}

// Resource is a resource's course over time.
type Resource struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Help  string `json:"help,omitempty"`
	Unit  string `json:"unit,omitempty"`
	// Stock is false for crews and machines, which are only ever held and given
	// back: Steps is then the amount in use, and Limit the amount there is.
	// For a stock, Steps is the level, and Limit its maximum, if it has one.
	Stock bool  `json:"stock,omitempty"`
	Limit Value `json:"limit,omitzero"`
	// Steps starts at time 0. Each amount holds until the next step.
	Steps []Step `json:"steps"`
	// Booked is the amount that other work holds, in the form of Steps, which
	// leaves it out. Off holds the working time in which the resource is off.
	// Both reach to twice the schedule's end.
	Booked []Step `json:"booked,omitempty"`
	Off    []Span `json:"off,omitempty"`
}

// Step is an amount from a time on.
type Step struct {
	Time   int64 `json:"time"`
	Amount Value `json:"amount"`
}

// Bottleneck says what decides the finish of a schedule.
type Bottleneck struct {
	// Phases holds the labels of the few activities that take most of the time.
	Phases []string `json:"phases,omitempty"`
	// Resource is the label of the crew or machine that the work waits for most.
	Resource string `json:"resource,omitempty"`
	// BookedUntil is the last day of the booking of Resource that it waits for.
	BookedUntil string `json:"booked_until,omitempty"`
}
