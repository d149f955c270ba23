package verify

import (
	"strings"

	"github.com/prodproc/prodproc/core/internal/model"
)

// Translate picks a text's translation for a language, else one for another
// region of it, else the English one, else the first.
func Translate(text model.Text, language string) string {
	best, bestRank := "", 0
	for _, translation := range text {
		rank := 1
		switch {
		case strings.EqualFold(translation.Language, language):
			rank = 4
		case strings.EqualFold(PrimaryLanguage(translation.Language), PrimaryLanguage(language)):
			rank = 3
		case strings.EqualFold(PrimaryLanguage(translation.Language), "en"):
			rank = 2
		}
		if rank > bestRank && translation.Text != "" {
			best, bestRank = translation.Text, rank
		}
	}
	return best
}

// PrimaryLanguage returns the language of a tag without its region or script.
func PrimaryLanguage(tag string) string {
	if at := strings.IndexAny(tag, "-_"); at >= 0 {
		return tag[:at]
	}
	return tag
}
