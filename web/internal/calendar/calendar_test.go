package calendar

import (
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

// 2026-12-19 is a Saturday. Christmas is a Friday, and so is New Year's Day.
func christmas() *Calendar {
	return New(&protocol.Calendar{WorkingDays: []int{1, 2, 3, 4, 5}, Holidays: []string{"12-25", "01-01", "2026-12-24"}}, "2026-12-19")
}

func TestTimesSkipDaysOff(t *testing.T) {
	for _, want := range []struct {
		time       int64
		start, end Date
	}{
		{0, "2026-12-21", "2026-12-21"},
		{1, "2026-12-22", "2026-12-21"},
		{3, "2026-12-28", "2026-12-23"},
		{7, "2027-01-04", "2026-12-31"},
		{1_000_000_000, "", ""},
		{-1, "", "2026-12-21"},
	} {
		if c := christmas(); c.Start(want.time) != want.start || c.End(want.time) != want.end {
			t.Errorf("time %d: got %s and %s, want %+v", want.time, c.Start(want.time), c.End(want.time), want)
		}
	}
}

func TestDatesBecomeTimes(t *testing.T) {
	for date, want := range map[Date][2]int64{
		"2026-12-01": {0, 0}, "2026-12-21": {0, 1}, "2026-12-23": {2, 3}, "2026-12-26": {3, 3}, "2026-12-28": {3, 4},
	} {
		if got := [2]int64{christmas().Morning(date), christmas().Evening(date)}; got != want {
			t.Errorf("%s: got %v, want %v", date, got, want)
		}
	}
	c := christmas()
	for time := int64(1); time < 800; time++ {
		if c.Evening(c.End(time)) != time || c.Morning(c.Start(time)) != time {
			t.Fatalf("time %d does not come back from its dates", time)
		}
	}
}

func TestCalendarWithoutWorkEnds(t *testing.T) {
	if c := New(&protocol.Calendar{}, "2027-01-01"); c.Start(0) != "" || c.Evening("2030-01-01") != 0 {
		t.Error("found a working day")
	}
}

func TestParseDateRefusesWhatIsNoDate(t *testing.T) {
	for _, text := range []string{"2027-02-29", "0002-05-14", "14.05.2027", "2027-5-14", "2027-05-14 "} {
		if ParseDate(text) != "" {
			t.Errorf("accepted %q", text)
		}
	}
}
