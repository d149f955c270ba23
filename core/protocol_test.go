package core

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/protocol"
)

// transcript returns the lines of the version 1 transcript that start with a mark.
func transcript(t testing.TB, mark string) (lines []string) {
	t.Helper()
	text, err := os.ReadFile("testdata/version1.transcript")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if rest, found := strings.CutPrefix(line, mark); found {
			lines = append(lines, rest)
		}
	}
	return lines
}

// holds reports whether got has all that want has. Objects may have more keys.
func holds(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		for key, value := range want {
			if !holds(object[key], value) {
				return false
			}
		}
		return object != nil
	case []any:
		list, isList := got.([]any)
		return isList && slices.EqualFunc(list, want, holds)
	default:
		return got == want
	}
}

func TestTheVersion1TranscriptStillHolds(t *testing.T) {
	c, wanted := open(t, shed(t)), transcript(t, "<")
	for i, request := range transcript(t, ">") {
		replies := c.replies(request)
		var got, want any
		if json.Unmarshal(replies[len(replies)-1], &got) != nil || json.Unmarshal([]byte(wanted[i]), &want) != nil || !holds(got, want) {
			t.Errorf("%sgot  %s\nwant%s", request, replies[len(replies)-1], wanted[i])
		}
	}
}

func TestABadMessageGetsAnErrorAndChangesNothing(t *testing.T) {
	c := open(t, shed(t))
	before := c.choose("Wood", `"Oak"`)
	for _, bad := range []struct {
		message string
		code    protocol.Code
		says    string
	}{
		{`{"id": 7, "op": "choose", "path": "Wood", `, protocol.BadRequest, "not JSON: at byte"},
		{`{"id": 7, "op": "chose"}`, protocol.BadRequest, `no op "chose"`},
		{`{"id": 7}`, protocol.BadRequest, "no op"},
		{`{"op": "choose", "path": 3, "id": 7}`, protocol.BadRequest, "path cannot be"},
		{`{"op": "choose", "path": "Wood", "value": ["Oak"], "id": 7}`, protocol.BadValue, "a value must be"},
		{`{"id": 7, "op": "choose", "path": "Wood"}`, protocol.BadValue, "needs either a value"},
		{`{"id": 7, "op": "choose", "path": "Wood", "value": "oak"}`, protocol.BadValue, `did you mean "Oak"?`},
		{`{"id": 7, "op": "choose", "path": "Wood", "min": 1}`, protocol.BadValue, "is not a number"},
		{`{"id": 7, "op": "choose", "path": "Width", "value": 2.2}`, protocol.BadValue, "from 2 to 3 in steps of 0.5"},
		{`{"id": 7, "op": "choose", "path": "Width", "value": "2"}`, protocol.BadValue, "without quotes"},
		{`{"id": 7, "op": "choose", "path": "Width", "value": 1e9999}`, protocol.BadValue, "digits"},
		{`{"id": 7, "op": "choose", "path": "Width", "min": 3, "max": 2}`, protocol.Conflict, "whatever else"},
		{`{"id": 7, "op": "retract", "path": "Widht"}`, protocol.UnknownPath, `"Width"`},
		{`{"id": 7, "op": "undo", "time_limit_ms": -1}`, protocol.BadRequest, "negative"},
		{`{"id": 7, "op": "solve", "minimize": "total.prize"}`, protocol.BadRequest, "in the objective"},
		{`{"id": 7, "op": "solve", "minimize": "1", "maximize": "1"}`, protocol.BadRequest, "not both"},
		{`{"id": 7, "op": "frontier", "with": [{"path": "Wood", "value": "Pine"}]}`, protocol.Conflict, "with"},
		{`{"id": 7, "op": "propose", "instance": {}}`, protocol.BadValue, "not an instance"},
		{`{"id": 7, "op": "restore"}`, protocol.BadRequest, "not a saved configuration"},
		{`{"id": 7, "op": "restore", "saved": {"version": 2}}`, protocol.BadRequest, "newer release"},
		{`{"id": 7, "op": "load"}`, protocol.BadRequest, "needs a model"},
		{`{"id": 7, "op": "load", "model": {"prodproc": 1}}`, protocol.InvalidModel, "product"},
		{`{"id": 7, "op": "load", "model": "` + strings.Repeat(" ", maxMessageBytes) + `"}`, protocol.BadRequest, "limit of 80 MiB"},
	} {
		reply := c.ask(bad.message)
		if reply.OK || string(reply.ID) != "7" || reply.Error.Code != bad.code || !strings.Contains(reply.Error.Message, bad.says) {
			t.Errorf("%.90s: id %s, %+v", bad.message, reply.ID, reply.Error)
		}
	}
	if diff := cmp.Diff(before, c.state(`{"op": "state"}`), cmp.AllowUnexported(protocol.Value{})); diff != "" {
		t.Error(diff)
	}
}

func TestARequestBeforeLoadIsRefused(t *testing.T) {
	if reply := (client{NewEngine(Options{}), t}).ask(`{"op": "undo"}`); reply.OK || reply.Error.Code != protocol.NoModel {
		t.Errorf("got %+v", reply)
	}
}

func TestStatesAreWrittenAsEncodingJSONWouldWriteThem(t *testing.T) {
	odd, half := protocol.Text("a \"b\" \\ <é>\n\u2028"), protocol.Int(-5)
	reply := protocol.Reply{ID: json.RawMessage(`[1]`), OK: true, State: &protocol.State{
		Choices: []protocol.Choice{{Path: "`é`", Value: odd}},
		Variables: map[string]protocol.Domain{
			"`é`": {Values: []protocol.Value{odd, protocol.Bool(true)}, Proof: protocol.ProofValues},
			"x":   {Ranges: [][2]protocol.Value{{half, half}, {half, half}}, Step: half, Reached: &[2]protocol.Value{half, half}, LowestProved: true},
		},
		Proposal: protocol.Instance{"`é`": odd, "x": half}, CanUndo: true, CanRedo: true, Outline: &protocol.Outline{Title: "T"},
	}}
	var got, want any
	if json.Unmarshal(writeReply(reply, []string{"x", "gone", "`é`"}), &got) != nil || json.Unmarshal(writer(nil).marshal(reply), &want) != nil {
		t.Fatal("not JSON")
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func FuzzProtocol(f *testing.F) {
	for _, request := range transcript(f, ">") {
		f.Add(`{"op": "choose", "path": "window[1].Opens", "value": true}`, request)
	}
	model := shed(f)
	f.Fuzz(func(t *testing.T, first, second string) {
		c := open(t, model)
		for _, message := range []string{first, second} {
			before := c.ask(`{"op": "save"}`).Saved
			reply := c.ask(message)
			if !reply.OK && reply.Error.Code == protocol.Internal {
				t.Fatal(reply.Error)
			}
			if diff := cmp.Diff(before, c.ask(`{"op": "save"}`).Saved, cmp.AllowUnexported(protocol.Value{})); !reply.OK && diff != "" {
				t.Fatal(diff)
			}
		}
	})
}
