package models_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/protocol"
)

var names = []string{"building", "bicycle", "shelving", "windows", "kitchen"}

func read(t testing.TB, name string) []byte {
	t.Helper()
	text, err := os.ReadFile(name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// configure loads a model and makes choices. It returns the exact state after them.
func configure(t testing.TB, name string, choices ...protocol.Choice) *protocol.State {
	t.Helper()
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	requests := []protocol.Request{{Op: protocol.OpLoad, Model: read(t, name), Refine: new(false)}}
	for _, choice := range choices {
		requests = append(requests, protocol.Request{Op: protocol.OpChoose, Choice: choice, Refine: new(false)})
	}
	var reply protocol.Reply
	for _, request := range append(requests, protocol.Request{Op: protocol.OpState, Outline: true}) {
		request.TimeLimitMS = new(120_000.0)
		if reply = engine.Do(request, nil); !reply.OK || len(reply.Diagnostics) > 0 {
			t.Fatalf("%s %s: %v %v", request.Op, request.Path, reply.Error, reply.Diagnostics)
		}
	}
	for path, domain := range reply.State.Variables {
		if domain.Proof == protocol.ProofPending {
			t.Errorf("%s is still pending", path)
		}
	}
	return reply.State
}

func TestEachModelOpensWithAPictureAndAQuote(t *testing.T) {
	for _, name := range names {
		state := configure(t, name)
		outline := state.Outline
		if outline.Quote.Total != state.Proposal[protocol.TotalPrice] || !slices.Equal(outline.Languages, []string{"en", "de"}) {
			t.Errorf("%s: the quote comes to %s, in %v", name, outline.Quote.Total, outline.Languages)
		}
		for _, material := range outline.Materials {
			for _, part := range material.Paths {
				if part != "" && !slices.ContainsFunc(outline.Shapes, func(shape protocol.Shape) bool { return shape.Part == part }) {
					t.Errorf("%s: %s is not in the picture", name, part)
				}
			}
		}
	}
}

func TestEveryRuleHasAMessageAndEveryTextBothLanguages(t *testing.T) {
	var check func(place, key string, value any)
	check = func(place, key string, value any) {
		object, _ := value.(map[string]any)
		list, _ := value.([]any)
		if slices.Contains([]string{"label", "help", "message"}, key) && (object["en"] == nil || object["de"] == nil) {
			t.Errorf("%s lacks a language", place)
		}
		for inner, member := range object {
			check(place+"/"+inner, inner, member)
		}
		for i, item := range list {
			if rule, _ := item.(map[string]any); key == "rules" && rule["message"] == nil {
				t.Errorf("%s/%d has no message", place, i)
			}
			check(fmt.Sprint(place, "/", i), "", item)
		}
	}
	for _, name := range names {
		var model any
		if err := json.Unmarshal(read(t, name), &model); err != nil {
			t.Fatal(err)
		}
		check(name, "", model)
	}
}

func TestAWarehouseBecomesAThreeStoryOffice(t *testing.T) {
	before := configure(t, "building").Proposal
	if days := before[protocol.TotalTime].Float(); before["BuildingType"] != protocol.Text("Warehouse") || days < 110 || days > 170 {
		t.Errorf("the default is a %s that takes %v days", before["BuildingType"], days)
	}
	after := configure(t, "building", protocol.Choice{Path: "StoryNum", Value: protocol.Int(3)}).Proposal
	for path, want := range map[string]string{
		"BuildingType": "Office building", "process.Finishing": "3", "heating": "1", "sanitary": "1", "first_story.roof": "0",
		"first_story.upper_story.ceiling": "1", "first_story.upper_story.floor": "1", "first_story.upper_story.upper_story.roof": "1",
	} {
		if got := after[path].String(); got != want {
			t.Errorf("%s is %q, not %q", path, got, want)
		}
	}
}

func TestADeadlineOf180DaysCostsTheThirdStory(t *testing.T) {
	state := configure(t, "building",
		protocol.Choice{Path: "Width", Value: protocol.Int(24)}, protocol.Choice{Path: "Length", Value: protocol.Int(40)},
		protocol.Choice{Path: protocol.TotalTime, Max: protocol.Int(180)})
	if got := fmt.Sprint(state.Variables["StoryNum"].Ranges); got != "[[1 2]]" {
		t.Errorf("the stories that remain are %s", got)
	}
}

func TestTheBuildingKeepsThePathsOfItsFirstVersion(t *testing.T) {
	choices := []protocol.Choice{{Path: "StoryNum", Value: protocol.Int(3)}}
	for _, path := range []string{"basement", "ventilation", "first_story.walls"} {
		choices = append(choices, protocol.Choice{Path: path, Value: protocol.Int(1)})
	}
	now := configure(t, "building", choices...).Proposal
	for path := range configure(t, "testdata/version1.building", choices...).Proposal {
		if now[path].IsZero() {
			t.Errorf("%s is gone", path)
		}
	}
}

func TestTheBusyOrderBookDelaysTheBuilding(t *testing.T) {
	finish := func(bookings []byte) string {
		engine := core.NewEngine(core.Options{})
		defer engine.Close()
		reply := engine.Do(protocol.Request{Op: protocol.OpLoad, Model: read(t, "building"), Bookings: bookings, Today: "2027-01-04"}, nil)
		if !reply.OK {
			t.Fatal(reply.Error, reply.Diagnostics)
		}
		return reply.State.Dates.Finish
	}
	if free, busy := finish(nil), finish(read(t, "bookings/building")); busy <= free {
		t.Errorf("it is finished on %s with the bookings, and on %s without", busy, free)
	}
}
