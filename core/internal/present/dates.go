package present

import (
	"sort"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// A timeline stops at spareRuns once it has passed the schedule's end, and at
// mostRuns in any case.
const spareRuns, mostRuns = 2000, 100_000

// timeline returns the runs of working time, or nil for a model with no start.
func timeline(m *model.Model, end int64) *protocol.Timeline {
	if !m.Dated {
		return nil
	}
	line, unit, horizon := m.Timeline, m.Calendar.Unit, m.Process.Horizon
	shown := &protocol.Timeline{Origin: line.Start.String(), UnitsPerDay: int64(calendar.Day / unit)}
	for time := int64(0); time <= horizon && len(shown.Runs) < mostRuns && (time <= end || len(shown.Runs) < spareRuns); {
		length, begins := runLength(line, time, horizon+1-time), line.StartOf(time)
		clock := begins - line.Start.Midnight()
		shown.Runs = append(shown.Runs, protocol.Run{
			Time: time, Length: length, Clock: int64(clock / unit), Minutes: int64(clock % unit),
			Break: int64(line.EndOf(time+length) - begins - calendar.Moment(length)*unit),
		})
		time += length
	}
	return shown
}

// runLength counts the units from a time, up to a limit, that begin with no break between.
func runLength(line *calendar.Timeline, time, limit int64) int64 {
	begins := line.StartOf(time)
	broken := func(units int64) bool {
		return units >= limit || line.StartOf(time+units) != begins+calendar.Moment(units)*line.Calendar.Unit
	}
	// Doubling first keeps the calendar from being counted out far ahead.
	bound := int64(8)
	for !broken(bound) {
		bound *= 2
	}
	return int64(sort.Search(int(bound), func(units int) bool { return broken(int64(units)) }))
}

// ActivityDates returns the first and the last day of an activity, in a model that
// is dated. One of no duration is dated with the end of the working time before it.
func ActivityDates(line *calendar.Timeline, start, end int64) (first, last string) {
	if last = line.FormatEnd(end); start == end {
		return last, last
	}
	return line.FormatStart(start), last
}

func (o *outliner) date(activity *protocol.Activity, item *verify.Item) {
	activity.Elapsed, activity.Waiting = item.Activity.Elapsed != nil, spans(o.world.Waiting(item), item.End)
	if o.model.Dated {
		activity.StartDate, activity.EndDate = ActivityDates(o.model.Timeline, item.Start, item.End)
	}
}

// reach is how far days off and bookings are listed: a chart may show a deadline past the end.
func (o *outliner) reach() int64 { return 2 * o.world.TotalTime() }

// spans returns the stretches that begin before a time.
func spans(stretches []calendar.Stretch, before int64) (all []protocol.Span) {
	for _, stretch := range stretches {
		if stretch.From < before {
			all = append(all, protocol.Span(stretch))
		}
	}
	return all
}

// booked returns the course of what other work holds of a resource, or nil if that is nothing.
func (o *outliner) booked(usage verify.Usage) []protocol.Step {
	steps := []protocol.Step{{Amount: protocol.Int(0)}}
	for _, booked := range o.model.Booked(usage.Resource) {
		if booked.From >= o.reach() {
			break
		}
		if last := len(steps) - 1; steps[last].Time == booked.From {
			steps = steps[:last]
		}
		taken := booked.Taken(usage.Initial.Sub(usage.Resource.Min))
		steps = append(steps, protocol.Step{Time: booked.From, Amount: taken.Protocol()}, protocol.Step{Time: booked.To, Amount: protocol.Int(0)})
	}
	if len(steps) == 1 {
		return nil
	}
	return steps
}
