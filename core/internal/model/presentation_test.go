package model_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/model"
)

// shown is a model with further keys at the top and in its root node.
func shown(top, node string) []byte {
	return []byte(`{"prodproc": 1, ` + top + `
		"product": {"root": "Shed", "nodes": {"Shed": {` + node + `}}},
		"process": {"horizon": 9, "unit": "day", "activities": {"Shell": {"activities": {"Walls": {}}}}}}`)
}

func TestFaultyPresentationIsRefusedWithItsCause(t *testing.T) {
	shape := func(keys string) string { return `"shapes": [{"size": [1, 1, 1], ` + keys + `}]` }
	swatch := func(color string) string {
		return `"variables": {"Wood": {"values": [{"value": "Oak", "color": "` + color + `"}]}}`
	}
	for _, c := range []struct{ top, node, want string }{
		{node: swatch("red"), want: "#rgb or #rrggbb"},
		{node: swatch("#fff;background:url(x)"), want: "#rgb or #rrggbb"},
		{node: swatch(`#fff\"><script>`), want: "#rgb or #rrggbb"},
		{node: swatch("CB9C5E"), want: `did you mean "#cb9c5e"`},
		{node: swatch("#cb9c5e80"), want: `did you mean "#cb9c5e"`},
		{node: shape(`"color": "#12345"`), want: "#rgb or #rrggbb"},
		{node: shape(`"color": "if true then '#fff' else 'url(x)'"`), want: "this is no colour"},
		{node: shape(`"color": "1 + 2"`), want: "this is no colour"},
		{node: shape(`"form": "gabel"`), want: `did you mean "gable"`},
		{node: shape(`"at": [1, 2]`), want: "must list x, y and z"},
		{node: shape(`"at": [0, 0, "Hight"]`), want: `there is no "Hight"`},
		{node: shape(`"spokes": 3`), want: `a box has no key "spokes"`},
		{node: shape(`"form": "wheel"`), want: `needs the key "thickness"`},
		{node: shape(`"built_by": "Walls"`), want: `did you mean "Shell.Walls"`},
		{node: shape(`"built_by": "Shell."`), want: `there is no activity "Shell."`},
		{node: shape(`"built_by": "Shell", "during": "Shell"`), want: "does not go with"},
		{node: shape(`"repeat": [{"count": 2}]`), want: `needs the key "step"`},
		{node: `"shapes": [7]`, want: "must be an object"},
		{node: `"groups": {"Size": {}}, "variables": {"A": {"type": "bool", "group": "Sise"}}`, want: `did you mean "Size"`},
		{node: `"groups": {"A": {}}, "variables": {"A": {"type": "bool"}}`, want: "is a variable"},
		{node: `"variables": {"A": {"type": "bool", "group": "B"}, "B": {"type": "bool", "group": "A"}}`, want: "inside itself"},
		{top: `"camera": {"turn": 0, "tilt": 90},`, want: "from 1 to 89 degrees"},
		{top: `"calendar": {"start": "2027-02-29"},`, want: "does not exist"},
		{top: `"calendar": {"holidays": ["25.12."]},`, want: "this is no date"},
		{top: `"calendar": {"working_days": []},`, want: "at least one working day"},
		{top: `"calendar": {"working_days": ["Monday"]},`, want: `did you mean "mon"`},
	} {
		m, diagnostics := model.Load(shown(c.top, c.node), nil)
		if m != nil || len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, c.want) || diagnostics[0].Pointer == "" {
			t.Errorf("%s%s: want one error with %q, got %+v", c.top, c.node, c.want, diagnostics)
		}
	}
}

func TestGroupsNestUpToTheLimit(t *testing.T) {
	chain := func(depth int) []byte {
		variables := `"V0": {"type": "bool"}`
		for i := range depth {
			variables += fmt.Sprintf(`, "V%d": {"type": "bool", "group": "V%d"}`, i+1, i)
		}
		return shown("", `"variables": {`+variables+`}`)
	}
	if m, diagnostics := model.Load(chain(model.MaxGroupDepth), nil); m == nil {
		t.Errorf("at the limit: %+v", diagnostics)
	}
	if _, diagnostics := model.Load(chain(model.MaxGroupDepth+1), nil); len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "limit of 100") {
		t.Errorf("past the limit: %+v", diagnostics)
	}
}

func TestCalendarAndColorsAreNormalised(t *testing.T) {
	m, diagnostics := model.Load(shown(
		`"calendar": {"working_days": ["sat", "sun", "sat"], "holidays": ["02-29", "2027-03-26"]},`,
		`"shapes": [{"size": [1, 1, 1], "color": "#A0F8", "built_by": "process.Shell.Walls"}]`), nil)
	if m == nil {
		t.Fatal(diagnostics)
	}
	shape := m.Presentation.Shapes[m.Root][0]
	got := fmt.Sprint(*m.Presentation.Calendar, " ", shape.Color, " ", shape.Activities[0].Name)
	if want := "{ [0 6] [02-29 2027-03-26]} #aa00ff88 Walls"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheUnitOfLengthIsInferred(t *testing.T) {
	const source = `{"prodproc": 1, KEY "product": {"root": "P", "nodes": {"P": {"shapes": [{"size": [1, 1, SIZE]}], "variables": {
	  "A": {"min": 1, "max": 2, "unit": "cm"}, "B": {"min": 1, "max": 2, "unit": "mm"}, "C": {"min": 1, "max": 2, "unit": "mm"}}}}}}`
	for given, want := range map[[2]string]string{{"", "1"}: "mm", {"", `"A"`}: "cm", {`"length_unit": "ft",`, `"A"`}: "ft"} {
		m, diagnostics := model.Load([]byte(strings.NewReplacer("KEY", given[0], "SIZE", given[1]).Replace(source)), nil)
		if m == nil || m.Presentation.LengthUnit != want {
			t.Errorf("%v does not give %s: %v", given, want, diagnostics)
		}
	}
}
