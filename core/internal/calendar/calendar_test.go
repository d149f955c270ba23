package calendar

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestDatesAgreeWithPackageTime(t *testing.T) {
	for date := NewDate(0, 1, 1); date <= LastDate; date += 97 {
		want := time.Unix(int64(date)*86400, 0).UTC()
		parsed, err := ParseDate(want.Format(time.DateOnly))
		if date.String() != want.Format(time.DateOnly) || date.Weekday() != int(want.Weekday()) || parsed != date || err != nil {
			t.Fatalf("day %d is %v, weekday %d, and reads as %v, %v; want %v", date, date, date.Weekday(), parsed, err, want)
		}
	}
	if DefaultStart.String() != "2001-01-01" || LastDate.String() != "9999-12-31" {
		t.Error(DefaultStart, LastDate)
	}
	for _, text := range []string{"2027-02-29", "2100-02-29", "2027-13-01", "2027-00-10", "2027-04-31", "2027-04-00", "2027-4-1", "+027-04-01", "2027-04-01T8:00", "2027-04-01T24:01"} {
		if _, err := ParseSpan(text); err == nil {
			t.Errorf("%s was read", text)
		}
	}
}

func TestEaster(t *testing.T) {
	for _, want := range []string{"1818-03-22", "1943-04-25", "1954-04-18", "1981-04-19", "2000-04-23", "2027-03-28", "2031-04-13", "2038-04-25", "2049-04-18", "2076-04-19", "2285-03-22"} {
		if got := Easter(number(want[:4])).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDays(t *testing.T) {
	var days Days
	for _, text := range []string{"2027-08-05..2027-08-06", "2027-08-02", "2027-08-01..2027-08-05", "12-30..01-01", "02-29", "easter-2", "easter..easter+1"} {
		if err := days.Add(text); err != nil {
			t.Fatal(text, err)
		}
	}
	var got []string
	for date := NewDate(2027, 1, 1); date < NewDate(2028, 1, 1); date++ {
		if days.Contains(date) {
			got = append(got, date.String()[5:])
		}
	}
	if want := "01-01 03-26 03-28 03-29 08-01 08-02 08-03 08-04 08-05 08-06 12-30 12-31"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
	for text, want := range map[string]string{
		"2027-08-13..2027-08-02": "backwards", "08-13..08-02": "backwards", "easter+1..easter": "backwards", "12-24..2027-01-02": "alike",
		"25-12": "month first", "2027-02-30": "does not exist", "easter+300": "between", "easter1": "no date", "2027-03-01..": "no date",
	} {
		if err := days.Add(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

// naive lists each working minute of a timeline.
type naive struct {
	minutes []Moment
	unit    int64
}

func (n naive) start(t int64) Moment { return n.minutes[t*n.unit] }

func (n naive) end(t int64) Moment {
	if t == 0 {
		return n.minutes[0]
	}
	return n.minutes[t*n.unit-1] + 1
}

func randomTimeline(random *rand.Rand) (*Timeline, naive) {
	c := &Calendar{Unit: []Moment{Day, Hour, Hour, Minute}[random.IntN(4)], Hours: []Span{{0, Day}}}
	if c.HasHours() {
		c.Hours = [][]Span{{{480, 720}, {780, 1020}}, {{450, 720}, {750, 930}}, {{0, 5}, {1380, 1440}}}[random.IntN(3)]
	}
	for range 5 {
		c.WorkingDays[random.IntN(7)] = true
	}
	start := NewDate(2027, 3, 1+random.IntN(7))
	c.Holidays.add(singleDay, dateRange{start + 2, start + Date(2+random.IntN(3))})
	c.WorkingDates.add(singleDay, dateRange{start + 4, start + 4})
	n := naive{unit: int64(c.Unit)}
	for date := start; len(n.minutes) < 80*int(c.Unit) || date < start+40; date++ {
		for _, period := range c.Hours {
			for m := period.From; m < period.To && c.Works(date); m++ {
				n.minutes = append(n.minutes, date.Midnight()+m)
			}
		}
	}
	return c.From(start), n
}

func TestTimesAgreeWithAListOfMinutes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		line, n := randomTimeline(random)
		for range 20 {
			at, elapsed := random.Int64N(30), random.Int64N(30)
			end := at
			for n.start(end) < n.end(at)+Moment(elapsed*n.unit) {
				end++
			}
			if line.StartOf(at) != n.start(at) || line.EndOf(at) != n.end(at) || line.ElapsedEnd(at, elapsed) != end {
				t.Fatalf("%+v: time %d is %v and %v, and %d later is %d; want %v, %v and %d",
					line.Calendar.Hours, at, line.StartOf(at), line.EndOf(at), elapsed, line.ElapsedEnd(at, elapsed), n.start(at), n.end(at), end)
			}
		}
	}
}

func TestDatesLeadBackToTheirTimes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		line, _ := randomTimeline(random)
		asked := line.StartOf(random.Int64N(20)) - Moment(random.IntN(3))*[]Moment{Minute, Hour, Day}[random.IntN(3)]
		text := asked.String()
		if !line.Calendar.HasHours() || random.IntN(2) == 0 {
			text = asked.Date().String()
		}
		span, _ := ParseSpan(text)
		check := func(format func(int64) string, first, last int64) {
			for at := range int64(40) {
				// Midnight has two spellings, so local times are compared as moments.
				dated, _ := ParseSpan(format(at)[:len(text)])
				if (dated.From >= span.From) != (at >= first) || (dated.From <= span.From) != (at <= last) {
					t.Fatalf("%s is from %d to %d, but time %d is %s", text, first, last, at, format(at))
				}
			}
		}
		first, last := line.Starts(span)
		check(line.FormatStart, first, last)
		first, last = line.Ends(span)
		check(line.FormatEnd, first, last)
	}
}

func TestStretches(t *testing.T) {
	c := &Calendar{Unit: Hour, Hours: []Span{{480, 720}, {780, 1020}}, WorkingDays: [7]bool{1: true, 2: true, 3: true, 4: true, 5: true}}
	line := c.From(NewDate(2027, 2, 27))
	off := &Days{Weekdays: [7]bool{1: true, 5: true, 6: true}}
	if got, want := line.Stretches(76, off), []Stretch{{0, 8}, {32, 48}, {72, 76}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for written, want := range map[[2]string]Stretch{
		{"2027-03-01T09:30", "2027-03-01T13:10"}: {1, 5}, {"2027-03-01T12:00", "2027-03-01T13:00"}: {4, 4},
		{"2020-01-01", "2027-03-02"}: {0, 16}, {"2027-03-06", "9999-12-31"}: {40, 76}, {"2030-01-01", "2030-01-09"}: {76, 76},
	} {
		from, _ := ParseSpan(written[0])
		to, _ := ParseSpan(written[1])
		if got := line.Covered(Span{from.From, to.To}, 76); got != want {
			t.Errorf("%v covers %v, want %v", written, got, want)
		}
	}
	if len(line.days) > 20 {
		t.Errorf("%d days were counted for a horizon of 10", len(line.days))
	}
}
