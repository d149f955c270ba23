package core

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/protocol"
)

// workshop returns a session on Monday 2027-03-01, in which three days with the crane
// are followed by one of fitting and a handover.
func workshop(t *testing.T, calendar, crane string) client {
	c := open(t, oneNode(`"variables": {"Size": {"min": 3, "max": 6}}`, `, "calendar": {`+calendar+`}, "process": {"horizon": 40,
		"resources": {"Crane": {"initial": 1`+crane+`}}, "rules": ["Lift precedes Fit", "Fit precedes Handover"],
		"activities": {"Lift": {"duration": "R.Size", "uses": {"Crane": 1}}, "Fit": {"duration": 1}, "Handover": {"duration": 0}}}`))
	c.state(`{"op": "state", "today": "2027-03-01"}`)
	return c
}

const busyInMarch = `, "booked": [{"from": "2027-03-15", "to": "2027-03-26"}]`

func (c client) expectDates(state *protocol.State, start, finish string) {
	c.t.Helper()
	if state.Dates == nil || state.Dates.Start != start || state.Dates.Finish != finish {
		c.t.Errorf("the dates are %+v, want %s to %s", state.Dates, start, finish)
	}
}

func TestTheStartFollowsTodayTheNoticeAndTheChoice(t *testing.T) {
	c := workshop(t, `"notice": 5`, "")
	c.expectDates(c.state(`{"op": "state"}`), "2027-03-08", "2027-03-11")
	if reply := c.ask(`{"op": "choose", "path": "total.start", "value": "2027-03-05"}`); reply.OK || !strings.Contains(reply.Explanation.Rules[0].Message, "6 March 2027") {
		t.Errorf("a start within the notice gave %+v", reply)
	}
	c.expectDates(c.choose("total.start", `"2027-03-13"`), "2027-03-15", "2027-03-18")
	c.expectDates(c.state(`{"op": "undo"}`), "2027-03-08", "2027-03-11")
	c.expectDates(c.state(`{"op": "redo"}`), "2027-03-15", "2027-03-18")
	c.expectDates(c.state(`{"op": "reset", "today": "2027-03-04"}`), "2027-03-09", "2027-03-12")
}

func TestWithoutTodayThereAreNoDates(t *testing.T) {
	c := open(t, oneNode(``, `, "calendar": {}, "process": {"horizon": 9, "activities": {"A": {"duration": 1}}}`))
	if dates := c.state(`{"op": "state"}`).Dates; dates != nil {
		t.Errorf("got %+v", dates)
	}
	for request, want := range map[string]protocol.Code{
		`{"op": "choose", "path": "total.time", "max": "2027-03-05"}`:                       protocol.BadRequest,
		`{"op": "choose", "path": "total.start", "value": "2027-03-05"}`:                    protocol.BadRequest,
		`{"op": "choose", "path": "total.time", "max": "2027-02-30"}`:                       protocol.BadValue,
		`{"op": "state", "today": "2027-13-01"}`:                                            protocol.BadRequest,
		`{"op": "load", "model": ` + shed(t) + `, "bookings": {"Nobody": []}}`:              protocol.BadRequest,
		`{"op": "choose", "path": "total.start", "min": "2027-03-05", "max": "2027-03-08"}`: protocol.BadValue,
	} {
		if reply := c.ask(request); reply.OK || reply.Error.Code != want {
			t.Errorf("%.80s: got %+v, want %s", request, reply.Error, want)
		}
	}
}

func TestADateStaysWhileTheStartMoves(t *testing.T) {
	c := workshop(t, "", "")
	c.choose("process.Fit.start", `"2027-03-19"`)
	c.expect(c.choose("total.start", `"2027-03-03"`), "process.Fit.start", "12")
	c.expectDates(c.choose("process.Handover.start", `"2027-03-22"`), "2027-03-03", "2027-03-22")
	c.expect(c.state(`{"op": "retract", "path": "total.start"}`), "process.Fit.start", "14", "process.Handover.start", "16")
}

func TestChoicesThatTimeHasPassedAreDroppedAndSaidSo(t *testing.T) {
	c := workshop(t, "", "")
	c.choose("Size", "4")
	c.state(`{"op": "choose", "path": "total.time", "max": "2027-03-08"}`)
	c.choose("total.start", `"2027-03-02"`)
	c.state(`{"op": "reset"}`)
	c.state(`{"op": "state", "today": "2027-03-03"}`)
	reply := c.ask(`{"op": "undo"}`)
	if !slices.Equal(reply.Dropped, []string{"total.start", "total.time"}) || !slices.Equal(reply.Reasons["total.time"].Explanation.Choices, []string{"Size"}) {
		t.Errorf("dropped %v for %+v", reply.Dropped, reply.Reasons)
	}
	c.expectDates(reply.State, "2027-03-03", "2027-03-09")
}

func TestTheStartIsNamedInAConflictAndGivenUpInARepair(t *testing.T) {
	c := workshop(t, "", busyInMarch)
	c.choose("total.start", `"2027-03-09"`)
	c.choose("Size", "5")
	deadline := `{"op": "choose", "path": "total.time", "max": "2027-03-19"`
	reply := c.ask(deadline + `}`)
	if diff := cmp.Diff([][][]string{{{"total.start", "Size"}}, {{"Size"}, {"total.start"}}}, [][][]string{{reply.Explanation.Choices}, reply.Repairs}); diff != "" {
		t.Error(diff)
	}
	if nearest := reply.Nearest[0]; nearest.Max != protocol.Text("2027-04-05") || !nearest.Proved || nearest.Bottleneck.BookedUntil != "2027-03-26" {
		t.Errorf("the nearest deadline is %+v, for %+v", nearest, nearest.Bottleneck)
	}
	c.expectDates(c.state(deadline+`, "drop": ["total.start"]}`), "2027-03-01", "2027-03-08")
}

func TestAnInstanceIsVerifiedFromItsStartDate(t *testing.T) {
	c := workshop(t, "", busyInMarch)
	instance := string(writer(nil).marshal(c.state(`{"op": "state"}`).Proposal))
	for start, want := range map[string]bool{"2027-03-10": true, "2027-03-11": false} {
		if got := c.ask(`{"op": "verify", "start_date": "` + start + `", "instance": ` + instance + `}`).Violations; len(got) == 0 != want {
			t.Errorf("from %s: %v", start, got)
		}
	}
}

func TestAnActivityThatMayTakeNoTimeIsDatedByWhatItTakes(t *testing.T) {
	c := open(t, oneNode(`"variables": {"Days": {"min": 0, "max": 1}}`,
		`, "calendar": {"start": "2027-03-01"}, "process": {"horizon": 9, "activities": {"A": {"duration": "R.Days"}}}`))
	c.expect(c.choose("process.A.start", `"2027-03-05"`), "Days", "0", "process.A.start", "5")
	c.expect(c.choose("Days", "1"), "process.A.start", "4")
}

func TestAMilestoneIsDatedWithTheEndOfTheHoursBeforeIt(t *testing.T) {
	c := open(t, oneNode(`"variables": {"Hours": {"min": 0, "max": 1}}`, `, "calendar": {"start": "2027-03-01", "hours": ["08:00-12:00", "13:00-17:00"]},
		"process": {"horizon": 9, "unit": "hour", "activities": {"A": {"duration": "R.Hours"}}}`))
	c.expect(c.state(`{"op": "choose", "path": "process.A.start", "min": "2027-03-01T13:00"}`), "Hours", "0", "process.A.start", "5")
	c.expect(c.choose("process.A.start", `"2027-03-01T13:00"`), "Hours", "1", "process.A.start", "4")
	c.expect(c.choose("process.A.start", `"2027-03-01T12:00"`), "Hours", "0", "process.A.start", "4")
}
