package main

import "errors"

// element is what every form of <prodproc-configurator> is made of.
type element struct {
	wasm, worker, scene, styles []byte
	// These are names in the site.
	wasmFile, workerFile, sceneFile string
}

// download lists all that an embedded element fetches before its first proposal,
// the model and a language aside.
func (e *element) download() []string { return []string{"prodproc.js", e.workerFile, e.wasmFile} }

// files lists all that an embedded element may fetch from beside its script.
func (e *element) files() []string {
	files := append(e.download(), e.sceneFile)
	for _, language := range shippedLanguages {
		files = append(files, languageFile(language))
	}
	return files
}

func (e *element) constants() constants {
	return constants{
		"STYLES":       string(e.styles),
		"WASM_FILE":    "./" + e.wasmFile,
		"WASM_SIZE":    len(e.wasm),
		"WORKER_FILE":  "./" + e.workerFile,
		"SCENE_FILE":   "./" + e.sceneFile,
		"FRENCH_FILE":  "./" + languageFile("fr"),
		"SPANISH_FILE": "./" + languageFile("es"),
	}
}

func (s *site) buildElement() (*element, error) {
	wasm, wasmErr := s.compile("./wasm/configurator")
	worker, workerErr := bundle("web/host/entry/worker.js", nil)
	styles, stylesErr := bundle("web/host/element.css", nil)
	sceneStyles, sceneStylesErr := bundle("web/scene/scene.css", nil)
	scene, sceneErr := bundleModule("web/scene/viewer.js", constants{"STYLES": string(sceneStyles)})
	built := &element{wasm: wasm, worker: worker, scene: scene, styles: styles}
	return built, errors.Join(wasmErr, workerErr, stylesErr, sceneStylesErr, sceneErr)
}

// addElement adds prodproc.js and the files that it finds beside itself.
func (s *site) addElement() (*element, error) {
	built, err := s.buildElement()
	if err != nil {
		return nil, err
	}
	built.wasmFile = s.addHashed("prodproc.wasm", built.wasm)
	built.workerFile = s.addHashed("prodproc.worker.js", built.worker)
	built.sceneFile = s.addHashed("prodproc.3d.js", built.scene)
	script, err := bundleElement("web/host/entry/script.js", built.constants())
	s.add("prodproc.js", script)
	return built, errors.Join(err, s.addLanguages())
}

// addEngine adds the customer's WebAssembly with the two ways to run its engine
// without a page.
func (s *site) addEngine() error {
	built, err := s.buildElement()
	if err != nil {
		return err
	}
	node, err := bundleModule("web/host/entry/node.js", constants{"WASM_FILE": "./prodproc.wasm"})
	s.add("prodproc.wasm", built.wasm)
	s.add("worker.js", built.worker)
	s.add("engine.mjs", node)
	return err
}
