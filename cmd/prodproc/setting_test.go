package main

import (
	"strings"
	"testing"
)

func TestSettings(t *testing.T) {
	for typed, want := range map[string]string{
		"Wood=Oak, oiled":          "Wood = Oak, oiled",
		" Width == 2,50 ":          "Width = 2.5",
		"Price=1,250":              "Price = 1,250",
		"total.time<=30":           "total.time <= 30",
		"Depth=-3..-1.5":           "Depth = -3..-1.5",
		"Code='1..2'":              "Code = 1..2",
		"`a<=b`.c>=1e2":            "`a<=b`.c >= 100",
		"Width>=2;Width<=3":        "Width = 2..3",
		"Width=2;Wood=Oak;Width=3": "Wood = Oak;Width = 3",
		"Width<3":                  `"Width<3" has <, but a choice takes =, <= or >=`,
		"Wood<=Oak":                `"Wood<=Oak" needs a number or a date after <=`,
		"Wood":                     `"Wood" should have the form PATH=VALUE, PATH<=VALUE, PATH>=VALUE or PATH=LOW..HIGH`,
	} {
		settings, err := parseSettings(strings.Split(typed, ";"))
		var got []string
		for _, choice := range asTyped(settings) {
			got = append(got, describe(choice))
		}
		if err != nil {
			got = []string{err.Error()}
		}
		if strings.Join(got, ";") != want {
			t.Errorf("%s gave %q, want %q", typed, got, want)
		}
	}
}
