package edit

import (
	"slices"
	"strings"
	"testing"
)

const catalogue = `{"prodproc": 1,
  "lists": {"Tones": [{"value": "Oak", "sku": "O", "attributes": {"code": "o"}}, "Ash"]},
  "grids": {"Leaf": {"axes": [{"values": ["Oak", "Ash"]}], "cells": [1, 2]},
    "Change": {"axes": [{"values": ["Oak", "Ash"]}, {"values": "Tones"}], "cells": [[0, 1], [2, 0]]}},
  "product": {"root": "Order", "nodes": {
    "Order": {"variables": {"Rush": {"type": "bool"}}, "edges": {"door": {"to": "Door", "card": 2, "when": "Rush"}}},
    "Door": {"variables": {"Tone": {"values": "Tones", "default": "Oak", "when": "Count > position"}, "Count": {"min": 1, "max": 9}},
      "rules": [{"rule": "previous.Tone != 'Oak'", "soft": true}],
      "quantity": "Count", "sku": "D-{Count}-{Tone = 'Oak'}", "price": "lookup(Leaf, Tone) + lookup(Leaf, 'Oak')"}}},
  "charges": {"Fee": {"amount": "Rush * sum(door[1].Count) * subtotal"}},
  "process": {"horizon": 9, "resources": {"Booth": {"initial": 1, "setup": {"by": "Shade", "grid": "Change"}}}, "activities": {
    "Spray": {"for_each": "Door", "variables": {"Shade": {"is": "Door.Tone"}}, "uses": {"Booth": 1}, "elapsed": "Door.Count"},
    "Seal": {"variables": {"Shade": {"values": ["Oak"]}}, "uses": {"Booth": 1}}}}}`

func TestRenamingReachesTheWholeCatalogue(t *testing.T) {
	withAttribute := strings.NewReplacer(`, "Ash"]},`+"\n", `]},`+"\n", "[[0, 1], [2, 0]]", "[[0], [2]]", "D-{", "{Tone.code}{").Replace(catalogue)
	for _, c := range []struct{ source, pointer, old string }{
		{catalogue, "/lists/Tones", "Tones"}, {catalogue, "/grids/Leaf", "Leaf"}, {catalogue, "/grids/Change", "Change"}, {catalogue, "/charges/Fee", "Fee"},
		{catalogue, "/lists/Tones/0/value", "Oak"}, {catalogue, "/lists/Tones/1", "Ash"}, {catalogue, "/grids/Leaf/axes/0/values/0", "Oak"},
		{catalogue, "/product/nodes/Door/variables/Count", "Count"}, {catalogue, "/product/nodes/Order/variables/Rush", "Rush"},
		{catalogue, "/process/activities/Seal/variables/Shade", "Shade"}, {withAttribute, "/lists/Tones/0/attributes/code", "code"},
	} {
		if got, err := Rename(c.source, c.pointer, "New"); err != nil || got != strings.ReplaceAll(c.source, c.old, "New") {
			t.Errorf("%s: %v\n%s", c.pointer, err, got)
		}
	}
	for pointer, word := range map[string]string{"/product/nodes/Door/variables/Count": "position", "/product/nodes/Order/variables/Rush": "subtotal"} {
		if _, err := Rename(catalogue, pointer, word); err == nil || !strings.Contains(err.Error(), "would hide") {
			t.Errorf("%s as %s: %v", pointer, word, err)
		}
	}
	if got, _ := References(catalogue, "/lists/Tones"); !slices.Equal(got, []string{"/grids/Change/axes/1/values", "/product/nodes/Door/variables/Tone/values"}) {
		t.Error(got)
	}
}

func TestCompletionKnowsTheCatalogue(t *testing.T) {
	const door = "/product/nodes/Door"
	for _, c := range []struct{ pointer, before, want string }{
		{door + "/price", "lookup( ", "Leaf Change"},
		{door + "/price", "sum(previous.previous.", "Tone Count"},
		{door + "/quantity", "", "Tone Count position previous Order Door card"},
		{door + "/sku", "D-{Count}-{Tone.", "code sku"},
		{door + "/sku", "D-{Tone in {", "'Oak' 'Ash' Tone"},
		{door + "/sku", "D-{Count}-{{", ""},
		{door + "/variables/Tone/values", "", "Tones"},
		{"/charges/Fee/amount", "", "Rush door subtotal process"},
		{"/charges/Fee/amount", "door[1].", "Tone Count"},
		{"/process/activities/Spray/elapsed", "previous.", "Shade start end duration"},
		{"/process/resources/Booth/setup/by", "", "Shade"},
	} {
		var got []string
		for _, candidate := range Complete(catalogue, c.pointer, c.before).Candidates {
			got = append(got, candidate.Text)
		}
		if !strings.HasPrefix(strings.Join(got, " "), c.want) || c.want == "" && got != nil {
			t.Errorf("%s after %q: got %v, want %s", c.pointer, c.before, got, c.want)
		}
	}
}
