package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/prodproc/prodproc/core"
	"github.com/prodproc/prodproc/core/protocol"
	"github.com/prodproc/prodproc/web/publish"
)

var (
	// catalogueLink is a link of index.html to a model's page, which may load an order book.
	catalogueLink = regexp.MustCompile(`href="\./([\w.-]*)" data-model="([^"]+)"(?: data-bookings="([^"]+)")?`)
	openingModel  = regexp.MustCompile(`<prodproc-configurator model="[^"]*"`)
)

// addCatalogue adds index.html once for each model that it links to, and what
// those pages need.
func (s *site) addCatalogue(built *element) error {
	index, err := readTemplate("index.html", fmt.Sprintf(`<link id="static-styles" rel="stylesheet" href="%s">`,
		s.addHashed("element.css", built.styles)))
	if err != nil {
		return err
	}
	for _, name := range []string{"catalogue.js", "catalogue.css"} {
		content, err := bundle("web/site/"+name, nil)
		if err != nil {
			return err
		}
		index = strings.Replace(index, "web/site/"+name, s.addHashed(name, content), 1)
	}
	for _, name := range []string{"icon.svg", "manifest.webmanifest"} {
		if s.files[name], err = readMinified("web/site/" + name); err != nil {
			return err
		}
	}
	index = strings.ReplaceAll(index, "web/site/", "")
	for _, link := range catalogueLink.FindAllStringSubmatch(index, -1) {
		page := strings.Replace(index, link[0], link[0]+` aria-current="page"`, 1)
		if err := s.addModelPage(page, link[1], link[2], link[3]); err != nil {
			return err
		}
	}
	return nil
}

func (s *site) addModelPage(template, name, model, bookings string) error {
	opening := `<prodproc-configurator model="` + model + `"`
	page, renderErr := s.render(model, publish.Options{})
	var bookingsErr error
	if bookings != "" {
		opening += ` bookings="` + bookings + `"`
		bookingsErr = s.addCopy(bookings, bookings)
		// The first view is worked out without the bookings, so its dates would be too early.
		template = strings.Replace(template, "@@frame@@", "", 1)
	}
	template = openingModel.ReplaceAllLiteralString(template, opening)
	template = strings.Replace(template, "<title>", "<title>@@title@@ · ", 1)
	s.add(cmp.Or(name, "index.html"), []byte(page.Fill(template)))
	err := errors.Join(renderErr, bookingsErr, s.addModel(model))
	if err != nil && !s.release { // While a model is being worked on, its page shows the faults.
		fmt.Fprintln(os.Stderr, "warning:", err)
		return nil
	}
	return err
}

// render shows a model's first proposal. Only a release waits for exact domains.
func (s *site) render(name string, options publish.Options) (publish.Page, error) {
	model, err := os.ReadFile(name)
	if err != nil {
		return publish.Page{}, err
	}
	engine := core.NewEngine(core.Options{})
	defer engine.Close()
	page, err := publish.Render(func(request protocol.Request, reply func(protocol.Reply)) {
		if !s.release {
			request.Refine = new(false)
		}
		engine.Send(request, reply)
	}, model, options)
	if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return page, err
}

// readTemplate minifies a page, and gives its configurator a shadow root that
// holds the styles and a mark for the first frame.
func readTemplate(name, styles string) (string, error) {
	const end = "</prodproc-configurator>"
	page, err := readMinified(name)
	if err != nil {
		return "", err
	}
	before, after, found := strings.Cut(string(page), end)
	if !found {
		return "", errors.New(name + " has no " + end)
	}
	return before + `<template shadowrootmode="open">` + styles + "@@frame@@</template>" + end + after, nil
}
