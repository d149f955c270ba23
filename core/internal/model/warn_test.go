package model

import (
	"strings"
	"testing"
)

// warnings loads a model, and returns the messages and the suggestions.
func warnings(t *testing.T, source string) (messages, suggestions []string) {
	t.Helper()
	m, diagnostics := Load([]byte(source), nil)
	if m == nil {
		t.Fatal(source, diagnostics)
	}
	for _, d := range diagnostics {
		messages, suggestions = append(messages, d.Message), append(suggestions, d.Suggestion)
	}
	return messages, suggestions
}

func TestWhatMustBeWholeAndMayNotBeIsWarnedOf(t *testing.T) {
	const model = `{"prodproc": 1, "calendar": {}, "grids": {"G": {"axes": [{"from": [0, 9]}], "cells": [2, 4]}},
	"product": {"root": "P", "nodes": {"Q": {"variables": {"X": {"is": "sum(previous.X) + 2"}, "Y": {"is": "sum(previous.Y) / 2 + 1"}}}, "P": {
	  "variables": {"W": {"min": 400, "max": 2600}, "K": {"min": 1000, "max": 5000, "step": 1000}, "H": {"min": 1, "max": 3, "step": 0.5},
	    "Half": {"is": "H / 2"}, "Wood": {"values": [{"value": "Oak", "attributes": {"days": 1.5, "coats": 2}}]}},
	  "edges": {"q": {"to": "Q", "card": {"values": [2, 4]}}}, "quantity": QUANTITY}}},
	"process": {"horizon": 30, "activities": {"A": {"duration": DURATION}, "B": {"elapsed": ELAPSED}}, "rules": [RULE]}}`
	for expression, whole := range map[string]bool{
		"P.W / 1000": false, "P.K / 1000": true, "ceil(P.W / 1000)": true, "2 * P.H": true, "P.H": false, "4 * P.Half": true, "2 * P.Half": false,
		"P.Wood.days": false, "P.Wood.coats / 2": true, "card(P.q) / 2": true, "if P.W > 500 then 0.5 else 1": false, "lookup(G, P.W) / 2": true,
		"round(P.H, 1)": false, "round(P.W, 1)": true, "sqrt(P.W, 1)": false, "sum(Q.X)": true, "sum(Q.Y)": false, "pow(P.H, 2) * 4": true,
	} {
		for _, place := range []string{"QUANTITY", "DURATION", "ELAPSED", "RULE"} {
			written, filled := expression, `"`+expression+`"`
			switch place {
			case "QUANTITY":
				written = strings.NewReplacer("P.", "", "Q.", "q.").Replace(expression)
				filled = `"` + written + `"`
			case "RULE":
				filled = `"P.W > 500 -> B.start = ` + expression + `"`
			}
			_, got := warnings(t, strings.NewReplacer(place, filled, "QUANTITY", "1", "DURATION", "1", "ELAPSED", "1", "RULE", "").Replace(model))
			if whole && got != nil || !whole && (len(got) != 1 || got[0] != "ceil("+written+")") {
				t.Errorf("%s as %s: got the suggestions %q", expression, place, got)
			}
		}
	}
}

func TestAFreeHiddenVariableInThePriceIsWarnedOf(t *testing.T) {
	const model = `{"prodproc": 1, "product": {"root": "P", "nodes": {"Q": {"price": 5}, "P": {"variables": {
	  "H": {"min": 1, "max": 3, "hidden": true}, "G": {"min": 1, "max": 3, "hidden": true}, "V": {"min": 1, "max": 2}, "D": {"is": "2 * H"}},
	  "edges": {"q": {"to": "Q", "when": "EDGE"}}, NODE}}}, "charges": {"C": {"amount": "CHARGE"}}}`
	for _, c := range []struct {
		node, edge, charge string
		free               bool
	}{
		{`"price": "V"`, "true", "0", false},
		{`"price": "D"`, "true", "0", true},
		{`"quantity": "H"`, "true", "0", true},
		{`"price": 1`, "H > 1", "0", true},
		{`"price": 1`, "true", "H", true},
		{`"price": "H", "rules": ["H >= V"]`, "true", "0", true},
		{`"price": "H", "rules": ["V = 1 -> H = 1"]`, "true", "0", true},
		{`"price": "H", "rules": ["H = G"]`, "true", "0", true},
		{`"price": "H", "rules": [{"rule": "H = V", "soft": true}]`, "true", "0", true},
		{`"price": "H", "rules": ["H = G", "V + 1 = G"]`, "true", "0", false},
		{`"price": "H", "rules": [{"columns": ["V", "H"], "allowed": [[1, 3], [2, 1]]}]`, "true", "0", false},
		{`"price": "H", "rules": [{"columns": ["V", "H"], "allowed": [[1, 3], [2, 1], [1, 2]]}]`, "true", "0", true},
	} {
		got, _ := warnings(t, strings.NewReplacer("NODE", c.node, "EDGE", c.edge, "CHARGE", c.charge).Replace(model))
		if warned := len(got) == 1 && strings.HasPrefix(got[0], `"H" is hidden`); warned != c.free || !warned && got != nil {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
