package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// inventory lists the files of the last build, in the folder that it wrote.
const inventory = ".inventory"

// site is a build's output, by path with forward slashes.
type site struct {
	release bool
	debug   bool
	files   map[string][]byte
}

func (s *site) add(name string, content []byte) { s.files[name] = content }

// addHashed adds a file with its content's hash before the extension, and
// returns that name.
func (s *site) addHashed(name string, content []byte) string {
	extension := path.Ext(name)
	name = strings.TrimSuffix(name, extension) + "." + hash(content)[:12] + extension
	s.add(name, content)
	return name
}

// addCopy adds a file of the repository as it is.
func (s *site) addCopy(name, source string) error {
	content, err := os.ReadFile(source)
	s.add(name, content)
	return err
}

func (s *site) names() []string { return slices.Sorted(maps.Keys(s.files)) }

// write brings a folder up to date. It removes what the last build wrote and
// this one does not, and leaves every other file alone.
func (s *site) write(folder string) error {
	before, _ := os.ReadFile(filepath.Join(folder, inventory)) // A first build finds none.
	for name, content := range s.files {
		if err := writeFile(filepath.Join(folder, name), content); err != nil {
			return err
		}
	}
	for name := range strings.SplitSeq(string(before), "\n") {
		if _, kept := s.files[name]; kept || !filepath.IsLocal(name) {
			continue
		}
		if err := os.Remove(filepath.Join(folder, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return writeFile(filepath.Join(folder, inventory), []byte(strings.Join(s.names(), "\n")))
}

// writeFile replaces a file in one step, so that a server never reads half of it.
func writeFile(name string, content []byte) error {
	if before, err := os.ReadFile(name); err == nil && bytes.Equal(before, content) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(name), ".draft")
	if err != nil {
		return err
	}
	_, err = draft.Write(content)
	if err := errors.Join(err, draft.Chmod(0o644), draft.Close()); err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	return os.Rename(draft.Name(), name)
}

func hash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}
