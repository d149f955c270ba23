package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"

	"github.com/prodproc/prodproc/scripts/internal/shrink"
)

var wasmTarget = []string{"GOOS=js", "GOARCH=wasm"}

// hurried are the packages that the solver's loops run in. In any other, inlining
// makes the download much larger and the program hardly faster.
var hurried = []string{
	"./core/internal/solver", "./core/internal/simplex", "./core/internal/limit",
	"./core/internal/search", "./core/internal/listing", "./core/internal/decompose", "./core/internal/tabulate",
	"runtime", "internal/runtime/...", "internal/abi", "internal/bytealg", "internal/goarch",
	"sync/...", "internal/sync", "math", "math/bits", "math/rand/v2", "cmp", "slices", "iter", "unicode/utf8",
}

// compile builds a main package, such as "./wasm/configurator", as WebAssembly.
func (s *site) compile(main string) ([]byte, error) {
	// Go links again only when the file that it finds here is out of date.
	binary := filepath.Join("build", "wasm", path.Base(main)+".wasm")
	arguments := []string{"build", "-trimpath", "-buildvcs=false", "-o", binary}
	if !s.debug {
		arguments = append(arguments, "-ldflags=-s -w")
	}
	arguments = append(arguments, "-gcflags=all=-l")
	for _, pattern := range hurried { // The last flag that matches a package counts.
		arguments = append(arguments, "-gcflags="+pattern+"=")
	}
	if _, err := command(wasmTarget, "go", append(arguments, main)...); err != nil {
		return nil, err
	}
	wasm, err := os.ReadFile(binary)
	if err != nil || s.debug {
		return wasm, err
	}
	version, err := command(nil, "go", "env", "GOVERSION")
	if err != nil {
		return nil, err
	}
	if !shrink.IsTestedWith(version) {
		fmt.Fprintf(os.Stderr, "warning: %s keeps its symbol table and its code as they are, and is larger for it: rewriting them was not tested with %s\n", main, version)
	}
	return shrink.Module(wasm, version)
}

func goRoot() (string, error) { return command(nil, "go", "env", "GOROOT") }

// command runs a program with more environment variables, and returns its output.
func command(environment []string, name string, arguments ...string) (string, error) {
	var complaints bytes.Buffer
	process := exec.Command(name, arguments...)
	process.Env = append(os.Environ(), environment...)
	process.Stderr = &complaints
	output, err := process.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", process, err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
