package configure

import (
	"cmp"
	"strings"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/paths"
	"github.com/prodproc/prodproc/core/internal/search"
	"github.com/prodproc/prodproc/core/protocol"
)

// isTime reports whether a choice on the entry may be a date.
func (e *entry) isTime() bool {
	return e.Kind == paths.Start || e.Kind == paths.End || e.Path == protocol.TotalTime
}

// hasDate reports whether a choice on a time has a date in place of a number.
func hasDate(c protocol.Choice) bool {
	return c.Value.Kind() == protocol.String || c.Min.Kind() == protocol.String || c.Max.Kind() == protocol.String
}

func hasTimeOfDay(c protocol.Choice) bool {
	return strings.Contains(c.Value.String()+c.Min.String()+c.Max.String(), "T")
}

// dateLimit returns the times that a choice with a date allows, from the problem's start.
func (p *problem) dateLimit(e *entry, asked protocol.Choice) (limit search.Limit, err *protocol.Error) {
	if err := checkForm(e.Path, asked); err != nil {
		return limit, err
	}
	limit.Slot = e.plain
	if e.Kind == paths.Start && !hasTimeOfDay(asked) {
		limit.Slot = e.dated
	}
	from, _, err := p.timesOf(e, limit.Slot, cmp.Or(asked.Value, asked.Min))
	if err != nil {
		return limit, err
	}
	_, to, err := p.timesOf(e, limit.Slot, cmp.Or(asked.Value, asked.Max))
	times := *e.Entry
	times.Low = min(times.Low, p.searcher.Slots[limit.Slot].Low)
	limit.Low, limit.High = times.Between(from, to)
	return limit, err
}

// timesOf returns the first and the last time that one end of a choice stands for.
func (p *problem) timesOf(e *entry, slot int, end protocol.Value) (first, last protocol.Value, err *protocol.Error) {
	if end.IsZero() || end.Kind() == protocol.Number {
		return end, end, nil
	}
	span, err := p.readDate(e.Path, end)
	if err != nil {
		return first, last, err
	}
	from, to := p.model.Timeline.Ends(span)
	if e.Kind == paths.Start && (slot == e.dated || p.takesTime(e.Task)) {
		from, to = p.model.Timeline.Starts(span)
	}
	return protocol.Int(from), protocol.Int(to), nil
}

func (p *problem) takesTime(task int) bool {
	problem := p.unrolled.Problem
	return problem.Variables[problem.Tasks[task].Duration].Max > 0
}

func (p *problem) readDate(path string, value protocol.Value) (calendar.Span, *protocol.Error) {
	span, err := calendar.ParseSpan(value.String())
	switch m := p.model; {
	case m.Calendar == nil && err != nil:
		return span, failure(protocol.BadValue, quote(value)+" is not a value of "+path+"; it takes a number, written without quotes")
	case err != nil:
		return span, failure(protocol.BadValue, "in the choice on "+path+": "+err.Error())
	case m.Calendar == nil:
		return span, failure(protocol.BadRequest, path+" takes no date, since the model has no calendar")
	case !m.Dated:
		return span, failure(protocol.BadRequest, path+` takes a date only once a request has given "today"`)
	case span.IsInstant() && (!m.Calendar.HasHours() || path == protocol.TotalStart):
		return span, failure(protocol.BadValue, path+" takes a date without a time of day, not "+quote(value))
	default:
		return span, nil
	}
}

// finishLike returns the date of an end, with its time of day if a choice has one.
func (p *problem) finishLike(c protocol.Choice, end protocol.Value) protocol.Value {
	if hasTimeOfDay(c) {
		return protocol.Text(p.finish(end))
	}
	return protocol.Text(p.model.Timeline.LastDay(int64(end.Float())).String())
}

// finish returns the date of a total time, or "" where there are no dates.
func (p *problem) finish(end protocol.Value) string {
	if !p.model.Dated {
		return ""
	}
	return p.model.Timeline.FormatEnd(int64(end.Float()))
}

func (s *Session) dates() *protocol.Dates {
	m := s.problem.model
	if !m.Dated {
		return nil
	}
	dates := &protocol.Dates{Start: m.Timeline.FormatStart(0), Finish: s.problem.finish(s.instance[protocol.TotalTime])}
	if earliest, bound := Earliest(m, s.today); bound {
		dates.Earliest = earliest.String()
	}
	return dates
}
