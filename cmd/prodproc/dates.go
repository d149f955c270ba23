package main

import (
	"fmt"
	"time"
)

// dateFlags place the work in the calendar.
type dateFlags struct {
	Today    date   `placeholder:"DATE" help:"Take this for today's date, in place of the clock's."`
	Bookings string `placeholder:"FILE" help:"Leave room for the work that is booked in this file."`
}

func (f dateFlags) today() string {
	if f.Today == "" {
		return time.Now().Format(time.DateOnly)
	}
	return string(f.Today)
}

// readBookings returns no data only if there is no such flag.
func (f dateFlags) readBookings(c *console) (source, error) {
	if f.Bookings == "" {
		return source{}, nil
	}
	file, err := c.read(f.Bookings)
	return file.notEmpty(), err
}

// date is a day that exists, in the form 2027-03-01.
type date string

func (d *date) UnmarshalText(text []byte) error {
	if _, err := time.Parse(time.DateOnly, string(text)); err != nil {
		return fmt.Errorf("%q is no date that exists; write year, month and day, as in 2027-03-01", text)
	}
	*d = date(text)
	return nil
}
