package main

import (
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestWriteRemovesOnlyWhatTheLastBuildWrote(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "kiosk.html"), nil, 0o644); err != nil {
		t.Fatal(err)
	}
	var latest string
	for _, release := range []string{"first", "second"} {
		s := &site{files: map[string][]byte{}}
		latest = s.addHashed("engine.wasm", []byte(release))
		if err := s.write(folder); err != nil {
			t.Fatal(err)
		}
	}
	names, err := fs.Glob(os.DirFS(folder), "*")
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]string{inventory, latest, "kiosk.html"}, names); diff != "" {
		t.Error(diff)
	}
}

func TestSizesFailOverTheBudget(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	noise := make([]byte, downloadBudget+1000)
	if _, err := rand.NewChaCha8([32]byte{}).Read(noise); err != nil {
		t.Fatal(err)
	}
	s := &site{files: map[string][]byte{"small": noise[:1000], "medium": noise[:sceneBudget+1000], "large": noise}}
	if err := s.printSizes(io.Discard, &element{wasmFile: "medium", sceneFile: "small"}); err != nil {
		t.Error(err)
	}
	for group, built := range map[string]*element{"download": {wasmFile: "large"}, "3D view": {sceneFile: "medium"}} {
		if err := s.printSizes(io.Discard, built); err == nil || !strings.Contains(err.Error(), group+" is 1.0 kB over its budget") {
			t.Errorf("got %v, want an error about the budget of the %s", err, group)
		}
	}
}
