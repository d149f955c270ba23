package model

import (
	"slices"
	"sort"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
)

// Booking is capacity of a resource that other work holds: Amount, or All of it.
type Booking struct {
	calendar.Span
	Amount expr.Number
	All    bool
}

// Booked is what the bookings of a resource add up to during some working time.
type Booked struct {
	calendar.Stretch
	Amount expr.Number
	All    bool
}

// Taken returns what is held of a capacity, which is the resource's initial
// level less its minimum. That is never more than there is.
func (b Booked) Taken(capacity expr.Number) expr.Number {
	switch {
	case capacity.Sign() < 0:
		return expr.Number{}
	case b.All || b.Amount.Compare(capacity) > 0:
		return capacity
	default:
		return b.Amount
	}
}

// Setup is the working time that must pass between any two activities that use
// some of a resource, by the variable [Effect.SetupBy] of each.
type Setup struct {
	// Time applies where the two values differ, unless Grid is set.
	Time int64
	// Grid has the earlier value on its first axis, and whole cells, 0 or more.
	Grid *Grid
	// Named has the name of the variable, and the place of the key "setup".
	Named
}

// Between returns the time from the end of an activity to the start of a later
// one. It is not possible if the grid has no cell for that order.
func (s *Setup) Between(earlier, later expr.Value) (time int64, possible bool) {
	switch {
	case s.Grid != nil:
		cell, defined := s.Grid.Lookup(earlier, later)
		return cell.Numerator(), defined
	case earlier.Equal(later):
		return 0, true
	default:
		return s.Time, true
	}
}

// From returns the model with its times counted from the first working day on or
// after a date. A model without a calendar is returned as it is.
func (m *Model) From(start calendar.Date) *Model {
	if m.Calendar == nil {
		return m
	}
	moved := *m
	moved.Timeline, moved.Dated = m.Calendar.From(start), true
	moved.placeDates()
	return &moved
}

// DependsOnStart reports whether the start may decide what is an instance.
func (m *Model) DependsOnStart() bool {
	return m.Process.hasElapsed || slices.ContainsFunc(m.Process.Resources, func(r *Resource) bool {
		return r.Off != nil || len(m.bookingsOf(r)) > 0
	})
}

// bookingsOf returns a resource's own bookings, and those of [Model.WithBookings].
func (m *Model) bookingsOf(r *Resource) []Booking {
	if all, ok := m.bookings[r]; ok {
		return all
	}
	return r.booked
}

// Off returns the working time in which any of the resources is off, in order and
// with no two stretches touching. It covers the unit that starts at the horizon.
func (m *Model) Off(resources ...*Resource) []calendar.Stretch {
	if len(resources) == 1 {
		return m.off[resources[0]]
	}
	var all []calendar.Stretch
	for _, r := range resources {
		all = append(all, m.off[r]...)
	}
	return calendar.Union(all)
}

// Booked adds up the bookings of a resource before the horizon. The stretches are
// in order and do not overlap, and two that touch differ in what they hold.
func (m *Model) Booked(r *Resource) []Booked { return m.booked[r] }

// placeDates turns the days off and the bookings into the timeline's working time.
func (m *Model) placeDates() {
	m.off, m.booked = map[*Resource][]calendar.Stretch{}, map[*Resource][]Booked{}
	for _, r := range m.Process.Resources {
		if m.booked[r] = m.addBookings(r); r.Off != nil {
			m.off[r] = m.Timeline.Stretches(m.Process.Horizon+1, r.Off)
		}
	}
}

func (m *Model) addBookings(r *Resource) []Booked {
	var sums []Booked
	var held bookingChange
	for _, change := range m.bookingChanges(r) {
		next := Booked{calendar.Stretch{From: held.time, To: change.time}, held.amount, held.all > 0}
		if next.All {
			next.Amount = expr.Number{}
		}
		switch last := len(sums) - 1; {
		case next.From == next.To || !next.All && next.Amount.IsZero():
		case last >= 0 && sums[last].To == next.From && sums[last].Amount == next.Amount:
			sums[last].To = next.To
		default:
			sums = append(sums, next)
		}
		held = bookingChange{change.time, held.amount.Add(change.amount), held.all + change.all}
	}
	return sums
}

// bookingChange adds to the amount that is booked, and to the count of bookings of all.
type bookingChange struct {
	time   int64
	amount expr.Number
	all    int
}

func (m *Model) bookingChanges(r *Resource) []bookingChange {
	var changes []bookingChange
	for _, booking := range m.bookingsOf(r) {
		covered, all := m.Timeline.Covered(booking.Span, m.Process.Horizon), 0
		if booking.All {
			all = 1
		}
		changes = append(changes, bookingChange{covered.From, booking.Amount, all}, bookingChange{covered.To, booking.Amount.Neg(), -all})
	}
	sort.Slice(changes, func(i, j int) bool { return changes[i].time < changes[j].time })
	return changes
}
