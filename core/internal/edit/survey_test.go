package edit_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/internal/edit"
)

func TestSurveyFindsRelationsWithTheirConditions(t *testing.T) {
	const dig, paint, clean = shell + "/activities/Dig", "/process/activities/Paint", "/process/activities/Clean"
	got := edit.Survey(house(t))
	want := edit.Overview{
		Diagnostics: got.Diagnostics[:0],
		Quoted:      map[string]string{"Pour it": "`Pour it`"},
		Relations: []edit.Relation{
			{Rule: "/coupling/0", From: clean, Word: "must_be_executed", Condition: "unless House.Height > 8"},
			{Rule: "/process/rules/0", From: paint, To: dig, Word: "after", Condition: "if not Rush", Backward: true},
			{Rule: "/process/rules/0", From: paint, To: clean, Word: "precedes", Condition: "if not Rush"},
			{Rule: "/process/rules/1", From: clean, Word: "is_absent", Condition: "iff Rush"},
			{Rule: "/process/rules/2", From: shell, To: clean, Word: "Clean.start >= Shell.end + 2"},
			{Rule: shell + "/rules/0", From: dig, To: shell + "/activities/Pour it", Word: "before or meets"},
		},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestSurveyReadsPastFaults(t *testing.T) {
	got := edit.Survey(house(t, "Paint after Shell.Dig", "Paint after Shel.Dig", `"to": "Door"`, `"to": "Dor"`))
	if len(got.Diagnostics) < 2 || len(got.Relations) != 5 {
		t.Errorf("got %+v", got)
	}
}

func FuzzEditsOfAnyText(f *testing.F) {
	f.Add(`{"prodproc":1,"product":{"root":"A","nodes":{"A":{"variables":{"x":{"values":["a"]}},"rules":["x = 'a'"]}}}}`,
		nodes+"A/rules/0", "x = '")
	f.Add(`{"prodproc":1,"product":{"root":"A","nodes":{"A":{"variables":{"x":{"values":["a"]}}}}}}`, nodes+"A/variables/x/values/0", "b")
	f.Add(`{"prodproc":1,"process":{"activities":{"A":{},"B":{}},"rules":["A meets B or A.end < B.start"]}}`, "/process/rules/0", "A.")
	for _, pointer := range []string{"House/edges/door", "House/variables/Wood/values/0/value", "Room/rules/0"} {
		f.Add(read(f, "testdata/house.json"), nodes+pointer, "House.")
	}
	f.Add(`"rule"`, "", "")
	f.Add(`{"prodproc":1,"rules":["a"]}`, "", "x")
	f.Fuzz(func(t *testing.T, source, pointer, word string) {
		before := edit.Survey(source)
		edit.Complete(source, pointer, word)
		_, _ = edit.References(source, pointer)
		renamed, err := edit.Rename(source, pointer, word)
		if err != nil || len(before.Diagnostics) > 0 {
			return
		}
		for _, fault := range edit.Survey(renamed).Diagnostics {
			if fault.Severity == "error" {
				t.Errorf("a rename brought in the error %q", fault.Message)
			}
		}
	})
}
