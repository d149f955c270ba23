package author

import (
	"cmp"
	"fmt"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/configure"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

// readToday returns nil for no text.
func readToday(text string) (*calendar.Date, error) {
	if text == "" {
		return nil, nil
	}
	today, err := calendar.ParseDate(text)
	if err != nil {
		return nil, fmt.Errorf("today: %w", err)
	}
	return &today, nil
}

// startedAt returns the model from the start that a choice on total.start asks for.
func startedAt(m *model.Model, today *calendar.Date, choice protocol.Choice) (*model.Model, error) {
	if m.Calendar == nil {
		return nil, &protocol.Error{Code: protocol.BadRequest, Message: "total.start cannot be chosen, since the model has no calendar"}
	}
	start, err := calendar.ParseDate(choice.Value.String())
	if err != nil || !choice.Min.IsZero() || !choice.Max.IsZero() {
		return nil, &protocol.Error{Code: protocol.BadValue, Message: "total.start takes a date that exists as its value, and no min or max"}
	}
	if earliest, bound := configure.Earliest(m, today); bound && start < earliest {
		return nil, &protocol.Error{Code: protocol.Conflict, Message: "work cannot start before " + earliest.String()}
	}
	return m.From(start), nil
}

// inWorkingTime replaces the dates of a choice by the times that they stand for.
func inWorkingTime(m *model.Model, choice protocol.Choice, timesOf func(calendar.Span) (first, last int64)) (protocol.Choice, error) {
	limits := [2]protocol.Value{cmp.Or(choice.Value, choice.Min), cmp.Or(choice.Value, choice.Max)}
	for i, limit := range limits {
		if limit.Kind() != protocol.String {
			continue
		}
		span, err := calendar.ParseSpan(limit.String())
		switch {
		case err != nil:
			return choice, &protocol.Error{Code: protocol.BadValue, Message: "in the choice on " + choice.Path + ": " + err.Error()}
		case !m.Dated:
			return choice, &protocol.Error{Code: protocol.BadRequest, Message: choice.Path + " takes a date only where the start, or today's date, is known"}
		case span.IsInstant() && !m.Calendar.HasHours():
			return choice, &protocol.Error{Code: protocol.BadValue, Message: choice.Path + " takes a date without a time of day"}
		}
		first, last := timesOf(span)
		limits[i] = protocol.Int([2]int64{first, last}[i])
	}
	return protocol.Choice{Path: choice.Path, Min: limits[0], Max: limits[1]}, nil
}
