package compile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/flat"
	"github.com/prodproc/prodproc/core/internal/lower"
)

// workshop writes a model that starts on a Wednesday, with some of its calendar and process.
func workshop(calendar string, horizon int, process string) string {
	return product(`"R": {}`, `"calendar": {"start": "2027-03-03"`+calendar+`}`, fmt.Sprintf(`"process": {"horizon": %d, %s}`, horizon, process))
}

func TestCornersOfTheCalendar(t *testing.T) {
	const holidays, hours = `, "holidays": ["03-09", "2027-03-15..2027-03-17"], "working_dates": ["2027-03-13"]`, `, "hours": ["08:30-10:00", "10:30-13:00"]`
	const crews = `"resources": {"A": {"initial": 1, "off": ["wed", "2027-03-11..2027-03-12"]}, "B": {"initial": 1, "off": ["mon"]}}`
	const shade = `{"duration": "Size", "uses": {"Booth": "%s"}, "variables": {"Shade": {"min": 1, "max": %d}, "Size": {"values": %s}}}`
	booth := func(setup, uses string, horizon int) string {
		return product(`"R": {}`, `"grids": {"G": {"axes": [{"values": [1, 2, 3]}, {"values": [1, 2, 3]}], "cells": [[0, 0, null], [3, 1, 0], [0, 2, 0]]}}`,
			fmt.Sprintf(`"process": {"horizon": %d, "resources": {"Booth": {"initial": 1, "setup": {"by": "Shade", %s}}}, "activities": {"P": %s, "Q": %s, "S": %s}}`,
				horizon, setup, fmt.Sprintf(shade, uses, 3, "[1]"), fmt.Sprintf(shade, uses, 2, "[0, 1]"), fmt.Sprintf(shade, uses, 1, "[1]")))
	}
	for name, source := range map[string]string{
		"elapsed days":  workshop(holidays, 14, `"activities": {"P": {"elapsed": "n", "variables": {"n": {"min": -1, "max": 11}}}}`),
		"a fixed cure":  workshop(holidays, 14, `"activities": {"P": {"elapsed": 6, "card": {"min": 0, "max": 1}}}`),
		"elapsed hours": workshop(hours, 14, `"unit": "hour", "activities": {"P": {"elapsed": "n", "variables": {"n": {"values": [0, 1, 2, 2.5, 20, 21, 70]}}}}`),
		"days off that depend on a mode": workshop(holidays, 9, crews+`, "activities": {"P": {"duration": "n", "uses": {"A": "a", "B": "b"},
			"variables": {"n": {"min": 0, "max": 3}, "a": {"type": "bool"}, "b": {"type": "bool"}}}}`),
		"hours off": workshop(hours, 13, `"unit": "hour", "resources": {"A": {"initial": 1, "off": ["thu"]}}, "activities": {"P": {"duration": 3, "uses": {"A": 1}}}`),
		"bookings of a capacity that varies": workshop("", 5, `"variables": {"c": {"min": 0, "max": 3}}, "resources": {"A": {"initial": "c", "min": 1, "max": 3,
			"booked": [{"from": "2027-03-01", "to": "2027-03-04", "amount": 1}, {"from": "2027-03-04", "to": "2027-03-04", "amount": 5}, {"from": "2027-03-09", "to": "2029-01-01"}]}},
			"activities": {"P": {"duration": 1, "uses": {"A": 1}, "card": {"min": 0, "max": 1}}}`),
		"a setup":                     booth(`"time": 1`, "1", 4),
		"a setup beside room":         booth(`"time": 1`, "0.5", 2),
		"a setup that some jobs skip": booth(`"time": 2`, "Shade mod 2", 4),
		"a setup with room made": strings.Replace(booth(`"time": 1`, "1", 1), `"activities": {`,
			`"activities": {"More": {"duration": 0, "effects": [{"resource": "Booth", "amount": 2, "extent": "always"}]}, `, 1),
		"a setup from a grid": booth(`"grid": "G"`, "1", 4),
	} {
		t.Run(name, func(t *testing.T) { agree(t, source) })
	}
}

func TestACalendarCostsNothingForATime(t *testing.T) {
	size := func(horizon int) int {
		problem := mustCompile(t, workshop(`, "hours": ["08:00-12:00", "13:00-17:00"]`, horizon, `"unit": "minute", "resources": {"A": {"initial": 1, "off": ["fri"]}},
			"activities": {"P": {"duration": 90, "uses": {"A": 1}}, "Q": {"elapsed": 1440}}`)).Problem
		return len(problem.Variables) + len(problem.Constraints)
	}
	if month, decade := size(10_000), size(1_200_000); decade > month {
		t.Errorf("a decade takes %d variables and constraints, and a month %d", decade, month)
	}
}

func TestChangeoversAddUpWithoutASearch(t *testing.T) {
	u := mustCompile(t, product(`"R": {}`, `"process": {"horizon": 99, "resources": {"Booth": {"initial": 1, "setup": {"by": "Shade", "time": 2}}},
		"activities": {"P": {"card": 12, "duration": 3, "uses": {"Booth": 1}, "variables": {"Shade": {"is": "position mod 3"}}}}}`))
	within := func(time int64) bool {
		return !lower.New(u.Problem).Refutes(flat.Lit{Var: lookUpEntry(t, u, "total.time").Var, Relation: flat.AtMost, Value: time})
	}
	if least := int64(12*3 + 2*2); within(least-1) || !within(least) {
		t.Errorf("propagation should allow %d and no less", least)
	}
}

func TestBookingsHaveAnOriginOfTheirOwn(t *testing.T) {
	u := mustCompile(t, workshop("", 2, `"resources": {"A": {"initial": 1, "booked": [{"from": "2027-03-03", "to": "2027-03-03"}]}},
		"activities": {"P": {"duration": 1, "uses": {"A": 1}}}`))
	with := len(solutions(u))
	u.Problem.Constraints = slices.DeleteFunc(u.Problem.Constraints, func(c flat.Constraint) bool { return u.Origins[c.Origin].Kind == encode.OriginBooked })
	if without := len(solutions(u)); with != 1 || without != 2 {
		t.Errorf("%d schedules with the booking and %d without, want 1 and 2", with, without)
	}
}
