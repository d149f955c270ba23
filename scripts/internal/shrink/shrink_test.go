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
	const output = "below false\ndirect true\ntrue\n501501\nruntime error: index out of range [501501] with length 1 at line "
	for _, version := range []string{run(t, "go", "env", "GOVERSION"), "go1.99.0"} {
		shrunk, err := Module(wasm, version)
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, shrunk, 0o644); err != nil {
			t.Fatal(err)
		}
		got := run(t, "node", filepath.Join(run(t, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js"), name)
		if line, found := strings.CutPrefix(got, output); !found || (line == "0") != IsTestedWith(version) {
			t.Errorf("as from %s: got %q", version, got)
		}
	}
	if _, err := Module(wasm[:len(wasm)/2], "go1.26.0"); err == nil {
		t.Error("half a module was accepted")
	}
}

func TestOnlyTestedReleasesLoseTheirSymbols(t *testing.T) {
	for version, want := range map[string]bool{
		"go1.26.0": true, "go1.26.8": true,
		"go1.25.3": false, "go1.27.0": false, "go1.260.1": false, "go1.26rc1": false,
		"go1.26.1-X:nodwarf5": false, "devel go1.26-abcdef": false, "": false,
	} {
		if got := IsTestedWith(version); got != want {
			t.Errorf("%q: got %v, want %v", version, got, want)
		}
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
