package main

import (
	"encoding/json"
	"fmt"
	"os"
)

// shippedLanguages are those of web/languages. English and German need no file.
var shippedLanguages = []string{"es", "fr"}

func languageFile(language string) string { return "prodproc." + language + ".json" }

// readLanguages returns each shipped language's texts, by their English wording.
func readLanguages() (map[string]map[string]string, error) {
	languages := map[string]map[string]string{}
	for _, language := range shippedLanguages {
		name := "web/languages/" + language + ".json"
		content, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		var texts map[string]string
		if err := json.Unmarshal(content, &texts); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		languages[language] = texts
	}
	return languages, nil
}

// addLanguages adds the files as they are written, since a shop starts its own from one.
func (s *site) addLanguages() error {
	for _, language := range shippedLanguages {
		if err := s.addCopy(languageFile(language), "web/languages/"+language+".json"); err != nil {
			return err
		}
	}
	return nil
}
