package order

import (
	"sort"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/internal/verify"
	"github.com/prodproc/prodproc/core/protocol"
)

// bookings returns what a schedule holds of each resource.
func bookings(world *verify.World) map[string][]protocol.Booking {
	all, line := map[string][]protocol.Booking{}, world.Model.Timeline
	for _, usage := range world.Usages() {
		levels := held(&usage)
		for i, level := range levels[:len(levels)-1] {
			if amount := usage.Initial.Sub(level.Amount); amount.Sign() > 0 {
				booking := protocol.Booking{From: line.FormatStart(level.Time), To: line.FormatEnd(levels[i+1].Time), Amount: amount.Protocol()}
				all[usage.Resource.Name] = append(all[usage.Resource.Name], booking)
			}
		}
	}
	return all
}

// held returns the course of what is taken of a resource and given back. A booking
// has an end, so it cannot stand for stock that is used up: of a resource that ends
// at another level, only what is taken from a start to an end counts.
func held(usage *verify.Usage) []verify.Level {
	if usage.Levels[len(usage.Levels)-1].Amount == usage.Initial {
		return usage.Levels
	}
	var effects []verify.Effect
	for _, effect := range usage.Effects {
		if effect.Source.Extent == model.FromStartToEnd && effect.Amount.Sign() < 0 {
			effects = append(effects, effect)
		}
	}
	return levelsOf(usage.Initial, effects)
}

// levelsOf returns the levels that effects with an end lead through.
func levelsOf(initial expr.Number, effects []verify.Effect) []verify.Level {
	changes := []verify.Level{{}}
	for _, effect := range effects {
		changes = append(changes, verify.Level{Time: effect.From, Amount: effect.Amount}, verify.Level{Time: effect.To, Amount: effect.Amount.Neg()})
	}
	sort.Slice(changes, func(i, j int) bool { return changes[i].Time < changes[j].Time })
	var levels []verify.Level
	for i, change := range changes {
		if initial = initial.Add(change.Amount); i+1 == len(changes) || changes[i+1].Time > change.Time {
			levels = append(levels, verify.Level{Time: change.Time, Amount: initial})
		}
	}
	return levels
}

// checkDates reports the bookings whose dates cannot be read.
func checkDates(all map[string][]protocol.Booking) []protocol.Violation {
	var f findings
	for resource, bookings := range all {
		for _, booking := range bookings {
			for _, date := range [...]string{booking.From, booking.To} {
				if _, err := calendar.ParseSpan(date); err != nil {
					f.add("bookings", "the booking of "+text.Quote(resource)+" has "+text.Quote(date)+": "+err.Error())
				}
			}
		}
	}
	return f
}
