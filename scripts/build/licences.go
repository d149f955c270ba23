package main

import (
	"fmt"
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
	modules, err := command(wasmTarget, "go", "list", "-deps", "-f", "{{with .Module}}{{.Path}} {{.Dir}}{{end}}", "./wasm/configurator")
	if err != nil {
		return "", err
	}
	works := append(strings.Split(modules, "\n"), "Go "+root, "idiomorph node_modules/idiomorph", "three.js node_modules/three")
	slices.Sort(works)
	var text strings.Builder
	for _, work := range slices.Compact(works) {
		name, folder, found := strings.Cut(work, " ")
		if !found {
			continue
		}
		notice, err := os.ReadFile(filepath.Join(folder, "LICENSE"))
		if err != nil { // Some distributions move Go's licence out of its root.
			notice = []byte("See the licence that comes with its source.\n")
		}
		fmt.Fprintf(&text, "%s\n%s\n\n%s\n", name, strings.Repeat("=", len(name)), notice)
	}
	return text.String(), nil
}
