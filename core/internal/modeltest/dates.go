package modeltest

// This file adds calendars. Each starts on Thursday 2027-03-04, so that a short horizon
// meets a weekend, or the breaks of a short day.

// calendar returns a calendar, and sets the unit of time.
func (g *generator) calendar() Draft {
	calendar := draft("start", "2027-03-04")
	if g.unit = "day"; g.chance(35) {
		g.unit = "hour"
		calendar.set("hours", pick(g, list{"08:00-10:00"}, list{"08:00-09:00", "10:00-12:00"}, list{"08:30-09:30", "10:00-11:00"}))
	}
	if g.chance(30) {
		calendar.set("holidays", list{pick(g, "03-05", "2027-03-08..2027-03-09", "easter-19")})
	}
	if g.chance(15) {
		calendar.set("working_dates", list{"2027-03-06"})
	}
	return calendar
}

// addDates gives a resource days off and bookings.
func (g *generator) addDates(resource *Draft) {
	if g.unit != "" && g.chance(50) {
		resource.set("off", pick(g, list{"fri"}, list{"thu"}, list{"mon", "wed"}, list{"2027-03-05..2027-03-08"}, list{"03-09"}))
	}
	var bookings list
	for g.unit != "" && g.chance(35) {
		days := pick(g, [2]string{"04", "04"}, [2]string{"01", "05"}, [2]string{"05", "08"}, [2]string{"06", "07"}, [2]string{"09", "30"})
		booking := draft("from", "2027-03-"+days[0], "to", "2027-03-"+days[1])
		if g.unit == "hour" && g.chance(50) {
			booking = draft("from", "2027-03-04T09:00", "to", pick(g, "2027-03-04T11:00", "2027-03-05T09:00"))
		}
		if g.chance(70) {
			booking.set("amount", pick[any](g, 1, 1, 2, 0.5))
		}
		bookings = append(bookings, booking)
	}
	resource.set("booked", bookings)
}

// booth returns a resource with a setup by the variable Shade.
func (g *generator) booth() Draft {
	booth := draft("initial", 1, "setup", pick(g, draft("by", "Shade", "time", 1), draft("by", "Shade", "grid", "Changes")))
	g.addDates(&booth)
	return booth
}

func (g *generator) elapsed(s scope) any {
	if g.unit == "hour" && g.chance(50) {
		return pick(g, 3, 22, 23, 24)
	}
	return pick(g, g.duration(s), 2, 3, 4)
}
