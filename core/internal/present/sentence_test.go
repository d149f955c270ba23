package present

import (
	"strconv"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/encode"
	"github.com/prodproc/prodproc/core/internal/model"
)

func load(t testing.TB, text string) *model.Model {
	t.Helper()
	m, diagnostics := model.Load([]byte(text), nil)
	if m == nil {
		t.Fatal(diagnostics)
	}
	return m
}

// shed has one coupling rule, which is given as JSON.
func shed(t testing.TB, rule string) *model.Model {
	return load(t, `{"prodproc": 1, "currency": "EUR", "product": {"root": "Shed", "nodes": {
		"Shed": {
			"variables": {
				"Width": {"label": {"en": "Width", "de": "Breite"}, "min": 2, "max": 3, "step": 0.5, "unit": "m"},
				"Wood": {"label": {"en": "Wood", "de": "Holz"}, "values": ["scots_pine", {"value": "Oak", "label": {"en": "Oak", "de": "Eiche"}}]},
				"a.b": {"type": "bool"}},
			"edges": {
				"windows": {"to": "Window", "card": {"min": 0, "max": 2}},
				"first_loft": {"to": "Loft", "card": {"min": 0, "max": 1}}}},
		"Window": {"label": {"en": "Window", "de": "Fenster"}, "variables": {"Opens": {"type": "bool"}}},
		"Loft": {"variables": {"Height": {"min": 1, "max": 2}}, "edges": {"above": {"to": "Loft", "card": {"min": 0, "max": 1}, "max_depth": 2}}}}},
	"process": {"horizon": 9, "unit": "days",
		"resources": {"Joiners": {"initial": 2}, "Glass": {"initial": 1, "unit": "m²"}},
		"activities": {
			"Frame": {"variables": {"Crew": {"min": 1, "max": 2}}, "uses": {"Joiners": "Crew"}, "duration": "ceil(2 * Shed.Width / Crew)"},
			"Glaze": {"for_each": "Window", "when": "Window.Opens", "sequential": true, "duration": 1,
				"effects": [{"resource": "Glass", "amount": -1, "extent": "after_start"}]},
			"Paint": {"card": {"min": 0, "max": 2}}}},
	"coupling": [`+rule+`]}`)
}

func TestRulesAreReadAloud(t *testing.T) {
	for _, c := range []struct{ rule, english, german string }{
		{"Shed.Wood = 'Oak' -> Shed.Width <= 2.5",
			"If Wood is “Oak”, Width must be at most 2.5 m.", "Wenn Holz „Eiche“ ist, gilt: Breite darf höchstens 2,5 m sein."},
		{"not (Shed.Wood in {'Oak', 'scots_pine'} and card(Shed.first_loft) > 0)",
			"Wood must not be “Oak” or “Scots pine” or First loft must not be included.", ""},
		{"Shed.Width >= 2.5 and Shed.Width < 3", "Width must be at least 2.5 m and less than 3 m.", ""},
		{"card(Shed.windows) = 2 <-> not Window.Opens",
			"The number of Window must be 2 if, and only if, Opens (Window) is not selected.", ""},
		{"sum(Loft.Height) <= 2 * (Shed.Width - 1)", "The sum of all Height (Loft) must be at most 2 × (Width − 1).", ""},
		{"any(Window.Opens)", "Opens (Window) must be selected in at least one case.", ""},
		{"alldifferent(Loft.Height)", "Each value of Height (Loft) must be different.", ""},
		{"process.Paint after process.Frame",
			"Frame must be finished some time before Paint starts.", "Frame muss einige Zeit vor dem Beginn von Paint fertig sein."},
		{"process.Paint not_coexistent_with process.Glaze", "If Paint is carried out, Glaze must not be carried out.", ""},
		{"process.Frame.end + 2 <= total.time", "The end of Frame + 2 must be at most the total time.", ""},
	} {
		m := shed(t, strconv.Quote(c.rule))
		origin := encode.Origin{Kind: encode.OriginRule, Rule: m.Coupling[0]}
		for language, want := range map[string]string{"en": c.english, "de-AT": c.german} {
			if got := Sentence(m, origin, language); want != "" && got != want {
				t.Errorf("%s\n got %s\nwant %s", c.rule, got, want)
			}
		}
	}
}

func TestEveryKindOfOriginHasASentence(t *testing.T) {
	m := shed(t, `{"rule": "true", "message": {"en": "100 %1 so.", "de": "Genau so."}},
		{"columns": ["Shed.Wood", "Shed.Width"], "allowed": [["Oak", 2]]}`)
	frame, glaze, loft := m.Process.Activities[0], m.Process.Activities[1], m.Nodes[2]
	for want, origin := range map[string]encode.Origin{
		"100 %1 so.": {Kind: encode.OriginRule, Rule: m.Coupling[0]},
		"Only certain combinations of Wood and Width are available.": {Kind: encode.OriginRule, Rule: m.Coupling[1]},
		"Joiners: no more than 2 can be in use at a time.":           {Kind: encode.OriginResource, Resource: m.Process.Resources[0]},
		"Glass: no more can be used than is in stock by then.":       {Kind: encode.OriginResource, Resource: m.Process.Resources[1]},
		"The time for Frame depends on Width and Crew.":              {Kind: encode.OriginDuration, Activity: frame, Formula: frame.Duration},
		"Glaze takes 1 day.": {Kind: encode.OriginDuration, Activity: glaze, Formula: glaze.Duration},
		"Glaze: this work is done exactly when Opens (Window) is selected.": {Kind: encode.OriginWhen, Activity: glaze, Formula: glaze.When},
		"Glaze: each run must end before the next begins.":                  {Kind: encode.OriginSequential, Activity: glaze},
		"Above can be nested only to a depth of 2.":                         {Kind: encode.OriginMaxDepth, Node: loft, Edge: loft.Edges[0]},
	} {
		if got := Sentence(m, origin, "fr"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if german := Sentence(m, origin, "de"); german == want || !strings.HasSuffix(german, ".") {
			t.Errorf("%q in German is %q", want, german)
		}
	}
}

func TestCataloguesAndCalendarsHaveSentences(t *testing.T) {
	m := load(t, `{"prodproc": 1, "calendar": {"start": "2027-05-03"},
		"grids": {"Sash": {"axes": [{"up_to": [9]}], "cells": [1]},
			"Trim": {"label": "Trims", "axes": [{"up_to": [9]}, {"up_to": [3]}], "cells": [[1]]}},
		"product": {"root": "Wall", "nodes": {
			"Wall": {"variables": {"Lit": {"type": "bool"}, "Watts": {"min": 1, "max": 9, "when": "Lit"}},
				"edges": {"cabinet": {"to": "Cabinet", "card": {"min": 1, "max": 3}, "when": "Lit"}},
				"rules": ["cabinet[2].Width >= round(sqrt(pow(Watts, 3), 1), -1)"]},
			"Cabinet": {"variables": {"Width": {"min": 1, "max": 9}}, "quantity": "Width - 1", "price": "lookup(Sash, Width) + lookup(Trim, Width, position)",
				"rules": ["position = 2 -> previous.Width <= Width", {"rule": "Width > 2", "soft": true}]}}},
		"process": {"horizon": 30, "unit": "day", "resources": {"Booth": {"initial": 1, "off": ["fri"], "setup": {"by": "Shade", "time": 2},
			"booked": [{"from": "2027-04-01", "to": "2027-05-07"}, {"from": "2027-05-12", "to": "2027-05-12"}]}},
			"activities": {"Spray": {"duration": 1, "uses": {"Booth": 1}, "variables": {"Shade": {"values": [1, 2]}}}, "Dry": {"elapsed": 3}}}}`)
	wall, cabinet, booth, spray, dry := m.Nodes[0], m.Nodes[1], m.Process.Resources[0], m.Process.Activities[0], m.Process.Activities[1]
	var got []string
	for _, origin := range []encode.Origin{
		{Kind: encode.OriginRule, Node: wall, Rule: wall.Rules[0]},
		{Kind: encode.OriginRule, Node: cabinet, Rule: cabinet.Rules[0]},
		{Kind: encode.OriginRule, Node: cabinet, Rule: m.SoftRules[0].Rule},
		{Kind: encode.OriginVariableWhen, Node: wall, Variable: wall.Variables[1], Formula: wall.Variables[1].When},
		{Kind: encode.OriginEdgeWhen, Node: wall, Edge: wall.Edges[0]},
		{Kind: encode.OriginQuantity, Node: cabinet, Formula: cabinet.Quantity},
		{Kind: encode.OriginDivision, Node: cabinet, Formula: cabinet.Price},
		{Kind: encode.OriginElapsed, Activity: dry, Formula: dry.Elapsed},
		{Kind: encode.OriginOff, Activity: spray, Resources: m.Process.Resources},
		{Kind: encode.OriginBooked, Resource: booth},
		{Kind: encode.OriginSetup, Resource: booth},
	} {
		got = append(got, Sentence(m, origin, "en"))
		if german := Sentence(m, origin, "de"); german == got[len(got)-1] {
			t.Errorf("%q has no German", german)
		}
	}
	expect(t, got,
		"Width (Cabinet 2) must be at least the square root of (Watts to the power of 3) rounded to a multiple of 10.",
		"If the position of Cabinet is 2, Width (previous Cabinet) must be at most Width (Cabinet).",
		"Width (Cabinet) should be more than 2.",
		"Watts can be chosen only when Lit is selected.",
		"Cabinet is included exactly when Lit is selected.",
		"Cabinet: the quantity, Width (Cabinet) − 1, must be a whole number and not negative.",
		"Width (Cabinet) must be a value that is offered and Width (Cabinet) and the position of Cabinet must be a combination that is offered (Trims).",
		"Dry takes 3 days, days off included.",
		"Spray rests on the days off of Booth.",
		"Booth: booked for other work until 7 May 2027 and on 12 May 2027.",
		"Booth: a change of Shade takes 2 days to set up.")
}
