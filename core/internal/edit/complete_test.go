package edit_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/internal/edit"
	"github.com/prodproc/prodproc/core/internal/expr"
)

func TestComplete(t *testing.T) {
	const inHouse, inRoom, inDig = nodes + "House/price", nodes + "Room/rules/0", shell + "/activities/Dig/duration"
	for _, c := range []struct{ pointer, before, typed, want string }{
		{inHouse, "2 * He", "He", "Height Wood Tile room door House Room Door Gate"},
		{inHouse, "room.", "", "Height Trim door"},
		{inHouse, "sum(room.door.G", "G", "Glass"},
		{inHouse, "Wood.", "", "rate"},
		{inHouse, "count(..", "", "House Room Door Gate"},
		{inHouse, "Tile = 'Oak' and Wood != 'P", "'P", "'Oak' 'Pine'"},
		{inHouse, "Tile in {'Oak', '", "'", "'Oak' 'Clay'"},
		{inHouse, "2.", "", ""},
		{inHouse, "nothing.", "", ""},
		{inRoom, "House[", "", "room door"},
		{inRoom, "House[room].", "", "Height Wood Tile room door"},
		{inDig, "`Po", "`Po", "Crew start end duration Dig `Pour it` Rush Shell Paint Clean House Room Door Gate"},
		{"/process/rules/1", "Shell.`Pour it`.", "", "start end duration"},
		{"/coupling/0", "process.", "", "Rush Shell Paint Clean"},
		{"/coupling/0", "total.", "", "price time"},
		{"/coupling/0", "not ", "", "House Room Door Gate"},
		{nodes + "Room/edges/door/to", "D", "D", "House Room Door Gate"},
		{nodes + "House/rules/0/message", "He", "", ""},
	} {
		got := edit.Complete(house(t), c.pointer, c.before)
		var names []string
		for _, candidate := range got.Candidates {
			if candidate.Kind != "function" && candidate.Kind != "keyword" {
				names = append(names, candidate.Text)
			}
		}
		if joined := strings.Join(names, " "); got.Typed != c.typed || joined != c.want {
			t.Errorf("%q at %s: got %q and %q, want %q and %q", c.before, c.pointer, got.Typed, joined, c.typed, c.want)
		}
	}
}

func TestRelationsFollowAnActivity(t *testing.T) {
	precedes := edit.Candidate{Text: "precedes", Kind: "relation"}
	for before, want := range map[string]bool{"Paint pre": true, "Paint before ": false, "Paint": false} {
		if got := slices.Contains(edit.Complete(house(t), "/process/rules/1", before).Candidates, precedes); got != want {
			t.Errorf("%q: got %v", before, got)
		}
	}
}

func TestTheParserKnowsEveryFunctionOffered(t *testing.T) {
	for _, candidate := range edit.Complete(house(t), "/coupling/0", "").Candidates {
		_, withOne := expr.Parse(candidate.Text + "(a)")
		if _, faults := expr.Parse(candidate.Text + "(a, 1)"); candidate.Kind == "function" && len(withOne) > 0 && len(faults) > 0 {
			t.Errorf("%s: %v", candidate.Text, faults)
		}
	}
}
