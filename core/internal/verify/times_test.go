package verify

import (
	"fmt"
	"testing"
)

// Time 0 is a Monday, so the masons are off at 4 and 9, and the crane is booked at 10 and 11.
const site = `{"prodproc": 1, "calendar": {"start": "2027-03-01"}, "product": {"root": "P", "nodes": {"P": {}}},
  "grids": {"Change": {"axes": [{"values": [1, 2]}, {"values": [1, 2]}], "cells": [[0, 2], [null, 0]]}},
  "process": {"horizon": 20,
    "resources": {"Masons": {"initial": 1, "off": ["fri"]},
      "Crane": {"initial": 2, "booked": [{"from": "2027-03-15", "to": "2027-03-16", "amount": 5}]},
      "Booth": {"initial": 1, "setup": {"by": "Shade", "grid": "Change"}}},
    "activities": {
      "Wall": {"variables": {"Crew": {"min": 0, "max": 1}}, "duration": 3, "uses": {"Masons": "Crew", "Crane": 1}},
      "Cure": {"elapsed": 3},
      "Spray": {"card": 2, "variables": {"Shade": {"min": 1, "max": 2}}, "duration": 1, "uses": {"Booth": 1}}}}}`

func at(activity string, start, end int) string {
	return fmt.Sprintf(`{"process.%[1]s.start": %[2]d, "process.%[1]s.end": %[3]d}`, activity, start, end)
}

func TestDaysOffElapsedTimeBookingsAndSetups(t *testing.T) {
	m := load(t, site)
	good := []string{`{"process.Wall": 1, "process.Cure": 1, "process.Spray": 2, "process.Wall.Crew": 1, "process.Spray[1].Shade": 1, "process.Spray[2].Shade": 2}`,
		at("Wall", 2, 6), at("Cure", 5, 6), at("Spray[1]", 0, 1), at("Spray[2]", 3, 4)}
	for change, want := range map[string]string{
		`{}`:                            "",
		at("Wall", 1, 4):                "",
		at("Wall", 1, 5):                "cannot end then",
		at("Wall", 2, 7):                "works for 4 of that, but must work for 3",
		at("Wall", 4, 8):                "on 2027-03-05, when a resource that it uses is off",
		`{"process.Wall.Crew": 0}`:      "its duration must be 3",
		at("Wall", 7, 11):               "at time 10 the resource Crane is at -1, below its minimum of 0 (booked from 2027-03-15 to 2027-03-16: -2",
		at("Cure", 0, 3):                "",
		at("Cure", 4, 5):                "",
		at("Cure", 5, 8):                "its elapsed time of 3 ends at 6",
		at("Spray[2]", 2, 3):            "Booth takes 2 to change from 1 to 2",
		at("Spray[1]", 9, 10):           "Booth cannot change from 2 to 1",
		`{"process.Spray[1].Shade": 2}`: "",
	} {
		expectFault(t, m, want, append(good[:len(good):len(good)], change)...)
	}
	if w := Evaluate(m, values(t, good...)); fmt.Sprint(w.Waiting(w.Activities[0]), w.Waiting(w.Activities[1])) != "[{4 5}] []" {
		t.Error(w.Waiting(w.Activities[0]), w.Waiting(w.Activities[1]))
	}
}
