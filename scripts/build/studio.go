package main

import (
	"errors"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// studioPackages are the npm packages in the studio's scripts, as patterns below node_modules.
var studioPackages = []string{
	"@codemirror/*", "@lezer/*", "@marijn/*", "@shopify/lang-jsonc", "crelt", "elkjs", "fflate", "idb-keyval",
	"jsonc-parser", "lucide-preact", "preact", "style-mod", "w3c-keyname",
}

// addStudio adds studio.html, and under studio/ its scripts and WebAssembly.
func (s *site) addStudio() error {
	wasm, wasmErr := s.compile("./wasm/studio")
	worker, workerErr := bundle("web/studio/src/worker.js", nil)
	layout, layoutErr := os.ReadFile("node_modules/elkjs/lib/elk-worker.min.js")
	styles, stylesErr := bundle("web/studio/src/styles/index.css", nil)
	page, pageErr := readMinified("web/studio/studio.html")
	notices, noticesErr := studioLicences()
	script, scriptErr := bundle("web/studio/src/main.js", constants{"STUDIO_FILES": map[string]any{
		"wasm":     s.addHashed("studio/studio.wasm", wasm),
		"worker":   s.addHashed("studio/worker.js", worker),
		"layout":   s.addHashed("studio/elk-worker.js", layout),
		"examples": s.exampleModels(),
	}})
	s.add("studio/licences.txt", []byte(notices))
	s.add("studio.html", []byte(strings.NewReplacer(
		"@@styles@@", s.addHashed("studio/studio.css", styles),
		"@@script@@", s.addHashed("studio/studio.js", script),
	).Replace(string(page))))
	return errors.Join(wasmErr, workerErr, layoutErr, stylesErr, pageErr, noticesErr, scriptErr)
}

// exampleModels lists the file names of the site's models, the building first.
func (s *site) exampleModels() []string {
	examples := []string{"building.json"}
	for _, name := range s.names() {
		if folder, file := path.Split(name); folder == "models/" && !slices.Contains(examples, file) {
			examples = append(examples, file)
		}
	}
	return examples
}

func studioLicences() (string, error) {
	works, err := modulesOf("./wasm/studio")
	for _, pattern := range studioPackages {
		folders, _ := filepath.Glob(filepath.Join("node_modules", pattern)) // The pattern is well formed.
		for _, folder := range folders {
			works[strings.TrimPrefix(filepath.ToSlash(folder), "node_modules/")] = folder
		}
	}
	return "The studio holds the works below, beside those of ../" + licencesFile + ".\n" +
		"elkjs is used unchanged under the EPL-2.0; its source is at https://github.com/kieler/elkjs.\n\n" +
		noticesOf(works), err
}
