package model

import (
	"slices"
	"strconv"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/jsontree"
	"github.com/prodproc/prodproc/core/internal/text"
	"github.com/prodproc/prodproc/core/protocol"
)

// WithBookings returns the model with the bookings of a JSON object added to its
// own, in place of any that were added before. It is nil if any diagnostic is an
// error. The diagnostics place their faults within data.
func (m *Model) WithBookings(data []byte) (*Model, []protocol.Diagnostic) {
	booked, l := *m, newLoader(nil)
	booked.bookings, l.model = map[*Resource][]Booking{}, m
	if root := l.parse(data); root != nil && l.is(root, jsontree.Object, "the bookings") {
		for _, list := range l.members(root) {
			switch r := m.Process.resources[text.Normalize(list.Key)]; {
			case r != nil:
				booked.bookings[r] = slices.Concat(r.booked, l.readBookings(list))
			case !isExtension(list.Key):
				l.errorAtKey(list, "there is no resource "+text.Quote(list.Key)+" to book", l.closestResource(list.Key))
			}
		}
	}
	if l.errors > 0 {
		return nil, l.diagnostics
	}
	booked.placeDates()
	return &booked, l.diagnostics
}

func (l *loader) readBookings(list *jsontree.Value) []Booking {
	items := l.list(list)
	if len(items) == 0 || !l.needsCalendar(list) {
		return nil
	}
	bookings := make([]Booking, len(items))
	for i, v := range items {
		f := l.object(v, bookingKeys)
		from, hasFrom := l.readSpan(l.required(v, f, "from"))
		to, hasTo := l.readSpan(l.required(v, f, "to"))
		if hasFrom && hasTo && (to.To < from.From || to.To == from.From && (!from.IsInstant() || !to.IsInstant())) {
			l.errorAt(f.get("to"), "this booking runs backwards: it ends before it begins on "+f.get("from").Text(), "")
		}
		bookings[i] = Booking{calendar.Span{From: from.From, To: to.To}, l.readBookedAmount(f.get("amount")), f.get("amount") == nil}
	}
	return bookings
}

func (l *loader) readSpan(v *jsontree.Value) (calendar.Span, bool) {
	written, ok := l.string(v)
	span, err := calendar.ParseSpan(written)
	if ok = ok && l.succeeds(v, err); ok && span.IsInstant() && !l.model.Calendar.HasHours() {
		date := span.From.Date().String()
		l.errorAt(v, `a local time needs a calendar with "hours"; write the date alone`, asJSON(date))
		return span, false
	}
	return span, ok
}

// readBookedAmount keeps to amounts whose sum, over any model's bookings, has no overflow.
func (l *loader) readBookedAmount(v *jsontree.Value) expr.Number {
	amount, ok := l.number(v)
	if ok {
		l.booked = l.booked.Add(amount)
		l.bookedUnit = l.bookedUnit.GCD(amount)
	}
	switch {
	case ok && amount.Sign() < 0:
		l.errorAt(v, `"amount" must be 0 or more`, "")
	case ok && !amount.IsZero() && !l.booked.Mul(expr.Int(l.bookedUnit.Denominator())).Valid():
		l.errorAt(v, "here the amounts add up past the limit of "+strconv.Itoa(expr.MaxDigits)+" digits", "")
		l.halted = true
	}
	return amount
}
