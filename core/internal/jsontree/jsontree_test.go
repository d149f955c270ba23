package jsontree

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestAPlaceCountsCharactersAndSeesThroughEscapes(t *testing.T) {
	root, faults := Parse("{\r\n"+strings.Repeat(" ", 600)+`"é/~": [0, /* ] */ "ü\u00fc\ud83d\ude00\n!",],}`, func() {})
	if faults != nil {
		t.Fatal(faults)
	}
	v := root.Get("é/~").Children()[1]
	at := strings.Index(v.Text(), "!")
	if got := fmt.Sprint(v.Place(), v.Fault(v.Offset(at), v.Offset(at+1), "").Column); got != "{/é~1~0/1 2 620} 642" || v.Text() != "üü😀\n!" {
		t.Errorf("%q is at %s", v.Text(), got)
	}
}

func plain(v *Value) any {
	switch v.Kind() {
	case Object:
		members := map[string]any{}
		for _, member := range v.Children() {
			members[member.Key] = plain(member)
		}
		return members
	case Array:
		items := []any{}
		for _, item := range v.Children() {
			items = append(items, plain(item))
		}
		return items
	case Number:
		return json.Number(v.Raw())
	case String:
		return v.Text()
	case Boolean:
		return v.Raw() == "true"
	case Missing, Null:
	}
	return nil
}

// Whatever is JSON must be read as the standard library reads it.
func FuzzParse(f *testing.F) {
	f.Add(`{"a": [1, -0.5e+3, true, null, {}], "\u00e9\ud83d": "\"\\\/\t", "b": [[` + strings.Repeat(`"]",`, 99) + `0]]}`)
	f.Add("// a\n{a: 'b' \"c\": [1,],} /* d")
	f.Fuzz(func(t *testing.T, source string) {
		if !utf8.ValidString(source) {
			return
		}
		root, faults := Parse(source, func() {})
		if (root == nil) == (faults == nil) {
			t.Fatalf("got %v and %v", root, faults)
		}
		got := plain(root)
		if !json.Valid([]byte(source)) || root == nil && strings.Contains(faults[0].Message, "limit") {
			return
		}
		var want any
		decoder := json.NewDecoder(strings.NewReader(source))
		decoder.UseNumber()
		if err := decoder.Decode(&want); err != nil || faults != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v and %v, want %v", got, faults, want)
		}
	})
}
