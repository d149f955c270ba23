package model

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/prodproc/prodproc/core/protocol"
)

var update = flag.Bool("update", false, "rewrite the expected diagnostics in testdata")

const divider = "-- diagnostics --\n"

// render shows each diagnostic with its line, the characters at fault and the suggestion.
func render(source string, diagnostics []protocol.Diagnostic) string {
	var out strings.Builder
	lines := strings.Split(source, "\n")
	for _, d := range diagnostics {
		line := lines[d.Line-1]
		indent := len(line) - len(strings.TrimLeft(line, " "))
		marks := strings.Repeat(" ", d.Column-1-indent) + strings.Repeat("~", max(d.Length, 1)) + " " + d.Suggestion
		fmt.Fprintf(&out, "\n%d:%d: %s: %s\n  at %q\n    %s\n    %s\n", d.Line, d.Column, d.Severity, d.Message, d.Pointer,
			line[indent:], strings.TrimRight(marks, " "))
	}
	return out.String()
}

func faultyModels(t testing.TB) map[string][2]string {
	t.Helper()
	files, err := filepath.Glob("testdata/diagnostics/*.txt")
	if err != nil || files == nil {
		t.Fatal("no files: ", err)
	}
	models := map[string][2]string{}
	for _, file := range files {
		source, want, _ := strings.Cut(string(readFile(t, file)), divider)
		models[file] = [2]string{source, want}
	}
	return models
}

func readFile(t testing.TB, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestDiagnostics(t *testing.T) {
	for file, parts := range faultyModels(t) {
		m, diagnostics := Load([]byte(parts[0]), nil)
		got := render(parts[0], diagnostics)
		if *update {
			if err := os.WriteFile(file, []byte(parts[0]+divider+got), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if difference := cmp.Diff(parts[1], got); difference != "" || m != nil {
			t.Errorf("%s (run with -update to accept):\n%s", file, difference)
		}
	}
}

// Taking every suggestion, round after round, must lead to a sound model.
func TestSuggestionsMendTheModel(t *testing.T) {
	for _, name := range []string{"json-slips", "spelling"} {
		source := faultyModels(t)["testdata/diagnostics/"+name+".txt"][0]
		for round := 0; ; round++ {
			m, diagnostics := Load([]byte(source), nil)
			if m != nil {
				break
			}
			if round == 4 {
				t.Fatalf("%s is left with%s", name, render(source, diagnostics))
			}
			lines := strings.Split(source, "\n")
			for i := len(diagnostics) - 1; i >= 0; i-- {
				if d := diagnostics[i]; d.Suggestion != "" {
					line := []rune(lines[d.Line-1])
					lines[d.Line-1] = string(line[:d.Column-1]) + d.Suggestion + string(line[d.Column-1+d.Length:])
				}
			}
			source = strings.Join(lines, "\n")
		}
	}
}
