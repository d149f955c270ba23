package compile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

var shed = product(`"R": {"variables": {
		"Width": {"min": 2.25, "max": 3.5, "step": 0.5, "default": 2.75}, "Wood": {"values": ["Pine", "Ch\u00eane"], "default": "Ch\u00eane"},
		"Posts": {"values": [8, 4, 6], "hidden": true}, "Third": {"is": "Width / 3"}, "if": {"type": "bool"}},
	"edges": {"door": {"to": "W"}, "window": {"to": "W", "card": {"min": 0, "max": 2, "default": 1}}}},
	"W": {"variables": {"Opens": {"type": "bool"}}, "price": "10 * Opens"}`,
	`"process": {"horizon": 1, "variables": {"Rush": {"type": "bool"}}, "activities": {"Glaze": {"for_each": "W", "duration": 1, "when": "W.Opens"}}}`)

func number(text string) protocol.Value {
	value, _ := protocol.ParseNumber(text) // The empty text is an unset value.
	return value
}

func TestEntriesComeParentsFirst(t *testing.T) {
	var inState, others []string
	for _, entry := range mustCompile(t, shed).Entries {
		if entry.InState {
			inState = append(inState, entry.Path)
		} else if !strings.Contains(entry.Path, "[window") {
			others = append(others, entry.Path)
		}
	}
	if got, want := strings.Join(inState, " "),
		"Width Wood Third `if` door door.Opens window window[1].Opens window[2].Opens process.Rush total.price total.time"; got != want {
		t.Errorf("in the state: %s", got)
	}
	if got, want := strings.Join(others, " "),
		"Posts process.Glaze process.Glaze[door].start process.Glaze[door].end process.Glaze[door].duration"; got != want {
		t.Errorf("outside the state: %s", got)
	}
}

func TestCodesStandForValues(t *testing.T) {
	u := mustCompile(t, shed)
	for _, test := range []struct{ path, low, high, want string }{
		{"Width", "", "", "[2.25 2.75 3.25]"},
		{"Width", "2.3", "3.25", "[2.75 3.25]"},
		{"Width", "-1e40", "2.7499999999999999999999", "[2.25]"},
		{"Width", "2.3", "2.7", "[]"},
		{"Posts", "5", "", "[6 8]"},
		{"Third", "", "0.916666666667", "[0.75 0.916666666667]"},
		{"Third", "1.083333333333", "", "[1.083333333333]"},
		{"total.price", "", "25", "[0 10 20]"},
		{"Wood", "1", "", "[]"},
	} {
		entry := lookUpEntry(t, u, test.path)
		var values []protocol.Value
		for low, high := entry.Between(number(test.low), number(test.high)); low <= high; low++ {
			values = append(values, entry.Value(low))
			if code, ok := entry.Code(entry.Value(low)); !ok || code != low {
				t.Errorf("%s: the code of %v is %d, %v", test.path, entry.Value(low), code, ok)
			}
		}
		if got := fmt.Sprint(values); got != test.want {
			t.Errorf("%s from %q to %q: %s, want %s", test.path, test.low, test.high, got, test.want)
		}
	}
	for path, want := range map[string]string{"Width": "2.75", "Wood": "Ch\u00eane", "window": "1"} {
		if entry := lookUpEntry(t, u, path); entry.Value(*entry.Default).String() != want {
			t.Errorf("%s has the default %v", path, entry.Value(*entry.Default))
		}
	}
}

func TestOnlyADeclaredDomainRefusesANumber(t *testing.T) {
	u := mustCompile(t, shed)
	for _, test := range []struct {
		path  string
		value protocol.Value
		ok    bool
	}{
		{"Width", number("2.5"), false}, {"Width", number("3.75"), false}, {"Width", protocol.Text("2.25"), false},
		{"door.Opens", number("1"), false}, {"Wood", protocol.Text("Che\u0302ne"), true}, {"Wood", protocol.Text("pine"), false},
		{"total.price", number("7"), true}, {"total.time", number("99"), true},
	} {
		if _, ok := lookUpEntry(t, u, test.path).Code(test.value); ok != test.ok {
			t.Errorf("%s = %v: ok is %v", test.path, test.value, ok)
		}
	}
}

func TestLookupTakesAnySpellingAndSuggests(t *testing.T) {
	u := mustCompile(t, shed)
	for written, want := range map[string]string{
		"window.Opens":                 "window[1].Opens",
		"door[1].`Opens`":              "door.Opens",
		"if":                           "`if`",
		"window[ 2 ] . Opens":          "window[2].Opens",
		"process.Glaze[1][window].end": "process.Glaze[window[1]].end",
		"width":                        `the model has no path "width"; did you mean "Width"?`,
		"Rush":                         `the model has no path "Rush"; did you mean "process.Rush"?`,
		"R.Wood":                       `the model has no path "R.Wood"; did you mean "Wood"?`,
		"window[3].Opens":              `the model has no path "window[3].Opens"; did you mean "window[1].Opens"?`,
		"window[2.Opens":               `"window[2.Opens" is no path: its square brackets do not pair up`,
	} {
		entry, err := u.Lookup(written)
		if got := fmt.Sprint(err); err != nil && got != want || err == nil && entry.Path != want {
			t.Errorf("%q: got %v, %v; want %s", written, entry, err, want)
		}
	}
}

func TestAnObjectiveRulesNothingOut(t *testing.T) {
	source := product(`"R": {"variables": {"x": {"min": 0, "max": 3}}}`)
	u := mustCompile(t, source)
	if total, _ := u.Objective("total.price"); total != lookUpEntry(t, u, "total.price") {
		t.Error("a total is not its own objective")
	}
	const share = "floor(6 / x) + R.x / 2"
	objective, diagnostics := u.Objective(share)
	if again, _ := u.Objective(share); objective == nil || again != objective {
		t.Fatalf("got %v, and %v the second time; %v", objective, again, diagnostics)
	}
	var got []string
	for _, instance := range solutions(u, objective) {
		got = append(got, instance["x"].String()+":"+instance[share].String())
	}
	if slices.Sort(got); strings.Join(got, " ") != "0: 1:6.5 2:4 3:3.5" {
		t.Errorf("got %v", got)
	}
}

func TestAFaultyObjectiveIsPlacedInItsText(t *testing.T) {
	u := mustCompile(t, shed)
	for source, want := range map[string]string{
		"2 * Widht":   `5: there is no "Widht" here; did you mean "Width"?`,
		"1 + W.Opens": `5: one value is needed here, but "W" may stand for several; write "any(W.Opens)"`,
		"Wood":        `1: "Wood" is a string, but a number is needed here; strings take only "=", "!=" and "in"`,
		"":            `1: expected a value, but the expression ends here`,
		"total.price * 99999999999999999 * 99999": `1: the arithmetic here could pass`,
	} {
		entry, diagnostics := u.Objective(source)
		if entry != nil || !strings.HasPrefix(fmt.Sprint(diagnostics[0].Column, ": ", diagnostics[0].Message), want) {
			t.Errorf("%q: got %v", source, diagnostics)
		}
	}
}
