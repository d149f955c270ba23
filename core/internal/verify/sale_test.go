package verify

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/model"
)

const order = `{"prodproc": 1, "currency": "EUR",
  "lists": {"Tones": [{"value": "White", "sku": "W"}, {"value": "Oak", "sku": "O"}]},
  "grids": {"Leaf": {"axes": [{"up_to": [800, 900]}, {"values": "Tones"}], "cells": [[100.005, 120], [110, null]]},
    "Breaks": {"axes": [{"from": [0, 5]}], "cells": [0, 0.1]}},
  "product": {"root": "Order", "nodes": {
    "Order": {"variables": {"Plate": {"type": "bool"}, "Words": {"type": "text", "max_length": 3, "required": true, "when": "Plate"}},
      "edges": {"door": {"to": "Door", "card": {"min": 1, "max": 3}}}, "rules": ["door[2].Count <= 4"]},
    "Door": {"variables": {"Count": {"min": -1, "max": 9}, "Width": {"min": 700, "max": 1000}, "Tone": {"values": "Tones"},
        "Left": {"is": "sum(previous.Left + previous.Width)"}},
      "edges": {"hinge": {"to": "Hinge", "when": "Width > 750"}},
      "rules": [{"rule": "Tone = previous.Tone", "soft": true, "message": "They differ."}, "2000 / Width + 1 > 3"],
      "quantity": "Count", "sku": "D{position}-{Width}-{Tone.sku}{{}}", "price": "lookup(Leaf, Width, Tone)"},
    "Hinge": {"quantity": 3, "price": 2.5}}},
  "charges": {"Rebate": {"amount": "-lookup(Breaks, sum(door.Count)) * subtotal"},
    "VAT": {"amount": "subtotal * 0.19 / 1.19", "included": true}, "Plate": {"amount": "if Plate then 0.01 * subtotal else 0"}}}`

const goodOrder = `{"Plate": true, "Words": "äöü", "door": 2, "door[1].Count": 1, "door[1].Width": 700, "door[1].Tone": "White", "door[1].hinge": 0,
  "door[2].Count": 4, "door[2].Width": 800, "door[2].Tone": "Oak", "door[2].hinge": 1}`

// expectFault checks that free values break a model in one way, or in none if want is empty.
func expectFault(t *testing.T, m *model.Model, want string, objects ...string) {
	t.Helper()
	instance := Evaluate(m, values(t, objects...)).Instance()
	var got []string
	for _, violation := range Check(m, instance) {
		if !strings.HasSuffix(violation.Message, " is missing") || want == "" {
			got = append(got, violation.Message)
		}
	}
	if want == "" && got != nil || want != "" && (len(got) != 1 || !strings.Contains(got[0], want)) {
		t.Errorf("%s: got %q, want %q", objects[len(objects)-1], got, want)
	}
}

func TestWhatIsSoldAddsUp(t *testing.T) {
	w := Evaluate(load(t, order), values(t, goodOrder))
	door, hinge := w.Parts[2], w.Parts[3]
	got := fmt.Sprintln(w.SKU(door), w.Value(door, 3), w.Quantity(hinge), w.Amount(hinge), w.Subtotal(), w.Charges(), w.TotalPrice(), w.MissingTexts())
	if want := "D2-800-O{} 700 12 30 610.01 [-61 87.66 5.49] 554.5 []\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
	if advice := w.Advice("en"); len(advice) != 1 || fmt.Sprint(advice[0].Message, advice[0].Parts) != "They differ.[door[2] door[1]]" {
		t.Errorf("got the advice %v", advice)
	}
	for change, want := range map[string]int{`{"Words": " "}`: 1, `{"Words": "", "Plate": false}`: 0} {
		if got := Evaluate(w.Model, values(t, goodOrder, change)).MissingTexts(); len(got) != want {
			t.Errorf("%s: %v are missing", change, got)
		}
	}
}

func TestFaultsInWhatIsSold(t *testing.T) {
	m := load(t, order)
	for change, want := range map[string]string{
		`{}`:                     "",
		`{"Words": "four"}`:      "Words has 4 characters, but may have at most 3",
		`{"Words": 4}`:           "must be a text",
		`{"Plate": false}`:       `Words is "äöü", but must be "" unless "Plate" holds`,
		`{"door[1].hinge": 1}`:   "door[1].hinge is 1, but must be 0 unless",
		`{"door[2].hinge": 0}`:   "door[2].hinge is 0, but must be 1 while",
		`{"door[1].Count": -1}`:  "the quantity in door[1] is -1",
		`{"door[1].Count": 5}`:   "",
		`{"door[2].Count": 5}`:   "(door[2].Count = 5)",
		`{"door[2].Width": 801}`: "looks up a cell that the grid does not have",
	} {
		expectFault(t, m, want, goodOrder, change)
	}
}

func TestALongRowOfSiblings(t *testing.T) {
	m := load(t, `{"prodproc": 1, "product": {"root": "R", "nodes": {
	  "R": {"variables": {"Last": {"is": "p[20000].X"}}, "edges": {"p": {"to": "P", "card": 20000}}},
	  "P": {"variables": {"X": {"is": "sum(previous.X) + position"}}}}}}`)
	if w := Evaluate(m, values(t, `{"p": 20000}`)); w.Value(w.Root, 0) != whole(200010000) {
		t.Error(w.Value(w.Root, 0))
	}
}
