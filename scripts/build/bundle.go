package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"
	"github.com/tdewolff/minify/v2"
	"github.com/tdewolff/minify/v2/css"
	"github.com/tdewolff/minify/v2/html"
	"github.com/tdewolff/minify/v2/js"
	minifyjson "github.com/tdewolff/minify/v2/json"
	"github.com/tdewolff/minify/v2/svg"
)

// constants are global names that a bundle has replaced by their values.
type constants map[string]any

// oldestBrowsers are those that docs/embedding.md names.
var oldestBrowsers = []esbuild.Engine{
	{Name: esbuild.EngineSafari, Version: "16.4"},
	{Name: esbuild.EngineIOS, Version: "16.4"},
	{Name: esbuild.EngineChrome, Version: "111"},
	{Name: esbuild.EngineFirefox, Version: "113"},
}

// bundle joins a script or a style sheet with all that it imports, and minifies
// the result. A script is a classic one.
func bundle(entry string, values constants) ([]byte, error) {
	return bundleWith(entry, esbuild.BuildOptions{Format: esbuild.FormatIIFE}, values)
}

func bundleModule(entry string, values constants) ([]byte, error) {
	return bundleWith(entry, esbuild.BuildOptions{Format: esbuild.FormatESModule}, values)
}

// bundleElement makes a classic script in the syntax of 2018, so that a browser
// which is too old for the element gets as far as saying so.
func bundleElement(entry string, values constants) ([]byte, error) {
	return bundleWith(entry, esbuild.BuildOptions{Format: esbuild.FormatIIFE, Target: esbuild.ES2018}, values)
}

func bundleWith(entry string, options esbuild.BuildOptions, values constants) ([]byte, error) {
	root, err := goRoot()
	if err != nil {
		return nil, err
	}
	options.EntryPoints = []string{entry}
	options.Bundle = true
	options.Outdir = "out" // Only names the outputs; nothing is written.
	options.Engines = oldestBrowsers
	options.Charset = esbuild.CharsetASCII // A host may serve scripts in any encoding.
	options.External = []string{"node:*"}
	options.Supported = map[string]bool{"dynamic-import": true, "nesting": false} // The minifier reads flat CSS.
	options.LegalComments = esbuild.LegalCommentsNone                             // They are in the file of licences.
	options.Alias = map[string]string{"go:runtime": filepath.Join(root, "lib", "wasm", "wasm_exec.js")}
	options.Define = map[string]string{}
	for name, value := range values {
		literal, err := json.Marshal(value)
		if err != nil {
			return nil, err
		}
		options.Define[name] = string(literal)
	}
	result := esbuild.Build(options)
	if len(result.Errors) > 0 {
		return nil, errors.New(strings.Join(esbuild.FormatMessages(result.Errors, esbuild.FormatMessagesOptions{}), ""))
	}
	output := result.OutputFiles[0]
	content, err := minified(output.Path, output.Contents)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", entry, err)
	}
	return content, nil
}

var mediaTypes = map[string]string{
	".css":         "text/css",
	".html":        "text/html",
	".js":          "application/javascript",
	".svg":         "image/svg+xml",
	".webmanifest": "application/json",
}

// minified shrinks a file of the kind that its name tells.
func minified(name string, content []byte) ([]byte, error) {
	minifier := minify.New()
	minifier.AddFunc(mediaTypes[".css"], css.Minify)
	minifier.Add(mediaTypes[".js"], &js.Minifier{Version: 2018}) // It brings in no newer syntax.
	minifier.AddFunc(mediaTypes[".svg"], svg.Minify)
	minifier.AddFunc(mediaTypes[".webmanifest"], minifyjson.Minify)
	// Quotes stay, because values are put between them afterwards.
	minifier.Add(mediaTypes[".html"], &html.Minifier{KeepQuotes: true, KeepDocumentTags: true, KeepEndTags: true})
	return minifier.Bytes(mediaTypes[path.Ext(name)], content)
}

func readMinified(name string) ([]byte, error) {
	content, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return minified(name, content)
}
