package edit_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/internal/edit"
	"github.com/prodproc/prodproc/core/internal/jsontree"
)

const (
	nodes = "/product/nodes/"
	shell = "/process/activities/Shell"
)

func read(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// house returns the test model with some replacements, each of which must apply.
func house(t *testing.T, replacements ...string) string {
	t.Helper()
	source := read(t, "testdata/house.json")
	for pair := range slices.Chunk(replacements, 2) {
		if !strings.Contains(source, pair[0]) {
			t.Fatalf("the model has no %s", pair[0])
		}
		source = strings.ReplaceAll(source, pair[0], pair[1])
	}
	return source
}

func TestRenameChangesExactlyTheReferences(t *testing.T) {
	for _, c := range []struct {
		pointer, name string
		changes       []string
	}{
		{nodes + "House/variables/Height", "Ridge", []string{
			`"Height": {"min": 2.50`, `"Ridge": {"min": 2.50`, "-> Height", "-> Ridge", "Height * Wood", "Ridge * Wood",
			`H\u0065ight`, "Ridge", "door].Height", "door].Ridge", "House.Height", "House.Ridge",
		}},
		{nodes + "Room", `Living "room"`, []string{
			`"Room"`, `"Living \"room\""`, "Room.", "`Living \\\"room\\\"`.",
		}},
		{nodes + "House", "Höhle", []string{"House", "Höhle"}},
		{nodes + "House/edges/room", "_", []string{`"room"`, `"_"`, "[room", "[`_`", "(room)", "(`_`)"}},
		{nodes + "House/edges/door", "gate", []string{`"door": {"to": "Gate"`, `"gate": {"to": "Gate"`, "Gate[door]", "Gate[gate]"}},
		{nodes + "Room/edges/door", "in", []string{`"door": {"to": "Door"`, `"in": {"to": "Door"`, ", door]", ", `in`]", "Room.door", "Room.`in`"}},
		{"/process/resources/Crew", "Hands", []string{`{"Crew": {"initial"`, `{"Hands": {"initial"`, `{"Crew": "`, `{"Hands": "`, `"resource": "Crew"`, `"resource": "Hands"`}},
		{shell + "/activities/Dig/variables/Crew", "N", []string{`"Crew": {"min"`, `"N": {"min"`, `"Crew": "Crew"`, `"Crew": "N"`, "- Crew", "- N"}},
		{shell + "/activities/Pour it", "Pour", []string{"`Pour it`", "Pour", "Pour it", "Pour"}},
		{"/process/activities/Clean", "Tidy", []string{"Clean", "Tidy"}},
		{nodes + "House/variables/Wood/values/1/attributes/rate", "cost", []string{"rate", "cost"}},
		{nodes + "House/variables/Tile/values/0", "Jo's", []string{`["Oak", "Clay"]`, `["Jo's", "Clay"]`, "!= 'Oak'", "!= 'Jo''s'", `[["Oak"`, `[["Jo's"`}},
		// Trim is compared with Wood, so its value follows.
		{nodes + "House/variables/Wood/values/0/value", "Ash", []string{`: "Oak"`, `: "Ash"`, "Wood = 'Oak'", "Wood = 'Ash'", `["Oak", "Pine"]`, `["Ash", "Pine"]`}},
	} {
		got, err := edit.Rename(house(t), c.pointer, c.name)
		if diff := cmp.Diff(house(t, c.changes...), got); err != nil || diff != "" {
			t.Errorf("%s to %s: %v\n%s", c.pointer, c.name, err, diff)
		}
	}
}

func TestEdgesThatShareALabelAreRenamedTogether(t *testing.T) {
	source := house(t, `"to": "Gate"}`, `"to": "Door"}, "gate": {"to": "Gate"}`, "Gate[door].Wide", "Door[door].Glass")
	got, err := edit.Rename(source, nodes+"Room/edges/door", "way")
	want := strings.NewReplacer(`"door"`, `"way"`, "door]", "way]", ".door", ".way").Replace(source)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestRenameRefusesToChangeTheMeaning(t *testing.T) {
	for _, c := range []struct{ source, pointer, name, want string }{
		{house(t), nodes + "House/variables/Tile", "Wood", `there is already a "Wood"`},
		{house(t), nodes + "House/variables/Tile", "total", "reserved"},
		{house(t), nodes + "House/variables/Tile", "a`b", "backtick"},
		{house(t), nodes + "House/variables/Tile", "", "empty"},
		{house(t), nodes + "House/variables/Tile/values/0", "Clay", "Clay"},
		{house(t), nodes + "Room/variables/Trim", "House", "line 28"},
		{house(t), shell + "/activities/Dig/variables/Crew", "start", "start"},
		{house(t, "3 - Crew", "3 - Crew + Rush"), shell + "/activities/Dig/variables/Crew", "Rush", "would be taken for something else"},
		{house(t, "Trim = House.Wood", "Trim = = House.Wood"), nodes + "House/variables/Wood", "Timber", "line 28 has an error"},
		{house(t), "/name", "hut", "has no name"},
		{house(t), nodes + "Hut", "Shed", "nothing at"},
		{"{", "", "Shed", "not a well-formed model"},
	} {
		if _, err := edit.Rename(c.source, c.pointer, c.name); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s to %q: got %v, want %q", c.pointer, c.name, err, c.want)
		}
	}
}

func TestRenameWorksBesideAnUnrelatedError(t *testing.T) {
	broken := []string{"3 - Crew", "3 - -"}
	got, err := edit.Rename(house(t, broken...), nodes+"Door/variables/Glass", "Pane")
	if diff := cmp.Diff(house(t, append(broken, "Glass", "Pane")...), got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

// The example models use every key that holds a name, those of the picture too.
func TestNamesOfTheExamplesCanChangeAndChangeBack(t *testing.T) {
	files, _ := filepath.Glob("../../../models/*.json")
	for _, file := range append(files, "testdata/house.json") {
		source := strings.ReplaceAll(read(t, file), `\u0065`, "e")
		root, _ := jsontree.Parse(source, func() {})
		declarations := declarationsIn(root)
		for spread := range slices.Chunk(declarations, 1+len(declarations)/20) {
			declaration := spread[0]
			pointer := declaration.Pointer()
			renamed, err := edit.Rename(source, pointer, "new name")
			if err != nil {
				t.Errorf("%s%s: %v", file, pointer, err)
				continue
			}
			back, err := edit.Rename(renamed, pointer[:strings.LastIndex(pointer, "/")]+"/new name", declaration.Key)
			if err != nil || back != source {
				t.Errorf("%s%s did not change back: %v", file, pointer, err)
			}
		}
	}
}

func declarationsIn(value *jsontree.Value) []*jsontree.Value {
	var found []*jsontree.Value
	if slices.Contains([]string{"nodes", "edges", "variables", "activities", "resources"}, value.Key) {
		found = value.Children()
	}
	for _, child := range value.Children() {
		found = append(found, declarationsIn(child)...)
	}
	return found
}

func TestReferences(t *testing.T) {
	for pointer, want := range map[string][]string{
		nodes + "Gate":             {nodes + "House/edges/door/to", "/product/rules/0"},
		nodes + "House/edges/door": {"/product/rules/0"},
		shell:                      {"/process/rules/0/rule", "/process/rules/2"},
		"/process/resources/Crew":  {shell + "/activities/Dig/uses/Crew", shell + "/activities/Pour it/effects/0/resource"},
	} {
		got, err := edit.References(house(t), pointer)
		if slices.Sort(got); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v; want %q", pointer, got, err, want)
		}
	}
}
