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

// bundle joins a script or a style sheet with all that it imports, and minifies
// the result. A script is a classic one.
func bundle(entry string, values constants) ([]byte, error) {
	files, err := bundleWith(esbuild.BuildOptions{EntryPoints: []string{entry}, Format: esbuild.FormatIIFE}, values)
	return files[path.Ext(entry)], err
}

func bundleModule(entry string, values constants) ([]byte, error) {
	files, err := bundleWith(esbuild.BuildOptions{EntryPoints: []string{entry}, Format: esbuild.FormatESModule}, values)
	return files[".js"], err
}

// bundleWith returns the minified outputs of one entry point by extension.
func bundleWith(options esbuild.BuildOptions, values constants) (map[string][]byte, error) {
	root, err := goRoot()
	if err != nil {
		return nil, err
	}
	options.Bundle = true
	options.Outdir = "out" // Only names the outputs; nothing is written.
	options.Target = esbuild.ES2022
	options.Charset = esbuild.CharsetASCII // A host may serve scripts in any encoding.
	options.External = []string{"node:*"}
	options.Supported = map[string]bool{"nesting": false} // The minifier reads flat CSS.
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
	files := map[string][]byte{}
	for _, file := range result.OutputFiles {
		if files[path.Ext(file.Path)], err = minified(file.Path, file.Contents); err != nil {
			return nil, fmt.Errorf("%s: %w", options.EntryPoints[0], err)
		}
	}
	return files, nil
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
	minifier.AddFunc(mediaTypes[".js"], js.Minify)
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
