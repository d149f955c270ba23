package model

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/calendar"
)

const yard = `{"prodproc": 1, "calendar": {}, "product": {"root": "P", "nodes": {"P": {}}}, "process": {"horizon": 12,
  "resources": {"Crane": {"initial": 3}, "Crew": {"initial": 3, "booked": [{"from": "2027-03-02", "to": "2027-03-03", "amount": 1}]}}}}`

func TestBookingsAddUpFromTheStart(t *testing.T) {
	m, _ := Load([]byte(yard), nil)
	booked, diagnostics := m.WithBookings([]byte(`{"Crew": [{"from": "2027-03-03", "to": "2027-03-04", "amount": 1.5},
	  {"from": "2027-03-05", "to": "2027-03-08"}, {"from": "2027-03-08", "to": "2028-01-01"}]}`))
	if booked == nil {
		t.Fatal(diagnostics)
	}
	crew, monday := m.Process.Resources[1], calendar.NewDate(2027, 3, 1)
	for _, c := range []struct {
		m    *Model
		want string
	}{
		{booked.From(monday), "[{{1 2} 1 false} {{2 3} 2.5 false} {{3 4} 1.5 false} {{4 12} 0 true}]"},
		{booked.From(monday + 3), "[{{0 1} 1.5 false} {{1 12} 0 true}]"},
		{m.From(monday), "[{{1 3} 1 false}]"},
		{booked, "[]"},
	} {
		if got := fmt.Sprint(c.m.Booked(crew)); got != c.want || !c.m.DependsOnStart() {
			t.Errorf("from %v: got %s, want %s", c.m.Timeline.Start, got, c.want)
		}
	}
}

func TestFaultyBookingsAreLocated(t *testing.T) {
	m, _ := Load([]byte(yard), nil)
	for data, want := range map[string]string{
		`{"Cranes": []}`: `/Cranes: there is no resource "Cranes" to book; did you mean "Crane"?`,
		`{"Crane": [{"from": "2027-02-30", "to": "2027-03-01"}]}`:       "/Crane/0/from: the date 2027-02-30 does not exist",
		`{"Crane": [{"from": "2027-03-02", "to": "2027-03-01"}]}`:       "/Crane/0/to: this booking runs backwards",
		`{"Crane": [{"from": "2027-03-02T08:00", "to": "2027-03-02"}]}`: "/Crane/0/from: a local time needs",
		`{"Crane": [{"from": "2027-03-02"}]}`:                           `/Crane/0: this needs the key "to"`,
		`[]`:                                                            ": the bookings must be an object",
	} {
		booked, diagnostics := m.WithBookings([]byte(data))
		if booked != nil || len(diagnostics) != 1 || !strings.HasPrefix(diagnostics[0].Pointer+": "+diagnostics[0].Message, want) {
			t.Errorf("%s: got %v, want %s", data, diagnostics, want)
		}
	}
}
