package core

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/protocol"
)

func TestThereAreNoNeedlessParts(t *testing.T) {
	c := open(t, `{"prodproc": 1, "product": {"root": "R", "nodes": {
		"R": {"variables": {"Big": `+flag+`}, "edges": {"wall": {"to": "Wall", "card": {"min": 1, "max": 4}}},
			"rules": ["any(wall.Sink)", "any(not wall.Sink) or card(wall) = 1", "Big -> card(wall) >= 3"]},
		"Wall": {"variables": {"Sink": {"type": "bool", "default": false}}}}}}`)
	c.expect(c.state(`{"op": "state"}`), "wall", "1")
	c.expect(c.choose("Big", "true"), "wall", "3")
	c.expect(c.state(`{"op": "retract", "path": "Big"}`), "wall", "1", "Big", "false")
}

func TestAForcedValueGoesBackWithItsCause(t *testing.T) {
	c := open(t, oneNode(`"variables": {"Heavy": `+flag+`, "Brace": `+flag+`, "Seen": {"is": "Brace"}}, "rules": ["Heavy -> Brace"], "price": "400 * Brace"`, ""))
	reply := c.ask(`{"op": "choose", "path": "Heavy", "value": true}`)
	if want := (protocol.Change{Path: "Brace", From: protocol.Bool(false), To: protocol.Bool(true)}); !slices.Equal(reply.Changes, []protocol.Change{want}) {
		t.Errorf("the changes are %v", reply.Changes)
	}
	c.expect(c.choose("Heavy", "false"), "Brace", "false", "total.price", "0")
}

func TestABudgetChangesTheWorkFirstAndThenTheProductByNoMoreThanItMust(t *testing.T) {
	c := open(t, oneNode(`"variables": {"Width": {"min": 10, "max": 40, "default": 30}, "Clad": {"type": "bool", "default": true}}, "price": "100 * Width"`,
		`, "process": {"horizon": 99, "activities": {"A": {"variables": {"Crew": {"min": 1, "max": 4, "default": 4}},
			"duration": "ceil(R.Width / Crew)", "price": "100 * Crew"}}}`))
	c.expect(c.state(`{"op": "choose", "path": "total.price", "max": 3200}`), "Width", "30", "process.A.Crew", "2")
	c.expect(c.state(`{"op": "choose", "path": "total.price", "max": 2950}`), "Width", "28", "Clad", "true", "process.A.Crew", "1")
	c.expect(c.state(`{"op": "retract", "path": "total.price"}`), "Width", "30", "process.A.Crew", "4")
}

func TestATrialLeavesTheProposal(t *testing.T) {
	c := open(t, shed(t))
	before := c.state(`{"op": "state"}`).Proposal
	reply := c.ask(`{"op": "solve", "maximize": "total.price", "trial": true, "statistics": true}`)
	if reply.Status != protocol.Optimal || reply.Objective == before["total.price"] || reply.Statistics.Propagations == 0 {
		t.Errorf("got %s %v after %+v", reply.Status, reply.Objective, reply.Statistics)
	}
	if diff := cmp.Diff(before, reply.State.Proposal, cmp.AllowUnexported(protocol.Value{})); diff != "" {
		t.Error(diff)
	}
}

const likeWindows = `{"prodproc": 1, "product": {"root": "R", "nodes": {"R": {"edges": {"w": {"to": "W", "card": 3}}},
	"W": {"variables": {"Colour": {"values": ["White", "Red"], "default": "White"}, "Note": {"type": "text", "max_length": 3, "when": "Colour = 'Red'"}},
		"rules": [{"rule": "Colour = previous.Colour", "soft": true, "message": "They differ."}]}}}}`

func TestARecommendationLeadsTheProposalAndCanBeOverruledAndFollowed(t *testing.T) {
	c := open(t, likeWindows)
	c.expect(c.choose("w[1].Colour", `"Red"`), "w[2].Colour", "Red", "w[3].Colour", "Red")
	advice := c.choose("w[3].Colour", `"White"`).Advice
	if len(advice) != 1 || advice[0].Message != "They differ." || advice[0].Parts[0] != "w[3]" {
		t.Fatalf("the advice is %+v", advice)
	}
	reply := c.ask(`{"op": "follow", "advice": ` + string(writer(nil).marshal(advice[0])) + `}`)
	if !slices.Equal(reply.Dropped, []string{"w[3].Colour"}) || reply.State.Advice != nil {
		t.Errorf("dropped %v, and left %+v", reply.Dropped, reply.State.Advice)
	}
	c.expect(c.state(`{"op": "undo"}`), "w[3].Colour", "White")
}

func TestAChoiceOfATextAsksForItsCondition(t *testing.T) {
	c := open(t, likeWindows)
	if _, shown := c.state(`{"op": "state"}`).Variables["w[2].Note"]; shown {
		t.Error("a text is shown while its condition is false")
	}
	state := c.choose("w[2].Note", `"äöü"`)
	if c.expect(state, "w[2].Colour", "Red", "w[2].Note", "äöü"); !state.Variables["w[2].Note"].Text {
		t.Errorf("its entry is %+v", state.Variables["w[2].Note"])
	}
	if reply := c.ask(`{"op": "choose", "path": "w[2].Note", "value": "four"}`); reply.OK || reply.Error.Code != protocol.BadValue {
		t.Errorf("a long text gave %+v", reply.Error)
	}
	if reply := c.ask(`{"op": "choose", "path": "w[2].Colour", "value": "White"}`); reply.OK || !slices.Equal(reply.Explanation.Choices, []string{"w[2].Note"}) {
		t.Errorf("ending its condition gave %+v", reply)
	}
}

func TestAnObjectiveWithNoTimeIsNoFault(t *testing.T) {
	c := open(t, oneNode(`"variables": {"W": {"min": 1, "max": 9}, "L": {"min": 1, "max": 9}}`, ""))
	if reply := c.ask(`{"op": "solve", "maximize": "W * L", "time_limit_ms": 0}`); !reply.OK || reply.Bound.Float() < 81 {
		t.Errorf("got %+v and the bound %v", reply.Error, reply.Bound)
	}
	if reply := c.ask(`{"op": "solve", "maximize": "W * L"}`); reply.Objective != protocol.Int(81) {
		t.Errorf("with time, the optimum is %v", reply.Objective)
	}
}
