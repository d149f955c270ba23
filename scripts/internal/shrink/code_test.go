package shrink

import (
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"testing"
)

func TestRewrittenCodeGivesTheSameResult(t *testing.T) {
	name := filepath.Join(t.TempDir(), "jumps.wasm")
	run(t, "go", "build", "-ldflags=-s -w", "-o", name, "./testdata/jumps")
	runner := filepath.Join(run(t, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	want := run(t, "node", runner, name)
	wasm, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	out := []byte(header)
	for in := (reader{rest: wasm[len(header):]}); len(in.rest) > 0; {
		id := in.number()
		section := in.take(in.number())
		if before := len(section); id == codeSection {
			if section, err = rewriteCode(section); err != nil || len(section) > before*97/100 {
				t.Fatalf("%d bytes of code became %d (%v)", before, len(section), err)
			}
		}
		out = append(binary.AppendUvarint(append(out, byte(id)), uint64(len(section))), section...)
	}
	if err := os.WriteFile(name, out, 0o644); err != nil {
		t.Fatal(err)
	}
	if got := run(t, "node", runner, name); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSignedNumbersComeBackAsTheyWereWritten(t *testing.T) {
	for _, n := range []int64{0, 63, 64, -64, -65, 1 << 32, -1 << 62, math.MaxInt64, math.MinInt64} {
		if in := (reader{rest: appendSigned(nil, n)}); in.signed() != n || in.failed || len(in.rest) > 0 {
			t.Errorf("%d has changed", n)
		}
	}
}
