package core

import (
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/protocol"
)

const flag = `{"type": "bool"}`

func TestADefaultGivesWayAndComesBack(t *testing.T) {
	c := open(t, oneNode(`"variables": {"Size": {"min": 1, "max": 90, "default": 40}, "Small": `+flag+`, "Note": `+flag+`},
		"rules": ["Small -> Size <= 25"]`, ""))
	c.choose("Note", "true")
	c.expect(c.choose("Small", "true"), "Size", "25")
	c.expect(c.choose("Small", "false"), "Size", "40")
	c.expect(c.state(`{"op": "retract", "path": "Note"}`), "Note", "true")
}

func TestAClickChangesAsLittleElseAsItCan(t *testing.T) {
	c := open(t, oneNode(`"variables": {"a": `+flag+`, "b": `+flag+`, "c": `+flag+`, "d": `+flag+`, "x": `+flag+`},
		"rules": ["x -> a or (b and c and d)"]`, ""))
	c.expect(c.choose("x", "true"), "a", "true", "b", "false", "c", "false", "d", "false")
}

func TestAPartIsNotRemovedToSpareItsDefault(t *testing.T) {
	c := open(t, `{"prodproc": 1, "product": {"root": "R", "nodes": {
		"R": {"variables": {"Plain": `+flag+`}, "edges": {"door": {"to": "Door", "card": {"min": 0, "max": 1, "default": 1}}}},
		"Door": {"variables": {"Glass": {"type": "bool", "default": true}}, "rules": ["R.Plain -> not Glass"]}}}}`)
	c.expect(c.choose("Plain", "true"), "door", "1", "door.Glass", "false")
}

func TestTheScheduleHasNoNeedlessWorkAndNoIdleTime(t *testing.T) {
	c := open(t, oneNode(`"variables": {"Polished": `+flag+`}`, `, "process": {"horizon": 1000000000, "resources": {"Crew": {"initial": 2}},
		"activities": {"Long": {"duration": 9, "uses": {"Crew": 1}}, "Cut": {"duration": 2, "uses": {"Crew": 1}},
			"Join": {"duration": 3, "uses": {"Crew": 1}}, "Polish": {"card": {"min": 0, "max": 2}, "duration": 1}},
		"rules": ["Cut precedes Join", "Join before Polish", "R.Polished -> Polish must_be_executed"]}`))
	c.expect(c.choose("Polished", "true"), "process.Polish", "1", "process.Join.start", "2", "process.Polish[1].start", "6", "total.time", "9")
	c.expect(c.choose("process.Cut.start", "5"), "process.Long.start", "0", "process.Join.start", "7", "total.time", "12")
	c.state(`{"op": "retract", "path": "process.Cut.start"}`)
	c.expect(c.choose("Polished", "false"), "process.Polish", "0", "process.Cut.start", "0", "total.time", "9")
}

func TestAnOptimumOutlastsTheNextClick(t *testing.T) {
	c := open(t, shed(t))
	c.expect(c.state(`{"op": "solve", "minimize": "total.price"}`), "process.Frame.Crew", "1")
	c.expect(c.choose("Wood", `"Oak"`), "process.Frame.Crew", "1")
	saved := writer(nil).marshal(c.ask(`{"op": "save"}`).Saved)
	c.expect(open(t, shed(t)).state(`{"op": "restore", "saved": `+string(saved)+`}`), "process.Frame.Crew", "1", "Wood", "Oak")
	c.expect(c.state(`{"op": "reset"}`), "process.Frame.Crew", "2")
}

func TestRefiningMovesThePlanOnlyToBeatIt(t *testing.T) {
	text, err := os.ReadFile("../models/testdata/version1.building.json")
	if err != nil {
		t.Fatal(err)
	}
	clicks := []string{
		`{"op": "choose", "path": "StoryNum", "value": 3, "time_limit_ms": 1e6}`,
		`{"op": "choose", "path": "total.time", "max": 140, "time_limit_ms": 1e6}`,
	}
	var runs [2][]protocol.Instance
	for run := range runs {
		c := open(t, string(text))
		for _, click := range clicks {
			replies := c.replies(click)
			first, last := c.decode(replies[0]).State.Proposal, c.decode(replies[len(replies)-1]).State.Proposal
			sooner, cheaper := first["total.time"].Float()-last["total.time"].Float(), first["total.price"].Float()-last["total.price"].Float()
			if sooner < 0 || cheaper < 0 || sooner+cheaper == 0 && !cmp.Equal(first, last, cmp.AllowUnexported(protocol.Value{})) {
				t.Errorf("%s: the proposal moved, and gained %v days and %v in price", click, sooner, cheaper)
			}
			runs[run] = append(runs[run], first, last)
		}
	}
	if diff := cmp.Diff(runs[0], runs[1], cmp.AllowUnexported(protocol.Value{})); diff != "" {
		t.Errorf("the same requests gave other proposals: %s", diff)
	}
}

// Each of these would take a step for each unit of time, or for each order of the
// tasks, if the engine reasoned about single times alone.
func TestContradictionsAreProvedWhateverTheHorizon(t *testing.T) {
	const activities = `"resources": {"Crew": {"initial": 2}, "Stock": {"initial": 0}}, "activities": {
		"A": {"duration": 3, "uses": {"Crew": 2}}, "B": {"uses": {"Crew": 1}}, "Many": {"card": 21, "duration": 3, "uses": {"Crew": 1}},
		"Group": {"activities": {"X": {"duration": 1}, "Y": {"duration": 2}}},
		"Make": {"duration": 2, "effects": [{"resource": "Stock", "amount": 1, "extent": "after_end"}]},
		"Use": {"duration": 2, "effects": [{"resource": "Stock", "amount": -1, "extent": "after_start"}]}}`
	for _, rule := range []string{
		"A before B and B before A",
		"A equals B",
		"B during A and B.duration > 0",
		"Use precedes Make",
		"Group.X.end < Group.end and Group.Y.end < Group.end",
		"A.start >= B.end + R.Gap + R.More and B.start >= A.start",
		"all(Many.end <= Group.end) and all(Many.start >= Group.start) and Group.duration < 33",
	} {
		c := open(t, oneNode(`"variables": {"On": `+flag+`, "Gap": {"min": 1, "max": 5}, "More": {"min": 0, "max": 5}}`,
			`, "process": {"horizon": 1000000000, `+activities+`, "rules": ["R.On -> `+rule+`"]}`))
		if on := c.state(`{"op": "state"}`).Variables["On"]; on.Proof != protocol.ProofValues || !slices.Equal(on.Values, []protocol.Value{protocol.Bool(false)}) {
			t.Errorf("%s: %+v", rule, on)
		}
	}
}

func TestAProductIsNotChangedToSpareItsPartsOrItsCrews(t *testing.T) {
	const crew = `{"variables": {"Crew": {"min": 1, "max": 2, "default": 1}}, "duration": "ceil(R.Size / Crew)"}`
	c := open(t, `{"prodproc": 1, "product": {"root": "R", "nodes": {
		"R": {"variables": {"Size": {"min": 1, "max": 8, "default": 8}, "Safe": `+flag+`}, "edges": {"p": {"to": "P", "card": 2}}},
		"P": {"variables": {"Brace": `+flag+`}, "rules": ["R.Safe and R.Size > 4 -> Brace"]}}},
		"process": {"horizon": 99, "activities": {"A": `+crew+`, "B": `+crew+`}, "rules": ["A precedes B"]}}`)
	c.expect(c.choose("Safe", "true"), "Size", "8", "p[1].Brace", "true", "p[2].Brace", "true")
	c.expect(c.state(`{"op": "choose", "path": "total.time", "max": 8}`), "Size", "8", "process.A.Crew", "2", "process.B.Crew", "2")
}

func TestAnEquationMayDivideByAVariable(t *testing.T) {
	c := open(t, oneNode(`"variables": {"x": {"min": 0, "max": 4}}, "rules": ["6 / x = 2"]`, ""))
	if x := c.state(`{"op": "state"}`).Variables["x"]; !slices.Equal(x.Ranges, [][2]protocol.Value{{protocol.Int(3), protocol.Int(3)}}) {
		t.Errorf("x is %+v", x)
	}
}
