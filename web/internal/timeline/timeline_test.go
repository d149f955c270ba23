package timeline

import (
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

func TestAWeekendLiesBetweenAnEndAndAStart(t *testing.T) {
	l := &Timeline{Origin: "2027-12-30", UnitsPerDay: 1, Runs: []protocol.Run{{Length: 2}, {Time: 2, Length: 5, Clock: 4}}}
	got := [...]string{l.End(0), l.End(2), l.Start(2), l.End(7)}
	if got != [...]string{"2027-12-30", "2027-12-31", "2028-01-03", "2028-01-07"} {
		t.Errorf("got %v", got)
	}
	if l.Worked(3) != 2 || l.Worked(5) != 3 || !l.Reaches(7) || l.Reaches(8) {
		t.Errorf("worked %d by Sunday and %d by Tuesday", l.Worked(3), l.Worked(5))
	}
}

func TestHoursHaveATimeOfDay(t *testing.T) {
	l := &Timeline{Origin: "2027-03-01", UnitsPerDay: 24, Runs: []protocol.Run{{Length: 4, Clock: 8}, {Time: 4, Length: 4, Clock: 32, Minutes: 30, Break: 45}}}
	got := [...]string{l.End(0), l.End(4), l.Start(4), l.End(8)}
	if got != [...]string{"2027-03-01T08:00", "2027-03-01T12:00", "2027-03-02T08:30", "2027-03-02T13:15"} {
		t.Errorf("got %v", got)
	}
}

func TestOnlyDaysThatExistAreDays(t *testing.T) {
	for text, want := range map[string]bool{"2028-02-29": true, "2027-02-29": false, "2027-3-1": false, "0202-03-01": false, "": false} {
		if IsDay(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}
