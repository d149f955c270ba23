package present

import (
	"fmt"
	"strings"
	"testing"
)

func TestTheCriticalPathIsFollowedThroughAnyRule(t *testing.T) {
	times := timed(map[string][2]int{"Saw": {0, 4}, "Weld": {0, 4}, "Dust": {0, 2}, "Fit": {5, 7}})
	for rule, want := range map[string]string{
		"Fit.start >= max(Saw.end, Weld.end, Dust.end) + 1":                            "Saw Weld Fit",
		"Fit.start >= max(Saw.end, Weld.end)":                                          "Fit",
		"Fit.start > min(Saw.end, Dust.end + 3)":                                       "Saw Fit",
		"Rigid -> (Saw before Fit and Weld before Fit and Dust before Fit)":            "Saw Weld Fit",
		"not Rigid -> Saw before Fit":                                                  "Fit",
		"Saw before Fit or Dust before Fit":                                            "Fit",
		"Saw before Fit or Fit before Saw":                                             "Saw Fit",
		"not (Fit.start <= Saw.end or Fit.start <= Weld.end)":                          "Saw Weld Fit",
		"if Rigid then Weld.end < Fit.start else Saw.end < Fit.start":                  "Weld Fit",
		"Fit.start > (if Rigid then Saw.end else Weld.end)":                            "Saw Fit",
		"Fit.start >= Ready":                                                           "Saw Weld Fit",
		"InTurn":                                                                       "Weld Fit",
		"2 * Fit.start - Saw.end - Weld.end >= 1":                                      "Saw Weld Fit",
		"(Saw.end < Fit.start) + (Weld.end < Fit.start) + (Dust.end < Fit.start) >= 3": "Saw Weld Fit",
		"total.time - Saw.end >= 3":                                                    "Saw Fit",
		"Fit.duration >= Dust.duration":                                                "Fit",
	} {
		outline := outlineOf(t, `{"prodproc": 1, "product": {"root": "P", "nodes": {"P": {}}}, "process": {"horizon": 20,
			"variables": {"Rigid": {"type": "bool"}, "Ready": {"is": "max(Saw.end, Weld.end) + 1"}, "InTurn": {"is": "Weld.end < Fit.start"}},
			"activities": {"Saw": {}, "Weld": {}, "Dust": {}, "Fit": {}}, "rules": ["`+rule+`"]}}`, `{"process.Rigid": true, `+times+`}`)
		if got := strings.Join(criticalLabels(outline.Schedule.Activities), " "); got != want {
			t.Errorf("%s: got %s, want %s", rule, got, want)
		}
	}
}

func TestTheCriticalPathIsFollowedThroughAggregates(t *testing.T) {
	for _, rule := range []string{"Pack.start >= max(Coat.end)", "all(Coat.end <= Fixed)", "Fixed >= max(Coat.end + 0)"} {
		outline := outlineOf(t, `{"prodproc": 1, "product": {"root": "P", "nodes": {"P": {}}}, "process": {"horizon": 20,
			"variables": {"Fixed": {"is": "Pack.start"}}, "activities": {"Coat": {"card": 3}, "Pack": {}}, "rules": ["`+rule+`"]}}`,
			"{"+timed(map[string][2]int{"Coat[1]": {0, 3}, "Coat[2]": {0, 2}, "Coat[3]": {1, 3}, "Pack": {3, 4}})+`, "process.Coat": 3}`)
		expect(t, criticalLabels(outline.Schedule.Activities), "Coat 1", "Coat 3", "Pack")
	}
}

func TestAFullStoreMakesWorkWait(t *testing.T) {
	outline := outlineOf(t, `{"prodproc": 1, "product": {"root": "P", "nodes": {"P": {}}}, "process": {"horizon": 20,
		"resources": {"Yard": {"initial": 1, "max": 1}},
		"activities": {"Ship": {"effects": [{"resource": "Yard", "amount": -1, "extent": "after_end"}]}, "Idle": {},
			"Cast": {"effects": [{"resource": "Yard", "amount": 1, "extent": "after_start"}]}}}}`,
		"{"+timed(map[string][2]int{"Ship": {0, 3}, "Idle": {0, 3}, "Cast": {3, 5}})+"}")
	expect(t, criticalLabels(outline.Schedule.Activities), "Ship", "Cast")
}

// The week starts on Monday 1 March 2027.
func TestDaysOffSetupsAndBookingsAreDatedAndBlamed(t *testing.T) {
	outline := outlineOf(t, `{"prodproc": 1, "product": {"root": "P", "nodes": {"P": {}}}, "calendar": {"start": "2027-03-01"},
		"process": {"horizon": 14, "resources": {
			"Saw": {"initial": 2, "booked": [{"from": "2027-02-20", "to": "2027-03-02"}]},
			"Painters": {"initial": 1, "off": ["fri", "2027-03-09"]},
			"Booth": {"initial": 1, "setup": {"by": "Shade", "time": 1}}},
		"activities": {
			"Cut": {"duration": 2, "uses": {"Saw": 1}},
			"Prime": {"duration": 2, "uses": {"Painters": 1, "Booth": 1}, "variables": {"Shade": {"values": [1]}}},
			"Paint": {"duration": 1, "uses": {"Booth": 1}, "variables": {"Shade": {"values": [2]}}},
			"Done": {"duration": 0}},
		"rules": ["Cut precedes Prime", "Paint precedes Done"]}}`,
		`{"process.Prime.Shade": 1, "process.Paint.Shade": 2, `+timed(map[string][2]int{"Cut": {2, 4}, "Prime": {5, 8}, "Paint": {9, 10}, "Done": {10, 10}})+"}")
	s := outline.Schedule
	var got []string
	for _, a := range s.Activities {
		got = append(got, fmt.Sprint(a.Label, " ", a.StartDate, " ", a.EndDate, " ", a.Critical, a.Waiting))
	}
	expect(t, append(got, fmt.Sprint(*s.Bottleneck), fmt.Sprint(s.Resources[0].Booked, s.Resources[1].Off), fmt.Sprint(*s.Timeline)),
		"Cut 2027-03-03 2027-03-04 true []", "Prime 2027-03-08 2027-03-10 true [{6 7}]", "Paint 2027-03-12 2027-03-12 true []",
		"Done 2027-03-12 2027-03-12 true []", "{[Cut Prime Paint] Saw 2027-03-02}", "[{0 2} {2 0}] [{4 5} {6 7} {9 10} {14 15}]",
		"{2027-03-01 1 [{0 5 0 0 0} {5 5 7 0 0} {10 5 14 0 0}]}")
}

func TestATimelineKnowsHoursThatAreNotWhole(t *testing.T) {
	outline := outlineOf(t, `{"prodproc": 1, "product": {"root": "P", "nodes": {"P": {}}},
		"calendar": {"start": "2027-03-01", "hours": ["08:30-12:00", "13:00-15:30"]}, "process": {"horizon": 6, "unit": "hour", "activities": {}}}`, `{}`)
	expect(t, []string{fmt.Sprint(*outline.Schedule.Timeline)}, "{2027-03-01 24 [{0 4 8 30 60} {4 2 13 30 0} {6 1 32 30 0}]}")
}
