package main

import (
	"bytes"
	"errors"
	"os"
)

// addPackage adds what the npm package has beside the element's own files.
func (s *site) addPackage(built *element) error {
	module, moduleErr := bundleModule("web/host/entry/module.js", built.constants())
	// A shop's bundler copies the 3D view as a file, and must leave its import to the browser.
	const leftAlone = "import(/* webpackIgnore: true */ /* @vite-ignore */"
	s.add("prodproc.mjs", bytes.ReplaceAll(module, []byte("import("), []byte(leftAlone)))

	order, orderErr := bundleModule("web/host/entry/order.js", built.constants())
	s.add("prodproc.order.mjs", order)
	s.add("prodproc.node.mjs", []byte(`import "./prodproc.mjs";`+"\n"+`export * from "./prodproc.order.mjs";`+"\n"))
	types, typesErr := os.ReadFile("web/host/prodproc.d.ts")
	s.add("prodproc.d.ts", bytes.Replace(types, []byte("./order.js"), []byte("./prodproc.order.js"), 1))

	return errors.Join(moduleErr, orderErr, typesErr, s.addLicences(),
		s.addCopy("prodproc.order.d.ts", "web/host/order.d.ts"),
		s.addCopy("prodproc.custom-elements.json", "web/host/custom-elements.json"))
}
