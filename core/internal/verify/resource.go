package verify

import (
	"math"
	"sort"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
)

// Forever is the end of an [Effect] that has none.
const Forever = math.MaxInt64

// Usage is the course of one resource.
type Usage struct {
	Resource *model.Resource
	Initial  expr.Number
	Effects  []Effect
	// Levels are in order of time, from time 0, and each differs from the last.
	// They leave out what is Booked, which is in order and apart.
	Levels []Level
	Booked []Held

	trouble trouble
}

// Effect is an amount that is in force while From <= t < To.
type Effect struct {
	Item   *Item
	Source *model.Effect
	// Amount is negative where it takes away, as "uses" does.
	Amount   expr.Number
	From, To int64
}

// Held is an amount above 0 that other work holds of a resource.
type Held struct {
	calendar.Stretch
	Amount expr.Number
}

// Level is what there is of a resource from a time on.
type Level struct {
	Time   int64
	Amount expr.Number
}

// Usages returns the course of each of the process's resources.
func (w *World) Usages() []Usage {
	return w.usages(func(*Item, *model.Formula, result) {})
}

// usages also shows each formula that it computes to a visitor.
func (w *World) usages(visit func(*Item, *model.Formula, result)) []Usage {
	usages := make([]Usage, len(w.Model.Process.Resources))
	amount := func(usage *Usage, item *Item, formula *model.Formula) expr.Number {
		r := w.compute(item, formula)
		visit(item, formula, r)
		if r.trouble != 0 || len(w.open) > 0 || item != w.Process && (!item.hasStart || !item.hasEnd) {
			usage.trouble = unknown
		}
		return r.Number
	}
	for i, resource := range w.Model.Process.Resources {
		usages[i].Resource = resource
		usages[i].Initial = amount(&usages[i], w.Process, resource.Initial)
		usages[i].book(w.Model.Booked(resource))
	}
	for _, item := range w.Activities {
		for _, source := range item.Activity.Effects {
			usage := &usages[source.Resource.Index]
			usage.Effects = append(usage.Effects, newEffect(item, source, amount(usage, item, source.Amount)))
		}
	}
	for i := range usages {
		usages[i].Levels = usages[i].sweep(nil)
	}
	return usages
}

func newEffect(item *Item, source *model.Effect, amount expr.Number) Effect {
	effect := Effect{Item: item, Source: source, Amount: amount, To: Forever}
	if source.Uses {
		effect.Amount = amount.Neg()
	}
	switch source.Extent {
	case model.FromStartToEnd:
		effect.From, effect.To = item.Start, item.End
	case model.AfterStart:
		effect.From = item.Start
	case model.AfterEnd:
		effect.From = item.End
	case model.BeforeStart:
		effect.To = item.Start
	case model.BeforeEnd:
		effect.To = item.End
	case model.Always:
	}
	return effect
}

func (u *Usage) book(bookings []model.Booked) {
	for _, booked := range bookings {
		if taken := booked.Taken(u.Initial.Sub(u.Resource.Min)); taken.Sign() > 0 {
			u.Booked = append(u.Booked, Held{booked.Stretch, taken})
		}
	}
}

// sweep works out the levels from the effects, and from what else is held.
func (u *Usage) sweep(held []Held) (levels []Level) {
	changes := append(make([]Level, 0, 1+2*len(u.Effects)+2*len(held)), Level{0, u.Initial})
	for _, booked := range held {
		changes = append(changes, Level{booked.From, booked.Amount.Neg()}, Level{booked.To, booked.Amount})
	}
	for _, effect := range u.Effects {
		if effect.From < effect.To {
			changes = append(changes, Level{effect.From, effect.Amount})
			if effect.To != Forever {
				changes = append(changes, Level{effect.To, effect.Amount.Neg()})
			}
		}
	}
	sort.Slice(changes, func(i, j int) bool { return changes[i].Time < changes[j].Time })
	var level expr.Number
	for i, change := range changes {
		if level = level.Add(change.Amount); !level.Valid() {
			u.trouble |= overflowed
			return levels
		}
		isLastOfItsTime := i+1 == len(changes) || changes[i+1].Time > change.Time
		if isLastOfItsTime && (levels == nil || levels[len(levels)-1].Amount != level) {
			levels = append(levels, Level{change.Time, level})
		}
	}
	return levels
}
