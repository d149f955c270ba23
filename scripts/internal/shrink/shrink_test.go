package shrink

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestAShrunkProgramLosesOnlyItsSymbols(t *testing.T) {
	name := filepath.Join(t.TempDir(), "stacks.wasm")
	run(t, "go", "build", "-ldflags=-s -w", "-o", name, "./testdata/stacks")
	wasm, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	shrunk, err := Module(wasm)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, shrunk, 0o644); err != nil {
		t.Fatal(err)
	}
	got := run(t, "node", filepath.Join(run(t, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js"), name)
	if want := "true\n501501\nruntime error: index out of range [501501] with length 1 at line 0"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if _, err := Module(wasm[:len(wasm)/2]); err == nil {
		t.Error("half a module was accepted")
	}
}

func TestDataComesBackAsItWasWritten(t *testing.T) {
	var memory []byte
	for _, gap := range []int{63, 0, longestGap - 1, longestGap, longestGap + 1, 1 << 13, 1 << 20} {
		memory = append(append(memory, make([]byte, gap)...), 0xff)
	}
	section := writeData(memory)
	if got, err := readData(section); err != nil || !bytes.Equal(got, memory) {
		t.Errorf("the memory has changed (%v)", err)
	}
	if segments := section[0]; segments != 5 {
		t.Errorf("%d segments, want 5", segments)
	}
}

func run(t *testing.T, program string, arguments ...string) string {
	t.Helper()
	command := exec.Command(program, arguments...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if program == "node" {
		command.Env = []string{} // A Go program under WebAssembly has little room for one.
	}
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, output)
	}
	return strings.TrimSpace(string(output))
}
