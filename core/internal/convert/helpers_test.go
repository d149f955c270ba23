package convert_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/internal/convert"
	"github.com/prodproc/prodproc/core/protocol"
)

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func imported(t *testing.T, source string, options convert.Options) []byte {
	t.Helper()
	result := convert.Import([]byte(source), options)
	if result.JSON == nil {
		t.Fatalf("refused: %v", result.Diagnostics)
	}
	return result.JSON
}

// checkImport wants JSON that is the same but for its spacing.
func checkImport(t *testing.T, source string, options convert.Options, want string) {
	t.Helper()
	var got bytes.Buffer
	if err := json.Compact(&got, imported(t, source, options)); err != nil || got.String() != want {
		t.Errorf("got  %s (%v)\nwant %s", &got, err, want)
	}
}

// checkWarning wants a warning that contains "LINE:COLUMN: MESSAGE".
func checkWarning(t *testing.T, source string, options convert.Options, want string) {
	t.Helper()
	if got := messages(convert.Import([]byte(source), options).Diagnostics, "warning"); !strings.Contains(got, want) {
		t.Errorf("warnings:\n%swant: %s", got, want)
	}
}

// checkRefusal wants an error that contains "LINE:COLUMN: MESSAGE".
func checkRefusal(t *testing.T, source string, options convert.Options, want string) {
	t.Helper()
	result := convert.Import([]byte(source), options)
	if got := messages(result.Diagnostics, "error"); result.JSON != nil || !strings.Contains(got, want) {
		t.Errorf("errors:\n%swant: %s", got, want)
	}
}

func messages(diagnostics []protocol.Diagnostic, severity string) (all string) {
	for _, d := range diagnostics {
		if d.Severity == severity {
			all += fmt.Sprintf("%d:%d: %s\n", d.Line, d.Column, d.Message)
		}
	}
	return all
}

// ask loads a model and returns the reply to a request, or the refusal of a
// model that has no instance.
func ask(t *testing.T, model []byte, request protocol.Request) protocol.Reply {
	t.Helper()
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	reply := engine.Do(protocol.Request{Op: protocol.OpLoad, Model: model, Refine: new(false)}, nil)
	if reply.OK {
		reply = engine.Do(request, nil)
	}
	if !reply.OK && reply.Error.Code != protocol.NoInstance {
		t.Fatalf("%v %v in\n%s", reply.Error, reply.Diagnostics, model)
	}
	return reply
}

func configurations(t *testing.T, model []byte) []protocol.Instance {
	t.Helper()
	return ask(t, model, protocol.Request{Op: protocol.OpEnumerate, Limit: 10_000}).Configurations
}
