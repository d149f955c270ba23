package convert_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/prodproc/prodproc/core/internal/convert"
)

const shop = `{
	// Größen in mm
	"prodproc": 1,
	"lists": {
		"Woods": [{"value": "Oak", "attributes": {"rate": 2.50, "code": "10"}}, {"value": "Ash", "attributes": {"rate": 1, "code": "20"}}]
	},
	"grids": {
		"Doors": {"label": "Doors", "axes": [{"values": "Woods"}], "cells": [70, 50]},
		"Breaks": {"axes": [{"from": [0,10]}], /* last year's */ "cells": [0, 0.050]} // per order
	},
	"product": {"root": "Door", "nodes": {"Door": {
		"variables": {"Wood": {"values": "Woods"}, "Size": {"values": [1, 2]}},
		"rules": [
			{"columns": ["Wood", "Size"], "forbidden": [["Oak", 2]], "message": "Too heavy."}
		]
	}}}
}`

func into(t *testing.T, sheet, model, format, name string) convert.Replacement {
	t.Helper()
	r, err := convert.Into([]byte(sheet), []byte(model), name, convert.Options{Format: format})
	if err != nil || r.Model == nil {
		t.Fatalf("refused: %v %v", err, r.Diagnostics)
	}
	return r
}

func TestIntoChangesNothingElse(t *testing.T) {
	const woods = "Wood;rate;code\nOak;3;10\nElm;1;30\n"
	const newWoods = `{"rate": 3, "code": "10"}}, {"value": "Elm", "attributes": {"rate": 1, "code": "30"}}`
	const oldWoods = `{"rate": 2.50, "code": "10"}}, {"value": "Ash", "attributes": {"rate": 1, "code": "20"}}`
	for _, test := range []struct{ sheet, format, name, old, new, changes string }{
		{"Quantity;Off\n0;0\n10;0,05\n", "", "Breaks", "", "", "[]"},
		{"Quantity;Off\n0;0\n10;0,07\n", "", "Breaks", "[0, 0.050]", "[0, 0.07]", "[{10 0.05 0.07}]"},
		{"Wood;Price\nAsh;55\nOak;70\n", "", "Doors", "[70, 50]", "[70, 55]", "[{Ash 50 55}]"},
		{"Wood;Price\nOak;70\n", "", "Doors", `"Woods"}], "cells": [70, 50]`, `["Oak"]}], "cells": [70]`, "[{the axes Woods values} {Ash 50 }]"},
		{"Wood;Size\nAsh;1\n", "", "Door", `[["Oak", 2]]`, `[["Ash", 1]]`, "[{Ash, 1  forbidden} {Oak, 2 forbidden }]"},
		{"Size\n2\n1\n3\n", "", "Door.Size", `[1, 2]`, `[2, 1, 3]`, "[{3  listed} {the order of the values as it was as in the sheet}]"},
		{woods, "", "Woods", oldWoods, newWoods, "[{Oak: rate 2.5 3} {Elm  listed} {Ash listed }]"},
		{woods, convert.List, "Wood", oldWoods, newWoods, "[{Oak: rate 2.5 3} {Elm  listed} {Ash listed }]"},
		{"H;6\n5;1\n7;2\n", convert.Grid, "Sash", "} // per order\n",
			"}, // per order\n\t\t\"Sash\": {\"axes\": [{\"up_to\": [5, 7]}, {\"up_to\": [6]}], \"cells\": [[1], [2]]}\n",
			"[{the axes  up to × up to} {5 × 6  1} {7 × 6  2}]"},
		{"Size\n1\n", convert.Table, "Sizes", `heavy."}`, "heavy.\"},\n\t\t\t" + `{"name": "Sizes", "columns": ["Size"], "allowed": [[1]]}`,
			"[{the columns  Size} {1  allowed}]"},
	} {
		r := into(t, test.sheet, shop, test.format, test.name)
		if want := strings.Replace(shop, test.old, test.new, 1); string(r.Model) != want || r.Faults != nil {
			t.Errorf("%s: %v in\n%s\nwant\n%s", test.name, r.Faults, r.Model, want)
		}
		if got := fmt.Sprint(r.Changes); got != test.changes {
			t.Errorf("%s: the changes are %s, want %s", test.name, got, test.changes)
		}
	}
}

func TestIntoKeepsTheEncodingAndTheLineEnds(t *testing.T) {
	const sheet = "Wood;rate;code;label\nOak;3;10;Dąb, oiled and brushed by hand\nAsh;1;20;Jesion, oiled and brushed by hand\n"
	plain := string(into(t, sheet, shop, "", "Woods").Model)
	if !strings.Contains(plain, "[\n\t\t\t{\"value\": \"Oak\"") {
		t.Fatalf("the list is not indented as the file is:\n%s", plain)
	}
	for _, e := range []encoding.Encoding{unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), charmap.Windows1252} {
		saved := func(text string) string {
			if e == charmap.Windows1252 {
				text = strings.ReplaceAll(text, "ą", `\u0105`)
			}
			encoded, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n"))
			if err != nil {
				t.Fatal(err)
			}
			return encoded
		}
		if got := string(into(t, sheet, saved(shop), "", "Woods").Model); got != saved(plain) {
			t.Errorf("in %v it is %q", e, got)
		}
	}
}

func TestIntoKeepsWhatTheSheetLacks(t *testing.T) {
	model := strings.Replace(shop, `"value": "Oak",`, `"value": "Oak", "label": {"de": "Eiche"}, "x-lot": [1.0, true, null],`, 1)
	r, err := convert.Into([]byte("Wood;rate\nOak;3\nAsh;1\nElm;4\n"), []byte(model), "Woods", convert.Options{Keep: true})
	if got, want := fmt.Sprint(err, r.Changes), "<nil> [{Oak: rate 2.5 3} {Elm  listed}]"; got != want {
		t.Errorf("got %s, want %s, in\n%s", got, want, r.Model)
	}
}

func TestIntoRefusals(t *testing.T) {
	for want, test := range map[string]struct{ model, format, name string }{
		`needs --grid, --list or --table; did you mean "Breaks"?`: {shop, "", "Braeks"},
		`"Woods" is a list in this model, and no grid`:            {shop, convert.Grid, "Woods"},
		`no grid, list or table at "/grids/Sash"`:                 {shop, convert.Grid, "/grids/Sash"},
		`line 1 is not well-formed JSON`:                          {"{", convert.Grid, "Sash"},
	} {
		_, err := convert.Into([]byte("H;6\n5;1\n"), []byte(test.model), test.name, convert.Options{Format: test.format})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if faults := into(t, "Wood\nAsh\nElm\n", shop, "", "Woods").Faults; len(faults) != 1 || !strings.Contains(faults[0].Message, `"Oak"`) {
		t.Errorf("a rule names a value that goes, and the faults are %v", faults)
	}
}
