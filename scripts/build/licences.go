package main

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const licencesFile = "prodproc.licences.txt"

func (s *site) addLicences() error {
	text, err := licences()
	s.add(licencesFile, []byte(text))
	return err
}

// licences gathers the notices of all the code that a customer downloads.
func licences() (string, error) {
	root, err := goRoot()
	if err != nil {
		return "", err
	}
	works, err := modulesOf("./wasm/configurator")
	if err != nil {
		return "", err
	}
	works["Go"], works["three.js"] = root, "node_modules/three"
	return noticesOf(works), nil
}

// modulesOf returns the folder of each Go module that a WebAssembly program links.
func modulesOf(main string) (map[string]string, error) {
	listing, err := command(wasmTarget, "go", "list", "-deps", "-f", "{{with .Module}}{{.Path}} {{.Dir}}{{end}}", main)
	modules := map[string]string{}
	for line := range strings.SplitSeq(listing, "\n") {
		if name, folder, found := strings.Cut(line, " "); found {
			modules[name] = folder
		}
	}
	return modules, err
}

// noticesOf joins the licences of works, which are given by name and folder.
func noticesOf(works map[string]string) string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(works)) {
		notice := []byte("See the licence that comes with its source.\n") // Some distributions move Go's out of its root.
		files, _ := fs.Glob(os.DirFS(works[name]), "LICEN[CS]E*")         // The pattern is well formed.
		if len(files) > 0 {
			if content, err := os.ReadFile(filepath.Join(works[name], files[0])); err == nil {
				notice = content
			}
		}
		fmt.Fprintf(&text, "%s\n%s\n\n%s\n", name, strings.Repeat("=", len(name)), notice)
	}
	return text.String()
}
