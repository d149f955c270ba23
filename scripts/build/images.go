package main

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"

	"github.com/prodproc/prodproc/core/author"
)

// readImages returns the images that lie beside a model's file, by their
// addresses as it writes them.
func readImages(model string) (map[string][]byte, error) {
	text, err := os.ReadFile(model)
	if err != nil {
		return nil, err
	}
	images := map[string][]byte{}
	for _, address := range author.Images(text) {
		if images[address], err = os.ReadFile(imageFile(model, address)); err != nil {
			return nil, fmt.Errorf("%s: the image %q: %w", model, address, err)
		}
	}
	return images, nil
}

// imageFile finds an image as a browser would: without its address's query and escapes.
func imageFile(model, address string) string {
	if parsed, err := url.Parse(address); err == nil {
		address = parsed.Path
	}
	return filepath.Join(filepath.Dir(model), address)
}

// addModel adds a model of the repository, and its images.
func (s *site) addModel(model string) error {
	images, err := readImages(model)
	if err != nil {
		return err
	}
	for address, content := range images {
		name := imageFile(model, address)
		if !filepath.IsLocal(name) {
			return fmt.Errorf("%s: the image %q lies outside the site", model, address)
		}
		s.add(filepath.ToSlash(name), content)
	}
	return s.addCopy(model, model)
}
