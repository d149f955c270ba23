package main

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/prodproc/prodproc/web/publish"
)

// writeKiosk writes kiosk.html, and touches nothing else in the folder.
func (s *site) writeKiosk(model string, options publish.Options, folder string) error {
	if options.IdleSeconds < 0 {
		return errors.New("the idle time is a number of seconds, or 0 for never")
	}
	options.Kiosk = true
	page, err := s.render(model, options)
	if err != nil {
		return err
	}
	images, err := readImages(model)
	if err != nil {
		return err
	}
	built, err := s.buildElement()
	if err != nil {
		return err
	}
	template, err := kioskTemplate(built)
	if err != nil {
		return err
	}
	name, content := filepath.Join(folder, "kiosk.html"), page.WithImages(images).Fill(template)
	if err := writeFile(name, []byte(content)); err != nil {
		return err
	}
	fmt.Printf("%s: %s\n", name, kilobytes(len(content)))
	return nil
}

// addTemplates adds what the studio needs to publish a model, and publish.json,
// which names it.
func (s *site) addTemplates(built *element) error {
	kiosk, kioskErr := kioskTemplate(built)
	page, pageErr := readTemplate("web/site/page.html", inlineStyles(built))
	index, err := json.Marshal(map[string]any{
		"kiosk": s.addHashed("templates/kiosk.txt", []byte(kiosk)),
		"page":  s.addHashed("templates/page.txt", []byte(page)),
		"files": append(built.files(), licencesFile),
	})
	s.add("publish.json", index)
	return errors.Join(kioskErr, pageErr, err)
}

// breakout is what would end an inline script or style, or be taken for a mark.
var breakout = regexp.MustCompile(`(?i)</script|</style|<!--|@@\w+@@`)

func inlineStyles(built *element) string {
	return `<style id="static-styles">` + string(built.styles) + "</style>"
}

// kioskTemplate is a kiosk file with everything but the model.
func kioskTemplate(built *element) (string, error) {
	page, pageErr := readTemplate("web/site/kiosk.html", inlineStyles(built))
	languages, languagesErr := readLanguages()
	values := built.constants()
	values["LANGUAGES"] = languages
	script, scriptErr := bundleElement("web/host/entry/kiosk.js", values)
	zipped, zipErr := cached("gzip", built.wasm, func() ([]byte, error) { return gzipped(built.wasm) })
	notices, noticesErr := licences()
	if err := errors.Join(pageErr, languagesErr, scriptErr, zipErr, noticesErr); err != nil {
		return "", err
	}
	if found := breakout.FindString(string(script) + string(built.styles)); found != "" {
		return "", fmt.Errorf("the element's script or styles hold %q, so a page cannot inline them", found)
	}
	// These come last, so that the first frame is on screen while they are read.
	tail := dataBlock("model", "@@model@@") +
		dataBlock("images", "@@images@@") +
		dataBlock("worker", base64.StdEncoding.EncodeToString(built.worker)) +
		dataBlock("wasm", base64.StdEncoding.EncodeToString(zipped)) +
		dataBlock("scene", base64.StdEncoding.EncodeToString(built.scene)) +
		dataBlock("licences", html.EscapeString(notices)) +
		"<script>" + string(script) + "</script></body>"
	return strings.Replace(page, "</body>", tail, 1), nil
}

func dataBlock(id, text string) string {
	return `<script type="text/plain" id="` + id + `">` + text + "</script>"
}

func gzipped(content []byte) ([]byte, error) {
	var zipped bytes.Buffer
	writer := gzip.NewWriter(&zipped)
	_, err := writer.Write(content)
	err = errors.Join(err, writer.Close())
	return zipped.Bytes(), err
}
