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

// dateLimit returns the times that a choice with a date allows, from the problem's start.
func (p *problem) dateLimit(e *entry, asked protocol.Choice) (limit search.Limit, err *protocol.Error) {
	if err := checkForm(e.Path, asked); err != nil {
		return limit, err
	}
	limit.Slot = e.dated
	if limit.Low, _, err = p.datedCodes(e, cmp.Or(asked.Value, asked.Min)); err == nil {
		_, limit.High, err = p.datedCodes(e, cmp.Or(asked.Value, asked.Max))
	}
	return limit, err
}

// datedCodes returns the first and the last code of an entry's dated slot that one end of
// a choice stands for. That may also be a number, or unset.
func (p *problem) datedCodes(e *entry, end protocol.Value) (first, last int64, err *protocol.Error) {
	hasMoments := p.searcher.Slots[e.dated].Var != e.Var // See startMoment.
	if end.Kind() != protocol.String {
		if first, last = e.Between(end, end); hasMoments {
			return 2*first - 1, 2 * last, nil
		}
		return first, last, nil
	}
	span, err := p.readDate(e.Path, end)
	if err != nil {
		return 0, 0, err
	}
	first, last = p.model.Timeline.Ends(span)
	if e.Kind == paths.Start {
		firstStart, lastStart := p.model.Timeline.Starts(span)
		if hasMoments {
			return min(2*first-1, 2*firstStart), max(2*last-1, 2*lastStart), nil
		}
		first, last = firstStart, lastStart
	}
	first, last = e.Between(protocol.Int(first), protocol.Int(last))
	return first, last, nil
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
	if strings.Contains(c.Value.String()+c.Min.String()+c.Max.String(), "T") {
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
