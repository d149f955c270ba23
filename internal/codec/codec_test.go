package codec

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core/protocol"
)

var texts = []string{"", "plain", "a \"b\" \\ / é 😀", "\n\t\x01\u2028", "{[,:]}"}

// fill sets about two thirds of all that v holds.
func fill(random *rand.Rand, v reflect.Value, depth int) {
	switch kind := v.Kind(); {
	case v.Type() == valueType:
		half, _ := protocol.ParseNumber("-12.5")
		v.Set(reflect.ValueOf([]protocol.Value{{}, half, protocol.Bool(true), protocol.Text(texts[2])}[random.IntN(4)]))
	case v.Type() == rawType:
		v.SetBytes([]byte(`{"a":[1,"b c"]}`))
	case kind == reflect.Struct:
		for _, member := range v.Fields() {
			fill(random, member, depth)
		}
	case depth > 5 || random.IntN(3) == 0:
	case kind == reflect.String:
		v.SetString(texts[random.IntN(len(texts))])
	case kind == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(random.Int64N(200) - 100)
	case v.CanFloat():
		v.SetFloat(float64(random.IntN(9999)) / 7)
	case kind == reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(random, v.Elem(), depth+1)
	case kind == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		for _, key := range texts[:random.IntN(4)] {
			element := reflect.New(v.Type().Elem()).Elem()
			fill(random, element, depth+1)
			v.SetMapIndex(reflect.ValueOf(key), element)
		}
	default:
		if size := random.IntN(3); kind == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), size, size))
		}
		for i := range v.Len() {
			fill(random, v.Index(i), depth+1)
		}
	}
}

func TestRandomMessagesAreWrittenAndReadAsEncodingJSONDoes(t *testing.T) {
	for seed := range uint64(200) {
		kind := []reflect.Type{reflect.TypeFor[protocol.Request](), reflect.TypeFor[protocol.Reply]()}[seed%2]
		message := reflect.New(kind)
		fill(rand.New(rand.NewPCG(seed, 0)), message.Elem(), 0)
		want, _ := json.MarshalIndent(message.Interface(), "", "  ")
		if got := Indent(Marshal(message.Interface())); !bytes.Equal(got, want) {
			t.Fatalf("seed %d: wrote\n%s\nwant\n%s", seed, got, want)
		}
		ours, theirs := reflect.New(kind).Interface(), reflect.New(kind).Interface()
		if err := errors.Join(Unmarshal(want, ours), json.Unmarshal(want, theirs)); err != nil || !reflect.DeepEqual(ours, theirs) {
			t.Fatalf("seed %d: %v: read %+v, want %+v", seed, err, ours, theirs)
		}
	}
}

func TestAFaultIsNamedAndPlaced(t *testing.T) {
	for text, want := range map[string]Error{
		`{"op": "undo",}`:              {Syntax, 15, "", `expected a string, but found "}"`},
		`{"op": "undo"`:                {Syntax, 13, "", `expected "," or "}", but the text ends here`},
		`{} {}`:                        {Syntax, 4, "", `expected the end of the text, but found "{"`},
		`{"limit": 1.5}`:               {Mismatch, 11, "limit", "the field limit cannot be this number"},
		`{"with": [{"path": []}]}`:     {Mismatch, 20, "with.path", "the field with.path cannot be this array"},
		`{"min": {}}`:                  {BadValue, 9, "min", "a value must be a number, a string, true or false"},
		strings.Repeat("[", 1_000_000): {Syntax, 1001, "", "brackets nest deeper than 1000 levels"},
	} {
		if got, _ := errors.AsType[*Error](Unmarshal([]byte(text), new(protocol.Request))); got == nil || *got != want {
			t.Errorf("%.40s: got %#v", text, got)
		}
	}
}

func FuzzTheSameTextsAreJSONAsForEncodingJSON(f *testing.F) {
	for _, seed := range []string{
		``, `null`, `{"OP": "x", "id": [ 1 ]}`, `{"id": 01}`, `{"id": -}`, `{"id": 1e}`, `{"a": nul}`, `{"a" 1}`, `[1,]`, `{"path": "\ud83d\ude00\ud83d"}`,
		`{"path": "\x"}`, "{\"path\": \"a\tb\"}", "{\"path\": \"\xff\"}", `{"a": 1} // no`, "{}\x00", `{"limit": 1e99}`, `{"force": 1}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var request protocol.Request
		fault, _ := errors.AsType[*Error](Unmarshal(text, &request))
		if isJSON := fault == nil || fault.Kind != Syntax; isJSON != json.Valid(text) && len(text) < maxDepth {
			t.Fatalf("%q: %v", text, fault)
		}
		if written := Marshal(request); !json.Valid(written) {
			t.Fatalf("%q gives %q", text, written)
		}
	})
}
