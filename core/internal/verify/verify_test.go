package verify

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/internal/expr"
	"github.com/prodproc/prodproc/core/internal/model"
	"github.com/prodproc/prodproc/core/protocol"
)

const shed = `{"prodproc": 1, "product": {"root": "Shed", "nodes": {
  "Shed": {
    "variables": {"Width": {"min": 2, "max": 3, "step": 0.5}, "Third": {"is": "Width / 3"},
      "Wood": {"values": [{"value": "Pine", "attributes": {"rate": 400}}, {"value": "Föhre", "attributes": {"rate": 950}}]}},
    "edges": {"window": {"to": "Window", "card": {"min": 0, "max": 2}}},
    "rules": [{"rule": "card(window) = 2 -> Width >= 3", "message": {"en": "Two windows need 3 m.", "de": "Zwei Fenster brauchen 3 m."}},
      {"columns": ["Wood", "window.Opens"], "forbidden": [["Föhre", false]]}],
    "price": "Width * Wood.rate"},
  "Window": {"variables": {"Opens": {"type": "bool"}}, "price": "if Opens then 180 else 120"}}},
 "process": {"horizon": 9, "resources": {"Joiners": {"initial": 2}},
  "activities": {
    "Frame": {"variables": {"Crew": {"min": 0, "max": 3}}, "uses": {"Joiners": "Crew"}, "duration": "ceil(2 * Shed.Width / Crew)"},
    "Finish": {"activities": {
      "Glaze": {"for_each": "Window", "sequential": true, "duration": 1, "uses": {"Joiners": 1}},
      "Oil": {"when": "Shed.Wood != 'Pine'", "duration": 0}}}},
  "rules": ["Frame precedes Finish"]}}`

const goodShed = `{"Width": 3, "Third": 1, "Wood": "Pine", "window": 2, "window[1].Opens": true, "window[2].Opens": false,
  "process.Frame": 1, "process.Frame.Crew": 2, "process.Frame.start": 0, "process.Frame.end": 3, "process.Frame.duration": 3,
  "process.Finish": 1, "process.Finish.start": 3, "process.Finish.end": 5, "process.Finish.duration": 2,
  "process.Finish.Glaze": 2, "process.Finish.Oil": 0,
  "process.Finish.Glaze[window[1]].start": 3, "process.Finish.Glaze[window[1]].end": 4, "process.Finish.Glaze[window[1]].duration": 1,
  "process.Finish.Glaze[window[2]].start": 4, "process.Finish.Glaze[window[2]].end": 5, "process.Finish.Glaze[window[2]].duration": 1,
  "total.price": 1500, "total.time": 5}`

func load(t testing.TB, text string) *model.Model {
	t.Helper()
	m, diagnostics := model.Load([]byte(text), nil)
	if m == nil {
		t.Fatal(diagnostics)
	}
	return m
}

// values merges JSON objects, in which null removes a path.
func values(t testing.TB, objects ...string) protocol.Instance {
	t.Helper()
	instance := protocol.Instance{}
	for _, object := range objects {
		if err := json.Unmarshal([]byte(object), &instance); err != nil {
			t.Fatal(err)
		}
	}
	maps.DeleteFunc(instance, func(_ string, value protocol.Value) bool { return value.IsZero() })
	return instance
}

func messages(violations []protocol.Violation) (lines []string) {
	for _, violation := range violations {
		lines = append(lines, strconv.Itoa(violation.Line)+": "+violation.Message)
	}
	return lines
}

func TestEachFaultIsReportedOnceAndInPlace(t *testing.T) {
	m := load(t, shed)
	for change, want := range map[string][]string{
		`{}`: nil,
		`{"window[1].Opens": null, "window.Opens": true}`: nil,
		`{"window.Opens": true}`:                          {`0: "window.Opens" names nothing that exists here`},
		`{"Width": null}`:                                 {"3: Width is missing"},
		`{"Width": null, "Widht": 3}`:                     {"3: Width is missing", `0: "Widht" names nothing that exists here; did you mean "Width"?`},
		`{"Width": 2.75}`:                                 {"3: Width is 2.75, but must be a number from 2 to 3 in steps of 0.5"},
		`{"Wood": 1}`:                                     {`4: Wood is 1, but must be "Pine" or "Föhre"`},
		`{"window[1].Opens": 1}`:                          {"9: window[1].Opens is 1, but must be false or true"},
		`{"window": 1e30}`:                                {"5: window is 1000000000000000000000000000000, but must be a whole number from 0 to 2"},
		`{"total.price": 1}`:                              {"0: total.price is 1, but the other values make it 1500"},
		`{"process.Finish.Glaze": 1}`:                     {"14: process.Finish.Glaze is 1, but the other values make it 2"},
		`{"process.Frame.end": 10}`:                       {"12: process.Frame.end is 10, but must be a whole number from 0 to 9"},
		`{"process.Frame.Crew": 0}`:                       {`12: "ceil(2 * Shed.Width / Crew)" in process.Frame divides by zero`},
		`{"process.Frame.Crew": 1}`:                       {"12: process.Frame runs from 0 to 3, but its duration must be 6"},
		`{"Width": 2.5, "Third": 0.833333333333, "total.price": 1300}`: {"6: Two windows need 3 m. (window = 2, Width = 2.5)"},
		`{"Wood": "Fo\u0308hre", "total.price": 3150}`: {
			`7: the table of Wood, window.Opens forbids these values (Wood = "Föhre", window[2].Opens = false)`,
			`15: process.Finish.Oil is 0, but must be 1 while "Shed.Wood != 'Pine'" holds`,
		},
		`{"process.Finish.end": 6, "process.Finish.duration": 3, "total.time": 6}`: {
			"13: process.Finish runs from 3 to 6, but its activities run from 3 to 5",
		},
		`{"process.Frame.start": 1, "process.Frame.end": 4}`: {
			`16: the rule "Frame precedes Finish" does not hold in process (process.Frame runs from 1 to 4, process.Finish runs from 3 to 5)`,
			"10: at time 3 the resource Joiners is at -1, below its minimum of 0 (process.Frame: -2, process.Finish.Glaze[window[1]]: -1)",
		},
		`{"process.Finish.Glaze[window[1]].start": 4, "process.Finish.Glaze[window[1]].end": 5,
		  "process.Finish.start": 4, "process.Finish.duration": 1}`: {
			"14: process.Finish.Glaze[window[2]] starts at 4, but must wait for process.Finish.Glaze[window[1]] to end at 5",
		},
	} {
		if diff := cmp.Diff(want, messages(Check(m, values(t, goodShed, change)))); diff != "" {
			t.Errorf("with %s:\n%s", change, diff)
		}
	}
}

func TestMessagesFollowTheLanguage(t *testing.T) {
	world := Evaluate(load(t, shed), values(t, goodShed, `{"Width": 2.5, "Third": 0.833333333333, "total.price": 1300}`))
	if got := world.Violations("de-AT")[0].Message; !strings.HasPrefix(got, "Zwei Fenster") {
		t.Error(got)
	}
}

func TestTheWorldGivesPricesAndLevels(t *testing.T) {
	world := Evaluate(load(t, shed), values(t, goodShed, `{"Third": null, "total.price": 0, "process.Frame.duration": null}`))
	if !maps.Equal(world.Instance(), values(t, goodShed)) {
		t.Error(world.Instance())
	}
	if got := world.Price(world.Root.Children[0][1]); got != expr.Int(120) {
		t.Error(got)
	}
	want := []Level{{0, expr.Int(0)}, {3, expr.Int(1)}, {5, expr.Int(2)}}
	if got := world.Usages()[0].Levels; !slices.Equal(got, want) {
		t.Error(got)
	}
}

func TestDivisionByZeroStopsAtAComparison(t *testing.T) {
	for rule, holds := range map[string]bool{
		"floor(1 / X) = 0":                              false,
		"floor(1 / X) != 0":                             false,
		"not (floor(1 / X) = 0)":                        true,
		"not (0 in {0, 1 mod X})":                       true,
		"(if X = 0 then 1 else floor(1 / X)) = 1":       true,
		"not (sum(1 mod X) = 0)":                        true,
		"not (1 mod X + (1 = 1) >= 0)":                  true,
		"X = 0 or alldifferent(X, floor(1 / X))":        false,
		"not ((X = 0 or alldifferent(1 mod X)) = true)": true,
	} {
		m := load(t, `{"prodproc": 1, "product": {"root": "A", "nodes": {"A": {"variables": {"X": {"min": 0, "max": 1}}, "rules": ["`+rule+`"]}}}}`)
		if got := Check(m, values(t, `{"X": 0, "total.price": 0, "total.time": 0}`)); (len(got) == 0) != holds {
			t.Errorf("%s: %v", rule, got)
		}
	}
}

const crates = `{"prodproc": 1, "product": {"root": "Store", "nodes": {
  "Store": {"edges": {"crate": {"to": "Crate", "card": {"min": 0, "max": 50000}}}},
  "Crate": {"edges": {"nail": {"to": "Nail", "card": {"min": 0, "max": 50000}}}, "rules": ["count(Store.crate) >= card(nail) / 50000"]},
  "Nail": {}}}}`

func storeOf(crates, nails int64) protocol.Instance {
	instance := protocol.Instance{"crate": protocol.Int(crates), "total.price": protocol.Int(0), "total.time": protocol.Int(0)}
	for i := range crates {
		instance["crate["+digits(i+1)+"].nail"] = protocol.Int(nails)
	}
	return instance
}

func TestSmallInputCannotAskForHugeWork(t *testing.T) {
	m := load(t, crates)
	got := Check(m, storeOf(2000, 50000))
	if len(got) != maxViolations+1 || !strings.Contains(got[0].Message, "limit of 524288 parts") {
		t.Error(len(got), got[0])
	}
	if world := Evaluate(m, storeOf(2000, 0)); len(world.Violations("")) > 0 || world.bindings > 10*2000 {
		t.Errorf("an aggregate that all crates share took %d bindings", world.bindings)
	}
}

func BenchmarkShed(b *testing.B) {
	m, instance := load(b, shed), values(b, goodShed)
	for b.Loop() {
		Check(m, instance)
	}
}

func BenchmarkThousandParts(b *testing.B) {
	m, instance := load(b, crates), storeOf(1000, 0)
	for b.Loop() {
		Check(m, instance)
	}
}
