package main

import "errors"

// element is what every form of <prodproc-configurator> is made of.
type element struct {
	wasm, worker, styles []byte
	// wasmFile and workerFile are names in the site.
	wasmFile, workerFile string
}

// download lists all that an embedded element fetches, the model aside.
func (e *element) download() []string { return []string{"prodproc.js", e.workerFile, e.wasmFile} }

func (e *element) constants() constants {
	return constants{
		"STYLES":      string(e.styles),
		"WASM_FILE":   "./" + e.wasmFile,
		"WASM_SIZE":   len(e.wasm),
		"WORKER_FILE": "./" + e.workerFile,
	}
}

func (s *site) buildElement() (*element, error) {
	wasm, wasmErr := s.compile("./wasm/configurator")
	worker, workerErr := bundle("web/host/entry/worker.js", nil)
	styles, stylesErr := bundle("web/host/element.css", nil)
	return &element{wasm: wasm, worker: worker, styles: styles}, errors.Join(wasmErr, workerErr, stylesErr)
}

// addElement adds prodproc.js and the files that it finds beside itself.
func (s *site) addElement() (*element, error) {
	built, err := s.buildElement()
	if err != nil {
		return nil, err
	}
	built.wasmFile = s.addHashed("prodproc.wasm", built.wasm)
	built.workerFile = s.addHashed("prodproc.worker.js", built.worker)
	script, err := bundle("web/host/entry/script.js", built.constants())
	s.add("prodproc.js", script)
	return built, err
}

// addPackage adds what the npm package has besides.
func (s *site) addPackage(built *element) error {
	module, err := bundleModule("web/host/entry/module.js", built.constants())
	s.add("prodproc.mjs", module)
	return errors.Join(err, s.addCopy("prodproc.d.ts", "web/host/prodproc.d.ts"), s.addLicences())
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
