package critical

import (
	"sort"

	"github.com/prodproc/prodproc/core/internal/calendar"
	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/internal/verify"
)

// Shortage is an activity's wait for a resource.
type Shortage struct {
	Resource *model.Resource
	// Length is for how long what is waited for has held the resource.
	Length int64
	// BookedUntil, unless it is 0, is the time at which the booking in the way ends.
	BookedUntil int64

	waiter event
}

// timeOff returns, for each activity that starts as its resources come back, for
// how long one or another of them has been off.
func timeOff(m *model.Model, usages []verify.Usage) map[*verify.Item]int64 {
	off := map[*verify.Item][][]calendar.Stretch{}
	for _, usage := range usages {
		stretches := m.Off(usage.Resource)
		for _, effect := range usage.Effects {
			if stretches != nil && effect.Source.Uses && !effect.Amount.IsZero() && effect.Item.Activity.Duration != nil {
				off[effect.Item] = append(off[effect.Item], stretches)
			}
		}
	}
	lengths := map[*verify.Item]int64{}
	for item, lists := range off {
		lengths[item] = item.Start - offSince(lists, item.Start)
	}
	return lengths
}

// offSince returns the earliest time from which some list covers each unit up to a time.
func offSince(lists [][]calendar.Stretch, time int64) int64 {
	for moved := true; moved; {
		moved = false
		for _, list := range lists {
			if at := sort.Search(len(list), func(i int) bool { return list[i].To >= time }); at < len(list) && list[at].From < time {
				time, moved = list[at].From, true
			}
		}
	}
	return time
}

// change is what an event does to a resource's level.
type change struct {
	event
	time int64
	by   expr.Number
}

// changes returns those of a resource after time 0, in order.
func changes(usage *verify.Usage) []change {
	var all []change
	add := func(item *verify.Item, time int64, by expr.Number) {
		cause := startOf(item)
		if time == item.End {
			cause = endOf(item)
		}
		if time > 0 && time != verify.Forever {
			all = append(all, change{cause, time, by})
		}
	}
	for _, effect := range usage.Effects {
		if effect.From < effect.To && !effect.Amount.IsZero() {
			add(effect.Item, effect.From, effect.Amount)
			add(effect.Item, effect.To, effect.Amount.Neg())
		}
	}
	sort.SliceStable(all, func(i, j int) bool { return all[i].time < all[j].time })
	return all
}

// addLevels makes a change wait for the opposite ones just before it, if a step
// sooner it would have found the resource used up, or its store full.
func (f *finder) addLevels(usage *verify.Usage) {
	resource, all, bookings := usage.Resource, changes(usage), f.world.Model.Booked(usage.Resource)
	for _, c := range all {
		sooner := c.time - f.step(c.event)
		at := sort.Search(len(usage.Levels), func(i int) bool { return usage.Levels[i].Time > sooner }) - 1
		if at < 0 {
			continue
		}
		booking, level := bookedAt(bookings, sooner), usage.Levels[at].Amount.Add(c.by)
		usedUp := c.by.Sign() < 0 && level.Sub(booking.Taken(usage.Initial.Sub(resource.Min))).Compare(resource.Min) < 0
		full := c.by.Sign() > 0 && resource.HasMax && level.Compare(resource.Max) > 0
		if !usedUp && !full {
			continue
		}
		shortage := Shortage{Resource: resource, waiter: c.event}
		if usedUp && level.Compare(resource.Min) >= 0 && booking.To <= c.time {
			shortage.Length, shortage.BookedUntil = booking.To-booking.From, booking.To
		}
		for i := sort.Search(len(all), func(i int) bool { return all[i].time > sooner }); i < len(all) && all[i].time <= c.time; i++ {
			if other := all[i]; other.by.Sign() != c.by.Sign() {
				f.waits.add(c.event, other.event)
				shortage.Length = max(shortage.Length, other.item.End-other.item.Start)
			}
		}
		f.shortages = append(f.shortages, shortage)
	}
}

// bookedAt returns what is booked of the unit that starts at a time, which may be nothing.
func bookedAt(bookings []model.Booked, time int64) model.Booked {
	at := sort.Search(len(bookings), func(i int) bool { return bookings[i].To > time })
	if at < len(bookings) && bookings[at].From <= time {
		return bookings[at]
	}
	return model.Booked{}
}

// addSetups makes an activity wait for one after which the resource is just set up for it.
func (f *finder) addSetups(usage *verify.Usage) {
	setup := usage.Resource.Setup
	if setup == nil {
		return
	}
	var users []verify.Effect
	for _, effect := range usage.Effects {
		if effect.Source.Uses && !effect.Amount.IsZero() {
			users = append(users, effect)
		}
	}
	by := func(user verify.Effect) expr.Value { return f.world.Value(user.Item, user.Source.SetupBy) }
	for _, later := range users {
		waiter := startOf(later.Item)
		for _, earlier := range users {
			if earlier.Item == later.Item || earlier.Item.End > later.Item.Start {
				continue
			}
			if time, _ := setup.Between(by(earlier), by(later)); time > 0 && later.Item.Start-f.step(waiter) < earlier.Item.End+time {
				f.waits.add(waiter, endOf(earlier.Item))
				f.shortages = append(f.shortages, Shortage{Resource: usage.Resource, Length: later.Item.Start - earlier.Item.Start, waiter: waiter})
			}
		}
	}
}
